@contract
Feature: What Square does
  Square's own side of the contract. These scenarios run against the simulator, on a virtual clock.

  Scenario Outline: The notification URL is signed exactly as registered, and then the body
    When Square signs '{"note":"hello"}' with the secret "s3cret" for the URL "<url>"
    Then the header "x-square-hmacsha256-signature" is "<signature>"

    Examples:
      | url                         | signature                                    |
      | https://shop.example/hooks  | YRK75ZanbzQQZzZm9ni3j9uuiitD43+ApS3g1WJy2CE= |
      | https://shop.example/hooks/ | 0Y+9z91Z6QAYJJy2pQYJrsEbg1eZpOF4G92BECOVjHQ= |

  Scenario: A first delivery is a POST with no retry headers
    When Square sends "payment.updated"
    Then the request is a POST
    And the header "square-environment" is "Production"
    And there is no header "square-retry-number"
    And an answer is due within 10s

  Scenario: Eleven numbered retries take about a day
    Given the endpoint answers 500
    When Square sends "payment.updated"
    And 25 hours pass
    Then the event has had 12 attempts
    And the attempts are 1m, 2m, 4m, 8m, 16m, 32m, 1h, 2h, 4h, 8h, 8h apart
    And attempt 2 has the header "square-retry-number: 1"
    And attempt 2 has the header "square-retry-reason: http_error"
    And every attempt has the same header "square-initial-delivery-timestamp"

  Scenario: The sandbox names itself, and has its own addresses
    Then webhooks come from 2 addresses, among them 54.245.1.154 and 34.202.99.168
    Given the option "environment" is "sandbox"
    When Square sends "refund.created"
    Then the header "square-environment" is "Sandbox"
    And webhooks come from 2 addresses, among them 54.212.177.79 and 107.20.218.8

  Scenario Outline: An order can go in these ways
    A comma parts the steps. A plus joins the events of one step, which may come in any order.

    When the story "<story>" is played
    Then its events are <events>
    And the order ends <state>
    And the story is <source>

    Examples:
      | story                | source     | state            | events |
      | card                 | documented | paid once        | order.created, payment.created, payment.updated + order.updated, payment.updated |
      | declined             | documented | not paid         | payment.created + payment.updated |
      | declined-then-paid   | documented | paid once        | payment.created + payment.updated, payment.created, payment.updated + order.updated |
      | bank-transfer        | documented | paid once        | payment.created, payment.updated + order.updated |
      | bank-transfer-failed | documented | not paid         | payment.created, payment.updated |
      | canceled             | documented | not paid         | payment.created, payment.updated |
      | refunded             | documented | paid back        | payment.created, payment.updated + order.updated, refund.created, refund.updated + payment.updated |
      | refunded-in-part     | documented | refunded in part | payment.created, payment.updated + order.updated, refund.created, refund.updated + payment.updated |
      | refunded-in-parts    | documented | refunded in part | payment.created, payment.updated + order.updated, refund.created, refund.updated + payment.updated, refund.created, refund.updated + payment.updated |
      | dispute-won          | documented | paid once        | payment.created, payment.updated + order.updated, dispute.created, dispute.state.updated |
      | dispute-lost         | documented | paid back        | payment.created, payment.updated + order.updated, dispute.created, dispute.state.updated |
      | subscription         | assumed    | over             | subscription.created + payment.updated + invoice.payment_made, payment.updated + invoice.payment_made + subscription.updated, payment.updated + invoice.payment_made + subscription.updated, subscription.updated |
      | renewal-recovered    | assumed    | in force         | subscription.created + payment.updated + invoice.payment_made, invoice.scheduled_charge_failed, payment.updated + invoice.payment_made + subscription.updated |

  Scenario Outline: Only its status says how a payment has ended
    When the story "<story>" is played
    Then the last "payment.updated" has data.object.payment.status "<status>"
    And the API answers /v2/payments/{ref} with payment.status "<status>"

    Examples:
      | story                | status    |
      | card                 | COMPLETED |
      | declined             | FAILED    |
      | bank-transfer-failed | FAILED    |
      | canceled             | CANCELED  |
      | refunded             | COMPLETED |

  Scenario: A payment adds up its refunds
    When the story "refunded-in-parts" is played
    Then the last "refund.updated" has data.object.refund.amount_money.amount "600"
    And the API answers /v2/payments/{ref} with payment.refunded_money.amount "1200"
    And the API answers /v2/payments/{ref} with payment.refund_ids.# "2"

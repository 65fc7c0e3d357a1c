@contract
Feature: What Paystack does
  Paystack's own side of the contract. These scenarios run against the simulator, on a virtual clock.

  Scenario: The body is signed with the API's secret key, by HMAC-SHA512
    When Paystack signs '{"note":"hello"}' with the secret "sk_test_s3cret"
    Then the request is a POST
    And the header "x-paystack-signature" is "14879a993c814bcaf2bcaf54ab8984e29acd376df38114b8d6e3650089a3ba5d92b234906585b982420645fa783dc2cfbcdf03ddfc23596c2c2018765d59c5c8"

  Scenario: An event has a type and data, and no id of its own
    When Paystack sends "charge.success"
    Then the body matches '^\{"event":"charge.success","data":\{"id":\d+,.*\}\}$'

  Scenario Outline: Only a 200 is a success
    Given the endpoint answers <status>
    When Paystack sends "charge.success"
    Then the event is <state>
    And an answer is due within 30s

    Examples:
      | status | state     |
      | 200    | delivered |
      | 204    | pending   |

  Scenario: Four tries three minutes apart lead into hourly ones for three days
    Given the endpoint answers 500
    When Paystack sends "charge.success"
    And 71 hours pass
    Then the attempts are 3m, 3m, 3m, 1h, 1h apart
    And the event is pending
    When 2 hours pass
    Then the event is failed

  Scenario: Webhooks come from three addresses
    Then webhooks come from 3 addresses, among them 52.31.139.75 and 52.214.14.220

  Scenario Outline: An order can go in these ways
    A comma parts the steps. A plus joins the events of one step, which may come in any order.

    When the story "<story>" is played
    Then its events are <events>
    And the order ends <state>
    And the story is <source>

    Examples:
      | story             | source     | state            | events |
      | card              | documented | paid once        | charge.success |
      | refunded          | documented | paid back        | charge.success, refund.pending, refund.processed |
      | refunded-in-part  | documented | refunded in part | charge.success, refund.pending, refund.processed |
      | refunded-in-parts | documented | refunded in part | charge.success, refund.pending, refund.processed, refund.pending, refund.processed |
      | refund-failed     | documented | paid once        | charge.success, refund.pending, refund.failed |
      | dispute-lost      | documented | paid back        | charge.success, charge.dispute.create, charge.dispute.resolve |
      | dispute-won       | assumed    | paid once        | charge.success, charge.dispute.create, charge.dispute.resolve |
      | subscription      | documented | over             | subscription.create + charge.success, charge.success + invoice.update, charge.success + invoice.update, subscription.not_renew, subscription.disable |
      | renewal-recovered | assumed    | in force         | subscription.create + charge.success, invoice.payment_failed, charge.success + invoice.update |

  Scenario Outline: A receiver verifies a transaction by its reference
    When the story "<story>" is played
    Then the API answers /transaction/verify/{ref} with data.status "<status>"

    Examples:
      | story            | status   |
      | card             | success  |
      | refunded-in-part | success  |
      | refunded         | reversed |
      | dispute-lost     | reversed |

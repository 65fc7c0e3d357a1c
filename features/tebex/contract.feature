@contract
Feature: What Tebex does
  Tebex's own side of the contract. These scenarios run against the simulator, on a virtual clock.

  Scenario: A webhook is a JSON POST
    Given the endpoint has passed validation
    When Tebex sends "payment.completed"
    Then the request is a POST
    And the header "Content-Type" is "application/json"
    And the header "User-Agent" is "TebexWebhook"

  Scenario: The signature is an HMAC-SHA256 of the body's SHA-256 hex digest
    When Tebex signs '{"note":"hello"}' with the secret "s3cret"
    Then the header "X-Signature" is "cef0d13c56f076e03565eae90204b440af2e68d84e26ae8fd44aabdb5d23e38c"

  Scenario: Nothing is sent before validation
    When Tebex sends "payment.completed"
    And 1 day passes
    Then the endpoint has received 0 requests
    And the event is pending

  Scenario: Validation passes on a 200 that returns the webhook's id
    Given the endpoint answers 200 with '{"id": "[the request's id]"}'
    When Tebex sends "validation.webhook"
    Then the endpoint is validated

  Scenario Outline: Any other answer leaves the endpoint unvalidated
    Given the endpoint answers <status> with '<body>'
    When Tebex sends "validation.webhook"
    Then the endpoint is not validated

    Examples:
      | status | body                                 |
      | 201    | {"id": "[the request's id]"}         |
      | 200    | {"id": "another"}                    |
      | 200    | [the request's id]                   |
      | 200    | Notice: {"id": "[the request's id]"} |

  Scenario: Any 2xx is a success
    Given the endpoint has passed validation
    And the endpoint answers 204
    When Tebex sends "payment.completed"
    Then the event is delivered

  Scenario: A redirect is a failure
    Given the endpoint has passed validation
    And the endpoint redirects with 301 to a URL that answers 200
    When Tebex sends "payment.completed"
    Then the endpoint has received 1 request
    And the event is pending

  Scenario: When the retries run out, the endpoint needs validating again
    Tebex says only "several" retries: this schedule is assumed.

    Given the endpoint has passed validation
    And the endpoint answers 500
    When Tebex sends "payment.completed"
    And 1 day passes
    Then the event has had 6 attempts
    And the attempts are 1m, 5m, 30m, 2h, 6h apart
    And every attempt has the same body
    And the event is failed
    And the endpoint is not validated
    When Tebex sends "payment.refunded"
    Then the event has had 0 attempts

  Scenario: Webhooks come from two addresses
    Then webhooks come from 2 addresses, among them 18.209.80.3 and 54.87.231.232

  Scenario Outline: An order's life
    A comma parts the steps. A plus joins the events of one step, which may arrive in any order.

    When the story "<story>" is played
    Then its events are <events>
    And the order ends <state>
    And the story is <source>

    Examples:
      | story                | source     | state     | events                                                                                                                                                               |
      | paid                 | documented | paid once | payment.completed                                                                                                                                                    |
      | declined             | documented | not paid  | payment.declined                                                                                                                                                     |
      | declined-then-paid   | assumed    | paid once | payment.declined, payment.completed                                                                                                                                  |
      | refunded             | documented | paid back | payment.completed, payment.refunded                                                                                                                                  |
      | dispute-won          | documented | paid once | payment.completed, payment.dispute.opened, payment.dispute.won, payment.dispute.closed                                                                               |
      | dispute-lost         | documented | paid back | payment.completed, payment.dispute.opened, payment.dispute.lost, payment.dispute.closed                                                                              |
      | subscription         | documented | over      | payment.completed + recurring-payment.started, payment.completed + recurring-payment.renewed, payment.completed + recurring-payment.renewed, recurring-payment.ended |
      | cancellation-aborted | documented | in force  | payment.completed + recurring-payment.started, recurring-payment.cancellation.requested, recurring-payment.cancellation.aborted                                      |
      | overdue-then-renewed | assumed    | in force  | payment.completed + recurring-payment.started, recurring-payment.status-changed, payment.completed + recurring-payment.renewed                                       |

  Scenario Outline: A payment's status follows its story, in its webhooks and in the API
    When the story "<story>" is played
    Then the last "<event>" has subject.status.id "<status>"
    And the API answers /api/payments/{ref} with status.id "<status>"

    Examples:
      | story        | event                  | status |
      | paid         | payment.completed      | 1      |
      | declined     | payment.declined       | 18     |
      | refunded     | payment.refunded       | 2      |
      | dispute-won  | payment.dispute.closed | 1      |
      | dispute-lost | payment.dispute.closed | 3      |

  Scenario: Each period of a subscription is a payment of its own
    When the story "subscription" is played
    Then the last "recurring-payment.renewed" has subject.initial_payment.payment_sequence "first"
    And the last "recurring-payment.renewed" has subject.last_payment.payment_sequence "recurring"
    And the API answers /api/recurring-payments/{subscription} with status.description "Cancelled"

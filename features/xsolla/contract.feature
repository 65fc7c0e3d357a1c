@contract
Feature: What Xsolla does
  Xsolla's own side of the contract. These scenarios run against the simulator, on a virtual clock.

  Scenario: The signature is a plain SHA-1 of the body and then the secret
    When Xsolla signs '{"note":"hello"}' with the secret "s3cret"
    Then the request is a POST
    And the header "Authorization" is "Signature 1cc2c76c8e997cd54cc797232a9f08ef8a41271f"

  Scenario Outline: A 200, 201 or 204 is a success, a 400 is final, and a 500 is retried
    Given the endpoint answers <status>
    When Xsolla sends "order_paid"
    Then the event is <state>

    Examples:
      | status | state     |
      | 200    | delivered |
      | 201    | delivered |
      | 204    | delivered |
      | 400    | failed    |
      | 500    | pending   |

  Scenario: An order's webhook gets 20 attempts in 12 hours
    Given the endpoint answers 500
    When Xsolla sends "order_paid"
    And 12 hours pass
    Then the event has had 20 attempts
    And the attempts are 5m, 5m, 15m, 15m, 15m, 15m, 15m, 15m, 15m, 1h apart
    And the event is failed

  Scenario: An order carries its payment, unless the project takes separate webhooks
    When Xsolla sends "order_paid"
    Then the body matches '"billing":\{"notification_type":"payment"'
    Given the option "delivery" is "separate"
    When Xsolla sends "order_paid"
    Then the body matches '"country":"US"\}(,"custom_parameters":\{.*\})?\}$'

  Scenario: Webhooks come from four ranges and five addresses
    Then webhooks come from 9 addresses, among them 34.102.38.178 and 34.102.22.197

  Scenario Outline: An order can go in these ways
    A comma parts the steps. A plus joins the events of one step, which may come in any order.

    When the story "<story>" is played
    Then its events are <events>
    And the order ends <state>
    And the story is <source>

    Examples:
      | story              | source     | state            | events |
      | card               | documented | paid once        | order_paid |
      | declined           | assumed    | not paid         | ps_declined |
      | declined-then-paid | assumed    | paid once        | ps_declined, order_paid |
      | refunded           | documented | paid back        | order_paid, order_canceled |
      | refunded-in-part   | documented | refunded in part | order_paid, partial_refund |
      | charged-back       | documented | paid back        | order_paid, order_canceled |
      | subscription       | documented | over             | payment + create_subscription, payment + update_subscription, payment + update_subscription, cancel_subscription |

  Scenario Outline: A code says why an order was canceled
    When the story "<story>" is played
    Then the last "order_canceled" has billing.refund_details.code "<code>"

    Examples:
      | story        | code |
      | refunded     | 9    |
      | charged-back | 2    |

  Scenario: With separate webhooks, the payment and the order each have one
    Given the option "delivery" is "separate"
    When the story "refunded" is played
    Then its events are payment + order_paid, refund + order_canceled

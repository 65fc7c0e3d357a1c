@contract
Feature: What Razorpay does
  Razorpay's own side of the contract. These scenarios run against the simulator, on a virtual clock.

  Scenario: The body is signed with the webhook's secret, in hexadecimal
    When Razorpay signs '{"note":"hello"}' with the secret "s3cret"
    Then the request is a POST
    And the header "X-Razorpay-Signature" is "80608e62d05109d62b81cd60e04529a14a07c43472ace42ee66b3083d4e5e9bf"

  Scenario: The event's id is only in a header, and empty notes are an array
    When Razorpay sends "payment.captured"
    Then the header "X-Razorpay-Event-Id" matches "^[A-Za-z0-9]{14}$"
    And the body matches '"notes":\[\]'

  Scenario: Any 2xx within five seconds is a success
    Given the endpoint answers 204
    When Razorpay sends "order.paid"
    Then the event is delivered
    And an answer is due within 5s

  Scenario: An event is retried for a day, under one id
    The gaps are assumed.

    Given the endpoint answers 500
    When Razorpay sends "payment.captured"
    And 12 hours pass
    Then the event is pending
    When 12 hours pass
    Then the event is failed
    And every attempt has the same header "X-Razorpay-Event-Id"

  Scenario: Webhooks come from nine addresses and two ranges
    Then webhooks come from 11 addresses, among them 52.66.75.174 and 13.232.194.134

  Scenario Outline: An order can go in these ways
    A comma parts the steps. A plus joins the events of one step, which may come in any order.

    When the story "<story>" is played
    Then its events are <events>
    And the order ends <state>
    And the story is <source>

    Examples:
      | story              | source     | state            | events |
      | card               | documented | paid once        | payment.authorized, payment.captured + order.paid |
      | upi                | documented | paid once        | payment.authorized, payment.captured + order.paid |
      | netbanking         | documented | paid once        | payment.authorized, payment.captured + order.paid |
      | declined           | documented | not paid         | payment.failed |
      | declined-then-paid | documented | paid once        | payment.failed, payment.authorized, payment.captured + order.paid |
      | late-authorisation | documented | paid once        | payment.failed, payment.authorized, payment.captured + order.paid |
      | never-captured     | documented | authorised       | payment.authorized |
      | refunded           | documented | paid back        | payment.authorized, payment.captured + order.paid, refund.created + refund.processed |
      | refunded-in-part   | documented | refunded in part | payment.authorized, payment.captured + order.paid, refund.created + refund.processed |
      | refunded-in-parts  | documented | refunded in part | payment.authorized, payment.captured + order.paid, refund.created + refund.processed, refund.created + refund.processed |
      | refund-failed      | documented | paid once        | payment.authorized, payment.captured + order.paid, refund.failed |
      | dispute-won        | documented | paid once        | payment.authorized, payment.captured + order.paid, payment.dispute.created, payment.dispute.won |
      | dispute-lost       | documented | paid back        | payment.authorized, payment.captured + order.paid, payment.dispute.created, payment.dispute.lost |
      | subscription       | documented | over             | subscription.activated + subscription.charged + payment.captured, subscription.charged + payment.captured, subscription.charged + payment.captured, subscription.cancelled |
      | renewal-recovered  | documented | in force         | subscription.activated + subscription.charged + payment.captured, subscription.pending, subscription.halted, subscription.activated + subscription.charged + payment.captured |

  Scenario Outline: The API shows all of an order's payments, newest first
    When the story "<story>" is played
    Then the API answers /v1/orders/{ref} with status "<order>"
    And the API answers /v1/orders/{ref}/payments with count "<payments>"
    And the API answers /v1/orders/{ref}/payments with items.0.status "<payment>"
    And the API answers /v1/orders/{ref}/payments with items.0.amount_refunded "<refunded>"

    Examples:
      | story              | order     | payments | payment  | refunded |
      | declined           | attempted | 1        | failed   | 0        |
      | declined-then-paid | paid      | 2        | captured | 0        |
      | late-authorisation | paid      | 1        | captured | 0        |
      | refunded-in-parts  | paid      | 1        | captured | 120000   |
      | refunded           | paid      | 1        | refunded | 240000   |

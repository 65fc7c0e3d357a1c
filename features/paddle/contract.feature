@contract
Feature: What Paddle does
  Paddle's own side of the contract. These scenarios run against the simulator, on a virtual clock.

  Scenario: h1 is an HMAC-SHA256 of the time, a colon and the body, keyed with the whole secret
    When Paddle signs '{"note":"hello"}' with the secret "pdl_ntfset_s3cret"
    Then the request is a POST
    And the header "Paddle-Signature" is "ts=1767607200;h1=e197ca562d89e66fcf2e4a951a3068a7268eb9b5050adf264f25979883354509"

  Scenario Outline: Only a 200 within five seconds is a success
    Given the endpoint answers <status>
    When Paddle sends "transaction.completed"
    Then the event is <state>
    And an answer is due within 5s

    Examples:
      | status | state     |
      | 200    | delivered |
      | 204    | pending   |

  Scenario: A live notification is retried 60 times in three days
    The gaps are assumed.

    Given the endpoint answers 500
    When Paddle sends "subscription.created"
    And 3 days pass
    Then the event has had 61 attempts
    And the event is failed

  Scenario: A sandbox notification is assumed to get three attempts
    Given the option "environment" is "sandbox"
    And the endpoint answers 500
    When Paddle sends "subscription.created"
    And 1 hour passes
    Then the event has had 3 attempts

  Scenario: Each environment has six addresses
    Then webhooks come from 6 addresses, among them 34.232.58.13 and 34.212.5.7
    Given the option "environment" is "sandbox"
    Then webhooks come from 6 addresses, among them 34.194.127.46 and 100.20.172.113

  Scenario Outline: An order can go in these ways
    A comma parts the steps. A plus joins the events of one step, which may come in any order.

    When the story "<story>" is played
    Then its events are <events>
    And the order ends <state>
    And the story is <source>

    Examples:
      | story              | source     | state            | events |
      | card               | documented | paid once        | customer.created + transaction.created, transaction.paid, transaction.completed |
      | declined           | documented | not paid         | transaction.payment_failed |
      | declined-then-paid | documented | paid once        | transaction.payment_failed, transaction.paid, transaction.completed |
      | invoiced           | documented | paid once        | transaction.billed, transaction.paid, transaction.completed |
      | invoice-canceled   | documented | not paid         | transaction.billed, transaction.canceled |
      | refunded           | documented | paid back        | transaction.paid, transaction.completed, adjustment.created, adjustment.updated |
      | refunded-in-part   | documented | refunded in part | transaction.paid, transaction.completed, adjustment.created, adjustment.updated |
      | refunded-in-parts  | documented | refunded in part | transaction.paid, transaction.completed, adjustment.created, adjustment.updated, adjustment.created, adjustment.updated |
      | refund-rejected    | documented | paid once        | transaction.paid, transaction.completed, adjustment.created, adjustment.updated |
      | dispute-lost       | assumed    | paid back        | transaction.paid, transaction.completed, adjustment.created |
      | dispute-won        | assumed    | paid once        | transaction.paid, transaction.completed, adjustment.created, adjustment.updated, adjustment.created |
      | subscription       | assumed    | over             | subscription.created + subscription.activated + transaction.completed, subscription.updated + transaction.completed, subscription.updated + transaction.completed, subscription.updated, subscription.updated + subscription.canceled |
      | renewal-recovered  | assumed    | in force         | subscription.created + subscription.activated + transaction.completed, transaction.payment_failed + transaction.past_due + subscription.updated + subscription.past_due, transaction.completed + subscription.updated + subscription.activated |
      | paused             | assumed    | in force         | subscription.created + subscription.activated + transaction.completed, subscription.updated + subscription.paused, subscription.updated + subscription.resumed |

  Scenario Outline: A refund is an adjustment, and the transaction stays completed
    When the story "<story>" is played
    Then the last "adjustment.updated" has data.status "<status>"
    And the last "adjustment.updated" has data.totals.total "<total>"
    And the API answers /transactions/{ref} with data.status "completed"
    And the API answers /adjustments?transaction_id={ref} with data.# "<count>"

    Examples:
      | story             | status   | total | count |
      | refunded          | approved | 2400  | 1     |
      | refunded-in-parts | approved | 600   | 2     |
      | refund-rejected   | rejected | 2400  | 1     |

  Scenario: A transaction lists every attempt to pay it, newest first
    When the story "declined-then-paid" is played
    Then the last "transaction.completed" has data.payments.0.status "captured"
    And the last "transaction.completed" has data.payments.1.error_code "declined"
    And the API answers /transactions/{ref}?include=customer with data.customer.status "active"

  Scenario: The API shows a subscription as its last event does
    When the story "subscription" is played
    Then the last "transaction.completed" has data.origin "subscription_recurring"
    And the API answers /subscriptions/{subscription} with data.status "canceled"

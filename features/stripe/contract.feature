@contract
Feature: What Stripe does
  Stripe's own side of the contract. These scenarios run against the simulator, on a virtual clock.

  Scenario: An Event object is posted in the endpoint's API version
    Given the option "api_version" is "2025-08-27.basil"
    When Stripe sends "invoice.paid"
    Then the request is a POST
    And the body matches '"object": "event",\s+"api_version": "2025-08-27\.basil"'

  Scenario: v1 is an HMAC-SHA256 of the time, a dot and the body, keyed with the whole secret
    When Stripe signs '{"note":"hello"}' with the secret "whsec_s3cret"
    Then the header "Stripe-Signature" is "t=1767607200,v1=24ea6d145dfb0fcdb579adbce1e41ac698d99c256332b74f11d55da11377a9d0"

  Scenario: Any 2xx is a success
    Given the endpoint answers 202
    When Stripe sends "charge.refunded"
    Then the event is delivered

  Scenario: A redirect is a failure
    Given the endpoint redirects with 308 to a URL that answers 200
    When Stripe sends "payment_intent.succeeded"
    Then the endpoint has received 1 request
    And the event is pending

  Scenario: A live event is retried for three days
    The gaps are assumed.

    Given the endpoint answers 500
    When Stripe sends "payment_intent.succeeded"
    And 2 days pass
    Then the event is pending
    When 1 day passes
    Then the event is failed
    And the attempts are 1m, 5m, 30m, 1h, 2h, 4h, 8h, 12h apart
    And every attempt has the same body

  Scenario: Webhooks come from fifteen addresses
    Then webhooks come from 15 addresses, among them 3.69.109.8 and 54.187.216.72

  Scenario Outline: An order can go in these ways
    A comma parts the steps. A plus joins the events of one step, which may come in any order.

    When the story "<story>" is played
    Then its events are <events>
    And the order ends <state>
    And the story is documented

    Examples:
      | story                   | state            | events |
      | card                    | paid once        | payment_intent.succeeded + charge.succeeded + checkout.session.completed |
      | declined                | not paid         | payment_intent.payment_failed + charge.failed |
      | declined-then-paid      | paid once        | payment_intent.payment_failed + charge.failed, payment_intent.succeeded + charge.succeeded + checkout.session.completed |
      | abandoned               | not paid         | payment_intent.created, payment_intent.canceled + checkout.session.expired |
      | hold-released           | not paid         | payment_intent.amount_capturable_updated, payment_intent.canceled |
      | bank-debit              | paid once        | payment_intent.processing + charge.pending + checkout.session.completed, payment_intent.succeeded + charge.succeeded + checkout.session.async_payment_succeeded |
      | bank-debit-fails        | not paid         | payment_intent.processing + charge.pending + checkout.session.completed, payment_intent.payment_failed + charge.failed + checkout.session.async_payment_failed |
      | bank-debit-pending      | not paid         | payment_intent.processing + charge.pending + checkout.session.completed |
      | refund                  | paid back        | payment_intent.succeeded + charge.succeeded + checkout.session.completed, charge.refunded + refund.created |
      | part-refund             | refunded in part | payment_intent.succeeded + charge.succeeded + checkout.session.completed, charge.refunded + refund.created |
      | two-refunds             | refunded in part | payment_intent.succeeded + charge.succeeded + checkout.session.completed, charge.refunded + refund.created, charge.refunded + refund.created |
      | dispute-won             | paid once        | payment_intent.succeeded + charge.succeeded + checkout.session.completed, charge.dispute.created + charge.dispute.funds_withdrawn, charge.dispute.closed + charge.dispute.funds_reinstated |
      | dispute-lost            | paid back        | payment_intent.succeeded + charge.succeeded + checkout.session.completed, charge.dispute.created + charge.dispute.funds_withdrawn, charge.dispute.closed |
      | subscription            | over             | customer.subscription.created + invoice.paid + invoice.payment_succeeded + checkout.session.completed, customer.subscription.updated + invoice.paid + invoice.payment_succeeded, customer.subscription.updated + invoice.paid + invoice.payment_succeeded, customer.subscription.deleted |
      | subscription-incomplete | in force         | customer.subscription.created + invoice.finalized, customer.subscription.updated + invoice.paid + invoice.payment_succeeded + checkout.session.completed |
      | subscription-past-due   | in force         | customer.subscription.created + invoice.paid + invoice.payment_succeeded + checkout.session.completed, customer.subscription.updated + invoice.payment_failed, customer.subscription.updated + invoice.paid + invoice.payment_succeeded |

  Scenario Outline: A field says what happened, where the type does not
    When the story "<story>" is played
    Then the last "<event>" has data.<path> "<value>"

    Examples:
      | story                   | event                                    | path                                | value              |
      | card                    | checkout.session.completed               | object.payment_status               | paid               |
      | bank-debit              | checkout.session.completed               | object.payment_status               | unpaid             |
      | bank-debit              | checkout.session.async_payment_succeeded | object.payment_status               | paid               |
      | refund                  | charge.refunded                          | object.refunded                     | true               |
      | two-refunds             | charge.refunded                          | object.refunded                     | false              |
      | two-refunds             | charge.refunded                          | object.amount_refunded              | 1200               |
      | two-refunds             | charge.refunded                          | previous_attributes.amount_refunded | 600                |
      | dispute-won             | charge.dispute.closed                    | object.status                       | won                |
      | dispute-lost            | charge.dispute.closed                    | object.status                       | lost               |
      | subscription            | checkout.session.completed               | object.mode                         | subscription       |
      | subscription            | invoice.paid                             | object.billing_reason               | subscription_cycle |
      | subscription-incomplete | customer.subscription.created            | object.status                       | incomplete         |
      | subscription-past-due   | customer.subscription.updated            | previous_attributes.status          | past_due           |

  Scenario Outline: The API answers with the present state
    When the story "<story>" is played
    Then the API answers <route> with <path> "<value>"

    Examples:
      | story              | route                                            | path                   | value      |
      | bank-debit-pending | /v1/payment_intents/{ref}                        | status                 | processing |
      | declined-then-paid | /v1/charges?payment_intent={ref}                 | data.#                 | 2          |
      | refund             | /v1/payment_intents/{ref}?expand[]=latest_charge | latest_charge.refunded | true       |
      | subscription       | /v1/subscriptions/{ref}                          | status                 | canceled   |
      | subscription       | /v1/invoices?subscription={ref}&status=paid      | data.#                 | 3          |

  Scenario Outline: The API version decides where an invoice names its subscription
    Given the option "api_version" is "<version>"
    When the story "subscription" is played
    Then the last "invoice.paid" has data.object.<path>.metadata "{}"

    Examples:
      | version           | path                        |
      | 2024-06-20        | subscription_details        |
      | 2025-02-24.acacia | subscription_details        |
      | 2025-03-31.basil  | parent.subscription_details |

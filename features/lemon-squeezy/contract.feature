@contract
Feature: What Lemon Squeezy does
  Lemon Squeezy's own side of the contract. These scenarios run against the simulator, on a virtual clock.

  Scenario: The body is signed with the webhook's secret, in hexadecimal
    When Lemon Squeezy signs '{"note":"hello"}' with the secret "s3cret"
    Then the request is a POST
    And the header "X-Signature" is "80608e62d05109d62b81cd60e04529a14a07c43472ace42ee66b3083d4e5e9bf"

  Scenario: The body is a JSON:API resource, and a header repeats the type
    When Lemon Squeezy sends "order_created"
    Then the header "X-Event-Name" is "order_created"
    And the body matches '"event_name":"order_created".*"data":\{"type":"orders","id":"\d+","attributes"'

  Scenario: A subscription's payment carries an invoice, not the subscription
    When Lemon Squeezy sends "subscription_payment_success"
    Then the body matches '"type":"subscription-invoices".*"subscription_id":\d+'

  Scenario: Any answer but 200 is retried three times, within three minutes
    Given the endpoint answers 204
    When Lemon Squeezy sends "order_created"
    And 3 minutes pass
    Then the event has had 4 attempts
    And the attempts are 5s, 25s, 2m5s apart
    And the event is failed

  Scenario Outline: An order can go in these ways
    A comma parts the steps. A plus joins the events of one step, which may come in any order.

    When the story "<story>" is played
    Then its events are <events>
    And the order ends <state>
    And the story is <source>

    Examples:
      | story             | source     | state            | events |
      | card              | documented | paid once        | order_created + license_key_created |
      | pending           | assumed    | not paid         | order_created |
      | failed            | assumed    | not paid         | order_created |
      | refunded          | documented | paid back        | order_created + license_key_created, order_refunded |
      | refunded-in-part  | assumed    | refunded in part | order_created + license_key_created, order_refunded |
      | refunded-in-parts | assumed    | refunded in part | order_created + license_key_created, order_refunded, order_refunded |
      | subscription      | assumed    | over             | order_created + subscription_created + subscription_payment_success, subscription_payment_success + subscription_updated, subscription_payment_success + subscription_updated, subscription_cancelled + subscription_updated, subscription_expired + subscription_updated |
      | renewal-recovered | assumed    | in force         | order_created + subscription_created + subscription_payment_success, subscription_payment_failed + subscription_updated, subscription_payment_success + subscription_payment_recovered + subscription_updated |
      | resumed           | assumed    | in force         | order_created + subscription_created + subscription_payment_success, subscription_cancelled + subscription_updated, subscription_resumed + subscription_updated |
      | paused            | assumed    | in force         | order_created + subscription_created + subscription_payment_success, subscription_paused + subscription_updated, subscription_unpaused + subscription_updated |

  Scenario Outline: An order adds up its refunds
    When the story "<story>" is played
    Then the last "order_refunded" has data.attributes.refunded "<whole>"
    And the API answers /v1/orders/{ref} with data.attributes.refunded_amount "<amount>"

    Examples:
      | story             | whole | amount |
      | refunded          | true  | 2400   |
      | refunded-in-parts | false | 1200   |

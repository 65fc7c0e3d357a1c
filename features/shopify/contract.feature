@contract
Feature: What Shopify does
  Shopify's own side of the contract. These scenarios run against the simulator, on a virtual clock.

  Scenario: The body is the bare resource, and the headers say what it is
    Shopify's SDK refuses a request that lacks any of these.

    Given the option "shop" is "other.myshopify.com"
    When Shopify sends "orders/paid"
    Then the request is a POST
    And the body matches '^\{"id":\d+,'
    And the header "X-Shopify-Topic" is "orders/paid"
    And the header "X-Shopify-Shop-Domain" is "other.myshopify.com"
    And the header "X-Shopify-API-Version" is "2026-04"
    And the header "X-Shopify-Webhook-Id" matches "^[0-9a-f-]{36}$"

  Scenario: The body is signed with the app's client secret, in Base64
    When Shopify signs '{"note":"hello"}' with the secret "s3cret"
    Then the header "X-Shopify-Hmac-Sha256" is "gGCOYtBRCdYrgc1g4EUpoUoHxDRyrOQu5mswg9Tl6b8="

  Scenario Outline: A compliance topic must answer a bad HMAC with 401
    When Shopify sends "<topic>"
    Then a forgery of it must get status 401

    Examples:
      | topic                  |
      | customers/data_request |
      | customers/redact       |
      | shop/redact            |

  Scenario: A redirect is an error, and so is an answer after five seconds
    Given the endpoint redirects with 302 to a URL that answers 200
    When Shopify sends "orders/create"
    Then the event is pending
    And an answer is due within 5s

  Scenario: There are eight retries in four hours, with the original payload and ids
    Given the endpoint answers 500
    When Shopify sends "orders/paid"
    And 4 hours pass
    Then the event has had 9 attempts
    And the event is failed
    And every attempt has the same body
    And every attempt has the same header "X-Shopify-Webhook-Id"
    And every attempt has the same header "X-Shopify-Event-Id"

  Scenario Outline: An order can go in these ways
    A comma parts the steps. A plus joins the events of one step, which may come in any order.

    When the story "<story>" is played
    Then its events are <events>
    And the order ends <state>
    And the story is <source>

    Examples:
      | story             | source     | state            | events |
      | card              | documented | paid once        | orders/create + order_transactions/create + orders/paid + orders/updated |
      | bank-deposit      | documented | paid once        | orders/create, order_transactions/create + orders/paid + orders/updated |
      | never-paid        | documented | not paid         | orders/create, orders/cancelled + orders/updated |
      | voided            | documented | not paid         | orders/create + order_transactions/create, orders/cancelled + orders/updated |
      | refunded          | documented | paid back        | orders/create + order_transactions/create + orders/paid + orders/updated, refunds/create + order_transactions/create + orders/cancelled + orders/updated |
      | refunded-in-part  | documented | refunded in part | orders/create + order_transactions/create + orders/paid + orders/updated, refunds/create + order_transactions/create + orders/updated |
      | refunded-in-parts | documented | refunded in part | orders/create + order_transactions/create + orders/paid + orders/updated, refunds/create + order_transactions/create + orders/updated, refunds/create + order_transactions/create + orders/updated |
      | dispute-won       | assumed    | paid once        | orders/create + order_transactions/create + orders/paid + orders/updated, disputes/create, disputes/update |
      | dispute-lost      | assumed    | paid back        | orders/create + order_transactions/create + orders/paid + orders/updated, disputes/create, disputes/update |
      | subscription      | assumed    | over             | orders/create + orders/paid + subscription_contracts/create, orders/create + orders/paid, orders/create + orders/paid, subscription_contracts/cancel |

  Scenario Outline: The financial status says what became of the money
    When the story "<story>" is played
    Then the last "orders/updated" has financial_status "<status>"
    And the API answers /admin/api/2026-04/orders/{ref}.json with order.financial_status "<status>"
    And the API answers /admin/api/2026-04/orders/{ref}/refunds.json with refunds.# "<refunds>"

    Examples:
      | story             | status             | refunds |
      | bank-deposit      | paid               | 0       |
      | voided            | voided             | 0       |
      | refunded-in-parts | partially_refunded | 2       |
      | refunded          | refunded           | 1       |

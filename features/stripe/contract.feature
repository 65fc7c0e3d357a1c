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

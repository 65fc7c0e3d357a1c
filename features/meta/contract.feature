@contract
Feature: What Meta does
  Meta's own side of the contract. These scenarios run against the simulator, on a virtual clock.

  Scenario: The signature is an HMAC of the body
    When Meta signs '{"note":"hello"}' with the secret "s3cret"
    Then the header "X-Hub-Signature-256" is "sha256=80608e62d05109d62b81cd60e04529a14a07c43472ace42ee66b3083d4e5e9bf"

  Scenario: A slash is escaped
    When Meta sends "messages.image"
    Then the body matches '"mime_type":"image.{2}jpeg"'

  Scenario: A failure is retried for a week, with the same body
    Given the endpoint answers 500
    When Meta sends "statuses.read"
    And 6 days pass
    Then the event is pending
    And every attempt has the same body
    When 2 days pass
    Then the event is failed

  Rule: With a verify token, the endpoint is tested first

    Background:
      Given the option "verify_token" is "open sesame"

    Scenario: No event goes to an endpoint that is not verified
      When Meta sends "messages"
      Then the endpoint has received 0 requests

    Scenario: The test is a GET, and a bare 200 does not pass it
      When Meta sends "verification"
      Then the request is a GET
      And the signed request's URL ends with "&hub.verify_token=open+sesame"
      And there is no header "X-Hub-Signature-256"
      And the endpoint is not validated

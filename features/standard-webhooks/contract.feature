@contract
Feature: What a Standard Webhooks sender does
  The sender's own side of the contract. These scenarios run against the simulator, on a virtual clock.

  Scenario: The id, the time and the body are signed with the decoded secret
    Without its prefix, this secret is the Base64 of s3cret.

    When the sender signs '{"note":"hello"}' with the secret "whsec_czNjcmV0"
    Then the request is a POST
    And the header "webhook-id" is "id-1"
    And the header "webhook-timestamp" is "1767607200"
    And the header "webhook-signature" is "v1,LmbnPlRnPFgSqTLI9MWWuFwIP2FPATm+zkYpCMYPgx4="

  Scenario: A 3xx is a failure
    Given the endpoint redirects with 307 to a URL that answers 200
    When the sender sends "user.created"
    Then the event is pending

  Scenario: Retries keep the message's id
    The schedule is the specification's example.

    Given the endpoint answers 500
    When the sender sends "invoice.paid"
    And 4 days pass
    Then the event has had 10 attempts
    And the attempts are 5s, 5m, 30m, 2h, 5h, 10h, 14h, 20h, 24h apart
    And every attempt has the same header "webhook-id"

  Scenario: 410 Gone ends the retries
    Given the endpoint answers 410
    When the sender sends "invoice.paid"
    Then the event is failed

  Scenario: The scheme v1a signs the same text with Ed25519
    Given the option "scheme" is "v1a"
    When the sender sends "invoice.paid"
    Then the header "webhook-signature" matches "^v1a,[A-Za-z0-9+/]{86}==$"

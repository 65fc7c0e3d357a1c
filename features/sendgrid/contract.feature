@contract
Feature: What SendGrid does
  SendGrid's own side of the contract. These scenarios run against the simulator, on a virtual clock.

  Scenario: Events are posted as an array, which ends in CR LF
    When SendGrid sends "bounce"
    Then the request is a POST
    And the body matches '^\[\{.*"event":"bounce".*\}\]\r\n$'

  Scenario: The time and the body are signed with ECDSA
    The simulator derives its key pair from the secret, so the public key stays the same.

    When SendGrid signs '{"note":"hello"}' with the secret "s3cret"
    Then the public key is "MFkwEwYHKoZIzj0CAQYIKoZIzj0DAQcDQgAEXJRNUvMG8twJQQMTuw+2mEeFm2KS/kGxPeQadTXAsJZ8VZhCW7itk8qqkuY/j3HqhuAAPubiIl6mS0sbSOt0Eg=="
    And the header "X-Twilio-Email-Event-Webhook-Timestamp" is "1767607200"
    And the header "X-Twilio-Email-Event-Webhook-Signature" is "MEYCIQDx1EDd2V5y5DUpSP0/raB+BQHWBsqRimr4QP14lLig0gIhAISAHUDbtv7ezo35YwgJGOBZbnOoMgsSMcM5ohvr/ua2"

  Scenario: Redirects are not followed
    Given the endpoint redirects with 301 to a URL that answers 200
    When SendGrid sends "delivered"
    Then the endpoint has received 1 request
    And the event is pending

  Scenario: A batch is retried for 24 hours
    The gaps are assumed.

    Given the endpoint answers 500
    When SendGrid sends "delivered"
    And 23 hours pass
    Then the event is pending
    When 1 hour passes
    Then the event is failed
    And every attempt has the same body

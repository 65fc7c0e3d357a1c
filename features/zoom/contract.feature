@contract
Feature: What Zoom does
  Zoom's own side of the contract. These scenarios run against the simulator, on a virtual clock.

  Scenario: The signature covers v0, the time and the body
    When Zoom signs '{"note":"hello"}' with the secret "s3cret"
    Then the header "x-zm-request-timestamp" is "1767607200"
    And the header "x-zm-signature" is "v0=d9d4c2f45f4ca2018beeea8c0a55022bd5b9f4462397488bf9665415e41804e5"

  Scenario: No event goes to an endpoint that is not validated
    When Zoom sends "meeting.started"
    Then the endpoint has received 0 requests

  Scenario: An echo of the token does not validate the endpoint
    Given the endpoint answers 200 with '{"plainToken": "[the request's payload.plainToken]", "encryptedToken": "[the request's payload.plainToken]"}'
    When Zoom sends "endpoint.url_validation"
    Then the endpoint is not validated

  Scenario: An answer is due within three seconds, and a failure is retried three times
    Given the endpoint has passed validation
    And the endpoint answers 500
    When Zoom sends "meeting.ended"
    And 1 day passes
    Then an answer is due within 3s
    And the event has had 4 attempts
    And the attempts are 5m, 20m, 60m apart

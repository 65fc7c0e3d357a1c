@contract
Feature: What Mailgun does
  Mailgun's own side of the contract. These scenarios run against the simulator, on a virtual clock.

  Scenario: The timestamp, a token and their signature are in the body
    When Mailgun sends "delivered"
    Then the request is a POST
    And the body matches '^\{"signature":\{"timestamp":"\d{10}","token":"[0-9a-f]{50}","signature":"[0-9a-f]{64}"\},"event-data":'

  Scenario: Both kinds of failure are the event "failed"
    When Mailgun sends "temporary_fail"
    Then the body matches '"event":"failed".*"severity":"temporary"'

  Scenario: Any status but 200 is retried six times
    Given the endpoint answers 204
    When Mailgun sends "opened"
    And 1 day passes
    Then the event has had 7 attempts
    And the attempts are 5m, 10m, 15m, 1h, 2h, 4h apart

  Scenario: A 406 ends the retries
    Given the endpoint answers 406
    When Mailgun sends "opened"
    And 1 day passes
    Then the event has had 1 attempt
    And the event is failed

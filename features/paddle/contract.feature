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

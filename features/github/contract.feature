@contract
Feature: What GitHub does
  GitHub's own side of the contract. These scenarios run against the simulator, on a virtual clock.

  Scenario: The event's name and the delivery's id are in headers
    When GitHub sends "pull_request"
    Then the request is a POST
    And the header "X-GitHub-Event" is "pull_request"
    And the header "X-GitHub-Delivery" matches "^[0-9a-f-]{36}$"
    And the header "User-Agent" matches "^GitHub-Hookshot/"

  Scenario: The body is signed with SHA-256, and with SHA-1 for older receivers
    When GitHub signs '{"note":"hello"}' with the secret "s3cret"
    Then the header "X-Hub-Signature-256" is "sha256=80608e62d05109d62b81cd60e04529a14a07c43472ace42ee66b3083d4e5e9bf"
    And the header "X-Hub-Signature" is "sha1=5ce6709f1828f2fe0cab42408e9809946b081e7d"

  Scenario: A webhook can be set to send a form
    Given the option "content_type" is "form"
    When GitHub sends "push"
    Then the header "Content-Type" is "application/x-www-form-urlencoded"
    And the body matches '^payload=%7B%22ref%22%3A[^&]+$'

  Scenario: A refused ping holds nothing back
    Given the endpoint answers 404
    When GitHub sends "ping"
    And GitHub sends "push"
    Then the endpoint has received 2 requests

  Scenario: A failed delivery is not retried
    Given the endpoint answers 503
    When GitHub sends "push"
    And 3 days pass
    Then the event has had 1 attempt
    And the event is failed

  Scenario: A 2xx is due within ten seconds
    Given the endpoint answers 202
    When GitHub sends "release"
    Then the event is delivered
    And an answer is due within 10s

  Scenario: The list of addresses changes, so none is built in
    Then no source addresses are known

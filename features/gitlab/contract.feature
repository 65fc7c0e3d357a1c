@contract
Feature: What GitLab does
  GitLab's own side of the contract. These scenarios run against the simulator, on a virtual clock.

  Scenario: The token is sent as it is
    When GitLab signs '{"note":"hello"}' with the secret "s3cret"
    Then the header "X-Gitlab-Token" is "s3cret"

  Scenario Outline: A header names the kind of event, and another its id
    When GitLab sends "<event>"
    Then the request is a POST
    And the header "X-Gitlab-Event" is "<header>"
    And the header "Idempotency-Key" matches "^[0-9a-f-]{36}$"
    And the body matches '"object_kind":"<event>"'

    Examples:
      | event         | header             |
      | push          | Push Hook          |
      | merge_request | Merge Request Hook |
      | build         | Job Hook           |

  Scenario: An event is sent once, whatever the answer
    Given the endpoint answers 500
    When GitLab sends "push"
    And 1 day passes
    Then the event has had 1 attempt
    And the event is failed

  Scenario: GitLab.com waits ten seconds, and sends from two ranges
    Then an answer is due within 10s
    And webhooks come from 2 addresses, among them 34.74.90.64/28

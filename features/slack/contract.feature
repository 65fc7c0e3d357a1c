@contract
Feature: What Slack does
  Slack's own side of the contract. These scenarios run against the simulator, on a virtual clock.

  Scenario: The signature covers v0, the time and the body
    When Slack signs '{"note":"hello"}' with the secret "s3cret"
    Then the header "X-Slack-Request-Timestamp" is "1767607200"
    And the header "X-Slack-Signature" is "v0=d9d4c2f45f4ca2018beeea8c0a55022bd5b9f4462397488bf9665415e41804e5"

  Scenario: No event goes to a request URL that is not verified
    When Slack sends "app_mention"
    Then the endpoint has received 0 requests

  Scenario Outline: The challenge comes back as text, as JSON or as a form
    Given the endpoint answers 200 with '<body>'
    When Slack sends "url_verification"
    Then the endpoint is <result>

    Examples:
      | body                                       | result        |
      | [the request's challenge]                  | validated     |
      | {"challenge": "[the request's challenge]"} | validated     |
      | challenge=[the request's challenge]        | validated     |
      | [the request's token]                      | not validated |

  Rule: Events for a verified URL

    Background:
      Given the endpoint has passed validation

    Scenario: An event is posted in a callback, and a 2xx is due within three seconds
      When Slack sends "reaction_added"
      Then the request is a POST
      And the body matches '"type":"event_callback","event_id":"Ev\w+"'
      And there is no header "X-Slack-Retry-Num"
      And an answer is due within 3s

    Scenario: A 301 is followed
      Given the endpoint redirects with 301 to a URL that answers 200
      When Slack sends "message"
      Then the event is delivered

    Scenario: A third redirect is not
      Given the endpoint answers 302
      And its answer has the header "Location: /hook"
      When Slack sends "message"
      Then the event has had 2 attempts
      And the endpoint has received 6 requests
      And attempt 2 has the header "X-Slack-Retry-Reason: too_many_redirects"

    Scenario: Each of the three retries gives its number and its reason
      Given the endpoint answers 500
      When Slack sends "message"
      And 1 hour passes
      Then the event has had 4 attempts
      And the attempts are 0s, 1m, 5m apart
      And attempt 4 has the header "X-Slack-Retry-Num: 3"
      And attempt 4 has the header "X-Slack-Retry-Reason: http_error"

    Scenario: An app can turn the retries of one event off
      Given the endpoint answers 500
      And its answer has the header "x-slack-no-retry: 1"
      When Slack sends "message"
      Then the event has had 1 attempt
      And the event is failed

@contract
Feature: What Twitch does
  Twitch's own side of the contract. These scenarios run against the simulator, on a virtual clock.

  Scenario: The message's id, its RFC 3339 time and the body are signed
    When Twitch signs '{"note":"hello"}' with the secret "s3cret-s3cret"
    Then the header "Twitch-Eventsub-Message-Id" is "id-1"
    And the header "Twitch-Eventsub-Message-Timestamp" is "2026-01-05T10:00:00.000000000Z"
    And the header "Twitch-Eventsub-Message-Signature" is "sha256=b864490644f7db8cd5758a9d1f2a46f35e5c0fabcde39e92d33444c2e55524f1"

  Scenario Outline: A subscription starts once the callback returns exactly the challenge
    Given the endpoint answers 200 with '<body>'
    When Twitch sends "webhook_callback_verification"
    Then the header "Twitch-Eventsub-Message-Type" is "webhook_callback_verification"
    And the endpoint is <result>

    Examples:
      | body                        | result        |
      | [the request's challenge]   | validated     |
      | "[the request's challenge]" | not validated |

  Rule: Messages for a verified callback

    Background:
      Given the endpoint has passed validation

    Scenario: A notification names its subscription in headers
      When Twitch sends "channel.follow"
      Then the request is a POST
      And the header "Twitch-Eventsub-Message-Type" is "notification"
      And the header "Twitch-Eventsub-Subscription-Type" is "channel.follow"
      And the header "Twitch-Eventsub-Subscription-Version" is "2"
      And the header "Twitch-Eventsub-Message-Retry" is "0"
      And a forgery of it must get status 4xx

    Scenario: A revocation holds only the subscription, and takes a 2xx
      Given the endpoint answers 204
      When Twitch sends "revocation"
      Then the header "Twitch-Eventsub-Message-Type" is "revocation"
      And the body matches '^\{"subscription":\{.*"status":"authorization_revoked".*Z"\}\}$'
      And the event is delivered

    Scenario: A message that is sent again is assumed to keep its id
      Given the endpoint answers 500
      When Twitch sends "stream.online"
      And 1 hour passes
      Then every attempt has the same header "Twitch-Eventsub-Message-Id"
      And attempt 2 has the header "Twitch-Eventsub-Message-Retry: 1"

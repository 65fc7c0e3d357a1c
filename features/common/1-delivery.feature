Feature: Genuine webhooks get through
  A genuine webhook that is refused is a payment that nobody hears of.

  @id:delivery/genuine @must @fact:success
  Scenario: A genuine webhook is acknowledged
    Why: Nothing else can be judged until the receiver takes a correctly signed webhook.
    Fix: Route the provider's method to the handler with no redirect, login or CSRF check, verify the
    signature as the contract says, and answer with the provider's success status.

    When the provider makes its first delivery
    Then it is acknowledged

  @id:delivery/deadline @must @fact:deadline @should-if-assumed
  Scenario: The answer comes before the provider's deadline
    Why: A late answer counts as a failure, so the event is sent again although the work was done.
    Fix: Store the event and answer at once. Do slow work afterwards, from a queue.

    Given the receiver accepts genuine webhooks
    When the provider makes its first delivery
    Then it is answered within the deadline

  @id:delivery/every-event @must @fact:success
  Scenario: Every subscribed event type is acknowledged
    Why: The provider retries each refused event, and may disable the endpoint.
    Fix: Acknowledge every type, also those that you do not act on. If the endpoint subscribes to
    fewer types, list them with --events.

    Given the receiver accepts genuine webhooks
    And an event of each subscribed type
    When the provider delivers each
    Then each is acknowledged

  @id:delivery/assumed-event @should @needs:assumed-events @fact:success
  Scenario: Event types whose shape is assumed are acknowledged
    Why: The provider sends these types, although their payloads may differ from the ones tried here.
    Fix: Acknowledge a type that you do not act on before you read its payload, or leave it out with --events.

    Given the receiver accepts genuine webhooks
    And an event of each subscribed type whose shape is assumed
    When the provider delivers each
    Then each is acknowledged

  @id:delivery/<case>-headers @must
  Scenario Outline: Header names in <case> are understood
    Why: Header names have no fixed letter case. Proxies and HTTP/2 change it.
    Fix: Look headers up without regard to case. In PHP, read $_SERVER and not getallheaders().

    Given the receiver accepts genuine webhooks
    And a new event
    When the provider delivers it with header names in <case>
    Then it is accepted

    Examples:
      | case       |
      | lower-case |
      | upper-case |

  @id:delivery/in-pieces @must
  Scenario: A body that arrives in pieces is put together
    Why: The network splits a body anywhere, also in the middle of a character.
    Fix: Collect the whole body as bytes before you decode or verify it. In Node, use Buffer.concat and not +=.

    Given the receiver accepts genuine webhooks
    And a new event
    When the provider delivers it in two pieces
    Then it is accepted

  @id:delivery/redelivery @must @fact:success
  Scenario: A redelivery is acknowledged
    Why: An error such as 409 or 500 for a duplicate keeps the provider retrying it.
    Fix: When the event is already known, do nothing and answer with success.

    Given the receiver accepts genuine webhooks
    And a new event
    And it has been delivered
    When the provider delivers it again
    Then it is acknowledged

  @id:delivery/late-retry @must @needs:retries @fact:retries
  Scenario: The last retry of an old event is accepted
    Why: After an outage the provider retries events whose own date is as old as its retry window.
    Fix: Do not judge an event by the date in its payload. Stop replays by remembering what was handled.

    Given the receiver accepts genuine webhooks
    And an event as old as the retry window
    When the provider delivers it as its last retry
    Then it is accepted

  @id:delivery/clock-ahead @must @needs:timestamp
  Scenario: A signature from a clock a few seconds ahead is accepted
    Why: No two clocks agree exactly.
    Fix: Allow the same tolerance into the future as into the past.

    Given the receiver accepts genuine webhooks
    And a new event
    When the provider delivers it signed 4 seconds from now
    Then it is accepted

  @id:delivery/rotation-<position> @must @needs:rotation @fact:rotation @should-if-assumed
  Scenario Outline: During a rotation, a valid signature that comes <position> is found
    Why: While a secret is replaced, a webhook carries one signature for each secret.
    Fix: Compare every signature in the header, and accept the webhook if any matches.

    Given the receiver accepts genuine webhooks
    And a new event
    When the provider delivers it with two signatures, the valid one <position>
    Then it is accepted

    Examples:
      | position |
      | first    |
      | last     |

  @id:delivery/batch @must @needs:batch
  Scenario: A batch of events is accepted whole
    Why: The provider puts several events in one request.
    Fix: Loop over the whole array, and not only its first element.

    Given the receiver accepts genuine webhooks
    And a new event
    When the provider delivers it last in a batch of 3
    Then it is accepted

  @id:delivery/large-body @should
  Scenario: A large body is accepted
    Why: Frameworks refuse bodies over a small default, such as 100 kB, and a large order can pass it.
    Fix: Raise the body limit on this route to 1 MiB or more, in the framework and in any proxy.

    Given the receiver accepts genuine webhooks
    And a new event
    And its body is large
    When the provider delivers it
    Then it is accepted

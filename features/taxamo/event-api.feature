@needs:event-api
Feature: Fetching an event back from Taxamo
  A receiver may authenticate a webhook by asking Taxamo's API for the event with its id.
  Forgeries are never in the API, so such a receiver passes the signature checks too.

  Background:
    Given the provider's API is served
    And the receiver accepts genuine webhooks
    And a new event

  @id:event-api/changed-body @must
  Scenario: A real event id with a changed body is refused
    Why: A 200 from the API shows that the id exists, and not that this body is its event.
    Fix: Compare the fetched event with the one received, or act only on the fetched one.

    When a forger sends it under the id of a real event
    Then it is refused, while its genuine twin is accepted

  @id:event-api/down @should
  Scenario: An event is not lost while the API is down
    Why: Taxamo retries only what was not answered with 200.
    Fix: Answer 503 when the event cannot be fetched.

    Given the receiver fetches events back
    When the provider delivers it while its API is down
    Then it is left for a retry, or takes effect all the same

  @id:event-api/down-forgery @must
  Scenario: A forgery is refused while the API is down
    Why: A receiver that lets an event through when it cannot ask is open during every outage.
    Fix: Accept an event only when the API answers 200. Treat every other outcome as unconfirmed.

    When a forger sends it while the provider's API is down
    Then it is refused, while its genuine twin is accepted

@needs:modes @fact:modes
Feature: Test and live events keep to their own secrets
  The payload names its mode, and so chooses the secret that the receiver verifies it with.

  Background:
    Given the receiver accepts genuine webhooks

  @id:mode/live @must
  Scenario: A live event signed with the live secret is acknowledged
    Why: The other checks run in test mode, and a receiver that knows one secret refuses every event of the other.
    Fix: Choose the secret by the mode in the payload.

    Given the live secret is known
    And a new live event
    When the provider delivers it
    Then it is acknowledged

  @id:mode/<mode>-under-<other> @must
  Scenario Outline: A <mode> event signed with the <other> secret is refused
    Why: Test secrets are shared freely, so they must not be able to sign live payments.
    Fix: Verify with the one secret of the payload's mode. Do not try both.

    Given the test secret is known
    And the live secret is known
    And a new <mode> event
    When a forger sends it signed with the other mode's secret
    Then it is refused, while its genuine twin is accepted

    Examples:
      | mode | other |
      | live | test  |
      | test | live  |

  @id:mode/<case> @must
  Scenario Outline: An event with <mode>, signed with the empty key, is refused
    Why: When no secret is found for the mode, the key is empty, and anybody can sign with it.
    Fix: Refuse the request unless the mode is a known one and its secret is set.

    Given a new event
    When a forger sends it with <mode>, signed with the empty key
    Then it is refused, while its genuine twin is accepted

    Examples:
      | case         | mode            |
      | unknown      | an unknown mode |
      | absent       | no mode         |
      | unset-secret | the other mode  |

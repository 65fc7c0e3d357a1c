@needs:handshake
Feature: The endpoint passes the provider's handshake
  The provider tests an endpoint before it trusts it with events.

  @id:handshake/answer @must @fact:handshake
  Scenario: Each validation request gets its own right answer
    Why: Until the endpoint passes validation, the provider may send it nothing.
    Fix: Once any signature is verified, recognise the validation type and answer as the contract says, with
    the value from this request and no other output.

    Given 2 validation requests
    When the provider delivers each
    Then each is acknowledged

  @id:handshake/forged @should @needs:signed-handshake @fact:signature
  Scenario: A forged validation request is refused
    Why: If anybody can validate the endpoint, anybody can attach it to an account of their own.
    Fix: Verify the signature before you look at the event's type.

    Given the receiver accepts genuine webhooks
    And 1 validation request
    When a forger sends it signed with a wrong key
    Then it is refused, while its genuine twin is accepted

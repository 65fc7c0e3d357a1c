@fact:addresses
Feature: Only the provider's addresses are let in
  An allowlist is a second lock behind the signature. These webhooks are all correctly signed.

  Background:
    Given hookproof chooses the sender's address
    And the receiver accepts genuine webhooks
    And a new event

  @id:origin/listed @must @should-if-assumed
  Scenario: Every listed address is accepted
    Why: The provider uses all of its addresses, so a partial list loses some of the webhooks.
    Fix: Put every listed address in the allowlist.

    When the provider delivers it from each listed address
    Then it is accepted

  @id:origin/unlisted @should
  Scenario: An unlisted address is refused
    Why: An allowlist keeps out a forger even after the secret has leaked.
    Fix: Compare the sender's address with the provider's list, and answer others with 404.

    When a forger sends it from an unlisted address
    Then it is refused, while its genuine twin is accepted

  @id:origin/look-alike @should
  Scenario: An address that only looks like a listed one is refused
    Why: As text, 18.209.80.30 starts with 18.209.80.3.
    Fix: Compare whole addresses, and not prefixes or substrings.

    When a forger sends it from a look-alike address
    Then it is refused, while its genuine twin is accepted

  @id:origin/spoofed-chain @should
  Scenario: A listed address that the client put in front of the forwarding header is refused
    Why: A proxy adds the real address at the end of X-Forwarded-For. The client writes all that comes before.
    Fix: Take the address that your own proxy added, counting from the right.

    When a forger sends it from an unlisted address, with a listed one at the front of the forwarding header
    Then it is refused, while its genuine twin is accepted

  @id:origin/spoofed-header @should
  Scenario: A listed address in an untrusted header is refused
    Why: A client can send any header that your proxy does not overwrite.
    Fix: Read the address from the one header that your proxy sets, or from the socket if there is no proxy.

    When a forger sends it from an unlisted address, with a listed one in other forwarding headers
    Then it is refused, while its genuine twin is accepted

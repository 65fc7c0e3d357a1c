Feature: Forged webhooks do not get through
  Anybody can post to the endpoint. A refusal proves something only if a genuine twin of the forgery is
  accepted, so each forgery has one. With a probe, the forgery must also leave no trace.

  Background:
    Given the receiver accepts genuine webhooks

  @id:signature/unsigned @should @needs:no-signature
  Scenario: Webhooks are signed
    Why: Without a signature, anybody who learns the URL can post a paid order.
    Fix: Create a secret with the provider, and verify the signature of every webhook.

    Given a new event
    When the provider delivers it
    Then it carries a signature

  Rule: Only the provider's key will do

    @id:signature/<case> @must @needs:signature @fact:signature
    Scenario Outline: A webhook with <flaw> is refused
      Why: A forger simply leaves the signature out.
      Fix: Treat a missing or empty signature as a wrong one. Do not verify only when it is present.

      Given a new event
      When a forger sends it with <flaw>
      Then it is refused, while its genuine twin is accepted

      Examples:
        | case    | flaw               |
        | missing | no signature       |
        | empty   | an empty signature |

    @id:signature/wrong-key @must @needs:signature @fact:signature
    Scenario: A webhook signed with a wrong key is refused
      Why: Otherwise anybody who learns the URL can post a paid order.
      Fix: Verify the signature or token as the contract says, in constant time, and stop with 401 if it is wrong.

      Given a new event
      When a forger sends it signed with a wrong key
      Then it is refused, while its genuine twin is accepted

    @id:signature/<case> @must @needs:shared-secret @fact:signature
    Scenario Outline: A webhook signed with <key> is refused
      Why: A forger tries the keys that a missing setting or a copied sample leaves behind.
      Fix: Refuse to start without a secret, and remove any fallback or second secret that is not your own.

      Given a new event
      When a forger sends it signed with <key>
      Then it is refused, while its genuine twin is accepted

      Examples:
        | case      | key                          |
        | empty-key | the empty key                |
        | unset-key | the key of an unset variable |

      @needs:sample-secret
      Examples:
        | case       | key                          |
        | sample-key | the provider's sample secret |

    @id:signature/<case> @must @needs:signature @fact:signature
    Scenario Outline: A webhook with <flaw> is refused
      Why: A comparison that covers only part of the signature can be guessed.
      Fix: Compare the whole signature, its length included, with hash_equals, hmac.compare_digest,
      crypto.timingSafeEqual or hmac.Equal.

      Given a new event
      When a forger sends it with <flaw>
      Then it is refused, while its genuine twin is accepted

      Examples:
        | case            | flaw                              |
        | cut-short       | a signature cut short             |
        | first-character | a signature changed at its start  |
        | last-character  | a signature changed at its end    |

    @id:signature/junk-appended @should @needs:signature @fact:signature
    Scenario: A valid signature with junk appended is refused
      Why: This forges nothing, but it shows that the signature is read loosely.
      Fix: Compare the signature as text, or decode it strictly.

      Given a new event
      When a forger sends it with junk after its signature
      Then it is refused, while its genuine twin is accepted

    @id:signature/no-leak @must @needs:shared-secret
    Scenario: A refusal does not reveal the right signature or the secret
      Why: A forger copies the expected signature out of the error, and sends the forgery again.
      Fix: Answer a bad signature with a fixed message. Keep details and debug pages out of answers.

      Given a new event
      When a forger sends it signed with a wrong key
      Then the answer reveals neither the right signature nor the secret

    @id:signature/second-credential @should @needs:second-credential @fact:signature
    Scenario: A webhook without its second credential is refused
      Why: The credential that you set up beside the signature protects nothing until it is checked.
      Fix: Compare it with your own in constant time, and stop with 401 if it is missing or differs.

      Given a new event
      When a forger sends it without its second credential
      Then it is refused, while its genuine twin is accepted

  Rule: A request does not choose what it is verified with

    @id:signature/own-key @must @needs:named-key @fact:signature
    Scenario: A webhook that names a forger's own key is refused
      Why: Anybody can make a key pair, sign with it, and say where its public half is.
      Fix: Parse the key's URL, and fetch it only if its scheme and host are exactly the provider's. Refuse the webhook
      if the key cannot be had.

      Given a new event
      When a forger sends it signed with a key of the forger's own
      Then it is refused, while its genuine twin is accepted

    @id:signature/own-chain @must @needs:chain @fact:signature
    Scenario: A webhook with a forger's own certificates is refused
      Why: Anybody can make a chain with the right names in it, and put the genuine root at its end.
      Fix: Verify the whole chain with an X.509 library, against a root that you have stored yourself.

      Given a new event
      When a forger sends it with certificates of the forger's own
      Then it is refused, while its genuine twin is accepted

    @id:signature/other-algorithm @must @needs:jwt @fact:signature
    Scenario: A JWT that names another algorithm is refused
      Why: With alg none a token needs no signature, and with HS256 a public key becomes its secret.
      Fix: Give your JWT library the one algorithm that the provider uses, and never read it from the token.

      Given a new event
      When a forger sends it with another algorithm in its token
      Then it is refused, while its genuine twin is accepted

  Rule: The provider's other customers cannot reach the endpoint

    @id:signature/other-customer @must @needs:signed-secret @fact:signature
    Scenario: A webhook that the provider signed for another customer is refused
      Why: One key signs for every account, so a forger opens one, pays in it, and sends you its webhook.
      Fix: Verify with the secret or webhook id from your own settings, and never with one from the request.

      Given a new event
      When a forger sends it signed for another customer
      Then it is refused, while its genuine twin is accepted

    @id:signature/other-account @should @needs:audience @fact:signature
    Scenario: A well-signed webhook of another account is refused
      Why: One key signs for every account, so a forger opens one and has its webhooks sent to you.
      Fix: Once the signature is verified, compare the topic, app or account in the payload with your own.

      Given a new event
      When a forger sends it addressed to another account
      Then it is refused, while its genuine twin is accepted

  Rule: A webhook that holds only an id is worth what the API says of it

    @id:signature/lookup @must @needs:id-only @fact:body
    Scenario: The receiver asks the API about the id
      Why: Nothing is signed, so anybody can post the id of a payment that was never made.
      Fix: Fetch the object by its id, and act only on what the API says of it.

      Given a new event
      When the provider delivers it
      Then the receiver asks the provider's API about it

    @id:signature/unknown-id @must @needs:id-only @fact:body
    Scenario: An id that the API does not know has no effect
      Why: A receiver that carries on when its fetch fails takes any id for a payment.
      Fix: Act only on a successful answer. Acknowledge a 404 and do nothing, and answer 503 to any other failure.

      Given a probe shows what the receiver did
      And a new event
      When a forger sends it with an id that the API does not know
      Then it has had no effect

  Rule: What is signed cannot be changed

    @id:signature/<case> @must @needs:signature @fact:signature
    Scenario Outline: A webhook with <flaw> is refused
      Why: A forger who has seen one genuine webhook reuses its signature.
      Fix: Compute the signature afresh for each request, over everything that the contract signs, and act
      only on the data that you verified.

      Given a new event
      When a forger sends it with <flaw>
      Then it is refused, while its genuine twin is accepted

      @needs:signed-values
      Examples:
        | case          | flaw                            |
        | other-event   | another event's signature       |
        | changed-start | its first value changed         |
        | changed-end   | its last value changed          |

      @needs:signed-amount
      Examples:
        | case           | flaw               |
        | changed-amount | its amount changed |

      @needs:signed-type
      Examples:
        | case         | flaw             |
        | changed-type | its type changed |

      @needs:timestamp
      Examples:
        | case              | flaw                  |
        | changed-timestamp | its timestamp changed |

      @needs:signed-header
      Examples:
        | case       | flaw           |
        | changed-id | its id changed |

    @id:signature/used-nonce @should @needs:bare-nonce @fact:signature
    Scenario: A signature that was used for one event is refused for another
      Why: It covers nothing of the payload, so whoever sees one webhook can send any event under it.
      Fix: Store each nonce with its event's id for as long as you accept its timestamp, and refuse it for any other event.

      Given a new event
      When a forger sends it with a signature that was used before
      Then it is refused, while its genuine twin is accepted

    @id:signature/stale @must @needs:timestamp @fact:tolerance @should-if-assumed
    Scenario: A well-signed but stale webhook is refused
      Why: Without a limit on its age, a captured webhook can be replayed for ever.
      Fix: Refuse a signed timestamp that is more than a few minutes old. Mind its unit: seconds are not milliseconds.

      Given a new event
      When a forger sends it with a signature made long ago
      Then it is refused, while its genuine twin is accepted

    @id:signature/future @should @needs:timestamp @fact:tolerance
    Scenario: A webhook signed far in the future is refused
      Why: A timestamp in the future stays fresh, and can be replayed, until that day comes.
      Fix: Limit the absolute difference between the timestamp and your clock.

      Given a new event
      When a forger sends it with a signature dated tomorrow
      Then it is refused, while its genuine twin is accepted

  Rule: Every path through the receiver verifies

    @id:signature/every-event @must @needs:signature @fact:signature
    Scenario: A forgery of each subscribed event type is refused
      Why: Some receivers verify in one branch only, and take a forged refund or cancellation.
      Fix: Verify once, before you look at the event's type.

      Given an event of each subscribed type
      When a forger sends each signed with a wrong key
      Then each is refused, while its genuine twin is accepted

    @id:signature/other-content-type @must @needs:signature @fact:signature
    Scenario: A forgery with another Content-Type is refused
      Why: A check inside the JSON middleware does not run for a request of another type.
      Fix: Verify in the handler, for every request that reaches it.

      Given a new event
      When a forger sends it as plain text, signed with a wrong key
      Then it is refused, while its genuine twin is accepted

    @id:signature/then-genuine @must @needs:signature @fact:success
    Scenario: A forgery does not block the genuine event with the same id
      Why: If ids are recorded before they are verified, a forger can use one up.
      Fix: Verify first, and record the id afterwards.

      Given a new event
      When a forger sends it signed with a wrong key
      And the provider then delivers the genuine event
      Then it is acknowledged

    @id:signature/rejection-status @must @needs:rejection @fact:rejection @should-if-assumed
    Scenario: A bad signature gets the status that the provider demands
      Why: The provider sends bad signatures on purpose, and drops an endpoint that answers them otherwise.
      Fix: Answer a bad signature with exactly that status.

      Given an event of each type that has a rejection rule
      When a forger sends each signed with a wrong key
      Then the refusal follows the provider's rule

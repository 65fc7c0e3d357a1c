Feature: Malformed requests do no harm
  Whatever is on the internet gets junk. It must not bring the receiver down, or slip through an error handler.

  Background:
    Given the receiver accepts genuine webhooks
    And a new event

  @id:malformed/<case> @must @needs:signature @fact:signature
  Scenario Outline: A webhook with <flaw> is refused, and the receiver stays up
    Why: A constant-time comparison throws on unequal lengths, and an uncaught error can end the process.
    Fix: Check the signature's format before you decode or compare it, and treat any error as a wrong signature.

    When a forger sends it with <flaw>
    Then it is refused, while its genuine twin is accepted

    Examples:
      | case           | flaw                                 |
      | wrong-length   | a signature of the wrong length      |
      | bad-characters | a signature of the wrong characters  |
      | multi-byte     | a signature of multi-byte characters |

    @needs:signature-parts
    Examples:
      | case          | flaw                           |
      | missing-parts | a signature with parts missing |

  @id:malformed/<case> @must
  Scenario Outline: The receiver stays up after a request with <flaw>
    Why: One request must not be able to stop all the others.
    Fix: Catch errors around decoding and parsing, and answer them with 400.

    When a forger sends it with <flaw>
    Then the receiver stays up

    Examples:
      | case        | flaw                    |
      | empty-body  | an empty body           |
      | not-json    | a body that is not JSON |
      | wrong-shape | JSON of the wrong shape |

    @needs:signature
    Examples:
      | case          | flaw                     |
      | junk-appended | junk after its signature |

  @id:malformed/signature-status @should @needs:signature
  Scenario: A malformed signature gets an answer, and no server error
    Why: Server errors page somebody at night, and hide the real ones.
    Fix: Check that the signature is there and has the right format before you use it, and answer 400 or 401 if not.

    When a forger sends it with each kind of malformed signature
    Then it is answered without a server error

  @id:malformed/body-status @should
  Scenario: A malformed body gets an answer, and no server error
    Why: Server errors page somebody at night, and hide the real ones.
    Fix: Answer 400 when the body does not parse, or is not the object that you expect.

    When a forger sends it with each kind of malformed body
    Then it is answered without a server error

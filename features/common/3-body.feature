@needs:raw-json @fact:signature
Feature: The signature is checked over the raw body
  The provider signs bytes. JSON that is parsed and written again means the same, but is other bytes.

  Background:
    Given the receiver accepts genuine webhooks
    And a new event

  @id:body/<case> @must
  Scenario Outline: A body written with <style> is accepted
    Why: A receiver that parses the body and writes it again passes a test event, and refuses a real one
    as soon as its text is spelt in another way.
    Fix: Verify the bytes of the request exactly as they came, and parse them afterwards: php://input in PHP,
    express.raw() in Express, request.get_data() in Flask.

    Given its body is written with <style>
    When the provider delivers it
    Then it is accepted

    @needs:text
    Examples:
      | case              | style                      |
      | escaped-slash     | an escaped slash           |
      | bare-slash        | a bare slash               |
      | unicode-escape    | a Unicode escape           |
      | upper-case-escape | an upper-case escape       |
      | raw-utf8          | a raw four-byte character  |

    @needs:object
    Examples:
      | case         | style           |
      | empty-object | an empty object |

    @needs:decimal
    Examples:
      | case          | style                      |
      | trailing-zero | a number that ends in zero |

    Examples:
      | case             | style                   |
      | spacing          | other spacing           |
      | key-order        | its keys in other order |
      | trailing-newline | a trailing newline      |

@contract
Feature: What Discord does
  Discord's own side of the contract. These scenarios run against the simulator, on a virtual clock.

  Scenario: The time and the body are signed with Ed25519
    The simulator derives its key pair from the secret, so the public key stays the same.

    When Discord signs '{"note":"hello"}' with the secret "s3cret"
    Then the public key is "3237493005e590d4ee9d276862ac4a92eb03a7e5dd7ee75cf9ccf1b048f5c8a8"
    And the header "X-Signature-Timestamp" is "1767607200"
    And the header "X-Signature-Ed25519" is "8f92cd7c2fb3044bcf48cea8d7400a9f7e50722c50023799a326fbb58494214f51e653bd92e1329335d545b62ca0b5d7ce41560b9a6f6fc57cc5362d0916a709"

  Scenario Outline: A PING is answered with a PONG, as JSON
    Given the endpoint answers 200 with '<body>'
    And its answer has the header "Content-Type: <type>"
    When Discord sends "PING"
    Then the endpoint is <result>
    And a forgery of it must get status 401

    Examples:
      | body        | type             | result        |
      | {"type": 1} | application/json | validated     |
      | {"type": 1} | text/html        | not validated |
      | {"type": 4} | application/json | not validated |

  Scenario: No interaction goes to a URL that has not answered a PING
    When Discord sends "APPLICATION_COMMAND"
    Then the endpoint has received 0 requests

  Scenario Outline: An interaction has one chance, of three seconds, to get its response
    A 202 says that the response will come through the callback API.

    Given the endpoint has passed validation
    And the endpoint answers <status> with '<body>'
    When Discord sends "APPLICATION_COMMAND"
    Then the request is a POST
    And the event is <state>
    And an answer is due within 3s

    Examples:
      | status | body        | state     |
      | 200    | {"type": 5} | delivered |
      | 202    |             | delivered |
      | 200    |             | failed    |
      | 200    | {"type": 1} | failed    |

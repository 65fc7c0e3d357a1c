@contract
Feature: What Nexio does
  Nexio's own side of the contract. These scenarios run against the simulator, on a virtual clock.

  Scenario: A webhook is a signed POST
    When Nexio sends "TRANSACTION_CAPTURED"
    Then the request is a POST
    And the header "Nexio-signature" matches "^t=\d{10},v1=[0-9a-f]{64}$"

  Scenario: The signature is an HMAC-SHA256 of the timestamp, a dot and the body
    When Nexio signs '{"note":"hello"}' with the secret "s3cret"
    Then the header "Nexio-signature" is "t=1767607200,v1=f9f9860bd71bb9fdfc9aee62357e656040142c8395132fdfb5a9cb7c4d3fd382"

  Scenario: A merchant with no secret gets no signature
    Given the option "signed" is "false"
    When Nexio sends "TRANSACTION_CAPTURED"
    Then there is no header "Nexio-signature"

  Scenario: Any 2xx is assumed to be a success
    Given the endpoint answers 204
    When Nexio sends "TRANSACTION_CAPTURED"
    Then the event is delivered

  Scenario: An event gets three attempts, a minute apart
    Given the endpoint answers 500
    When Nexio sends "TRANSACTION_CAPTURED"
    And 1 day passes
    Then the event has had 3 attempts
    And the attempts are 1m apart
    And the event is failed

  Scenario: Nexio's addresses change, so the merchant supplies them
    Then no source addresses are known
    Given the option "addresses" is "192.0.2.10,192.0.2.11"
    Then webhooks come from 2 addresses, among them 192.0.2.10

  Scenario Outline: An order's life
    A comma parts the steps. A plus joins the events of one step, which may arrive in any order.

    When the story "<story>" is played
    Then its events are <events>
    And the order ends <state>
    And the story is <source>

    Examples:
      | story             | source     | state            | events                                                                                                        |
      | paid              | documented | paid once        | TRANSACTION_AUTHORIZED, TRANSACTION_CAPTURED, TRANSACTION_SETTLED                                             |
      | voided            | documented | not paid         | TRANSACTION_AUTHORIZED, TRANSACTION_VOIDED                                                                    |
      | held              | assumed    | not paid         | TRANSACTION_PENDING                                                                                           |
      | held-then-paid    | assumed    | paid once        | TRANSACTION_PENDING, TRANSACTION_CAPTURED                                                                     |
      | held-then-voided  | assumed    | not paid         | TRANSACTION_PENDING, TRANSACTION_VOIDED                                                                       |
      | refunded          | documented | paid back        | TRANSACTION_AUTHORIZED, TRANSACTION_CAPTURED, TRANSACTION_SETTLED, TRANSACTION_REFUNDED                       |
      | refunded-in-part  | assumed    | refunded in part | TRANSACTION_AUTHORIZED, TRANSACTION_CAPTURED, TRANSACTION_SETTLED, TRANSACTION_REFUNDED                       |
      | refunded-in-parts | assumed    | refunded in part | TRANSACTION_AUTHORIZED, TRANSACTION_CAPTURED, TRANSACTION_SETTLED, TRANSACTION_REFUNDED, TRANSACTION_REFUNDED |

  Scenario: A voided transaction keeps its amount, so only the type and the status say that it is not paid
    When the story "voided" is played
    Then the last "TRANSACTION_VOIDED" has data.amount "24.95"
    And the API answers /transaction/v3/paymentId/{ref} with transactionStatus "voided"

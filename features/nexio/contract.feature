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

@contract
Feature: What Taxamo does
  Taxamo's own side of the contract. These scenarios run against the simulator, on a virtual clock.

  Scenario: A webhook is a PUT that names its mode
    When Taxamo sends "transaction.confirmed"
    Then the request is a PUT
    And the body matches '^\{"app_mode":"TEST",'
    And the event is delivered

  Scenario: The signature is an HMAC-SHA1 of the body, keyed with the token's SHA-1 hex digest
    When Taxamo signs '{"note":"hello"}' with the secret "s3cret"
    Then the header "X-Taxamo-Signature" is "c8d694ecb2f6ae4a5cae1505753c1b94091e45aa"

  Scenario: Only 200 is a success, and a failure is retried hourly for three days
    Given the endpoint answers 204
    When Taxamo sends "transaction.confirmed"
    And 5 days pass
    Then the event has had 73 attempts
    And the attempts are 1h apart
    And the event is failed

  Scenario: Retries stop at the first success
    Given the endpoint answers 503
    When Taxamo sends "transaction.confirmed"
    And 150 minutes pass
    And the endpoint answers 200
    And 1 day passes
    Then the event has had 4 attempts
    And the event is delivered

  Scenario: Taxamo publishes no addresses
    Then no source addresses are known

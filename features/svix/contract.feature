@contract
Feature: What Svix does
  Svix's own side of the contract. These scenarios run against the simulator, on a virtual clock.

  Scenario: The scheme is Standard Webhooks, under Svix's own headers
    When Svix signs '{"note":"hello"}' with the secret "whsec_czNjcmV0"
    Then the header "svix-id" is "id-1"
    And the header "svix-timestamp" is "1767607200"
    And the header "svix-signature" is "v1,LmbnPlRnPFgSqTLI9MWWuFwIP2FPATm+zkYpCMYPgx4="
    And there is no header "webhook-id"
    And there is no header "webhook-signature"

  Scenario: A message gets eight attempts of fifteen seconds
    Given the endpoint answers 502
    When Svix sends "invoice.paid"
    And 2 days pass
    Then the event has had 8 attempts
    And the attempts are 5s, 5m, 30m, 2h, 5h, 10h, 10h apart
    And an answer is due within 15s

  Scenario: A receiver can abort a message
    Given the endpoint answers 422
    And its answer has the header "webhook-delivery: abort-message"
    When Svix sends "invoice.paid"
    Then the event is failed

  Scenario: Each region has its own addresses
    Then webhooks come from 5 addresses, among them 44.228.126.217 and 2600:1f24:64:8000::/56
    Given the option "region" is "eu"
    Then webhooks come from 4 addresses, among them 52.215.16.239 and 2a05:d028:17:8000::/56

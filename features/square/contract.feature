@contract
Feature: What Square does
  Square's own side of the contract. These scenarios run against the simulator, on a virtual clock.

  Scenario Outline: The notification URL is signed exactly as registered, and then the body
    When Square signs '{"note":"hello"}' with the secret "s3cret" for the URL "<url>"
    Then the header "x-square-hmacsha256-signature" is "<signature>"

    Examples:
      | url                         | signature                                    |
      | https://shop.example/hooks  | YRK75ZanbzQQZzZm9ni3j9uuiitD43+ApS3g1WJy2CE= |
      | https://shop.example/hooks/ | 0Y+9z91Z6QAYJJy2pQYJrsEbg1eZpOF4G92BECOVjHQ= |

  Scenario: A first delivery is a POST with no retry headers
    When Square sends "payment.updated"
    Then the request is a POST
    And the header "square-environment" is "Production"
    And there is no header "square-retry-number"
    And an answer is due within 10s

  Scenario: Eleven numbered retries take about a day
    Given the endpoint answers 500
    When Square sends "payment.updated"
    And 25 hours pass
    Then the event has had 12 attempts
    And the attempts are 1m, 2m, 4m, 8m, 16m, 32m, 1h, 2h, 4h, 8h, 8h apart
    And attempt 2 has the header "square-retry-number: 1"
    And attempt 2 has the header "square-retry-reason: http_error"
    And every attempt has the same header "square-initial-delivery-timestamp"

  Scenario: The sandbox names itself, and has its own addresses
    Then webhooks come from 2 addresses, among them 54.245.1.154 and 34.202.99.168
    Given the option "environment" is "sandbox"
    When Square sends "refund.created"
    Then the header "square-environment" is "Sandbox"
    And webhooks come from 2 addresses, among them 54.212.177.79 and 107.20.218.8

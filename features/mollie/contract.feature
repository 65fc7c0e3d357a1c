@contract
Feature: What Mollie does
  Mollie's own side of the contract. These scenarios run against the simulator, on a virtual clock.

  Scenario Outline: Whatever happened, the body is a form with the payment's id and nothing else
    When Mollie sends "<event>"
    Then the request is a POST
    And the header "Content-Type" is "application/x-www-form-urlencoded"
    And the body matches '^id=tr_\w+$'

    Examples:
      | event    |
      | paid     |
      | failed   |
      | refunded |

  Scenario Outline: Only a 200 within 15 seconds is a success
    Given the endpoint answers <status>
    When Mollie sends "paid"
    Then the event is <state>
    And an answer is due within 15s

    Examples:
      | status | state     |
      | 200    | delivered |
      | 204    | pending   |

  Scenario Outline: Only a redirect that keeps the POST delivers the id
    Given the endpoint redirects with <status> to a URL that answers 200
    When Mollie sends "paid"
    Then the event is <state>

    Examples:
      | status | state     |
      | 307    | delivered |
      | 308    | delivered |
      | 302    | pending   |

  Scenario: There are ten attempts in 26 hours
    Given the endpoint answers 500
    When Mollie sends "paid"
    And 26 hours pass
    Then the event has had 10 attempts
    And the attempts are 1m, 2m, 4m, 8m, 16m, 29m, 1h, 2h, 22h apart
    And the event is failed

  Scenario Outline: An order can go in these ways
    A comma parts the steps. A plus joins the events of one step, which may come in any order.

    When the story "<story>" is played
    Then its events are <events>
    And the order ends <state>
    And the story is <source>

    Examples:
      | story             | source     | state            | events |
      | card              | documented | paid once        | paid |
      | failed            | documented | not paid         | failed |
      | canceled          | documented | not paid         | canceled |
      | expired           | documented | not paid         | expired |
      | captured          | documented | paid once        | authorized, paid |
      | voided            | documented | not paid         | authorized, canceled |
      | refunded          | documented | paid back        | paid, refunded |
      | refunded-in-part  | documented | refunded in part | paid, refunded |
      | refunded-in-parts | documented | refunded in part | paid, refunded, refunded |
      | charged-back      | documented | paid back        | paid, charged_back |
      | subscription      | documented | in force         | paid, paid, paid |

  Scenario Outline: Only the API says what has happened, and money that went back leaves a payment paid
    When the story "<story>" is played
    Then the API answers /v2/payments/{ref} with status "<status>"
    And the API answers /v2/payments/{ref} with <path> "<value>"

    Examples:
      | story             | status   | path                    | value              |
      | card              | paid     | amountRemaining.value   | 24.00              |
      | failed            | failed   | details.failureReason   | insufficient_funds |
      | voided            | canceled | captureMode             | manual             |
      | refunded-in-parts | paid     | amountRefunded.value    | 12.00              |
      | refunded          | paid     | amountRemaining.value   | 0.00               |
      | charged-back      | paid     | amountChargedBack.value | 24.00              |

Feature: Taly's amounts are signed as written
  Taly writes amounts with three decimals, and signs that text.

  @id:amount/trailing-zeros @must @fact:signature
  Scenario: An amount such as 2.000 is accepted
    Why: A JSON parser turns 2.000 into 2 or 2.0, so the receiver refuses every round amount.
    Fix: Take the amount's text from the raw body, or format the number with exactly three decimals.

    Given the receiver accepts genuine webhooks
    And an event for each of the round amounts "2.000, 150.500"
    When the provider delivers each
    Then each is accepted

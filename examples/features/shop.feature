# hookproof verify tebex URL --probe 'http://localhost:8080/entries/{ref}' --features examples/features
Feature: Our shop
  The probe counts the entries that the ledger holds for an order.

  Scenario: A free order is recorded too
    Given a new "payment.completed" event
    And its field "subject.price.amount" is "0"
    When the provider delivers it
    Then the answer's status is 200
    And the probe shows "1"

  @id:shop/refund @should
  Scenario: A refund is recorded beside its payment
    Why: The books must show both.
    Fix: Add an entry for each event, and never overwrite one.

    Given a new "payment.completed" event
    And it has been delivered
    When the provider follows it with "payment.refunded"
    Then it is acknowledged
    And the probe shows "2"

  Scenario: The validation gets JSON
    Given a new "validation.webhook" event
    And its field "id" is "ours"
    When the provider delivers it
    Then the answer's field "id" is "ours"

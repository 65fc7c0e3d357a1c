Feature: Payloads may vary
  Real events differ from the sample on the provider's page.

  Background:
    Given the receiver accepts genuine webhooks

  @id:payload/null-fields @must @needs:nullable
  Scenario: Every nullable field may be null
    Why: A guest has no user name, and some countries have no postal codes.
    Fix: Allow null for these fields in your types, your validation and your database.

    Given an event of each shape, with every nullable field null
    When the provider delivers each
    Then each is accepted

  @id:payload/absent-fields @must @needs:optional
  Scenario: Every optional field may be absent
    Why: The provider leaves out fields that do not apply.
    Fix: Read these fields with a default.

    Given an event of each shape, with every optional field absent
    When the provider delivers each
    Then each is accepted

  @id:payload/quotes @must @needs:text
  Scenario: Text with quotes and a backslash is accepted
    Why: Customers are called O'Brien. If that breaks a query, they can also change the query.
    Fix: Pass values to SQL as parameters, and do not strip or add slashes before you verify.

    Given a new event
    And its text has quotes and a backslash
    When the provider delivers it
    Then it is accepted

  @id:payload/unknown-type @should @fact:success
  Scenario: An unknown event type is acknowledged
    Why: Providers add types without notice, and retry each one that is refused.
    Fix: Give the switch on the type a default branch that answers with success.

    Given an event of an unknown type
    When the provider delivers it
    Then it is acknowledged

  @id:payload/extra-field @should
  Scenario: An unknown extra field is accepted
    Why: Providers add fields without notice.
    Fix: Let your parser ignore unknown fields. If the signature covers values, take them from the payload
    and not from a fixed list.

    Given a new event
    And it has an extra field
    When the provider delivers it
    Then it is accepted

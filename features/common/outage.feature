Feature: Outages
  Some faults show only when something fails. Each of these checks has the receiver to itself, after
  the others. An order that was plainly paid is the control.

  Background:
    Given the receiver accepts genuine webhooks
    And a probe shows what the receiver did

  Rule: A payment that meets an outage is not lost

    @id:outage/storage @must
    Scenario: A payment survives a failure of the storage
      Why: An event that is acknowledged never comes again, and a retry that is taken for a duplicate does nothing.
      Fix: Record the event's id and do its work in one transaction, and answer 5xx if that fails.

      When a payment is delivered while the storage fails
      And the provider retries the payment unless it was acknowledged
      Then the payment's order ends paid once

    @id:outage/api @must
    Scenario: A payment survives a failure of the provider's API
      Why: A provider's API and its webhooks fail apart, so a webhook can come while nothing can be fetched.
      Fix: Fetch before you record the event's id, and answer 5xx if the fetch fails.

      When a payment is delivered while the provider's API fails
      And the provider retries the payment unless it was acknowledged
      Then the payment's order ends paid once

    @id:outage/mail @should
    Scenario: A failure of the mail server loses no mail and doubles no goods
      Why: A mail cannot be part of a transaction, so a delivery can fail with half of its work done.
      Fix: Record that the mail is owed in the transaction that hands over the goods. Send it afterwards,
      and mark it as sent.

      When a payment is delivered while the mail server fails
      And the provider retries the payment unless it was acknowledged
      Then the payment's order ends paid once

    @id:outage/calls @should
    Scenario: A failure of a server that the receiver calls loses no call and doubles no goods
      Why: A call cannot be part of a transaction, so a delivery can fail with half of its work done.
      Fix: Record that the call is owed in the transaction that hands over the goods. Make it afterwards,
      and mark it as made.

      When a payment is delivered while the called server fails
      And the provider retries the payment unless it was acknowledged
      Then the payment's order ends paid once

  Rule: A receiver remembers across a restart

    @id:outage/restart @must
    Scenario: A duplicate after a restart has no second effect
      Why: A duplicate can come hours later, and every deployment is a restart.
      Fix: Keep the ids of handled events in the database, under a unique key, and not in memory.

      Given the receiver can be restarted
      When a payment is delivered and takes effect
      And the receiver is restarted after the payment
      And the provider delivers the payment again
      Then the payment's order ends paid once

    @id:outage/kill @should
    Scenario: A payment that was acknowledged survives a crash
      Why: The provider does not send it again, so a queue in memory dies with the only copy.
      Fix: Write the event to a database or a durable queue before you answer.

      Given the receiver can be restarted
      When the receiver is killed as soon as it has acknowledged a payment
      Then the payment's order ends paid once

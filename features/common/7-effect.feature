Feature: Each event counts once
  A status code does not show an order shipped twice. A probe does: it prints what the receiver holds
  for one reference, and hookproof compares that before and after.

  Background:
    Given the receiver accepts genuine webhooks

  @id:effect/applied @must
  Scenario: The main event takes effect
    Why: Once an event is acknowledged, the provider never sends it again.
    Fix: Store the event before you acknowledge it. If the receiver did act, point the probe at what it changed.

    Given a probe is given
    When the provider makes its first delivery
    Then the probe has seen it take effect

  @id:effect/similar-orders @must
  Scenario: Two orders that look alike both take effect
    Why: One customer can buy the same thing twice in the same second.
    Fix: Recognise a duplicate by the event's id, or by its reference and type, and by nothing else.

    Given a probe is given
    When the provider makes its first delivery
    Then the probe has seen a second order just like it take effect

  @id:effect/simultaneous-orders @must
  Scenario: Different events that arrive at once all take effect
    Why: After an outage the backlog arrives at once. Shared variables and rewritten files then lose events.
    Fix: Keep each request's data in local variables, and store it with one atomic write.

    Given a probe shows what the receiver did
    And 8 new events
    When the provider delivers them all at once, and retries those that fail
    Then each is accepted

  @id:effect/redelivery @must
  Scenario: A redelivery has no second effect
    Why: Providers deliver at least once. A lost answer is enough to ship an order twice.
    Fix: Record the event's id under a unique key, in the same transaction as its effect. With no id, use its
    reference and type. Do not use the signature, which can differ in a retry.

    Given a probe shows what the receiver did
    And a new event
    And it has been delivered
    And another order has been paid since
    When the provider delivers it again
    Then it has had one effect

  @id:effect/simultaneous @must
  Scenario: Simultaneous duplicates have one effect
    Why: Two copies can both pass "seen before?" before either is recorded.
    Fix: Let the database decide: insert the id under a unique key, and act only if the insert succeeded.

    Given the probe counts effects
    And 3 new events
    When the provider delivers 8 copies of each at once, and retries those that fail
    Then each has had one effect

  @id:effect/dropped-connection @must
  Scenario: A delivery whose connection drops, and its retry, have one effect
    Why: The receiver may be stopped halfway, and the provider then sends the event again.
    Fix: Record the id and apply the effect in one transaction, before you answer.

    Given a probe shows what the receiver did
    And a new event
    When the connection drops before the answer, and the provider retries
    Then it has had one effect

  @id:effect/forgery @must @needs:signature @fact:signature
  Scenario: A forgery has no effect, whatever the answer says
    Why: A receiver can answer 401 and carry on.
    Fix: Return as soon as the signature is wrong, and do nothing before it is verified.

    Given a probe shows what the receiver did
    And a new event
    When a forger sends it signed with a wrong key
    Then it is refused, while its genuine twin is accepted

  @id:effect/after-forgery @must @needs:signature
  Scenario: The genuine event takes effect after a forgery with the same id
    Why: If ids are recorded before they are verified, the genuine event is taken for a duplicate.
    Fix: Verify first, and record the id afterwards.

    Given a probe shows what the receiver did
    And a new event
    When a forger sends it signed with a wrong key
    And the provider then delivers the genuine event
    Then it is accepted

  @id:effect/failed-payment @should @needs:failure-event
  Scenario: A failed payment is not taken for a paid one
    Why: The event of a failed payment is signed too, and names the same order and amount.
    Fix: Look at the event's type or status before you act, and act only on the one that means paid.

    Given a probe shows what the receiver did
    And an event of a failed payment
    When the provider delivers it
    Then its order is not in the state of a paid one

  @id:effect/follow-up @should @needs:follow-up
  Scenario: A second event on the same order is not taken for a duplicate
    Why: A refund has the same reference as its payment.
    Fix: Recognise a duplicate by the event's id, or by its reference and type together.

    Given a probe shows what the receiver did
    When an order gets its main event and then a follow-up
    Then the follow-up has taken effect

  @id:effect/reverse-order @should @needs:follow-up
  Scenario: Events in reverse order end in the same state
    Why: A retried payment can arrive after its own refund.
    Fix: Never let an older event overwrite a newer state. Keep an event that comes early, or refuse it so that it is retried.

    Given a probe shows what the receiver did
    When an order gets its main event and then a follow-up
    And another order gets them in reverse, with the provider's retries
    Then both orders are in the same state

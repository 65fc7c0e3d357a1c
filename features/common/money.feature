Feature: The money is right
  Every event here is genuine, and is delivered once. What counts is how the order ends: the buyer holds
  what they paid for, no more and no less. Each order is compared with one that was plainly paid.

  Background:
    Given the receiver accepts genuine webhooks
    And a probe shows what the receiver did

  Rule: What is not paid for is not handed over

    @id:money/<id> @must @needs:story-<story>
    Scenario Outline: A payment that <goes> is not taken for a paid one
      Why: The events of an unpaid order are signed too, and name the same order and amount.
      Fix: Hand over goods only for an event whose type and status both say that the money has come.
      Acknowledge the others, and keep the order open for a later payment.

      Given an order whose payment <goes>
      When the provider tells its story in order
      And the provider tells it for another order in reverse
      Then the buyer holds nothing

      Examples:
        | id           | story               | goes                |
        | declined     | declined            | is declined         |
        | pending      | pending             | stays pending       |
        | voided       | voided              | is voided           |
        | failed-later | delayed-then-failed | fails after a delay |

    @id:money/part-payment @should @needs:story-paid @needs:amount
    Scenario: Less than the order's amount does not pay for it
      Why: Where the buyer's browser starts the payment, the buyer can choose its amount.
      Fix: Compare the event's amount with the order's before you hand over goods. Record a payment that
      falls short, for a person to settle.

      Given an order that is paid
      But the buyer pays half of its amount
      When the provider tells its story in order
      Then the buyer holds nothing

    @id:money/other-currency @should @needs:story-paid @needs:currency
    Scenario: The same number in another currency does not pay for an order
      Why: 20 of one currency can be worth a small part of 20 of another.
      Fix: Compare the event's currency with the order's, as well as its amount. Record a payment that
      differs, for a person to settle.

      Given an order that is paid
      But the buyer pays in another currency
      When the provider tells its story in order
      Then the buyer holds nothing

    @id:money/unknown-order @must @needs:story-paid
    Scenario: An order that the shop never made has no effect
      Why: Another shop on the same account gets its payments announced to this one too.
      Fix: Look the order up before you act. If it is not there, keep the event or answer 5xx, since your
      own order may be a moment behind its payment.

      Given the shop claims the policy "known-orders"
      And an order that is paid
      But the shop never made it
      When the provider tells its story in order
      Then the buyer holds nothing

    @id:money/test-event @must @needs:story-paid @needs:test-mode
    Scenario: A test payment has no effect on a live instance
      Why: Anybody can pay with a test card.
      Fix: On a live instance, acknowledge an event that is marked as a test, and do nothing else.

      Given the shop claims the policy "live-only"
      And an order that is paid
      But it is paid in test mode
      When the provider tells its story in order
      Then the buyer holds nothing

  Rule: What is paid for is handed over once

    @id:money/one-purchase @must @needs:story-paid
    Scenario: All the events of one purchase pay for it once
      Why: One purchase is announced by several types, and each has an id of its own.
      Fix: Record under a unique key that the order was fulfilled, whichever event said so first.

      Given an order that is paid
      When the provider tells its story in order
      And the provider tells it for another order in reverse
      Then the buyer holds one purchase

    @id:money/paid-later @must @needs:story-delayed
    Scenario: A payment that succeeds after a delay pays for the order
      Why: With a bank debit or a transfer, the checkout ends days before the money comes.
      Fix: Handle the event that reports the later success, and fulfil the order there, once.

      Given an order whose payment succeeds after a delay
      When the provider tells its story in order
      Then the buyer holds one purchase

    @id:money/second-attempt @must @needs:story-declined-then-paid
    Scenario: A payment that succeeds after a refusal pays for the order
      Why: A buyer whose card is refused tries another.
      Fix: Let a payment fulfil an order that is marked as failed.

      Given an order whose payment is declined and then succeeds
      When the provider tells its story in order
      Then the buyer holds one purchase

    @id:money/late-refusal @must @needs:story-declined-then-paid
    Scenario: The refusal of an earlier attempt does not unpay the order
      Why: The refusal's delivery can be retried after the payment's has gone through.
      Fix: Mark an order as failed only while it is unpaid.

      Given an order whose payment is declined and then succeeds
      When the provider tells its story with the refusal arriving last
      Then the buyer holds one purchase

    @id:money/early-event @should @needs:story-paid @needs:retries
    Scenario: A payment that arrives before its order is not forgotten
      Why: The webhook can overtake the shop's own commit. Once acknowledged, it never comes again.
      Fix: Answer 5xx while the order is missing, so that the provider retries. Or keep the event, and
      apply it when the order is made.

      Given an order that is paid
      But the shop makes it only after the events have arrived
      When the provider tells its story in order
      Then the buyer holds one purchase

  Rule: Money that goes back is booked as what it is

    @id:money/refund @should @needs:story-refunded
    Scenario: A refund is not taken for another payment
      Why: A refund's event can look like the payment's, with the same order and amount.
      Fix: Tell a refund from a payment by the event's type and status, and hand over nothing for it.

      Given an order that is refunded
      When the provider tells its story in order
      Then the buyer holds at most one purchase

    @id:money/part-refund @should @needs:story-refunded-in-part @needs:story-refunded
    Scenario: A refund of a part does not cancel the whole order
      Why: The buyer has still paid for the rest.
      Fix: Add up the refunds, and cancel the order only when they reach its amount.

      Given an order that is refunded in part
      And for comparison an order that is refunded
      When the provider tells its story in order
      Then it has not lost its purchase as the other has

    @id:money/second-refund @must @needs:story-refunded-in-parts
    Scenario: Two refunds of parts both count
      Why: The second has the order and the type of the first, and is no duplicate.
      Fix: Recognise a duplicate by the id of the event or of the refund, not by the order and the type.

      Given an order that is refunded in two parts
      When the provider tells its story step by step
      Then each step that repeats has counted

    @id:money/dispute-won @must @needs:story-dispute-won @needs:story-dispute-lost
    Scenario: A dispute that is won is not taken for another payment
      Why: The result says that the money is the shop's again, and can look like a payment.
      Fix: On a won dispute, restore what you had put on hold, and hand over nothing new.

      Given an order whose dispute is won
      And for comparison an order whose dispute is lost
      When the provider tells its story in order
      Then the buyer holds at most one purchase
      And it has not lost its purchase as the other has
      And it is not left on hold

    @id:money/dispute-lost @should @needs:story-dispute-lost
    Scenario: An order whose dispute is lost no longer counts as paid
      Why: The bank has taken the money back.
      Fix: Handle the dispute's result: mark the order as charged back, and withdraw what can be withdrawn.

      Given an order whose dispute is lost
      When the provider tells its story in order
      Then the buyer holds at most one purchase
      And the order no longer looks paid

  Rule: A subscription is in force while it is paid for

    @id:money/renewals @must @needs:story-subscription
    Scenario: Each renewal counts
      Why: Every renewal has the subscription and the type of the last, and is no duplicate.
      Fix: Recognise a duplicate by the id of the event or of the payment, not by the subscription and the type.

      Given a subscription that is renewed and ends
      When the provider tells its story step by step
      Then each step that repeats has counted

    @id:money/subscription-order @must @needs:story-subscription
    Scenario: A subscription's changes may arrive in another order
      Why: A retried event arrives after newer ones. It can reopen what has ended, or close what is paid for.
      Fix: Book every payment, and set the status only from an event that is newer than the last that set it.
      Or fetch the subscription from the provider, and store that.

      Given a subscription that is renewed and ends
      And a subscription that changes its state
      When the provider tells its story with each step in turn arriving late
      Then it ends as it does in order

    @id:money/same-second @must @needs:story-subscription
    Scenario: A subscription's changes may share one second
      Why: Dates have whole seconds, and so cannot put such changes in order.
      Fix: Fetch the subscription from the provider, and store that. Where you cannot, never leave a final
      state such as ended, and do not drop an event for having the date of the last.

      Given a subscription that is renewed and ends
      And a subscription that changes its state
      But all of it happens within one second
      When the provider tells its story with each step in turn arriving late
      Then it ends as it does in order

    @id:money/second-subscription @must @needs:story-subscription
    Scenario: The end of a subscription leaves the customer's next in force
      Why: A customer who changes plans has two subscriptions until the first runs out.
      Fix: Keep the state by subscription, and end only the one that the event names.

      Given a subscription that is renewed and ends
      And for comparison a subscription that is renewed and ends
      When its customer starts a second before the first ends
      Then the second subscription is in force

// Package shop is the bookkeeping of a small shop that gets the money right, for the demo's receivers.
// It reads payloads as the providers' pages describe them, and knows nothing of the specs and their stories.
package shop

import "time"

// News is what one event tells a shop.
type News struct {
	// ID stays the same in a redelivery. Order is the id of the payment or the subscription that it is about.
	ID, Order, Type string
	// Payment is set where later events name the payment and not the order.
	Payment  string
	Says     Says
	Amount   float64
	Currency string
	Test     bool
	Date     time.Time
	Customer string
}

// Says is the gist of an event.
type Says int

// What an event can say. RefundedInPart may turn out to be the whole, by its amount.
// Of those about a payment, a later one in this list outranks an earlier one.
const (
	Other Says = iota
	Pending
	Authorised
	Declined
	Voided
	Paid
	Settled
	RefundedInPart
	Disputed
	Won
	Lost
	// Cancelled undoes a payment that the shop may have acted on, which Voided never does.
	Cancelled
	Refunded

	// A subscription is Active or Overdue until it has Ended. Renewed pays for a period.
	Active
	Renewed
	Overdue
	Ended
)

// IsOfSubscription reports whether the news is about a subscription.
func (s Says) IsOfSubscription() bool { return s >= Active }

// Status is the word that a shop shows for an order after such news.
func (s Says) Status() string {
	return [...]string{
		"", "pending", "authorised", "failed", "voided", "paid", "paid", "paid", "disputed", "paid", "charged back", "cancelled", "refunded",
		"active", "active", "overdue", "ended",
	}[s]
}

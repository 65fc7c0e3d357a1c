package shops

import (
	"net/http"

	"github.com/hookproof/hookproof/internal/demo/shop"
)

// Fault is a shop that loses money, and the check that must say so.
type Fault struct {
	Check string
	Trait Trait
	// Else, if set, is the same fault for a provider whose events make the first harmless.
	Else Trait
}

// Faults returns one for each check of the group money.
func Faults() []Fault {
	return []Fault{
		{Check: "money/declined", Trait: takes(shop.Paid, shop.Declined)},
		{Check: "money/pending", Trait: takes(shop.Paid, shop.Pending)},
		{Check: "money/voided", Trait: takes(shop.Paid, shop.Voided), Else: takes(shop.Paid, shop.Cancelled)},
		{Check: "money/failed-later", Trait: takes(shop.Paid, shop.Declined), Else: takes(shop.Paid, shop.Voided, shop.Cancelled)},
		{Check: "money/part-payment", Trait: all(knowsOrders, comparesCurrency)},
		{Check: "money/other-currency", Trait: all(knowsOrders, comparesAmount)},
		{Check: "money/unknown-order", Trait: all(hasSetup, claims("known-orders"))},
		{Check: "money/test-event", Trait: claims("live-only")},
		{Check: "money/one-purchase", Trait: ships(shop.Authorised, shop.Paid, shop.Settled)},
		{Check: "money/paid-later", Trait: finalAfter(shop.Pending), Else: finalAfter(shop.Declined, shop.Authorised)},
		{Check: "money/second-attempt", Trait: finalAfter(shop.Declined), Else: barsAfterRefusal},
		{Check: "money/late-refusal", Trait: lastWins(shop.Declined), Else: failsAllOfCustomer},
		{Check: "money/early-event", Trait: whenUnknown(http.StatusOK)},
		{Check: "money/refund", Trait: ships(shop.RefundedInPart, shop.Refunded)},
		{Check: "money/part-refund", Trait: takes(shop.Refunded, shop.RefundedInPart)},
		{Check: "money/second-refund", Trait: all(refundsCents, keyedBy(orderAndType, shop.RefundedInPart, shop.Refunded))},
		{Check: "money/dispute-won", Trait: ships(shop.Won)},
		{Check: "money/dispute-lost", Trait: ignores(shop.Disputed, shop.Lost), Else: ignores(shop.Refunded)},
		{Check: "money/renewals", Trait: all(grantsDays, keyedBy(orderAndType, shop.Renewed))},
		{Check: "money/subscription-order", Trait: lastWins(shop.Active, shop.Renewed, shop.Overdue)},
		{Check: "money/same-second", Trait: goesByDateAlone},
		{Check: "money/second-subscription", Trait: endsAllOfCustomer},
	}
}

func claims(policy string) Trait { return func(s *Shop) { s.Policies = append(s.Policies, policy) } }

// finalAfter takes no payment for an order whose last news was this.
func finalAfter(says ...shop.Says) Trait {
	return all(
		on(func(s *Shop, _ *shop.Row, n shop.News, book func()) { s.notes["final"+n.Order] = 1; book() }, says...),
		refusesPayment(func(s *Shop, n shop.News) bool { return s.notes["final"+n.Order] == 1 }))
}

// refundsCents and grantsDays move by more than a flag does.
func refundsCents(s *Shop) {
	on(func(_ *Shop, row *shop.Row, _ shop.News, book func()) { book(); row.Refunds += 499 }, shop.RefundedInPart, shop.Refunded)(s)
}

func grantsDays(s *Shop) {
	on(func(_ *Shop, row *shop.Row, _ shop.News, book func()) { book(); row.Periods += 29 }, shop.Renewed)(s)
}

// goesByDateAlone knows no final state, and lets an event of the same second win.
func goesByDateAlone(s *Shop) {
	on(func(_ *Shop, row *shop.Row, n shop.News, book func()) {
		if row.Rank == shop.Ended && !n.Date.Before(row.Date) {
			row.Rank = shop.Active
		}
		book()
	}, shop.Active, shop.Renewed, shop.Overdue)(s)
}

func endsAllOfCustomer(s *Shop) {
	orders := map[string][]string{}
	on(func(s *Shop, _ *shop.Row, n shop.News, book func()) {
		book()
		orders[n.Customer] = append(orders[n.Customer], n.Order)
		for _, order := range orders[n.Customer] {
			if n.Says == shop.Ended {
				s.row(order).Book(n)
			}
		}
	}, shop.Active, shop.Renewed, shop.Ended)(s)
}

// barsAfterRefusal and failsAllOfCustomer know an order by its buyer, as a shop does by its basket where each attempt has a new id.
func barsAfterRefusal(s *Shop) {
	on(func(s *Shop, _ *shop.Row, n shop.News, _ func()) { s.notes[n.Customer] = 1 }, shop.Declined)(s)
	refusesPayment(func(s *Shop, n shop.News) bool { return s.notes[n.Customer] == 1 })(s)
}

func failsAllOfCustomer(s *Shop) {
	paid := map[string]string{}
	on(func(s *Shop, _ *shop.Row, n shop.News, book func()) {
		if book(); n.Says == shop.Paid {
			paid[n.Customer] = n.Order
		} else if order := paid[n.Customer]; order != "" {
			s.row(order).Status = n.Says.Status()
		}
	}, shop.Paid, shop.Declined)(s)
}

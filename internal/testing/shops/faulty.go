package shops

import (
	"net/http"

	"github.com/hookproof/hookproof/internal/shop"
)

// Fault is a shop that loses money, and the check that must say so.
type Fault struct {
	Check string
	Trait Trait
}

// Faults returns one for each check of the group money.
func Faults() []Fault {
	return []Fault{
		{"money/declined", takes(shop.Paid, shop.Declined)},
		{"money/pending", takes(shop.Paid, shop.Pending)},
		{"money/voided", takes(shop.Paid, shop.Voided)},
		{"money/failed-later", takes(shop.Paid, shop.Declined)},
		{"money/part-payment", all(knowsOrders, comparesCurrency)},
		{"money/other-currency", all(knowsOrders, comparesAmount)},
		{"money/unknown-order", all(hasSetup, claims("known-orders"))},
		{"money/test-event", claims("live-only")},
		{"money/one-purchase", ships(shop.Authorised, shop.Paid, shop.Settled)},
		{"money/paid-later", finalAfter(shop.Pending)},
		{"money/second-attempt", finalAfter(shop.Declined)},
		{"money/late-refusal", lastWins(shop.Declined)},
		{"money/early-event", whenUnknown(http.StatusOK)},
		{"money/refund", ships(shop.RefundedInPart, shop.Refunded)},
		{"money/part-refund", takes(shop.Refunded, shop.RefundedInPart)},
		{"money/second-refund", all(refundsCents, keyedBy(orderAndType, shop.RefundedInPart, shop.Refunded))},
		{"money/dispute-won", ships(shop.Won)},
		{"money/dispute-lost", ignores(shop.Disputed, shop.Lost)},
		{"money/renewals", all(grantsDays, keyedBy(orderAndType, shop.Renewed))},
		{"money/subscription-order", lastWins(shop.Active, shop.Renewed, shop.Overdue)},
		{"money/same-second", goesByDateAlone},
		{"money/second-subscription", endsAllOfCustomer},
	}
}

func claims(policy string) Trait { return func(s *Shop) { s.Policies = append(s.Policies, policy) } }

// finalAfter takes no payment for an order whose last news was this.
func finalAfter(says shop.Says) Trait {
	return all(
		on(func(s *Shop, _ *shop.Row, n shop.News, book func()) { s.notes["final"+n.Order] = 1; book() }, says),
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

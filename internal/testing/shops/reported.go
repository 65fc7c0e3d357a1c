package shops

import (
	"net/http"
	"slices"

	"github.com/hookproof/hookproof/internal/demo/shop"
)

// Bug is a kind of fault that somebody has reported in public, written anew as a shop with it and one without.
type Bug struct {
	Name, Provider string
	Buggy          Trait
	// Setting is what both shops have in common, and Mend what only the fixed one has. Either may be nil.
	Setting, Mend Trait
}

// Reported returns the bugs.
func Reported() []Bug {
	return []Bug{
		{Name: "a late failure of the first attempt fails a paid order", Provider: "stripe", Buggy: lastWins(shop.Declined)},
		{Name: "an order that failed once cannot be paid", Provider: "stripe", Buggy: finalAfter(shop.Declined)},
		{Name: "the session and the intent each add credits", Provider: "stripe", Buggy: ships(shop.Paid, shop.Settled)},
		{Name: "a session that is not paid yet completes the order", Provider: "stripe", Buggy: takes(shop.Paid, shop.Pending)},
		{Name: "a redelivery adds the credits again", Provider: "stripe", Buggy: all(ships(shop.Paid), keyedBy(noKey, shop.Paid))},
		{Name: "a redelivered invoice grants a second period", Provider: "stripe", Buggy: keyedBy(noKey, shop.Renewed)},
		{Name: "the id is recorded before the work, so the retry is dropped", Provider: "stripe", Buggy: recordsFirst, Setting: func(s *Shop) { s.CanBreak = true }},
		{Name: "a stale update leaves an active subscription past due", Provider: "stripe", Buggy: staleOverdueWins},
		{Name: "two changes in one second reopen a subscription", Provider: "stripe", Buggy: goesByDateAlone},
		{Name: "a late update reopens a subscription that has ended", Provider: "stripe", Buggy: lastWins(shop.Active)},
		{Name: "the end of the old plan takes away the new", Provider: "stripe", Buggy: endsAllOfCustomer},
		{Name: "an event ahead of its order gets 200", Provider: "stripe", Buggy: whenUnknown(http.StatusOK), Setting: all(comparesAmount, comparesCurrency), Mend: knowsOrders},
		{Name: "the amount is never compared", Provider: "stripe", Buggy: all(), Setting: all(knowsOrders, claims("full-amount")), Mend: all(comparesAmount, comparesCurrency)},
		{Name: "a test payment pays a live order", Provider: "stripe", Buggy: claims("live-only"), Mend: IsLive},
		{Name: "a won dispute completes the order anew", Provider: "stripe", Buggy: ships(shop.Won)},
		{Name: "a redelivered dispute puts a settled one on hold again", Provider: "stripe", Buggy: all(keyedBy(noKey, shop.Disputed), lastWins(shop.Disputed))},
		{Name: "an order stays on hold after its dispute is won", Provider: "stripe", Buggy: ignores(shop.Won)},
		{Name: "a dispute is booked on another order", Provider: "tebex", Buggy: toNewestOrder(shop.Lost)},
		{Name: "a refund of a part cancels the order", Provider: "adyen", Buggy: takes(shop.Refunded, shop.RefundedInPart)},
		{Name: "a payment that failed is booked as paid", Provider: "razorpay", Buggy: takes(shop.Paid, shop.Declined)},
		{Name: "a later status of a paid payment is taken for a failure", Provider: "mollie", Buggy: failsOn(shop.RefundedInPart, shop.Refunded)},
	}
}

// Shops returns the shop with the bug, and the fixed one.
func (b Bug) Shops() (buggy, fixed *Shop) {
	present := func(traits ...Trait) []Trait {
		return slices.DeleteFunc(traits, func(t Trait) bool { return t == nil })
	}
	return New(present(b.Setting, b.Buggy)...), New(present(b.Setting, b.Mend)...)
}

func recordsFirst(s *Shop) {
	gate(func(s *Shop, n shop.News) int {
		s.seen[n.ID] = s.seen[n.ID] || s.broken
		return 0
	})(s)
}

func staleOverdueWins(s *Shop) {
	on(func(_ *Shop, row *shop.Row, n shop.News, _ func()) {
		n.Date = row.Date
		row.Book(n)
	}, shop.Overdue)(s)
}

func failsOn(says ...shop.Says) Trait {
	return on(func(_ *Shop, row *shop.Row, _ shop.News, _ func()) { row.Status = shop.Declined.Status() }, says...)
}

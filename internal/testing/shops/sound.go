package shops

import (
	"cmp"
	"net/http"
	"time"

	"github.com/hookproof/hookproof/internal/demo/shop"
)

// Sound returns shops that lose no money, by name. The state of each is the same in whatever order the events come.
func Sound() map[string]Trait {
	return map[string]Trait{
		"plain":                              all(),
		"shows only a status":                ShowsStatus,
		"shows only shipments":               ShowsShipments,
		"shows a time and a row id":          showsNoise,
		"counts events":                      countsEvents,
		"keeps the amount of any news":       keepsAmount,
		"ships on authorisation":             takes(shop.Paid, shop.Authorised),
		"ignores refunds and disputes":       ignores(shop.RefundedInPart, shop.Refunded, shop.Disputed, shop.Won, shop.Lost),
		"answers 5xx until it has the order": all(knowsOrders, comparesAmount, comparesCurrency, claims("known-orders"), claims("full-amount")),
		"answers 5xx until it has the payment": gate(func(s *Shop, n shop.News) int {
			if among(n, shop.RefundedInPart, shop.Refunded, shop.Disputed, shop.Won, shop.Lost) && s.row(n.Order).Shipped == 0 {
				return http.StatusServiceUnavailable
			}
			return 0
		}),
	}
}

// ShipsOnSettlement is sound where the provider tells of settlement.
func ShipsOnSettlement(s *Shop) { takes(shop.Authorised, shop.Paid)(s) }

// Fetches takes an event for a hint, and books what the provider's API says now.
func Fetches(s *Shop) {
	book := s.book
	s.book = func(row *shop.Row, n shop.News) {
		if n.Says.IsOfSubscription() || n.Says == shop.Other {
			book(row, n)
			return
		}
		now := s.Fetch(n.Order)
		refunds := row.Refunds
		book(row, now)
		row.Refunds = refunds
	}
}

// ShowsStatus narrows the probe to a word.
func ShowsStatus(s *Shop) { s.view = func(_ string, row shop.Row) any { return row.Status } }

// ShowsShipments narrows the probe to a count of goods.
func ShowsShipments(s *Shop) { s.view = func(_ string, row shop.Row) any { return row.Shipped } }

func showsNoise(s *Shop) {
	on(func(s *Shop, _ *shop.Row, n shop.News, book func()) {
		if book(); s.notes["id"+n.Order] == 0 {
			s.notes["rows"]++
			s.notes["id"+n.Order] = s.notes["rows"]
		}
		s.notes["time"+n.Order] = int(time.Now().UnixMicro()) + s.notes["rows"]
	})(s)
	s.view = func(ref string, row shop.Row) any {
		return map[string]any{"status": row.Status, "shipped": row.Shipped, "id": s.notes["id"+ref], "updated": s.notes["time"+ref]}
	}
}

func countsEvents(s *Shop) {
	s.book = func(_ *shop.Row, n shop.News) { s.notes[n.Order]++ }
	s.view = func(ref string, _ shop.Row) any { return s.notes[ref] }
}

// keepsAmount has a row for an unpaid order too, with the amount that a paid one has.
func keepsAmount(s *Shop) {
	on(func(s *Shop, _ *shop.Row, n shop.News, book func()) {
		book()
		s.notes[n.Order] = max(s.notes[n.Order], int(n.Amount*100+0.5))
	}, shop.Pending, shop.Authorised, shop.Declined, shop.Paid, shop.Settled)(s)
	s.view = func(ref string, row shop.Row) any { return map[string]any{"status": row.Status, "cents": s.notes[ref]} }
}

func hasSetup(s *Shop) { s.NeedsSetup = true }

// whenUnknown answers a payment's news for an order that the shop does not have.
func whenUnknown(status int) Trait {
	return all(hasSetup, gate(func(s *Shop, n shop.News) int {
		if _, known := s.prices[n.Order]; !known && among(n, shop.Paid, shop.Settled) {
			return status
		}
		return 0
	}))
}

func knowsOrders(s *Shop) { whenUnknown(http.StatusServiceUnavailable)(s) }

func comparesAmount(s *Shop) {
	refusesPayment(func(s *Shop, n shop.News) bool { return n.Amount < s.prices[n.Order] })(s)
}

// The shop sells in the currency of its first payment.
func comparesCurrency(s *Shop) {
	currency := ""
	refusesPayment(func(_ *Shop, n shop.News) bool {
		currency = cmp.Or(currency, n.Currency)
		return n.Currency != currency
	})(s)
}

func refusesPayment(refuses func(*Shop, shop.News) bool) Trait {
	return on(func(s *Shop, _ *shop.Row, n shop.News, book func()) {
		if !refuses(s, n) {
			book()
		}
	}, shop.Paid, shop.Settled)
}

// IsLive takes no test payment, and says so.
func IsLive(s *Shop) {
	claims("live-only")(s)
	refusesPayment(func(_ *Shop, n shop.News) bool { return n.Test })(s)
}

package shops

import (
	"net/http"
	"time"

	"github.com/hookproof/hookproof/internal/demo/shop"
)

// Planted returns, by name, faults that show only in some schedules, and that no named check catches.
// Each needs a provider with disputes and subscriptions.
func Planted() map[string]Trait {
	return map[string]Trait{
		"a late opening reopens a dispute that is won": lastWins(shop.Disputed),
		"a lost dispute is dropped unless it was opened": on(func(_ *Shop, row *shop.Row, _ shop.News, book func()) {
			if row.Rank == shop.Disputed {
				book()
			}
		}, shop.Lost),
		"a won dispute lifts only a hold that is there": on(func(_ *Shop, row *shop.Row, _ shop.News, book func()) {
			if row.Rank == shop.Disputed {
				book()
			}
		}, shop.Won),
		"a payment that comes during its dispute is never shipped": on(func(_ *Shop, row *shop.Row, _ shop.News, book func()) {
			if row.Rank != shop.Disputed {
				book()
			}
		}, shop.Paid),
		"a late payment clears a lost dispute": on(func(_ *Shop, row *shop.Row, _ shop.News, book func()) {
			if row.Rank == shop.Lost {
				row.Rank = shop.Other
			}
			book()
		}, shop.Paid),
		"a second opening counts as a lost dispute": all(keyedBy(noKey, shop.Disputed), on(func(_ *Shop, row *shop.Row, n shop.News, _ func()) {
			if row.Rank == shop.Disputed {
				n.Says = shop.Lost
			}
			row.Book(n)
		}, shop.Disputed)),
		"a renewal has no key":                         keyedBy(noKey, shop.Renewed),
		"a dispute wipes the order's record":           forgetsOn(shop.Disputed),
		"a refund goes to the customer's newest order": toNewestOrder(shop.Refunded),
		"a lost dispute bars the customer's next order": all(
			on(func(s *Shop, _ *shop.Row, n shop.News, book func()) { s.notes[n.Customer] = 1; book() }, shop.Lost),
			refusesPayment(func(s *Shop, n shop.News) bool { return s.notes[n.Customer] == 1 && s.row(n.Order).Rank == shop.Other })),
		"two renewals at once count as one": on(func(s *Shop, row *shop.Row, _ shop.News, book func()) {
			periods := row.Periods
			s.mu.Unlock()
			time.Sleep(time.Millisecond) // The window between the read and the write.
			s.mu.Lock()
			book()
			row.Periods = periods + 1
		}, shop.Renewed),
	}
}

// forgetsOn lets a payment that is sent again after such news ship again.
func forgetsOn(says shop.Says) Trait {
	payments := map[string][]string{}
	return all(
		ships(shop.Paid),
		on(func(_ *Shop, _ *shop.Row, n shop.News, book func()) {
			payments[n.Order] = append(payments[n.Order], n.ID)
			book()
		}, shop.Paid),
		on(func(s *Shop, _ *shop.Row, n shop.News, book func()) {
			for _, id := range payments[n.Order] {
				delete(s.seen, id)
			}
			book()
		}, says))
}

func toNewestOrder(says shop.Says) Trait {
	newest := map[string]string{}
	return on(func(s *Shop, _ *shop.Row, n shop.News, book func()) {
		if n.Says == shop.Paid {
			newest[n.Customer] = n.Order
		}
		if order := newest[n.Customer]; n.Says == says && order != "" {
			s.row(order).Book(n)
		} else {
			book()
		}
	})
}

// RemembersRefundsInMemory tells a refund's duplicate only until it restarts.
func RemembersRefundsInMemory(s *Shop) {
	all(keyedBy(noKey, shop.Refunded), on(func(s *Shop, _ *shop.Row, n shop.News, book func()) {
		if s.notes[n.ID]++; s.notes[n.ID] == 1 {
			book()
		}
	}, shop.Refunded))(s)
}

// AcknowledgesErrors answers 200 when its storage fails.
func AcknowledgesErrors(s *Shop) {
	handle := s.handle
	s.handle = func(n shop.News) int {
		handle(n)
		return http.StatusOK
	}
}

// SometimesForgetsRefunds books every third duplicate of a refund, as if a cache had lost it.
func SometimesForgetsRefunds(s *Shop) {
	gate(func(s *Shop, n shop.News) int {
		if n.Says == shop.Refunded && s.seen[n.ID] {
			if s.notes["duplicates"]++; s.notes["duplicates"]%3 == 0 {
				delete(s.seen, n.ID)
			}
		}
		return 0
	})(s)
}

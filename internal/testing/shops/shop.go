// Package shops holds the shops on which the money checks and explore are tried: sound ones that are
// easy to blame, and faulty ones. A shop is sound until a trait replaces one of its stages.
package shops

import (
	"net/http"
	"slices"
	"sync"

	"github.com/hookproof/hookproof/internal/demo/shop"
)

// Shop is a shop's database and its handler. It knows no provider.
type Shop struct {
	// Policies are the rules that it claims, and NeedsSetup means that it has to be told of its orders.
	Policies   []string
	NeedsSetup bool
	// CanBreak means that its owner gives hookproof a way to break its storage.
	CanBreak bool
	// Fetch returns the provider's present word on an order. Whoever runs the shop sets it.
	Fetch func(order string) shop.News

	handle func(n shop.News) int
	key    func(n shop.News) string
	book   func(row *shop.Row, n shop.News)
	view   func(ref string, row shop.Row) any

	mu     sync.Mutex
	rows   map[string]*shop.Row
	seen   map[string]bool
	prices map[string]float64
	// notes is where a trait keeps what else it remembers.
	notes  map[string]int
	broken bool
}

// Trait changes a shop.
type Trait func(*Shop)

// New returns a shop with these traits.
func New(traits ...Trait) *Shop {
	s := &Shop{rows: map[string]*shop.Row{}, seen: map[string]bool{}, prices: map[string]float64{}, notes: map[string]int{}}
	s.handle, s.book = s.once, (*shop.Row).Book
	s.key = func(n shop.News) string { return n.ID }
	s.view = func(_ string, row shop.Row) any { return row }
	all(traits...)(s)
	return s
}

// Receive handles a verified event in one transaction, and returns the answer's status.
func (s *Shop) Receive(n shop.News) int {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.handle(n)
}

// Show is the probe.
func (s *Shop) Show(ref string) any {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.view(ref, *s.row(ref))
}

// Make is the setup: it makes an order at a price.
func (s *Shop) Make(ref string, price float64) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.prices[ref] = price
}

// SetBroken makes the storage fail, or work again.
func (s *Shop) SetBroken(broken bool) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.broken = broken
}

func (s *Shop) once(n shop.News) int {
	if s.broken {
		return http.StatusServiceUnavailable
	}
	if key := s.key(n); key == "" || !s.seen[key] {
		s.seen[key] = true
		s.book(s.row(n.Order), n)
	}
	return http.StatusOK
}

func (s *Shop) row(ref string) *shop.Row {
	if s.rows[ref] == nil {
		s.rows[ref] = &shop.Row{}
	}
	return s.rows[ref]
}

func all(traits ...Trait) Trait {
	return func(s *Shop) {
		for _, trait := range traits {
			trait(s)
		}
	}
}

// on replaces the booking of some news. Its own function gets the booking that it replaces.
func on(do func(s *Shop, row *shop.Row, n shop.News, book func()), says ...shop.Says) Trait {
	return func(s *Shop) {
		book := s.book
		s.book = func(row *shop.Row, n shop.News) {
			if among(n, says...) {
				do(s, row, n, func() { book(row, n) })
			} else {
				book(row, n)
			}
		}
	}
}

// gate answers in the handler's place, unless it returns 0.
func gate(answer func(s *Shop, n shop.News) int) Trait {
	return func(s *Shop) {
		handle := s.handle
		s.handle = func(n shop.News) int {
			if status := answer(s, n); status != 0 {
				return status
			}
			return handle(n)
		}
	}
}

// takes books some news as if it said something else.
func takes(as shop.Says, says ...shop.Says) Trait {
	return func(s *Shop) {
		book := s.book
		s.book = func(row *shop.Row, n shop.News) {
			if among(n, says...) {
				n.Says = as
			}
			book(row, n)
		}
	}
}

func ignores(says ...shop.Says) Trait { return takes(shop.Other, says...) }

// lastWins lets some news set the status whenever it comes.
func lastWins(says ...shop.Says) Trait {
	return on(func(_ *Shop, row *shop.Row, n shop.News, book func()) {
		book()
		row.Status, row.Rank = n.Says.Status(), n.Says
	}, says...)
}

// ships hands over on each piece of some news.
func ships(says ...shop.Says) Trait {
	return on(func(_ *Shop, row *shop.Row, _ shop.News, book func()) {
		shipped := row.Shipped
		book()
		row.Shipped = shipped + 1
	}, says...)
}

// keyedBy changes how the duplicates of some news are told. With the key "", none is.
func keyedBy(key func(shop.News) string, says ...shop.Says) Trait {
	return func(s *Shop) {
		usual := s.key
		s.key = func(n shop.News) string {
			if among(n, says...) {
				return key(n)
			}
			return usual(n)
		}
	}
}

func noKey(shop.News) string          { return "" }
func orderAndType(n shop.News) string { return n.Order + n.Type }

func among(n shop.News, says ...shop.Says) bool {
	return len(says) == 0 || slices.Contains(says, n.Says)
}

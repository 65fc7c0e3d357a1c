package shop

import (
	"net/http"
	"sync"
)

// Books keeps a shop's rows in memory. Its one lock stands for a database's transaction.
type Books struct {
	// Flawed hands over on each event that says that the money is the shop's, and keeps no record of events.
	Flawed bool

	mu   sync.Mutex
	seen map[string]bool
	rows map[string]Row
}

// Receive books news, and returns the status of the answer.
func (b *Books) Receive(n News) int {
	b.mu.Lock()
	defer b.mu.Unlock()
	if b.seen == nil {
		b.seen, b.rows = map[string]bool{}, map[string]Row{}
	}
	if b.seen[n.ID] && !b.Flawed {
		return http.StatusOK
	}
	row := b.rows[n.Order]
	shipped := row.Shipped
	if row.Book(n); b.Flawed && (n.Says == Paid || n.Says == Settled || n.Says == Won) {
		row.Shipped = shipped + 1
	}
	b.seen[n.ID], b.rows[n.Order] = true, row
	return http.StatusOK
}

// Show returns the row of an order or a subscription.
func (b *Books) Show(ref string) any {
	b.mu.Lock()
	defer b.mu.Unlock()
	return b.rows[ref]
}

// Links finds the order of news that names only its payment.
type Links struct{ orders sync.Map }

// Resolve fills in the order, and reports whether it is known yet.
func (l *Links) Resolve(n *News) bool {
	switch {
	case n.Payment == "":
	case n.Order != "":
		l.orders.Store(n.Payment, n.Order)
	default:
		order, known := l.orders.Load(n.Payment)
		n.Order, _ = order.(string)
		return known
	}
	return true
}

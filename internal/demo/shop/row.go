package shop

import "time"

// Row is what a shop keeps for an order or a subscription.
type Row struct {
	Status  string `json:"status,omitempty"`
	Shipped int    `json:"shipped,omitempty"`
	Refunds int    `json:"refunds,omitempty"`
	Periods int    `json:"periods,omitempty"`

	// Rank is the news that set the status, and Date its date.
	Rank Says      `json:"-"`
	Date time.Time `json:"-"`

	paid, returned float64
}

// Book enters news that is no duplicate. The row ends the same in whatever order the news comes.
func (r *Row) Book(n News) {
	switch n.Says {
	case Paid, Settled:
		if r.paid = n.Amount; r.Shipped == 0 && r.Rank < Lost {
			r.Shipped = 1
		}
	case RefundedInPart, Refunded:
		r.Refunds, r.returned = r.Refunds+1, r.returned+n.Amount
	case Renewed:
		r.Periods++
	}
	if r.paid > 0 && r.returned >= r.paid {
		n.Says = Refunded
	}
	if r.yieldsTo(n) {
		r.Status, r.Rank, r.Date = n.Says.Status(), n.Says, n.Date
	}
}

// A payment only moves on, while a subscription goes back and forth until it ends.
func (r *Row) yieldsTo(n News) bool {
	if !n.Says.IsOfSubscription() {
		return n.Says > r.Rank
	}
	return n.Says == Ended || r.Rank != Ended && !n.Date.Before(r.Date)
}

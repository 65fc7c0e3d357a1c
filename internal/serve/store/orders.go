package store

import "github.com/hookproof/hookproof/internal/providerapi"

const orders = "SELECT token, reference, status, amount, currency, post_back_url AS postbackurl FROM orders "

// AddOrder records an order that a merchant initiated, which waits for its first event.
func (tx *Tx) AddOrder(provider string, o providerapi.Order) {
	tx.putOrder(provider, o, true)
}

// UpdateOrder records an order as its latest event describes it.
func (tx *Tx) UpdateOrder(provider string, o providerapi.Order) {
	tx.putOrder(provider, o, false)
}

func (tx *Tx) putOrder(provider string, o providerapi.Order, waiting bool) {
	tx.exec("INSERT INTO orders VALUES (NULL, ?, ?, ?, ?, ?, ?, ?, ?) ON CONFLICT (token) DO UPDATE SET status = excluded.status, waiting = 0",
		provider, o.Token, o.Reference, o.Status, o.Amount, o.Currency, o.PostBackURL, waiting)
}

// Order returns the order with this token.
func (s *Store) Order(provider, token string) (providerapi.Order, error) {
	return one[providerapi.Order](s.read, orders+"WHERE provider = ? AND token = ?", provider, token)
}

// OrderByReference returns the newest order with this reference.
func (s *Store) OrderByReference(provider, reference string) (providerapi.Order, error) {
	return one[providerapi.Order](s.read, orders+"WHERE provider = ? AND reference = ? ORDER BY id DESC LIMIT 1", provider, reference)
}

// WaitingOrder returns the newest initiated order that has had no event.
func (s *Store) WaitingOrder(provider string) (providerapi.Order, error) {
	return one[providerapi.Order](s.read, orders+"WHERE provider = ? AND waiting ORDER BY id DESC LIMIT 1", provider)
}

package store

import "errors"

// Order is one order of a provider's account. Its JSON is that of the control API.
type Order struct {
	ID       int64  `json:"id,string"`
	Provider string `json:"provider"`
	// Endpoint is the one endpoint that gets the events of its story, or 0 for every subscriber.
	Endpoint  int64  `json:"endpoint,string,omitzero"`
	Created   Time   `json:"created"`
	Reference string `json:"reference"`
	Amount    string `json:"amount,omitzero"`
	Currency  string `json:"currency,omitzero"`
	// Waiting means that the shop started a checkout, and nothing has happened to it yet.
	Waiting bool   `json:"waiting"`
	Story   string `json:"story,omitzero"`
	// Done steps of the story have happened, and Until have been asked for.
	Done  int `json:"done"`
	Until int `json:"until"`
	// Problem says why the story stopped short of that.
	Problem string `json:"problem,omitzero"`
	// Events counts those that were sent outside the story.
	Events int `json:"-"`
	// Snapshot is the order as the account keeps it. A page of orders leaves it out.
	Snapshot []byte `json:"-"`
}

// PutOrder replaces an order, or adds it if it has no ID, and returns the ID. FindOrder knows it by each of ids.
func (tx *Tx) PutOrder(o Order, ids []string) int64 {
	if o.ID == 0 {
		return tx.exec("INSERT INTO orders VALUES (NULL, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)",
			o.Provider, o.Endpoint, o.Created, o.Reference, o.Amount, o.Currency, o.Waiting, o.Story, o.Done, o.Until, o.Problem, o.Events, tx.json(ids), o.Snapshot)
	}
	tx.exec(`UPDATE orders SET reference = ?, amount = ?, currency = ?, waiting = ?, story = ?, done = ?, until = ?, problem = ?, events = ?, unfiled = ?, snapshot = ?
		WHERE id = ?`, o.Reference, o.Amount, o.Currency, o.Waiting, o.Story, o.Done, o.Until, o.Problem, o.Events, tx.json(ids), o.Snapshot, o.ID)
	return o.ID
}

const (
	orderColumns = "id, provider, endpoint, created, reference, amount, currency, waiting, story, done, until, problem"
	wholeOrders  = "SELECT " + orderColumns + ", events, snapshot FROM "
)

// StopOrder ends the playing of an order's story where it is.
func (tx *Tx) StopOrder(id int64, problem string) {
	tx.exec("UPDATE orders SET until = done, problem = ? WHERE id = ?", problem, id)
}

// Order returns one order.
func (s *Store) Order(id int64) (Order, error) {
	return one[Order](s.read, wholeOrders+"orders WHERE id = ?", id)
}

// FindOrder returns the newest order that has an object with this id. The provider may be "" for any.
func (s *Store) FindOrder(provider, id string) (Order, error) {
	if err := s.fileIDs(); err != nil {
		return Order{}, err
	}
	return one[Order](s.read, wholeOrders+`order_ids CROSS JOIN orders ON id = order_id
		WHERE name = ? AND ? IN (provider, '') ORDER BY order_id DESC LIMIT 1`, id, provider)
}

// fileIDs brings the index of ids up to date, a part in each write so that no delivery waits long.
func (s *Store) fileIDs() error {
	const (
		unfiled = "SELECT id FROM orders INDEXED BY orders_unfiled WHERE unfiled IS NOT NULL "
		part    = "orders.id IN (" + unfiled + "ORDER BY id LIMIT 1000)"
	)
	newest, err := one[int64](s.read, unfiled+"ORDER BY id DESC LIMIT 1")
	for err == nil {
		err = s.Write(func(tx *Tx) {
			tx.exec("INSERT OR IGNORE INTO order_ids SELECT value, orders.id FROM orders, json_each(unfiled) WHERE " + part)
			tx.exec("UPDATE orders SET unfiled = NULL WHERE " + part)
		})
		if err == nil {
			_, err = one[int64](s.read, unfiled+"AND id <= ? LIMIT 1", newest)
		}
	}
	if errors.Is(err, ErrNotFound) {
		return nil
	}
	return err
}

// Orders returns a page of the orders before this ID, or of the newest for 0.
func (s *Store) Orders(before int64, limit int) ([]Order, error) {
	return all[Order](s.read, "SELECT "+orderColumns+" FROM orders WHERE id < ? ORDER BY id DESC LIMIT +?", cursor(before), limit)
}

// RecentOrders returns a provider's newest orders, newest first.
func (s *Store) RecentOrders(provider string, limit int) ([]Order, error) {
	return all[Order](s.read, wholeOrders+"orders WHERE provider = ? ORDER BY id DESC LIMIT +?", provider, limit)
}

// WaitingOrder returns the provider's newest checkout that has had no event.
func (s *Store) WaitingOrder(provider string) (Order, error) {
	return one[Order](s.read, wholeOrders+"orders INDEXED BY orders_waiting WHERE provider = ? AND waiting ORDER BY id DESC LIMIT 1", provider)
}

// Playing is an order with steps to take. It is Busy while an event of its last step awaits its first attempt.
type Playing struct {
	ID   int64
	Busy bool
}

const busy = `EXISTS (SELECT 1 FROM deliveries INDEXED BY deliveries_order CROSS JOIN endpoints e ON e.id = deliveries.endpoint
	WHERE order_id = orders.id AND made = 0 AND due IS NOT NULL AND e.state = 'active')`

// Playing returns the orders that have steps to take, oldest first.
func (s *Store) Playing() ([]Playing, error) {
	return all[Playing](s.read, "SELECT id, "+busy+" AS busy FROM orders INDEXED BY orders_playing WHERE done < until ORDER BY id")
}

// AtRest reports whether an order has no step to take and no first attempt to make.
func (s *Store) AtRest(id int64) (bool, error) {
	return one[bool](s.read, "SELECT NOT EXISTS (SELECT 1 FROM orders WHERE id = ? AND (done < until OR "+busy+"))", id)
}

// OldOrder is an order as version 1 of the store kept it.
type OldOrder struct {
	ID                                                   int64
	Provider, Token, Reference, Status, Amount, Currency string
	PostBackURL                                          string `db:"post_back_url"`
	Waiting                                              bool
}

// OldOrders returns a page of the orders of version 1 that are left, oldest first.
func (s *Store) OldOrders(after int64) ([]OldOrder, error) {
	return all[OldOrder](s.read, "SELECT * FROM old_orders WHERE id > ? ORDER BY id LIMIT 1000", after)
}

// ReplaceOldOrder drops an order of version 1, and gives its deliveries to the order with this ID.
func (tx *Tx) ReplaceOldOrder(old OldOrder, id int64) {
	tx.exec("UPDATE deliveries SET order_id = ? WHERE reference = ? AND +provider = ? AND instr((SELECT payload FROM payloads WHERE delivery = id), ?)",
		id, old.Reference, old.Provider, old.Token)
	tx.exec("DELETE FROM old_orders WHERE id = ?", old.ID)
}

package store

// Call is one request to a provider's API. Its JSON is that of the control API.
type Call struct {
	ID       int64  `json:"id,string"`
	Provider string `json:"provider"`
	Order    int64  `json:"order,string,omitzero" db:"order_id"`
	// At is on the virtual clock.
	At Time `json:"at"`
	// After is the ID of the order's delivery that was having its first attempt, or else of the newest.
	After  int64  `json:"-"`
	Method string `json:"method"`
	URL    string `json:"url"`
	Status int    `json:"status"`
	// Unknown means that the provider's spec has no such route.
	Unknown bool `json:"unknown"`
	// A page of calls leaves the bodies out.
	Request  string `json:"request,omitzero"`
	Response string `json:"response,omitzero"`
}

// AddCall records a call.
func (tx *Tx) AddCall(c Call) {
	tx.exec(`INSERT INTO calls VALUES (NULL, ?1, ?2, ?3, coalesce(
		(SELECT min(id) FROM deliveries INDEXED BY deliveries_order WHERE order_id = nullif(?2, 0) AND made = 0 AND due IS NOT NULL),
		(SELECT max(id) FROM deliveries), 0), ?4, ?5, ?6, ?7, ?8, ?9)`,
		c.Provider, c.Order, c.At, c.Method, c.URL, c.Status, c.Unknown, c.Request, c.Response)
}

// Call returns one call, with its bodies.
func (s *Store) Call(id int64) (Call, error) {
	return one[Call](s.read, "SELECT * FROM calls WHERE id = ?", id)
}

const calls = "SELECT id, provider, order_id, at, after, method, url, status, unknown FROM calls "

// Calls returns a page of the calls before this ID, or of the newest for 0.
func (s *Store) Calls(before int64, limit int) ([]Call, error) {
	return all[Call](s.read, calls+"WHERE id < ? ORDER BY id DESC LIMIT +?", cursor(before), limit)
}

// CallsOf returns the newest calls about an order, newest first.
func (s *Store) CallsOf(order int64, limit int) ([]Call, error) {
	return all[Call](s.read, calls+"WHERE order_id = ? ORDER BY id DESC LIMIT +?", order, limit)
}

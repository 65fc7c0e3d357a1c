package store

import (
	"errors"
	"time"

	"github.com/hookproof/hookproof/simulators"
)

// Canceled is the state of a delivery whose endpoint was deleted first.
const Canceled simulators.State = "canceled"

// Delivery is one event on its way to one endpoint. Its JSON is that of the control API.
type Delivery struct {
	ID        int64            `json:"id,string"`
	Endpoint  int64            `json:"endpoint,string"`
	Provider  string           `json:"provider"`
	URL       string           `json:"url"`
	Type      string           `json:"type"`
	Event     string           `json:"event"`
	Reference string           `json:"reference"`
	Order     int64            `json:"order,string,omitzero" db:"order_id"`
	Live      bool             `json:"live"`
	Created   Time             `json:"created"`
	State     simulators.State `json:"state"`
	// Held means that the delivery is pending and its endpoint is not active.
	Held bool `json:"held"`
	// Due is the time of the next attempt. Only a pending delivery has one.
	Due      Time      `json:"due,omitzero"`
	Attempts []Attempt `json:"attempts"`
	// Payload is JSON, whatever the format on the wire. A page of the log leaves it out.
	Payload string `json:"payload,omitzero"`

	// OrderURL replaces the endpoint's URL, if the event's order has its own. URL is only for show.
	OrderURL  string            `json:"-" db:"order_url"`
	EventDate Time              `json:"-" db:"event_date"`
	Made      int               `json:"-"`
	Reason    simulators.Reason `json:"-"`
}

// Progress returns the delivery as a simulator takes it up.
func (d *Delivery) Progress() *simulators.Delivery {
	event := &simulators.Event{Type: d.Type, ID: d.Event, Reference: d.Reference, Date: d.EventDate.Time, Live: d.Live, Payload: []byte(d.Payload)}
	return &simulators.Delivery{Event: event, State: d.State, Attempts: d.Made, Reason: d.Reason, Due: d.Due.Time}
}

// AddDelivery adds a pending delivery that is due at once, and sets its ID.
func (tx *Tx) AddDelivery(d *Delivery) {
	d.State, d.Due, d.Made, d.Reason, d.Attempts = simulators.Pending, d.Created, 0, "", []Attempt{}
	d.ID = tx.exec("INSERT INTO deliveries VALUES (NULL, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, 0, '', ?, ?)",
		d.Endpoint, d.Provider, d.URL, d.OrderURL, d.Type, d.Event, d.Reference, d.Live, d.EventDate, d.Created, d.State, d.Due, d.Order)
	tx.exec("INSERT INTO payloads VALUES (?, ?)", d.ID, d.Payload)
	tx.touch(d.ID)
}

// AddAttempt records an attempt, and how far it has brought its delivery.
func (tx *Tx) AddAttempt(id int64, progress *simulators.Delivery, a Attempt) {
	var due Time
	if progress.State == simulators.Pending {
		due.Time = progress.Due
	}
	tx.exec("UPDATE deliveries SET state = ?, made = ?, reason = ?, due = ? WHERE id = ?", progress.State, progress.Attempts, progress.Reason, due, id)
	head := *a.Request
	head.Body = ""
	tx.exec("INSERT INTO attempts VALUES (?1, ?2, ?3, ?4, ?5, ?6, ?7, ?8, nullif(?9, (SELECT payload FROM payloads WHERE delivery = ?1)), ?10)",
		id, progress.Attempts, a.At, a.Duration, a.Status, a.Acknowledged, a.Outcome, tx.json(head), a.Request.Body, tx.json(a.Response))
	tx.touch(id)
}

const withPayload = "SELECT deliveries.*, payload FROM deliveries JOIN payloads ON delivery = id "

// Sendable returns a delivery with its payload and without its attempts.
func (s *Store) Sendable(id int64) (Delivery, error) {
	return one[Delivery](s.read, withPayload+"WHERE id = ?", id)
}

// LastDelivery returns the provider's latest delivery of the event with this id, as Sendable does.
func (s *Store) LastDelivery(provider, event string) (Delivery, error) {
	return one[Delivery](s.read, withPayload+"WHERE event = ? AND +provider = ? ORDER BY id DESC LIMIT 1", event, provider)
}

// Upcoming is a place in an endpoint's queue.
type Upcoming struct {
	ID        int64
	Order     int64 `db:"order_id"`
	Reference string
	Type      string
	Due       Time
}

// Queue returns the first pending deliveries of an endpoint, if it is active.
func (s *Store) Queue(endpoint int64, limit int) ([]Upcoming, error) {
	return all[Upcoming](s.read, `SELECT id, order_id, reference, type, due FROM deliveries INDEXED BY deliveries_due
		WHERE endpoint = (SELECT id FROM endpoints WHERE id = ? AND state = 'active') AND due IS NOT NULL ORDER BY due, id LIMIT +?`, endpoint, limit)
}

// AnyDue reports whether an active endpoint has an attempt to be made by then.
func (s *Store) AnyDue(by time.Time) (bool, error) {
	_, err := one[int](s.read, `SELECT 1 FROM endpoints CROSS JOIN deliveries INDEXED BY deliveries_due ON endpoint = endpoints.id
		WHERE endpoints.state = 'active' AND due <= ? LIMIT 1`, Time{by})
	if errors.Is(err, ErrNotFound) {
		return false, nil
	}
	return err == nil, err
}

// Prune keeps the newest deliveries, orders and calls, every delivery that is still pending, and the order of each delivery.
func (tx *Tx) Prune(keep int) {
	tx.exec("DELETE FROM deliveries WHERE id <= (SELECT max(id) FROM deliveries) - ? AND due IS NULL", keep)
	tx.exec(`DELETE FROM sieves WHERE block < ((SELECT max(id) FROM deliveries) - ?1) / ?2
		AND NOT EXISTS (SELECT 1 FROM deliveries WHERE id BETWEEN block * ?2 AND (block + 1) * ?2 - 1)`, keep, blockSize)
	tx.exec(`DELETE FROM orders WHERE id <= (SELECT max(id) FROM orders) - ? AND done >= until
		AND NOT EXISTS (SELECT 1 FROM deliveries WHERE order_id = orders.id)`, keep)
	tx.exec("DELETE FROM calls WHERE id <= (SELECT max(id) FROM calls) - ?", keep)
}

// Clear removes every delivery, order and call. Their ids are not used again.
func (tx *Tx) Clear() {
	tx.touched = nil
	for _, table := range []string{"attempts", "payloads", "deliveries", "sieves", "order_ids", "orders", "calls"} {
		tx.exec("DELETE FROM " + table)
	}
}

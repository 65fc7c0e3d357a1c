package store

import (
	"cmp"
	"context"
	"encoding/json"
	"math"
	"net/netip"

	"github.com/hookproof/hookproof/internal/wire"
)

// Attempt is one request of a delivery. A page of the log leaves out Request and Response.
type Attempt struct {
	Number int `json:"number"`
	// At is on the virtual clock.
	At           Time      `json:"at"`
	Duration     float64   `json:"duration_ms" db:"duration_ms"`
	Status       int       `json:"status,omitzero"`
	Acknowledged bool      `json:"acknowledged"`
	Outcome      string    `json:"outcome"`
	Request      *Request  `json:"request,omitzero" db:"-"`
	Response     *Response `json:"response,omitzero" db:"-"`
}

// Request is what an attempt sent.
type Request struct {
	Method  string      `json:"method"`
	URL     string      `json:"url"`
	From    netip.Addr  `json:"from,omitzero"`
	Headers wire.Header `json:"headers"`
	Body    string      `json:"body"`
	// RedirectedFrom is the attempt's first URL, if the provider followed a redirect.
	RedirectedFrom string `json:"redirected_from,omitzero"`
}

// Response is what came back.
type Response struct {
	Status    int         `json:"status"`
	Headers   wire.Header `json:"headers"`
	Body      string      `json:"body"`
	Truncated bool        `json:"truncated"`
}

// Filter selects a page of the log. Empty fields match everything.
type Filter struct {
	Endpoint, Order                         int64
	Provider, Type, Event, Reference, State string
	// Words must each occur in the type, an id, the payload or an answer's body.
	Words []string
	// Before is the ID of the last delivery on the previous page.
	Before int64
	Limit  int
}

// cursor returns the ID that a page stays below.
func cursor(before int64) int64 { return cmp.Or(before, math.MaxInt64) }

// where returns the filter's condition. Only its narrowest column is searched by index: SQLite has
// no statistics to choose by.
func (f Filter) where() (condition string, args []any) {
	condition, args = "id < ?", []any{cursor(f.Before)}
	unindexed := ""
	for _, term := range []struct {
		column string
		value  any
	}{
		{"event", f.Event}, {"order_id", f.Order}, {"reference", f.Reference}, {"state", f.State},
		{"type", f.Type}, {"endpoint", f.Endpoint}, {"provider", f.Provider},
	} {
		if term.value != "" && term.value != int64(0) {
			condition, args = condition+" AND "+unindexed+term.column+" = ?", append(args, term.value)
			unindexed = "+"
		}
	}
	return condition, args
}

// Deliveries returns a page of the log, newest first.
func (s *Store) Deliveries(ctx context.Context, f Filter) ([]Delivery, error) {
	if len(f.Words) > 0 {
		return s.search(ctx, f)
	}
	condition, args := f.where()
	return s.page(condition, args, f.Limit)
}

func (s *Store) page(condition string, args []any, limit int) ([]Delivery, error) {
	page, err := all[Delivery](s.read, `SELECT *,
		due IS NOT NULL AND NOT EXISTS (SELECT 1 FROM endpoints e WHERE e.id = endpoint AND e.state = 'active') AS held
		FROM deliveries WHERE `+condition+" ORDER BY id DESC LIMIT +?", append(args, limit)...)
	for i := 0; i < len(page) && err == nil; i++ {
		d := &page[i]
		if d.Attempts = []Attempt{}; d.Made > 0 {
			// An attempt made since the first query would not match the delivery's state.
			d.Attempts, err = all[Attempt](s.read, `SELECT number, at, duration_ms, status, acknowledged, outcome
				FROM attempts WHERE delivery = ? AND number <= ? ORDER BY number`, d.ID, d.Made)
		}
	}
	return page, err
}

// Delivery returns one delivery, with its payload and the request and the response of each attempt.
func (s *Store) Delivery(id int64) (Delivery, error) {
	page, err := s.page("id = ?", []any{id}, 1)
	if err != nil || len(page) == 0 {
		return Delivery{}, cmp.Or(err, ErrNotFound)
	}
	d := page[0]
	if d.Payload, err = one[string](s.read, "SELECT payload FROM payloads WHERE delivery = ?", id); err != nil || d.Made == 0 {
		return d, err
	}
	exchanges, err := all[struct{ Request, Body, Response string }](s.read, `SELECT request, coalesce(request_body, payload) AS body, response
		FROM attempts JOIN payloads USING (delivery) WHERE delivery = ? ORDER BY number LIMIT +?`, id, len(d.Attempts))
	for i, x := range exchanges {
		a := &d.Attempts[i]
		a.Request = &Request{}
		err = cmp.Or(err, json.Unmarshal([]byte(x.Request), a.Request), json.Unmarshal([]byte(x.Response), &a.Response))
		a.Request.Body = x.Body
	}
	return d, err
}

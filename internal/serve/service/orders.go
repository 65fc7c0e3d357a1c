package service

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"sync"

	"github.com/hookproof/hookproof/internal/account"
	"github.com/hookproof/hookproof/internal/serve/store"
	"github.com/hookproof/hookproof/simulators"
	"github.com/hookproof/hookproof/specs"
)

// timelineLength is the number of an order's deliveries, and of its calls, that its timeline shows.
const timelineLength = 200

// Orders are the providers' accounts.
type Orders struct {
	*core
	endpoints *Endpoints

	// changing is held from loading an order to storing it again. The endpoints' lock comes first.
	changing sync.Mutex
	// asked fires when an order has been given steps to take.
	asked signal
}

// Order is an order as the control API shows it.
type Order struct {
	store.Order
	// Checkout is the path of the page at which it can be paid.
	Checkout string   `json:"checkout,omitzero"`
	Timeline []Moment `json:"timeline,omitzero"`
}

// Moment is a delivery or a call.
type Moment struct {
	Delivery *store.Delivery `json:"delivery,omitzero"`
	Call     *store.Call     `json:"call,omitzero"`
}

// Page returns the orders before this ID, newest first.
func (s *Orders) Page(before int64, limit int) ([]store.Order, error) {
	return s.store.Orders(before, limit)
}

// Get returns an order with its timeline.
func (s *Orders) Get(ctx context.Context, id string) (Order, error) {
	row, err := s.find(id)
	if err != nil {
		return Order{}, err
	}
	order := Order{Order: row}
	if row.Waiting {
		s.endpoints.mu.RLock()
		_, o, err := s.open(row)
		s.endpoints.mu.RUnlock()
		if err == nil {
			order.Checkout = checkoutPath(o.ID())
		}
	}
	deliveries, err := s.store.Deliveries(ctx, store.Filter{Order: row.ID, Limit: timelineLength})
	calls, callsErr := s.store.CallsOf(row.ID, timelineLength)
	order.Timeline = interleave(deliveries, calls)
	return order, cmp.Or(err, callsErr)
}

// interleave takes two lists that start with the newest, and returns one that starts with the oldest.
func interleave(deliveries []store.Delivery, calls []store.Call) []Moment {
	moments := make([]Moment, 0, len(deliveries)+len(calls))
	for len(deliveries)+len(calls) > 0 {
		if len(calls) == 0 || (len(deliveries) > 0 && deliveries[0].ID > calls[0].After) {
			moments, deliveries = append(moments, Moment{Delivery: &deliveries[0]}), deliveries[1:]
		} else {
			moments, calls = append(moments, Moment{Call: &calls[0]}), calls[1:]
		}
	}
	slices.Reverse(moments)
	return moments
}

// find returns the order with this ID, or else the newest that has an object with it.
func (s *Orders) find(id string) (store.Order, error) {
	row, err := lookUp("order", "orders", id, s.store.Order)
	if errors.Is(err, ErrNotFound) {
		if other, otherErr := s.store.FindOrder("", id); !errors.Is(otherErr, ErrNotFound) {
			return other, otherErr
		}
	}
	return row, err
}

// simulator returns the one whose options shape a provider's objects: that of the endpoint with
// this ID, or else of the newest.
func (s *Orders) simulator(p *specs.Provider, id int64) *simulators.Simulator {
	sim := &simulators.Simulator{Provider: p}
	for _, e := range s.endpoints.of(p.Name) {
		if sim = e.simulator; e.id == id {
			break
		}
	}
	return sim
}

// open loads a stored order into a view of its provider's account.
func (s *Orders) open(row store.Order) (*view, *account.Order, error) {
	p, err := s.providers.find(row.Provider)
	if err != nil {
		return nil, nil, err
	}
	v := s.view(s.simulator(p, row.Endpoint))
	o, err := v.load(row)
	return v, o, err
}

// recipients narrows the subscribers for an order that has a URL of its own. It gets each event
// once: from the newest endpoint at that URL, or else from the newest.
func (s *Orders) recipients(ownURL string, subscribers []*endpoint) ([]*endpoint, error) {
	if ownURL == "" || len(subscribers) == 0 {
		return subscribers, nil
	}
	sender := subscribers[0]
	for _, e := range subscribers {
		if e.settings.URL == ownURL || sender.settings.URL != ownURL {
			sender = e
		}
	}
	if err := s.options.guard(ownURL, sender); err != nil {
		return nil, invalid(err)
	}
	return []*endpoint{sender}, nil
}

func (s *Orders) follow(ctx context.Context, id int64, wait bool) (Order, error) {
	if wait {
		if err := s.await(ctx, func() (bool, error) { return s.store.AtRest(id) }); err != nil {
			return Order{}, err
		}
	}
	return s.Get(ctx, formatID(id))
}

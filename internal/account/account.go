// Package account keeps what a provider keeps: the objects of each order, and the events that were
// sent about them. A webhook is a snapshot of those objects and the provider's API shows their
// present state, so the two cannot disagree. The package makes events, and sends nothing.
package account

import (
	"cmp"
	"errors"
	"slices"
	"sync"

	"github.com/hookproof/hookproof/simulators"
	"github.com/hookproof/hookproof/specs"
)

// ErrCannot is wrapped, with the reason, for what the spec or the shop's own checkout rules out.
var ErrCannot = errors.New("this cannot be sent")

// Account is one merchant's account. It is safe for concurrent use once its fields are set.
type Account struct {
	// Secrets returns the webhook secrets, oldest first. By default they are the simulator's.
	Secrets func() (test, live []string)
	// CheckoutURL returns the page at which an order that the API made can be paid.
	CheckoutURL func(orderID string) string
	// OnChange is called when the API has made or changed an order. Its error refuses the call.
	OnChange func(*Order) error

	// An account whose orders are stored elsewhere loads them through these. Missing returns the
	// snapshot of the newest order that has one of the Keys, and Recent some snapshots, oldest first.
	Missing      func(key string) []byte
	MissingEvent func(id string) *simulators.Event
	Recent       func() [][]byte

	sim *simulators.Simulator
	// api is the provider whose objects and routes are served.
	api *specs.Provider
	// writing lets one API call change the account at a time.
	writing sync.Mutex
	log     callLog

	mu     sync.RWMutex
	opened int
	orders map[*Order]int // each with its place in the sequence
	// holders lists the orders that have a key, the one that changed last at the end.
	holders map[string][]*Order
	events  map[string]sent
}

// sent is a genuine event. It has no order if it was made by hand.
type sent struct {
	*simulators.Event
	order *Order
}

// New returns an empty account with the simulator's provider and secrets.
func New(sim *simulators.Simulator) *Account {
	return &Account{
		Secrets: func() (test, live []string) { return []string{sim.Secret}, []string{sim.LiveSecret} },
		sim:     sim, api: served(sim.Provider),
		orders: map[*Order]int{}, holders: map[string][]*Order{}, events: map[string]sent{},
	}
}

// isLive reports whether the account has only a live secret.
func (a *Account) isLive() bool { return a.sim.Secret == "" && a.sim.LiveSecret != "" }

// Mark returns a moment in the account's life, for Adopt.
func (a *Account) Mark() int {
	a.mu.RLock()
	defer a.mu.RUnlock()
	return a.opened
}

// Order returns the order with this key, which is most often the id of one of its objects, or nil.
func (a *Account) Order(key string) *Order {
	a.mu.RLock()
	holders := a.holders[key]
	found := cmp.Or(append(slices.Clone(holders[max(0, len(holders)-1):]), a.events[key].order)...)
	a.mu.RUnlock()
	if found == nil && key != "" && a.Missing != nil {
		if snapshot := a.Missing(key); snapshot != nil {
			found, _ = a.Restore(snapshot) // What cannot be read is not found.
		}
	}
	return found
}

// Waiting lists the checkouts that the shop has made and nobody has paid, newest first.
func (a *Account) Waiting() []*Order {
	return slices.DeleteFunc(a.newest(0), func(o *Order) bool { return !o.Waiting() })
}

// newest lists the orders that were opened after a mark, newest first.
func (a *Account) newest(mark int) []*Order {
	a.mu.RLock()
	defer a.mu.RUnlock()
	var orders []*Order
	for o, place := range a.orders {
		if place > mark {
			orders = append(orders, o)
		}
	}
	slices.SortFunc(orders, func(x, y *Order) int { return a.orders[y] - a.orders[x] })
	return orders
}

// Publish makes an event that was made by hand a genuine one, which the API then serves.
func (a *Account) Publish(e *simulators.Event) { a.keep(nil, nil, []*simulators.Event{e}) }

// Event returns a genuine event by its id, or nil.
func (a *Account) Event(id string) *simulators.Event {
	if a.MissingEvent != nil {
		return a.MissingEvent(id)
	}
	a.mu.RLock()
	defer a.mu.RUnlock()
	return a.events[id].Event
}

// keep files an order under its keys, and its events under their ids.
func (a *Account) keep(o *Order, keys []string, events []*simulators.Event) {
	a.mu.Lock()
	defer a.mu.Unlock()
	if o != nil && a.orders[o] == 0 {
		a.opened++
		a.orders[o] = a.opened
	}
	for _, key := range keys {
		if holders := a.holders[key]; len(holders) == 0 || holders[len(holders)-1] != o {
			a.holders[key] = append(without(holders, o), o)
		}
	}
	for _, e := range events {
		// The caller may go on to change its own copy.
		kept := *e
		a.events[e.ID] = sent{&kept, o}
	}
}

func (a *Account) forget(o *Order, keys, eventIDs []string) {
	a.mu.Lock()
	defer a.mu.Unlock()
	delete(a.orders, o)
	for _, key := range keys {
		if a.holders[key] = without(a.holders[key], o); len(a.holders[key]) == 0 {
			delete(a.holders, key)
		}
	}
	for _, id := range eventIDs {
		if a.events[id].order == o {
			delete(a.events, id)
		}
	}
}

func without(orders []*Order, o *Order) []*Order {
	return slices.DeleteFunc(orders, func(other *Order) bool { return other == o })
}

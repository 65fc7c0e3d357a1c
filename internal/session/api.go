package session

import (
	"context"
	"errors"
	"sync"
	"sync/atomic"

	"github.com/hookproof/hookproof/internal/providerapi"
	"github.com/hookproof/hookproof/simulators"
)

// API is the provider's state during a run, as its own API shows it.
type API struct {
	sim     *simulators.Simulator
	served  bool
	fetched atomic.Bool
	events  sync.Map // by id
	orders  sync.Map // by token
	// down holds the ids for which the API is down. Other checks run at the same time and need it up.
	down sync.Map
}

// Serve returns the provider's state, for a caller that serves the provider's API during the run.
func (a *API) Serve() providerapi.Backend {
	a.served = true
	return backend{a}
}

// IsServed reports whether the receiver can reach the API.
func (a *API) IsServed() bool { return a.served }

// WasAsked reports whether the receiver has asked the API for an event.
func (a *API) WasAsked() bool { return a.fetched.Load() }

// Fail has the API answer 503 for the event with this id.
func (a *API) Fail(id string) (mend func()) {
	a.down.Store(id, true)
	return func() { a.down.Delete(id) }
}

// Publish puts a genuine event in the API.
func (a *API) Publish(e *simulators.Event) {
	if !a.served {
		return
	}
	published := *e
	a.events.Store(e.ID, &published)
	if order := providerapi.OrderOf(e); order.Token != "" {
		a.orders.Store(order.Token, order)
	}
}

type backend struct{ *API }

func (a backend) Secrets(context.Context) (test, live []string, err error) {
	return []string{a.sim.Secret}, []string{a.sim.LiveSecret}, nil
}

func (a backend) Event(_ context.Context, id string) (*simulators.Event, error) {
	a.fetched.Store(true)
	if _, down := a.down.Load(id); down {
		return nil, errors.New("the API is down")
	}
	if e, ok := a.events.Load(id); ok {
		return e.(*simulators.Event), nil
	}
	return nil, providerapi.ErrNotFound
}

func (a backend) CreateOrder(_ context.Context, order providerapi.Order) error {
	a.orders.Store(order.Token, order)
	return nil
}

func (a backend) Order(_ context.Context, token string) (providerapi.Order, error) {
	if order, ok := a.orders.Load(token); ok {
		return order.(providerapi.Order), nil
	}
	return providerapi.Order{}, providerapi.ErrNotFound
}

package session

import (
	"context"
	"errors"
	"sync"
	"sync/atomic"
	"time"

	"github.com/hookproof/hookproof/internal/providerapi"
	"github.com/hookproof/hookproof/internal/wire"
	"github.com/hookproof/hookproof/simulators"
)

// api is the provider's state during a run, as its own API shows it.
type api struct {
	sim     *simulators.Simulator
	served  bool
	fetched atomic.Bool
	events  sync.Map // by id
	orders  sync.Map // by token
	// down holds the ids for which the API is down. Other checks run at the same time and need it up.
	down sync.Map
}

// API returns the provider's state, for a caller that serves the provider's API during the run.
func (s *Session) API() providerapi.Backend {
	s.api.sim, s.api.served = s.sim, true
	return &s.api
}

func (a *api) publish(e *simulators.Event) {
	if !a.served {
		return
	}
	published := *e
	a.events.Store(e.ID, &published)
	if order := providerapi.OrderOf(e); order.Token != "" {
		a.orders.Store(order.Token, order)
	}
}

func (a *api) Secrets(context.Context) (test, live []string, err error) {
	return []string{a.sim.Secret}, []string{a.sim.LiveSecret}, nil
}

func (a *api) Event(_ context.Context, id string) (*simulators.Event, error) {
	a.fetched.Store(true)
	if _, down := a.down.Load(id); down {
		return nil, errors.New("the API is down")
	}
	if e, ok := a.events.Load(id); ok {
		return e.(*simulators.Event), nil
	}
	return nil, providerapi.ErrNotFound
}

func (a *api) CreateOrder(_ context.Context, order providerapi.Order) error {
	a.orders.Store(order.Token, order)
	return nil
}

func (a *api) Order(_ context.Context, token string) (providerapi.Order, error) {
	if order, ok := a.orders.Load(token); ok {
		return order.(providerapi.Order), nil
	}
	return providerapi.Order{}, providerapi.ErrNotFound
}

// NeedAPI ends the trial unless the provider's API is served.
func (t *Trial) NeedAPI() error {
	if !t.api.served {
		return skip("The provider's API was not served: if the receiver fetches events back, add --api-listen.")
	}
	return nil
}

// NeedFetching ends the trial unless the receiver has asked the API for an event.
func (t *Trial) NeedFetching() error {
	if !t.api.fetched.Load() {
		return skip("The receiver fetched no event: if it should, point it at the address of --api-listen.")
	}
	return nil
}

// DeliverWhileAPIDown sends the drafted events while the API answers 503 for them.
func (t *Trial) DeliverWhileAPIDown() error {
	return t.deliverDrafts(" while the API was down", func(s *sample) error {
		t.api.down.Store(s.event.ID, true)
		defer t.api.down.Delete(s.event.ID)
		if err := t.deliver(s, nil); err != nil || !s.watched || t.refusal(s) != nil {
			return err
		}
		return t.barrier() // A queue fetches later, and has to meet the outage too.
	})
}

// NotLost passes if each event was refused, so that it will be retried, or took effect.
func (t *Trial) NotLost() error {
	return t.eachSample(func(s *sample) error {
		switch {
		case t.refusal(s) != nil:
			return nil
		case s.watched:
			return t.tookEffect(s)
		}
		// A receiver that also checks signatures may have acted without the API.
		forgeries, err := wrongKey(t.Trial(t.ctx, "control"))
		if err != nil {
			return err
		}
		forgeries[0].prepare = func(s *sample) error {
			t.api.publish(s.event)
			return nil
		}
		unsigned, err := t.sendForged(s.draft, forgeries[0])
		if err == nil && !t.looksAccepted(unsigned) {
			return errNoProbe
		}
		return merge([]error{err, fail(s.x, "%s got %s, so it will not be retried, although it could not be confirmed.", s.what, s.x.Outcome())})
	})
}

// underRealID puts another order's event in the API under the forgery's id. A receiver that acts
// on what it fetched then leaves the forgery's own order alone.
func underRealID(t *Trial) ([]forgery, error) {
	if err := t.NeedAPI(); err != nil {
		return nil, err
	}
	return t.ifSigned(forgery{
		how: "under the id and signature of another order's real event",
		prepare: func(s *sample) error {
			other, err := t.open(s.draft, false)
			if err != nil {
				return err
			}
			// With a pinned reference the two would not differ otherwise.
			other.event.Payload = altered(other.event.Payload, s.typ.Fields.Text)
			t.api.publish(other.event)
			s.order.Assign(s.typ, simulators.Assignment{Path: "id", Value: other.event.ID})
			s.event, err = t.sim.NewEvent(s.typ, s.order, s.event.Date)
			return err
		},
		build: func(e *simulators.Event) *wire.Request {
			published, _ := t.api.events.Load(e.ID)
			return t.underSignatureOf(e, published.(*simulators.Event).Payload, time.Now())
		},
	})
}

func whileAPIDown(t *Trial) ([]forgery, error) {
	forgeries, err := wrongKey(t)
	for i := range forgeries {
		forgeries[i].how += ", while the API was down"
		forgeries[i].prepare = func(s *sample) error {
			t.api.down.Store(s.event.ID, true)
			return nil
		}
	}
	return forgeries, err
}

package service

import (
	"cmp"
	"context"
	"encoding/json"
	"slices"
	"time"

	"github.com/hookproof/hookproof/internal/serve/store"
	"github.com/hookproof/hookproof/simulators"
	"github.com/hookproof/hookproof/specs"
)

// Trigger asks for an event.
type Trigger struct {
	Provider string `json:"provider"`
	Type     string `json:"type"`
	// Endpoint narrows the subscribers to one.
	Endpoint string `json:"endpoint"`
	Mode     Mode   `json:"mode"`
	// Set is an object of paths and values for the payload.
	Set json.RawMessage `json:"set"`
	// Duplicates is the number of further times that the same event is delivered.
	Duplicates int `json:"duplicates"`
	// Preceded sends the events that lead up to this one first.
	Preceded bool `json:"preceded"`
	// Wait holds the answer back until each delivery has had an attempt.
	Wait bool `json:"wait"`
}

// Event is an accepted event, with its deliveries and those of the events that precede it.
type Event struct {
	ID         string           `json:"id"`
	Provider   string           `json:"provider"`
	Type       string           `json:"type"`
	Reference  string           `json:"reference"`
	Deliveries []store.Delivery `json:"deliveries"`
}

// Send builds an event for the endpoints that subscribe to it. Once it returns, the event is stored.
func (s *Deliveries) Send(ctx context.Context, t Trigger) (Event, error) {
	deliveries, toValidate, err := s.enqueue(t)
	for _, e := range toValidate {
		d, failure := s.endpoints.validate(ctx, e)
		deliveries, err = append(deliveries, d), cmp.Or(err, failure)
	}
	for i := 0; i < len(deliveries) && err == nil; i++ {
		deliveries[i], err = s.follow(ctx, deliveries[i], t.Wait)
	}
	if err != nil {
		return Event{}, err
	}
	last := deliveries[len(deliveries)-1]
	return Event{last.Event, last.Provider, last.Type, last.Reference, deliveries}, nil
}

// enqueue stores the deliveries of a trigger. For a handshake it returns the endpoints instead.
func (s *Deliveries) enqueue(t Trigger) (deliveries []store.Delivery, toValidate []*endpoint, err error) {
	s.endpoints.mu.RLock()
	defer s.endpoints.mu.RUnlock()
	typ, subscribers, err := s.subscribers(t)
	if err != nil {
		return nil, nil, err
	}
	provider := subscribers[0].simulator.Provider
	if typ == provider.HandshakeEvent() {
		return nil, subscribers, nil
	}
	b := &batch{Trigger: t, orders: s.orders, set: simulators.AssignmentsOf(t.Set)}
	for _, assignment := range b.set {
		if err := assignment.Check(provider, typ); err != nil {
			return nil, nil, invalid(err)
		}
	}
	subscribers = inMode(subscribers, t.Mode)
	if b.mayContinue(provider, typ) {
		s.orders.changing.Lock()
		defer s.orders.changing.Unlock()
		err = b.find(typ, subscribers)
	}
	if err == nil {
		subscribers, err = s.orders.recipients(b.ownURL, subscribers)
	}
	if err != nil {
		return nil, nil, err
	}
	for _, e := range subscribers {
		if err := b.add(e, typ.Name); err != nil {
			return nil, nil, invalid(err)
		}
	}
	entries := b.entries()
	err = s.store.Write(func(tx *store.Tx) {
		for _, e := range entries {
			e.put(tx)
		}
	})
	for _, e := range entries {
		deliveries = append(deliveries, e.deliveries...)
	}
	slices.SortStableFunc(deliveries, func(a, b store.Delivery) int { return cmp.Compare(a.Endpoint, b.Endpoint) })
	s.endpoints.wake(provider.Name)
	return deliveries, nil, err
}

// inMode returns the endpoints that have the secret of a mode. If none has, it returns all, so that
// building the event says so.
func inMode(endpoints []*endpoint, mode Mode) []*endpoint {
	if able := slices.DeleteFunc(slices.Clone(endpoints), func(e *endpoint) bool { return e.checkMode(mode) != nil }); len(able) > 0 {
		return able
	}
	return endpoints
}

// subscribers returns the endpoints that get a trigger's event, and its type as the first one has it.
func (s *Deliveries) subscribers(t Trigger) (typ *specs.Event, subscribers []*endpoint, err error) {
	provider, candidates, err := s.endpoints.candidates(t.Provider, t.Endpoint)
	if err != nil {
		return nil, nil, err
	}
	// An endpoint's own spec may have types that the built-in one of that name lacks.
	name := cmp.Or(t.Type, provider.MainEvent)
	_, unknown := provider.Event(name)
	for _, e := range candidates {
		p := e.simulator.Provider
		if own, err := p.Event(name); err == nil && (e.subscribes(own.Name) || own == p.HandshakeEvent()) {
			typ, subscribers = cmp.Or(typ, own), append(subscribers, e)
		}
	}
	switch {
	case len(subscribers) > 0:
		return typ, subscribers, nil
	case unknown != nil:
		return nil, nil, invalid(unknown)
	default:
		return nil, nil, noSubscriber(provider, t.Endpoint, name)
	}
}

func noSubscriber(p *specs.Provider, endpoint, what string) error {
	if endpoint != "" {
		return Refuse(ErrConflict, "endpoint %s does not subscribe to %s's %s", endpoint, p.Title, what)
	}
	return Refuse(ErrConflict, "no %s endpoint subscribes to %s: add one with POST /control/v1/endpoints", p.Title, what)
}

func (e *endpoint) subscribes(typ string) bool { return slices.Contains(e.settings.Events, typ) }

func (s *core) delivery(e *endpoint, event *simulators.Event, orderURL string, now time.Time) store.Delivery {
	return store.Delivery{
		Endpoint: e.id, Provider: e.settings.Provider, URL: s.Redact(cmp.Or(orderURL, e.settings.URL)), OrderURL: orderURL,
		Type: event.Type, Event: event.ID, Reference: event.Reference, Live: event.Live, Payload: string(event.Payload),
		EventDate: store.Time{Time: event.Date}, Created: store.Time{Time: now},
	}
}

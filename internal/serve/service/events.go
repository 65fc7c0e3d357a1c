package service

import (
	"cmp"
	"context"
	"encoding/json"
	"fmt"
	"slices"
	"time"

	"github.com/hookproof/hookproof/internal/providerapi"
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
func (s *Service) Send(ctx context.Context, t Trigger) (Event, error) {
	deliveries, toValidate, err := s.enqueue(t)
	for _, e := range toValidate {
		d, failure := s.validate(ctx, e)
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
func (s *Service) enqueue(t Trigger) (deliveries []store.Delivery, toValidate []*endpoint, err error) {
	s.mu.RLock()
	defer s.mu.RUnlock()
	typ, subscribers, err := s.subscribers(t)
	if err != nil {
		return nil, nil, err
	}
	provider := subscribers[0].simulator.Provider
	if typ == provider.HandshakeEvent() {
		return nil, subscribers, nil
	}
	// A receiver compares dates with its own clock, so those in a payload are real.
	b := &batch{Trigger: t, set: simulators.AssignmentsOf(t.Set), order: simulators.NewOrder(typ, time.Now()), built: map[string]*simulators.Event{}}
	for _, assignment := range b.set {
		if err := assignment.Check(provider, typ); err != nil {
			return nil, nil, invalid(err)
		}
	}
	// If no subscriber has the secret of this mode, building the event says so.
	if able := slices.DeleteFunc(slices.Clone(subscribers), func(e *endpoint) bool { return e.checkMode(t.Mode) != nil }); len(able) > 0 {
		subscribers = able
	}
	if subscribers, err = s.routeOrder(b, typ, subscribers); err != nil {
		return nil, nil, err
	}
	for _, e := range subscribers {
		events, err := b.build(e, typ.Name)
		if err != nil {
			return nil, nil, invalid(err)
		}
		for _, event := range events {
			deliveries = append(deliveries, s.delivery(e, event, b.orderURL, s.clock.now()))
		}
	}
	var order providerapi.Order
	if len(provider.Operations) > 0 {
		order = providerapi.OrderOf(deliveries[len(deliveries)-1].Progress().Event)
	}
	err = s.store.Write(func(tx *store.Tx) {
		for i := range deliveries {
			tx.AddDelivery(&deliveries[i])
		}
		if order.Token != "" {
			tx.UpdateOrder(provider.Name, order)
		}
	})
	for _, e := range subscribers {
		e.queued.fire()
	}
	return deliveries, nil, err
}

// subscribers returns the endpoints that get a trigger's event, and its type as the first one has it.
func (s *Service) subscribers(t Trigger) (typ *specs.Event, subscribers []*endpoint, err error) {
	provider, err := s.provider(t.Provider)
	if err != nil {
		return nil, nil, err
	}
	candidates := s.endpoints
	if t.Endpoint != "" {
		e, err := s.usable(t.Endpoint)
		if err != nil {
			return nil, nil, err
		}
		candidates = []*endpoint{e}
	}
	// An endpoint's own spec may have types that the built-in one of that name lacks.
	name := cmp.Or(t.Type, provider.MainEvent)
	_, unknown := provider.Event(name)
	for _, e := range candidates {
		if e.simulator == nil || e.settings.Provider != provider.Name {
			continue
		}
		p := e.simulator.Provider
		if own, err := p.Event(name); err == nil && (e.subscribes(own) || own == p.HandshakeEvent()) {
			typ, subscribers = cmp.Or(typ, own), append(subscribers, e)
		}
	}
	switch {
	case len(subscribers) > 0:
		return typ, subscribers, nil
	case unknown != nil:
		return nil, nil, invalid(unknown)
	case t.Endpoint != "":
		return nil, nil, Refuse(ErrConflict, "endpoint %s does not subscribe to %s's %s", t.Endpoint, provider.Title, name)
	default:
		return nil, nil, Refuse(ErrConflict, "no %s endpoint subscribes to %s: add one with POST /control/v1/endpoints", provider.Title, name)
	}
}

func (e *endpoint) subscribes(typ *specs.Event) bool {
	return slices.Contains(e.settings.Events, typ.Name)
}

// batch builds the events of one trigger, which are all about one order.
type batch struct {
	Trigger
	set      []simulators.Assignment
	order    *simulators.Order
	orderURL string
	// built holds each event by all that shapes it. Endpoints that are alike get the same event, and
	// others their own, so an id never stands for two payloads when a receiver fetches it back.
	built map[string]*simulators.Event
}

func (b *batch) build(e *endpoint, name string) (events []*simulators.Event, err error) {
	sim := e.simulator
	typ, err := sim.Provider.Event(name)
	mode := cmp.Or(b.Mode, e.settings.Mode)
	if err = cmp.Or(err, e.checkMode(mode)); err != nil {
		return nil, err
	}
	chain := []*specs.Event{typ}
	if b.Preceded {
		chain = append(slices.DeleteFunc(sim.Provider.Before(typ), func(t *specs.Event) bool { return !e.subscribes(t) }), typ)
	}
	for _, step := range chain {
		shape := fmt.Sprintln(step.Name, mode == Live, sim.Provider.Argument(), sim.Provider.Settings, e.set)
		if b.built[shape] == nil {
			order := *b.order
			order.Assign(typ, slices.DeleteFunc(slices.Concat(e.set, b.set), func(a simulators.Assignment) bool { return step != typ && a.SetsID(typ) })...)
			if b.built[shape], err = sim.NewEvent(step, &order, time.Now()); err != nil {
				return nil, err
			}
			if b.Mode != "" || mode == Live {
				sim.SetMode(b.built[shape], mode == Live)
			}
		}
		events = append(events, b.built[shape])
	}
	return append(events, slices.Repeat(events[len(events)-1:], b.Duplicates)...), nil
}

func (s *Service) delivery(e *endpoint, event *simulators.Event, orderURL string, now time.Time) store.Delivery {
	return store.Delivery{
		Endpoint: e.id, Provider: e.settings.Provider, URL: s.Redact(cmp.Or(orderURL, e.settings.URL)), OrderURL: orderURL,
		Type: event.Type, Event: event.ID, Reference: event.Reference, Live: event.Live, Payload: string(event.Payload),
		EventDate: store.Time{Time: event.Date}, Created: store.Time{Time: now},
	}
}

package service

import (
	"context"
	"errors"

	"github.com/hookproof/hookproof/internal/serve/store"
	"github.com/hookproof/hookproof/simulators"
)

const maxWords = 10

// Deliveries are the events on their way to endpoints, and the log of those that have arrived.
type Deliveries struct {
	*core
	endpoints *Endpoints
	orders    *Orders
}

// Page returns a page of the log, newest first.
func (s *Deliveries) Page(ctx context.Context, filter store.Filter) ([]store.Delivery, error) {
	if len(filter.Words) > maxWords {
		return nil, Refuse(ErrInvalid, "a search takes %d words at most: keep the rarest ones", maxWords)
	}
	if filter.Provider != "" {
		provider, err := s.providers.find(filter.Provider)
		if err != nil {
			return nil, err
		}
		if filter.Provider = provider.Name; filter.Type != "" {
			if typ, err := provider.Event(filter.Type); err == nil {
				filter.Type = typ.Name
			}
		}
	}
	return s.store.Deliveries(ctx, filter)
}

// Get returns a delivery with the request and the response of each attempt.
func (s *Deliveries) Get(id string) (store.Delivery, error) {
	d, err := lookUp("delivery", "deliveries", id, s.store.Delivery)
	d.Payload = s.Redact(d.Payload)
	return d, err
}

// Resend delivers an event again, as a new delivery with retries of its own.
func (s *Deliveries) Resend(ctx context.Context, id string, again Resending) (store.Delivery, error) {
	d, err := lookUp("delivery", "deliveries", id, s.store.Sendable)
	if err != nil {
		return d, err
	}
	toValidate, err := s.requeue(&d, again)
	if toValidate != nil {
		d, err = s.endpoints.validate(ctx, toValidate)
	}
	if err != nil {
		return d, err
	}
	return s.follow(ctx, d, again.Wait)
}

// requeue stores a copy of d. For a handshake it returns the endpoint instead.
func (s *Deliveries) requeue(d *store.Delivery, again Resending) (toValidate *endpoint, err error) {
	s.endpoints.mu.RLock()
	defer s.endpoints.mu.RUnlock()
	e, err := s.endpoints.usable(formatID(d.Endpoint))
	if errors.Is(err, ErrNotFound) {
		return nil, Refuse(ErrConflict, "the endpoint of delivery %d was deleted: send a new event", d.ID)
	} else if err != nil {
		return nil, err
	}
	if handshake := e.simulator.Provider.Handshake; handshake != nil && d.Type == handshake.Event {
		if again.Payload != nil {
			return nil, Refuse(ErrConflict, "a handshake is made afresh each time, so its payload cannot be edited")
		}
		return e, nil
	}
	event := d.Progress().Event
	if err := again.edit(e, event); err != nil {
		return nil, invalid(err)
	}
	order := d.Order
	*d = s.delivery(e, event, d.OrderURL, s.clock.now())
	d.Order = order
	defer e.queued.fire()
	return nil, s.store.Write(func(tx *store.Tx) { tx.AddDelivery(d) })
}

// follow returns the present state of a new delivery. With wait, that is after its first attempt,
// unless it is held, and includes the exchange.
func (s *Deliveries) follow(ctx context.Context, d store.Delivery, wait bool) (store.Delivery, error) {
	if !wait && d.State == simulators.Pending {
		active, err := s.endpoints.isActive(d.Endpoint)
		d.Held, d.Payload = !active, ""
		return d, err
	}
	err := s.await(ctx, func() (bool, error) {
		present, err := s.store.Delivery(d.ID)
		if errors.Is(err, store.ErrNotFound) {
			return true, nil // A reset or the retention limit was quicker.
		}
		d = present
		return d.Made > 0 || d.Held || d.State != simulators.Pending, err
	})
	d.Payload = s.Redact(d.Payload)
	return d, err
}

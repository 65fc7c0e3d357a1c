package service

import (
	"context"
	"errors"
	"strconv"

	"github.com/hookproof/hookproof/internal/serve/store"
	"github.com/hookproof/hookproof/simulators"
)

const maxWords = 10

// Deliveries returns a page of the log, newest first.
func (s *Service) Deliveries(ctx context.Context, filter store.Filter) ([]store.Delivery, error) {
	if len(filter.Words) > maxWords {
		return nil, Refuse(ErrInvalid, "a search takes %d words at most: keep the rarest ones", maxWords)
	}
	if filter.Provider != "" {
		provider, err := s.provider(filter.Provider)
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

// Delivery returns a delivery with the request and the response of each attempt.
func (s *Service) Delivery(id string) (store.Delivery, error) {
	d, err := lookUp(id, s.store.Delivery)
	d.Payload = s.Redact(d.Payload)
	return d, err
}

func lookUp(id string, read func(int64) (store.Delivery, error)) (store.Delivery, error) {
	number, _ := strconv.ParseInt(id, 10, 64) // No delivery has the id 0.
	d, err := read(number)
	if errors.Is(err, store.ErrNotFound) {
		err = Refuse(ErrNotFound, "there is no delivery %.40q: GET /control/v1/deliveries lists them", id)
	}
	return d, err
}

// Resend delivers an event again, as a new delivery with retries of its own.
func (s *Service) Resend(ctx context.Context, id string, again Resending) (store.Delivery, error) {
	d, err := lookUp(id, s.store.Sendable)
	if err != nil {
		return d, err
	}
	toValidate, err := s.requeue(&d, again)
	if toValidate != nil {
		d, err = s.validate(ctx, toValidate)
	}
	if err != nil {
		return d, err
	}
	return s.follow(ctx, d, again.Wait)
}

// requeue stores a copy of d. For a handshake it returns the endpoint instead.
func (s *Service) requeue(d *store.Delivery, again Resending) (toValidate *endpoint, err error) {
	s.mu.RLock()
	defer s.mu.RUnlock()
	e, err := s.usable(formatID(d.Endpoint))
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
	*d = s.delivery(e, event, d.OrderURL, s.clock.now())
	defer e.queued.fire()
	return nil, s.store.Write(func(tx *store.Tx) { tx.AddDelivery(d) })
}

// follow returns the present state of a new delivery. With wait, that is after its first attempt,
// unless it is held, and includes the exchange.
func (s *Service) follow(ctx context.Context, d store.Delivery, wait bool) (store.Delivery, error) {
	err := s.await(ctx, func() (bool, error) {
		present, err := s.store.Delivery(d.ID)
		if errors.Is(err, store.ErrNotFound) {
			return true, nil // A reset or the retention limit was quicker.
		}
		d = present
		return !wait || d.Made > 0 || d.Held || d.State != simulators.Pending, err
	})
	d.Payload = s.Redact(d.Payload)
	return d, err
}

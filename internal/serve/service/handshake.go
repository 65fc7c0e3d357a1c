package service

import (
	"context"
	"net/http"
	"slices"
	"time"

	"github.com/hookproof/hookproof/internal/serve/store"
	"github.com/hookproof/hookproof/simulators"
)

const (
	firstValidationGap = 100 * time.Millisecond
	maxValidationGap   = 2 * time.Second
	// A proxy answers 5xx while the receiver behind it starts, but so does a broken receiver.
	maxServerErrors = 15
)

// hasHandshake is false also where the handshake needs an option that the endpoint lacks.
func (p *plan) hasHandshake() bool {
	handshake := p.simulator.Provider.Handshake
	return handshake != nil && handshake.Signature.UnsetOption() == ""
}

func (p *plan) firstState() store.EndpointState {
	return stateOf(simulators.Endpoint{Simulator: p.simulator, Validated: !p.hasHandshake()})
}

// isActive asks the store only where this process has not seen the answer for itself.
func (s *Endpoints) isActive(id int64) (bool, error) {
	s.mu.RLock()
	defer s.mu.RUnlock()
	if e, err := s.usable(formatID(id)); err == nil && (e.validated.Load() || !e.hasHandshake()) {
		return true, nil
	}
	return s.store.IsActive(id)
}

func stateOf(played simulators.Endpoint) store.EndpointState {
	if played.Ready(&simulators.Event{}) {
		return store.Active
	}
	return store.Unvalidated
}

// Validate makes the provider's handshake with an endpoint again.
func (s *Endpoints) Validate(ctx context.Context, id string) (Endpoint, error) {
	s.mu.RLock()
	e, err := s.usable(id)
	s.mu.RUnlock()
	if err != nil {
		return Endpoint{}, err
	}
	if p := e.simulator.Provider; p.Handshake == nil {
		return Endpoint{}, Refuse(ErrConflict, "%s has no handshake, so its endpoints need no validation", p.Title)
	} else if option := p.Handshake.Signature.UnsetOption(); option != "" {
		return Endpoint{}, Refuse(ErrConflict, "%s's handshake needs the option %s: add the endpoint again with it", p.Title, option)
	}
	if _, err := s.validate(ctx, e); err != nil {
		return Endpoint{}, err
	}
	return s.Get(id)
}

// handshake is a finished handshake that is not in the log yet.
type handshake struct {
	delivery store.Delivery
	progress *simulators.Delivery
	attempt  store.Attempt
	state    store.EndpointState
}

func (s *Endpoints) validate(ctx context.Context, e *endpoint) (store.Delivery, error) {
	h, err := s.shake(ctx, e)
	if err != nil {
		return store.Delivery{}, err
	}
	s.mu.RLock()
	defer s.mu.RUnlock()
	// Its secret is no longer masked, so its answer must not reach the log.
	if !slices.Contains(s.all, e) {
		return store.Delivery{}, Refuse(ErrConflict, "endpoint %d was deleted or reset during its handshake", e.id)
	}
	err = s.record(e, h)
	return h.delivery, err
}

// validateWhenUp validates a receiver that may be starting alongside the service, as in Compose.
// The log gets only the handshakes whose outcome is news.
func (s *Endpoints) validateWhenUp(ctx context.Context, e *endpoint) {
	var outcome string
	for gap, serverErrors := firstValidationGap, 0; ; gap = min(2*gap, maxValidationGap) {
		h, err := s.shake(ctx, e)
		if err != nil {
			return
		}
		if h.attempt.Outcome != outcome {
			outcome = h.attempt.Outcome
			s.report(s.record(e, h))
		}
		if status := h.attempt.Status; status >= http.StatusInternalServerError && serverErrors < maxServerErrors {
			serverErrors++
		} else if status != 0 {
			return
		}
		if !sleep(ctx, gap) || e.validated.Load() {
			return
		}
	}
}

func (s *Endpoints) shake(ctx context.Context, e *endpoint) (*handshake, error) {
	typ, at := e.simulator.Provider.HandshakeEvent(), s.clock.now()
	event, err := e.simulator.NewEvent(typ, simulators.NewOrder(typ, time.Now()), time.Now())
	if err != nil {
		return nil, err
	}
	played, progress := simulators.Endpoint{Simulator: s.options.simulatorFor(ctx, e, "")}, &simulators.Delivery{Event: event}
	attempt, made := s.play(ctx, e, &played, progress, at)
	if !made {
		return nil, ctx.Err()
	}
	h := &handshake{s.delivery(e, event, "", at), progress, attempt, stateOf(played)}
	h.delivery.Reference = "" // It is about no order.
	return h, nil
}

func (s *Endpoints) record(e *endpoint, h *handshake) error {
	problem, now := "", s.clock.now()
	if !h.attempt.Acknowledged {
		problem = "the handshake got " + h.attempt.Outcome
	}
	err := s.store.Write(func(tx *store.Tx) {
		tx.AddDelivery(&h.delivery)
		tx.AddAttempt(h.delivery.ID, h.progress, h.attempt)
		tx.Postpone(e.id, now)
		tx.SetEndpointState(e.id, h.state, problem)
	})
	e.validated.Store(h.attempt.Acknowledged)
	e.queued.fire()
	s.progress.fire()
	return err
}

package session

import (
	"errors"
	"fmt"
	"strings"
	"time"

	"github.com/hookproof/hookproof/internal/wire"
)

// refusal returns nil if the provider counts the answer to a genuine event as a success.
func (t *Trial) refusal(s *sample) error {
	err := t.sim.Judge(s.event, s.x)
	if err != nil && s.x.Status()/100 == 2 && !s.typ.Success.IsDocumented() && s.typ != t.sim.Provider.HandshakeEvent() {
		// No receiver fails on a guess.
		t.doubt.CompareAndSwap(nil, new(fmt.Sprintf("%s got %v. That was taken for success, although %s is assumed to want %s.",
			s.typ.Name, err, t.sim.Provider.Title, s.typ.Success)))
	} else if err != nil {
		return err
	}
	if t.rejectBody != nil && t.rejectBody.Match(s.x.Response.Body) {
		return errors.New(s.x.Outcome() + " with a body that matches --reject-body")
	}
	return nil
}

// control ends the trial as inconclusive if an event that it stands on was refused.
func (t *Trial) control(s *sample) error {
	if s.x == nil {
		return nil // Its delivery has an error of its own.
	}
	if refusal := t.refusal(s); refusal != nil {
		return inconclusive(s.x, "A genuine %s, sent as a control, got %v.", s.label(), refusal)
	}
	return nil
}

// Acknowledged passes if the provider would count every answer as a success.
func (t *Trial) Acknowledged() error {
	return t.eachSample(func(s *sample) error { return t.explained(s, t.acknowledged(s)) })
}

// Accepted is Acknowledged, and with a probe also demands that a main event takes effect.
func (t *Trial) Accepted() error {
	return t.eachSample(func(s *sample) error { return t.explained(s, t.tookEffect(s)) })
}

func (t *Trial) acknowledged(s *sample) error {
	p := t.sim.Provider
	deadline := p.Deadline
	switch refusal := t.refusal(s); {
	case refusal == nil && deadline.IsDocumented() && s.x.Duration > deadline.Value && t.first.took <= deadline.Value:
		return t.late(s)
	case refusal == nil:
		return nil
	case s != t.first.sample && !t.first.accepted && s.x.Status()/100 != 2:
		return errRefused
	case s.x.Failed(wire.Timeout) && t.sim.Client.Timeout < deadline.Value:
		return inconclusive(s.x, "%s got %v, and %s may wait for %s: raise --timeout.", s.what, refusal, p.Title, deadline.Value)
	case s.x.Failed(wire.Timeout) && !deadline.IsDocumented():
		return inconclusive(s.x, "%s got %v, and %s does not say how long it waits.", s.what, refusal, p.Title)
	case len(s.cleared) > 0:
		return fail(s.x, "%s got %v. The fields: %s.", s.what, refusal, strings.Join(s.cleared, ", "))
	default:
		return fail(s.x, "%s got %v.", s.what, refusal)
	}
}

func (t *Trial) late(s *sample) *Finding {
	return fail(s.x, "%s was answered after %s, and the deadline is %s.", s.what, s.x.Duration.Round(10*time.Millisecond), t.sim.Provider.Deadline.Value)
}

func (t *Trial) tookEffect(s *sample) error {
	if err := t.acknowledged(s); err != nil || !s.watched || s.typ != t.main {
		return err
	}
	state, err := t.await(s.order.Reference, s.before)
	if err == nil && state.Same(s.before) {
		// A later event's effect shows that this one was dropped, and is not just waiting.
		state, err = t.settle(s.order.Reference)
	}
	if err == nil && state.Same(s.before) {
		return fail(s.x, "%s was acknowledged, but had no effect: the probe still shows %s.", s.what, t.show(state))
	}
	return err
}

// InTime passes if the answer came before the deadline. A slow first answer may be a cold start,
// so only a second one counts against the receiver.
func (t *Trial) InTime() error {
	return t.eachSample(func(s *sample) error {
		deadline := t.sim.Provider.Deadline.Value
		if s.x.Duration <= deadline {
			return nil
		}
		again, err := t.open(s.draft, false)
		if err == nil {
			err = t.deliver(again, nil)
		}
		if err != nil || again.x.Duration <= deadline {
			return err
		}
		return t.late(again)
	})
}

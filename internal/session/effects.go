package session

import (
	"cmp"
	"slices"

	"github.com/hookproof/hookproof/internal/wire"
	"github.com/hookproof/hookproof/simulators"
)

// FirstTookEffect passes if the probe saw the effect of the run's first delivery.
func (t *Trial) FirstTookEffect() error { return t.sight.applied }

// SecondTookEffect passes if the probe saw the effect of a second order too.
func (t *Trial) SecondTookEffect() error {
	if t.sight.applied != nil {
		return t.sight.problem()
	}
	return t.sight.similar
}

// AnotherOrderPaid notes what one delivery did, once another order has been dealt with.
func (t *Trial) AnotherOrderPaid() error {
	return t.eachSample(func(s *sample) (err error) {
		if err := cmp.Or(t.NeedProbe(), t.awaitControl(s)); err != nil {
			return err
		}
		s.once, err = t.settle(s.order.Reference)
		return err
	})
}

// DeliverTogether sends all the drafted events at the same instant.
func (t *Trial) DeliverTogether() error {
	if err := t.deliverDrafts(" at the same time as others", func(*sample) error { return nil }); err != nil {
		return err
	}
	if err := t.race(t.samples); err != nil {
		return err
	}
	return t.eachSample(t.retry)
}

// DeliverCopies sends n copies of each drafted event at the same instant, one event after another.
func (t *Trial) DeliverCopies(n int) error {
	if err := t.deliverDrafts(" (in simultaneous copies)", func(*sample) error { return nil }); err != nil {
		return err
	}
	for _, s := range t.samples {
		copies := make([]*sample, max(1, min(n, 64)))
		for i := range copies {
			duplicate := *s
			copies[i] = &duplicate
		}
		if err := t.race(copies); err != nil {
			return err
		}
		s.x = copies[max(0, slices.IndexFunc(copies, func(c *sample) bool { return t.refusal(c) != nil }))].x
		if err := t.retry(s); err != nil {
			return err
		}
	}
	return nil
}

func (t *Trial) race(samples []*sample) error {
	return t.burst(samples, func(s *sample) *wire.Request {
		t.api.publish(s.event)
		return t.attempt(0)(s.event)
	})
}

// retry redelivers an event that was not acknowledged, after the receiver has had time to finish with it.
func (t *Trial) retry(s *sample) error {
	for attempt := 1; attempt <= 3 && t.refusal(s) != nil; attempt++ {
		if t.sight.works() {
			if err := t.barrier(); err != nil {
				return err
			}
		}
		if err := t.deliver(s, t.attempt(attempt)); err != nil {
			return err
		}
	}
	return nil
}

// DropAndRetry sends each drafted event without waiting for the answer, and then retries it.
func (t *Trial) DropAndRetry() error {
	return t.deliverDrafts(" whose connection dropped", func(s *sample) error {
		err := t.deliver(s, func(e *simulators.Event) *wire.Request {
			req := t.attempt(0)(e)
			req.Drop = true
			return req
		})
		s.what = s.label() + " (retried after a dropped connection)"
		return cmp.Or(err, t.retry(s))
	})
}

// NotPaid passes if no order is in the state that the main event leads to.
func (t *Trial) NotPaid() error {
	if err := t.NeedProbe(); err != nil {
		return err
	}
	return t.eachSample(func(s *sample) error {
		state, err := t.settle(s.order.Reference)
		if err != nil {
			return err
		}
		paid, err := t.look(t.sight.yardstick.order.Reference)
		switch {
		case err != nil || !anonymous(state, s).Same(anonymous(paid, t.sight.yardstick)):
			return err
		case t.sight.unit != 0:
			return skip("The probe counts %s as it does %s. That is right for a count of events, and a bug for a count of shipments: "+
				"let it count only what a payment sets off, or pick that with --probe-path.", s.typ.Name, t.main.Name)
		default:
			return fail(s.x, "%s left the probe at %s, just as %s does.", s.what, t.show(state), t.main.Name)
		}
	})
}

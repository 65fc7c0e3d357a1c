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

// HadOneEffect passes if each event took effect exactly once.
func (t *Trial) HadOneEffect() error {
	if err := t.NeedProbe(); err != nil {
		return err
	}
	return t.eachSample(func(s *sample) error {
		repeated, err := t.hadOneEffect(s)
		if finding := AsFinding(err); repeated && t.repeatsAnyDuplicate() {
			finding.Diagnosis = "Your receiver does not recognise a duplicate, even when the copies come one after the other."
		}
		return err
	})
}

func (t *Trial) hadOneEffect(s *sample) (repeated bool, _ error) {
	// A quick queue can pass for none, so a second effect gets one more barrier's time to show.
	if err := t.barrier(); err != nil {
		return false, err
	}
	state, err := t.settle(s.order.Reference)
	if err == nil && state.Same(s.before) {
		state, err = t.await(s.order.Reference, s.before)
	}
	gain, isNumber := difference(s.before, state)
	switch unit := t.sight.unit; {
	case err != nil:
		return false, err
	case state.Same(s.before):
		return false, fail(s.x, "%s was lost: it got %s, and the probe still shows %s.", s.what, s.x.Outcome(), t.show(state))
	case unit != 0 && isNumber && !nearly(gain, unit):
		return true, fail(s.x, "%s took effect %.3g times: the probe went from %s to %s.", s.what, gain/unit, t.show(s.before), t.show(state))
	case unit != 0 && isNumber:
		return false, nil
	case s.once != "" && !state.Same(s.once):
		return true, fail(s.x, "%s took effect a second time: the probe went from %s to %s.", s.what, t.show(s.once), t.show(state))
	default:
		return false, errNoCount
	}
}

// repeatsAnyDuplicate tries the plainest duplicate, once in a run. If even that is applied again,
// the checks on races and dropped connections fail for the same cause.
func (t *Trial) repeatsAnyDuplicate() bool {
	t.duplicate.once.Do(func() {
		own := t.Trial(t.ctx, "control")
		for _, step := range []func() error{own.NewEvent, own.AlreadyDelivered, own.AnotherOrderPaid, own.Redeliver} {
			if step() != nil {
				return
			}
		}
		t.duplicate.applied, _ = own.hadOneEffect(own.samples[0])
	})
	return t.duplicate.applied
}

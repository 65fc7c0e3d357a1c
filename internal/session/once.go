package session

import (
	"strings"
	"time"

	"github.com/hookproof/hookproof/internal/probe"
)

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
		if err == nil {
			t.remember(s)
			t.tryCounting()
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
	if err != nil {
		return false, err
	}
	// One effect can come in steps, and the calibration may have seen only the first.
	yardstick := t.sight.yardstick
	once, err := t.look(yardstick.order.Reference)
	isUnderWay := func() bool {
		n, counted := t.effects(s, state, once)
		return state.Same(s.before) || counted && n < 1
	}
	if err == nil && isUnderWay() {
		err = t.poll(t.settings.Settle, func() (done bool, err error) {
			state, err = t.look(s.order.Reference)
			return !isUnderWay(), err
		})
	}
	switch n, counted := t.effects(s, state, once); {
	case err != nil:
		return false, err
	case state.Same(s.before):
		return false, fail(s.x, "%s was lost: it got %s, and the probe still shows %s.", s.what, s.x.Outcome(), t.show(state))
	case counted && n != 1:
		return n > 1, t.miscounted(s, state, n)
	case counted:
		return false, nil
	case s.once != "" && !state.Same(s.once) && !anonymous(state, s).Same(anonymous(once, yardstick)):
		return true, fail(s.x, "%s took effect a second time: the probe went from %s to %s.", s.what, t.show(s.once), t.show(state))
	default:
		return false, errNoCount
	}
}

// effects measures an order's state against once, the state of the yardstick.
func (t *Trial) effects(s *sample, state, once probe.State) (n float64, counted bool) {
	unit, _ := difference(t.sight.yardstick.before, once)
	gain, isNumber := difference(s.before, state)
	if n = gain / unit; nearly(n, 1) {
		n = 1
	}
	return n, isNumber && t.sight.unit != 0 && unit != 0
}

func (t *Trial) miscounted(s *sample, state probe.State, n float64) error {
	return fail(s.x, "%s took effect %.3g times: the probe went from %s to %s.", s.what, n, t.show(s.before), t.show(state))
}

// anonymous takes the order's name out of its state, so that the states of two orders can be compared.
func anonymous(state probe.State, s *sample) probe.State {
	if len(s.order.Reference) <= 3 {
		return state // So short a reference may be there by chance.
	}
	return probe.State(strings.ReplaceAll(string(state), s.order.Reference, "{ref}"))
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

// tryCounting gives one order two main events with different ids, once in a run. A flag or a status
// code is a number too, and only one that then grows twice is known to count. One that does not may
// still count, for a receiver that takes an order's payment only once.
func (t *Trial) tryCounting() {
	t.sight.triedCounting.Do(func() {
		t.sight.mayBeFlag = true
		own := t.Trial(t.ctx, "control")
		if own.NewEvent() != nil || own.AlreadyDelivered() != nil || own.AnotherOrderPaid() != nil {
			return
		}
		first := own.samples[0]
		if second, err := own.next(first.order, own.plain(), time.Now(), false); err == nil && own.deliver(second, nil) == nil {
			state, err := own.settle(first.order.Reference)
			t.sight.mayBeFlag = err != nil || state.Same(first.once)
		}
	})
}

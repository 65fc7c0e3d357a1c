package session

import (
	"time"

	"github.com/hookproof/hookproof/internal/probe"
	"github.com/hookproof/hookproof/internal/report"
)

func (t *Trial) look(reference string) (probe.State, error) {
	return t.lookAt(reference, t.settings.ProbePath)
}

func (t *Trial) lookAt(reference, path string) (probe.State, error) {
	state, err := t.Probe.Look(t.ctx, reference, path)
	if err != nil && t.first.accepted && t.ctx.Err() == nil {
		// The probe is often the receiver itself, which may be busy or gone.
		if _, err := t.send(t.first.sample.what+" (redelivered)", plain, t.genuine(t.first.sample, nil)); err != nil {
			return "", err
		}
		state, err = t.Probe.Look(t.ctx, reference, path)
	}
	switch {
	case t.ctx.Err() != nil:
		return "", errInterrupted
	case err != nil:
		finding := inconclusive(nil, "The probe failed: %s.", t.quote(err.Error()))
		finding.Fix = "Make the probe work for any reference. For one that it does not know, it should print nothing or 0, or answer 404."
		t.sight.setProblem(finding)
		return "", finding
	}
	return state, nil
}

// await returns the state once it differs from before, or when the time is up.
func (t *Trial) await(reference string, before probe.State) (state probe.State, err error) {
	sight, sent, looks, start := &t.sight, t.gate.count(), 0, time.Now()
	limit := t.settings.Settle
	sight.mu.Lock()
	if sight.slowest > 0 {
		// A queue first has to work through what was sent before.
		limit += time.Duration(sent-sight.worked) * sight.latency
	}
	sight.mu.Unlock()

	err = t.poll(limit, func() (done bool, err error) {
		looks++
		state, err = t.look(reference)
		return !state.Same(before), err
	})
	if err == nil && !state.Same(before) {
		sight.mu.Lock()
		if sight.worked = max(sight.worked, sent); looks > 1 {
			sight.slowest = max(sight.slowest, time.Since(start))
		}
		sight.mu.Unlock()
	}
	return state, err
}

// poll calls try, ever less often, until it is done or the time is up.
func (t *Trial) poll(limit time.Duration, try func() (done bool, err error)) error {
	end := time.Now().Add(limit)
	for pause := time.Millisecond; ; pause = min(2*pause, 100*time.Millisecond) {
		last := !time.Now().Before(end)
		if done, err := try(); done || last || err != nil {
			return err
		}
		if sleep(t.ctx, pause) != nil {
			return errInterrupted
		}
	}
}

// awaitEarlier waits for an event that comes before another, if such events show at all.
func (t *Trial) awaitEarlier(s *sample) error {
	if shows, known := t.sight.shows.Load(s.typ.Name); known && shows == false {
		return nil
	}
	state, err := t.await(s.order.Reference, s.before)
	if s.typ != t.main {
		t.sight.shows.LoadOrStore(s.typ.Name, !state.Same(s.before))
	}
	return err
}

// anotherOrder delivers a plain genuine event that the probe watches.
func (t *Trial) anotherOrder() (*sample, error) {
	if err := t.sight.problem(); err != nil {
		return nil, err
	}
	s, err := t.open(t.plain(), true)
	if err != nil {
		return nil, err
	}
	s.what += " for another order"
	return s, t.deliver(s, nil)
}

// barrier delivers a genuine event for another order and waits for its effect. Whatever was sent
// before it has then had its turn.
func (t *Trial) barrier() error {
	s, err := t.anotherOrder()
	if err != nil {
		return err
	}
	return t.awaitControl(s)
}

// shows waits for the effect of a plain genuine event, and reports whether it came.
func (t *Trial) shows(s *sample) (bool, error) {
	if err := t.control(s); err != nil {
		return false, err
	}
	if !s.watched {
		return false, t.sight.problem()
	}
	state, err := t.await(s.order.Reference, s.before)
	return !state.Same(s.before), err
}

// awaitControl waits for an effect that has to come. If it does not, one more event tells
// a receiver that has lost this one from one that has stopped working.
func (t *Trial) awaitControl(s *sample) error {
	if shown, err := t.shows(s); shown || err != nil {
		return err
	}
	later, err := t.anotherOrder()
	if err != nil {
		return err
	}
	if shown, err := t.shows(later); err != nil {
		return err
	} else if !shown {
		err = inconclusive(s.x, "Genuine events stopped taking effect during the run. If the receiver's queue is slow, raise --settle.")
		t.sight.setProblem(err)
		return err
	}
	if state, err := t.look(s.order.Reference); err != nil || !state.Same(s.before) {
		return err
	}
	finding := fail(s.x, "A genuine %s, sent as a control, was acknowledged and had no effect, although a later one had.", s.label())
	finding.Diagnosis, finding.Fix = "Your receiver loses some events, most likely those that arrive together with others.",
		"Keep each request's data in local variables, and store it with one atomic write."
	if t.sight.lag() > 0 {
		finding.Status, finding.Fix = report.Inconclusive, finding.Fix+" If the event was only slow in the queue, raise --settle."
	}
	return finding
}

// settle returns a reference's state once the receiver has dealt with all that was sent.
func (t *Trial) settle(reference string) (probe.State, error) {
	if err := t.barrier(); err != nil {
		return "", err
	}
	return t.settled(reference)
}

// settled is settle for a caller that has just seen a later event take effect. Workers of a queue can
// overtake each other, so there the state must also outlast one more barrier, and the slowest effect so far by half.
func (t *Trial) settled(reference string) (probe.State, error) {
	start := time.Now()
	state, err := t.look(reference)
	for round := 0; err == nil && t.sight.lag() > 0 && round < 3; round++ {
		previous := state
		if err = t.barrier(); err == nil {
			err = t.poll(min(t.sight.lag()*3/2, t.settings.Settle)-time.Since(start), func() (done bool, err error) {
				state, err = t.look(reference)
				return !state.Same(previous), err
			})
		}
		if state.Same(previous) {
			break
		}
	}
	return state, err
}

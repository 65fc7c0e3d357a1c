package session

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"
	"time"

	"github.com/hookproof/hookproof/internal/wire"
	"github.com/hookproof/hookproof/simulators"
	"github.com/hookproof/hookproof/specs"
)

// firstDelivery is the plain genuine webhook that opens a run. Every other check stands on it.
type firstDelivery struct {
	trial    *Trial
	sample   *sample
	accepted bool
	// refused is the finding, with its diagnosis, if it was not accepted.
	refused error
	took    time.Duration
}

// Start makes the first delivery and learns what the probe can show, once. An error means that
// the run cannot be made.
func (s *Session) Start(ctx context.Context) error {
	s.start.Do(func() {
		if err := s.Trial(ctx, GenuineCheck).begin(); err != nil && ctx.Err() == nil {
			s.startErr = errors.New(s.Redact(err.Error()))
		}
	})
	return s.startErr
}

// IsRefused reports whether the receiver did not take the first delivery.
func (s *Session) IsRefused() bool { return !s.first.accepted }

func (t *Trial) begin() error {
	if t.Probe == nil && (t.settings.ProbePath != "" || len(t.settings.ProbeHeaders) > 0) {
		return errors.New("--probe-path and --probe-header need a probe: add --probe or --probe-cmd")
	}
	t.first.trial = t
	if err := t.waitForReceiver(); err != nil {
		return err
	}
	variants := t.variants()
	var fallback struct {
		provider *specs.Provider
		first    firstDelivery
		applied  error
		blind    error
	}
	for i, variant := range variants {
		t.sim.Provider = variant
		if err := t.deliverFirst(); err != nil {
			return err
		}
		if t.first.accepted && !t.sight.unchanged {
			fallback.provider = nil
			break
		}
		if i == 0 || t.first.accepted && !fallback.first.accepted {
			fallback.provider, fallback.first, fallback.applied, fallback.blind = variant, t.first, t.sight.applied, t.sight.problem()
		}
	}
	if fallback.provider != nil {
		t.sim.Provider, t.first, t.sight.applied = fallback.provider, fallback.first, fallback.applied
		t.sight.setProblem(fallback.blind)
		t.diagnoseFirst(variants)
	}
	t.fitConcurrency()
	return nil
}

// waitForReceiver asks until something answers: behind Docker's or any other proxy, an open port
// does not mean that the receiver is up. The first delivery reports a receiver that never came.
func (t *Trial) waitForReceiver() error {
	for end := time.Now().Add(t.settings.Wait); time.Now().Before(end); {
		// Anything but a genuine webhook could bring a fragile receiver down.
		event, err := t.sim.NewEvent(t.main, simulators.NewOrder(t.main, time.Now(), t.set...), time.Now())
		if err != nil {
			return err
		}
		if t.api.publish(event); !unanswered(t.sim.Send(t.ctx, t.attempt(0)(event))) {
			break
		}
		if err := sleep(t.ctx, 100*time.Millisecond); err != nil {
			return err
		}
	}
	return nil
}

// variants returns the provider under each choice that its docs leave open, the default first.
func (t *Trial) variants() []*specs.Provider {
	p := t.sim.Provider
	variants := []*specs.Provider{p}
	for _, name := range slices.Sorted(maps.Keys(p.Options)) {
		if _, chosen := p.Chosen[name]; chosen || p.Options[name].Ambiguous == "" {
			continue
		}
		for _, value := range p.Options[name].Choices()[1:] {
			if variant, err := p.With(name, value); err == nil {
				variant.Events = p.Events // They may hold the user's own payload.
				variants = append(variants, variant)
			}
		}
	}
	return variants
}

func (t *Trial) deliverFirst() error {
	t.first = firstDelivery{trial: t}
	t.sight.reset(t.Session)
	s, err := t.open(t.plain(), false)
	if finding, ok := errors.AsType[*Finding](err); ok && finding.evidence != nil {
		// The event that comes before the main one was refused.
		t.first.refused = finding
		return t.unreachable(finding.evidence)
	}
	if err != nil {
		return err
	}
	bystander := t.prepareSight(s)
	t.first.sample = s
	err = t.deliver(s, nil)
	if s.x == nil {
		return err
	}
	if err := t.unreachable(s.x); err != nil {
		return err
	}
	if t.first.refused, t.first.took = err, s.x.Duration; err == nil && t.refusal(s) == nil {
		t.first.accepted = true
		t.calibrate(s, bystander)
	}
	return nil
}

func (t *Trial) unreachable(x *wire.Exchange) error {
	switch {
	case !x.Failed(wire.Unreachable):
		return x.NoReceiver()
	case t.settings.Wait > 0:
		return fmt.Errorf("the receiver did not start within %s: %w", t.settings.Wait, x.Failure)
	default:
		return fmt.Errorf("%w, or pass --wait 30s while it starts", x.NoReceiver())
	}
}

// fitConcurrency keeps a receiver that works on one request at a time from timing out in its own queue.
func (t *Trial) fitConcurrency() {
	if t.settings.Concurrency == 0 && t.first.took > 0 {
		room := min(t.sim.Client.Timeout, t.sim.Provider.Deadline.Value) / t.first.took
		t.gate.setWidth(max(1, min(t.gate.width, int(room)-1)))
	}
}

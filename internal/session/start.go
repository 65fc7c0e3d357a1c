package session

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"
	"time"

	"github.com/hookproof/hookproof/internal/wire"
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
	// spent is the finding if the receiver takes no second event for a pinned order.
	spent error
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
	variants := t.variants()
	var fallback struct {
		provider *specs.Provider
		first    firstDelivery
		applied  error
		blind    error
	}
	for i, variant := range variants {
		t.sim.Provider = variant
		if err := t.awaitFirst(); err != nil {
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
	t.tryPinnedAgain()
	return nil
}

// awaitFirst repeats the first delivery until something answers, for as long as --wait allows. Behind
// Docker's or any other proxy an open port does not mean that the receiver is up, and any request
// but this one could upset it. The setup and the probe may need the receiver too.
func (t *Trial) awaitFirst() error {
	end, probeFailed := time.Now().Add(t.settings.Wait), false
	for pause := 50 * time.Millisecond; ; pause = min(2*pause, time.Second) {
		err := t.deliverFirst()
		again := err != nil
		if s := t.first.sample; err == nil && s != nil {
			// The receiver may have come up between the probe and the delivery.
			justUp := t.sight.applied != nil && !s.watched && !probeFailed
			again = unanswered(s.x) && !s.x.Failed(wire.Timeout) || justUp
			probeFailed = probeFailed || justUp && !unanswered(s.x)
		}
		if !again || !time.Now().Before(end) || sleep(t.ctx, pause) != nil {
			return err
		}
		t.log = nil
	}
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

// tryPinnedAgain finds out whether the first delivery has used the one order up. Every later
// refusal would then be blamed on whatever its check had changed.
func (t *Trial) tryPinnedAgain() {
	if !t.first.accepted || !t.isPinned() {
		return
	}
	own := t.Trial(t.ctx, "control")
	if s, err := own.open(own.plain(), false); err == nil && own.deliver(s, nil) == nil && own.refusal(s) != nil {
		finding := inconclusive(nil, "The order that --set pins took one event, and a second one got %v. So these checks need a fresh order each.", own.refusal(s))
		finding.Fix = "Create orders with --setup-cmd, in place of the pinned reference."
		t.first.spent = finding
	}
}

// fitConcurrency keeps a receiver that works on one request at a time from timing out in its own queue.
func (t *Trial) fitConcurrency() {
	if t.settings.Concurrency == 0 && t.first.took > 0 {
		room := min(t.sim.Client.Timeout, t.sim.Provider.Deadline.Value) / t.first.took
		t.gate.setWidth(max(1, min(t.gate.width, int(room)-1)))
	}
}

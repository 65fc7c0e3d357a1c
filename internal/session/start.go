package session

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"net/http"
	"slices"
	"time"

	"github.com/hookproof/hookproof/internal/account"
	"github.com/hookproof/hookproof/internal/effect"
	"github.com/hookproof/hookproof/internal/finding"
	"github.com/hookproof/hookproof/internal/traffic"
	"github.com/hookproof/hookproof/internal/wire"
	"github.com/hookproof/hookproof/specs"
)

// First is the plain genuine webhook that opens a run. Every other check stands on it.
type First struct {
	// Delivery is nil if the event could not be sent, and Unsent then says why.
	*Delivery
	Unsent   error
	Accepted bool
	// Fatal means that the receiver was gone after it.
	Fatal bool
	// Applied is the finding if the probe did not see its effect, and Similar if it did not see a second order's.
	Applied, Similar error
	// Unchanged means that the probe works, for all that is known, and showed nothing.
	Unchanged bool
	// Variants holds the provider under each choice that its docs leave open, the default first.
	Variants []*specs.Provider

	trial *Trial
	// spent is the finding if the receiver takes no second event for a pinned order.
	spent error
}

// Start makes the first delivery and learns what the probe can show, once. An error means that
// the run cannot be made.
func (s *Session) Start(ctx context.Context) error {
	if err := s.Launch(ctx); err != nil {
		return err
	}
	s.start.Do(func() {
		if err := (opening{s.Trial(ctx, finding.Genuine)}).begin(); err != nil && ctx.Err() == nil {
			s.startErr = errors.New(s.Redact(err.Error()))
		}
	})
	return s.startErr
}

// KeepFirst adds the run's first deliveries to those that this trial's report shows.
func (t *Trial) KeepFirst() {
	for _, r := range t.First.trial.kept() {
		t.keep(r)
	}
}

// opening is the trial that makes the first delivery and calibrates the probe. It runs alone, and so may change the session.
type opening struct{ *Trial }

func (t opening) begin() error {
	if revive := t.Line.Revive; revive != nil {
		t.Line.Revive = func(ctx context.Context) error {
			t.Ledger.Forget()
			return revive(ctx)
		}
	}
	variants := t.variants()
	var best struct {
		provider *specs.Provider
		first    First
		ledger   *effect.Ledger
	}
	for i, variant := range variants {
		t.use(variant)
		err := t.awaitFirst()
		for _, typ := range t.payingTypes() {
			if !errors.Is(err, account.ErrCannot) || t.chosen {
				break
			}
			t.setMain(typ) // The shop's own checkout cannot lead to the default.
			err = t.awaitFirst()
		}
		if err != nil && i == 0 {
			return err
		} else if err != nil {
			break
		}
		works := t.First.Accepted && !t.First.Unchanged
		if i == 0 || works || t.First.Accepted && !best.first.Accepted {
			best.provider, best.first, best.ledger = variant, t.First, t.Ledger
		}
		if works {
			break
		}
	}
	t.use(best.provider)
	t.First, t.Ledger = best.first, best.ledger
	if t.First.Unchanged && !t.chosen && t.findMain() {
		if err := t.awaitFirst(); err != nil {
			return err
		}
	}
	if t.First.Variants = variants; t.First.Accepted {
		t.fitWidth()
		t.tryPinnedAgain()
	}
	return nil
}

// use writes only a change, since the provider's API may be reading it for a receiver that is starting.
func (t opening) use(variant *specs.Provider) {
	if t.Sim.Provider != variant {
		t.Sim.Provider = variant
	}
}

func (t opening) variants() []*specs.Provider {
	p := t.Sim.Provider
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

// behindProxy is how long a proxy that --run has started may say that the application is not there yet.
const behindProxy = 15 * time.Second

// awaitFirst repeats the first delivery until something answers, for as long as --wait allows. Behind
// Docker's or any other proxy an open port does not mean that the receiver is up, and any request
// but this one could upset it. The setup and the probe may need the receiver too.
func (t opening) awaitFirst() error {
	began := time.Now()
	end, probeFailed := began.Add(t.Settings.Wait), false
	var heard First // the last delivery that was taken, and left unanswered
	for pause := 50 * time.Millisecond; ; pause = min(2*pause, time.Second) {
		err := t.deliverFirst()
		again := err != nil && !errors.Is(err, account.ErrCannot)
		if first := t.First; err == nil && first.Delivery != nil {
			// The receiver may have come up between the probe and the delivery.
			justUp, silent := first.Applied != nil && !first.Watched && !probeFailed, traffic.Unanswered(first.X)
			again, probeFailed = silent && !first.X.Failed(wire.Timeout) || justUp, probeFailed || justUp && !silent
			if first.X.Status() == http.StatusBadGateway && t.Settings.Run != "" && t.Settings.Wait == 0 {
				end = began.Add(behindProxy)
			}
			if first.X.Failed(wire.Closed) {
				heard = first
			}
		}
		if !again || !time.Now().Before(end) || t.rest(pause) != nil {
			if err != nil && heard.Delivery != nil {
				t.First, t.First.Fatal, t.log = heard, true, []*traffic.Record{heard.record}
				return nil
			}
			return err
		}
		t.log = nil
	}
}

func (t opening) rest(pause time.Duration) error {
	defer t.Line.Waiting("the receiver to start")()
	return traffic.Sleep(t.Ctx, pause)
}

func (t opening) deliverFirst() error {
	t.First, t.Line.Witnesses = First{trial: t.Trial}, nil
	t.Ledger = t.newLedger()
	d, bystander, err := t.openFirst()
	if f, ok := errors.AsType[*finding.Finding](err); ok && f.Evidence != nil {
		// The event that comes before the main one was refused.
		t.First.Unsent = finding.Fail(f.Evidence, "%s", f.Reason)
		return t.unreachable(f.Evidence)
	}
	if err != nil {
		return err
	}
	if err = t.Deliver(d, How{}); d.X == nil {
		return err
	}
	if err := t.unreachable(d.X); err != nil {
		return err
	}
	t.First.Delivery, t.First.Unsent = d, err
	if t.First.Accepted = err == nil && t.Refusal(d) == nil; t.First.Accepted {
		t.Line.Witnesses = []func(context.Context) (traffic.Request, error){t.freshWitness, t.firstWitness}
		t.calibrate(d, bystander)
	}
	return nil
}

func (t opening) unreachable(x *wire.Exchange) error {
	switch {
	case !x.Failed(wire.Unreachable):
		return x.NoReceiver()
	case t.Settings.Wait > 0:
		return fmt.Errorf("the receiver did not start within %s: %w", t.Settings.Wait, x.Failure)
	default:
		return fmt.Errorf("%w, or pass --wait 30s while it starts", x.NoReceiver())
	}
}

// freshWitness is a main event for a new order. It must not wait for the line or the probe, which
// may be what is in doubt, so the ledger holds it only where the order is known to be blank.
func (s *Session) freshWitness(ctx context.Context) (traffic.Request, error) {
	t, now := s.Trial(ctx, finding.Control), time.Now()
	order, err := t.Begin(account.Start{Created: now}, true)
	if err != nil {
		return traffic.Request{}, err
	}
	e, err := s.Happen(order, Draft{Type: s.Main}, now)
	if err != nil {
		return traffic.Request{}, err
	}
	order.Page.Before = s.blank
	d := t.Delivery(order, e)
	d.What, d.Due = d.What+" to see that the receiver is up", effect.Once
	return t.request(d, How{})
}

// firstWitness repeats the first delivery, for a receiver that fails on whatever is new.
func (s *Session) firstWitness(ctx context.Context) (traffic.Request, error) {
	again := *s.First.Delivery
	again.What += " (redelivered)"
	return s.Trial(ctx, finding.Control).request(&again, How{Retry: 1})
}

// tryPinnedAgain finds out whether the first delivery has used the one order up. Every later
// refusal would then be blamed on whatever its check had changed.
func (t opening) tryPinnedAgain() {
	if !t.IsPinned() {
		return
	}
	if d, err := t.Session.Trial(t.Ctx, finding.Control).Twin(); err == nil && t.Refusal(d) != nil {
		t.First.spent = finding.Inconclusive(nil, "The order that --set pins took one event, and a second one got %v. So these checks need a fresh order each.", t.Refusal(d)).
			Because("", "Create orders with --setup-cmd, in place of the pinned reference.")
	}
}

package session

import (
	"context"
	"errors"
	"slices"
	"sync/atomic"

	"github.com/hookproof/hookproof/internal/effect"
	"github.com/hookproof/hookproof/internal/finding"
)

// Three orders are the fewest of which most can agree. Those of a queue also show how unevenly it works.
const (
	yardsticks       = 3
	queuedYardsticks = 9
)

func (s *Session) observers() []effect.Observer {
	if s.Probe == nil {
		return s.Observers
	}
	return append([]effect.Observer{s.Probe.At(s.Settings.ProbePath)}, s.Observers...)
}

func (s *Session) newLedger() *effect.Ledger {
	var observers []effect.Observer
	for _, observer := range s.observers() {
		observers = append(observers, s.Guarded(observer))
	}
	ledger := effect.NewLedger(s.Settings.Settle, func(ctx context.Context) (*effect.Page, error) {
		d, err := s.Trial(ctx, finding.Control).Twin()
		if err != nil {
			return nil, err
		}
		return d.Order.Page, s.Control(d)
	}, observers...)
	ledger.Waiting = s.Line.Waiting
	switch {
	case len(observers) == 0:
		ledger.SetBlind(ErrNoProbe)
	case s.IsPinned():
		ledger.SetBlind(ErrPinned)
	}
	return ledger
}

// Guarded returns an observer whose failure is a finding. The probe is often the receiver itself,
// which may be busy or gone, so it gets a second try if the receiver is up.
func (s *Session) Guarded(observer effect.Observer) effect.Observer {
	return effect.ObserverFunc(func(ctx context.Context, order effect.Subject) (effect.State, error) {
		state, err := observer.Observe(ctx, order)
		if err != nil && s.First.Accepted && ctx.Err() == nil {
			if err := s.Line.CheckHealth(ctx, finding.Control); err != nil {
				return nil, err
			}
			state, err = observer.Observe(ctx, order)
		}
		switch {
		case ctx.Err() != nil:
			return nil, finding.Interrupted
		case err != nil:
			f := finding.Inconclusive(nil, "The probe failed: %s.", s.Quote(err.Error()))
			if f.Fix = "Make the probe work for any reference. For one that it does not know, it should print nothing or 0, or answer 404."; s.Settings.ProbeCmd != "" {
				f.Fix += " A command must also exit with 0, which grep does not when it finds nothing: add `|| true` to it."
			}
			s.Ledger.SetBlind(f)
			return nil, f
		}
		return s.masked(state), nil
	})
}

// masked takes the secrets out of a state as it comes in, since any finding or timeline may show it.
func (s *Session) masked(state effect.State) effect.State {
	clean := make(effect.State, len(state))
	for name, value := range state {
		if _, isCount := state.Count(name); !isCount {
			value = s.Redact(value)
		}
		clean[s.Redact(name)] = value
	}
	return clean
}

// distrust records that the probe failed its calibration, which the given check reports.
func (s *Session) distrust(check string, result *error, why error) {
	*result = why
	s.Ledger.SetBlind(finding.Blocked(check, "The probe cannot decide this: see "+check+"."))
}

// openFirst makes the first event. With a probe it also returns a second order, whose state must not change with the first.
func (t opening) openFirst() (first, bystander *Delivery, err error) {
	plain := Draft{Type: t.Main}
	first, err = t.Open(plain)
	if err == nil && first.Watched {
		bystander, err = t.Open(plain)
	}
	if err == nil && bystander != nil {
		err = t.checkSteady(first, bystander)
	}
	if blind := t.Ledger.Blind(); err != nil && errors.Is(err, blind) && t.Ctx.Err() == nil {
		if !errors.Is(blind, ErrPinned) {
			t.distrust(finding.Applied, &t.First.Applied, blind)
		}
		first, err = t.Open(plain)
		return first, nil, err
	}
	return first, bystander, err
}

// checkSteady sets aside the values that change when nothing has happened. If those are all, the probe is blind.
func (t opening) checkSteady(first, bystander *Delivery) error {
	page := first.Order.Page
	if page.Subject.Reference == bystander.Order.Page.Subject.Reference {
		t.Ledger.SetBlind(ErrPinned)
		return ErrPinned
	}
	again, err := t.Ledger.Look(t.Ctx, page)
	if err != nil {
		return err
	}
	if !t.ignoreChanges(page.Before, again) {
		t.Ledger.SetBlind(finding.Inconclusive(nil, "The probe changes when nothing has happened, from %s to %s.", t.Show(page.Before), t.Show(again)).
			Because("", "Have it show what the receiver holds for the reference, or pick that value with --probe-path."))
	}
	return t.Ledger.Blind()
}

// ignoreChanges takes what differs between two states for noise, and reports whether the probe may have other values.
func (t opening) ignoreChanges(before, after effect.State) bool {
	changes := before.Changes(after)
	t.Ledger.Revise(func(s effect.Sight) effect.Sight { return s.Ignoring(changes...) })
	return !slices.Contains(changes, "")
}

// calibrate learns from a few orders whether the probe sees an effect, and what each of its values means.
func (t opening) calibrate(first, bystander *Delivery) {
	if bystander == nil {
		return
	}
	if err := t.awaitFirstEffect(first, bystander); err != nil {
		t.distrust(finding.Applied, &t.First.Applied, err)
		return
	}
	if t.Ledger.Queued() && !t.Sim.Provider.Body.IDOnly {
		study(t).sendUnknown() // Its control is needed soon, and it can go through the queue beside the orders below.
	}
	pages, err := t.payAlike(first, bystander)
	if err == nil {
		err = t.Ledger.Calibrate(t.Ctx, pages...)
	}
	if err != nil {
		t.distrust(finding.SimilarOrders, &t.First.Similar, err)
		return
	}
	isKnown := func(page *effect.Page) bool { return !t.Ledger.Sight().Clean(page.Before).Same(nil) }
	if t.Setup == nil && len(t.Sim.Provider.Before(t.Main)) == 0 && !slices.ContainsFunc(pages, isKnown) {
		t.blank = t.Ledger.Sight().Blank
	}
	if len(t.Ledger.Sight().Moving()) > 1 {
		_ = study(t).tryUnknown() // One of the values may be a log, which no judgement is to rest on.
	}
}

func (t opening) awaitFirstEffect(first, bystander *Delivery) error {
	page, other := first.Order.Page, bystander.Order.Page
	state, err := t.Ledger.Await(t.Ctx, page)
	if err != nil {
		return err
	}
	if t.Ledger.Sight().Acted(page.Before, state) {
		moved, err := t.Ledger.Look(t.Ctx, other)
		if err != nil || !t.Ledger.Sight().Acted(other.Before, moved) {
			return err
		}
		if t.ignoreChanges(other.Before, moved) {
			state, err = t.Ledger.Await(t.Ctx, page)
		}
		if err != nil || t.Ledger.Sight().Acted(page.Before, state) {
			return err
		}
		return finding.Inconclusive(first.X, "The probe changed for a reference that had no event, from %s to %s.", t.Show(other.Before), t.Show(moved)).
			Because("", "Make it show only what belongs to the reference that it is given.")
	}
	t.First.Unchanged = true
	return finding.Fail(first.X, "%s was acknowledged, but after %s the probe still shows %s for the reference %s. "+
		"Either the receiver dropped the event, or the probe never changes because it looks in the wrong place.",
		first.What, t.Settings.Settle, t.Show(state), t.Quote(page.Subject.Reference))
}

// payAlike pays more orders like the first, one after another, and returns the pages of them all.
func (t opening) payAlike(first, second *Delivery) ([]*effect.Page, error) {
	own, pages := t.Session.Trial(t.Ctx, finding.Control), []*effect.Page{first.Order.Page, second.Order.Page}
	if err := own.Deliver(second, How{}); err != nil {
		return nil, err
	}
	for t.Refusal(second) == nil && (len(pages) < yardsticks || t.Ledger.Queued() && len(pages) < queuedYardsticks) {
		d, err := own.Pay()
		if err != nil {
			break // The checks will meet the same trouble.
		}
		pages = append(pages, d.Order.Page)
	}
	// One that is lost among others is for the audit.
	var acted atomic.Bool
	err := Each(t.Trial, pages[1:], func(_ int, page *effect.Page) error {
		state, err := t.Ledger.Await(t.Ctx, page)
		if err == nil && t.Ledger.Sight().Acted(page.Before, state) {
			acted.Store(true)
		}
		return err
	})
	if err == nil && !acted.Load() {
		err = finding.Fail(second.X, "A second order, with its own id and reference, got %s and had no effect.", second.X.Outcome())
	}
	return pages, err
}

// Pay delivers the plain main event of a new order, as a control.
func (t *Trial) Pay() (*Delivery, error) { return t.sendControl(t.Open(Draft{Type: t.Main})) }

func (t *Trial) sendControl(d *Delivery, err error) (*Delivery, error) {
	if err == nil {
		err = t.Deliver(d, How{})
	}
	if err == nil {
		err = t.Control(d)
	}
	return d, err
}

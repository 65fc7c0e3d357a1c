package effect

import (
	"context"
	"math"
	"slices"
	"time"

	"golang.org/x/sync/errgroup"
)

// Judge holds an order against what its latest event should have done, and waits as long as that
// takes. It returns nil if all is well. A lapse is recorded for good.
func (l *Ledger) Judge(ctx context.Context, page *Page) (*Lapse, error) {
	return l.judge(ctx, page, l.Sight().Acted)
}

func (l *Ledger) judge(ctx context.Context, page *Page, isForged func(before, state State) bool) (*Lapse, error) {
	last, tries := page.latest()
	if last.Due == Anything || !page.Watched() {
		return nil, nil
	}
	state, err := l.outcome(ctx, page, last, tries)
	if err == nil && last.Due == Once && l.isDoubled(page.Before, state) {
		err = l.Calibrate(ctx)
	}
	if err != nil {
		return nil, err
	}
	sight := l.Sight()
	lapse := &Lapse{Entry: last, Change: Change{sight.Clean(page.Before), state}, Subject: page.subject(), Tries: tries}
	switch {
	case last.Due == Nothing && isForged(page.Before, state):
		lapse.Fault = Forged
	case last.Due == Once && l.isDoubled(page.Before, state):
		lapse.Fault = Doubled
		lapse.Times, _ = sight.Times(page.Before, state)
	case last.Due != Nothing && last.Acknowledged && !sight.Acted(page.Before, state):
		lapse.Fault = Lost
	default:
		return nil, nil
	}
	return l.record(page, lapse), nil
}

// outcome returns the state by which an order is judged.
func (l *Ledger) outcome(ctx context.Context, page *Page, last Entry, tries int) (State, error) {
	if err := l.Blind(); err != nil {
		return nil, err
	}
	if last.Due == Nothing || !last.Acknowledged {
		return l.Settled(ctx, page)
	}
	state, err := l.Await(ctx, page)
	switch {
	case err != nil:
		return nil, err
	case !l.Sight().Acted(page.Before, state):
		// Only a later event's effect shows that this one was dropped, and that the probe still works.
		if err := l.overtake(ctx, time.Now()); err != nil {
			return nil, err
		}
		return l.Look(ctx, page)
	case tries > 1:
		return l.Settled(ctx, page)
	default:
		return state, nil
	}
}

// isDoubled takes only a whole number of effects for a sign: a balance moves by other amounts too.
func (l *Ledger) isDoubled(before, state State) bool {
	n, counted := l.Sight().Times(before, state)
	return counted && n > 1 && n == math.Round(n)
}

// record keeps a lapse, unless the order's event was excused while it was being judged.
func (l *Ledger) record(page *Page, lapse *Lapse) *Lapse {
	l.mu.Lock()
	defer l.mu.Unlock()
	if i := slices.IndexFunc(l.lapses, func(known *Lapse) bool {
		return known.X == lapse.X && known.Subject.Reference == lapse.Subject.Reference
	}); i >= 0 {
		return l.lapses[i]
	}
	if last, _ := page.latest(); last.Due == Anything {
		return nil
	}
	l.lapses = append(l.lapses, lapse)
	return lapse
}

// Turn judges an order's latest event for the last time, before another is sent that would hide what it did.
func (l *Ledger) Turn(ctx context.Context, page *Page) error {
	_, err := l.Judge(ctx, page)
	page.hold(Anything, false)
	if l.Blind() != nil {
		return nil // The next event does not need the probe.
	}
	return err
}

// Saw settles an order whose state, which the caller has read and goes on reading, shows its one effect.
func (l *Ledger) Saw(page *Page, state State) {
	if last, _ := page.latest(); last.Due > Nothing && l.Sight().Acted(page.Before, state) && !l.isDoubled(page.Before, state) {
		page.hold(Anything, false)
	}
}

// Audit reads every order once more, since a worker can stall for longer than any check waits.
// What it finds is in Lapses. An error means that some orders could not be judged.
func (l *Ledger) Audit(ctx context.Context) error {
	var latest time.Time
	pages := l.listed(0)
	for _, page := range pages {
		if last, tries := page.latest(); last.Due == Nothing || last.Due != Anything && tries > 1 {
			answered, _ := page.position()
			latest = later(latest, answered)
		}
	}
	if !latest.IsZero() {
		if err := l.settleUpTo(ctx, latest); err != nil {
			return err
		}
	}
	// Judging can send controls, which are orders too. Those of the last round have been awaited.
	for round, done := 0, 0; round < 3; round++ {
		var group errgroup.Group
		group.SetLimit(1024)
		pages = l.listed(done)
		for _, page := range pages {
			group.Go(func() error {
				_, err := l.judge(ctx, page, l.isForgedLate)
				return err
			})
		}
		if err := group.Wait(); err != nil {
			return err
		}
		done += len(pages)
	}
	return nil
}

func (l *Ledger) listed(from int) []*Page {
	l.mu.Lock()
	defer l.mu.Unlock()
	return slices.Clone(l.pages[min(from, len(l.pages)):])
}

// isForgedLate allows for time alone changing an order. That can expire it, but not pay it or move a count.
func (l *Ledger) isForgedLate(before, state State) bool {
	sight := l.Sight()
	return sight.Acted(before, state) && slices.ContainsFunc(sight.Clean(before).Changes(state), func(name string) bool {
		v := sight.Value(name)
		return v.Moves && (v.Kind == Count || state[name] == sight.Paid[name] || before[name] == sight.Paid[name])
	})
}

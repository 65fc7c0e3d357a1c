package effect

import (
	"context"
	"maps"
	"slices"
	"sync"
	"time"

	"golang.org/x/sync/semaphore"

	"github.com/hookproof/hookproof/internal/finding"
)

// A probe may be a framework's console, of which a machine runs only so many.
const looksAtATime = 8

// Ledger holds every order of a run against what it was sent. It is safe for concurrent use.
type Ledger struct {
	*Queue

	observers []Observer
	looks     *semaphore.Weighted

	mu    sync.Mutex
	sight Sight
	blind error
	// yardsticks are the orders from which the sight was learnt.
	yardsticks []*Page
	// pages holds the orders of which something is due.
	pages  []*Page
	lapses []*Lapse
}

// NewLedger returns a ledger that reads these observers, and waits up to settle for an effect. An
// observer's error must be a finding. control delivers a plain main event for a new order.
func NewLedger(settle time.Duration, control func(context.Context) (*Page, error), observers ...Observer) *Ledger {
	l := &Ledger{observers: observers, looks: semaphore.NewWeighted(looksAtATime)}
	l.Queue = &Queue{ledger: l, settle: settle, control: control, Waiting: func(string) func() { return func() {} }}
	return l
}

// Blind returns why the probe can decide nothing, or nil.
func (l *Ledger) Blind() error {
	l.mu.Lock()
	defer l.mu.Unlock()
	return l.blind
}

// SetBlind records why the probe can decide nothing.
func (l *Ledger) SetBlind(why error) {
	l.mu.Lock()
	defer l.mu.Unlock()
	l.blind = why
}

// Sight returns what is known of the probe.
func (l *Ledger) Sight() Sight {
	l.mu.Lock()
	defer l.mu.Unlock()
	return l.sight
}

// Revise changes what is known of the probe.
func (l *Ledger) Revise(change func(Sight) Sight) {
	l.mu.Lock()
	defer l.mu.Unlock()
	l.sight = change(l.sight)
}

// Witness notes what an acknowledged event that pays for nothing did to an order.
func (l *Ledger) Witness(before, after State) {
	l.Revise(func(s Sight) Sight { return s.AfterOther(Change{before, after}) })
}

// Calibrate learns the sight from orders that have each had one main event, and get no other.
// Without any it reads those of the last call again, since one effect can come in steps.
func (l *Ledger) Calibrate(ctx context.Context, yardsticks ...*Page) error {
	l.mu.Lock()
	if len(yardsticks) > 0 {
		l.yardsticks = yardsticks
	}
	yardsticks = l.yardsticks
	l.mu.Unlock()
	var orders []Change
	for _, page := range yardsticks {
		state, err := l.read(ctx, page.subject())
		if err != nil {
			return err
		}
		if l.Sight().Acted(page.Before, state) {
			orders = append(orders, Change{page.Before, state})
		}
	}
	if len(orders) > 0 {
		l.Revise(func(s Sight) Sight { return s.Learn(orders) })
	}
	return nil
}

// Open returns the page of a new order.
func (l *Ledger) Open(order Subject) *Page { return &Page{Subject: order} }

// Mark makes the order's present state the one from which effects are measured.
func (l *Ledger) Mark(ctx context.Context, page *Page) error {
	state, err := l.Look(ctx, page)
	if err == nil {
		page.Before = state
	}
	return err
}

// Look returns an order's present state, without its noise.
func (l *Ledger) Look(ctx context.Context, page *Page) (State, error) {
	state, err := l.read(ctx, page.subject())
	return l.Sight().Clean(state), err
}

func (l *Ledger) read(ctx context.Context, order Subject) (State, error) {
	state, err := l.Observe(ctx, order)
	return anonymous(state, order, time.Now()), err
}

// Observe returns an order's state just as the observers give it.
func (l *Ledger) Observe(ctx context.Context, order Subject) (State, error) {
	if l.looks.Acquire(ctx, 1) != nil {
		return nil, finding.Interrupted
	}
	defer l.looks.Release(1)
	all := State{}
	for _, observer := range l.observers {
		state, err := observer.Observe(ctx, order)
		if err != nil {
			return nil, err
		}
		maps.Copy(all, state)
	}
	return all, nil
}

// Write records a request. One of another event takes the place of those before it, so Turn comes first.
func (l *Ledger) Write(page *Page, entry Entry) {
	place := l.enqueue(entry.Acknowledged)
	page.mu.Lock()
	if len(page.tries) > 0 && page.tries[0].Event != entry.Event {
		page.tries, page.shown = nil, false
	}
	page.tries, page.answered, page.place = append(page.tries, entry), time.Now(), place
	page.mu.Unlock()
	if entry.Due != Anything {
		l.list(page)
	}
}

// Hold changes what an order's latest event should have done, for a check that knows better.
func (l *Ledger) Hold(page *Page, due Due, advice bool) {
	page.hold(due, advice)
	l.list(page)
}

func (l *Ledger) list(page *Page) {
	l.mu.Lock()
	defer l.mu.Unlock()
	if page.Watched() && !page.listed {
		l.pages, page.listed = append(l.pages, page), true
	}
}

// Forget excuses every order so far, for when a restart may have taken the receiver's memory of them.
func (l *Ledger) Forget() {
	l.mu.Lock()
	defer l.mu.Unlock()
	for _, page := range l.pages {
		page.hold(Anything, false)
		page.listed = false
	}
	l.pages, l.yardsticks = nil, nil
}

// Lapses returns all that has gone wrong so far. Nothing takes one back.
func (l *Ledger) Lapses() []*Lapse {
	l.mu.Lock()
	defer l.mu.Unlock()
	return slices.Clone(l.lapses)
}

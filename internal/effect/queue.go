package effect

import (
	"context"
	"sync"
	"time"

	"github.com/hookproof/hookproof/internal/finding"
)

// Queue knows how long a receiver's effects come after its answers, and waits for them. All who
// wait share what any of them sees, so a run waits out a queue once and not check by check.
type Queue struct {
	// Waiting hears of each long wait, and of its end.
	Waiting func(what string) (over func())

	ledger  *Ledger
	settle  time.Duration
	control func(context.Context) (*Page, error)

	mu sync.Mutex
	// acknowledged counts the requests that may be in the queue.
	acknowledged int
	// first and slowest are how long effects were missing after their answers. They are 0 without a queue.
	first, slowest time.Duration
	// head is the latest request whose effect has shown, and so how far the queue has come.
	head struct {
		place      int
		sent, seen time.Time
	}
}

// ErrStalled is the finding when no genuine event takes effect any more.
var ErrStalled error = finding.Inconclusive(nil, "Genuine events stopped taking effect during the run.").
	Because("", "Look for a worker that has died. If the receiver's queue is only slow, raise --settle.")

func (q *Queue) enqueue(acknowledged bool) (place int) {
	q.mu.Lock()
	defer q.mu.Unlock()
	if acknowledged {
		q.acknowledged++
	}
	return q.acknowledged
}

func (q *Queue) lag() time.Duration {
	q.mu.Lock()
	defer q.mu.Unlock()
	return q.slowest
}

// Queued reports whether an effect has come later than its answer.
func (q *Queue) Queued() bool { return q.lag() > 0 }

// Stall is how long an effect may still come after later ones have, before its absence is blamed.
// It is less than --settle, because every run against a receiver with the fault waits it out.
func (q *Queue) Stall() time.Duration { return min(time.Second+q.lag(), q.settle) }

// Await returns an order's state once it shows an effect, or when the time is up.
func (q *Queue) Await(ctx context.Context, page *Page) (state State, err error) {
	answered, place := page.position()
	start, late, acted := time.Now(), false, false
	var overtaken, asked time.Time
	end := func() time.Time {
		q.mu.Lock()
		head, perEvent, lag := q.head, q.first, q.slowest
		q.mu.Unlock()
		if lag > 0 && head.place < place {
			// A queue first has to work through what was sent before.
			return later(start, head.seen).Add(q.settle + time.Duration(place-head.place)*perEvent)
		}
		if overtaken.IsZero() {
			overtaken = time.Now()
		}
		return later(start.Add(q.settle), overtaken.Add(min(lag, q.settle)))
	}
	err = q.poll(ctx, end, func() (bool, error) {
		asked = time.Now()
		state, err = q.ledger.Look(ctx, page)
		acted = err == nil && q.ledger.Sight().Acted(page.Before, state)
		late = late || !acted
		return acted, err
	})
	switch {
	case acted && late:
		// The effect came between two looks. To take the earlier would make later waits too short.
		q.advance(page, max(asked.Sub(answered), time.Millisecond))
	case acted:
		q.advance(page, 0)
	}
	return state, err
}

// advance notes that the queue has come as far as this order's event.
func (q *Queue) advance(page *Page, missing time.Duration) {
	last, tries := page.latest()
	page.mu.Lock()
	place, isNew := page.place, !page.shown
	page.shown = true
	page.mu.Unlock()
	if !isNew || tries != 1 || last.Due != Once { // Otherwise some other request may have had the effect.
		return
	}
	q.mu.Lock()
	defer q.mu.Unlock()
	if q.slowest = max(q.slowest, missing); q.first == 0 {
		q.first = missing
	}
	if q.head.seen = time.Now(); last.Sent.After(q.head.sent) {
		q.head.place, q.head.sent = place, last.Sent
	}
}

// Settled returns an order's state once the receiver has dealt with all that it was sent about it.
func (q *Queue) Settled(ctx context.Context, page *Page) (State, error) {
	answered, _ := page.position()
	if err := q.settleUpTo(ctx, answered); err != nil {
		return nil, err
	}
	return q.ledger.Look(ctx, page)
}

// Settle waits until the receiver has dealt with all that it has been sent.
func (q *Queue) Settle(ctx context.Context) error { return q.settleUpTo(ctx, time.Now()) }

// settleUpTo waits until a later event has taken effect. Workers can overtake each other, so it
// also waits half as long again as the slowest effect so far.
func (q *Queue) settleUpTo(ctx context.Context, moment time.Time) error {
	if err := q.overtake(ctx, moment); err != nil || !q.Queued() {
		return err
	}
	const step = 20 * time.Millisecond // by which a busy machine can hold a short job up
	return q.poll(ctx, func() time.Time { return moment.Add(min(q.lag()*3/2+step, q.settle)) }, func() (bool, error) { return false, nil })
}

// overtake waits until an event that was sent after the moment has taken effect, and sends one if
// need be. If that is lost, one more tells a receiver that loses events from one that has stopped.
func (q *Queue) overtake(ctx context.Context, moment time.Time) error {
	for try := 0; ; try++ {
		q.mu.Lock()
		passed := q.head.sent.After(moment)
		q.mu.Unlock()
		if err := q.ledger.Blind(); err != nil || passed {
			return err
		}
		if try == 2 {
			q.ledger.SetBlind(ErrStalled)
			return ErrStalled
		}
		page, err := q.control(ctx)
		if err != nil {
			return err
		}
		if state, err := q.Await(ctx, page); err != nil || q.ledger.Sight().Acted(page.Before, state) {
			return err
		}
	}
}

// Poll calls try, ever less often, until it is done or the time is up.
func (q *Queue) Poll(ctx context.Context, limit time.Duration, try func() (done bool, err error)) error {
	end := time.Now().Add(limit)
	return q.poll(ctx, func() time.Time { return end }, try)
}

func (q *Queue) poll(ctx context.Context, end func() time.Time, try func() (done bool, err error)) error {
	const longest = 100 * time.Millisecond
	over := func() {}
	defer func() { over() }()
	for pause := time.Millisecond; ; pause = min(2*pause, longest) {
		left := time.Until(end())
		if done, err := try(); done || left <= 0 || err != nil {
			return err
		}
		if pause < longest && 2*pause >= longest {
			over = q.Waiting("the probe to settle")
		}
		select {
		case <-time.After(min(pause, left)):
		case <-ctx.Done():
			return finding.Interrupted
		}
	}
}

func later(a, b time.Time) time.Time {
	if a.After(b) {
		return a
	}
	return b
}

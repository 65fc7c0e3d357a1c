package service

import (
	"context"
	"sync"
	"time"

	"github.com/hookproof/hookproof/internal/serve/store"
	"github.com/hookproof/hookproof/simulators"
)

// laneWidth is the number of attempts that one endpoint may have under way.
const laneWidth = 16

// lane makes the attempts of one endpoint. Each has its own, so a slow one holds up no other.
type lane struct {
	*core
	endpoint *endpoint
	// underWay holds each delivery whose attempt has not been stored yet, by its id.
	underWay          map[int64]store.Upcoming
	started, finished chan int64
}

func (s *core) runLane(ctx context.Context, e *endpoint) {
	l := &lane{core: s, endpoint: e, underWay: map[int64]store.Upcoming{}, started: make(chan int64, laneWidth), finished: make(chan int64, laneWidth)}
	// A goroutine for each attempt would have to grow its stack each time.
	var senders sync.WaitGroup
	for range laneWidth {
		senders.Go(func() {
			for id := range l.started {
				l.attempt(ctx, id)
				l.finished <- id
				l.progress.fire()
			}
		})
	}
	defer senders.Wait()
	defer close(l.started)
	timer := time.NewTimer(longestWait)
	for ctx.Err() == nil {
		queued, clockChanged := e.queued.next(), s.clock.changed.next()
		for len(l.finished) > 0 {
			delete(l.underWay, <-l.finished)
		}
		timer.Reset(l.startDue())
		select {
		case id := <-l.finished:
			delete(l.underWay, id)
		case <-queued:
		case <-clockChanged:
		case <-timer.C:
		case <-ctx.Done():
		}
	}
}

// startDue starts the attempts that are due and have room, and returns the time until the next.
func (l *lane) startDue() time.Duration {
	if len(l.underWay) == laneWidth {
		return longestWait
	}
	queue, err := l.store.Queue(l.endpoint.id, 2*laneWidth)
	l.report(err)
	for _, next := range queue {
		if len(l.underWay) == laneWidth {
			break
		}
		if l.mustWait(next) {
			continue
		}
		if wait := l.clock.until(next.Due.Time); wait > 0 {
			return wait
		}
		l.underWay[next.ID] = next
		l.started <- next.ID
	}
	return longestWait
}

// mustWait keeps a refund from overtaking its payment. Duplicates may overlap, as real ones do.
func (l *lane) mustWait(next store.Upcoming) bool {
	for _, other := range l.underWay {
		related := other.Reference == next.Reference || (other.Order == next.Order && next.Order != 0)
		if other.ID == next.ID || (related && other.Type != next.Type) {
			return true
		}
	}
	return false
}

func (l *lane) attempt(ctx context.Context, id int64) {
	var d store.Delivery
	if !l.insist(ctx, func() (err error) { d, err = l.store.Sendable(id); return err }) {
		return
	}
	progress, at := d.Progress(), l.clock.stamp(d.Due.Time)
	played := simulators.Endpoint{Simulator: l.options.simulatorFor(ctx, l.endpoint, d.OrderURL), Validated: true}
	attempt, made := l.play(ctx, l.endpoint, &played, progress, at)
	if !made {
		return
	}
	lapsed := !played.Ready(progress.Event)
	if lapsed {
		l.endpoint.validated.Store(false)
	}
	l.insist(ctx, func() error {
		return l.store.Write(func(tx *store.Tx) {
			tx.AddAttempt(id, progress, attempt)
			if lapsed {
				tx.SetEndpointState(d.Endpoint, store.Unvalidated, "an event ran out of retries")
			}
		})
	})
}

// insist repeats a step until it works or ctx ends. On a full disk, giving up would leave the
// delivery due, and flood the receiver with it.
func (l *lane) insist(ctx context.Context, step func() error) bool {
	for {
		err := step()
		if l.report(err); err == nil || !sleep(ctx, longestWait) {
			return err == nil
		}
	}
}

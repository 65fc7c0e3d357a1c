package service

import (
	"context"
	"maps"
	"slices"
	"sync"
	"time"

	"github.com/hookproof/hookproof/internal/store"
	"github.com/hookproof/hookproof/internal/wire"
	"github.com/hookproof/hookproof/simulators"
)

// laneWidth is the number of attempts that one endpoint may have under way.
const laneWidth = 16

// lane makes the attempts of one endpoint. Each has its own, so a slow one holds up no other.
type lane struct {
	*Service
	endpoint *endpoint
	// underWay holds the reference of each attempt that has not been stored yet, by its delivery.
	underWay map[int64]string
	finished chan int64
	attempts sync.WaitGroup
}

func (s *Service) runLane(ctx context.Context, e *endpoint) {
	l := &lane{Service: s, endpoint: e, underWay: map[int64]string{}, finished: make(chan int64, laneWidth)}
	defer l.attempts.Wait()
	timer := time.NewTimer(longestWait)
	for ctx.Err() == nil {
		queued, clockChanged := e.queued.next(), s.clock.changed.next()
		for len(l.finished) > 0 {
			delete(l.underWay, <-l.finished)
		}
		timer.Reset(l.startDue(ctx))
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
// Those about one reference go one at a time, so that a refund does not overtake its payment.
func (l *lane) startDue(ctx context.Context) time.Duration {
	if len(l.underWay) == laneWidth {
		return longestWait
	}
	queue, err := l.store.Queue(l.endpoint.id, 2*laneWidth)
	l.report(err)
	busy := slices.Collect(maps.Values(l.underWay))
	for _, next := range queue {
		if len(l.underWay) == laneWidth {
			break
		}
		if slices.Contains(busy, next.Reference) {
			continue
		}
		if wait := l.clock.until(next.Due.Time); wait > 0 {
			return wait
		}
		l.underWay[next.ID], busy = next.Reference, append(busy, next.Reference)
		l.attempts.Go(func() {
			l.attempt(ctx, next.ID)
			l.finished <- next.ID
			l.progress.fire()
		})
	}
	return longestWait
}

func (l *lane) attempt(ctx context.Context, id int64) {
	var d store.Delivery
	if !l.insist(ctx, func() (err error) { d, err = l.store.Sendable(id); return err }) {
		return
	}
	progress, at := d.Progress(), l.clock.stamp(d.Due.Time)
	played := simulators.Endpoint{Simulator: l.endpoint.simulatorFor(d.OrderURL), Validated: true}
	x := played.Attempt(ctx, progress, at)
	if x.Failed(wire.Canceled) {
		return
	}
	attempt := l.describe(played.Simulator, progress.Event, x, at)
	l.insist(ctx, func() error {
		return l.store.Write(func(tx *store.Tx) {
			tx.AddAttempt(id, progress, attempt)
			if !played.Ready(progress.Event) {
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

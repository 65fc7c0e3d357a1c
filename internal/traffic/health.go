package traffic

import (
	"context"
	"net/http"
	"slices"

	"github.com/hookproof/hookproof/internal/finding"
	"github.com/hookproof/hookproof/internal/wire"
)

// A receiver that has died this often is not started again.
const maxRevivals = 20

// Unanswered reports whether the receiver gave no answer. That includes what a proxy says for one behind it.
func Unanswered(x *wire.Exchange) bool {
	return x.Failed(wire.Unreachable, wire.TLS, wire.Timeout, wire.Closed, wire.NotHTTP) ||
		slices.Contains([]int{http.StatusBadGateway, http.StatusServiceUnavailable, http.StatusGatewayTimeout}, x.Status())
}

// Ping sends the witnesses, out of turn, until one is answered. It returns the last exchange, or nil for none.
func (l *Line) Ping(ctx context.Context) (x *wire.Exchange) {
	for _, witness := range l.Witnesses {
		req, err := witness(ctx)
		if err != nil {
			continue
		}
		// A receiver may hang up on one kind of request, but there is no point in waiting twice.
		if x = l.transmit(ctx, req, true).X; !Unanswered(x) || x.Failed(wire.Timeout) {
			break
		}
	}
	return x
}

func (l *Line) isAlive(ctx context.Context) bool {
	x := l.Ping(ctx)
	return x == nil || !Unanswered(x)
}

// Down returns the crash that has ended the run, or nil.
func (l *Line) Down() *Crash {
	l.mu.Lock()
	defer l.mu.Unlock()
	return l.down
}

// Crashes returns every time that the receiver went down, whether or not it was revived.
func (l *Line) Crashes() []*Crash {
	l.mu.Lock()
	defer l.mu.Unlock()
	return slices.Clone(l.crashes)
}

// CheckHealth returns an error if the receiver is down, for a check that has reason to doubt it.
func (l *Line) CheckHealth(ctx context.Context, check string) error {
	if crash := l.Down(); crash != nil {
		return crash.For(check)
	}
	life := len(l.Crashes())
	if x := l.Ping(ctx); x != nil {
		return l.checkHealth(ctx, &Record{Check: check, X: x, life: life, ping: true})
	}
	return nil
}

// checkHealth tells a receiver that left one request unanswered from one that is gone.
func (l *Line) checkHealth(ctx context.Context, r *Record) error {
	if len(l.Witnesses) == 0 || !Unanswered(r.X) {
		return nil
	}
	if l.Down() != nil || !l.isAlive(ctx) {
		if err := l.holdInquest(ctx, r); err != nil {
			return err
		}
	} else if r.X.Failed(wire.Timeout) && !r.ping {
		l.countHang(r.Manner)
	}
	if crash := l.Down(); crash != nil {
		return crash.For(r.Check)
	}
	if crashes := l.Crashes(); len(crashes) > r.life {
		return crashes[r.life].For(r.Check)
	}
	return nil
}

// holdInquest gives a receiver that may only be busy two more tries, with our other requests out of
// the way. If it fails those, the crash is recorded, and the receiver revived where it can be.
func (l *Line) holdInquest(ctx context.Context, r *Record) error {
	if l.inquest.Acquire(ctx, 1) != nil {
		return finding.Interrupted
	}
	defer l.inquest.Release(1)
	if l.Down() != nil || len(l.Crashes()) > r.life {
		return nil
	}
	if l.slots.Acquire(ctx, int64(l.width)) != nil {
		return finding.Interrupted
	}
	defer l.slots.Release(int64(l.width))
	defer l.Waiting("the receiver to answer again")()
	for range 2 {
		if l.isAlive(ctx) {
			return nil
		}
	}
	if ctx.Err() != nil {
		return finding.Interrupted
	}
	l.mu.Lock()
	crash := l.flights.blame(r.X)
	l.crashes = append(l.crashes, crash)
	mayRevive := l.Revive != nil && len(l.crashes) <= maxRevivals
	l.mu.Unlock()
	if mayRevive && l.Revive(ctx) == nil && l.isAlive(ctx) {
		return nil
	}
	l.mu.Lock()
	defer l.mu.Unlock()
	l.down = crash
	return nil
}

func (l *Line) countHang(m Manner) {
	l.mu.Lock()
	defer l.mu.Unlock()
	l.hangs++
	if m == Hostile {
		l.hostileHangs++
	} else if l.OnHang != nil {
		l.OnHang()
	}
}

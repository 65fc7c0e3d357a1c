package session

import (
	"context"
	"net/http"
	"time"

	"github.com/hookproof/hookproof/internal/wire"
)

// isLimited reports whether an answer is a rate limit's. Nginx's is a 503, so that gets a second try,
// and more once the first delivery, which is known to work, has got one too.
func (t *Trial) isLimited(x *wire.Exchange, waited time.Duration) bool {
	if x.Status() != http.StatusServiceUnavailable || !t.first.accepted {
		return x.Status() == http.StatusTooManyRequests
	}
	if !t.gate.sheds.Load() && t.ping().Status() == http.StatusServiceUnavailable {
		t.gate.sheds.Store(true)
	}
	return waited == 0 || t.gate.sheds.Load()
}

// patience returns how long to wait after a rate limit's answer. One request waits up to twice the timeout, and
// the whole run up to eight times.
func (t *Trial) patience(x *wire.Exchange, waited time.Duration) (time.Duration, bool) {
	pause := x.Response.Backoff(waited)
	g, timeout := &t.gate, t.sim.Client.Timeout
	g.mu.Lock()
	defer g.mu.Unlock()
	if g.limited.IsZero() {
		g.limited = time.Now()
	}
	return pause, waited+pause <= 2*timeout && time.Since(g.limited)+pause <= 8*timeout
}

func sleep(ctx context.Context, d time.Duration) error {
	select {
	case <-time.After(d):
		return nil
	case <-ctx.Done():
		return ctx.Err()
	}
}

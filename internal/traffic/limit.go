package traffic

import (
	"context"
	"net/http"
	"time"

	"github.com/hookproof/hookproof/internal/finding"
	"github.com/hookproof/hookproof/internal/wire"
)

func tooMany(x *wire.Exchange) bool { return x.Status() == http.StatusTooManyRequests }

func unavailable(x *wire.Exchange) bool { return x.Status() == http.StatusServiceUnavailable }

// isLimited reports whether an answer is a rate limit's. Nginx's is a 503, so that gets a second try,
// and more once the witnesses have got one too.
func (l *Line) isLimited(ctx context.Context, x *wire.Exchange, waited time.Duration) bool {
	if !unavailable(x) || len(l.Witnesses) == 0 {
		return tooMany(x)
	}
	if !l.sheds.Load() {
		if answer := l.Ping(ctx); answer != nil && unavailable(answer) {
			l.sheds.Store(true)
		}
	}
	return waited == 0 || l.sheds.Load()
}

// patience returns how long to wait after a rate limit's answer. One request waits up to twice the
// timeout, and the whole run up to eight times.
func (l *Line) patience(x *wire.Exchange, waited time.Duration) (time.Duration, bool) {
	pause := x.Response.Backoff(waited)
	l.mu.Lock()
	defer l.mu.Unlock()
	if l.limited.IsZero() {
		l.limited = time.Now()
	}
	return pause, waited+pause <= 2*l.timeout && time.Since(l.limited)+pause <= 8*l.timeout
}

func stillLimited(x *wire.Exchange) error {
	return finding.Inconclusive(x, "The receiver keeps answering %d, which neither accepts nor refuses a webhook.", x.Status()).
		Because("", "Lift its rate limit for the run, or raise --timeout to wait longer.")
}

package session

import (
	"context"
	"sync"
	"sync/atomic"
	"time"

	"golang.org/x/sync/semaphore"

	"github.com/hookproof/hookproof/internal/wire"
)

const (
	// Forgeries go one at a time, and to a quick receiver all requests do: that costs little, and shows
	// which one kills it. A turn is cut short once several were slow in a row or hung, or it would cost much.
	quickAnswer = 10 * time.Millisecond
	longTurn    = 200 * time.Millisecond
	slowTurns   = 3
	// An answer this slow may have waited behind others.
	slowAnswer = time.Second
)

// manner is how likely a request is to upset a receiver.
type manner int

const (
	plain manner = iota
	unusual
	hostile
)

// record is one request of the run.
type record struct {
	trial  *Trial
	label  string
	manner manner
	x      *wire.Exchange
	// start and end count the run's starts and ends, so they tell what was in flight together.
	start, end int
	// held means that the end of the body had not been sent when the exchange ended.
	held bool
}

// gate paces the requests of all trials, and keeps their order.
type gate struct {
	width int
	slots *semaphore.Weighted
	turn  *semaphore.Weighted
	// onHang, if set, hears of each genuine request that a live receiver leaves unanswered.
	onHang func()

	mu      sync.Mutex
	sent    []*record
	ticks   int
	quick   bool
	slow    int       // turns in a row that were not quick
	limited time.Time // the first 429
	// The requests that a live receiver never answered, and the forgeries among them.
	hangs, hostileHangs int

	// sheds means that the receiver has answered 503 to a request that it is known to take.
	sheds  atomic.Bool
	health health
}

func (g *gate) setWidth(width int) {
	g.width, g.slots, g.turn = width, semaphore.NewWeighted(int64(width)), semaphore.NewWeighted(1)
}

func (g *gate) count() int {
	g.mu.Lock()
	defer g.mu.Unlock()
	return len(g.sent)
}

// send sends one request in its turn. It is built only then, so that its timestamp is fresh.
// An error means that the answer says nothing about this request.
func (t *Trial) send(label string, m manner, build func() *wire.Request) (*wire.Exchange, error) {
	for waited := time.Duration(0); ; {
		r := &record{trial: t, label: label, manner: m}
		if err := t.pass(r, build); err != nil {
			return nil, err
		}
		pause, patient := time.Duration(0), false
		limited := t.isLimited(r.x, waited)
		if limited {
			pause, patient = t.patience(r.x, waited)
		}
		if !patient {
			if err := t.checkHealth(r); err != nil || !limited {
				return r.x, err
			}
			return r.x, inconclusive(r.x, "The receiver keeps answering %d, which neither accepts nor refuses a webhook. Lift its rate limit for the run, or raise --timeout to wait longer.", r.x.Status())
		}
		if err := sleep(t.ctx, pause); err != nil {
			return nil, errInterrupted
		}
		waited += pause
	}
}

var errInterrupted = skip("The run was interrupted.")

func (t *Trial) pass(r *record, build func() *wire.Request) error {
	g := &t.gate
	if g.slots.Acquire(t.ctx, 1) != nil {
		return errInterrupted
	}
	defer g.slots.Release(1)
	release, err := g.takeTurn(t.ctx, r.manner)
	if err != nil {
		return errInterrupted
	}
	defer release()
	if outage := g.health.outage.Load(); outage != nil {
		return outage.finding(t)
	}
	t.transmit(r, build())
	if r.x.Failed(wire.Canceled) {
		return errInterrupted
	}
	return nil
}

func (g *gate) takeTurn(ctx context.Context, m manner) (done func(), err error) {
	g.mu.Lock()
	needed, hangs := g.quick || m == hostile, g.hangs
	g.mu.Unlock()
	if !needed {
		return func() {}, nil
	}
	if err := g.turn.Acquire(ctx, 1); err != nil {
		return nil, err
	}
	// Only the turn's holder touches g.slow.
	start, length := time.Now(), longTurn
	if max(g.slow, hangs) >= slowTurns {
		length = quickAnswer
	}
	release := sync.OnceFunc(func() {
		if g.slow++; time.Since(start) < quickAnswer {
			g.slow = 0
		}
		g.turn.Release(1)
	})
	timer := time.AfterFunc(length, release)
	return func() { timer.Stop(); release() }, nil
}

// transmit sends at once, and records the exchange.
func (t *Trial) transmit(r *record, req *wire.Request) {
	g, sim := &t.gate, *t.sim
	g.mu.Lock()
	g.ticks++
	g.sent, r.start = append(g.sent, r), g.ticks
	if r.manner == hostile && g.hostileHangs >= 2 {
		// The receiver leaves forgeries unanswered, and waiting for each in full would show no more.
		sim.Client.Timeout = min(sim.Client.Timeout, max(250*time.Millisecond, 10*t.first.took))
	}
	g.mu.Unlock()

	var held atomic.Bool
	if pause := req.Pause; pause != nil {
		req.Pause = func() { held.Store(true); pause(); held.Store(false) }
	}
	x := sim.Send(t.ctx, req)

	g.mu.Lock()
	g.ticks++
	r.x, r.end, r.held = x, g.ticks, held.Load()
	if x.Response != nil && r.manner == plain {
		g.quick = x.Duration < quickAnswer
	}
	g.mu.Unlock()
	if r.trial != nil {
		t.mu.Lock()
		t.log = append(t.log, r)
		t.mu.Unlock()
	}
}

// burst sends requests at the same instant, with nothing else in flight: each holds back its last
// byte until all the others are ready too.
func (t *Trial) burst(samples []*sample, build func(*sample) *wire.Request) error {
	if t.gate.slots.Acquire(t.ctx, int64(t.gate.width)) != nil {
		return errInterrupted
	}
	defer t.gate.slots.Release(int64(t.gate.width))
	if outage := t.gate.health.outage.Load(); outage != nil {
		return outage.finding(t)
	}
	// A server that takes one connection at a time never lets them all get ready.
	together, release := context.WithTimeout(t.ctx, 100*time.Millisecond)
	defer release()
	var ready, done sync.WaitGroup
	ready.Add(len(samples))
	for _, s := range samples {
		req, arrive := build(s), sync.OnceFunc(ready.Done)
		req.PauseAt, req.Pause = len(req.Body)-1, func() { arrive(); <-together.Done() }
		done.Go(func() {
			defer arrive()
			r := &record{trial: t, label: s.what, manner: unusual}
			t.transmit(r, req)
			s.x = r.x
		})
	}
	ready.Wait()
	release()
	done.Wait()
	return nil
}

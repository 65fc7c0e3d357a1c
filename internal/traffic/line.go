package traffic

import (
	"context"
	"sync"
	"sync/atomic"
	"time"

	"golang.org/x/sync/semaphore"

	"github.com/hookproof/hookproof/internal/finding"
	"github.com/hookproof/hookproof/internal/wire"
)

const (
	// Forgeries go one at a time, and to a quick receiver all requests do: that costs little, and shows
	// which one kills it. A turn is cut short once several were slow in a row or hung, or it would cost much.
	quickAnswer = 10 * time.Millisecond
	longTurn    = 200 * time.Millisecond
	slowTurns   = 3
)

// Manner is how likely a request is to upset a receiver.
type Manner int

// The manners, from the least likely.
const (
	Plain Manner = iota
	Unusual
	Hostile
)

// Sender makes one exchange, within a time limit.
type Sender func(ctx context.Context, req *wire.Request, timeout time.Duration) *wire.Exchange

// Request is something to send.
type Request struct {
	// Check is the id of the check that sends it, and Label says what it is.
	Check, Label string
	Manner       Manner
	// MayFail means that a 503 or silence is expected, and is no sign of a rate limit or a crash.
	MayFail bool
	// Build is called just before each try, so that a timestamp is fresh.
	Build func() *wire.Request
	// Done, if set, hears of each try.
	Done func(*Record)
}

// Record is one try of a request.
type Record struct {
	Check, Label string
	Manner       Manner
	X            *wire.Exchange
	Sent         time.Time

	// start and end count the run's starts and ends, so they tell what was in flight together.
	start, end int
	// held means that the end of the body had not been sent when the exchange ended.
	held bool
	// life is the number of times that the receiver had been revived.
	life int
	ping bool
}

// Line carries the requests of a run to its receiver. Its fields are set before it is shared.
type Line struct {
	// Witnesses make requests that a live receiver is known to answer. Without any, its health is not checked.
	Witnesses []func(context.Context) (Request, error)
	// Revive, if set, restarts a receiver that is down, so that the run can go on.
	Revive func(context.Context) error
	// OnHang, if set, hears of each genuine request that a live receiver leaves unanswered.
	OnHang func()
	// Waiting hears of each long wait, and of its end.
	Waiting func(what string) (over func())

	send    Sender
	timeout time.Duration
	width   int
	slots   *semaphore.Weighted
	turn    *semaphore.Weighted
	slow    int // turns in a row that were not quick, which only the turn's holder touches

	mu      sync.Mutex
	flights flights
	// latest and fastest are the times that plain requests took.
	latest, fastest time.Duration
	limited         time.Time // the first 429
	// The requests that a live receiver never answered, and the forgeries among them.
	hangs, hostileHangs int
	crashes             []*Crash
	down                *Crash

	// sheds means that the receiver has answered 503 to a request that it is known to take.
	sheds   atomic.Bool
	inquest *semaphore.Weighted
}

// NewLine returns a line with room for width requests at a time.
func NewLine(send Sender, timeout time.Duration, width int) *Line {
	l := &Line{send: send, timeout: timeout, turn: semaphore.NewWeighted(1), inquest: semaphore.NewWeighted(1)}
	l.Waiting = func(string) func() { return func() {} }
	l.SetWidth(width)
	return l
}

// SetWidth changes how many requests may be in flight. None may be when it is called.
func (l *Line) SetWidth(width int) { l.width, l.slots = width, semaphore.NewWeighted(int64(width)) }

// Width returns how many requests may be in flight.
func (l *Line) Width() int { return l.width }

// Count returns the number of requests sent.
func (l *Line) Count() int {
	l.mu.Lock()
	defer l.mu.Unlock()
	return l.flights.count
}

// Fastest returns the least time that the receiver has taken for a plain genuine webhook.
func (l *Line) Fastest() time.Duration {
	l.mu.Lock()
	defer l.mu.Unlock()
	return l.fastest
}

// Send sends a request in its turn, and again while a rate limit refuses it. An error means that
// the answer, if there is one, says nothing about this request.
func (l *Line) Send(ctx context.Context, req Request) (*wire.Exchange, error) {
	for waited := time.Duration(0); ; {
		r, err := l.pass(ctx, req)
		if err != nil {
			return nil, err
		}
		if req.MayFail && !tooMany(r.X) {
			return r.X, nil
		}
		if !l.isLimited(ctx, r.X, waited) {
			return r.X, l.checkHealth(ctx, r)
		}
		pause, patient := l.patience(r.X, waited)
		if !patient {
			return r.X, finding.Merge(l.checkHealth(ctx, r), stillLimited(r.X))
		}
		over := l.Waiting("a rate limit to pass")
		err = Sleep(ctx, pause)
		if over(); err != nil {
			return nil, err
		}
		waited += pause
	}
}

func (l *Line) pass(ctx context.Context, req Request) (*Record, error) {
	if l.slots.Acquire(ctx, 1) != nil {
		return nil, finding.Interrupted
	}
	defer l.slots.Release(1)
	release, err := l.takeTurn(ctx, req.Manner)
	if err != nil {
		return nil, err
	}
	defer release()
	if crash := l.Down(); crash != nil {
		return nil, crash.For(req.Check)
	}
	r := l.transmit(ctx, req, false)
	if r.X.Failed(wire.Canceled) {
		return nil, finding.Interrupted
	}
	return r, nil
}

func (l *Line) takeTurn(ctx context.Context, m Manner) (done func(), err error) {
	l.mu.Lock()
	needed, hangs := m == Hostile || l.latest > 0 && l.latest < quickAnswer, l.hangs
	l.mu.Unlock()
	if !needed {
		return func() {}, nil
	}
	if l.turn.Acquire(ctx, 1) != nil {
		return nil, finding.Interrupted
	}
	start, length := time.Now(), longTurn
	if max(l.slow, hangs) >= slowTurns {
		length = quickAnswer
	}
	release := sync.OnceFunc(func() {
		if l.slow++; time.Since(start) < quickAnswer {
			l.slow = 0
		}
		l.turn.Release(1)
	})
	timer := time.AfterFunc(length, release)
	return func() { timer.Stop(); release() }, nil
}

// transmit sends at once, and records the exchange.
func (l *Line) transmit(ctx context.Context, req Request, ping bool) *Record {
	built, timeout := req.Build(), l.timeout
	r := &Record{Check: req.Check, Label: req.Label, Manner: req.Manner, Sent: time.Now(), ping: ping}
	l.mu.Lock()
	l.flights.takeOff(r)
	r.life = len(l.crashes)
	if r.Manner == Hostile && l.hostileHangs >= 2 {
		// The receiver leaves forgeries unanswered, and waiting for each in full would show no more.
		timeout = min(timeout, max(250*time.Millisecond, 10*l.fastest))
	}
	l.mu.Unlock()

	var held atomic.Bool
	if pause := built.Pause; pause != nil {
		built.Pause = func() { held.Store(true); pause(); held.Store(false) }
	}
	x := slim(l.send(ctx, built, timeout))

	l.mu.Lock()
	r.X, r.held = x, held.Load()
	l.flights.land(r)
	if x.Response != nil && r.Manner == Plain {
		if l.latest = x.Duration; x.Status()/100 == 2 && (l.fastest == 0 || x.Duration < l.fastest) {
			l.fastest = x.Duration
		}
	}
	l.mu.Unlock()
	if req.Done != nil {
		req.Done(r)
	}
	return r
}

// slim cuts a large body out of an exchange, since a run keeps them all. What stays is more than a report shows.
func slim(x *wire.Exchange) *wire.Exchange {
	const kept = 32 << 10
	for hop := x; hop != nil; hop = hop.Previous {
		if len(hop.Request.Body) > kept {
			hop.Request = hop.Request.Clone()
			hop.Request.Body = append([]byte(nil), hop.Request.Body[:kept]...)
		}
	}
	return x
}

// Burst sends requests at the same instant, with nothing else in flight: each holds back its last
// byte until all the others are ready too.
func (l *Line) Burst(ctx context.Context, requests ...Request) error {
	if l.slots.Acquire(ctx, int64(l.width)) != nil {
		return finding.Interrupted
	}
	release := sync.OnceFunc(func() { l.slots.Release(int64(l.width)) })
	defer release()
	if crash := l.Down(); crash != nil && len(requests) > 0 {
		return crash.For(requests[0].Check)
	}
	// A server that takes one connection at a time never lets them all get ready.
	together, start := context.WithTimeout(ctx, 100*time.Millisecond)
	defer start()
	var ready, done sync.WaitGroup
	ready.Add(len(requests))
	records := make([]*Record, len(requests))
	for i, req := range requests {
		built, arrive := req.Build(), sync.OnceFunc(ready.Done)
		built.PauseAt, built.Pause = max(0, len(built.Body)-1), func() { arrive(); <-together.Done() }
		req.Build, req.Manner = func() *wire.Request { return built }, max(req.Manner, Unusual)
		done.Go(func() {
			defer arrive()
			records[i] = l.transmit(ctx, req, false)
		})
	}
	ready.Wait()
	start()
	done.Wait()
	if release(); ctx.Err() != nil {
		return finding.Interrupted
	}
	for i, r := range records {
		if Unanswered(r.X) && !requests[i].MayFail {
			return l.checkHealth(ctx, r)
		}
	}
	return nil
}

// Sleep waits, unless the run is interrupted.
func Sleep(ctx context.Context, d time.Duration) error {
	select {
	case <-time.After(d):
		return nil
	case <-ctx.Done():
		return finding.Interrupted
	}
}

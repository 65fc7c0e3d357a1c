package service

import (
	"context"
	"errors"
	"sync"
	"time"

	"github.com/hookproof/hookproof/internal/serve/store"
)

// MaxSpeed passes a little more than a day in each second.
const MaxSpeed = 100_000

const (
	clockSetting = "clock"
	// The clock stops in the year 8900 or so, because dates have four digits.
	endOfTime = 220e9 * 1e6
	// A timer does not count the time that a laptop sleeps, so no wait is longer than this.
	longestWait = 5 * time.Second
)

// pace is the virtual clock as a function of the wall clock, so it needs storing only when changed.
type pace struct {
	// Virtual was the clock's reading at the wall time Wall. Both are microseconds since 1970.
	Virtual int64   `json:"virtual"`
	Wall    int64   `json:"wall"`
	Speed   float64 `json:"speed"`
	// Skipped is where the latest advance ended.
	Skipped int64 `json:"skipped"`
}

// present returns the same pace, read at this moment.
func (p pace) present() pace {
	wall := max(p.Wall, time.Now().UnixMicro())
	p.Virtual, p.Wall = min(endOfTime, p.Virtual+int64(min(endOfTime, float64(wall-p.Wall)*p.Speed))), wall
	return p
}

func (p pace) time() time.Time { return time.UnixMicro(p.Virtual).UTC() }

type clock struct {
	// A change holds the lock until it is stored, so no reading is ever taken back.
	mu      sync.RWMutex
	pace    pace
	changed signal
}

func (c *clock) load(st *store.Store) error {
	c.pace = pace{Speed: 1}
	if err := st.Setting(clockSetting, &c.pace); !errors.Is(err, store.ErrNotFound) {
		return err
	}
	return nil
}

// change edits the pace as of this moment.
func (c *clock) change(st *store.Store, edit func(*pace)) (pace, error) {
	c.mu.Lock()
	defer c.mu.Unlock()
	p := c.pace.present()
	edit(&p)
	if err := st.Write(func(tx *store.Tx) { tx.SetSetting(clockSetting, p) }); err != nil {
		return p, err
	}
	c.pace = p
	c.changed.fire()
	return p, nil
}

func (c *clock) rewind(st *store.Store) error {
	_, err := c.change(st, func(p *pace) { p.Virtual, p.Skipped = p.Wall, 0 })
	return err
}

func (c *clock) read() pace {
	c.mu.RLock()
	defer c.mu.RUnlock()
	return c.pace.present()
}

func (c *clock) now() time.Time { return c.read().time() }

// until returns the real time that is left before due, up to longestWait.
func (c *clock) until(due time.Time) time.Duration {
	p := c.read()
	left := due.Sub(p.time())
	if left <= 0 {
		return 0
	}
	return time.Duration(min(float64(longestWait), float64(left)/p.Speed+1))
}

// stamp returns the time of an attempt that starts now. One that is punctual, or that an advance
// passed over, counts as made when it was due, so that the retries keep their cadence. One that
// is late, as after a restart, does not: its retries would all be spent at once.
func (c *clock) stamp(due time.Time) time.Time {
	p := c.read()
	if due.UnixMicro() <= p.Skipped || p.time().Sub(due).Seconds() < p.Speed {
		return due
	}
	return p.time()
}

// Clock is the virtual clock, which retries and the logs follow.
type Clock struct{ *core }

// Reading is what the clock shows.
type Reading struct {
	Now   time.Time `json:"now"`
	Speed float64   `json:"speed"`
}

// Read reads the clock.
func (s Clock) Read() Reading {
	p := s.clock.read()
	return Reading{p.time(), p.Speed}
}

// SetSpeed sets how many seconds pass on the clock in one real second. Zero stops it.
func (s Clock) SetSpeed(speed float64) error {
	if !(speed >= 0 && speed <= MaxSpeed) {
		return Refuse(ErrInvalid, "a speed of %v is out of range: use 0 to %d", speed, MaxSpeed)
	}
	_, err := s.clock.change(s.store, func(p *pace) { p.Speed = speed })
	return err
}

// Advance moves the clock forward, and returns once every attempt that fell due has been made,
// including the retries of those that failed on the way.
func (s Clock) Advance(ctx context.Context, by time.Duration) error {
	if by < 0 {
		return Refuse(ErrInvalid, "the clock cannot go back by %s: a reset returns it to the real time", -by)
	}
	p, err := s.clock.change(s.store, func(p *pace) {
		p.Virtual = min(endOfTime, p.Virtual+by.Microseconds())
		p.Skipped = p.Virtual
	})
	if err != nil {
		return err
	}
	return s.await(ctx, func() (bool, error) {
		// A reset may have taken the clock back since.
		due, err := s.store.AnyDue(time.UnixMicro(min(p.Skipped, s.clock.read().Skipped)))
		return !due, err
	})
}

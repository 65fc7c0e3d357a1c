package session

import (
	"context"
	"time"

	"github.com/hookproof/hookproof/internal/finding"
)

const (
	// A receiver that takes this long for an event is worth finding out how many it takes at once.
	slowReceiver = 400 * time.Millisecond
	maxWidth     = 32
	// allAtOnce is more than any run has checks.
	allAtOnce = 512
)

// Concurrency returns how many checks may run at a time. Where they mostly wait, for a queue or
// for slow answers, they all do so together, and the line alone limits their requests.
func (s *Session) Concurrency() int {
	if s.Settings.Concurrency == 0 && s.Ledger != nil && (s.Ledger.Queued() || s.Line.Fastest() >= slowReceiver) {
		return allAtOnce
	}
	return s.Line.Width()
}

// Serialize makes the rest of the run send one request at a time. No trial may be running.
func (s *Session) Serialize() {
	s.Settings.Concurrency = 1
	s.Line.SetWidth(1)
}

// room is how many requests one worker of the receiver can be given before the last would be late.
func (s *Session) room() int {
	return int(min(s.Sim.Client.Timeout, s.Sim.Provider.Deadline.Value)/max(s.Line.Fastest(), 1)) - 1
}

// fitWidth keeps a receiver that works on one request at a time from timing out in its own queue.
func (s *Session) fitWidth() {
	if s.Settings.Concurrency == 0 {
		s.Line.SetWidth(max(1, min(defaultConcurrency, s.room())))
	}
}

// Widen finds out how many requests a slow receiver works on at once, and lets that many be in
// flight. It doubles their number until the answers slow down. No trial may be running.
func (s *Session) Widen(ctx context.Context) {
	t := s.Trial(ctx, finding.Control)
	if s.Settings.Concurrency != 0 || t.NeedGenuine() != nil {
		return
	}
	workers := 1
	for workers < maxWidth && s.Line.Fastest() >= slowReceiver {
		n := min(maxWidth, workers*max(2, s.room()))
		s.Line.SetWidth(n)
		took := make([]time.Duration, n)
		err := Each(t, took, func(i int, _ time.Duration) error {
			d, err := t.Pay()
			if err == nil {
				took[i] = d.X.Duration
			}
			return err
		})
		prompt := 0
		for _, d := range took {
			if d < s.Line.Fastest()*3/2 {
				prompt++
			}
		}
		if err != nil {
			break
		}
		if workers = max(workers, prompt); prompt < n {
			break
		}
	}
	if s.fitWidth(); s.Line.Fastest() >= slowReceiver {
		s.Line.SetWidth(max(workers, min(defaultConcurrency, workers*s.room())))
	}
}

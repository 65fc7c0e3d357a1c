package service

import (
	"context"
	"sync"
	"sync/atomic"
	"time"

	"github.com/hookproof/hookproof/internal/serve/store"
	"github.com/hookproof/hookproof/internal/text/redact"
)

// core is what every part of the service shares.
type core struct {
	options   Options
	providers catalogue
	store     *store.Store
	clock     clock
	secrets   atomic.Pointer[redact.Redactor]
	// progress fires whenever a delivery may have stopped being due, and after each step of a story.
	progress signal

	ctx   context.Context
	stop  context.CancelFunc
	tasks sync.WaitGroup
}

// tidy does the work on the log that no delivery need wait for.
func (s *core) tidy() {
	for sleep(s.ctx, time.Second) {
		s.report(s.store.Write(func(tx *store.Tx) { tx.Prune(s.options.Retain) }))
		s.report(s.store.Sift(s.ctx))
	}
}

// report logs an error, if there is one.
func (s *core) report(err error) {
	if err != nil {
		s.options.Log.Error(s.Redact(err.Error()))
	}
}

// await returns once done reports true. It asks again after each attempt.
func (s *core) await(ctx context.Context, done func() (bool, error)) error {
	for {
		changed := s.progress.next()
		if ok, err := done(); ok || err != nil {
			return err
		}
		select {
		case <-changed:
		case <-ctx.Done():
			return ctx.Err()
		}
	}
}

// sleep reports whether d passed before ctx ended.
func sleep(ctx context.Context, d time.Duration) bool {
	select {
	case <-time.After(d):
		return true
	case <-ctx.Done():
		return false
	}
}

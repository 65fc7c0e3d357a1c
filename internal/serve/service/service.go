// Package service is the providers of `hookproof serve`: it keeps their endpoints, builds their
// events and makes each attempt when it falls due. Its store is the only record of what is pending,
// so a new process carries on where the last one stopped.
package service

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"log/slog"
	"sync"
	"sync/atomic"
	"time"

	"github.com/hookproof/hookproof/internal/config"
	"github.com/hookproof/hookproof/internal/redact"
	"github.com/hookproof/hookproof/internal/serve/store"
	"github.com/hookproof/hookproof/specs"
)

// DefaultRetain is the number of deliveries that the log keeps unless told otherwise.
const DefaultRetain = 100_000

// Options are the settings of a Service.
type Options struct {
	// Receivers are those of hookproof.yaml. Unlike other endpoints, they may name files.
	Receivers []config.Receiver
	// Origin is for the endpoints that name none, wherever it can be used.
	Origin      string
	AllowRemote bool
	Retain      int
	// Secrets are kept out of the log, as the endpoints' own are.
	Secrets []string
	// Log takes the errors that no caller is waiting for.
	Log *slog.Logger
}

// Service is safe for concurrent use.
type Service struct {
	options    Options
	configured []*plan
	providers  []*specs.Provider

	store   *store.Store
	clock   clock
	secrets atomic.Pointer[redact.Redactor]
	runs    runs
	// progress fires whenever a delivery may have stopped being due.
	progress signal

	ctx   context.Context
	stop  context.CancelFunc
	tasks sync.WaitGroup

	// Events are added under the read lock, so that none is added for a deleted endpoint.
	mu        sync.RWMutex
	endpoints []*endpoint
}

// Start takes up the endpoints and the pending deliveries in the store.
func Start(st *store.Store, options Options) (*Service, error) {
	options.Retain = cmp.Or(options.Retain, DefaultRetain)
	options.Log = cmp.Or(options.Log, slog.Default())
	s := &Service{options: options, store: st}
	if err := cmp.Or(s.configure(), s.loadProviders(), s.clock.load(st), st.Write((*store.Tx).DropUnfinishedRuns)); err != nil {
		return nil, err
	}
	s.ctx, s.stop = context.WithCancel(context.Background())
	if err := s.restore(); err != nil {
		s.Stop()
		return nil, err
	}
	s.tasks.Go(s.tidy)
	return s, nil
}

// Stop abandons the attempts under way, which stay pending, and waits for all work to end.
func (s *Service) Stop() {
	s.stop()
	s.mu.Lock()
	defer s.mu.Unlock()
	for _, e := range s.endpoints {
		e.halt()
	}
	s.tasks.Wait()
}

// Reset empties the log. Unless logOnly is set, it also returns to a first start: the
// endpoints of hookproof.yaml alone, and a clock that shows the real time.
func (s *Service) Reset(logOnly bool) error {
	s.mu.Lock()
	defer s.mu.Unlock()
	for _, e := range s.endpoints {
		e.halt()
	}
	err := s.store.Write(func(tx *store.Tx) {
		tx.Clear()
		for _, e := range s.endpoints {
			if !logOnly && e.configKey == "" {
				tx.DeleteEndpoint(e.id)
			}
		}
	})
	s.progress.fire()
	if err != nil || logOnly {
		for _, e := range s.endpoints {
			s.start(e)
		}
		return err
	}
	return errors.Join(s.runs.clear(s.store), s.clock.rewind(s.store), s.restore())
}

// tidy does the work on the log that no delivery need wait for.
func (s *Service) tidy() {
	for sleep(s.ctx, time.Second) {
		s.report(s.store.Write(func(tx *store.Tx) { tx.Prune(s.options.Retain) }))
		s.report(s.store.Sift(s.ctx))
	}
}

// report logs an error, if there is one.
func (s *Service) report(err error) {
	if err != nil {
		s.options.Log.Error(s.Redact(err.Error()))
	}
}

// await returns once done reports true. It asks again after each attempt.
func (s *Service) await(ctx context.Context, done func() (bool, error)) error {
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

// The kinds of request that a Service refuses. Any other error is a fault of its own.
var (
	ErrInvalid  = errors.New("invalid")
	ErrNotFound = store.ErrNotFound
	ErrConflict = errors.New("conflict")
)

// refusal is an error of one of those kinds, in words of its own.
type refusal struct {
	kind    error
	message string
}

func (r refusal) Error() string { return r.message }
func (r refusal) Unwrap() error { return r.kind }

// Refuse returns an error of one of those kinds.
func Refuse(kind error, format string, args ...any) error {
	return refusal{kind, fmt.Sprintf(format, args...)}
}

func invalid(err error) error { return refusal{ErrInvalid, err.Error()} }

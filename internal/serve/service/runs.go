package service

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"net/http"
	"sync"
	"time"

	"github.com/hookproof/hookproof/internal/account"
	"github.com/hookproof/hookproof/internal/report"
	"github.com/hookproof/hookproof/internal/runner"
	"github.com/hookproof/hookproof/internal/serve/store"
)

// run is a conformance run that is under way.
type run struct {
	store.Run
	api    http.Handler
	cancel context.CancelFunc
	ended  chan struct{}
}

// Runs are the conformance runs. One may be under way, and those that have finished are in the store.
type Runs struct {
	*core
	endpoints *Endpoints

	mu      sync.Mutex
	current *run
}

func (s *Runs) locked(change func()) {
	s.mu.Lock()
	defer s.mu.Unlock()
	change()
}

func (s *Runs) begin(next *run) error {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.current != nil {
		return Refuse(ErrConflict, "run %d is still under way: start another when it has finished", s.current.ID)
	}
	err := s.store.Write(func(tx *store.Tx) { tx.AddRun(&next.Run) })
	if err == nil {
		s.current = next
	}
	return err
}

// end frees the place of a run, unless a reset has. Whoever sees its verdict can start the next one.
func (s *Runs) end(ended *run, record func(*store.Tx)) error {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.current != ended {
		return nil
	}
	s.current = nil
	return s.store.Write(record)
}

func (s *Runs) clear() error {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.current != nil {
		s.current.cancel()
		s.current = nil
	}
	return s.store.Write((*store.Tx).ClearRuns)
}

// withProgress returns a stored run as it stands.
func (s *Runs) withProgress(stored store.Run) store.Run {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.current != nil && s.current.ID == stored.ID {
		return s.current.Run
	}
	return stored
}

// api returns the provider's API in the run under way, or nil. A run has an account of its own.
func (s *Runs) api(provider string) http.Handler {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.current == nil || s.current.Provider != provider {
		return nil
	}
	return s.current.api
}

// List returns the runs without their reports, newest first.
func (s *Runs) List() ([]store.Run, error) {
	list, err := s.store.Runs()
	if len(list) > 0 {
		list[0] = s.withProgress(list[0])
	}
	return list, err
}

// Get returns one run.
func (s *Runs) Get(id string) (store.Run, error) {
	stored, err := lookUp("run", "runs", id, s.store.Run)
	return s.withProgress(stored), err
}

// Start runs the suite against an endpoint's receiver. Its requests are not deliveries, and stay
// out of the log.
func (s *Runs) Start(ctx context.Context, request RunRequest) (store.Run, error) {
	s.endpoints.mu.RLock()
	e, err := s.endpoints.usable(request.Endpoint)
	s.endpoints.mu.RUnlock()
	if err != nil {
		return store.Run{}, err
	}
	if request.Probe != "" {
		if err := s.options.guard(request.Probe, e); err != nil {
			return store.Run{}, Refuse(ErrInvalid, "probe: %v", err)
		}
	}
	receiver, notes := request.apply(e.receiver)
	receiver.OtherSecrets = *s.secrets.Load()
	if _, err := runner.NewSession(receiver, runner.Hooks{}); err != nil {
		return store.Run{}, invalid(err)
	}
	runCtx, cancel := context.WithCancel(s.ctx)
	r := &run{Run: store.Run{Endpoint: e.id, Provider: e.settings.Provider, Started: store.Time{Time: time.Now().UTC()}}, cancel: cancel, ended: make(chan struct{})}
	if err := s.begin(r); err != nil {
		cancel()
		return store.Run{}, err
	}
	s.tasks.Go(func() {
		defer close(r.ended)
		defer cancel()
		result := runner.Verify(runCtx, receiver, s.hooks(r, s.options.apiURL(runCtx, receiver.URL)))
		result.Notes = append(result.Notes, notes...)
		if runCtx.Err() == nil {
			s.report(s.finish(r, result))
		}
	})
	if request.Wait {
		select {
		case <-r.ended:
		case <-ctx.Done():
		}
	}
	return s.Get(formatID(r.ID))
}

func (s *Runs) hooks(r *run, apiURL string) runner.Hooks {
	return runner.Hooks{
		APIURL:   apiURL,
		Progress: func(done, total int) { s.locked(func() { r.Done, r.Total = done, total }) },
		MountAccount: func(a *account.Account) func() {
			s.locked(func() { r.api = a })
			return func() { s.locked(func() { r.api = nil }) }
		},
	}
}

// finish stores a run's result, with its reports as this version writes them.
func (s *Runs) finish(r *run, result *report.Receiver) error {
	var asJSON, asHTML bytes.Buffer
	whole, finished := report.New(result), s.withProgress(store.Run{ID: r.ID})
	failure := cmp.Or(whole.Write(&asJSON, "json"), whole.Write(&asHTML, "html"))
	finished.Verdict, finished.Report, finished.Page = result.Verdict, asJSON.Bytes(), asHTML.String()
	earlier, err := s.store.LastRun(r.Endpoint)
	if err == nil && result.Verdict != report.VerdictError {
		finished.Comparison, err = compare(result.Checks, earlier)
	}
	if !errors.Is(err, store.ErrNotFound) {
		failure = errors.Join(failure, err)
	}
	return errors.Join(failure, s.end(r, func(tx *store.Tx) { tx.FinishRun(finished) }))
}

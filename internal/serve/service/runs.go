package service

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"strconv"
	"sync"
	"time"

	"github.com/hookproof/hookproof/internal/providerapi"
	"github.com/hookproof/hookproof/internal/report"
	"github.com/hookproof/hookproof/internal/runner"
	"github.com/hookproof/hookproof/internal/serve/store"
)

// run is a conformance run that is under way.
type run struct {
	store.Run
	api    providerapi.Backend
	cancel context.CancelFunc
	ended  chan struct{}
}

// runs holds the one run that may be under way. Those that have finished are in the store.
type runs struct {
	mu      sync.Mutex
	current *run
}

func (r *runs) locked(change func()) {
	r.mu.Lock()
	defer r.mu.Unlock()
	change()
}

func (r *runs) begin(st *store.Store, next *run) error {
	r.mu.Lock()
	defer r.mu.Unlock()
	if r.current != nil {
		return Refuse(ErrConflict, "run %d is still under way: start another when it has finished", r.current.ID)
	}
	err := st.Write(func(tx *store.Tx) { tx.AddRun(&next.Run) })
	if err == nil {
		r.current = next
	}
	return err
}

// end frees the place of a run, unless a reset has. Whoever sees its verdict can start the next one.
func (r *runs) end(st *store.Store, ended *run, record func(*store.Tx)) error {
	r.mu.Lock()
	defer r.mu.Unlock()
	if r.current != ended {
		return nil
	}
	r.current = nil
	return st.Write(record)
}

func (r *runs) clear(st *store.Store) error {
	r.mu.Lock()
	defer r.mu.Unlock()
	if r.current != nil {
		r.current.cancel()
		r.current = nil
	}
	return st.Write((*store.Tx).ClearRuns)
}

// withProgress returns a stored run as it stands.
func (r *runs) withProgress(stored store.Run) store.Run {
	r.mu.Lock()
	defer r.mu.Unlock()
	if r.current != nil && r.current.ID == stored.ID {
		return r.current.Run
	}
	return stored
}

// backend returns the provider's state in the run under way, or nil.
func (r *runs) backend(provider string) providerapi.Backend {
	r.mu.Lock()
	defer r.mu.Unlock()
	if r.current == nil || r.current.Provider != provider {
		return nil
	}
	return r.current.api
}

// Runs returns the runs without their reports, newest first.
func (s *Service) Runs() ([]store.Run, error) {
	list, err := s.store.Runs()
	if len(list) > 0 {
		list[0] = s.runs.withProgress(list[0])
	}
	return list, err
}

// Run returns one run.
func (s *Service) Run(id string) (store.Run, error) {
	number, _ := strconv.ParseInt(id, 10, 64) // No run has the id 0.
	stored, err := s.store.Run(number)
	if errors.Is(err, store.ErrNotFound) {
		err = Refuse(ErrNotFound, "there is no run %.40q: GET /control/v1/runs lists them", id)
	}
	return s.runs.withProgress(stored), err
}

// StartRun runs the suite against an endpoint's receiver. Its requests are not deliveries, and stay
// out of the log.
func (s *Service) StartRun(ctx context.Context, request RunRequest) (store.Run, error) {
	s.mu.RLock()
	e, err := s.usable(request.Endpoint)
	s.mu.RUnlock()
	if err != nil {
		return store.Run{}, err
	}
	if request.Probe != "" {
		if err := s.guard(request.Probe, e); err != nil {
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
	if err := s.runs.begin(s.store, r); err != nil {
		cancel()
		return store.Run{}, err
	}
	s.tasks.Go(func() {
		defer close(r.ended)
		defer cancel()
		result := runner.Verify(runCtx, receiver, s.hooks(r))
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
	return s.Run(formatID(r.ID))
}

func (s *Service) hooks(r *run) runner.Hooks {
	return runner.Hooks{
		Progress: func(done, total int) { s.runs.locked(func() { r.Done, r.Total = done, total }) },
		MountAPI: func(api providerapi.Backend) func() {
			s.runs.locked(func() { r.api = api })
			return func() { s.runs.locked(func() { r.api = nil }) }
		},
	}
}

// finish stores a run's result, with its reports as this version writes them.
func (s *Service) finish(r *run, result *report.Receiver) error {
	var asJSON, asHTML bytes.Buffer
	whole, finished := report.New(result), s.runs.withProgress(store.Run{ID: r.ID})
	failure := cmp.Or(whole.Write(&asJSON, "json"), whole.Write(&asHTML, "html"))
	finished.Verdict, finished.Report, finished.Page = result.Verdict, asJSON.Bytes(), asHTML.String()
	earlier, err := s.store.LastRun(r.Endpoint)
	if err == nil && result.Verdict != report.VerdictError {
		finished.Comparison, err = compare(result.Checks, earlier)
	}
	if !errors.Is(err, store.ErrNotFound) {
		failure = errors.Join(failure, err)
	}
	return errors.Join(failure, s.runs.end(s.store, r, func(tx *store.Tx) { tx.FinishRun(finished) }))
}

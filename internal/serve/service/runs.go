package service

import (
	"cmp"
	"context"
	"slices"
	"sync"
	"time"

	"github.com/hookproof/hookproof/internal/config"
	"github.com/hookproof/hookproof/internal/providerapi"
	"github.com/hookproof/hookproof/internal/report"
	"github.com/hookproof/hookproof/internal/runner"
)

const maxRuns = 20

// RunRequest asks for a conformance run against an endpoint.
type RunRequest struct {
	Endpoint   string   `json:"endpoint"`
	Only       []string `json:"only"`
	Strict     bool     `json:"strict"`
	Seed       int64    `json:"seed"`
	Probe      string   `json:"probe"`
	ProbePath  string   `json:"probe_path"`
	RejectBody string   `json:"reject_body"`
	Wait       bool     `json:"wait"`
}

// Run is a conformance run. It has a Verdict and a Report once it has finished.
type Run struct {
	ID       int64          `json:"id,string"`
	Endpoint int64          `json:"endpoint,string"`
	Provider string         `json:"provider"`
	Started  time.Time      `json:"started"`
	Done     int            `json:"done"`
	Total    int            `json:"total"`
	Verdict  report.Verdict `json:"verdict,omitzero"`
	Report   *report.Report `json:"-"`
}

type run struct {
	Run
	api    providerapi.Backend
	cancel context.CancelFunc
}

// runs holds the latest runs, newest first. Only the newest can be under way.
type runs struct {
	mu     sync.Mutex
	list   []*run
	lastID int64
}

func (r *runs) locked(change func()) {
	r.mu.Lock()
	defer r.mu.Unlock()
	change()
}

func (r *runs) add(next *run) error {
	r.mu.Lock()
	defer r.mu.Unlock()
	if len(r.list) > 0 && r.list[0].Report == nil {
		return Refuse(ErrConflict, "run %d is still under way: start another when it has finished", r.list[0].ID)
	}
	r.lastID++
	next.ID = r.lastID
	r.list = slices.Insert(r.list[:min(len(r.list), maxRuns-1)], 0, next)
	return nil
}

func (r *runs) clear() {
	r.locked(func() {
		for _, each := range r.list {
			each.cancel()
		}
		r.list = nil
	})
}

// backend returns the provider's state in the run under way, or nil.
func (r *runs) backend(provider string) providerapi.Backend {
	r.mu.Lock()
	defer r.mu.Unlock()
	if len(r.list) == 0 || r.list[0].Provider != provider {
		return nil
	}
	return r.list[0].api
}

// Runs returns the latest runs of this process, newest first.
func (s *Service) Runs() []Run {
	list := []Run{}
	s.runs.locked(func() {
		for _, each := range s.runs.list {
			list = append(list, each.Run)
		}
	})
	return list
}

// Run returns one run.
func (s *Service) Run(id string) (Run, error) {
	for _, each := range s.Runs() {
		if formatID(each.ID) == id {
			return each, nil
		}
	}
	return Run{}, Refuse(ErrNotFound, "there is no run %.40q: GET /control/v1/runs lists them", id)
}

// StartRun runs the suite against an endpoint's receiver. Its requests are not deliveries, and stay
// out of the log.
func (s *Service) StartRun(ctx context.Context, request RunRequest) (Run, error) {
	s.mu.RLock()
	e, err := s.usable(request.Endpoint)
	s.mu.RUnlock()
	if err != nil {
		return Run{}, err
	}
	if request.Probe != "" {
		if err := s.guard(request.Probe, e); err != nil {
			return Run{}, Refuse(ErrInvalid, "probe: %v", err)
		}
	}
	receiver, notes := request.apply(e.receiver)
	if _, err := runner.NewSession(receiver, runner.Hooks{}); err != nil {
		return Run{}, invalid(err)
	}
	runCtx, cancel := context.WithCancel(s.ctx)
	r := &run{Run: Run{Endpoint: e.id, Provider: e.settings.Provider, Started: time.Now().UTC()}, cancel: cancel}
	if err := s.runs.add(r); err != nil {
		cancel()
		return Run{}, err
	}
	s.tasks.Go(func() {
		defer cancel()
		result := runner.Verify(runCtx, receiver, s.hooks(r))
		s.redactRun(result)
		result.Notes = append(result.Notes, notes...)
		s.runs.locked(func() { r.Verdict, r.Report = result.Verdict, report.New(result) })
	})
	if request.Wait {
		select {
		case <-runCtx.Done():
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

// apply returns the receiver to verify. Anyone who reaches the control API can ask for a run, so it
// leaves out the commands and files that hookproof.yaml may name.
func (q RunRequest) apply(r config.Receiver) (_ config.Receiver, notes []string) {
	if r.SetupCmd != "" || r.ProbeCmd != "" || r.Payload != "" || len(r.Features) > 0 {
		notes = append(notes, "This run left out setup-cmd, probe-cmd, payload and features, which only `hookproof verify` uses.")
	}
	if r.ProbeCmd != "" {
		r.ProbePath = ""
	}
	r.SetupCmd, r.ProbeCmd, r.Payload, r.APIListen, r.Features, r.Formats = "", "", "", "", nil, nil
	if q.Probe != "" {
		// The file's probe headers may hold a credential for the file's probe.
		r.Probe, r.ProbePath, r.ProbeHeaders = q.Probe, "", nil
	}
	if len(q.Only) > 0 {
		r.Only = q.Only
	}
	r.Strict, r.Seed = r.Strict || q.Strict, cmp.Or(q.Seed, r.Seed)
	r.ProbePath, r.RejectBody = cmp.Or(q.ProbePath, r.ProbePath), cmp.Or(q.RejectBody, r.RejectBody)
	return r, notes
}

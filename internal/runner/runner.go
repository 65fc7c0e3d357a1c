// Package runner runs the suite against one receiver, and turns what godog's scenarios found into a report.
package runner

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"math/rand/v2"
	"slices"
	"sync"
	"time"

	"github.com/cucumber/godog"

	"github.com/hookproof/hookproof/features"
	"github.com/hookproof/hookproof/internal/config"
	"github.com/hookproof/hookproof/internal/probe"
	"github.com/hookproof/hookproof/internal/providerapi"
	"github.com/hookproof/hookproof/internal/report"
	"github.com/hookproof/hookproof/internal/session"
	"github.com/hookproof/hookproof/steps"
)

// Hooks are what a caller in Go can add to a receiver's settings. All are optional.
type Hooks struct {
	// Progress is called after each check, one call at a time.
	Progress func(done, total int)
	// MountAPI gets the run's provider state, for a caller that serves the provider's API itself.
	MountAPI func(providerapi.Backend) (unmount func())
	// Probe and Setup take the place of --probe and --setup-cmd.
	Probe probe.Probe
	Setup session.Setup
}

// Verify runs the suite. A run that cannot be made is a result too, with the verdict "error".
func Verify(ctx context.Context, settings config.Receiver, hooks Hooks) *report.Receiver {
	run := New(settings, hooks)
	if run.Start(ctx) == nil {
		run.scenarios(ctx, run.checks)
		run.confirm(ctx)
	}
	return run.Finish(ctx)
}

// Run is one run in its parts, for a caller that drives godog itself.
type Run struct {
	// Steps is nil if the settings are wrong.
	Steps *steps.Binding

	settings config.Receiver
	hooks    Hooks
	session  *session.Session
	started  time.Time
	err      error
	cleanup  func()
	// all holds the checks that apply, and checks those of them that were selected.
	all, checks []*features.Check

	mu      sync.Mutex
	results map[*features.Check]steps.Result
	notes   []string
}

// New checks the settings and selects the checks. It sends nothing, and Err tells what is wrong.
func New(settings config.Receiver, hooks Hooks) *Run {
	settings.Seed = cmp.Or(settings.Seed, NewSeed())
	r := &Run{settings: settings, hooks: hooks, started: time.Now(), cleanup: func() {}, results: map[*features.Check]steps.Result{}}
	if r.session, r.err = session.New(settings); r.err != nil {
		return r
	}
	if hooks.Probe != nil {
		r.session.Probe = hooks.Probe
	}
	if hooks.Setup != nil {
		r.session.Setup = hooks.Setup
	}
	r.Steps = steps.Bind(r.session)
	r.Steps.Start = r.startScenario
	r.err = r.selectChecks()
	return r
}

// NewSeed picks a seed that is short enough to type.
func NewSeed() int64 { return 1 + rand.Int64N(999_999) }

// Err returns why the run cannot be made, or nil.
func (r *Run) Err() error { return r.err }

// Checks returns the selected checks.
func (r *Run) Checks() []*features.Check { return r.checks }

// Start serves the provider's API if that was asked for, and makes the first delivery.
func (r *Run) Start(ctx context.Context) error {
	if r.err == nil {
		r.err = r.serveAPI()
	}
	if r.err == nil {
		r.err = r.session.Start(ctx)
	}
	if r.err == nil && r.session.IsRefused() {
		// Whatever was selected, this is the check that holds the cause.
		isGenuine := func(c *features.Check) bool { return c.ID == session.GenuineCheck }
		if !slices.ContainsFunc(r.checks, isGenuine) {
			r.checks = slices.Insert(r.checks, 0, r.all[slices.IndexFunc(r.all, isGenuine)])
		}
	}
	return r.err
}

func (r *Run) startScenario(pickle *godog.Scenario) *steps.Scenario {
	r.mu.Lock()
	defer r.mu.Unlock()
	check := features.Find(r.checks, pickle)
	if _, done := r.results[check]; check == nil || done {
		return nil
	}
	if reason, ok := r.session.Provider().NotApplicable[check.ID]; ok {
		r.results[check] = steps.Result{Finding: &session.Finding{Status: report.Skip, Reason: "This cannot be judged: " + reason + "."}}
		return nil
	}
	return &steps.Scenario{Name: check.ID, Advice: check.Level == string(report.Should) && !r.settings.Strict || r.waiver(check.ID) != "",
		Done: func(result steps.Result) {
			r.mu.Lock()
			defer r.mu.Unlock()
			if r.results[check] = result; r.hooks.Progress != nil {
				r.hooks.Progress(len(r.results), len(r.checks))
			}
		}}
}

// scenarios has godog run the files of these checks. Those that have a result are left out.
func (r *Run) scenarios(ctx context.Context, checks []*features.Check) {
	var files []godog.Feature
	for _, check := range checks {
		if !slices.ContainsFunc(files, func(f godog.Feature) bool { return f.Name == check.File.Name }) {
			files = append(files, godog.Feature{Name: check.File.Name, Contents: check.File.Content})
		}
	}
	godog.TestSuite{
		TestSuiteInitializer: func(suite *godog.TestSuiteContext) { r.Steps.Register(suite.ScenarioContext()) },
		Options: &godog.Options{
			FeatureContents: files, DefaultContext: ctx, Concurrency: r.session.Concurrency(),
			Format: "progress", Output: io.Discard, NoColors: true,
		},
	}.Run()
}

// confirm runs again, alone, each check that may have failed only because others ran beside it.
// So the verdicts are those of a run that takes one request at a time.
func (r *Run) confirm(ctx context.Context) {
	if r.session.Concurrency() == 1 {
		return
	}
	r.session.Serialize()
	var cleared []report.Check
	for _, check := range r.checks {
		before := r.results[check]
		if before.Finding == nil || !before.Finding.IsSuspect() || r.session.IsRefused() || r.session.Outage() != "" || ctx.Err() != nil {
			continue
		}
		delete(r.results, check)
		r.scenarios(ctx, []*features.Check{check})
		switch after := r.results[check].Finding; {
		case after == nil:
			cleared = append(cleared, report.Check{ID: check.ID})
		case ctx.Err() != nil || after.Status != report.Fail && before.Finding.Status == report.Fail && !after.IsSuspect():
			r.results[check] = before
		case after.TimedOut():
			// The timeouts are the receiver's own, and waiting out each again would show no more.
			r.noteCleared(cleared)
			return
		}
	}
	r.noteCleared(cleared)
}

func (r *Run) noteCleared(checks []report.Check) {
	if len(checks) > 0 {
		r.notes = append(r.notes, fmt.Sprintf("These passed only when run alone, so the receiver struggles with requests in parallel: %s.", report.IDs(checks)))
	}
}

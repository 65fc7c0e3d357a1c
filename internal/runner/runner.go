// Package runner runs the suite against one receiver, and turns what godog's scenarios found into a report.
package runner

import (
	"cmp"
	"context"
	"errors"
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
	// Godog holds the options of a caller that shows godog's own output. Its paths and tags select checks.
	Godog *godog.Options
}

// Verify runs the suite. A run that cannot be made is a result too, with the verdict "error".
func Verify(ctx context.Context, settings config.Receiver, hooks Hooks) *report.Receiver {
	settings.Seed = cmp.Or(settings.Seed, NewSeed())
	r := &run{settings: settings, hooks: hooks, started: time.Now(), results: map[*features.Check]steps.Result{}}
	return r.result(ctx, r.run(ctx))
}

type run struct {
	settings config.Receiver
	hooks    Hooks
	session  *session.Session
	steps    *steps.Binding
	started  time.Time
	// all holds the checks that apply, checks those of them that were selected, and running those that godog has now.
	all, checks, running []*features.Check

	mu      sync.Mutex
	results map[*features.Check]steps.Result
	notes   []string
}

// run sends nothing until the settings and the selection have been checked.
func (r *run) run(ctx context.Context) (err error) {
	if r.session, err = NewSession(r.settings, r.hooks); err != nil {
		return err
	}
	r.steps = steps.Bind(r.session)
	r.steps.Start = r.startScenario
	if err := r.selectChecks(); err != nil {
		return err
	}
	stop, err := ServeAPI(r.session, r.settings.APIListen, r.hooks)
	if err != nil {
		return err
	}
	defer stop()
	if err := r.session.Start(ctx); err != nil {
		return err
	}
	options := r.quietly()
	if r.hooks.Godog != nil {
		options = *r.hooks.Godog
	}
	if r.scenarios(ctx, r.checks, options); len(r.results) == 0 {
		return errors.New("godog ran no check: correct its --tags or its --format")
	}
	if r.session.IsRefused() {
		// Whatever was selected, this is the check that holds the cause.
		genuine := r.all[slices.IndexFunc(r.all, func(c *features.Check) bool { return c.ID == session.GenuineCheck })]
		if _, ran := r.results[genuine]; !ran {
			r.checks = slices.Insert(slices.DeleteFunc(r.checks, func(c *features.Check) bool { return c == genuine }), 0, genuine)
			r.scenarios(ctx, r.checks[:1], r.quietly())
		}
	}
	r.confirm(ctx)
	late := r.session.LookAgain(ctx)
	for check, result := range r.results {
		if late[check.ID] != nil && result.Finding == nil {
			result.Finding, result.Passed = late[check.ID], result.Passed-1
			r.results[check] = result
		}
	}
	return nil
}

// NewSession checks the settings, and returns a session that has the hooks' probe and setup.
func NewSession(settings config.Receiver, hooks Hooks) (*session.Session, error) {
	s, err := session.New(settings)
	if err != nil {
		return nil, err
	}
	if hooks.Probe != nil {
		s.Probe = hooks.Probe
	}
	if hooks.Setup != nil {
		s.Setup = hooks.Setup
	}
	return s, nil
}

// NewSeed picks a seed that is short enough to type.
func NewSeed() int64 { return 1 + rand.Int64N(999_999) }

func (r *run) startScenario(pickle *godog.Scenario) *steps.Scenario {
	r.mu.Lock()
	defer r.mu.Unlock()
	check := features.Find(r.running, pickle)
	if check == nil {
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

func (r *run) quietly() godog.Options {
	return godog.Options{Concurrency: r.session.Concurrency(), Format: "progress", Output: io.Discard, NoColors: true}
}

// scenarios has godog run these checks. The other scenarios in their files are skipped.
func (r *run) scenarios(ctx context.Context, checks []*features.Check, options godog.Options) {
	r.running = checks
	options.Paths, options.DefaultContext, options.Tags = nil, ctx, features.Filter(r.session.Provider(), options.Tags)
	for _, check := range checks {
		if !slices.ContainsFunc(options.FeatureContents, func(f godog.Feature) bool { return f.Name == check.File.Name }) {
			options.FeatureContents = append(options.FeatureContents, godog.Feature{Name: check.File.Name, Contents: check.File.Content})
		}
	}
	godog.TestSuite{
		Name: "hookproof", Options: &options,
		TestSuiteInitializer: func(suite *godog.TestSuiteContext) { r.steps.Register(suite.ScenarioContext()) },
	}.Run()
}

// confirm runs again, alone, each check that may have failed only because others ran beside it.
// So the verdicts are those of a run that takes one request at a time.
func (r *run) confirm(ctx context.Context) {
	if r.session.Concurrency() == 1 {
		return
	}
	// A request that hangs even alone shows that the timeouts are the receiver's own. Waiting out each again would show no more.
	ctx, stop := context.WithCancel(ctx)
	defer stop()
	r.session.Serialize(stop)
	var cleared []report.Check
	for _, check := range r.checks {
		before := r.results[check]
		if before.Finding == nil || !before.Finding.IsSuspect() || r.session.IsRefused() || r.session.Outage() != "" || ctx.Err() != nil {
			continue
		}
		r.scenarios(ctx, []*features.Check{check}, r.quietly())
		switch after := r.results[check].Finding; {
		case after == nil:
			cleared = append(cleared, report.Check{ID: check.ID})
		case ctx.Err() != nil || after.Status != report.Fail && before.Finding.Status == report.Fail && !after.IsSuspect():
			r.results[check] = before
		case after.TimedOut():
			stop()
		}
	}
	if len(cleared) > 0 {
		r.notes = append(r.notes, fmt.Sprintf("These passed only when run alone, so the receiver struggles with requests in parallel: %s.", report.IDs(cleared)))
	}
}

// Package runner runs the suite against one receiver, and turns what godog's scenarios found into a report.
package runner

import (
	"cmp"
	"context"
	"errors"
	"io"
	"math/rand/v2"
	"slices"
	"sync"
	"time"

	"github.com/cucumber/godog"

	"github.com/hookproof/hookproof/features"
	"github.com/hookproof/hookproof/internal/account"
	"github.com/hookproof/hookproof/internal/config"
	"github.com/hookproof/hookproof/internal/finding"
	"github.com/hookproof/hookproof/internal/report"
	"github.com/hookproof/hookproof/internal/rig"
	"github.com/hookproof/hookproof/internal/rig/probe"
	"github.com/hookproof/hookproof/internal/session"
	"github.com/hookproof/hookproof/steps"
)

// Hooks are what a caller in Go can add to a receiver's settings. All are optional.
type Hooks struct {
	// Progress is called after each check, one call at a time.
	Progress func(done, total int)
	// Waiting is called at the start of each long wait, also concurrently, and its result at the end.
	Waiting func(what string) (over func())
	// APIURL is where the receiver reaches a caller that serves the provider's API, keys and links itself.
	APIURL string
	// MountAccount gets the run's account, for a caller that serves the provider's API itself.
	MountAccount func(*account.Account) (unmount func())
	// Probe and Setup take the place of --probe and --setup-cmd.
	Probe probe.Probe
	Setup session.Setup
	// Rig opens the database, and stands in for the commands of an outage.
	Rig rig.Hooks
	// Godog holds the options of a caller that shows godog's own output. Its paths and tags select checks.
	Godog *godog.Options
}

// Verify runs the suite. A run that cannot be made is a result too, with the verdict "error".
func Verify(ctx context.Context, settings config.Receiver, hooks Hooks) *report.Receiver {
	return drive(ctx, settings, hooks, nil)
}

func drive(ctx context.Context, settings config.Receiver, hooks Hooks, search *Search) *report.Receiver {
	settings.Seed = cmp.Or(settings.Seed, NewSeed())
	r := &run{settings: settings, hooks: hooks, search: search, started: time.Now(), results: map[*features.Check]steps.Result{}}
	return r.result(ctx, r.run(ctx))
}

type run struct {
	settings config.Receiver
	hooks    Hooks
	session  *session.Session
	steps    *steps.Binding
	search   *Search
	started  time.Time
	// all holds the checks that apply, checks those of them that were selected, and running those that godog has now.
	all, checks, running []*features.Check

	mu      sync.Mutex
	results map[*features.Check]steps.Result
}

// run sends nothing until the settings and the selection have been checked.
func (r *run) run(ctx context.Context) (err error) {
	if r.session, err = NewSession(r.settings, r.hooks); err != nil {
		return err
	}
	defer r.session.Rig.Close()
	r.steps = steps.Bind(r.session)
	r.steps.Start = r.startScenario
	if err := r.selectChecks(); err != nil {
		return err
	}
	if r.search != nil && !r.session.HasProbe() && !r.session.Rig.Proposes() {
		return errNoProbe
	}
	if mount := r.hooks.MountAccount; mount != nil {
		r.session.ServesAPI, r.session.Sim.APIURL = true, r.hooks.APIURL
		defer mount(r.session.Account)()
	}
	if err := r.session.Start(ctx); err != nil {
		return err
	}
	propose(ctx, r.session)
	if r.search != nil {
		r.runSearch(ctx)
	} else if !r.runChecks(ctx) {
		return errors.New("godog ran no check: correct its --tags or its --format")
	}
	r.runGrounds(ctx)
	r.audit(ctx)
	return nil
}

// runChecks runs the selected checks, and reports whether there were any.
func (r *run) runChecks(ctx context.Context) bool {
	var study sync.WaitGroup
	if len(r.checks) > manyChecks {
		r.session.Widen(ctx)
		if r.session.Concurrency() > r.session.Line.Width() {
			// Its controls would otherwise add their waits to those of the first check to need them.
			study.Go(func() {
				t := r.session.Trial(ctx, finding.Control)
				defer t.Close()
				_ = t.Run(func(t *session.Trial) error { t.Study(); return nil })
			})
		}
	}
	if r.hooks.Godog != nil {
		r.scenarios(ctx, r.checks, *r.hooks.Godog)
		study.Wait()
		r.confirm(ctx)
		return len(r.results) > 0
	}
	r.scenarios(ctx, inGroups(r.checks, false), r.quietly())
	study.Wait()
	r.confirm(ctx)
	r.scenarios(ctx, inGroups(r.checks, true), godog.Options{Format: "progress", Output: io.Discard, NoColors: true})
	return true
}

// A run of fewer checks does not gain from finding out how to make them quicker.
const manyChecks = 8

// inGroups returns the checks that run alone after the rest, or else that rest.
func inGroups(checks []*features.Check, last bool) []*features.Check {
	return slices.DeleteFunc(slices.Clone(checks), func(c *features.Check) bool {
		return (Matches("outage", c.ID) || Matches("audit", c.ID)) != last
	})
}

// runGrounds runs the checks that hold the cause of a bad start, whatever was selected.
func (r *run) runGrounds(ctx context.Context) {
	first := r.session.First
	for id, failed := range map[string]bool{
		finding.Genuine: !first.Accepted, finding.Applied: first.Accepted && first.Applied != nil, finding.SimilarOrders: first.Similar != nil,
	} {
		if _, ran := r.results[r.find(id)]; failed && !ran && r.find(id) != nil {
			r.scenarios(ctx, []*features.Check{r.find(id)}, r.quietly())
		}
	}
}

func (r *run) find(id string) *features.Check {
	if i := slices.IndexFunc(r.all, func(c *features.Check) bool { return c.ID == id }); i >= 0 {
		return r.all[i]
	}
	return nil
}

// NewSession checks the settings, and returns a session that has the hooks' probe and setup. The caller closes its Rig.
func NewSession(settings config.Receiver, hooks Hooks) (*session.Session, error) {
	s, err := session.New(settings, hooks.Rig)
	if err != nil {
		return nil, err
	}
	if hooks.Probe != nil {
		s.Probe = hooks.Probe
	}
	if hooks.Setup != nil {
		s.Setup = hooks.Setup
	}
	if hooks.Waiting != nil {
		s.Line.Waiting = hooks.Waiting
	}
	if err := s.Check(); err != nil {
		s.Rig.Close()
		return nil, err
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
	if reason, ok := r.session.Sim.Provider.NotApplicable[check.ID]; ok {
		r.results[check] = steps.Result{Finding: finding.Skip("This cannot be judged: %s.", reason)}
		return nil
	}
	return &steps.Scenario{Name: check.ID, Advice: check.Level == string(report.Should) && !r.settings.Strict || r.waiver(check.ID) != "",
		Done: func(result steps.Result) {
			r.mu.Lock()
			defer r.mu.Unlock()
			if r.results[check] = result; r.hooks.Progress != nil {
				r.hooks.Progress(len(r.results), max(len(r.results), len(r.checks)))
			}
		}}
}

func (r *run) quietly() godog.Options {
	return godog.Options{Concurrency: r.session.Concurrency(), Format: "progress", Output: io.Discard, NoColors: true}
}

// scenarios has godog run these checks. The other scenarios in their files are skipped.
func (r *run) scenarios(ctx context.Context, checks []*features.Check, options godog.Options) {
	if r.running = checks; len(checks) == 0 {
		return
	}
	options.Paths, options.DefaultContext, options.Tags = nil, ctx, features.Filter(r.session.Sim.Provider, options.Tags)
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

package steps

import (
	"context"
	"errors"
	"fmt"
	"regexp"
	"time"

	"github.com/cucumber/godog"

	"github.com/hookproof/hookproof/internal/finding"
	"github.com/hookproof/hookproof/internal/report"
	"github.com/hookproof/hookproof/internal/session"
)

// Binding ties the steps to a session.
type Binding struct {
	Session *session.Session
	// Start is called before a scenario. It returns nil to leave the scenario out.
	// Without it every scenario runs, and anything but a pass fails it.
	Start func(*godog.Scenario) *Scenario

	steps    []Step
	patterns []*regexp.Regexp
}

// Scenario is the caller's side of one scenario.
type Scenario struct {
	// Name seeds the scenario's choices.
	Name string
	// Advice keeps a failure from failing godog's run, unless that is strict.
	Advice bool
	// Done gets the result. Godog counts a skipped scenario as passed, so its own tally will not do.
	Done func(Result)
}

// Result is how a scenario ended.
type Result struct {
	// Finding is nil for a pass.
	Finding   *finding.Finding
	Exchanges []report.Exchange
	// Passed is the number of steps that passed.
	Passed   int
	Duration time.Duration
}

// Bind compiles the steps once. Godog would otherwise do so for every scenario.
func Bind(s *session.Session) *Binding {
	b := &Binding{Session: s, steps: All()}
	for _, step := range b.steps {
		b.patterns = append(b.patterns, step.Pattern())
	}
	return b
}

// Defines reports whether a step has this text.
func (b *Binding) Defines(text string) bool {
	for _, pattern := range b.patterns {
		if pattern.MatchString(text) {
			return true
		}
	}
	return false
}

// state is one scenario's, and travels in its context.
type state struct {
	*Scenario
	trial   *session.Trial
	started time.Time
	result  Result
}

type stateKey struct{}

// Register adds the steps and their hooks to a godog suite.
func (b *Binding) Register(sc *godog.ScenarioContext) {
	for i, step := range b.steps {
		sc.Step(b.patterns[i], step.handler)
	}
	sc.Before(func(ctx context.Context, pickle *godog.Scenario) (context.Context, error) {
		scenario := &Scenario{Name: pickle.Name}
		if b.Start != nil {
			if scenario = b.Start(pickle); scenario == nil {
				return ctx, nil
			}
		}
		return context.WithValue(ctx, stateKey{}, &state{Scenario: scenario, trial: b.Session.Trial(ctx, scenario.Name), started: time.Now()}), nil
	})
	sc.After(func(ctx context.Context, _ *godog.Scenario, err error) (context.Context, error) {
		if s, ok := ctx.Value(stateKey{}).(*state); ok {
			s.finish(err)
		}
		return ctx, nil
	})
}

func (s *state) finish(err error) {
	if s.trial.Close(); s.Done == nil {
		return
	}
	if s.result.Finding == nil {
		s.result.Finding = finding.Of(err) // An undefined step, or a panic that godog caught.
	}
	s.result.Exchanges, s.result.Duration = s.trial.Exchanges(s.result.Finding), time.Since(s.started)
	s.Done(s.result)
}

// run runs one step, and translates its finding for godog.
func run(ctx context.Context, step func(*session.Trial) error) error {
	s, selected := ctx.Value(stateKey{}).(*state)
	if !selected {
		return godog.ErrSkip
	}
	f := finding.Of(s.trial.Start(ctx))
	if f == nil {
		f = s.trial.Run(step)
	}
	if s.result.Finding = f; f == nil {
		s.result.Passed++
		return nil
	}
	message := report.Printable(s.trial.Redact(fmt.Sprintf("%s: %v", f.Status, f)))
	switch {
	case f.Status == report.Skip && s.Done != nil: // Only a caller with its own tally can tell a skip from a pass.
		return godog.ErrSkip
	case s.Advice && f.Level != report.Must || f.Level == report.Should && s.Done != nil && !s.trial.Settings.Strict:
		return fmt.Errorf("%s: %w", message, godog.ErrPending)
	default:
		return errors.New(message)
	}
}

package runner

import (
	"context"
	"errors"
	"time"

	"github.com/hookproof/hookproof/features"
	"github.com/hookproof/hookproof/internal/config"
	"github.com/hookproof/hookproof/internal/report"
	"github.com/hookproof/hookproof/internal/session"
	"github.com/hookproof/hookproof/steps"
)

// Search is a check that makes up its own scenarios, and takes the place of the suite.
type Search struct {
	Check *features.Check
	Do    func(*session.Trial) error
	// Command is the one that runs it, followed by its own flags.
	Command []string
}

var errNoProbe = errors.New("only a probe shows how an order ends: add --probe, --probe-cmd, --db with --probe-sql, --catch-smtp or --catch-http")

// Run makes the search between the first delivery and the audit, and reports as Verify does.
func (s Search) Run(ctx context.Context, settings config.Receiver, hooks Hooks) *report.Receiver {
	settings.Only = nil // A configuration file's selection is for the suite.
	return drive(ctx, settings, hooks, &s)
}

func (r *run) runSearch(ctx context.Context) {
	check, started := r.search.Check, time.Now()
	t := r.session.Trial(ctx, check.ID)
	defer t.Close()
	f := t.Run(r.search.Do)
	result := steps.Result{Finding: f, Duration: time.Since(started), Exchanges: t.Exchanges(f), Passed: len(check.Steps)}
	if f != nil {
		result.Passed--
	}
	r.all, r.results[check] = append(r.all, check), result
}

// repeat returns the command that shows a check's finding again.
func (r *run) repeat(check *features.Check) string {
	if r.search != nil && check == r.search.Check {
		return r.settings.Rerun(r.search.Command[0], r.search.Command[1:]...)
	}
	return r.settings.Command(check.ID)
}

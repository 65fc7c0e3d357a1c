package runner

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"slices"
	"strings"
	"time"

	"github.com/hookproof/hookproof/features"
	"github.com/hookproof/hookproof/internal/checks"
	"github.com/hookproof/hookproof/internal/config"
	"github.com/hookproof/hookproof/internal/finding"
	"github.com/hookproof/hookproof/internal/report"
	"github.com/hookproof/hookproof/internal/text/suggest"
	"github.com/hookproof/hookproof/steps"
)

// result reports the run, or the error that ended it. Checks that godog did not run are left out.
func (r *run) result(ctx context.Context, err error) *report.Receiver {
	secrets := r.settings.Redactor(nil)
	result := &report.Receiver{
		Name: r.settings.Name, Provider: r.settings.Provider, URL: secrets.String(r.settings.URL), Strict: r.settings.Strict, Seed: r.settings.Seed,
		StartedAt: r.started.UTC().Truncate(time.Second), DurationMS: time.Since(r.started).Milliseconds(), Checks: []report.Check{},
	}
	defer result.Conclude()
	if r.session != nil {
		result.Provider, result.Title, result.Requests = r.session.Sim.Provider.Name, r.session.Sim.Provider.Title, r.session.Line.Count()
	}
	if err != nil {
		result.Error = secrets.String(err.Error())
		return result
	}
	for _, check := range r.all {
		if outcome, ran := r.results[check]; ran {
			result.Checks = append(result.Checks, r.report(check, outcome))
		}
	}
	if result.Notes = slices.Concat(r.session.Notes(), checks.Notes(r.session)); r.session.Line.Down() != nil {
		result.Incomplete = "The receiver stopped answering, so the run ended early."
	}
	if left := len(r.all) - len(result.Checks); left > 0 && r.search == nil {
		result.Notes = append(result.Notes, fmt.Sprintf("Not checked: %d of the %d checks, which were not selected.", left, len(r.all)))
	}
	result.Checks = r.withOmissions(result.Checks)
	if ctx.Err() != nil {
		result.Incomplete = "The run was interrupted, so this report is partial."
	}
	if result.Incomplete == "" {
		r.waive(result)
	}
	return result
}

func (r *run) report(check *features.Check, outcome steps.Result) report.Check {
	c := report.Check{
		ID: check.ID, Title: check.Title, Level: report.Level(check.Level), Status: report.Pass, Why: check.Why, Contract: check.Contract(r.session.Sim.Provider),
		DurationMS: outcome.Duration.Milliseconds(), Exchanges: append([]report.Exchange{}, outcome.Exchanges...),
		Scenario: report.Scenario{Feature: check.Feature, File: check.File.Name, Line: check.Line, Passed: outcome.Passed},
	}
	for _, step := range check.Steps {
		c.Scenario.Steps = append(c.Scenario.Steps, report.Step(step))
	}
	if f := outcome.Finding; f != nil {
		c.Status, c.Reason, c.Diagnosis, c.BlockedBy = f.Status, f.Reason, f.Diagnosis, f.BlockedBy
		c.Level, c.Timelines, c.Attachments = cmp.Or(f.Level, c.Level), f.Timelines, f.Attachments
		if c.Unmet() {
			c.Fix, c.Repeat = f.Fix, r.repeat(check)
		}
		// A check that is blocked, or could not run, has not shown that its own advice applies.
		if c.Unmet() && f.BlockedBy == "" && (f.Status == report.Fail || f.Evidence != nil) {
			c.Fix = cmp.Or(f.Fix, check.Fix)
		}
		for _, pattern := range slices.Sorted(maps.Keys(r.session.Sim.Provider.SDKNotes)) {
			if f.Status == report.Fail && Matches(pattern, c.ID) {
				c.Reason += " " + r.session.Sim.Provider.SDKNotes[pattern]
			}
		}
	}
	return c
}

func (r *run) waiver(id string) string {
	if i := slices.IndexFunc(r.settings.Waivers, func(w config.Waiver) bool { return strings.EqualFold(w.Check, id) }); i >= 0 {
		return r.settings.Waivers[i].Reason
	}
	return ""
}

// waive excuses what the user excused, and fails the run for a waiver that excuses nothing.
func (r *run) waive(result *report.Receiver) {
	for _, waiver := range r.settings.Waivers {
		stale := func(format string, args ...any) {
			result.Checks = append(result.Checks, report.Check{
				ID: "waiver/" + waiver.Check, Title: "A waiver excuses a failure", Level: report.Must, Status: report.Fail,
				Reason: fmt.Sprintf(format, args...), Fix: "Correct the waiver, or remove it.", Waiver: waiver.Reason,
				Exchanges: []report.Exchange{}, Scenario: report.Scenario{Feature: "Waivers"},
			})
		}
		i := slices.IndexFunc(result.Checks, func(c report.Check) bool { return strings.EqualFold(c.ID, waiver.Check) })
		switch {
		case !slices.ContainsFunc(r.all, func(c *features.Check) bool { return strings.EqualFold(c.ID, waiver.Check) }):
			var ids []string
			for _, check := range r.all {
				ids = append(ids, check.ID)
			}
			stale("The waiver matches nothing: %v", suggest.Unknown("check", waiver.Check, ids))
		case i < 0:
		case result.Checks[i].Status == report.Pass:
			stale("%s is waived, and now passes.", waiver.Check)
		// A receiver that takes no webhook has shown nothing that could be excused.
		case result.Checks[i].Unmet() && r.session.First.Accepted && result.Checks[i].ID != finding.Genuine:
			result.Checks[i].Status, result.Checks[i].Waiver = report.Waived, waiver.Reason
		}
	}
}

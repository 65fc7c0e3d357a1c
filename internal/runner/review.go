package runner

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"slices"

	"github.com/hookproof/hookproof/features"
	"github.com/hookproof/hookproof/internal/checks"
	"github.com/hookproof/hookproof/internal/finding"
	"github.com/hookproof/hookproof/internal/report"
)

// confirm runs again, alone, each check that may have failed only because others ran beside it.
// So the verdicts are those of a run that takes one request at a time, but for what the probe saw.
func (r *run) confirm(ctx context.Context) {
	s := r.session
	if s.Concurrency() == 1 && len(s.Line.Crashes()) == 0 || !s.First.Accepted {
		return
	}
	// A request that hangs even alone shows that the timeouts are the receiver's own. Waiting out each again would show no more.
	ctx, stop := context.WithCancel(ctx)
	defer stop()
	s.Serialize()
	s.Line.OnHang = stop
	var cleared []report.Check
	for _, check := range r.checks {
		before, crashes := r.results[check], len(s.Line.Crashes())
		if before.Finding == nil || !before.Finding.Disturbed || s.Line.Down() != nil || ctx.Err() != nil {
			continue
		}
		r.scenarios(ctx, []*features.Check{check}, r.quietly())
		switch after := r.results[check].Finding; {
		case after == nil && crashes == 0:
			cleared = append(cleared, report.Check{ID: check.ID})
		case after == nil:
		case ctx.Err() != nil || after.Status != report.Fail && before.Finding.Status == report.Fail && !after.Disturbed:
			r.results[check] = before
		case after.TimedOut():
			stop()
		}
	}
	if len(cleared) > 0 {
		s.Note(fmt.Sprintf("These passed only when run alone, so the receiver struggles with requests in parallel: %s.", report.IDs(cleared)))
	}
}

// audit reports all that the run has shown under the checks that it belongs to, selected or not.
func (r *run) audit(ctx context.Context) {
	if ctx.Err() != nil {
		return
	}
	t := r.session.Trial(ctx, finding.Control)
	found := checks.Audit(t)
	for _, id := range slices.Sorted(maps.Keys(found)) {
		f, check := found[id], cmp.Or(r.find(id), r.find(finding.AuditEffects))
		if _, excused := r.session.Sim.Provider.NotApplicable[id]; excused && f.Level != report.Must {
			continue
		}
		result, ran := r.results[check]
		if own := result.Finding; own != nil && own.Status == report.Fail {
			// The check's own words are the more exact, but it may have taken a loss for mere advice.
			if own.Level != report.Must && f.Level == report.Must && own.Evidence != f.Evidence {
				own.Reason += " " + f.Reason
			}
			own.Level = cmp.Or(f.Level, own.Level)
			continue
		}
		if id == finding.AuditEffects && !ran && r.isExplained(f) {
			continue
		}
		t.Explain(f)
		for i := range result.Exchanges {
			result.Exchanges[i].Evidence = false
		}
		result.Exchanges = append(result.Exchanges, r.session.Trial(ctx, id).Exchanges(f)...)
		result.Finding, result.Passed = f, min(result.Passed, len(check.Steps)-1)
		r.results[check] = result
	}
}

// isExplained reports whether a check has already failed as a must, and for the same cause.
func (r *run) isExplained(f *finding.Finding) bool {
	for check, result := range r.results {
		own := result.Finding
		if own != nil && own.Status == f.Status && cmp.Or(own.Level, report.Level(check.Level)) == report.Must &&
			cmp.Or(own.Diagnosis, own.Reason) == cmp.Or(f.Diagnosis, f.Reason) {
			return true
		}
	}
	return false
}

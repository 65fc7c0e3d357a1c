// Package finding is how a check ends when it does not pass: what was seen, why, and what to do.
package finding

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/hookproof/hookproof/internal/report"
	"github.com/hookproof/hookproof/internal/wire"
)

// Finding is a result other than a pass. It travels as an error.
type Finding struct {
	Status report.Status
	// Reason says what was seen, and Diagnosis the cause that a control has shown.
	Reason, Diagnosis string
	// Fix replaces the check's own advice, where the diagnosis is more exact.
	Fix string
	// BlockedBy is the id of the check whose failure left this one with nothing to stand on.
	BlockedBy string
	// Level, if set, replaces the check's own.
	Level report.Level
	// Final marks what the probe saw. No later and quieter try undoes it.
	Final bool
	// Disturbed marks a result that the checks running beside this one may have caused.
	Disturbed bool

	Evidence    *wire.Exchange
	Timelines   []report.Timeline
	Attachments []report.Attachment
}

func (f *Finding) Error() string { return strings.TrimSpace(f.Reason + " " + f.Diagnosis) }

// Because gives the finding its cause and the advice for it, and returns it.
func (f *Finding) Because(cause, fix string) *Finding {
	f.Diagnosis, f.Fix = cause, fix
	return f
}

// TimedOut reports whether the finding rests on a request that timed out.
func (f *Finding) TimedOut() bool { return f.Evidence != nil && f.Evidence.Failed(wire.Timeout) }

// Interrupted ends a check that the run's context cut short.
var Interrupted error = Skip("The run was interrupted.")

// Fail says that the receiver is wrong, as x shows.
func Fail(x *wire.Exchange, format string, args ...any) *Finding {
	return &Finding{Status: report.Fail, Reason: fmt.Sprintf(format, args...), Evidence: x}
}

// Inconclusive says that the check ran and could not tell.
func Inconclusive(x *wire.Exchange, format string, args ...any) *Finding {
	return &Finding{Status: report.Inconclusive, Reason: fmt.Sprintf(format, args...), Evidence: x}
}

// Skip says what the check would need in order to run.
func Skip(format string, args ...any) *Finding {
	return &Finding{Status: report.Skip, Reason: fmt.Sprintf(format, args...)}
}

// Blocked says that the check stands on another, which did not pass.
func Blocked(by, reason string) *Finding {
	return &Finding{Status: report.Inconclusive, Reason: reason, BlockedBy: by}
}

// Of returns a copy of the finding in err, or nil for no error. Any other error shows nothing about the receiver.
func Of(err error) *Finding {
	if err == nil {
		return nil
	}
	if f, ok := errors.AsType[*Finding](err); ok {
		return new(*f)
	}
	return Inconclusive(nil, "The check could not run: %v.", err)
}

// weight orders findings: a failure comes before a doubt, and a check's own result before another's.
func (f *Finding) weight() int {
	weight := 8 * slices.Index([]report.Status{report.Skip, report.Inconclusive, report.Fail}, f.Status)
	for bonus, has := range map[int]bool{4: f.BlockedBy == "", 2: f.Level == report.Must, 1: f.Level != report.Should} {
		if has {
			weight += bonus
		}
	}
	return weight
}

// Merge returns the worst of several results, with the reasons of those as bad as it. Where their
// causes differ, it keeps each.
func Merge(errs ...error) error {
	var worst []*Finding
	for _, err := range errs {
		switch f := Of(err); {
		case f == nil:
		case len(worst) == 0 || f.weight() > worst[0].weight():
			worst = []*Finding{f}
		case f.weight() == worst[0].weight():
			worst = append(worst, f)
		}
	}
	if len(worst) == 0 {
		return nil
	}
	const listed = 3
	distinct := func(text func(*Finding) string) (texts []string) {
		for _, f := range worst {
			if text(f) != "" && !slices.Contains(texts, text(f)) {
				texts = append(texts, text(f))
			}
		}
		return texts
	}
	reasons := distinct(func(f *Finding) string { return f.Reason })
	if len(reasons) > listed {
		reasons = append(reasons[:listed], fmt.Sprintf("And %d more like these.", len(reasons)-listed))
	}
	causes, fixes := distinct(func(f *Finding) string { return f.Diagnosis }), distinct(func(f *Finding) string { return f.Fix })
	merged := *worst[0]
	merged.Reason, merged.Final = strings.Join(reasons, " "), slices.ContainsFunc(worst, func(f *Finding) bool { return f.Final })
	return merged.Because(strings.Join(causes[:min(len(causes), listed)], " "), strings.Join(fixes[:min(len(fixes), listed)], " "))
}

package session

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/hookproof/hookproof/internal/report"
	"github.com/hookproof/hookproof/internal/wire"
)

// The checks whose failure leaves others with nothing to stand on.
const (
	GenuineCheck    = "delivery/genuine"
	everyEventCheck = "delivery/every-event"
	appliedCheck    = "effect/applied"
	similarCheck    = "effect/similar-orders"
)

// Finding is how a trial ends if it does not pass.
type Finding struct {
	Status    report.Status
	Reason    string
	Diagnosis string
	// Fix replaces the check's own advice, where the diagnosis is more exact.
	Fix string
	// BlockedBy is the id of the check whose failure is the cause.
	BlockedBy string
	// Fatal means that the check's request brought the receiver down, which is never just advice.
	Fatal bool

	evidence *wire.Exchange
}

func (f *Finding) Error() string { return strings.TrimSpace(f.Reason + " " + f.Diagnosis) }

// IsSuspect reports whether other checks running at the same time could be the cause.
func (f *Finding) IsSuspect() bool {
	x := f.evidence
	return f.BlockedBy == "" && x != nil && (x.Failure != nil || x.Status() >= 500 || x.Duration > slowAnswer)
}

// TimedOut reports whether the finding rests on a request that timed out.
func (f *Finding) TimedOut() bool { return f.evidence != nil && f.evidence.Failed(wire.Timeout) }

func fail(x *wire.Exchange, format string, args ...any) *Finding {
	return &Finding{Status: report.Fail, Reason: fmt.Sprintf(format, args...), evidence: x}
}

func inconclusive(x *wire.Exchange, format string, args ...any) *Finding {
	return &Finding{Status: report.Inconclusive, Reason: fmt.Sprintf(format, args...), evidence: x}
}

func skip(format string, args ...any) *Finding {
	return &Finding{Status: report.Skip, Reason: fmt.Sprintf(format, args...)}
}

func blocked(by, reason string) *Finding {
	return &Finding{Status: report.Inconclusive, Reason: reason, BlockedBy: by}
}

// AsFinding returns err as a finding. Any other error shows nothing about the receiver.
func AsFinding(err error) *Finding {
	if finding, ok := errors.AsType[*Finding](err); ok || err == nil {
		return finding
	}
	return inconclusive(nil, "The check could not run: %v.", err)
}

// merge returns the worst of several results, with the reasons of those as bad as it.
func merge(errs []error) error {
	const listed = 3
	for _, status := range []report.Status{report.Fail, report.Inconclusive, report.Skip} {
		var first *Finding
		var reasons []string
		for _, err := range errs {
			if finding := AsFinding(err); finding != nil && finding.Status == status && !slices.Contains(reasons, finding.Reason) {
				if reasons = append(reasons, finding.Reason); first == nil {
					first = finding
				}
			}
		}
		if first != nil {
			if len(reasons) > listed {
				reasons = append(reasons[:listed], fmt.Sprintf("And %d more like these.", len(reasons)-listed))
			}
			merged := *first
			merged.Reason = strings.Join(reasons, " ")
			return &merged
		}
	}
	return nil
}

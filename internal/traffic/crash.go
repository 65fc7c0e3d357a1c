package traffic

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/hookproof/hookproof/internal/finding"
	"github.com/hookproof/hookproof/internal/report"
	"github.com/hookproof/hookproof/internal/wire"
)

// Crash is one time that the receiver went down.
type Crash struct {
	// Check is the check that fails for it: the one whose request caused it, or else the audit's.
	Check string

	reason, cause string
	evidence      *wire.Exchange
}

// For returns what the crash means for a check: its failure, or that it is blocked by another's.
func (c *Crash) For(check string) *finding.Finding {
	if check != c.Check {
		return finding.Blocked(c.Check, c.reason)
	}
	f := finding.Fail(c.evidence, "%s", c.reason)
	f.Level, f.Final = report.Must, true
	return f.Because(c.cause, "Find the error in the receiver's log and catch it, since no request may end the process.")
}

// flights keeps the order of the requests that may still be suspected of a crash.
type flights struct {
	count, ticks int
	recent       []*Record
	// alive is when the latest request that was answered began, and last is the latest such request of a check.
	alive int
	last  *Record
}

func (f *flights) takeOff(r *Record) {
	f.count, f.ticks = f.count+1, f.ticks+1
	f.recent, r.start = append(f.recent, r), f.ticks
}

func (f *flights) land(r *Record) {
	f.ticks++
	if r.end = f.ticks; r.X.Response == nil || Unanswered(r.X) || r.start < f.alive {
		return
	}
	if f.alive = r.start; !r.ping {
		f.last = r
	}
	f.recent = slices.DeleteFunc(f.recent, func(other *Record) bool { return other.end > 0 && other.end < f.alive })
}

// suspects returns the requests that were in flight when the receiver was first found dead, the
// likeliest first. Plain requests are known to do no harm, and so is the first piece of a body, if
// the receiver went on answering after it.
func (f *flights) suspects() (suspects []*Record) {
	lost := slices.DeleteFunc(slices.Clone(f.recent), func(r *Record) bool { return r.X == nil || !Unanswered(r.X) })
	dead := f.ticks
	for _, r := range lost {
		dead = min(dead, r.end)
	}
	for _, r := range lost {
		harmless := r.ping || r.Manner == Plain || r.held && r.start < f.alive
		if !harmless && r.start < dead && !r.X.Failed(wire.Unreachable) {
			suspects = append(suspects, r)
		}
	}
	// The others lost their connections with it, or queued up behind it.
	slices.SortStableFunc(suspects, func(a, b *Record) int { return cmp.Or(int(b.Manner-a.Manner), a.end-b.end) })
	return suspects
}

// blame names the request that the receiver died of, or those that it may have died of.
func (f *flights) blame(lost *wire.Exchange) *Crash {
	how := lost.Outcome()
	if lost.Failure != nil {
		how = lost.Failure.Message
	}
	crash := &Crash{Check: finding.AuditStaysUp, reason: "The receiver stopped answering (" + how + ")", evidence: lost}
	suspects := f.suspects()
	if len(suspects) == 0 {
		if f.last != nil {
			crash.reason += ", after it had answered " + f.last.Label
		}
		crash.reason += "."
		return crash
	}
	var labels []string
	for _, r := range suspects {
		if len(labels) < 8 && !slices.Contains(labels, r.Label) {
			labels = append(labels, r.Label)
		}
	}
	first := suspects[0]
	crash.reason, crash.evidence = fmt.Sprintf("%s when it was sent %s.", crash.reason, strings.Join(labels, "; or ")), first.X
	if f.last != nil && f.last.Manner == Hostile && f.last.Check != first.Check {
		// A receiver can also answer first, and die a moment later.
		crash.reason += " The last that it answered was " + f.last.Label + "."
	}
	if slices.ContainsFunc(suspects, func(r *Record) bool { return r.Check != first.Check }) {
		crash.reason += " --concurrency 1 singles the request out."
		return crash
	}
	if crash.cause = "This request brings your receiver down."; first.Manner == Hostile {
		crash.cause += " Anybody can send it."
	}
	if first.Check != finding.Control {
		crash.Check = first.Check
	}
	return crash
}

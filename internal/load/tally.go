package load

import (
	"cmp"
	"maps"
	"math"
	"slices"
	"time"

	vegeta "github.com/tsenart/vegeta/v12/lib"

	"github.com/hookproof/hookproof/internal/report"
	"github.com/hookproof/hookproof/specs"
)

const (
	// A success rule can quote an event's id, which would make every refusal a kind of its own.
	maxRefusalKinds = 8
	// After this many webhooks in a row with no answer, the receiver is taken to be down.
	maxSilence = 16
)

// tally counts answers into a result.
type tally struct {
	result   *Result
	deadline time.Duration
	metrics  vegeta.Metrics
	refusals map[string]int
	// silence is the number of webhooks in a row that got no answer.
	silence int
	isDown  bool
}

func newTally(result *Result, deadline time.Duration) *tally {
	return &tally{result: result, deadline: deadline, refusals: map[string]int{}}
}

// add counts an answer, and returns it in vegeta's terms, without the headers and body that could hold a secret.
func (t *tally) add(a answer) vegeta.Result {
	hit := vegeta.Result{
		Seq: a.seq, Code: uint16(a.Status()), Timestamp: a.sent, Latency: a.Duration,
		Method: a.Request.Method, BytesOut: uint64(len(a.Request.Body)),
	}
	if t.silence++; a.Response != nil {
		t.silence, hit.BytesIn = 0, uint64(len(a.Response.Body))
	}
	t.isDown = t.isDown || t.silence >= maxSilence
	t.metrics.Add(&hit)
	t.result.Requests++
	if a.duplicate {
		t.result.Duplicates++
	}
	if a.refusal != nil {
		hit.Error = a.refusal.Error()
		t.refuse(hit.Error)
		return hit
	}
	t.result.Acknowledged++
	if a.Duration > t.deadline {
		t.result.Late++
	}
	if a.watched != nil {
		a.watched.acknowledged++
	}
	return hit
}

func (t *tally) refuse(outcome string) {
	if _, known := t.refusals[outcome]; !known && len(t.refusals) >= maxRefusalKinds {
		outcome = "other answers"
	}
	t.refusals[outcome]++
	t.result.Failed++
}

func (t *tally) conclude(p *specs.Provider, strict bool) {
	t.metrics.Close()
	r, latencies := t.result, t.metrics.Latencies
	took := t.metrics.Duration + t.metrics.Wait
	r.DurationMS, r.Rate = took.Milliseconds(), math.Round(10*t.metrics.Rate)/10
	r.Latency = Latency{millis(latencies.P50), millis(latencies.P90), millis(latencies.P99), millis(latencies.Max)}
	for _, outcome := range slices.Sorted(maps.Keys(t.refusals)) {
		r.Failures = append(r.Failures, Failure{outcome, t.refusals[outcome]})
	}
	slices.SortStableFunc(r.Failures, func(a, b Failure) int { return cmp.Compare(b.Count, a.Count) })

	if t.isDown {
		r.add(report.VerdictFail, "The receiver stopped answering, so the run ended after %d webhooks. Look for a crash or an exhausted pool in its log.", r.Requests)
	} else if r.Failed > 0 {
		r.add(report.VerdictFail, "%d of %d webhooks were not acknowledged. "+
			"Store each event, answer at once, and do the slow work from a queue. Acknowledge a duplicate like the first.", r.Failed, r.Requests)
	}
	switch {
	case r.Late == 0:
	case p.Deadline.IsDocumented() || strict:
		r.add(report.VerdictFail, "%d of %d webhooks were acknowledged after the deadline of %s (%s). "+
			"Answer first, and do the slow work from a queue.", r.Late, r.Requests, t.deadline, p.Deadline.Source())
	default:
		r.note("%d of %d webhooks were acknowledged after the deadline of %s (%s). Only --strict counts that.",
			r.Late, r.Requests, t.deadline, p.Deadline.Source())
	}
}

func millis(d time.Duration) float64 { return float64(d.Microseconds()) / 1000 }

// round keeps about three digits of a duration.
func round(d time.Duration) time.Duration {
	unit := time.Microsecond
	for d >= 1000*unit {
		unit *= 10
	}
	return d.Round(unit)
}

package load

import (
	"fmt"
	"strings"
	"time"

	"github.com/hookproof/hookproof/internal/cli/terminal"
	"github.com/hookproof/hookproof/internal/report"
)

// Print writes the result for people.
func (r *Result) Print(p *terminal.Printer) {
	p.Heading(r.Title + " → " + r.URL)
	if r.Requests > 0 {
		p.Details("  ", r.figures())
	}
	if len(r.Notes) > 0 {
		p.Details("  ", []report.Detail{{Label: "Notes", Text: strings.Join(r.Notes, "\n")}})
	}
	if r.Verdict == report.VerdictPass {
		p.Verdict(r.Verdict, fmt.Sprintf("All %d webhooks were acknowledged.", r.Requests))
	} else {
		p.Verdict(r.Verdict, strings.Join(r.Reasons, "\n"))
	}
}

func (r *Result) figures() []report.Detail {
	show := func(ms float64) time.Duration { return round(time.Duration(ms * float64(time.Millisecond))) }
	answers := []string{fmt.Sprintf("%d acknowledged", r.Acknowledged)}
	for _, failure := range r.Failures {
		answers = append(answers, fmt.Sprintf("%d got %s", failure.Count, failure.Outcome))
	}
	var effects string
	if e := r.Effects; e != nil {
		effects = fmt.Sprintf("%d sampled: %d lost, %d doubled", e.Sampled, len(e.Lost), len(e.Doubled))
		if len(e.Pending) > 0 {
			effects += fmt.Sprintf(", %d with no effect yet", len(e.Pending))
		}
	}
	return []report.Detail{
		{Label: "Sent", Text: fmt.Sprintf("%d webhooks in %s, %.0f a second, %d of them duplicates", r.Requests, show(float64(r.DurationMS)), r.Rate, r.Duplicates)},
		{Label: "Answers", Text: strings.Join(answers, "\n")},
		{Label: "Latency", Text: fmt.Sprintf("p50 %s · p90 %s · p99 %s · max %s", show(r.Latency.P50), show(r.Latency.P90), show(r.Latency.P99), show(r.Latency.Max))},
		{Label: "Deadline", Text: fmt.Sprintf("%s, %d acknowledged late", show(float64(r.DeadlineMS)), r.Late)},
		{Label: "Effects", Text: effects},
	}
}

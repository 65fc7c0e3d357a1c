package load

import (
	"fmt"

	"github.com/hookproof/hookproof/internal/report"
	"github.com/hookproof/hookproof/specs"
)

// Result is the outcome of a run. docs/load.md describes the JSON fields, which outside scripts rely on.
type Result struct {
	Version  int            `json:"version"`
	Verdict  report.Verdict `json:"verdict"`
	Provider string         `json:"provider"`
	URL      string         `json:"url"`
	// Reasons say why the verdict is not a pass, and Notes what it does not cover.
	Reasons []string `json:"reasons"`
	Notes   []string `json:"notes"`

	Requests     int       `json:"requests"`
	Duplicates   int       `json:"duplicates"`
	Acknowledged int       `json:"acknowledged"`
	Failed       int       `json:"failed"`
	Failures     []Failure `json:"failures"`
	// Late is how many of the acknowledged came after the deadline.
	Late       int     `json:"late"`
	DeadlineMS int64   `json:"deadline_ms"`
	DurationMS int64   `json:"duration_ms"`
	Rate       float64 `json:"rate"`
	Latency    Latency `json:"latency_ms"`
	// Effects is nil unless a probe has looked at the sample.
	Effects *Effects `json:"effects"`

	// Title is the provider's name in prose.
	Title string `json:"-"`
}

// Failure is one kind of answer that the provider does not count as a success.
type Failure struct {
	Outcome string `json:"outcome"`
	Count   int    `json:"count"`
}

// Latency holds percentiles in milliseconds.
type Latency struct {
	P50 float64 `json:"p50"`
	P90 float64 `json:"p90"`
	P99 float64 `json:"p99"`
	Max float64 `json:"max"`
}

// Effects is what the probe showed for the sample. The lists hold references.
type Effects struct {
	Sampled int      `json:"sampled"`
	Lost    []string `json:"lost"`
	Doubled []string `json:"doubled"`
	// Pending had no effect yet, in a receiver that may still have been working.
	Pending []string `json:"pending"`
}

func newResult(p *specs.Provider, url string) *Result {
	return &Result{
		Version: 1, Verdict: report.VerdictPass, Provider: p.Name, Title: p.Title, URL: url, DeadlineMS: p.Deadline.Value.Milliseconds(),
		Reasons: []string{}, Notes: []string{}, Failures: []Failure{},
	}
}

// add records a reason against a pass. A failure outweighs a doubt.
func (r *Result) add(verdict report.Verdict, format string, args ...any) {
	if r.Verdict != report.VerdictFail {
		r.Verdict = verdict
	}
	r.Reasons = append(r.Reasons, fmt.Sprintf(format, args...))
}

func (r *Result) note(format string, args ...any) {
	r.Notes = append(r.Notes, fmt.Sprintf(format, args...))
}

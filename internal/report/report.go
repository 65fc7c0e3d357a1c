// Package report holds the result of a run, and writes it in the formats that machines and
// browsers read. docs/reports.md describes the JSON fields, which outside scripts rely on.
package report

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"time"
)

// Verdict is the result for a receiver, or for a whole run.
type Verdict string

// The verdicts, from best to worst.
const (
	VerdictPass         Verdict = "pass"
	VerdictInconclusive Verdict = "inconclusive"
	VerdictFail         Verdict = "fail"
	VerdictError        Verdict = "error"
)

// ExitCode returns 0 for a pass, 2 for a run that could not be made, and 1 otherwise.
func (v Verdict) ExitCode() int {
	switch v {
	case VerdictPass:
		return 0
	case VerdictError:
		return 2
	default:
		return 1
	}
}

func (v Verdict) rank() int {
	return slices.Index([]Verdict{VerdictPass, VerdictInconclusive, VerdictFail, VerdictError}, v)
}

func worst(a, b Verdict) Verdict {
	if b.rank() > a.rank() {
		return b
	}
	return a
}

// Level says how much a check weighs.
type Level string

// The levels.
const (
	Must   Level = "must"
	Should Level = "should"
)

// Status is the result of one check.
type Status string

// The statuses.
const (
	Pass         Status = "pass"
	Fail         Status = "fail"
	Inconclusive Status = "inconclusive"
	Skip         Status = "skip"
	Waived       Status = "waived"
)

// Report is the result of a run.
type Report struct {
	Version   int         `json:"version"`
	Verdict   Verdict     `json:"verdict"`
	Seed      int64       `json:"seed"`
	Receivers []*Receiver `json:"receivers"`
}

// New gathers the results of one run.
func New(receivers ...*Receiver) *Report {
	r := &Report{Version: 1, Verdict: VerdictPass, Receivers: receivers}
	for _, receiver := range receivers {
		r.Verdict, r.Seed = worst(r.Verdict, receiver.Verdict), cmp.Or(r.Seed, receiver.Seed)
	}
	return r
}

// Receiver is the result for one receiver.
type Receiver struct {
	Name     string  `json:"name,omitempty"`
	Provider string  `json:"provider"`
	URL      string  `json:"url"`
	Verdict  Verdict `json:"verdict"`
	// Error is why the run could not be made.
	Error string `json:"error,omitempty"`
	// Incomplete is why the run ended early, or showed nothing. It rules out a pass.
	Incomplete string `json:"incomplete,omitempty"`
	// Notes say what the verdict rests on.
	Notes      []string  `json:"notes,omitempty"`
	Strict     bool      `json:"strict"`
	Seed       int64     `json:"seed"`
	StartedAt  time.Time `json:"started_at"`
	DurationMS int64     `json:"duration_ms"`
	Requests   int       `json:"requests"`
	Checks     []Check   `json:"checks"`

	// Title is the provider's name in prose.
	Title string `json:"-"`
}

// Check is the result of one scenario.
type Check struct {
	ID        string `json:"id"`
	Title     string `json:"title"`
	Level     Level  `json:"level"`
	Status    Status `json:"status"`
	Reason    string `json:"reason"`
	Diagnosis string `json:"diagnosis"`
	Fix       string `json:"fix"`
	Why       string `json:"why,omitempty"`
	// Contract is the fact that the check rests on, with its source.
	Contract string `json:"contract,omitempty"`
	// Repeat is a command that runs this check alone.
	Repeat string `json:"repeat,omitempty"`
	// Waiver is the user's reason for excusing the check.
	Waiver string `json:"waiver,omitempty"`
	// BlockedBy is the id of the check whose failure left this one inconclusive.
	BlockedBy  string     `json:"blocked_by,omitempty"`
	DurationMS int64      `json:"duration_ms"`
	Exchanges  []Exchange `json:"exchanges"`
	// Timelines tell the story of the order at fault, and then of those that it was compared with.
	Timelines []Timeline `json:"timelines,omitempty"`
	// Attachments hold literal text that explains or repeats the failure.
	Attachments []Attachment `json:"attachments,omitempty"`

	Scenario Scenario `json:"-"`
}

// Attachment is text whose lines and spacing matter, such as a receiver's output or a command.
type Attachment struct {
	Label string `json:"label"`
	Text  string `json:"text"`
}

// Scenario is a check's Gherkin, and how far it ran.
type Scenario struct {
	Feature, File string
	Line          int
	Steps         []Step
	// Passed is the number of steps that passed.
	Passed int
}

// Step is one line of a scenario.
type Step struct {
	Keyword, Text string
	Line          int
}

// Unmet reports whether the check failed or could not be shown.
func (c Check) Unmet() bool { return c.Status == Fail || c.Status == Inconclusive }

// Blocks reports whether the check keeps the receiver from passing.
func (r *Receiver) Blocks(c Check) bool { return c.Unmet() && (c.Level == Must || r.Strict) }

// Conclude sets the verdict from the checks.
func (r *Receiver) Conclude() {
	r.Verdict = VerdictPass
	if r.Error == "" && r.Incomplete == "" && r.Count(Skip) == len(r.Checks) {
		r.Incomplete = "Every selected check was skipped, so nothing was shown."
	}
	for _, check := range r.Checks {
		if r.Blocks(check) {
			r.Verdict = worst(r.Verdict, Verdict(check.Status))
		}
	}
	if r.Incomplete != "" {
		r.Verdict = worst(r.Verdict, VerdictInconclusive)
	}
	if r.Error != "" {
		r.Verdict = VerdictError
	}
}

// Count returns the number of checks with this status.
func (r *Receiver) Count(status Status) int {
	n := 0
	for _, check := range r.Checks {
		if check.Status == status {
			n++
		}
	}
	return n
}

// Label names the receiver in a heading.
func (r *Receiver) Label() string {
	title := cmp.Or(r.Title, r.Provider)
	if r.Name != "" {
		return r.Name + " (" + title + ")"
	}
	return title
}

// Totals returns the counts in words, such as "61 passed, 2 failed, 9 not checked".
func (r *Receiver) Totals() string {
	parts := []string{fmt.Sprintf("%d passed", r.Count(Pass))}
	advice := 0
	for _, check := range r.Checks {
		if check.Status == Fail && !r.Blocks(check) {
			advice++
		}
	}
	for _, total := range []struct {
		n    int
		word string
	}{
		{r.Count(Fail) - advice, "failed"}, {advice, "failed as advice (--strict counts them)"},
		{r.Count(Inconclusive), "inconclusive"}, {r.Count(Waived), "waived"}, {r.Count(Skip), "not checked"},
	} {
		if total.n > 0 {
			parts = append(parts, fmt.Sprintf("%d %s", total.n, total.word))
		}
	}
	return strings.Join(parts, ", ")
}

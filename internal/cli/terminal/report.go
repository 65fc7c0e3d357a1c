package terminal

import (
	"fmt"
	"slices"
	"strings"
	"time"

	"charm.land/lipgloss/v2"

	"github.com/hookproof/hookproof/internal/report"
)

// Report writes a whole run.
func (p *Printer) Report(run *report.Report) {
	for _, r := range run.Receivers {
		p.Receiver(r)
	}
	p.Summary(run)
}

// Receiver writes one receiver's result: a line for each feature, what to fix, what was not checked, and the verdict.
func (p *Printer) Receiver(r *report.Receiver) {
	p.Heading(r.Label() + " → " + r.URL)
	if r.Error != "" {
		p.Verdict(r.Verdict, r.Error)
		return
	}
	p.features(r)
	for i, finding := range r.Findings() {
		p.finding(i+1, r, finding)
	}
	var waived, skipped []string
	for _, check := range r.With(report.Waived) {
		waived = append(waived, check.ID+": "+check.Waiver)
	}
	for _, group := range r.NotChecked() {
		skipped = append(skipped, report.IDs(group.Checks)+": "+group.Name)
	}
	p.list("Waived", waived)
	p.list("Not checked", skipped)
	p.list("Notes", slices.DeleteFunc(append([]string{r.Incomplete}, r.Notes...), func(note string) bool { return note == "" }))
	took := time.Duration(r.DurationMS) * time.Millisecond
	p.Verdict(r.Verdict, fmt.Sprintf("%s · %s in %.1fs · seed %d", r.Totals(), report.Count(r.Requests, "request", "requests"), took.Seconds(), r.Seed))
	p.line()
}

// Summary writes each receiver's verdict again, if there are several.
func (p *Printer) Summary(run *report.Report) {
	if len(run.Receivers) < 2 {
		return
	}
	var verdicts []string
	for _, r := range run.Receivers {
		verdicts = append(verdicts, fmt.Sprintf("%s: %s", r.Label(), r.Verdict))
	}
	p.Verdict(run.Verdict, strings.Join(verdicts, " · "))
}

func (p *Printer) features(r *report.Receiver) {
	groups, width := r.Features(), 0
	for _, group := range groups {
		width = max(width, lipgloss.Width(report.Printable(group.Name)))
	}
	for _, group := range groups {
		part := &report.Receiver{Strict: r.Strict, Checks: group.Checks}
		var counts []string
		for _, count := range []struct {
			status report.Status
			word   string
		}{
			{report.Pass, "passed"}, {report.Fail, "failed"}, {report.Inconclusive, "inconclusive"}, {report.Waived, "waived"}, {report.Skip, "not checked"},
		} {
			if n := part.Count(count.status); n > 0 {
				counts = append(counts, fmt.Sprintf("%d %s", n, count.word))
			}
		}
		p.hang("  "+p.mark(part)+" "+pad(report.Printable(group.Name), width+2), strings.Join(counts, ", "), p.faint)
	}
	p.line()
}

// mark sums up some checks in one character, which also tells without its colour.
func (p *Printer) mark(r *report.Receiver) string {
	switch {
	case slices.ContainsFunc(r.With(report.Fail), r.Blocks):
		return p.bad.Render("✗")
	case r.Count(report.Fail) > 0:
		return p.unsure.Render("!")
	case r.Count(report.Inconclusive) > 0:
		return p.unsure.Render("?")
	case r.Count(report.Pass) > 0:
		return p.good.Render("✓")
	default:
		return p.faint.Render("-")
	}
}

func (p *Printer) finding(number int, r *report.Receiver, f *report.Finding) {
	style := p.unsure
	if f.Status == report.Fail && r.Blocks(f.Check) {
		style = p.bad
	}
	lead := fmt.Sprintf("%d. ", number)
	p.hang(lead, fmt.Sprintf("%s (%s, %s): %s", f.ID, f.Level, f.Status, f.Title), style)
	details := f.Details()
	if f.Blocked > 0 {
		details = append(details, report.Detail{Label: "Blocks", Text: fmt.Sprintf("%d more, inconclusive until this one passes", f.Blocked)})
	}
	indent, literal := strings.Repeat(" ", len(lead)), []string{"Story"}
	for _, attachment := range f.Attachments {
		literal = append(literal, attachment.Label)
	}
	p.Details(indent, details, literal...)
	if x := f.Evidence(); x != nil && p.Verbose {
		p.Exchange(indent, *x)
	}
}

func (p *Printer) list(title string, items []string) {
	if len(items) == 0 {
		return
	}
	p.line(p.bold.Render(title))
	for _, item := range items {
		p.hang("  - ", item, lipgloss.Style{})
	}
	p.line()
}

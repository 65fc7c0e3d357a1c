package report

import (
	"fmt"
	"slices"
	"time"
)

// page is a receiver as the reports for people show it, in Markdown and in HTML.
type page struct {
	*Receiver
	// Blockers keep the receiver from passing, and Advice does not.
	Blockers, Advice []*Finding
}

func (r *Report) pages() []page {
	var pages []page
	for _, receiver := range r.Receivers {
		p := page{Receiver: receiver}
		for _, finding := range receiver.Findings() {
			if finding.Blocks {
				p.Blockers = append(p.Blockers, finding)
			} else {
				p.Advice = append(p.Advice, finding)
			}
		}
		pages = append(pages, p)
	}
	// What needs work comes first.
	slices.SortStableFunc(pages, func(a, b page) int { return b.Verdict.rank() - a.Verdict.rank() })
	return pages
}

// headline claims no more for a pass than a run can show: checks may have been left out.
func headline(v Verdict) string {
	switch v {
	case VerdictPass:
		return "No blockers found"
	case VerdictInconclusive:
		return "Not shown to be ready"
	case VerdictFail:
		return "Not ready to go live"
	default:
		return "Could not be checked"
	}
}

// Summary says in a sentence or two what the verdict means.
func (p page) Summary() string {
	var text string
	switch {
	case p.Error != "":
		return p.Error
	case p.Incomplete != "":
		return p.Incomplete
	case p.Verdict == VerdictFail:
		text = Count(len(p.Blockers), "problem stands", "problems stand") + " between this receiver and production."
	case p.Verdict == VerdictInconclusive:
		text = "No required check failed, but " + Count(len(p.Blockers), "question is", "questions are") + " still open."
	case p.Count(Waived) > 0:
		text = "Every required check that ran has passed or is waived."
	default:
		text = "Every required check that ran has passed."
	}
	if skipped := slices.DeleteFunc(p.With(Skip), func(c Check) bool { return c.Level != Must }); len(skipped) > 0 {
		text += " " + Count(len(skipped), "required check", "required checks") + " did not run."
	}
	return text
}

// Scope gives the totals, where there are any.
func (p page) Scope() string {
	if len(p.Checks) == 0 {
		return "no check ran"
	}
	return p.Totals()
}

// Facts says when and how the run was made.
func (p page) Facts() []string {
	facts := []string{
		p.StartedAt.UTC().Format("2 Jan 2006, 15:04 UTC"),
		fmt.Sprintf("%s in %s", Count(p.Requests, "request", "requests"), time.Duration(p.DurationMS)*time.Millisecond),
		fmt.Sprintf("seed %d", p.Seed),
	}
	if p.Strict {
		facts = append(facts, "strict")
	}
	return facts
}

// Count writes a number with the words that fit it.
func Count(n int, one, many string) string {
	if n == 1 {
		return "1 " + one
	}
	return fmt.Sprintf("%d %s", n, many)
}

// IsCode reports whether the text is literal, and so set in a fixed font.
func (d Detail) IsCode() bool {
	return !slices.Contains([]string{"Sent", "Contract", "Problem", "Cause", "Fix"}, d.Label)
}

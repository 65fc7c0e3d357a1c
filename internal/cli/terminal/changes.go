package terminal

import (
	"slices"

	"github.com/hookproof/hookproof/internal/report"
)

// Changes writes what a run mended and what it broke, of the checks that it ran.
func (p *Printer) Changes(title string, before, after *report.Receiver) {
	var mended, broke, unmet, unchecked []report.Check
	for _, check := range after.Checks {
		was := slices.ContainsFunc(before.Checks, func(c report.Check) bool { return c.ID == check.ID && c.Unmet() })
		switch {
		case was && check.Status == report.Pass:
			mended = append(mended, check)
		case was && check.Status == report.Skip:
			unchecked = append(unchecked, check)
		case check.BlockedBy != "": // Its cause stands for it.
		case was && check.Unmet():
			unmet = append(unmet, check)
		case check.Unmet():
			broke = append(broke, check)
		}
	}
	p.hang("", title, p.bold)
	details := slices.DeleteFunc([]report.Detail{
		{Label: "Mended", Text: report.IDs(mended)}, {Label: "Broke", Text: report.IDs(broke)},
		{Label: "Still failing", Text: report.IDs(unmet)}, {Label: "Not checked", Text: report.IDs(unchecked)},
	}, func(d report.Detail) bool { return d.Text == "" })
	if len(details) == 0 {
		details = []report.Detail{{Text: "No check has changed."}}
	}
	p.Details("  ", details)
}

package send

import (
	"fmt"

	"github.com/hookproof/hookproof/internal/report"
	"github.com/hookproof/hookproof/internal/session"
	"github.com/hookproof/hookproof/internal/terminal"
)

// Result is what came of sending, as its JSON has it.
type Result struct {
	Version int            `json:"version"`
	Verdict report.Verdict `json:"verdict"`
	Reason  string         `json:"reason"`
	// ID is that of the first event.
	ID        string            `json:"id"`
	Reference string            `json:"reference"`
	Exchanges []report.Exchange `json:"exchanges"`
	Story     *report.Timeline  `json:"story,omitempty"`
	Notes     []string          `json:"notes,omitempty"`
	// Order is that of a story.
	Order session.Wanted `json:"-"`
}

// Print writes the result for people. Of a story's exchanges it shows the first that was refused, unless out is verbose.
func (r *Result) Print(out *terminal.Printer) {
	for _, x := range r.Exchanges {
		if r.Story == nil || x.Evidence || out.Verbose {
			out.Exchange("", x)
		}
	}
	if r.Story != nil {
		out.Details("", []report.Detail{
			{Label: "Story", Text: report.Timeline{Moments: r.Story.Moments}.String()},
			{Label: "Order", Text: fmt.Sprintf("%s should now be %s.", r.Reference, r.Story.Due)},
		}, "Story")
	}
	for _, note := range r.Notes {
		out.Paragraph(note)
	}
	out.Verdict(r.Verdict, r.Reason)
}

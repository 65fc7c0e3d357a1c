package report

import (
	"fmt"
	"strings"
	"text/tabwriter"
)

// Timeline is what happened to one order, in the order in which it was sent.
type Timeline struct {
	// Title says which order this is, such as the one at fault or its control.
	Title     string   `json:"title"`
	Reference string   `json:"reference"`
	Moments   []Moment `json:"moments"`
	// Due is what the buyer should hold at the end, and Held what the probe shows them to hold.
	Due  string `json:"due,omitempty"`
	Held string `json:"held"`
}

// Moment is one delivery, and the probe's state after it.
type Moment struct {
	Event string `json:"event"`
	// Meaning says what the event tells, in a shop owner's words, or what set its delivery apart.
	Meaning string `json:"meaning,omitempty"`
	Answer  string `json:"answer,omitempty"`
	Probe   string `json:"probe,omitempty"`
	// Wrong marks the delivery at which the order went wrong.
	Wrong bool `json:"wrong,omitempty"`
}

// String writes the timeline as a table, for a fixed font.
func (t Timeline) String() string {
	var text strings.Builder
	table := tabwriter.NewWriter(&text, 0, 0, 2, ' ', 0)
	for i, m := range t.Moments {
		cells := []string{fmt.Sprintf("%d. %s", i+1, m.Event), m.Meaning, m.Answer, ""}
		if m.Probe != "" {
			cells[3] = "→ " + m.Probe
		}
		if m.Wrong {
			cells[3] += " ✗"
		}
		for i, cell := range cells {
			cells[i] = Excerpt(cell, maxLine)
		}
		fmt.Fprintln(table, strings.Join(cells, "\t"))
	}
	_ = table.Flush() // A Builder takes anything.
	if t.Due != "" {
		fmt.Fprintf(&text, "The buyer should hold %s, and holds %s.", t.Due, t.Held)
	}
	return strings.TrimSpace(text.String())
}

package send

import (
	"github.com/hookproof/hookproof/internal/report"
	"github.com/hookproof/hookproof/internal/session"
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

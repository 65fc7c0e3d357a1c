package terminal

import (
	"fmt"
	"io"
	"strings"

	"github.com/hookproof/hookproof/internal/report"
)

const (
	barWidth  = 24
	clearLine = "\r\x1b[K"
)

// Progress is a bar that redraws itself. Where there is no terminal it writes nothing.
type Progress struct {
	w     io.Writer
	label string
}

// NewProgress starts a bar.
func NewProgress(w io.Writer, label string) *Progress {
	if widthOf(w) == 0 {
		w = io.Discard
	}
	p := &Progress{w, report.Excerpt(label, 30)}
	fmt.Fprint(w, clearLine, p.label, " …")
	return p
}

// Show draws the bar.
func (p *Progress) Show(done, total int) {
	filled := barWidth * min(done, total) / max(total, 1)
	fmt.Fprintf(p.w, "%s%s %s%s %d/%d", clearLine, p.label, strings.Repeat("█", filled), strings.Repeat("░", barWidth-filled), done, total)
}

// Clear removes the bar.
func (p *Progress) Clear() { fmt.Fprint(p.w, clearLine) }

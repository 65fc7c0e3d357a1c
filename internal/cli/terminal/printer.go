// Package terminal writes for people: in colour and wrapped on a terminal, and plain in a pipe or a file.
// It makes all text printable, so nothing that a receiver wrote can steer the terminal.
package terminal

import (
	"fmt"
	"io"
	"os"
	"slices"
	"strings"

	"charm.land/lipgloss/v2"
	"github.com/charmbracelet/x/term"

	"github.com/hookproof/hookproof/internal/report"
)

// Longer lines are hard to read.
const maxWidth = 120

// Printer writes blocks of text, each with an empty line after it.
type Printer struct {
	// Verbose adds each finding's request and answer.
	Verbose bool

	w io.Writer
	// width is 0 where lines are not wrapped, which keeps a phrase whole for grep.
	width int

	bold, faint, good, bad, unsure lipgloss.Style
}

// New returns a Printer that suits w.
func New(w io.Writer) *Printer {
	p := &Printer{w: w, width: min(widthOf(w), maxWidth)}
	if p.width > 0 && os.Getenv("NO_COLOR") == "" {
		p.bold, p.faint = lipgloss.NewStyle().Bold(true), lipgloss.NewStyle().Faint(true)
		p.good, p.bad, p.unsure = p.bold.Foreground(lipgloss.Green), p.bold.Foreground(lipgloss.Red), p.bold.Foreground(lipgloss.Yellow)
	}
	return p
}

// widthOf returns the width of a terminal that can move its cursor, or 0 for anything else.
func widthOf(w io.Writer) int {
	file, ok := w.(*os.File)
	if !ok || !term.IsTerminal(file.Fd()) || os.Getenv("TERM") == "dumb" {
		return 0
	}
	if width, _, err := term.GetSize(file.Fd()); err == nil && width > 0 {
		return width
	}
	return 80
}

func (p *Printer) line(parts ...string) {
	fmt.Fprintln(p.w, strings.TrimRight(strings.Join(parts, ""), " "))
}

// hang writes text after lead, and its further lines below its first.
func (p *Printer) hang(lead, text string, style lipgloss.Style) {
	indent := lipgloss.Width(lead)
	if text = report.Printable(text); p.width > indent+10 {
		text = wrap(text, p.width-indent)
	}
	for line := range strings.SplitSeq(text, "\n") {
		p.line(lead, style.Render(line))
		lead = strings.Repeat(" ", indent)
	}
}

// wrap breaks lines at spaces only, so that a flag or a URL stays in one piece.
func wrap(text string, width int) string {
	var out strings.Builder
	for line := range strings.Lines(text) {
		column := 0
		for word := range strings.SplitAfterSeq(line, " ") {
			if column > 0 && column+lipgloss.Width(strings.TrimSpace(word)) > width {
				out.WriteByte('\n')
				column = 0
			}
			out.WriteString(word)
			column += lipgloss.Width(word)
		}
	}
	return out.String()
}

// Heading writes a title.
func (p *Printer) Heading(text string) {
	p.hang("", text, p.bold)
	p.line()
}

// Paragraph writes plain text.
func (p *Printer) Paragraph(text string) {
	p.hang("", text, lipgloss.Style{})
	p.line()
}

// Details writes labelled lines. Those without text are left out, and those with a literal label are not wrapped.
func (p *Printer) Details(indent string, details []report.Detail, literal ...string) {
	width := 0
	for _, d := range details {
		width = max(width, len(d.Label))
	}
	for _, d := range details {
		label := indent + p.faint.Render(fmt.Sprintf("%-*s", width, report.Printable(d.Label))) + "  "
		switch {
		case d.Text == "":
		case d.Label == "Repeat" || slices.Contains(literal, d.Label): // A wrapped command could not be pasted, nor a table read.
			for line := range strings.SplitSeq(report.Printable(d.Text), "\n") {
				p.line(label, line)
				label = strings.Repeat(" ", lipgloss.Width(label))
			}
		case d.Label == "Cause":
			p.hang(label, d.Text, p.bold)
		default:
			p.hang(label, d.Text, lipgloss.Style{})
		}
	}
	p.line()
}

// Table writes rows in columns. The last column wraps.
func (p *Printer) Table(indent string, rows [][]string) {
	widths := map[int]int{}
	for _, row := range rows {
		for i, cell := range row {
			widths[i] = max(widths[i], lipgloss.Width(report.Printable(cell)))
		}
	}
	for _, row := range rows {
		var lead strings.Builder
		for i, cell := range row[:len(row)-1] {
			lead.WriteString(pad(report.Printable(cell), widths[i]+2))
		}
		p.hang(indent+lead.String(), row[len(row)-1], lipgloss.Style{})
	}
	p.line()
}

func pad(text string, width int) string {
	return text + strings.Repeat(" ", max(0, width-lipgloss.Width(text)))
}

// Verdict writes the line that ends a command's output.
func (p *Printer) Verdict(verdict report.Verdict, text string) {
	style := p.bad
	switch verdict {
	case report.VerdictPass:
		style = p.good
	case report.VerdictInconclusive:
		style = p.unsure
	}
	p.hang(style.Render(strings.ToUpper(string(verdict)))+"  ", text, lipgloss.Style{})
}

// Exchange writes a request and its answer.
func (p *Printer) Exchange(indent string, x report.Exchange) {
	request, response := x.Transcript()
	for i, text := range []string{request, response} {
		first, rest, _ := strings.Cut(strings.TrimSpace(text), "\n")
		p.line(indent, p.bold.Render([]string{"→ ", "← "}[i]+first))
		for line := range strings.Lines(rest) {
			p.line(indent, "  ", strings.TrimSuffix(line, "\n"))
		}
		p.line()
	}
}

package report

import (
	"fmt"
	"io"
	"regexp"
	"strings"
)

const (
	// maxMarkdown fits a comment on GitHub, which takes 65,536 characters, with room for a caller's own.
	maxMarkdown = 60_000
	// maxLine is the most characters of one text.
	maxLine = 1000

	cutShort = "*Some of this report is left out to keep it short. The html and json formats hold all of it.*\n\n"
)

func (r *Report) writeMarkdown(w io.Writer) error {
	pages := r.pages()
	out := fmt.Sprintf("## %s hookproof: %s\n\n", emoji(r.Verdict), headline(r.Verdict))
	if len(pages) > 1 {
		rows := []string{"| Receiver | Verdict | Checks |\n| --- | --- | --- |\n"}
		for _, p := range pages {
			rows = append(rows, fmt.Sprintf("| %s | %s %s | %s |\n", prose(p.Label()), emoji(p.Verdict), p.Verdict, p.Scope()))
		}
		out += fit(rows, maxMarkdown/4) + "\n"
	}
	// Each receiver gets its share of what is left, so that a long one cannot crowd out the next.
	whole := true
	for i, p := range pages {
		blocks := p.markdown()
		kept := fit(blocks, (maxMarkdown-len(cutShort)-len(out))/(len(pages)-i))
		out, whole = out+kept, whole && kept == strings.Join(blocks, "")
	}
	if !whole {
		out += cutShort
	}
	_, err := io.WriteString(w, out)
	return err
}

// fit joins as many of the first blocks as there is room for.
func fit(blocks []string, room int) string {
	for i, block := range blocks {
		if room -= len(block); room < 0 {
			return strings.Join(blocks[:i], "")
		}
	}
	return strings.Join(blocks, "")
}

func emoji(v Verdict) string {
	return map[Verdict]string{VerdictPass: "✅", VerdictInconclusive: "❓", VerdictFail: "❌", VerdictError: "🚫"}[v]
}

// markdown returns blocks that each stand alone, the most important first.
func (p page) markdown() []string {
	head := fmt.Sprintf("### %s: %s\n\n%s\n\n%s\n\n", prose(p.Label()), p.Verdict, code(p.URL), prose(p.Summary()))
	if len(p.Checks) > 0 {
		head += fmt.Sprintf("**%s** · %s\n\n", p.Totals(), strings.Join(p.Facts(), " · "))
	}
	blocks := []string{head}
	section := func(title string, items []string) {
		if len(items) > 0 {
			items[0] = "#### " + title + "\n\n" + items[0]
			blocks = append(blocks, items...)
		}
	}
	var skipped, waived, notes []string
	for _, group := range p.NotChecked() {
		skipped = append(skipped, fmt.Sprintf("- %s: %s\n\n", code(IDs(group.Checks)), prose(group.Name)))
	}
	for _, check := range p.With(Waived) {
		waived = append(waived, fmt.Sprintf("- %s: %s\n\n", code(check.ID), prose(check.Waiver)))
	}
	for _, note := range p.Notes {
		notes = append(notes, "- "+prose(note)+"\n\n")
	}
	section("Fix these first", markdownFindings(p.Blockers, 1))
	section("Not checked", skipped)
	section("Waived", waived)
	section("Notes", notes)
	section("Advice", markdownFindings(p.Advice, 1+len(p.Blockers)))
	return blocks
}

func markdownFindings(findings []*Finding, first int) []string {
	var blocks []string
	for i, f := range findings {
		head := fmt.Sprintf("##### %d. %s\n\n%s · %s · %s", first+i, prose(f.Title), code(f.ID), f.Level, f.Status)
		if f.Blocked > 0 {
			head += " · holds up " + Count(f.Blocked, "other check", "other checks")
		}
		lines := []string{head, ""}
		for _, detail := range f.Details() {
			text := prose(detail.Text)
			switch {
			case detail.IsCode() && strings.Contains(detail.Text, "\n"):
				text = block(detail.Text)
			case detail.IsCode():
				text = code(detail.Text)
			}
			lines = append(lines, fmt.Sprintf("- **%s:** %s", detail.Label, text))
		}
		blocks = append(blocks, strings.Join(lines, "\n")+"\n\n")
	}
	return blocks
}

var (
	// markup matches inline syntax, what starts an autolink, and what would start a block or a GitLab quick action.
	markup = regexp.MustCompile("[\\\\`*_~\\[\\]<>&|$#]|://|(?i:www)\\.|^[-+=/:]|^\\d+[.)]")
	// reference matches what makes a forge notify a person or link an issue. No backslash prevents that.
	reference = regexp.MustCompile(`(@)|([#!])(\d)`)
	backticks = regexp.MustCompile("`+")
)

// prose returns text as one line of Markdown that shows as that text and does nothing else.
func prose(text string) string {
	text = markup.ReplaceAllStringFunc(Excerpt(text, maxLine), func(match string) string {
		at := strings.IndexFunc(match, func(r rune) bool { return !strings.ContainsRune("wW0123456789", r) })
		return match[:at] + `\` + match[at:]
	})
	return reference.ReplaceAllString(text, "$1$2&#8288;$3") // U+2060 joins words, and is invisible.
}

// code returns text as a code span that nothing in it can close.
func code(text string) string {
	text = Excerpt(text, maxLine)
	fence := fenceFor(text, "`")
	if text == "" || fence != "`" {
		text = " " + text + " "
	}
	return fence + text + fence
}

// block returns the first lines of text as a code block inside a list item.
func block(text string) string {
	const maxLines, indent = 40, "\n  "
	lines := strings.Split(Printable(text), "\n")
	lines = lines[:min(len(lines), maxLines)]
	for i, line := range lines {
		lines[i] = fmt.Sprintf("%.*s", maxLine, line)
	}
	fence := fenceFor(text, "```")
	return indent + fence + indent + strings.Join(lines, indent) + indent + fence
}

func fenceFor(text, shortest string) string {
	for _, run := range backticks.FindAllString(text, -1) {
		shortest = max(shortest, run+"`")
	}
	return shortest
}

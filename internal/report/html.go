package report

import (
	_ "embed"
	"html/template"
	"io"
	"regexp"
	"strings"
)

var (
	//go:embed report.html
	htmlTemplate string
	//go:embed report.css
	htmlStyle string
)

// look is how a result shows: by a colour, a shape and a word, so that any one of them is enough.
type look struct{ Class, Word string }

// Look tells a failure that is only advice from one that decides the verdict.
func (p page) Look(c Check) look {
	switch {
	case c.Status == Fail && !p.Blocks(c):
		return look{"advice", "advice"}
	case c.Status == Fail:
		return look{"fail", "failed"}
	case c.Status == Pass:
		return look{"pass", "passed"}
	case c.Status == Skip:
		return look{"skip", "not checked"}
	default:
		return look{string(c.Status), string(c.Status)}
	}
}

type total struct {
	look
	N int
}

// Tally counts checks by their look, the worst first.
func (p page) Tally(checks []Check) []total {
	counts := map[look]int{}
	for _, check := range checks {
		counts[p.Look(check)]++
	}
	var totals []total
	for _, class := range []string{"fail", "inconclusive", "advice", "waived", "skip", "pass"} {
		for l, n := range counts {
			if l.Class == class {
				totals = append(totals, total{l, n})
			}
		}
	}
	return totals
}

// flagName matches a flag in a sentence, with a value such as URL or header:NAME.
var flagName = regexp.MustCompile(`\B--[a-z]+(?:-[a-z]+)*(?: (?:[a-z]+[:=])?[A-Z]{2,}\b| socket\b)?`)

func (r *Report) writeHTML(w io.Writer) error {
	text := strings.NewReplacer("&", "&amp;", "<", "&lt;", ">", "&gt;")
	page, err := template.New("report").Funcs(template.FuncMap{
		"headline": headline,
		"count":    Count,
		"add":      func(a, b int) int { return a + b },
		"style":    func() template.CSS { return template.CSS(htmlStyle) },
		"prose": func(s string) template.HTML {
			return template.HTML(flagName.ReplaceAllString(text.Replace(s), `<code class="flag">$0</code>`))
		},
		// Quotes are plain text in an element, and escaping those of JSON bodies would add half to the file.
		"transcript": func(x Exchange) []template.HTML {
			request, response := x.Transcript()
			return []template.HTML{template.HTML(text.Replace(request)), template.HTML(text.Replace(response))}
		},
	}).Parse(htmlTemplate)
	if err != nil {
		return err
	}
	var out strings.Builder
	if err := page.Execute(&out, map[string]any{"Verdict": r.Verdict, "Pages": r.pages()}); err != nil {
		return err
	}
	// The template escapes markup, and leaves control characters and broken UTF-8 as they are.
	_, err = io.WriteString(w, Printable(strings.ReplaceAll(out.String(), "\r\n", "\n")))
	return err
}

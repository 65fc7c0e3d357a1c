package report_test

import (
	"encoding/json"
	"encoding/xml"
	"flag"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"
	"unicode"
	"unicode/utf8"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"github.com/tidwall/gjson"

	"github.com/hookproof/hookproof/internal/report"
)

var update = flag.Bool("update", false, "rewrite the golden reports")

func TestGoldenReports(t *testing.T) {
	files := map[string]string{"json": "report.json", "junit": "junit.xml", "cucumber": "cucumber.json", "markdown": "report.md", "html": "report.html"}
	for _, format := range report.Formats() {
		t.Run(format, func(t *testing.T) {
			got, path := render(t, sample(), format), filepath.Join("../../testdata/reports", files[format])
			if *update {
				require.NoError(t, os.WriteFile(path, []byte(got), 0o644))
			}
			want, err := os.ReadFile(path)
			require.NoError(t, err)
			assert.Equal(t, string(want), got, "if the change is meant, run `go test ./internal/report -update`")
		})
	}
}

func TestAnUnknownFormatIsRefused(t *testing.T) {
	require.EqualError(t, sample().Write(io.Discard, "junt"), `unknown format "junt": did you mean "junit"?`)
}

func TestAFailedWriteIsReported(t *testing.T) {
	_, closed := io.Pipe()
	require.NoError(t, closed.Close())
	for _, format := range report.Formats() {
		require.ErrorIs(t, sample().Write(closed, format), io.ErrClosedPipe, format)
	}
}

type junit struct {
	Failures int `xml:"failures,attr"`
	Errors   int `xml:"errors,attr"`
	Skipped  int `xml:"skipped,attr"`
	Cases    []struct {
		Class string `xml:"classname,attr"`
	} `xml:"testsuite>testcase"`
}

func parseJUnit(t *testing.T, r *report.Report) (parsed junit) {
	t.Helper()
	require.NoError(t, xml.Unmarshal([]byte(render(t, r, "junit")), &parsed))
	return parsed
}

func TestDashboardsFailExactlyWhenTheExitCodeDoes(t *testing.T) {
	for _, level := range []report.Level{report.Must, report.Should} {
		for _, status := range []report.Status{report.Pass, report.Fail, report.Inconclusive, report.Skip, report.Waived} {
			for name, change := range map[string]func(*report.Receiver){
				"plain":      func(*report.Receiver) {},
				"strict":     func(r *report.Receiver) { r.Strict = true },
				"incomplete": func(r *report.Receiver) { r.Incomplete = "The run was interrupted." },
				"error":      func(r *report.Receiver) { r.Error, r.Checks = "nothing listens", nil },
				"alone":      func(r *report.Receiver) { r.Checks = r.Checks[1:] },
				"no steps":   func(r *report.Receiver) { r.Checks[1].Scenario = report.Scenario{} },
				"last step":  func(r *report.Receiver) { r.Checks[1].Scenario.Passed = 3 },
			} {
				t.Run(fmt.Sprint(level, " ", status, " ", name), func(t *testing.T) {
					r := receiver(check("a/first", "First", report.Must, report.Pass, ""), check("a/second", "Second", level, status, "Because."))
					change(r)
					r.Conclude()
					run := report.New(r)
					red := run.Verdict.ExitCode() != 0

					tests := parseJUnit(t, run)
					assert.Equal(t, red, tests.Failures+tests.Errors > 0)
					steps := gjson.Get(render(t, run, "cucumber"), "#.elements.#.steps.#.result.status").Raw
					assert.Equal(t, red, strings.Contains(steps, "failed"))
					if !red {
						assert.Equal(t, status != report.Pass, tests.Skipped == 1, "only a pass may look like one")
						assert.Equal(t, status != report.Pass, strings.Contains(steps, "skipped"))
					}
					assert.Equal(t, !red, strings.Contains(render(t, run, "markdown"), "No blockers found"))
					assert.Equal(t, !red, strings.Contains(render(t, run, "html"), "No blockers found"))
				})
			}
		}
	}
}

func TestReceiversOfOneProviderStayApart(t *testing.T) {
	genuine := check("delivery/genuine", "Genuine", report.Must, report.Pass, "")
	run := report.New(receiver(genuine), receiver(genuine))

	cases := parseJUnit(t, run).Cases
	assert.Equal(t, []string{"tebex.delivery", "tebex-2.delivery"}, []string{cases[0].Class, cases[1].Class})
	assert.JSONEq(t, `["tebex/features/safety.feature", "tebex-2/features/safety.feature"]`, gjson.Get(render(t, run, "cucumber"), "#.uri").Raw)
}

func TestMarkdownFitsACommentAndKeepsEveryVerdict(t *testing.T) {
	var receivers []*report.Receiver
	for i := range 20 {
		var checks []report.Check
		for j := range 50 {
			checks = append(checks, check(fmt.Sprint("a/", j), "Title", report.Must, report.Fail, strings.Repeat("@<", 2000)))
		}
		receivers = append(receivers, receiver(checks...))
		receivers[i].Name = fmt.Sprint("shop", i)
	}
	text := render(t, report.New(receivers...), "markdown")

	assert.LessOrEqual(t, len(text), 60_000)
	assert.Contains(t, text, "left out to keep it short")
	for _, r := range receivers {
		assert.Contains(t, text, "### "+r.Label()+": fail")
	}
}

func TestMarkdownNotifiesNobody(t *testing.T) {
	text := render(t, report.New(receiver(check("a/b", "Title", report.Must, report.Fail, "ask @team about #12 and !34\n/merge"))), "markdown")
	assert.NotRegexp(t, `@team|#12|!34|\n/merge`, text)
}

// FuzzWrite puts a receiver's bytes wherever they can reach. e2e/reports does the same under other people's parsers.
func FuzzWrite(f *testing.F) {
	for _, seed := range []string{
		"", "]]></failure>", "</pre><script>alert(1)</script>", "\x00\x1b[2J\u009b\u202e\ufffe\U000e0001", "\xff\xed\xa0\x80", "```\n# x\r\n", strings.Repeat("é", 4090),
	} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		c := check("a/b", "Title", report.Must, report.Fail, text)
		c.Diagnosis, c.Exchanges = text, []report.Exchange{exchange(text, text+secret+text)}
		r := receiver(c, check("a/c", "Title", report.Must, report.Skip, text))
		r.Notes, r.Incomplete = []string{text}, text
		for _, format := range report.Formats() {
			out := render(t, report.New(r), format)
			require.True(t, utf8.ValidString(out), format)
			require.False(t, strings.ContainsFunc(out, func(r rune) bool { return r != '\n' && r != '\t' && !unicode.IsGraphic(r) }), format)
			if !strings.Contains(text, secret) {
				require.NotContains(t, out, secret, format)
			}
			switch format {
			case "json", "cucumber":
				require.True(t, json.Valid([]byte(out)), format)
			case "junit":
				require.Equal(t, 1, parseJUnit(t, report.New(r)).Failures)
			case "html":
				require.NotContains(t, out, "<script")
			}
		}
	})
}

func TestJSONKeepsInvisibleCharacters(t *testing.T) {
	const text = "a\u009b\u202e\U000e0001é"
	out := render(t, report.New(receiver(check("a/b", "Title", report.Must, report.Fail, text))), "json")
	assert.Equal(t, text, gjson.Get(out, "receivers.0.checks.0.reason").Str)
}

func TestEveryJSONFieldIsDocumented(t *testing.T) {
	docs, err := os.ReadFile("../../docs/reports.md")
	require.NoError(t, err)
	var visit func(reflect.Type)
	visit = func(typ reflect.Type) {
		switch typ.Kind() {
		case reflect.Pointer, reflect.Slice:
			visit(typ.Elem())
		case reflect.Struct:
			for _, field := range reflect.VisibleFields(typ) {
				if name, _, _ := strings.Cut(field.Tag.Get("json"), ","); name != "" && name != "-" {
					assert.True(t, strings.Contains(string(docs), "`"+name+"`"), "docs/reports.md lacks %s.%s", typ.Name(), name) //nolint:testifylint // Contains would print the page.
					visit(field.Type)
				}
			}
		}
	}
	visit(reflect.TypeFor[report.Report]())
}

package reports

import (
	"bytes"
	"encoding/base64"
	"encoding/json"
	"fmt"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"github.com/tidwall/gjson"
	"github.com/yuin/goldmark"
	"github.com/yuin/goldmark/extension"
	markup "github.com/yuin/goldmark/renderer/html"
	"golang.org/x/net/html"

	"github.com/hookproof/hookproof/internal/report"
	"github.com/hookproof/hookproof/internal/testing/prerequisite"
)

const python = "/usr/bin/python3"

func TestOtherParsersReadEveryFormat(t *testing.T) {
	for name, dir := range map[string]string{"golden": "../../testdata/reports", "noisy": noisyRun(t)} {
		for format, reader := range map[string]func(*testing.T, string){
			"json": readJSON, "junit": readJUnit, "cucumber": readCucumber, "markdown": readMarkdown, "html": readHTML,
		} {
			t.Run(name+" "+format, func(t *testing.T) {
				for _, hidden := range []string{secretPart, base64.RawStdEncoding.EncodeToString([]byte(secret))} {
					assert.False(t, bytes.Contains(read(t, dir, format), []byte(hidden)), "the report holds a secret")
				}
				reader(t, dir)
			})
		}
	}
}

// expected counts, from the JSON report, what a dashboard should show.
func expected(t *testing.T, dir string) map[string]int {
	results := map[string]int{}
	for _, receiver := range gjson.GetBytes(read(t, dir, "json"), "receivers").Array() {
		if receiver.Get("error").Exists() || receiver.Get("incomplete").Exists() {
			results["error"]++
		}
		for _, check := range receiver.Get("checks").Array() {
			switch check.Get("level").Str + " " + check.Get("status").Str {
			case "must pass", "should pass":
				results["passed"]++
			case "must fail", "must inconclusive":
				results["failure"]++
			default:
				results["skipped"]++
			}
		}
	}
	require.Positive(t, results["failure"])
	return results
}

func output(t *testing.T, name string, args ...string) []byte {
	t.Helper()
	out, err := exec.CommandContext(t.Context(), name, args...).CombinedOutput()
	require.NoError(t, err, "%s", out)
	return out
}

func readJSON(t *testing.T, dir string) {
	prerequisite.Command(t, "install Debian's python3", python, "--version")
	again := output(t, python, "-m", "json.tool", filepath.Join(dir, files()["json"]))
	assert.JSONEq(t, string(read(t, dir, "json")), string(again))
}

func readJUnit(t *testing.T, dir string) {
	prerequisite.Command(t, "install Debian's python3-junitparser", python, "-c", "import junitparser")
	var got map[string]int
	require.NoError(t, json.Unmarshal(output(t, python, "read_junit.py", filepath.Join(dir, files()["junit"])), &got))
	assert.Equal(t, expected(t, dir), got)
}

// readCucumber holds the report to the fields that Cucumber-JVM always writes, and judges each scenario by its steps.
func readCucumber(t *testing.T, dir string) {
	has := func(object gjson.Result, fields ...string) {
		for _, field := range fields {
			assert.True(t, object.Get(field).Exists(), "%s is missing", field)
		}
	}
	got, ids := map[string]int{}, map[string]bool{}
	for _, feature := range gjson.ParseBytes(read(t, dir, "cucumber")).Array() {
		has(feature, "uri", "id", "line", "keyword", "name", "description")
		for _, scenario := range feature.Get("elements").Array() {
			has(scenario, "line", "type", "keyword", "name", "description", "steps.0.keyword", "steps.0.line", "steps.0.name")
			assert.False(t, ids[scenario.Get("id").Str], "an id is used twice")
			ids[scenario.Get("id").Str] = true
			switch {
			case scenario.Get(`steps.#(result.status=="failed").result.error_message`).Str != "":
				got["failure"]++
			case scenario.Get(`steps.#(result.status!="passed")`).Exists():
				got["skipped"]++
			default:
				got["passed"]++
			}
		}
	}
	want := expected(t, dir)
	want["failure"] += want["error"]
	delete(want, "error")
	assert.Equal(t, want, got)
}

// textOf parses a page, checks that it has only the allowed elements and no handler or outside
// address, and returns its text.
func textOf(t *testing.T, page []byte, allowed string) string {
	t.Helper()
	root, err := html.Parse(bytes.NewReader(page))
	require.NoError(t, err)
	var text strings.Builder
	for node := range root.Descendants() {
		switch node.Type {
		case html.TextNode:
			text.WriteString(node.Data)
		case html.ElementNode, html.CommentNode:
			require.True(t, slices.Contains(strings.Fields("html head body "+allowed), node.Data), "unexpected <%s>", node.Data)
			for _, attribute := range node.Attr {
				require.NotRegexp(t, `^(on|src|style|href=[^#])`, attribute.Key+"="+attribute.Val)
			}
		}
	}
	return strings.ReplaceAll(text.String(), "\u2060", "")
}

// markdownText renders Markdown as a forge does, but with raw HTML let through.
func markdownText(t *testing.T, source []byte, allowed string) string {
	t.Helper()
	var page bytes.Buffer
	require.NoError(t, goldmark.New(goldmark.WithExtensions(extension.GFM), goldmark.WithRendererOptions(markup.WithUnsafe())).Convert(source, &page))
	return textOf(t, page.Bytes(), "h2 h3 h4 h5 p ul li code strong "+allowed)
}

const pageElements = "meta title style header footer main article section nav div span a b i p small code pre samp h1 h2 h3 ul ol li dl dt dd details summary figure figcaption"

func readMarkdown(t *testing.T, dir string) {
	assert.Contains(t, markdownText(t, read(t, dir, "markdown"), "pre table thead tbody tr th td"), "1. A webhook with no signature is refused")
}

func readHTML(t *testing.T, dir string) {
	text := textOf(t, read(t, dir, "html"), pageElements)
	for _, check := range gjson.GetBytes(read(t, dir, "json"), "receivers.#.checks|@flatten").Array() {
		assert.True(t, strings.Contains(text, check.Get("title").Str), check.Get("id").Str) //nolint:testifylint // Contains would print the page.
	}
}

func TestAnyTextStaysText(t *testing.T) {
	for seed := range uint64(300) {
		text := noise(seed)
		x := report.Exchange{Label: text, Evidence: true, Response: &report.Response{Status: 200, Message: report.Message{Body: text}}}
		receiver := &report.Receiver{Name: text, URL: text, Incomplete: text, Notes: []string{text}, Checks: []report.Check{
			{ID: "a/b", Title: text, Level: report.Must, Status: report.Fail, Reason: text, Exchanges: []report.Exchange{x}},
		}}
		receiver.Conclude()
		var markdown, page bytes.Buffer
		require.NoError(t, report.New(receiver).Write(&markdown, "markdown"))
		require.NoError(t, report.New(receiver).Write(&page, "html"))

		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			shown, line := markdownText(t, markdown.Bytes(), ""), report.Excerpt(text, 1000)
			for _, lead := range []string{"Problem:", "Answer: 200 OK:", "1."} {
				if line != "" {
					require.Contains(t, shown, lead+" "+line+"\n")
				}
			}
			require.Contains(t, textOf(t, page.Bytes(), pageElements), report.Printable(strings.ReplaceAll(text, "\r\n", "\n")))
		})
	}
}

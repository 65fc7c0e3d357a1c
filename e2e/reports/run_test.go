package reports

import (
	"encoding/base64"
	"encoding/json"
	"fmt"
	"html"
	"math/rand/v2"
	"net/http"
	"net/http/httptest"
	"net/url"
	"os"
	"path/filepath"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/hookproof/hookproof/internal/cli"
	"github.com/hookproof/hookproof/internal/demo/reference"
)

// The secrets share a part that every encoding but base64 leaves as it is.
const (
	secretPart  = "hunter2hunter2"
	secret      = `signing/"<&+` + secretPart
	headerToken = "header-" + secretPart
	queryToken  = "query-" + secretPart
)

// awkward is text that would be markup, or no text at all, in one format or another.
func awkward() []string {
	return []string{
		"]]>", "</failure>", "<!--", "-->", "</pre>", "<script>alert(1)</script>", "<img src=x onerror=alert(1)>", "&amp;", "&#x0;", `"`, "'", `\`,
		"`", "```", "\n", "\r\n", "\n# ", "\n- ", "\n    ", "|", "**", "_", "~~", "[a](http://localhost/)", "![a](x)", "http://localhost/", "www.example.com",
		"a@example.com", "@team", "#1", "1. ", "$x$", "---", " ", "--x", "\x00", "\x1b[2J", "\u009b", "\u202e", "\ufffe", "\xff", "\xed\xa0\x80", "é", "🎮",
	}
}

func noise(seed uint64) string {
	random := rand.New(rand.NewPCG(seed, 0))
	var text strings.Builder
	for parts, n := awkward(), 1+random.IntN(12); n > 0; n-- {
		text.WriteString(parts[random.IntN(len(parts))])
	}
	return text.String()
}

// files names the report of each format, in testdata/reports as in a run's folder.
func files() map[string]string {
	return map[string]string{"json": "report.json", "junit": "junit.xml", "cucumber": "cucumber.json", "markdown": "report.md", "html": "report.html"}
}

func read(t *testing.T, dir, format string) []byte {
	t.Helper()
	data, err := os.ReadFile(filepath.Join(dir, files()[format]))
	require.NoError(t, err)
	return data
}

// noisyRun verifies a flawed receiver whose answers and probe hold awkward text and every secret.
// It returns the folder with the reports.
func noisyRun(t *testing.T) string {
	t.Helper()
	flawed, err := reference.New(reference.Config{Provider: "nexio", Secret: secret, Flawed: true})
	require.NoError(t, err)
	quoted, _ := json.Marshal(secret)
	echo := fmt.Sprint(secret, " ", string(quoted), url.QueryEscape(secret), html.EscapeString(secret), headerToken, queryToken,
		base64.StdEncoding.EncodeToString([]byte(secret)))
	var requests atomic.Uint64
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		answer := httptest.NewRecorder()
		flawed.ServeHTTP(answer, r)
		w.Header().Set("X-Debug", "<b>"+secret)
		w.WriteHeader(answer.Code)
		if r.Method == http.MethodGet {
			fmt.Fprint(w, answer.Body, "<b>`**", secret)
		} else {
			fmt.Fprint(w, noise(requests.Add(1)), echo, strings.Join(awkward(), ""))
		}
	}))
	defer server.Close()

	dir := t.TempDir()
	args := []string{
		"verify", "nexio", server.URL + "/webhooks?token=" + queryToken, "--secret", secret, "--header", "Authorization: Bearer " + headerToken,
		"--probe", server.URL + "/orders/{ref}", "--seed", "1",
	}
	for format, file := range files() {
		args = append(args, "--format", format+":"+filepath.Join(dir, file))
	}
	var printed strings.Builder
	require.Equal(t, 1, cli.Main(t.Context(), args, nil, &printed, &printed), &printed)
	assert.NotContains(t, printed.String(), secretPart)
	return dir
}

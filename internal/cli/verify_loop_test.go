package cli

import (
	"bufio"
	"context"
	"encoding/json"
	"fmt"
	"io"
	"net/http"
	"os"
	"os/exec"
	"regexp"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/hookproof/hookproof/internal/demo/reference"
	"github.com/hookproof/hookproof/internal/report"
	"github.com/hookproof/hookproof/internal/testing/prerequisite"
)

func TestThePrintedCurlCommandsGetTheSameAnswers(t *testing.T) {
	prerequisite.Command(t, "install curl", "curl", "--version")
	for provider, stale := range map[string]string{"tebex": "Nothing in this request goes stale", "stripe": "The signature goes stale at"} {
		b := newBench(t, reference.Config{Provider: provider, Flawed: true})
		// It needs a credential, and crashes on all but one type of event.
		b.intercept = func(w http.ResponseWriter, r *http.Request) bool {
			body, _ := io.ReadAll(r.Body)
			if r.Body = io.NopCloser(strings.NewReader(string(body))); r.Header.Get("X-Token") != testSecret {
				http.Error(w, "who?", http.StatusForbidden)
			} else if strings.Contains(string(body), `.refunded"`) {
				http.Error(w, fmt.Sprint("crashed after ", len(body)), http.StatusInternalServerError)
			} else {
				return false
			}
			return true
		}
		file := b.file("report.json", "")

		got := hookproof(t, "verify", provider, b.base+"/webhooks", "--secret", testSecret, "--header", "X-Token: "+testSecret,
			"--only", "signature/missing,delivery/every-event", "--verbose", "--format", "json:"+file)

		assert.Regexp(t, `(?s)Resend .*Export HOOKPROOF_SECRET first.*→ POST .*X-Token: \[redacted\].*← 500 Internal`, got.stdout)
		assert.Contains(t, got.stdout, stale)
		var failures []report.Check
		for _, finding := range (outcome{stdout: contentOf(t, file)}).report(t).Receivers[0].Findings() {
			failures = append(failures, finding.Check)
		}
		commands := regexp.MustCompile(`(?m)^ +(curl .*)$`).FindAllStringSubmatch(got.stdout, -1)
		require.Len(t, commands, len(failures))
		require.GreaterOrEqual(t, len(failures), 2)
		for i, failure := range failures {
			run := exec.Command("sh", "-c", commands[i][1])
			run.Env = []string{"PATH=" + os.Getenv("PATH"), "HOOKPROOF_SECRET=" + testSecret}
			output, err := run.Output()
			require.NoError(t, err)
			head, body, _ := strings.Cut(string(output), "\r\n\r\n")
			assert.Contains(t, head, "HTTP/1.1 "+failure.Evidence().Outcome(), failure.ID)
			assert.Equal(t, failure.Evidence().Response.Body, body, failure.ID)
		}
	}
}

func TestWatchTriesWhatFailedFirstAndShowsWhatChanged(t *testing.T) {
	t.Chdir(t.TempDir())
	b := newBench(t, reference.Config{Provider: "tebex"})
	var lax atomic.Bool
	lax.Store(true)
	b.intercept = func(_ http.ResponseWriter, r *http.Request) bool {
		assert.NoError(t, os.WriteFile("orders.json", nil, 0o600))
		return lax.Load() && r.Header["X-Signature"] == nil
	}
	ctx, interrupt := context.WithTimeout(t.Context(), time.Minute)
	defer interrupt()
	screen, w := io.Pipe()
	code := make(chan int, 1)
	go func() {
		defer w.Close()
		code <- Main(ctx, []string{"verify", "tebex", b.base + "/webhooks", "--secret", testSecret, "--only", genuine + ",signature/missing", "--watch", "--format=json:report.json"}, nil, w, w)
	}()
	lines := bufio.NewScanner(screen)
	round := func() (text string) {
		for lines.Scan() && !strings.HasPrefix(lines.Text(), "Watching") {
			text += lines.Text() + "\n"
		}
		return text
	}
	edit := func(isLax bool) {
		lax.Store(isLax)
		require.NoError(t, os.WriteFile("app.py", nil, 0o600))
	}

	assert.Contains(t, round(), "\nFAIL ")
	edit(false)
	assert.Regexp(t, `(?s)^\n\S+  app.py changed\..*What failed before: Tebex\n  Mended  signature/missing\n.*\nPASS .*Since the last run`, round())
	edit(true)
	assert.Regexp(t, `(?s)\nFAIL .*Since the last run: Tebex\n  Broke  signature/missing\n`, round())
	interrupt()
	assert.Empty(t, strings.TrimSpace(round()))
	assert.Equal(t, 1, <-code)
}

func TestCtrlCWritesTheReportsForWhatHasRun(t *testing.T) {
	b := newBench(t, reference.Config{Provider: "tebex"})
	ctx, interrupt := context.WithCancel(t.Context())
	defer interrupt()
	var requests atomic.Int32
	b.intercept = func(http.ResponseWriter, *http.Request) bool {
		if requests.Add(1) == 30 {
			interrupt()
		}
		return false
	}
	file := b.file("report.json", "")
	var out strings.Builder

	code := Main(ctx, []string{"verify", "tebex", b.base + "/webhooks", "--secret", testSecret, "--concurrency=1", "--format=json:" + file}, nil, &out, io.Discard)

	assert.Equal(t, 1, code)
	assert.Contains(t, out.String(), "interrupted")
	var run report.Report
	require.NoError(t, json.Unmarshal([]byte(contentOf(t, file)), &run))
	assert.Equal(t, report.VerdictInconclusive, run.Verdict)
	assert.Positive(t, run.Receivers[0].Count(report.Pass))
	assert.Zero(t, run.Receivers[0].Count(report.Fail))
}

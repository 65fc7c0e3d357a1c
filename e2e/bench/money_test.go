//go:build unix

package bench_test

import (
	"bytes"
	"context"
	"fmt"
	"io"
	"math/rand/v2"
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/require"
	"github.com/tidwall/gjson"
	"github.com/tidwall/sjson"

	"github.com/hookproof/hookproof/internal/demo/reference"
)

func probed(command, hookproof, base string, flags ...string) []string {
	return append([]string{hookproof, command, "tebex", base + "/webhooks", "--probe", base + "/orders/{ref}"}, flags...)
}

// whole reports what one run of a command takes.
func whole(b *testing.B, args []string) {
	for b.Loop() {
		p := run(b, args...)
		b.ReportMetric(0, "ns/op")
		b.ReportMetric(p.took.Seconds(), "s")
		b.ReportMetric(p.peakMiB, "peak-MiB")
	}
}

// The receiver answers at once, and does the work of each event up to 2 s later.
func BenchmarkVerifyQueue(b *testing.B) {
	config := reference.Config{Provider: "tebex", Secret: secret}
	front, err := reference.New(config)
	require.NoError(b, err)
	worker, err := reference.New(config)
	require.NoError(b, err)
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if r.Method == http.MethodGet {
			worker.ServeHTTP(w, r)
			return
		}
		body, _ := io.ReadAll(r.Body)
		job := r.Clone(context.Background())
		r.Body, job.Body = io.NopCloser(bytes.NewReader(body)), io.NopCloser(bytes.NewReader(body))
		front.ServeHTTP(w, r)
		time.AfterFunc(rand.N(2*time.Second), func() { worker.ServeHTTP(httptest.NewRecorder(), job) })
	}))
	defer server.Close()
	whole(b, probed("verify", installHookproof(b), server.URL))
}

func BenchmarkVerifyFiveSecondsAnEvent(b *testing.B) {
	whole(b, probed("verify", installHookproof(b), soundReceiver(b, 5*time.Second)))
}

func BenchmarkVerifyLargePayload(b *testing.B) {
	base := soundReceiver(b, 0)
	payload, err := sjson.SetBytes(tebexWebhook(b, base).Body, "subject.custom.note", strings.Repeat("a long note ", 400_000/12))
	require.NoError(b, err)
	whole(b, probed("verify", installHookproof(b), base, "--payload", write(b, payload)))
}

// The longer budget shows whether time and memory grow in step with the work.
func BenchmarkExplore(b *testing.B) {
	hookproof := installHookproof(b)
	for _, budget := range []time.Duration{20 * time.Second, 200 * time.Second} {
		b.Run(budget.String(), func(b *testing.B) {
			for b.Loop() {
				p := run(b, probed("explore", hookproof, soundReceiver(b, 0), "--budget", budget.String(), "--format", "json")...)
				var schedules float64
				_, err := fmt.Sscanf(gjson.GetBytes(p.stdout, `receivers.0.notes.#(%"*schedules ended right*")`).Str, "%f", &schedules)
				require.NoError(b, err, "%s", p.stdout)
				b.ReportMetric(0, "ns/op")
				b.ReportMetric(schedules/budget.Seconds(), "schedules/s")
				b.ReportMetric(p.peakMiB, "peak-MiB")
			}
		})
	}
}

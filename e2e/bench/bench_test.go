//go:build unix

package bench_test

import (
	"io"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"sync/atomic"
	"testing"
	"time"

	"github.com/stretchr/testify/require"
	"github.com/tidwall/gjson"

	"github.com/hookproof/hookproof/internal/config"
	"github.com/hookproof/hookproof/internal/demo/reference"
	"github.com/hookproof/hookproof/internal/testing/prerequisite"
	"github.com/hookproof/hookproof/internal/wire"
	"github.com/hookproof/hookproof/simulators"
)

// byHand is the baseline: one Tebex webhook, signed with openssl and posted with curl.
const byHand = `
digest=$(openssl dgst -sha256 -r <"$1" | cut -d' ' -f1)
signature=$(printf %s "$digest" | openssl dgst -sha256 -hmac "$HOOKPROOF_SECRET" -r | cut -d' ' -f1)
curl --silent --fail --noproxy '*' -H 'Content-Type: application/json' -H "X-Signature: $signature" --data-binary "@$1" "$2"`

// The version is the one that load is built on.
const vegetaCLI = "github.com/tsenart/vegeta/v12@v12.13.0"

// Each iteration is this many turns, so that the default -benchtime gives a median worth the name.
const turns = 7

func BenchmarkSend(b *testing.B) {
	url := soundReceiver(b, 0) + "/webhooks"
	baseline := shellBaseline(b, url)
	for name, hookproof := range map[string]string{"release": installHookproof(b), "go-install": install(b, "./cmd/hookproof", "hookproof", false)} {
		b.Run(name, func(b *testing.B) {
			var times pairs
			for b.Loop() {
				for range 3 * turns {
					times.addTimes(run(b, hookproof, "send", "tebex", "payment.completed", url), run(b, baseline...))
				}
			}
			b.ReportMetric(times.report(b, "ms"), "baselines")
		})
	}
}

func BenchmarkVerify(b *testing.B) {
	hookproof, base := installHookproof(b), soundReceiver(b, 0)
	baseline := shellBaseline(b, base+"/webhooks")
	for _, variant := range []struct {
		name  string
		flags []string
	}{{"plain", nil}, {"probe", []string{"--probe", base + "/orders/{ref}"}}} {
		b.Run(variant.name, func(b *testing.B) {
			var times pairs
			var peak float64
			for b.Loop() {
				for range turns {
					verify := run(b, append([]string{hookproof, "verify", "tebex", base + "/webhooks"}, variant.flags...)...)
					times.addTimes(verify, run(b, baseline...))
					peak = max(peak, verify.peakMiB)
				}
			}
			b.ReportMetric(times.report(b, "ms"), "baselines")
			b.ReportMetric(peak, "peak-MiB")
		})
	}
}

func BenchmarkVerifySlowReceiver(b *testing.B) {
	verify := []string{installHookproof(b), "verify", "tebex", soundReceiver(b, 100*time.Millisecond) + "/webhooks", "--format", "json"}
	verdicts := func(p process) string { return gjson.GetBytes(p.stdout, "receivers.0.checks.#.[id,status]").Raw }
	var times pairs
	for b.Loop() {
		parallel, serial := run(b, verify...), run(b, append(verify, "--concurrency", "1")...)
		require.Contains(b, verdicts(serial), `"pass"`)
		require.Equal(b, verdicts(serial), verdicts(parallel))
		times.addTimes(parallel, serial)
	}
	b.ReportMetric(1/times.report(b, "ms"), "times-faster")
}

// The receiver does nothing but count, so all the work that differs is the sender's.
func BenchmarkLoad(b *testing.B) {
	const workers, duration = "16", 2 * time.Second
	var received atomic.Int64
	server := httptest.NewServer(http.HandlerFunc(func(_ http.ResponseWriter, r *http.Request) {
		_, _ = io.Copy(io.Discard, r.Body)
		received.Add(1)
	}))
	defer server.Close()
	rate := func(args []string) float64 {
		received.Store(0)
		run(b, args...)
		return float64(received.Load()) / duration.Seconds()
	}

	webhook := tebexWebhook(b, server.URL)
	load := []string{installHookproof(b), "load", "tebex", server.URL, "--duplicates", "0", "--rate", "0", "--concurrency", workers, "--duration", duration.String()}
	attack := []string{
		install(b, vegetaCLI, "vegeta", true), "attack", "-rate", "0", "-workers", workers, "-max-workers", workers, "-duration", duration.String(),
		"-targets", write(b, []byte("POST "+server.URL+"\n")), "-body", write(b, webhook.Body), "-output", os.DevNull,
	}
	for _, field := range webhook.Header {
		attack = append(attack, "-header", field.Name+": "+field.Value)
	}
	var rates pairs
	for b.Loop() {
		for range turns {
			rates.add(rate(load), rate(attack))
		}
	}
	b.ReportMetric(rates.report(b, "webhooks/s"), "of-vegeta")
}

// soundReceiver serves Tebex's reference receiver, which takes this long for each webhook.
func soundReceiver(b *testing.B, delay time.Duration) (url string) {
	sound, err := reference.New(reference.Config{Provider: "tebex", Secret: secret})
	require.NoError(b, err)
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if r.Method != http.MethodGet {
			time.Sleep(delay)
		}
		sound.ServeHTTP(w, r)
	}))
	b.Cleanup(server.Close)
	return server.URL
}

func shellBaseline(b *testing.B, url string) []string {
	prerequisite.Command(b, "install openssl", "openssl", "version")
	prerequisite.Command(b, "install curl", "curl", "--version")
	return []string{"sh", "-c", byHand, "sh", write(b, tebexWebhook(b, url).Body), url}
}

func tebexWebhook(b *testing.B, url string) *wire.Request {
	settings := config.Receiver{Provider: "tebex", URL: url, Secret: secret}
	sim, err := settings.Simulator()
	require.NoError(b, err)
	event, err := settings.Event(sim, "")
	require.NoError(b, err)
	return sim.Request(event, simulators.Retry{})
}

func write(b *testing.B, content []byte) (path string) {
	path = filepath.Join(b.TempDir(), "file")
	require.NoError(b, os.WriteFile(path, content, 0o600))
	return path
}

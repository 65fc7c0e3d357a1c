package load_test

import (
	"bytes"
	"context"
	"encoding/json"
	"encoding/pem"
	"fmt"
	"io"
	"net/http"
	"net/http/httptest"
	"net/netip"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"github.com/tidwall/gjson"
	vegeta "github.com/tsenart/vegeta/v12/lib"
	"github.com/tsenart/vegeta/v12/lib/plot"

	"github.com/hookproof/hookproof/internal/config"
	"github.com/hookproof/hookproof/internal/demo"
	"github.com/hookproof/hookproof/internal/demo/reference"
	"github.com/hookproof/hookproof/internal/load"
	"github.com/hookproof/hookproof/internal/report"
	"github.com/hookproof/hookproof/internal/runner"
	"github.com/hookproof/hookproof/internal/wire"
	"github.com/hookproof/hookproof/specs"
)

const (
	secret = "load-test-secret"
	// A shop's faults start after this many webhooks, when the backlog has begun.
	calm = 10
)

func plan() load.Plan { return load.Plan{Count: 200, Concurrency: 4, Duplicates: 0.25, Sample: 40} }

func send(t *testing.T, settings config.Receiver, plan load.Plan, hooks ...load.Hooks) *load.Result {
	t.Helper()
	run, err := load.New(settings, plan)
	require.NoError(t, err)
	result, err := run.Send(t.Context(), append(hooks, load.Hooks{})[0])
	require.NoError(t, err)
	return result
}

func assertVerdict(t *testing.T, result *load.Result, verdict report.Verdict, phrase string) {
	t.Helper()
	assert.Equal(t, verdict, result.Verdict, result.Reasons)
	assert.Contains(t, strings.Join(append(result.Reasons, result.Notes...), " "), phrase)
}

// shop is a sound receiver, which a test can make misbehave once the backlog has begun.
type shop struct {
	// webhook and probe stand in for the sound receiver. They run one at a time.
	webhook, probe func(w http.ResponseWriter, r *http.Request)
	sound          http.Handler

	mu       sync.Mutex
	webhooks int
}

func newShop(t *testing.T, provider string) (*shop, config.Receiver) {
	sound, err := reference.New(reference.Config{Provider: provider, Secret: secret})
	require.NoError(t, err)
	s := &shop{sound: sound, webhook: sound.ServeHTTP, probe: sound.ServeHTTP}
	server := httptest.NewServer(s)
	t.Cleanup(server.Close)
	return s, config.Receiver{
		Provider: provider, URL: server.URL + "/webhooks", Secret: secret, Probe: server.URL + "/orders/{ref}", Settle: 50 * time.Millisecond,
	}
}

func (s *shop) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	s.mu.Lock()
	defer s.mu.Unlock()
	handle := s.probe
	if r.Method != http.MethodGet {
		s.webhooks++
		handle = s.webhook
	}
	if s.webhooks <= calm {
		handle = s.sound.ServeHTTP
	}
	handle(w, r)
}

// keep returns a request that outlives its handler, and its body.
func keep(r *http.Request) (*http.Request, []byte) {
	body, _ := io.ReadAll(r.Body)
	r = r.Clone(context.Background())
	r.Body = io.NopCloser(bytes.NewReader(body))
	return r, body
}

func TestEveryProviderPassesOrShowsItsDoubledEffects(t *testing.T) {
	for _, name := range specs.Names() {
		t.Run(name, func(t *testing.T) {
			p, err := specs.BuiltIn(name, nil)
			require.NoError(t, err)
			if p.Body.IDOnly {
				_, err := load.New(config.Receiver{Provider: name, URL: "http://127.0.0.1:1"}, plan())
				require.ErrorContains(t, err, "only an id")
				return
			}
			for _, flawed := range []bool{false, true} {
				settings, stop, err := demo.Start(p, flawed)
				require.NoError(t, err)
				t.Cleanup(stop)
				result := send(t, settings, load.Plan{Count: 60, Duplicates: 0.25, Sample: 10})
				assert.Equal(t, []int{60, 60, 15}, []int{result.Requests, result.Acknowledged, result.Duplicates})
				require.NotNil(t, result.Effects, result.Reasons)
				assert.Empty(t, result.Effects.Lost)
				if flawed {
					assertVerdict(t, result, report.VerdictFail, "took effect more than once")
				} else {
					assert.Equal(t, report.VerdictPass, result.Verdict, result.Reasons)
					assert.Empty(t, result.Notes)
				}
			}
		})
	}
}

func TestEventsAreDistinctButForTheDuplicates(t *testing.T) {
	s, settings := newShop(t, "tebex")
	settings.Probe, settings.Events = "", []string{"payment.refunded", "payment.completed"}
	settings.Headers, settings.Origin = []string{"X-Shop: north"}, "header:X-Real-IP"
	settings.URL = strings.Replace(settings.URL, "//", "//user:hunter2@", 1)
	bodies, types := map[string]string{}, map[string]int{}
	s.webhook = func(w http.ResponseWriter, r *http.Request) {
		r, body := keep(r)
		id := gjson.GetBytes(body, "id").Str
		if first, seen := bodies[id]; seen {
			assert.Equal(t, first, string(body))
		}
		bodies[id] = string(body)
		types[gjson.GetBytes(body, "type").Str]++
		_, password, _ := r.BasicAuth()
		assert.Equal(t, []string{"north", "18.209.80.3", "hunter2"}, []string{r.Header.Get("X-Shop"), r.Header.Get("X-Real-IP"), password})
		s.sound.ServeHTTP(w, r)
	}
	result := send(t, settings, plan())
	assertVerdict(t, result, report.VerdictPass, "Effects were not checked")
	assert.Equal(t, 50, result.Duplicates)
	assert.InDelta(t, 150, len(bodies), calm)
	assert.Len(t, types, 2)
}

func TestRefusals(t *testing.T) {
	for name, c := range map[string]struct {
		provider, outcome string
		answer            http.HandlerFunc
	}{
		"overload":            {"tebex", "429 Too Many Requests", func(w http.ResponseWriter, _ *http.Request) { w.WriteHeader(http.StatusTooManyRequests) }},
		"the success rule":    {"taxamo", "204 No Content", func(w http.ResponseWriter, _ *http.Request) { w.WriteHeader(http.StatusNoContent) }},
		"a redirect":          {"tebex", "307 Temporary Redirect", http.RedirectHandler("/webhooks", http.StatusTemporaryRedirect).ServeHTTP},
		"a refusing body":     {"tebex", "200 OK with a body that matches --reject-body", func(w http.ResponseWriter, _ *http.Request) { fmt.Fprint(w, "busy") }},
		"a closed connection": {"tebex", "no answer (the connection ended without a valid HTTP answer)", func(http.ResponseWriter, *http.Request) { panic(http.ErrAbortHandler) }},
	} {
		t.Run(name, func(t *testing.T) {
			s, settings := newShop(t, c.provider)
			settings.Probe, settings.RejectBody = "", "busy"
			s.webhook = func(w http.ResponseWriter, r *http.Request) {
				if s.webhooks == 50 {
					c.answer(w, r)
				}
			}
			result := send(t, settings, plan())
			assertVerdict(t, result, report.VerdictFail, "1 of 200 webhooks were not acknowledged")
			assert.Equal(t, []load.Failure{{Outcome: c.outcome, Count: 1}}, result.Failures)
		})
	}
}

// variant writes Tebex's spec with one change, and returns its path.
func variant(t *testing.T, old, replacement string) string {
	text, err := os.ReadFile("../../specs/tebex.yaml")
	require.NoError(t, err)
	require.Contains(t, string(text), old)
	path := filepath.Join(t.TempDir(), "spec.yaml")
	require.NoError(t, os.WriteFile(path, []byte(strings.Replace(string(text), old, replacement, 1)), 0o600))
	return path
}

func TestFollowsTheRedirectsThatTheProviderFollows(t *testing.T) {
	_, settings := newShop(t, "tebex")
	front := httptest.NewServer(http.RedirectHandler(settings.URL, http.StatusTemporaryRedirect))
	defer front.Close()
	settings.Provider, settings.URL = variant(t, "follow: []", "follow: [307], max: 1"), front.URL
	result := send(t, settings, plan())
	assert.Equal(t, report.VerdictPass, result.Verdict, result.Reasons)
}

func TestConnectsFromTheProvidersAddress(t *testing.T) {
	if !wire.Owns(netip.MustParseAddr("127.0.0.2")) {
		t.Skip("this system has one loopback address")
	}
	s, settings := newShop(t, "tebex")
	settings.Probe, settings.Origin, settings.Options = "", "socket", []string{"addresses=127.0.0.2"}
	s.webhook = func(_ http.ResponseWriter, r *http.Request) { assert.Contains(t, r.RemoteAddr, "127.0.0.2:") }
	assert.Equal(t, 200, send(t, settings, plan()).Acknowledged)
}

func TestSendsTheUsersPayloadForAKnownOrder(t *testing.T) {
	s, settings := newShop(t, "tebex")
	settings.Probe, settings.Set, settings.Payload = "", []string{"reference=tbx-known"}, filepath.Join(t.TempDir(), "payload.json")
	require.NoError(t, os.WriteFile(settings.Payload, []byte(`{"id": "1", "type": "payment.refunded", "subject": {"transaction_id": "2", "mine": true}}`), 0o600))
	s.webhook = func(_ http.ResponseWriter, r *http.Request) {
		_, body := keep(r)
		assert.JSONEq(t, `["payment.refunded", {"transaction_id": "tbx-known", "mine": true}]`, gjson.GetBytes(body, "[type,subject]").Raw)
	}
	result := send(t, settings, plan())
	assertVerdict(t, result, report.VerdictPass, "the same reference")
	assert.Equal(t, 200, result.Acknowledged)
}

func TestTrustsAPrivateCA(t *testing.T) {
	s, settings := newShop(t, "tebex")
	server := httptest.NewTLSServer(s)
	defer server.Close()
	settings.URL, settings.CACert = server.URL+"/webhooks", filepath.Join(t.TempDir(), "ca.pem")
	require.NoError(t, os.WriteFile(settings.CACert, pem.EncodeToMemory(&pem.Block{Type: "CERTIFICATE", Bytes: server.Certificate().Raw}), 0o600))
	assert.Equal(t, 200, send(t, settings, plan()).Acknowledged)
}

func TestRefusedFirstWebhookSendsNoBacklog(t *testing.T) {
	_, settings := newShop(t, "tebex")
	settings.Secret = "another-secret"
	result := send(t, settings, plan())
	assertVerdict(t, result, report.VerdictFail, "401 Unauthorized")
	assert.Zero(t, result.Requests)
}

func TestStopsWhenTheReceiverHangs(t *testing.T) {
	s, settings := newShop(t, "tebex")
	settings.Probe, settings.Timeout = "", time.Second
	s.webhook = func(http.ResponseWriter, *http.Request) { <-t.Context().Done() }
	result := send(t, settings, load.Plan{Count: 1_000_000, Sample: 1, Concurrency: 32})
	assertVerdict(t, result, report.VerdictFail, "stopped answering")
	assert.Equal(t, "no answer (timed out after 1s)", result.Failures[0].Outcome)
	assert.Less(t, result.Requests, 100)
}

func TestInterruptKeepsWhatWasAnswered(t *testing.T) {
	s, settings := newShop(t, "tebex")
	ctx, interrupt := context.WithCancel(t.Context())
	defer interrupt()
	s.webhook = func(http.ResponseWriter, *http.Request) {
		if s.webhooks == 100 {
			interrupt()
		}
	}
	run, err := load.New(settings, load.Plan{Duration: time.Hour, Sample: 1, Concurrency: 4})
	require.NoError(t, err)
	result, err := run.Send(ctx, load.Hooks{})
	require.NoError(t, err)
	assertVerdict(t, result, report.VerdictInconclusive, "interrupted")
	assert.Greater(t, result.Acknowledged, 80)
	assert.Zero(t, result.Failed)
}

func TestEffects(t *testing.T) {
	t.Run("lost", func(t *testing.T) {
		s, settings := newShop(t, "tebex")
		s.webhook = func(w http.ResponseWriter, r *http.Request) {
			if s.webhooks > 150 {
				s.sound.ServeHTTP(w, r)
			}
		}
		result := send(t, settings, plan())
		assertVerdict(t, result, report.VerdictFail, "were acknowledged and had no effect")
		assert.Greater(t, len(result.Effects.Lost), 10)
	})
	t.Run("from a queue", func(t *testing.T) {
		s, settings := newShop(t, "tebex")
		settings.Settle = time.Minute
		var queue []*http.Request
		s.webhook = func(_ http.ResponseWriter, r *http.Request) {
			r, _ = keep(r)
			queue = append(queue, r)
		}
		// The queue moves only while it is watched, so that every first look comes too early.
		s.probe = func(w http.ResponseWriter, r *http.Request) {
			if s.sound.ServeHTTP(w, r); len(queue) > 0 {
				s.sound.ServeHTTP(httptest.NewRecorder(), queue[0])
				queue = queue[1:]
			}
		}
		result := send(t, settings, load.Plan{Count: 60, Duplicates: 0.25, Sample: 20})
		assert.Equal(t, report.VerdictPass, result.Verdict, result.Reasons)
	})
	t.Run("from a queue that has stalled", func(t *testing.T) {
		s, settings := newShop(t, "tebex")
		s.webhook = func(http.ResponseWriter, *http.Request) {}
		result := send(t, settings, plan())
		assertVerdict(t, result, report.VerdictInconclusive, "raise --settle")
		assert.NotEmpty(t, result.Effects.Pending)
		assert.Empty(t, result.Effects.Lost)
	})
}

func TestAProbeThatShowsNothingPassesNothing(t *testing.T) {
	t.Run("it never changes", func(t *testing.T) {
		_, settings := newShop(t, "tebex")
		settings.Probe = strings.Replace(settings.Probe, "/orders/", "/elsewhere/", 1)
		assertVerdict(t, send(t, settings, plan()), report.VerdictFail, "the probe never changes")
	})
	for name, c := range map[string]struct {
		probe  http.HandlerFunc
		phrase string
	}{
		"it fails":                 {func(w http.ResponseWriter, _ *http.Request) { w.WriteHeader(http.StatusBadGateway) }, "The probe failed"},
		"it ignores the reference": {func(w http.ResponseWriter, _ *http.Request) { fmt.Fprint(w, time.Now().UnixNano()) }, "a reference that had no event"},
	} {
		t.Run(name, func(t *testing.T) {
			s, settings := newShop(t, "tebex")
			s.probe = c.probe
			result := send(t, settings, plan())
			assertVerdict(t, result, report.VerdictInconclusive, c.phrase)
			assert.Nil(t, result.Effects)
		})
	}
}

func TestResultsMergeAndHoldNoSecret(t *testing.T) {
	s, settings := newShop(t, "tebex")
	settings.Probe, settings.URL = "", settings.URL+"?token=url-token"
	s.webhook = func(w http.ResponseWriter, _ *http.Request) {
		w.Header().Set("X-Echo", secret)
		fmt.Fprint(w, secret)
	}
	var file bytes.Buffer
	send(t, settings, plan(), load.Hooks{Results: &file})
	summary, err := json.Marshal(send(t, settings, plan(), load.Hooks{Results: &file}))
	require.NoError(t, err)
	assert.NotRegexp(t, secret+"|url-token", file.String()+string(summary))

	ids, decoder, chart := map[string]bool{}, vegeta.DecoderFor(&file), plot.New()
	for hit := new(vegeta.Result); decoder.Decode(hit) == nil; hit = new(vegeta.Result) {
		ids[fmt.Sprint(hit.Attack, "/", hit.Seq)] = true
		assert.EqualValues(t, http.StatusOK, hit.Code)
		assert.Empty(t, hit.Body)
		require.NoError(t, chart.Add(hit))
	}
	assert.Len(t, ids, 400)
}

func TestLoadAndVerifyJudgeAnAnswerAlike(t *testing.T) {
	for _, c := range []struct{ provider, option, body, rejects string }{
		{provider: "adyen", option: "acknowledgement=accepted", body: "ok"},
		{provider: "adyen", option: "acknowledgement=accepted", body: "[accepted]"},
		{provider: "nexio", body: "Fatal error: Uncaught Exception in /srv/hook.php"},
		{provider: "taly", body: `{"ok":false}`, rejects: "false"},
	} {
		server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) { fmt.Fprint(w, c.body) }))
		defer server.Close()
		settings := config.Receiver{Provider: c.provider, URL: server.URL, Secret: "00112233445566778899aabbccddeeff", Options: strings.Fields(c.option), RejectBody: c.rejects}

		loaded := send(t, settings, load.Plan{Count: 10, Sample: 1})
		settings.Only = []string{"delivery/genuine"}

		assert.Equal(t, runner.Verify(t.Context(), settings, runner.Hooks{}).Verdict, loaded.Verdict, c.body)
	}
}

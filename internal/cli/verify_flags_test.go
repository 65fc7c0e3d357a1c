package cli

import (
	"bytes"
	"encoding/pem"
	"fmt"
	"io"
	"maps"
	"net"
	"net/http"
	"net/http/httptest"
	"net/smtp"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"testing"

	"github.com/jmoiron/sqlx"
	"github.com/spf13/pflag"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"github.com/tidwall/gjson"

	"github.com/hookproof/hookproof/internal/demo/reference"
	"github.com/hookproof/hookproof/internal/report"
	"github.com/hookproof/hookproof/internal/testing/shops"
)

// bench is a sound receiver that keeps what it was sent.
type bench struct {
	*testing.T
	provider, base string
	handler        http.Handler
	// intercept may answer a request in the receiver's place.
	intercept func(http.ResponseWriter, *http.Request) (answered bool)

	mu       sync.Mutex
	webhooks []webhook
}

type webhook struct {
	http.Header
	gjson.Result
}

func newBench(t *testing.T, config reference.Config) *bench {
	b := &bench{T: t, provider: config.Provider, handler: referenceHandler(t, config)}
	b.base = listen(t, b)
	return b
}

func (b *bench) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	body, _ := io.ReadAll(r.Body)
	if r.Body = io.NopCloser(bytes.NewReader(body)); r.URL.Path == "/webhooks" {
		b.mu.Lock()
		b.webhooks = append(b.webhooks, webhook{r.Header, gjson.ParseBytes(body)})
		b.mu.Unlock()
	}
	if b.intercept == nil || !b.intercept(w, r) {
		b.handler.ServeHTTP(w, r)
	}
}

func (b *bench) verify(only string, flags ...string) outcome {
	b.Helper()
	return hookproof(b.T, append([]string{"verify", b.provider, b.base + "/webhooks", "--secret", testSecret, "--format=json", "--only", only}, flags...)...)
}

func (b *bench) status(id string, flags ...string) report.Status {
	b.Helper()
	return b.verify(id, flags...).statuses(b.T)[id]
}

func (b *bench) last() webhook {
	b.mu.Lock()
	defer b.mu.Unlock()
	return b.webhooks[len(b.webhooks)-1]
}

// sent returns the values that the webhooks had at a path.
func (b *bench) sent(path string) []string {
	values := map[string]bool{}
	for _, w := range b.webhooks {
		values[w.Result.Get(path).String()] = true
	}
	return slices.Sorted(maps.Keys(values))
}

func (b *bench) file(name, content string) string {
	path := filepath.Join(b.TempDir(), name)
	require.NoError(b, os.WriteFile(path, []byte(content), 0o600))
	return path
}

func (b *bench) probe() string { return "--probe=" + b.base + "/orders/{ref}" }

const genuine = "delivery/genuine"

// flagTests shows what each flag of verify changes. A key lists the flags that its test covers.
var flagTests = map[string]func(b *bench){
	"provider url secret": func(b *bench) {
		b.Setenv("HOOKPROOF_PROVIDER", "Tebex")
		b.Setenv("HOOKPROOF_URL", b.base+"/webhooks")
		b.Setenv("HOOKPROOF_SECRET", testSecret)
		assert.Equal(b, 0, hookproof(b.T, "verify", "--only", genuine).code)
		assert.Equal(b, 1, hookproof(b.T, "verify", "--only", genuine, "--secret", "a flag wins").code)
	},
	"env-file secret-env live-secret-env": func(b *bench) {
		b = newBench(b.T, reference.Config{Provider: "taxamo", LiveSecret: "the-live-one"})
		b.Setenv("TEST_TOKEN", "")
		b.Setenv("LIVE_TOKEN", "")
		got := hookproof(b.T, "verify", "taxamo", b.base+"/webhooks", "--only=mode/live", "--format=json",
			"--env-file", b.file(".env", "TEST_TOKEN="+testSecret+"\nLIVE_TOKEN=the-live-one"), "--secret-env=TEST_TOKEN", "--live-secret-env=LIVE_TOKEN")
		assert.Equal(b, report.Pass, got.statuses(b.T)["mode/live"])
	},
	"verbose": func(b *bench) {
		b = newBench(b.T, reference.Config{Provider: "tebex", Flawed: true})
		assert.NotContains(b, b.verify("signature/missing").stdout, "curl -i")
		assert.Contains(b, b.verify("signature/missing", "--verbose").stdout, "curl -i")
	},
	"watch watch-path watch-ignore": func(b *bench) {
		assert.Contains(b, b.verify(genuine, "--watch", "--watch-path=nowhere").stderr, "cannot watch nowhere")
		assert.Contains(b, b.verify(genuine, "--watch", "--watch-ignore=[").stderr, "is no glob")
		assert.Contains(b, b.verify(genuine, "--watch-path=.").stderr, "add --watch")
	},
	"live-secret": func(b *bench) {
		b = newBench(b.T, reference.Config{Provider: "taxamo", LiveSecret: "the-live-one"})
		assert.Equal(b, report.Skip, b.status("mode/live"))
		assert.Equal(b, report.Pass, b.status("mode/live", "--live-secret=the-live-one"))
	},
	"signed-url": func(b *bench) {
		b = newBench(b.T, reference.Config{Provider: "square", URL: "https://shop.example/webhooks"})
		assert.Equal(b, report.Fail, b.status(genuine))
		assert.Equal(b, report.Pass, b.status(genuine, "--signed-url=https://shop.example/webhooks"))
	},
	"option": func(b *bench) {
		b = newBench(b.T, reference.Config{Provider: "taly"})
		assert.Equal(b, report.Pass, b.status(genuine, "--option=key_order=sorted"))
		assert.Equal(b, report.Fail, b.status(genuine, "--option=key_order=example"))
	},
	"events main-event": func(b *bench) {
		b.verify("delivery/every-event", "--events=payment.declined,payment.completed", "--main-event=payment.declined")
		assert.Equal(b, []string{"payment.completed", "payment.declined"}, b.sent("type"))
		assert.Equal(b, "payment.declined", b.webhooks[0].Result.Get("type").Str)
	},
	"set": func(b *bench) {
		b.verify(genuine, "--set=subject.price.amount=12.5")
		assert.Equal(b, []string{"12.5"}, b.sent("subject.price.amount"))
	},
	"payload": func(b *bench) {
		b.verify(genuine, "--payload", b.file("own.json", `{"id":"1","type":"payment.completed","subject":{"transaction_id":"old","own":true}}`))
		assert.Equal(b, []string{"true"}, b.sent("subject.own"))
		assert.NotContains(b, b.sent("subject.transaction_id"), "old")
	},
	"setup-cmd": func(b *bench) {
		b.verify(genuine, `--setup-cmd=echo "{\"subject.customer.email\": \"$HOOKPROOF_REF\"}"`)
		assert.Equal(b, b.sent("subject.transaction_id"), b.sent("subject.customer.email"))
	},
	"probe probe-header probe-path": func(b *bench) {
		b.intercept = func(w http.ResponseWriter, r *http.Request) bool {
			if r.Method == http.MethodGet && r.Header.Get("Authorization") == "Bearer open" {
				count := httptest.NewRecorder()
				b.handler.ServeHTTP(count, r)
				fmt.Fprintf(w, `{"order": %s}`, count.Body)
			} else if r.Method == http.MethodGet {
				w.WriteHeader(http.StatusUnauthorized)
			}
			return r.Method == http.MethodGet
		}
		const id, header = "effect/simultaneous", "--probe-header=Authorization: Bearer open"
		assert.Equal(b, report.Skip, b.status(id))
		assert.Equal(b, report.Inconclusive, b.status(id, b.probe()))
		assert.Equal(b, report.Pass, b.status(id, b.probe(), header))
		assert.Equal(b, report.Skip, b.status(id, b.probe(), header, "--probe-path=order.status"), "a word is no count")
	},
	"probe-cmd settle": func(b *bench) {
		// A reference that would run a command if it were spliced in.
		trap := filepath.Join(b.TempDir(), "ran")
		check := b.verify("effect/applied", `--probe-cmd=echo "$HOOKPROOF_REF"`, "--settle=10ms", "--set=reference={ref}$(touch "+trap+")").report(b.T).Receivers[0].Checks[0]
		assert.Contains(b, check.Reason, "after 10ms the probe still shows")
		assert.NoFileExists(b, trap)
	},
	"reject-body": func(b *bench) {
		b.intercept = func(w http.ResponseWriter, r *http.Request) bool {
			answer := httptest.NewRecorder()
			b.handler.ServeHTTP(answer, r)
			fmt.Fprint(w, http.StatusText(answer.Code))
			return true
		}
		assert.Equal(b, report.Inconclusive, b.status("signature/wrong-key"))
		assert.Equal(b, report.Pass, b.status("signature/wrong-key", "--reject-body=(?i)unauthori[sz]ed"))
	},
	"header": func(b *bench) {
		got := b.verify(genuine, "--header=Authorization: Bearer gateway-token")
		assert.Equal(b, "Bearer gateway-token", b.webhooks[0].Header.Get("Authorization"))
		assert.NotContains(b, got.stdout, "gateway-token")
	},
	"origin strict": func(b *bench) {
		assert.Equal(b, 0, b.verify("origin", "--origin=header:X-Real-IP").code)
		assert.Equal(b, 1, b.verify("origin", "--origin=header:X-Real-IP", "--strict").code)
		assert.Equal(b, "18.209.80.3", b.webhooks[0].Header.Get("X-Real-IP"))
	},
	"api-listen": func(b *bench) {
		b, address := newBench(b.T, reference.Config{Provider: "taxamo"}), freeAddress(b.T)
		var fetched atomic.Int32
		b.intercept = func(http.ResponseWriter, *http.Request) bool {
			req, _ := http.NewRequest(http.MethodGet, "http://"+address+"/api/v2/webhook_events/"+b.sent("event_id")[0], nil)
			req.Header.Set("Private-Token", testSecret)
			if resp, err := http.DefaultClient.Do(req); assert.NoError(b, err) {
				resp.Body.Close()
				fetched.Store(int32(resp.StatusCode))
			}
			return false
		}
		b.verify(genuine, "--api-listen", address)
		assert.EqualValues(b, http.StatusOK, fetched.Load())
	},
	"ca-cert": func(b *bench) {
		server := httptest.NewTLSServer(b)
		defer server.Close()
		b.base = server.URL
		ca := b.file("ca.pem", string(pem.EncodeToMemory(&pem.Block{Type: "CERTIFICATE", Bytes: server.Certificate().Raw})))
		assert.Equal(b, report.Pass, b.status(genuine, "--ca-cert", ca))
	},
	"allow-remote": func(b *bench) {
		// The selection is checked after the guard and before anything is dialled.
		b.base = "https://shop.example"
		assert.Contains(b, b.verify("nothing").stderr, "--allow-remote")
		assert.Contains(b, b.verify("nothing", "--allow-remote").stderr, "--only matches no check")
	},
	"timeout": func(b *bench) {
		b.intercept = func(_ http.ResponseWriter, r *http.Request) bool { <-r.Context().Done(); return true }
		assert.Contains(b, b.verify(genuine, "--timeout=20ms").stdout, "timed out after 20ms")
	},
	"wait": func(b *bench) {
		var requests atomic.Int32
		b.intercept = func(w http.ResponseWriter, _ *http.Request) bool {
			starting := requests.Add(1) == 1
			if starting {
				w.WriteHeader(http.StatusBadGateway)
			}
			return starting
		}
		assert.Equal(b, report.Pass, b.status(genuine, "--wait=1m"))
	},
	"concurrency": func(b *bench) {
		var alone sync.Mutex
		b.intercept = func(w http.ResponseWriter, r *http.Request) bool {
			if assert.True(b, alone.TryLock(), "two requests at once") {
				defer alone.Unlock()
			}
			b.handler.ServeHTTP(w, r)
			return true
		}
		one, many := b.verify("*", "--concurrency=1"), newBench(b.T, reference.Config{Provider: "tebex"}).verify("*")
		assert.Equal(b, many.statuses(b.T), one.statuses(b.T))
	},
	"only": func(b *bench) {
		ids := slices.Sorted(maps.Keys(b.verify("handshake,*-key", "--only", genuine).statuses(b.T)))
		assert.Equal(b, strings.Fields(genuine+" handshake/answer handshake/forged signature/empty-key signature/sample-key signature/unset-key signature/wrong-key"), ids)
	},
	"policy": func(b *bench) {
		assert.Equal(b, report.Skip, b.status("money/part-payment", b.probe()))
		assert.Equal(b, report.Fail, b.status("money/part-payment", b.probe(), "--policy=full-amount"))
	},
	"run": func(b *bench) {
		got := hookproof(b.T, "verify", "tebex", freeAddress(b.T), "--run", "echo no database; exit 3")
		assert.Equal(b, 2, got.code)
		assert.Contains(b, got.stderr, "no database")
	},
	"restart-cmd break-cmd mend-cmd": func(b *bench) {
		restarted, broken := filepath.Join(b.TempDir(), "restarted"), filepath.Join(b.TempDir(), "broken")
		b.intercept = func(_ http.ResponseWriter, r *http.Request) bool {
			_, err := os.Stat(broken)
			return err == nil && r.Method == http.MethodPost // It swallows the error.
		}
		assert.Equal(b, report.Pass, b.status("outage/restart", b.probe(), "--restart-cmd=touch "+restarted))
		assert.FileExists(b, restarted)
		assert.Equal(b, report.Fail, b.status("outage/storage", b.probe(), "--settle=50ms", "--break-cmd=touch "+broken, "--mend-cmd=rm "+broken))
		assert.NoFileExists(b, broken)
	},
	"db probe-sql": func(b *bench) {
		file := filepath.Join(b.TempDir(), "shop.db")
		db := sqlx.MustOpen("sqlite", file+"?_pragma=busy_timeout(9000)")
		defer db.Close()
		db.MustExec("CREATE TABLE sales (payment TEXT)")
		b.intercept = func(http.ResponseWriter, *http.Request) bool {
			db.MustExec("INSERT INTO sales VALUES (?)", b.last().Result.Get("subject.transaction_id").Str)
			return true
		}
		const query = "--probe-sql=SELECT count(*) FROM sales WHERE payment = :ref"
		assert.Equal(b, report.Fail, b.status("effect/redelivery", "--concurrency=1", "--db=sqlite:"+file, query))
	},
	"catch-smtp catch-http": func(b *bench) {
		mail, chat := freeAddress(b.T), freeAddress(b.T)
		b.intercept = func(http.ResponseWriter, *http.Request) bool {
			// Only one of the two listens in each run.
			sale := b.last().Result.Get("subject.transaction_id").Str
			_ = smtp.SendMail(mail, nil, "shop@example.com", []string{"sales@example.com"}, []byte("Subject: Sold "+sale+"\r\n\r\n"))
			if answer, err := http.Post("http://"+chat, "text/plain", strings.NewReader("Sold "+sale)); err == nil {
				answer.Body.Close()
			}
			return true
		}
		for _, flag := range []string{"--catch-smtp=" + mail, "--catch-http=" + chat} {
			assert.Equal(b, report.Fail, b.status("effect/redelivery", "--concurrency=1", flag), flag)
		}
	},
	"features": func(b *bench) {
		b = newBench(b.T, reference.Config{Provider: "tebex", Shop: shops.New(shops.Sound()["counts events"])})
		assert.Equal(b, map[string]report.Status{"custom/a-free-order-is-recorded-too": "pass", "shop/refund": "pass", "custom/the-validation-gets-json": "pass"},
			b.verify("custom,shop", "--features=../../examples/features", b.probe()).statuses(b.T))

		own := func(step string) string {
			return "--features=" + b.file("own.feature", "Feature: Ours\n Scenario: One\n  Given a new event\n  When the provider delivers it\n  Then "+step)
		}
		for _, step := range []string{
			"the answer's status is 201", `the answer contains "thanks"`, `the answer's field "ok" is "true"`, `the probe shows "2"`,
			`the probe's field "@this" is "2"`, "it has had no effect",
		} {
			assert.Equal(b, report.Fail, b.status("custom/one", own(step), b.probe(), "--settle=10ms"), step)
		}
		assert.Regexp(b, `own.feature:5: .*undefined: did you mean "it is acknowledged"`, b.verify("custom", own("it is acknowledgd")).stderr)
	},
	"seed": func(b *bench) {
		for _, seed := range []string{"7", "7", "8"} {
			b.verify("payload/unknown-type", "--seed", seed)
		}
		assert.Len(b, b.sent("type"), 3, "the main event, and an unknown type for each seed")
		assert.Len(b, b.sent("id"), 6, "ids never repeat")
	},
	"format": func(b *bench) {
		dir := filepath.Join(b.TempDir(), "new")
		var flags []string
		starts := map[string]string{"pretty": "Tebex", "json": "{", "junit": "<?xml", "cucumber": "[", "markdown": "#", "html": "<!"}
		for format := range starts {
			flags = append(flags, "--format="+format+":"+filepath.Join(dir, format))
		}
		assert.Equal(b, 0, b.verify(genuine, flags...).code)
		for format, start := range starts {
			assert.True(b, strings.HasPrefix(contentOf(b.T, filepath.Join(dir, format)), start), format)
		}
	},
	"config": func(b *bench) {
		file := b.file("own.yaml", fmt.Sprintf("version: 1\nreceivers:\n- {provider: tebex, url: %q, secret: %s}", b.base+"/webhooks", testSecret))
		assert.Equal(b, 0, hookproof(b.T, "verify", "--config", file, "--only", genuine).code)
	},
}

func freeAddress(t *testing.T) string {
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	require.NoError(t, err)
	defer listener.Close()
	return listener.Addr().String()
}

func TestEveryFlagOfVerify(t *testing.T) {
	var covered []string
	for flags, test := range flagTests {
		covered = append(covered, strings.Fields(flags)...)
		t.Run(flags, func(t *testing.T) { test(newBench(t, reference.Config{Provider: "tebex"})) })
	}
	verifyCommand().Flags().VisitAll(func(flag *pflag.Flag) { assert.Contains(t, covered, flag.Name) })
}

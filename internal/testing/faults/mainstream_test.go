package faults

import (
	"bytes"
	"io"
	"net/http"
	"net/http/httptest"
	"net/http/httputil"
	"net/url"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"github.com/tidwall/gjson"

	"github.com/hookproof/hookproof/internal/config"
	"github.com/hookproof/hookproof/internal/demo"
	"github.com/hookproof/hookproof/internal/report"
	"github.com/hookproof/hookproof/internal/runner"
	"github.com/hookproof/hookproof/internal/testing/matrix"
	"github.com/hookproof/hookproof/specs"
)

// The other providers' faults sit in front of their reference receivers.
type middleware func(w http.ResponseWriter, r *http.Request, next http.Handler)

var mainstreamFaults = []struct {
	name, on, fails string
	middleware      middleware
}{
	{"reads only the last signature", "stripe", "delivery/rotation-first", keepsSignature(func(all []string) string { return all[len(all)-1] })},
	{"reads only the first signature", "stripe", "delivery/rotation-last", keepsSignature(func(all []string) string { return all[0] })},
	{"takes one event at a time", "sendgrid", "delivery/batch", func(w http.ResponseWriter, r *http.Request, next http.Handler) {
		body, _ := io.ReadAll(r.Body)
		if r.Body = io.NopCloser(bytes.NewReader(body)); gjson.GetBytes(body, "#").Int() > 1 {
			w.WriteHeader(http.StatusInternalServerError)
			return
		}
		next.ServeHTTP(w, r)
	}},
	{"verifies nothing", "standard-webhooks", "signature/changed-id", verifiesNothing},
	{"verifies nothing", "mailgun", "signature/used-nonce", verifiesNothing},
	{"verifies nothing", "paypal", "signature/other-customer", verifiesNothing},
	{"never asks the API", "mollie", "signature/lookup", func(http.ResponseWriter, *http.Request, http.Handler) {}},
	{"refuses with 400", "discord", "signature/rejection-status", changesStatus(http.StatusUnauthorized, http.StatusBadRequest)},
}

// verifiesNothing hides a refusal, which is a 401, or the 400 that Xsolla demands.
func verifiesNothing(w http.ResponseWriter, r *http.Request, next http.Handler) {
	changesStatus(http.StatusBadRequest, http.StatusOK)(w, r, http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		changesStatus(http.StatusUnauthorized, http.StatusOK)(w, r, next)
	}))
}

func keepsSignature(pick func(all []string) string) middleware {
	return func(w http.ResponseWriter, r *http.Request, next http.Handler) {
		if parts := strings.Split(r.Header.Get("Stripe-Signature"), ",v1="); len(parts) > 1 {
			r.Header.Set("Stripe-Signature", parts[0]+",v1="+pick(parts[1:]))
		}
		next.ServeHTTP(w, r)
	}
}

func changesStatus(from, to int) middleware {
	return func(w http.ResponseWriter, r *http.Request, next http.Handler) {
		answer := httptest.NewRecorder()
		if next.ServeHTTP(answer, r); answer.Code == from {
			w.WriteHeader(to)
			return
		}
		w.Header().Set("Content-Type", answer.Header().Get("Content-Type"))
		w.WriteHeader(answer.Code)
		_, _ = answer.Body.WriteTo(w)
	}
}

func startReference(t *testing.T, provider string, flawed bool) config.Receiver {
	p, err := specs.BuiltIn(provider, nil)
	require.NoError(t, err)
	settings, stop, err := demo.Start(p, flawed)
	require.NoError(t, err)
	t.Cleanup(stop)
	settings.Strict, settings.Settle = true, time.Second
	return settings
}

func verifyBehind(t *testing.T, provider string, m middleware, only ...string) *report.Receiver {
	settings := startReference(t, provider, false)
	target, _ := url.Parse(strings.TrimSuffix(settings.URL, "/webhooks"))
	proxy := httputil.NewSingleHostReverseProxy(target)
	front := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) { m(w, r, proxy) }))
	t.Cleanup(front.Close)
	settings.SignedURL, settings.URL, settings.Probe, settings.Only = settings.URL, front.URL+"/webhooks", "", only
	result := runner.Verify(t.Context(), settings, runner.Hooks{})
	t.Log(summary(result))
	return result
}

func TestEveryMainstreamFaultFailsTheCheckMeantForIt(t *testing.T) {
	t.Parallel()
	for _, f := range mainstreamFaults {
		t.Run(f.on+" "+f.name, func(t *testing.T) {
			result := verifyBehind(t, f.on, f.middleware, genuine, f.fails)
			assert.Equal(t, []string{f.fails}, having(result, "fail"))
		})
	}
}

func TestEveryProviderPassesASoundReceiverAndFailsALaxOne(t *testing.T) {
	t.Parallel()
	for _, provider := range matrix.Turn(specs.Names(), slices.Index(specs.Names(), "paystack")) {
		t.Run(provider, func(t *testing.T) {
			t.Parallel()
			sound := runner.Verify(t.Context(), startReference(t, provider, false), runner.Hooks{})
			assert.EqualValues(t, "pass", sound.Verdict, summary(sound))
			assert.GreaterOrEqual(t, len(having(sound, "pass")), 35)

			flawed := runner.Verify(t.Context(), startReference(t, provider, true), runner.Hooks{})
			if assert.Contains(t, having(flawed, "fail"), "effect/redelivery"); provider == "mollie" {
				assert.Contains(t, having(flawed, "fail"), "signature/unknown-id") // Its webhooks have no signature.
				return
			}
			assert.Contains(t, having(flawed, "fail"), "signature/missing")

			lax := verifyBehind(t, provider, verifiesNothing, "signature/wrong-key")
			assert.NotEqualValues(t, "pass", lax.Verdict)
		})
	}
}

func TestACredentialThatIsNeverCheckedIsAdvice(t *testing.T) {
	t.Parallel()
	settings := startReference(t, "adyen", false)
	settings.Options, settings.Only = []string{"basic_auth=shop:a-long-password"}, []string{"signature/second-credential"}

	assert.Equal(t, settings.Only, having(runner.Verify(t.Context(), settings, runner.Hooks{}), "fail"))
}

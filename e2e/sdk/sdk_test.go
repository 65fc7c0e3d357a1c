package sdk

import (
	"cmp"
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/hookproof/hookproof/internal/account"
	"github.com/hookproof/hookproof/internal/config"
	"github.com/hookproof/hookproof/internal/report"
	"github.com/hookproof/hookproof/internal/runner"
	"github.com/hookproof/hookproof/simulators"
	"github.com/hookproof/hookproof/simulators/signing"
)

const secret = "whsec_c2RrLXRlc3Qtc2VjcmV0LW9mLTMyLWJ5dGVzLWxvbmc="

// eachSDK serves each receiver, and runs a test with the settings that reach it. The type that
// the receiver parsed, or its error, arrives on the channel if that has room.
func eachSDK(t *testing.T, test func(t *testing.T, settings config.Receiver, parsed <-chan string)) {
	for name, receive := range map[string]receiver{
		"stripe":                   stripeGo,
		"github":                   goGitHub,
		"github content_type=form": goGitHub,
		"slack":                    slackGo,
		"standard-webhooks":        standardWebhooks,
		"twilio":                   twilioGo,
		"twilio content_type=json": twilioGo,
		"sendgrid":                 sendgridGo,
		"razorpay":                 razorpayGo,
		"discord":                  discordGo,
	} {
		t.Run(name, func(t *testing.T) {
			words := strings.Fields(name)
			settings := config.Receiver{Provider: words[0], Options: words[1:], Secret: secret, Seed: 1}
			p, err := settings.Spec()
			require.NoError(t, err)
			key, parsed := cmp.Or(signing.PublicKey(p.Signature, secret), secret), make(chan string, 1)
			server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
				eventType, err := receive(w, r, key)
				if err != nil {
					w.WriteHeader(http.StatusUnauthorized)
					eventType = err.Error()
				}
				select {
				case parsed <- eventType:
				default:
				}
			}))
			defer server.Close()
			settings.URL = server.URL + "/webhooks?shop=1"
			test(t, settings, parsed)
		})
	}
}

func TestSDKsAcceptAndParseEveryTypeAndVariant(t *testing.T) {
	eachSDK(t, func(t *testing.T, settings config.Receiver, parsed <-chan string) {
		sim, err := settings.Simulator()
		require.NoError(t, err)
		for _, typ := range sim.Provider.Events {
			shapes := []string{""}
			for _, variant := range typ.Variants {
				shapes = append(shapes, variant.Name)
			}
			for _, shape := range shapes {
				event := must(must(account.New(sim).Open(account.Start{Main: typ})).Event(typ, shape, time.Now()))
				x := sim.Send(t.Context(), sim.Request(event, simulators.Retry{}))
				require.Nil(t, x.Failure)
				assert.Equal(t, typ.Name, <-parsed, shape)
				assert.NoError(t, sim.Judge(event, x), "%s %s", typ.Name, shape)
			}
		}
	})
}

func TestSDKsFailNoMust(t *testing.T) {
	eachSDK(t, func(t *testing.T, settings config.Receiver, _ <-chan string) {
		result := runner.Verify(t.Context(), settings, runner.Hooks{})
		require.Empty(t, result.Error)
		authentic := 0
		for _, check := range result.Checks {
			if check.Status == report.Pass && strings.HasPrefix(check.ID, "signature/") {
				authentic++
			}
			if check.Level == report.Must {
				assert.Contains(t, []report.Status{report.Pass, report.Skip}, check.Status, "%s: %s", check.ID, check.Reason)
			}
		}
		assert.GreaterOrEqual(t, authentic, 10)
		assert.Equal(t, report.VerdictPass, result.Verdict)
	})
}

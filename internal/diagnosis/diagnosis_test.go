package diagnosis_test

import (
	"crypto/hmac"
	"crypto/sha256"
	"crypto/sha512"
	"encoding/base64"
	"encoding/hex"
	"fmt"
	"hash/crc32"
	"net/http"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"github.com/tidwall/gjson"

	"github.com/hookproof/hookproof/internal/diagnosis"
	"github.com/hookproof/hookproof/internal/wire"
	"github.com/hookproof/hookproof/simulators"
	"github.com/hookproof/hookproof/simulators/signing"
	"github.com/hookproof/hookproof/specs"
)

const (
	secret   = "shop:s3cret"
	examples = "../../examples/specs/"
)

func start(t *testing.T, provider string) (*simulators.Simulator, *simulators.Event) {
	p, err := specs.Load(provider, nil)
	require.NoError(t, err)
	sim := &simulators.Simulator{Provider: p, URL: "http://shop.invalid/hook", Secret: secret}
	e, err := sim.NewEvent(p.Main(), simulators.NewOrder(p.Main(), time.Now()), time.Now())
	require.NoError(t, err)
	return sim, e
}

func hexMAC(key, text string) string {
	m := hmac.New(sha256.New, []byte(key))
	m.Write([]byte(text))
	return hex.EncodeToString(m.Sum(nil))
}

func midtransValues(r *wire.Request) string {
	return gjson.GetBytes(r.Body, "order_id").Str + gjson.GetBytes(r.Body, "status_code").Str + gjson.GetBytes(r.Body, "gross_amount").Str
}

func TestEachMistakenReceiverGetsItsOwnCause(t *testing.T) {
	for _, c := range []struct {
		provider, cause string
		accepts         func(*wire.Request) bool
	}{
		{"github", "key and the message swapped", func(r *wire.Request) bool {
			return r.Header.Get("X-Hub-Signature-256") == "sha256="+hexMAC(string(r.Body), secret)
		}},
		{"gitlab", "in place of the token", func(r *wire.Request) bool { return r.Header.Get("X-Gitlab-Token") == hexMAC(secret, string(r.Body)) }},
		{"gitlab", "Authorization: Bearer", func(r *wire.Request) bool { return r.Header.Get("Authorization") == "Bearer "+secret }},
		{"gitlab", "as its token the secret in quotes", func(r *wire.Request) bool { return r.Header.Get("X-Gitlab-Token") == `"`+secret+`"` }},
		{examples + "chargebee.yaml", "the token as it is", func(r *wire.Request) bool { return r.Header.Get("Authorization") == secret }},
		{examples + "midtrans.yaml", "with the secret first", func(r *wire.Request) bool {
			return gjson.GetBytes(r.Body, "signature_key").Str == fmt.Sprintf("%x", sha512.Sum512([]byte(secret+midtransValues(r))))
		}},
		{examples + "midtrans.yaml", "a plain SHA256", func(r *wire.Request) bool {
			return gjson.GetBytes(r.Body, "signature_key").Str == fmt.Sprintf("%x", sha256.Sum256([]byte(midtransValues(r)+secret)))
		}},
		{examples + "hubspot.yaml", "a timestamp in seconds", func(r *wire.Request) bool { return len(r.Header.Get("X-HubSpot-Request-Timestamp")) == 10 }},
		{examples + "plaid.yaml", "the body's hash in base64", func(r *wire.Request) bool {
			claims, _ := base64.RawURLEncoding.DecodeString(append(strings.Split(r.Header.Get("Plaid-Verification"), "."), "")[1])
			digest := sha256.Sum256(r.Body)
			return gjson.GetBytes(claims, "request_body_sha256").Str == base64.StdEncoding.EncodeToString(digest[:])
		}},
		{"mailgun", "a newline after it", func(r *wire.Request) bool {
			s := gjson.GetBytes(r.Body, "signature")
			return s.Get("signature").Str == hexMAC(secret+"\n", s.Get("timestamp").Str+s.Get("token").Str)
		}},
	} {
		t.Run(c.cause, func(t *testing.T) {
			sim, e := start(t, c.provider)
			require.False(t, c.accepts(sim.Request(e, simulators.Retry{})))
			var causes []string
			for _, m := range diagnosis.InSigning(sim) {
				req := m.Request(sim, e)
				for _, field := range req.Header {
					require.True(t, field.Valid(), m.What)
				}
				if c.accepts(req) {
					causes = append(causes, m.Cause())
				}
			}
			require.Len(t, causes, 1)
			assert.Contains(t, causes[0], c.cause)
		})
	}
}

func TestAChecksumInHexIsNamed(t *testing.T) {
	sim, e := start(t, "paypal")
	for _, m := range diagnosis.InSigning(sim) {
		if signer, req := m.Apply(sim.Signer(e), sim.Unsigned(e, simulators.Retry{})); strings.Contains(m.What, "CRC32 in hex") {
			assert.Contains(t, signing.Text(signer.Recipe, req, "", ""), fmt.Sprintf("|%08x", crc32.ChecksumIEEE(req.Body)))
			return
		}
	}
	t.Error("the mistake is not tried")
}

func TestReencodingNamesTheProvidersOwnCode(t *testing.T) {
	for provider, says := range map[string]string{"tebex": "official SDKs hash re-encoded JSON", "zoom": "sample app"} {
		sim, _ := start(t, provider)
		assert.Contains(t, diagnosis.Reserialised(sim.Provider).Cause(), says)
	}
}

func TestTrustSaysHowTheReceiverGetsItsKey(t *testing.T) {
	for provider, says := range map[string]string{
		"discord":                 "Give the receiver this public key",
		examples + "apple.yaml":   "the root certificate",
		examples + "aws-sns.yaml": "fetch keys from",
		examples + "plaid.yaml":   "pass --api-listen",
	} {
		sim, _ := start(t, provider)
		assert.Contains(t, diagnosis.Trust(sim), says)
	}
	sim, _ := start(t, "github")
	assert.Empty(t, diagnosis.Trust(sim))
}

func TestAChallengeIsNoCauseWhereCredentialsWereSent(t *testing.T) {
	challenge := &wire.Exchange{Request: &wire.Request{}, Response: &wire.Response{Status: http.StatusUnauthorized, Header: wire.Header{{Name: "WWW-Authenticate", Value: "Basic"}}}}
	for provider, want := range map[string]string{"github": "--header", "adyen": "--option basic_auth=USER:PASSWORD", examples + "chargebee.yaml": "^$"} {
		sim, _ := start(t, provider)
		_, fix := diagnosis.Recognise(sim.Provider, challenge)
		assert.Regexp(t, want, fix)
	}
}

package inspect_test

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/hookproof/hookproof/simulators/signing"
)

const examples = "../../examples/specs/"

func TestEachKindOfCredentialHasItsSteps(t *testing.T) {
	for provider, shown := range map[string][]string{
		"gitlab":                       {"Token", "the same", "Nothing in the payload is signed"},
		"mailgun":                      {"Nonce", "Nothing in the payload is signed"},
		examples + "midtrans.yaml":     {"275000.00[redacted]", "does not vouch for these values: transaction_time, transaction_status"},
		examples + "mercado-pago.yaml": {"request-id:", "does not vouch for these values: action"},
		examples + "braintree.yaml":    {"transaction_settled", "the payload fits the spec"},
		examples + "aws-sns.yaml":      {"Key URL", "(not fetched)", "Notification"},
		examples + "plaid.yaml":        {"JWT claims", "request_body_sha256", "Key id"},
		examples + "apple.yaml":        {"JWT header", "Root", "ONE_TIME_CHARGE"},
	} {
		w := newWebhook(t, provider)
		result := w.inspect(t, w.raw())
		assert.True(t, result.Genuine, "%s: %s", provider, result.Cause)
		for _, text := range shown {
			assert.Contains(t, fmt.Sprint(result), text, provider)
		}
		assert.NotContains(t, fmt.Sprint(result), secret, provider)
	}
}

func TestATokenThatDiffersIsNotShown(t *testing.T) {
	w := newWebhook(t, "gitlab")
	w.Secret = "a mistyped one"
	result := w.inspect(t, w.raw())
	assert.Contains(t, result.Cause, "The token is not the one given")
	assert.NotContains(t, fmt.Sprint(result), secret)
}

func TestAForgedJWTGetsItsFlaw(t *testing.T) {
	for _, c := range []struct {
		provider, cause string
		forge           func(*webhook)
	}{
		{"plaid", `alg is "none"`, func(w *webhook) { w.sign(func(s *signing.Signer) { s.Recipe.Algorithm = "none" }) }},
		{"plaid", "request_body_sha256 is not", func(w *webhook) { w.req.Body = []byte(`{"item_id":"another"}`) }},
		{"plaid", "this is none", func(w *webhook) { w.req.Header.Set("Plaid-Verification", "abc") }},
		{"apple", "do not lead to this root", func(w *webhook) { w.sign(func(s *signing.Signer) { s.Secret, s.Card = "another", nil }) }},
	} {
		w := newWebhook(t, examples+c.provider+".yaml")
		c.forge(w)
		result := w.inspect(t, w.raw())
		assert.False(t, result.Genuine)
		assert.Contains(t, result.Cause, c.cause)
	}
}

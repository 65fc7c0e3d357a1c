package specs_test

import (
	"encoding/json"
	"net"
	"net/http/httptest"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/hookproof/hookproof/internal/config"
	"github.com/hookproof/hookproof/internal/report"
	"github.com/hookproof/hookproof/internal/runner"
	"github.com/hookproof/hookproof/simulators/signing"
)

const password = "Zq7mK2wR9xT4vB6n"

var verifiers = map[string]verifier{
	"apple": apple, "aws-sns": awsSNS, "braintree": braintree, "chargebee": chargebee, "hubspot": hubspot, "mercado-pago": mercadoPago,
	"microsoft-graph": microsoftGraph, "midtrans": midtrans, "payfast": payfast, "plaid": plaid, "trello": trello,
}

func verify(t *testing.T, name, flaw string, only ...string) *report.Receiver {
	rc := &receiver{verify: verifiers[name], flaw: flaw, secret: "shop:" + password, seen: map[string]bool{}, effects: map[string]int{}}
	server := httptest.NewUnstartedServer(rc)
	base := "http://" + server.Listener.Addr().String()
	settings := config.Receiver{Provider: "./" + name + ".yaml", URL: base + "/webhooks", Secret: rc.secret, Only: only, Strict: true, Seed: 1}
	if len(only) == 0 {
		settings.Probe = base + "/orders?ref={ref}"
	}
	p, err := settings.Spec()
	require.NoError(t, err)
	if rc.root = signing.PublicKey(p.Signature, rc.secret); p.ServesKeys() {
		free, err := net.Listen("tcp", "127.0.0.1:0")
		require.NoError(t, err)
		require.NoError(t, free.Close())
		settings.APIListen, rc.api = free.Addr().String(), "http://"+free.Addr().String()
	}
	server.Start()
	defer server.Close()
	result := runner.Verify(t.Context(), settings, runner.Hooks{})
	require.Empty(t, result.Error)

	shown, err := json.Marshal(result)
	require.NoError(t, err)
	assert.NotContains(t, string(shown), password[3:12])
	return result
}

// having lists the checks of a status, each with its reason.
func having(result *report.Receiver, status report.Status) map[string]string {
	reasons := map[string]string{}
	for _, check := range result.Checks {
		if check.Status == status {
			reasons[check.ID] = check.Reason
		}
	}
	return reasons
}

func TestEachSpecIsShortAndHasAReceiver(t *testing.T) {
	files, err := filepath.Glob("*.yaml")
	require.NoError(t, err)
	require.Len(t, files, len(verifiers))
	for _, file := range files {
		text, err := os.ReadFile(file)
		require.NoError(t, err)
		withoutExamples := regexp.MustCompile(`(?m)^ {13}.*\n`).ReplaceAllString(string(text), "")
		assert.Less(t, strings.Count(withoutExamples, "\n"), 60, file)
	}
}

func TestASoundReceiverPassesAndOneThatChecksNothingFails(t *testing.T) {
	for name := range verifiers {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			sound := verify(t, name, "")
			assert.Empty(t, having(sound, report.Fail))
			assert.Equal(t, report.VerdictPass, sound.Verdict, having(sound, report.Inconclusive))
			assert.Contains(t, having(sound, report.Pass), "signature/wrong-key")

			assert.Equal(t, report.VerdictFail, verify(t, name, "checks nothing", "signature/wrong-key").Verdict)
		})
	}
}

func TestEachFlawFailsTheCheckMeantForIt(t *testing.T) {
	for _, c := range []struct{ spec, flaw, check, says string }{
		{"chargebee", "checks the user alone", "signature/wrong-key", "wrong"},
		{"chargebee", "takes a prefix", "signature/cut-short", "but the last character"},
		{"aws-sns", "fetches any URL", "signature/own-key", "another URL"},
		{"aws-sns", "looks for the host", "signature/own-key", "in its path"},
		{"aws-sns", "compares URL starts", "signature/own-key", "as its user"},
		{"aws-sns", "takes any topic", "signature/other-account", "TopicArn"},
		{"apple", "trusts any chain", "signature/own-chain", "another root"},
		{"apple", "compares the root alone", "signature/own-chain", "genuine root"},
		{"plaid", "passes an unknown key", "signature/own-key", "does not know"},
		{"plaid", "takes alg none", "signature/other-algorithm", "alg: none"},
		{"plaid", "takes any alg", "signature/other-algorithm", "HS256"},
		{"plaid", "ignores the hash", "signature/other-event", "another event's signature"},
	} {
		t.Run(c.spec+" "+c.flaw, func(t *testing.T) {
			t.Parallel()
			assert.Contains(t, having(verify(t, c.spec, c.flaw, c.check), report.Fail)[c.check], c.says)
		})
	}
}

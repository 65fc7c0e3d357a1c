package cli

import (
	"encoding/json"
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/hookproof/hookproof/internal/demo/reference"
	"github.com/hookproof/hookproof/internal/report"
)

const testSecret = "not-to-be-printed-0012e3"

// outcome is what a command line left behind.
type outcome struct {
	code           int
	stdout, stderr string
}

func hookproof(t *testing.T, args ...string) outcome {
	t.Helper()
	var stdout, stderr strings.Builder
	code := Main(t.Context(), args, nil, &stdout, &stderr)
	assert.NotContains(t, stdout.String()+stderr.String(), testSecret)
	return outcome{code, stdout.String(), stderr.String()}
}

func (o outcome) report(t *testing.T) *report.Report {
	t.Helper()
	var r report.Report
	require.NoError(t, json.Unmarshal([]byte(o.stdout), &r), o.stderr)
	return &r
}

// statuses maps the ids of the first receiver's checks to their results.
func (o outcome) statuses(t *testing.T) map[string]report.Status {
	t.Helper()
	byID := map[string]report.Status{}
	for _, check := range o.report(t).Receivers[0].Checks {
		byID[check.ID] = check.Status
	}
	return byID
}

func referenceHandler(t *testing.T, config reference.Config) http.Handler {
	config.Secret = testSecret
	handler, err := reference.New(config)
	require.NoError(t, err)
	return handler
}

// listen returns the address that serves a handler. Webhooks go to /webhooks there.
func listen(t *testing.T, handler http.Handler) string {
	server := httptest.NewServer(handler)
	t.Cleanup(server.Close)
	return server.URL
}

func TestBadInputExitsWithTwoAndOneMessage(t *testing.T) {
	t.Chdir(t.TempDir())
	sound := listen(t, referenceHandler(t, reference.Config{Provider: "tebex"})) + "/webhooks"
	closed := httptest.NewServer(nil)
	closed.Close()
	secure := httptest.NewTLSServer(nil)
	defer secure.Close()
	fill := strings.NewReplacer("SOUND", sound, "CLOSED", closed.URL, "SECURE", secure.URL, "PLAIN", "https"+sound[4:], "KEY", "--secret="+testSecret, "SECRET", testSecret)

	for line, says := range map[string]string{
		"verfy":                                                `did you mean "verify"?`,
		"verfy tebex SOUND KEY":                                `did you mean "verify"?`,
		"verify":                                               "no receiver is named",
		"verify tebex":                                         "hookproof verify tebex URL",
		"verify SOUND tebex":                                   "the provider comes before the URL",
		"verify tebex SOUND SECRET":                            "wrong number of arguments",
		"verify tebx SOUND KEY":                                `did you mean "tebex"?`,
		"verify tebex SOUND":                                   "--secret",
		"verify tebex SOUND --secert=SECRET":                   "did you mean --secret?",
		"verify tebex SOUND -secret=SECRET":                    "did you mean --secret?",
		"verify tebex SOUND --secret":                          "--secret has no value",
		"verify tebex htp://localhost KEY":                     "the URL is malformed",
		"verify tebex /webhooks KEY":                           "a path alone",
		"verify localhost:1/a tebex":                           "the provider comes before the URL",
		"verify tebex https://shop.example/hook KEY":           "--allow-remote",
		"verify tebex CLOSED KEY":                              "start the receiver",
		"verify tebex CLOSED KEY --wait=1ms":                   "did not start within 1ms",
		"verify tebex SECURE KEY":                              "--ca-cert",
		"verify tebex PLAIN KEY":                               "use http://",
		"verify tebex SOUND KEY --timeout=5":                   "with a unit",
		"verify tebex SOUND KEY --only=signature/mising":       `did you mean "signature/missing"?`,
		"verify tebex SOUND KEY --only=mode":                   "no check that applies to Tebex",
		"verify tebex SOUND KEY --events=payment.complete":     `did you mean "payment.completed"?`,
		"verify taly SOUND KEY --option=key_ordr=example":      `did you mean "key_order"?`,
		"verify tebex SOUND KEY --set=subject.prize=1":         "--set",
		"verify tebex SOUND KEY --format=juint":                `did you mean "junit"?`,
		"verify tebex SOUND KEY --format=json --format=html":   "would both go to standard output",
		"verify tebex SOUND KEY --format=json:.":               "cannot write .",
		"verify tebex SOUND KEY --probe=SOUND":                 "has no {ref}",
		"verify tebex SOUND KEY --probe-path=status":           "need a probe",
		"verify tebex SOUND KEY --reject-body=(":               "no regular expression",
		"verify tebex SOUND KEY --setup-cmd=false":             "--setup-cmd failed",
		"verify slack SOUND KEY --api-listen=127.0.0.1:0":      "no API",
		"verify tebex SOUND KEY --features=nowhere":            "cannot read the features",
		"verify --config=nowhere.yaml":                         "nowhere.yaml",
		"send tebex SOUND KEY":                                 "hookproof send PROVIDER EVENT URL",
		"send tebex payment.complet SOUND KEY":                 `did you mean "payment.completed"?`,
		"send tebex payment.completed CLOSED KEY":              "start the receiver",
		"send tebex payment.completed SOUND KEY --format=html": "use one of pretty, json",
		"demo tebx":                `did you mean "tebex"?`,
		"explain signature/mising": `did you mean "signature/missing"?`,
		"explain tebex":            "--provider tebex",
	} {
		got := hookproof(t, strings.Fields(fill.Replace(line))...)

		assert.Equal(t, 2, got.code, line)
		assert.Empty(t, got.stdout, line)
		assert.Contains(t, got.stderr, says, line)
		assert.Equal(t, 1, strings.Count(got.stderr, "\n"), line)
	}
}

func TestVersionHelpAndCompletion(t *testing.T) {
	assert.Regexp(t, `^hookproof \S+\n$`, hookproof(t, "--version").stdout)
	assert.Contains(t, hookproof(t).stdout, "Exit codes")
	assert.Contains(t, hookproof(t, "completion", "bash").stdout, "__start_hookproof")
	assert.Contains(t, hookproof(t, "__complete", "verify", "").stdout, "tebex\n")
	assert.Contains(t, hookproof(t, "__complete", "send", "tebex", "").stdout, "payment.completed\n")
	assert.Contains(t, hookproof(t, "__complete", "explain", "").stdout, "signature/missing\n")
}

func TestTheDemoPassesOneReceiverAndFailsTheOther(t *testing.T) {
	got := hookproof(t, "demo")
	assert.Equal(t, 0, got.code)
	assert.Regexp(t, `(?s)\nPASS .*Cause +Your receiver verifies a signature only when there is one.*\nFAIL `, got.stdout)
	assert.NotContains(t, got.stdout, "\x1b", "a pipe gets no colour")
	assert.NotContains(t, got.stderr, "\r", "a pipe gets no bar")

	run := hookproof(t, "demo", "vertex", "--format=json", "--seed=7").report(t)
	require.Len(t, run.Receivers, 2)
	assert.EqualValues(t, 7, run.Seed)
	assert.Equal(t, "taxamo", run.Receivers[0].Provider)
}

func TestExplain(t *testing.T) {
	assert.Regexp(t, `signature/missing +must +A webhook with no signature is refused`, hookproof(t, "explain").stdout)
	assert.NotContains(t, hookproof(t, "explain", "--provider=tebex").stdout, "mode/")
	assert.Regexp(t, `(?s)Why .*Contract .*X-Signature.*Fix .*When a forger`, hookproof(t, "explain", "signature/missing", "--provider=tebex").stdout)
	assert.Contains(t, hookproof(t, "explain", "--steps").stdout, "Then the probe shows {string}\n")

	var checks []explanation
	require.NoError(t, json.Unmarshal([]byte(hookproof(t, "explain", "--format=json").stdout), &checks))
	require.NotEmpty(t, checks)
	for _, check := range checks {
		assert.True(t, check.Why != "" && check.Fix != "", "%s says neither why nor how", check.ID)
	}
}

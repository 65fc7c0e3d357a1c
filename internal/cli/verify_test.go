package cli

import (
	"fmt"
	"net/http"
	"net/http/httptest"
	"os"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/hookproof/hookproof/internal/demo/reference"
	"github.com/hookproof/hookproof/internal/report"
)

func writeConfig(t *testing.T, format string, args ...any) {
	t.Chdir(t.TempDir())
	t.Setenv("SHOP_SECRET", testSecret)
	require.NoError(t, os.WriteFile("hookproof.yaml", fmt.Appendf(nil, "version: 1\nsecret: ${SHOP_SECRET}\n"+format, args...), 0o600))
}

func TestAFailureHasItsFixedShapeAndRepeats(t *testing.T) {
	url := listen(t, referenceHandler(t, reference.Config{Provider: "tebex", Flawed: true})) + "/webhooks"

	got := hookproof(t, "verify", "tebex", url, "--secret", testSecret)

	assert.Equal(t, 1, got.code)
	assert.Regexp(t, `1\. signature/missing \(must, fail\).*\n +Sent .*\n +Contract .*documented.*\n +Answer +200 OK\n +Problem .*\n +Cause .*\n +Fix .*\n +Same for +signature/empty\n +Repeat `, got.stdout)
	assert.Regexp(t, `Not checked\n(.*\n)*.*goes unseen: add --db`, got.stdout)
	_, repeat, _ := strings.Cut(got.stdout, "Repeat    hookproof ")
	repeat, _, _ = strings.Cut(strings.ReplaceAll(repeat, `"$HOOKPROOF_SECRET"`, testSecret), "\n")
	assert.Contains(t, hookproof(t, strings.Fields(repeat)...).stdout, "FAIL  0 passed, 1 failed")
}

func TestVerifyRunsEveryReceiverInTheFile(t *testing.T) {
	closed := httptest.NewServer(nil)
	closed.Close()
	writeConfig(t, `only: signature/missing
format: json:report.json
receivers:
  - {name: gone, provider: taly, url: "%s"}
  - {name: shop, provider: tebex, url: "%s/webhooks"}
  - {provider: nexio, url: "%s/webhooks"}`, closed.URL,
		listen(t, referenceHandler(t, reference.Config{Provider: "tebex"})), listen(t, referenceHandler(t, reference.Config{Provider: "nexio", Flawed: true})))

	all := hookproof(t, "verify")

	assert.Equal(t, 2, all.code)
	assert.Contains(t, all.stderr, "gone (Taly): cannot connect")
	assert.Contains(t, all.stdout, "ERROR  gone (Taly): error · shop (Tebex): pass · Nexio: fail")
	assert.Len(t, outcome{stdout: contentOf(t, "report.json")}.report(t).Receivers, 3)
	assert.Equal(t, 0, hookproof(t, "verify", "shop").code)
	assert.Equal(t, 1, hookproof(t, "verify", "nexio").code)
	assert.Contains(t, hookproof(t, "verify", "shopp").stderr, `did you mean "shop"?`)
}

func TestWaivers(t *testing.T) {
	flawed := listen(t, referenceHandler(t, reference.Config{Provider: "tebex", Flawed: true}))
	refuses := listen(t, http.NotFoundHandler())
	closed := httptest.NewServer(nil)
	closed.Close()
	for name, c := range map[string]struct {
		url, waived string
		code        int
		id          string
		status      report.Status
	}{
		"excuses a failure":            {flawed, "signature/missing", 0, "signature/missing", report.Waived},
		"excuses no other":             {flawed, "signature/empty", 1, "signature/missing", report.Fail},
		"fails once its check passes":  {flawed, "signature/missing signature/wrong-key", 1, "waiver/signature/wrong-key", report.Fail},
		"fails if it matches nothing":  {flawed, "signature/missing signature/mising", 1, "waiver/signature/mising", report.Fail},
		"excuses no refusing receiver": {refuses, genuine + " signature/missing signature/wrong-key", 1, genuine, report.Fail},
		"excuses no unreachable one":   {url: closed.URL, waived: genuine, code: 2},
	} {
		t.Run(name, func(t *testing.T) {
			var waivers []string
			for check := range strings.FieldsSeq(c.waived) {
				waivers = append(waivers, "{check: "+check+", reason: known}")
			}
			writeConfig(t, `receivers: [{provider: tebex, url: "%s/webhooks", waivers: [%s]}]`, c.url, strings.Join(waivers, ", "))

			got := hookproof(t, "verify", "--only=signature/missing,signature/wrong-key", "--format=json")

			assert.Equal(t, c.code, got.code)
			assert.Equal(t, c.status, got.statuses(t)[c.id])
		})
	}
}

func TestASelectionThatIsAllSkippedIsNoPass(t *testing.T) {
	got := newBench(t, reference.Config{Provider: "tebex"}).verify("effect")

	assert.Equal(t, 1, got.code)
	assert.Equal(t, report.VerdictInconclusive, got.report(t).Verdict)
}

func TestARedirectNeverLeadsPastTheGuard(t *testing.T) {
	// Slack follows redirects.
	url := listen(t, http.RedirectHandler("https://shop.example/webhooks", http.StatusFound))

	check := hookproof(t, "verify", "slack", url, "--secret", testSecret, "--only", genuine, "--format=json").report(t).Receivers[0].Checks[0]

	assert.Contains(t, check.Diagnosis, "Location: https://shop.example/webhooks")
	for _, x := range check.Exchanges {
		assert.Equal(t, url, x.Request.URL)
	}
}

func TestAUsersSpecHoldsNoReceiverToAGuess(t *testing.T) {
	b := newBench(t, reference.Config{Provider: "tebex"})
	spec := func(keys string) string {
		return b.file("own.yaml", "openapi: 3.1.0\ninfo: {title: Own, version: '1'}\nx-hookproof: {version: 1, name: own, extends: tebex, "+keys+"}")
	}

	b.provider = spec("success: {answers: [{status: 204}], assumed: a guess}")
	result := b.verify(genuine).report(t).Receivers[0]
	assert.Equal(t, report.VerdictPass, result.Verdict)
	assert.Contains(t, result.Notes[0], "assumed to want status 204")

	b.provider = spec("success: {answers: [{status: 204}], documented: its page}")
	assert.Equal(t, report.Fail, b.status(genuine))

	b.provider = spec("not_applicable: {delivery/large-bdy: never}")
	assert.Contains(t, b.verify(genuine).stderr, `did you mean "delivery/large-body"?`)
}

func TestAVariableNeverQuietlyLeavesReceiversOut(t *testing.T) {
	writeConfig(t, `receivers: [{provider: vertex, url: "%s/webhooks"}]`, listen(t, referenceHandler(t, reference.Config{Provider: "taxamo"})))
	assert.Equal(t, 0, hookproof(t, "verify", "taxamo", "--only", genuine).code, "an alias names the provider too")

	t.Setenv("HOOKPROOF_SECRET", "left over")
	assert.Contains(t, hookproof(t, "verify", "--only", genuine).stdout, "came from --secret or HOOKPROOF_SECRET")

	t.Setenv("HOOKPROOF_PROVIDER", "tebex")
	assert.Contains(t, hookproof(t, "verify").stderr, "HOOKPROOF_PROVIDER is set")
}

func TestACommandWithACredentialStaysOutOfReports(t *testing.T) {
	b := newBench(t, reference.Config{Provider: "tebex"})
	for _, command := range []string{"PGPASSWORD=hunter2 true", "true postgres://app:hunter2@db", "true -H 'Authorization: Bearer hunter2'", "true -phunter2"} {
		got := b.verify("effect/applied", "--settle=1ms", "--probe-cmd", command)

		assert.NotContains(t, got.stdout, "hunter2")
		assert.Contains(t, got.report(t).Receivers[0].Checks[0].Repeat, `--probe-cmd "$HOOKPROOF_PROBE_CMD"`)
	}
}

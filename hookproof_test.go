package hookproof_test

import (
	"context"
	"fmt"
	"io"
	"net/http"
	"net/http/httptest"
	"os"
	"os/exec"
	"strings"
	"sync"
	"testing"

	"github.com/cucumber/godog"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/hookproof/hookproof"
	"github.com/hookproof/hookproof/internal/testing/matrix"
)

const secret = "the-shop's-test-secret"

func TestVerifyPassesASoundHandler(t *testing.T) {
	shop := newShop(secret)
	mux := http.NewServeMux()
	mux.Handle("POST /hooks", shop)
	var orders sync.Map
	hookproof.Verify(t, hookproof.Receiver{
		Provider: "tebex", Secret: secret, Handler: mux, URL: "/hooks", Probe: shop.count, Strict: true, Features: []string{"examples/features"},
		Events: []string{"payment.completed", "payment.refunded"}, // A renewal is no order of the setup's.
		Setup: func(_ context.Context, order hookproof.Order) (map[string]any, error) {
			orders.Store(order.Reference, order)
			return nil, nil
		},
	})

	require.Greater(t, len(shop.events), 20)
	for reference := range shop.events {
		_, created := orders.Load(reference)
		assert.True(t, created || reference == "", reference)
	}
}

// A failing Verify fails the test that calls it, so it needs a process of its own.
func TestVerifyFailsEachBrokenCheckAsASubtest(t *testing.T) {
	server := httptest.NewServer(newShop("another secret"))
	defer server.Close()
	cmd := exec.CommandContext(t.Context(), os.Args[0], "-test.run=^TestReceiver$", "-test.v")
	cmd.Env = append(os.Environ(), "HOOKPROOF_PROVIDER=tebex", "HOOKPROOF_URL="+server.URL, "HOOKPROOF_SECRET="+secret)

	output, err := cmd.CombinedOutput()

	require.Error(t, err)
	assert.Contains(t, string(output), "--- FAIL: TestReceiver/delivery/genuine")
	assert.Equal(t, 1, strings.Count(string(output), "--- FAIL: TestReceiver/"), "one cause is one failure")
	assert.Contains(t, string(output), "--- SKIP: TestReceiver/signature/missing")
	assert.Contains(t, string(output), "Cause: The secrets may differ")
	assert.NotContains(t, string(output), secret)
}

func TestGodogsOwnCLIEndsWithOurVerdict(t *testing.T) {
	if !matrix.Wide {
		t.Skip("godog's CLI compiles the package anew: run `make matrix`")
	}
	server := httptest.NewServer(newShop(secret))
	defer server.Close()
	named := []string{"HOOKPROOF_PROVIDER=tebex", "HOOKPROOF_URL=" + server.URL, "HOOKPROOF_SECRET=" + secret}
	for _, c := range []struct {
		env, args []string
		passes    bool
		says      string
	}{
		{says: "set HOOKPROOF_PROVIDER"},
		{env: named, args: []string{"--tags=@must", "features/common/5-signature.feature"}, passes: true, says: "PASS  18 passed"},
		{env: append(named, "HOOKPROOF_ORIGIN=header:X-Real-IP"), args: []string{"--strict", "--format=progress"}, says: "origin/unlisted (should, fail)"},
	} {
		cmd := exec.CommandContext(t.Context(), "go", append([]string{"tool", "godog", "run"}, c.args...)...)
		cmd.Env = append(append(os.Environ(), "HOOKPROOF_PROVIDER=", "HOOKPROOF_URL="), c.env...)

		output, err := cmd.CombinedOutput()

		assert.Equal(t, c.passes, err == nil, "%s", output)
		assert.Contains(t, string(output), c.says)
	}
}

func TestAStepThatCanShowNothingFailsATeamsOwnSuite(t *testing.T) {
	steps, err := hookproof.NewSteps(hookproof.Receiver{Provider: "tebex", Secret: secret, Handler: newShop(secret)})
	require.NoError(t, err)
	defer steps.Close()
	var output strings.Builder

	status := godog.TestSuite{
		ScenarioInitializer: steps.Register,
		Options:             &godog.Options{Paths: []string{"examples/features"}, Format: "progress", Output: &output},
	}.Run()

	assert.Equal(t, 1, status)
	assert.Contains(t, output.String(), "With no probe")
}

func TestMistakesInAReceiverAreNamed(t *testing.T) {
	shop := newShop(secret)
	for says, r := range map[string]hookproof.Receiver{
		"set Handler or URL":   {Provider: "tebex", Secret: secret},
		"path of its route":    {Provider: "tebex", Secret: secret, Handler: shop, URL: "http://localhost/hooks"},
		`did you mean "tebex"`: {Provider: "tebx", Secret: secret, Handler: shop},
		"set Secret to":        {Provider: "tebex", Handler: shop},
		"has no reason":        {Provider: "tebex", Secret: secret, Handler: shop, Waivers: map[string]string{"delivery/large-body": " "}},
	} {
		_, err := hookproof.NewSteps(r)
		assert.ErrorContains(t, err, says)
	}
}

func TestANewRequestAlsoGoesThroughAClient(t *testing.T) {
	server := httptest.NewServer(newShop(secret))
	defer server.Close()
	req, err := hookproof.NewRequest(hookproof.Receiver{Provider: "tebex", Secret: secret, URL: server.URL, Set: map[string]string{"id": "one"}}, "")
	require.NoError(t, err)

	resp, err := server.Client().Do(req)

	require.NoError(t, err)
	defer resp.Body.Close()
	body, _ := io.ReadAll(resp.Body)
	assert.JSONEq(t, `{"id":"one"}`, string(body))
}

func TestOnlyAnAsymmetricProviderHasAPublicKey(t *testing.T) {
	key, err := hookproof.Receiver{Provider: "discord"}.PublicKey()
	require.NoError(t, err)
	assert.Regexp(t, "^[0-9a-f]{64}$", key)

	_, err = hookproof.Receiver{Provider: "tebex"}.PublicKey()
	assert.ErrorContains(t, err, "no public key")
}

func TestTheAPIPullsInNoServerStoreOrCLI(t *testing.T) {
	deps, err := exec.CommandContext(t.Context(), "go", "list", "-deps", ".").Output()
	require.NoError(t, err)
	require.Contains(t, string(deps), "cucumber/godog")
	for _, heavy := range []string{"sqlite", "pgx", "mysql", "cobra", "vegeta", "lipgloss"} {
		assert.NotContains(t, string(deps), heavy)
	}
	for _, own := range []string{"serve/server", "serve/service", "serve/store", "cli"} {
		assert.NotContains(t, string(deps), fmt.Sprintf("hookproof/internal/%s\n", own))
	}
}

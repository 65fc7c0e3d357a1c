package cli

import (
	"encoding/json"
	"io"
	"net/http"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/hookproof/hookproof/internal/demo/reference"
	"github.com/hookproof/hookproof/internal/send"
)

func TestSendShowsTheExchangeAndJudgesItAsTheProviderWould(t *testing.T) {
	url := listen(t, referenceHandler(t, reference.Config{Provider: "tebex"})) + "/webhooks"
	got := hookproof(t, "send", "tebex", "payment.completed", url, "--secret", testSecret, "--set", "reference=tbx-mine", "--header", "X-Team: shop")
	assert.Equal(t, 0, got.code)
	assert.Regexp(t, `(?s)→ POST .*X-Team: shop.*X-Signature: [0-9a-f]{64}.*"tbx-mine".*← 200 OK.*PASS`, got.stdout)

	noContent := listen(t, http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) { w.WriteHeader(http.StatusNoContent) }))
	assert.Equal(t, 0, hookproof(t, "send", "tebex", "payment.completed", noContent, "--secret", testSecret).code)
	got = hookproof(t, "send", "taxamo", "transaction.confirmed", noContent, "--secret", testSecret)
	assert.Equal(t, 1, got.code)
	assert.Contains(t, got.stdout, "Taxamo takes status 200 as success")
}

func TestSendKeepsAnAnswerFromSteeringTheTerminal(t *testing.T) {
	url := listen(t, http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) { _, _ = io.WriteString(w, "\x1b[2J\r"+testSecret) }))

	got := hookproof(t, "send", "tebex", "payment.completed", url, "--secret", testSecret)

	assert.Contains(t, got.stdout, `\x1b[2J\r[redacted]`)
}

func TestSendKeepsTheIdsOfAPayloadFile(t *testing.T) {
	url := listen(t, referenceHandler(t, reference.Config{Provider: "tebex"})) + "/webhooks"
	file := filepath.Join(t.TempDir(), "event.json")
	require.NoError(t, os.WriteFile(file, []byte("\ufeff{\"id\": \"mine\",\r\n \"type\": \"payment.completed\", \"subject\": {\"transaction_id\": \"tbx-1\"}}\r\n"), 0o600))

	got := hookproof(t, "send", "tebex", "payment.completed", url, "--secret", testSecret, "--payload", file, "--format", "json")

	var result send.Result
	require.NoError(t, json.Unmarshal([]byte(got.stdout), &result))
	assert.Equal(t, []string{"pass", "mine", "tbx-1"}, []string{string(result.Verdict), result.ID, result.Reference})
	assert.JSONEq(t, `{"id":"mine","type":"payment.completed","subject":{"transaction_id":"tbx-1"}}`, result.Exchanges[0].Request.Body)
}

func TestSendShowsOfAStoryOnlyTheExchangeThatWasRefused(t *testing.T) {
	b := newBench(t, reference.Config{Provider: "tebex"})
	b.intercept = func(w http.ResponseWriter, _ *http.Request) bool {
		if len(b.webhooks) == 1 {
			w.WriteHeader(http.StatusInternalServerError)
		}
		return true
	}

	got := hookproof(t, "send", "tebex", b.base+"/webhooks", "--secret", testSecret, "--story", "refunded", "--set", "reference=tbx-mine")

	assert.Regexp(t, `(?s)← 500.*2\. payment.refunded.*tbx-mine should now be paid back.*FAIL  payment.completed got 500`, got.stdout)
	assert.Equal(t, 1, strings.Count(got.stdout, "→ POST"))
}

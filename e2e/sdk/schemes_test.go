package sdk

import (
	"bufio"
	"encoding/json"
	"net/http"
	"net/http/httptest"
	"os/exec"
	"strings"
	"testing"

	"github.com/mailgun/mailgun-go/v4"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	gitlab "gitlab.com/gitlab-org/api/client-go"

	"github.com/hookproof/hookproof/internal/config"
	"github.com/hookproof/hookproof/internal/report"
	"github.com/hookproof/hookproof/internal/runner"
	"github.com/hookproof/hookproof/internal/testing/prerequisite"
)

// passesEveryMust runs the suite, which sends every event type, against a receiver on an SDK.
func passesEveryMust(t *testing.T, provider, url string) {
	result := runner.Verify(t.Context(), config.Receiver{Provider: provider, URL: url, Secret: secret, Seed: 1}, runner.Hooks{})
	require.Empty(t, result.Error)
	passed := map[string]bool{}
	for _, check := range result.Checks {
		if passed[check.ID] = check.Status == report.Pass; check.Level == report.Must {
			assert.Contains(t, []report.Status{report.Pass, report.Skip}, check.Status, "%s: %s", check.ID, check.Reason)
		}
	}
	assert.True(t, passed["signature/wrong-key"] && passed["delivery/every-event"])
}

func serveAccepting(t *testing.T, accepts func(*http.Request) bool) string {
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if !accepts(r) {
			w.WriteHeader(http.StatusUnauthorized)
		}
	}))
	t.Cleanup(server.Close)
	return server.URL
}

func TestGitLabsClientParsesEveryEvent(t *testing.T) {
	passesEveryMust(t, "gitlab", serveAccepting(t, func(r *http.Request) bool {
		_, err := gitlab.ParseWebhook(gitlab.HookEventType(r), body(r))
		return gitlab.HookEventToken(r) == secret && err == nil
	}))
}

func TestMailgunsLibraryVerifiesAndParsesEveryEvent(t *testing.T) {
	client := mailgun.NewMailgun("mg.example.com", "unused")
	client.SetWebhookSigningKey(secret)
	passesEveryMust(t, "mailgun", serveAccepting(t, func(r *http.Request) bool {
		var webhook mailgun.WebhookPayload
		if json.Unmarshal(body(r), &webhook) != nil {
			return false
		}
		verified, _ := client.VerifyWebhookSignature(webhook.Signature)
		_, err := mailgun.ParseEvent(webhook.EventData)
		return verified && err == nil
	}))
}

const braintreeReceiver = `
import http.server, sys, urllib.parse, braintree
gateway = braintree.BraintreeGateway(braintree.Configuration(braintree.Environment.Development, "merchant", "public_key", sys.argv[1]))

class Receiver(http.server.BaseHTTPRequestHandler):
    def do_POST(self):
        form = dict(urllib.parse.parse_qsl(self.rfile.read(int(self.headers["Content-Length"])).decode(errors="replace")))
        try:
            notification = gateway.webhook_notification.parse(form.get("bt_signature"), form.get("bt_payload"))
            status = 200 if notification.transaction.amount > 0 and notification.timestamp.year > 2000 else 400
        except Exception:
            status = 401
        self.send_response(status)
        self.end_headers()

http.server.ThreadingHTTPServer.request_queue_size = 128
server = http.server.ThreadingHTTPServer(("127.0.0.1", 0), Receiver)
print(f"http://127.0.0.1:{server.server_port}/", flush=True)
server.serve_forever()
`

func TestBraintreesLibraryVerifiesAndParses(t *testing.T) {
	prerequisite.Command(t, "install python3-braintree", "/usr/bin/python3", "-c", "import braintree")
	receiver := exec.CommandContext(t.Context(), "/usr/bin/python3", "-c", braintreeReceiver, secret)
	out, err := receiver.StdoutPipe()
	require.NoError(t, err)
	require.NoError(t, receiver.Start())
	t.Cleanup(func() { _ = receiver.Wait() })
	url, err := bufio.NewReader(out).ReadString('\n')
	require.NoError(t, err)
	passesEveryMust(t, "../../examples/specs/braintree.yaml", strings.TrimSpace(url))
}

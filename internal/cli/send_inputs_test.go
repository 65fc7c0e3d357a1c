package cli

import (
	"crypto/hmac"
	"crypto/sha256"
	"encoding/base64"
	"encoding/json"
	"fmt"
	"io"
	"net/http"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/hookproof/hookproof/internal/demo/reference"
	"github.com/hookproof/hookproof/internal/send"
)

const pushBody = `{"ref":"refs/heads/main","after":"abc123","repository":{"id":1,"full_name":"zoë/shop"}}`

// pushCaptures returns one genuine webhook of GitHub's, in the forms in which people hold it.
func pushCaptures(event string) map[string]string {
	mac := hmac.New(sha256.New, []byte(testSecret))
	mac.Write([]byte(pushBody))
	signature := fmt.Sprintf("sha256=%x", mac.Sum(nil))
	headers := fmt.Sprintf(`{"x-github-event": %q, "x-github-delivery": "d-1", "x-hub-signature-256": %q}`, event, signature)
	raw := "POST /github HTTP/1.1\r\nX-GitHub-Event: " + event + "\r\nX-GitHub-Delivery: d-1\r\nX-Hub-Signature-256: " + signature + "\r\n\r\n" + pushBody
	return map[string]string{
		"curl.sh": fmt.Sprintf("curl 'https://shop.example/github' \\\n -H 'X-GitHub-Event: %s' -H 'X-GitHub-Delivery: d-1' -H 'X-Hub-Signature-256: %s' \\\n --data-raw '%s'\n", event, signature, pushBody),
		"capture.har": fmt.Sprintf(`{"log": {"entries": [{"request": {"method": "POST", "url": "/other", "headers": [], "postData": {"text": "a=1"}}}, {"request": {"method": "POST", "url": "/github",
			"headers": [{"name": "X-GitHub-Event", "value": %q}, {"name": "X-GitHub-Delivery", "value": "d-1"}, {"name": "X-Hub-Signature-256", "value": %q}], "postData": {"text": %q}}}]}}`, event, signature, pushBody),
		"ngrok.json":    fmt.Sprintf(`{"request": {"headers": {}, "raw": %q}}`, base64.StdEncoding.EncodeToString([]byte(raw))),
		"lambda.json":   fmt.Sprintf(`{"rawPath": "/github", "headers": %s, "requestContext": {"http": {"method": "POST"}}, "body": %q}`, headers, pushBody),
		"delivery.json": fmt.Sprintf(`{"guid": "d-1", "request": {"headers": %s, "payload": %s}}`, headers, strings.ReplaceAll(pushBody, ",", ",\n  ")),
	}
}

func (b *bench) send(args ...string) (result send.Result) {
	b.Helper()
	got := hookproof(b.T, append(append([]string{"send", b.provider}, args...), b.base+"/webhooks", "--secret", testSecret, "--format=json")...)
	require.NoError(b, json.Unmarshal([]byte(got.stdout), &result), got.stderr)
	return result
}

func TestInspectReadsCapturesAsPeopleHoldThem(t *testing.T) {
	b := &bench{T: t}
	for name, content := range pushCaptures("push") {
		file := b.file(name, content)
		assert.Equal(t, 0, hookproof(t, "inspect", "github", file, "--secret", testSecret).code, name)

		wrong := hookproof(t, "inspect", file, "--secret", "an0ther-secret")
		assert.Equal(t, 1, wrong.code)
		assert.Contains(t, wrong.stdout, "It was taken for GitHub's")
		if name == "delivery.json" {
			assert.Regexp(t, `(?s)its bytes are lost.*says nothing about the secret.*INCONCLUSIVE`, wrong.stdout)
			assert.NotContains(t, wrong.stdout, "--secret is not")
		} else {
			assert.Contains(t, wrong.stdout, "--secret is not this endpoint's")
		}
	}
	unknown := hookproof(t, "inspect", b.file("other.http", "POST / HTTP/1.1\nX-Acme: 1\n\n{}"), "--secret", testSecret)
	assert.Contains(t, unknown.stderr, "hookproof init --provider NAME --from")
}

func TestSendTakesTheWebhookOutOfACapture(t *testing.T) {
	b := newBench(t, reference.Config{Provider: "github"})
	for _, event := range []string{"push", "sponsorship_tier"} {
		for name, content := range pushCaptures(event) {
			result := b.send("push", "--payload", b.file(name, content))

			last := b.webhooks[len(b.webhooks)-1]
			assert.Equal(t, []string{pushBody, event, "d-1"}, []string{last.Raw, last.Header.Get("X-GitHub-Event"), result.ID}, name)
			assert.Equal(t, event, result.Exchanges[0].Label)
		}
	}
}

func TestSendSendsTheBytesOfAFile(t *testing.T) {
	for provider, body := range map[string]string{
		"tebex":  `{"id": "1", "type":"payment.completed", "subject": {"transaction_id": "tbx-1", "url":"https://a.test/é", "n": 2.50}}` + "\r\n",
		"stripe": `{"id": "evt_1", "type": "treasury.received_credit.created", "data": {"object": {"id": "rc_1"}}}`,
		"twilio": "MessageSid=SM1&Body=a%20b",
	} {
		b := &bench{T: t, provider: provider, base: listen(t, http.NotFoundHandler())}

		assert.Equal(t, body, b.send("--payload", b.file("own", body)).Exchanges[0].Request.Body)
	}
}

const unlistedEvent = `{"id": "evt_1", "object": "event", "created": 1730000000, "livemode": false, "type": "treasury.received_credit.created", "data": {"object": {"id": "rc_1"}}}`

func TestAPayloadOfAnUnlistedTypeGoesByThatType(t *testing.T) {
	const own = "treasury.received_credit.created"
	b := newBench(t, reference.Config{Provider: "stripe"})
	file := b.file("own.json", unlistedEvent)
	for _, named := range []string{own, "payment_intent.succeeded"} {
		assert.Equal(t, own, b.send(named, "--payload", file).Exchanges[0].Label)
	}
	assert.Contains(t, hookproof(t, "send", "stripe", "charge.refundd", b.base, "--secret", testSecret, "--payload", file).stderr, `did you mean "charge.refunded"`)

	b.intercept = func(w http.ResponseWriter, _ *http.Request) bool {
		w.WriteHeader(http.StatusInternalServerError)
		return true
	}
	failure := b.verify(genuine, "--payload", file).report(t).Receivers[0].Checks[0]
	assert.Equal(t, own, failure.Evidence().Label)
}

func TestSendTakesAURLAsPeopleTypeIt(t *testing.T) {
	b := newBench(t, reference.Config{Provider: "tebex"})
	for _, host := range []string{"127.0.0.1", "http://shop.localhost", "shop.localhost", ""} {
		url := strings.Replace(b.base, "http://127.0.0.1", host, 1) + "/webhooks"
		assert.Equal(t, 0, hookproof(t, "send", "tebex", "payment.completed", url, "--secret", testSecret).code, url)
	}
}

func TestSendAsksTheOneJudge(t *testing.T) {
	for answer, flags := range map[string][]string{"<b>Fatal error</b>: Uncaught Error": nil, "bad signature": {"--reject-body=^bad"}} {
		url := listen(t, http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) { _, _ = io.WriteString(w, answer) }))

		got := hookproof(t, append([]string{"send", "tebex", "payment.completed", url, "--secret", testSecret}, flags...)...)

		assert.Equal(t, 1, got.code)
		assert.Contains(t, got.stdout, "never send the event again")
	}
}

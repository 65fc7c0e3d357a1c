package server

import (
	"crypto/x509"
	"encoding/pem"
	"fmt"
	"net/http"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"github.com/tidwall/gjson"

	"github.com/hookproof/hookproof/internal/config"
)

func TestTaxamoServesAnEventToItsOwnMode(t *testing.T) {
	s := start(t, Options{Token: "the-control-token"})
	s.add("taxamo", newReceiver(t, "taxamo").url, `,"live_secret":"`+liveSecret+`"`)
	d := s.send("taxamo", "")
	s = s.restart(unchanged)

	line := "GET /api/v2/webhook_events/" + d.Get("event").Str
	assert.Equal(t, d.Get("attempts.0.request.body").Str, s.raw(line, "", "Private-Token", secret).text)
	assert.Equal(t, http.StatusNotFound, s.raw(line, "", "Private-Token", liveSecret).status)
	assert.Equal(t, http.StatusNotFound, s.raw(line+"x", "", "Private-Token", secret).status)
	assert.Equal(t, http.StatusUnauthorized, s.raw(line, "").status)
}

func initiate(s *running, reference, postBackURL string) answer {
	return s.raw("POST /accounts/payment/v2/initiate", fmt.Sprintf(`{"merchantOrderId":%q,"postBackUrl":%q,"totalAmount":12.5}`, reference, postBackURL))
}

func TestATalyOrderGetsItsEventsAtItsOwnURL(t *testing.T) {
	s, registered, own := start(t, Options{}), newReceiver(t, "taly"), newReceiver(t, "taly")
	s.add("taly", registered.url, "")
	first := initiate(s, "1041", own.url).Get("orderToken").Str
	second := initiate(s, "1042", own.url).Get("orderToken").Str
	status := func(token string) string {
		return s.raw("GET /accounts/payment/info/"+token, "").Get("orderStatus").Str
	}
	require.Equal(t, "INITIATED", status(first))

	assert.Equal(t, "delivered", s.send("taly", `,"set":{"reference":1041}`).Get("state").Str)
	s.send("taly", "")
	s.send("taly", `,"type":"REFUNDED","set":{"orderToken":"`+first+`"}`)
	assert.Equal(t, []string{first, second, first}, own.seen("orderToken"))
	assert.Equal(t, []string{"1041", "1042", "1041"}, own.seen("merchantOrderId"))
	assert.Equal(t, "12.5", own.seen("amount")[0])
	assert.Equal(t, []string{"REFUNDED", "CONFIRMED"}, []string{status(first), status(second)})

	s.send("taly", "")
	require.Len(t, registered.seen("orderToken"), 1, "no order is waiting any more")
	assert.Equal(t, "CONFIRMED", status(registered.seen("orderToken")[0]))
}

func TestAnOrderOnAnotherHostGetsOnlyWhatNamesIt(t *testing.T) {
	s, registered, own := start(t, Options{}), newReceiver(t, "taly"), newReceiver(t, "taly")
	s.add("taly", registered.url, `,"headers":{"X-Api-Key":"for-the-endpoint"}`)
	assert.Contains(t, initiate(s, "7", "https://shop.invalid/hook").text, "--allow-remote")
	initiate(s, "7", "http://localhost"+own.url[len("http://127.0.0.1"):])

	s.send("taly", "")
	assert.Empty(t, own.seen("merchantOrderId"))
	s.send("taly", `,"set":{"merchantOrderId":"7"}`)
	assert.Equal(t, []string{"7"}, own.seen("merchantOrderId"))
	assert.Empty(t, own.lastHeader("X-Api-Key"))
}

func TestEachCallIsLoggedWithoutItsCredentials(t *testing.T) {
	s := start(t, Options{})
	s.add("stripe", newReceiver(t, "stripe").url, "")
	s.add("nexio", newReceiver(t, "nexio").url, "")
	assert.Equal(t, "invalid_request_error", s.stripe("GET /v1/terminal/readers?api_key=hunter2&limit=1", "").Get("error.type").Str)
	s.raw("POST /providers/taly/uaa/oauth/token", "username=shop&password=hunter2")
	s.raw("POST /providers/taly/uaa/oauth/token", `{"client_secret": "hunter2\"s", "scope": "ui"}`)
	assert.Equal(t, secret, s.raw("GET /webhook/v3/secret/100039", "", "Authorization", basic("any")).Get("secret").Str)
	assert.Contains(t, s.raw("GET /favicon.ico", "").text, "unknown path")
	assert.Contains(t, s.raw("GET /providers/strype/v1/customers", "").text, `did you mean \"stripe\"`)

	calls := s.get("/calls?limit=3")
	assert.Equal(t, []string{"nexio", "taly", "taly"}, calls.strings("calls.#.provider"))
	assert.JSONEq(t, `[["/v1/terminal/readers?api_key=[redacted]&limit=1",404,true]]`, s.get("/calls?before="+calls.Get("next").Str).Get("calls.#.[url,status,unknown]").Raw)
	assert.Equal(t, "username=shop&password=[redacted]", s.get("/calls/2").Get("request").Str)
	assert.JSONEq(t, `{"client_secret": "[redacted]", "scope": "ui"}`, s.get("/calls/3").Get("request").Str)
	assert.JSONEq(t, `{"secret":"[redacted]"}`, s.get("/calls/4").Get("response").Str)
}

func TestAWebhookNamesACertificateThatTheServerHas(t *testing.T) {
	rc := serveWith(t, func(http.ResponseWriter, *http.Request) {})
	s := start(t, configured(config.Receiver{Provider: "../../../examples/specs/aws-sns.yaml", URL: rc.URL}))
	signed := func() gjson.Result { return s.send("aws-sns", "").Get("attempts.0.request.body.@fromstr") }
	path, ours := strings.CutPrefix(signed().Get("SigningCertURL").Str, strings.Replace(s.base, "localhost", "127.0.0.1", 1))
	require.True(t, ours, path)
	block, _ := pem.Decode([]byte(s.raw("GET "+path, "").text))
	require.NotNil(t, block)
	certificate, err := x509.ParseCertificate(block.Bytes)
	require.NoError(t, err)
	assert.Equal(t, "sns.amazonaws.com", certificate.Subject.CommonName)
	assert.Equal(t, http.StatusNotFound, s.raw("GET /SimpleNotificationService-0.pem", "").status)

	s = s.restart(func(o *Options) { o.APIURL = "http://simulators.test:8700" })
	assert.Equal(t, "http://simulators.test:8700"+path, signed().Get("SigningCertURL").Str)
	assert.Equal(t, http.StatusOK, s.raw("GET "+path, "", "Host", "simulators.test:8700").status)
}

package server

import (
	"encoding/base64"
	"fmt"
	"html"
	"maps"
	"net/http"
	"slices"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/hookproof/hookproof/internal/serve/service"
)

func TestTheDescriptionAndTheCodeHaveTheSameOperations(t *testing.T) {
	api, err := loadDescription()
	require.NoError(t, err)
	var described []string
	for _, item := range api.Paths.Map() {
		for _, operation := range item.Operations() {
			described = append(described, operation.OperationID)
		}
	}
	assert.ElementsMatch(t, described, slices.Collect(maps.Keys((&server{service: &service.Service{}}).operations())))
	assert.True(t, start(t, Options{}).get("/openapi.json").Get("paths./control/v1/events.post").Exists())
}

func TestABadRequestIsExplained(t *testing.T) {
	s := start(t, Options{})
	s.add("nexio", newReceiver(t, "nexio").url, "")
	const local = `"url":"http://localhost:1/"`
	for _, c := range []struct {
		line, body string
		status     int
		want       string
	}{
		{"POST /endpoints", `{"provider":"tebx",` + local + `}`, 400, `did you mean "tebex"?`},
		{"POST /endpoints", `{"provider":"taly",` + local + `,"secrte":"` + secret + `"}`, 400, `unknown field "secrte": did you mean "secret"?`},
		{"POST /endpoints", `{"provider":"taly",` + local + `}`, 400, `fill in "secret"`},
		{"POST /endpoints", `{"provider":"taly",` + local + `,"secret":1234567}`, 400, `the field "secret": value must be a string`},
		{"POST /endpoints", `{"provider":"taly"}`, 400, `"url" is missing`},
		{"POST /endpoints", `{"provider":"taly","url":"https://shop.invalid/","secret":"zq9"}`, 400, "--allow-remote"},
		{"POST /endpoints", `{"provider":"taly","url":"file:///hook","secret":"zq9"}`, 400, "the URL is malformed"},
		{"POST /endpoints", `{"provider":"taly",` + local + `,"secret":"zq9","events":["CONFIRM"]}`, 400, `did you mean "CONFIRMED"?`},
		{"POST /endpoints", `{"provider":"taly",` + local + `,"secret":"zq9","mode":"live"}`, 400, "no live mode"},
		{"POST /endpoints", `{"provider":"taly",` + local + `,"secret":"zq9","headers":{"A":"b\r\nC: d"}}`, 400, "one line"},
		{"POST /endpoints", `{"provider":"taly",` + local + `,"ca_cert":"ca.pem"}`, 400, "unknown field"},
		{"POST /events", `{"provider":"nexio","type":"TRANSACTION_CAPTURE"}`, 400, `did you mean "TRANSACTION_CAPTURED"?`},
		{"POST /events", `{"provider":"nexio","set":{"data.amont":1}}`, 400, `did you mean "data.amount"?`},
		{"POST /events", `{"provider":"nexio","set":{"amount":"lots"}}`, 400, "is a number"},
		{"POST /events", `{"provider":"nexio","duplicates":-1}`, 400, "at least 0"},
		{"POST /events", `{"provider":"nexio","duplicates":1e1}`, 400, `the field "duplicates": write a whole number`},
		{"POST /events", `{"provider":"nexio","endpoint":"9"}`, 404, `no endpoint "9"`},
		{"POST /events", `{"provider":"tebex"}`, 409, "POST /control/v1/endpoints"},
		{"POST /events", `{"provider":`, 400, "not valid JSON"},
		{"POST /events", `[]`, 400, "must be an object"},
		{"POST /events", `null`, 400, "the body"},
		{"POST /events", strings.Repeat("[", 10_000), 400, "levels deep"},
		{"POST /events", strings.Repeat(" ", maxBody+1), 413, "limit of 1 MiB"},
		{"POST /orders", `{"provider":"nexio","story":"refnded"}`, 400, `did you mean "refunded"?`},
		{"POST /orders", `{"provider":"nexio","set":{"amount":"lots"}}`, 400, "is a number"},
		{"POST /orders", `{"provider":"nexio","steps":0}`, 400, "at least 1"},
		{"POST /orders", `{"provider":"tebex"}`, 409, "POST /control/v1/endpoints"},
		{"POST /orders/7/play", ``, 404, `no order "7"`},
		{"GET /calls/7", ``, 404, `no call "7"`},
		{"POST /clock/advance", `{"by":"soon"}`, 400, "10h30m"},
		{"POST /clock/advance", `{"by":"-1h"}`, 400, "cannot go back"},
		{"POST /clock/advance", `{"by":"9999d2562047h"}`, 400, "10h30m"},
		{"POST /clock/speed", `{"speed":1e9}`, 400, "at most 100000"},
		{"POST /runs", `{"endpoint":"1","probe_cmd":"true"}`, 400, "unknown field"},
		{"POST /runs", `{"endpoint":"1","probe":"https://shop.invalid/{ref}"}`, 400, "--allow-remote"},
		{"POST /runs", `{"endpoint":"1","reject_body":"("}`, 400, "no regular expression"},
		{"POST /endpoints/1/validate", ``, 409, "no handshake"},
		{"GET /deliveries?stat=failed", ``, 400, `did you mean "state"?`},
		{"GET /deliveries?state=lost", ``, 400, "pending"},
		{"GET /deliveries?limit=many", ``, 400, `the parameter "limit"`},
		{"GET /deliveries?provider=tebx", ``, 400, `did you mean "tebex"?`},
		{"GET /deliveries/abc", ``, 404, "no delivery"},
		{"GET /runs/1/report", ``, 404, "no run"},
		{"GET /delivery", ``, 404, `did you mean "/control/v1/deliveries"?`},
		{"GET /health", ``, 404, `did you mean "/healthz"?`},
		{"PUT /endpoints", ``, 405, "use GET or POST"},
	} {
		a := s.raw(strings.Replace(c.line, " /", " /control/v1/", 1), c.body)
		assert.Equal(t, c.status, a.status, "%s %.80s", c.line, c.body)
		assert.Contains(t, a.Get("error").Str, c.want)
	}
	assert.Len(t, s.get("/endpoints").strings("endpoints"), 1)
	assert.Empty(t, s.get("/deliveries").strings("deliveries"))
}

func TestOtherSitesAreKeptOut(t *testing.T) {
	s := start(t, Options{Hosts: []string{"Hooks.test"}})
	for _, c := range []struct {
		header, value string
		status        int
	}{
		{"Origin", s.base, 204}, {"Sec-Fetch-Site", "same-origin", 204},
		{"Origin", "http://other.test", 403}, {"Origin", "http://127.0.0.1:1", 403}, {"Origin", "null", 403},
		{"Sec-Fetch-Site", "cross-site", 403}, {"Sec-Fetch-Site", "same-site", 403},
		{"Host", "localhost:9", 204}, {"Host", "[::1]:9", 204}, {"Host", "hooks.test:9", 204},
		{"Host", "other.test", 403}, {"Host", "localhost.other.test", 403}, {"Host", "hookproof", 403},
	} {
		assert.Equal(t, c.status, s.raw("POST /control/v1/reset", "", c.header, c.value).status, "%s: %s", c.header, c.value)
	}
	assert.Equal(t, http.StatusForbidden, s.raw("GET /", "", "Host", "other.test").status)
	assert.Contains(t, s.raw("GET /", "").header.Get("Content-Security-Policy"), "default-src 'none'")
}

func TestBeyondLoopbackTheTokenIsNeeded(t *testing.T) {
	s := start(t, Options{Listen: "0.0.0.0:0"})
	require.NotEmpty(t, s.token)
	for _, line := range []string{"GET /", "GET /?token=wrong", "GET /control/v1/deliveries", "GET /control/v1/endpoints", "POST /control/v1/reset"} {
		assert.Equal(t, http.StatusUnauthorized, s.raw(line, "").status, line)
		assert.Equal(t, http.StatusUnauthorized, s.raw(line, "", "Authorization", "Bearer wrong").status, line)
	}
	assert.Equal(t, http.StatusOK, s.raw("GET /healthz", "", "Host", "hookproof:8700").status)
	assert.Equal(t, http.StatusForbidden, s.raw("GET /healthz", "", "Host", "other.test").status)

	page := s.raw("GET /?token="+s.token, "")
	assert.Equal(t, http.StatusOK, page.status)
	cookie, _, _ := strings.Cut(page.header.Get("Set-Cookie"), ";")
	assert.Equal(t, http.StatusOK, s.raw("GET /control/v1/endpoints", "", "Cookie", cookie).status)

	assert.Equal(t, s.token, s.restart(unchanged).token)
}

func basic(password string) string {
	return "Basic " + base64.StdEncoding.EncodeToString([]byte("merchant:"+password))
}

func TestASecretIsHandedOutOnlyForTheToken(t *testing.T) {
	s := start(t, Options{Token: "the-control-token"})
	s.add("nexio", newReceiver(t, "nexio").url, "")
	const line = "GET /webhook/v3/secret/100039"
	for _, authorization := range []string{"", basic(""), basic("guess"), "Bearer guess"} {
		a := s.raw(line, "", "Authorization", authorization)
		assert.Equal(t, http.StatusUnauthorized, a.status)
		assert.NotContains(t, a.text, secret)
	}
	assert.Equal(t, secret, s.raw(line, "", "Authorization", basic(s.token)).Get("secret").Str)
}

func TestAnEchoedSecretStaysOutOfTheLogAndTheReports(t *testing.T) {
	const other, password, key = "another-endpoints", "pa55w0rd", "ap1-k3y"
	s := start(t, Options{Token: "the-control-token"})
	echo := serveWith(t, func(w http.ResponseWriter, r *http.Request) {
		w.Header().Set("X-Debug", secret)
		fmt.Fprintln(w, "\xff", secret, other, s.token, r.Header)
	})
	s.call("POST /endpoints", `{"provider":"taly","url":%q,"secret":%q}`, echo.URL, other)
	s.add("nexio", strings.Replace(echo.URL, "//", "//user:"+password+"@", 1), `,"headers":{"X-Api-Key":"`+key+`"}`)

	d := s.delivery(s.send("nexio", ""))
	assert.Contains(t, d.Get("attempts.0.response.body").Str, "\uFFFD [redacted] [redacted] [redacted] ")
	run := s.call("POST /runs", `{"endpoint":"2","only":["signature/missing"],"wait":true}`)
	assert.Contains(t, run.text, "[redacted] [redacted] [redacted]")
	for _, hidden := range []string{other, password, key, s.token, base64.RawStdEncoding.EncodeToString([]byte("user:" + password))} {
		assert.NotContains(t, d.text+s.get("/endpoints").text+run.text+s.get("/runs/1/report").text, hidden)
	}
}

// A report shortens what it quotes, and takes the text out of a page. Masking after that misses the secret.
func TestAnotherEndpointsSecretIsMaskedBeforeAReportCutsIt(t *testing.T) {
	const other = "whsec_Zq7<kV9&mX2_of-another-endpoint"
	pages := []string{"<html><title>Error</title><body><h1>Exception</h1><pre>" + html.EscapeString(other) + "</pre></body></html>"}
	for _, cut := range []int{80, 120, 200, 300, 2048, 4096} {
		pages = append(pages, strings.Repeat("x", cut-len(other)/2)+other)
	}
	s := start(t, Options{})
	var page atomic.Pointer[string]
	target := serveWith(t, func(w http.ResponseWriter, _ *http.Request) {
		w.Header().Set("Content-Type", "text/html")
		w.WriteHeader(http.StatusInternalServerError)
		fmt.Fprint(w, *page.Load())
	}).URL
	s.add("nexio", target, "")
	s.call("POST /endpoints", `{"provider":"taly","url":%q,"secret":%q}`, target, other)
	for _, text := range pages {
		page.Store(&text)
		run := s.call("POST /runs", `{"endpoint":"1","only":["delivery/genuine"],"wait":true}`)
		assert.Equal(t, "fail", run.Get("verdict").Str)
		assert.NotContains(t, run.text+s.get("/runs/"+run.Get("id").Str+"/report").text, "Zq7")
	}
}

func TestADeletedEndpointsSecretIsForgotten(t *testing.T) {
	s := start(t, Options{})
	s.add("nexio", newReceiver(t, "nexio").url, "")
	s.call("POST /endpoints", `{"provider":"taly","url":"http://localhost:1/","secret":"amount"}`)
	assert.NotContains(t, s.send("nexio", "").Get("attempts.0.request.body").Str, "amount")
	s.call("DELETE /endpoints/2", "")
	assert.Contains(t, s.send("nexio", "").Get("attempts.0.request.body").Str, "amount")
}

func TestAHandshakeThatOutlivesItsEndpointStaysOutOfTheLog(t *testing.T) {
	s := start(t, Options{})
	echo := serveWith(t, func(w http.ResponseWriter, _ *http.Request) {
		s.call("DELETE /endpoints/1", "")
		fmt.Fprint(w, secret)
	})
	a := s.raw("POST /control/v1/endpoints", fmt.Sprintf(`{"provider":"tebex","url":%q,"secret":%q}`, echo.URL, secret))
	assert.Equal(t, http.StatusConflict, a.status)
	assert.Empty(t, s.get("/deliveries").strings("deliveries"))
}

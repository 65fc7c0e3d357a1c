package server

import (
	"io"
	"net/http"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/tidwall/gjson"

	"github.com/hookproof/hookproof/internal/config"
)

func TestARunGivesTheVerdictAndBothReports(t *testing.T) {
	s, rc := start(t, Options{}), newReceiver(t, "nexio")
	s.add("nexio", rc.url, "")
	run := s.call("POST /runs", `{"endpoint":"1","only":["signature"],"probe":%q,"wait":true}`, rc.URL+"/orders/{ref}")
	assert.Equal(t, "pass", run.Get("verdict").Str, run.text)
	assert.Contains(t, run.strings("report.receivers.0.checks.#.id"), "signature/missing")
	assert.Equal(t, run.Get("total").Int(), run.Get("done").Int())
	assert.Empty(t, s.get("/deliveries").strings("deliveries"))

	page := s.get("/runs/1/report")
	assert.Contains(t, page.text, "signature/missing")
	assert.Contains(t, page.header.Get("Content-Security-Policy"), "sandbox")

	rc.status.Store(http.StatusOK)
	s.call("POST /runs", `{"endpoint":"1","only":["signature/missing"]}`)
	s.eventually("/runs", "runs.#.verdict", `["fail","pass"]`)
}

func TestARunServesItsEventsThroughTheProvidersAPI(t *testing.T) {
	s := start(t, Options{})
	fetchesBack := serveWith(t, func(w http.ResponseWriter, r *http.Request) {
		body, _ := io.ReadAll(r.Body)
		w.WriteHeader(s.raw("GET /api/v2/webhook_events/"+gjson.GetBytes(body, "event_id").Str, "", "Private-Token", secret).status)
	})
	s.add("taxamo", fetchesBack.URL, "")
	run := s.call("POST /runs", `{"endpoint":"1","only":["delivery/genuine"],"wait":true}`)
	assert.Equal(t, "pass", run.Get("verdict").Str, run.text)
}

func TestARunRunsNoCommandOfTheFile(t *testing.T) {
	trace := filepath.Join(t.TempDir(), "ran")
	s := start(t, configured(config.Receiver{
		Provider: "nexio", URL: newReceiver(t, "nexio").url, Secret: secret,
		SetupCmd: "echo > " + trace, ProbeCmd: "echo > " + trace, Payload: "absent.json", Features: []string{"absent"},
		Run: "echo > " + trace, BreakCmd: "echo > " + trace,
	}))
	run := s.call("POST /runs", `{"endpoint":"1","only":["signature/missing"],"wait":true}`)
	assert.Equal(t, "pass", run.Get("verdict").Str, run.text)
	assert.Contains(t, run.Get("report.receivers.0.notes").Raw, "left out run, probe-cmd, setup-cmd, payload, break-cmd, features")
	assert.NoFileExists(t, trace)
}

func TestOneRunAtATime(t *testing.T) {
	s := start(t, Options{})
	s.add("nexio", serveWith(t, hang).URL, `,"options":{"deadline":"1h"}`)
	s.call("POST /runs", `{"endpoint":"1"}`)
	assert.Equal(t, http.StatusConflict, s.raw("POST /control/v1/runs", `{"endpoint":"1"}`).status)
	assert.Equal(t, http.StatusConflict, s.raw("GET /control/v1/runs/1/report", "").status)
	s.call("POST /reset", "")
	assert.Empty(t, s.get("/runs").strings("runs"))
}

func TestARunUsesTheEndpointsMode(t *testing.T) {
	s, rc := start(t, Options{}), newReceiver(t, "taxamo")
	s.call("POST /endpoints", `{"provider":"taxamo","url":%q,"secret":%q,"mode":"live"}`, rc.url, liveSecret)
	run := s.call("POST /runs", `{"endpoint":"1","only":["delivery/genuine"],"wait":true}`)
	assert.Equal(t, "pass", run.Get("verdict").Str, run.text)
	assert.NotContains(t, rc.seen("app_mode"), "TEST")
}

func TestARunIsKeptAndComparedWithTheOneBefore(t *testing.T) {
	s, rc := start(t, Options{}), newReceiver(t, "nexio")
	s.add("nexio", rc.url, "")
	const both = `{"endpoint":"1","only":["signature/missing","delivery/genuine"],"wait":true}`
	assert.False(t, s.call("POST /runs", both).Get("comparison").Exists())
	rc.status.Store(http.StatusOK)
	broken, page := s.call("POST /runs", both), s.get("/runs/2/report")
	assert.JSONEq(t, `{"run":"1","verdict":"pass","mended":[],"broke":["signature/missing"],"unmet":[],"unchecked":[]}`, broken.Get("comparison").Raw)
	assert.Equal(t, []string{"signature/missing"}, s.call("POST /runs", both).strings("comparison.unmet"))

	s = s.restart(unchanged)
	assert.JSONEq(t, broken.text, s.get("/runs/2").text)
	assert.Equal(t, page.text, s.get("/runs/2/report").text)
	assert.Equal(t, "error", s.call("POST /runs", `{"endpoint":"1","only":["no-such-check"],"wait":true}`).Get("verdict").Str)
	rc.status.Store(0)
	assert.JSONEq(t, `["3",["signature/missing"]]`, s.call("POST /runs", both).Get("comparison.[run,mended]").Raw)

	rc.status.Store(http.StatusOK)
	s.call("POST /runs", both)
	narrow := s.call("POST /runs", `{"endpoint":"1","only":["delivery/genuine"],"wait":true}`)
	assert.JSONEq(t, `[[],["signature/missing"]]`, narrow.Get("comparison.[mended,unchecked]").Raw, "leaving a check out mends nothing")
}

func TestARunThatWasCutOffIsNotKept(t *testing.T) {
	s := start(t, Options{})
	s.add("nexio", serveWith(t, hang).URL, `,"options":{"deadline":"1h"}`)
	s.call("POST /runs", `{"endpoint":"1"}`)
	assert.Empty(t, s.restart(unchanged).get("/runs").strings("runs"))
}

package server

import (
	"net/http"
	"os"
	"path/filepath"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/hookproof/hookproof/internal/config"
	"github.com/hookproof/hookproof/internal/serve/service"
)

func configured(receivers ...config.Receiver) Options {
	return Options{Options: service.Options{Receivers: receivers}}
}

func unchanged(*Options) {}

func TestARestartKeepsRetriesAndTheClock(t *testing.T) {
	s, rc := start(t, Options{}), newReceiver(t, "tebex")
	s.add("tebex", rc.url, "")
	rc.status.Store(http.StatusInternalServerError)
	d := s.send("tebex", "")
	s.advance("2m")
	before, clock := s.delivery(d), s.get("/clock")

	s = s.restart(unchanged)
	assert.JSONEq(t, before.text, s.delivery(d).text)
	assert.JSONEq(t, clock.text, s.get("/clock").text)
	rc.status.Store(0)
	s.advance("4m")
	assert.Equal(t, []string{"500", "500", "200"}, s.delivery(d).strings("attempts.#.status"))
	assert.Len(t, rc.seen("id"), 4, "one handshake and three attempts")
}

func TestAConfiguredReceiverIsValidatedOnceItIsUp(t *testing.T) {
	rc := newReceiver(t, "tebex")
	var refused atomic.Int32
	late := serveWith(t, func(w http.ResponseWriter, r *http.Request) {
		if refused.Add(1) <= 3 {
			panic(http.ErrAbortHandler)
		}
		rc.Config.Handler.ServeHTTP(w, r)
	})
	s := start(t, configured(config.Receiver{Provider: "tebex", URL: late.URL + "/webhooks", Secret: secret}))
	s.eventually("/endpoints/1", "state", "active")
	assert.Equal(t, []string{"delivered", "failed"}, s.get("/deliveries").strings("deliveries.#.state"), "repeated failures are logged once")

	s = s.restart(unchanged)
	assert.Equal(t, []string{"active"}, s.get("/endpoints").strings("endpoints.#.state"))
}

func TestEndpointsFollowTheFile(t *testing.T) {
	broken, mended := newReceiver(t, "nexio"), newReceiver(t, "nexio")
	broken.status.Store(http.StatusInternalServerError)
	shop := config.Receiver{Name: "shop", Provider: "nexio", URL: broken.url, Secret: secret, Set: []string{"amount=12.5"}}
	s := start(t, configured(shop, config.Receiver{Provider: "taly", URL: broken.url, Secret: secret}))
	d := s.send("nexio", "")

	s = s.restart(func(o *Options) { o.Receivers = nil })
	assert.Equal(t, []string{"suspended"}, s.get("/endpoints").strings("endpoints.#.state"), "only the one with work pending stays")
	s.advance("1h")
	assert.True(t, s.delivery(d).Get("held").Bool())
	assert.Equal(t, http.StatusConflict, s.raw("POST /control/v1/events", `{"provider":"nexio","endpoint":"1"}`).status)

	shop.URL = mended.url
	s = s.restart(func(o *Options) { o.Receivers = []config.Receiver{shop} })
	s.advance("0s")
	assert.Equal(t, "delivered", s.delivery(d).Get("state").Str)
	assert.Equal(t, []string{"12.5"}, mended.seen("data.amount"))
}

func TestARemoteEndpointIsSuspendedWithoutLeave(t *testing.T) {
	s := start(t, Options{Options: service.Options{AllowRemote: true}})
	s.add("taly", "https://shop.invalid/hook", "") // Taly has no handshake, so nothing is dialled.
	s = s.restart(func(o *Options) { o.AllowRemote = false })
	assert.Equal(t, "suspended", s.get("/endpoints/1").Get("state").Str)
	assert.Contains(t, s.get("/endpoints/1").Get("problem").Str, "--allow-remote")
	s = s.restart(func(o *Options) { o.AllowRemote = true })
	assert.Equal(t, "active", s.get("/endpoints/1").Get("state").Str)
}

func TestAnOwnSpecIsKnownByItsNameAndOnlyFromTheFile(t *testing.T) {
	spec := filepath.Join(t.TempDir(), "acme.yaml")
	require.NoError(t, os.WriteFile(spec, []byte(`{openapi: 3.1.0, info: {title: Acme, version: "1"}, x-hookproof: {version: 1, name: acme, extends: nexio}}`), 0o600))
	rc := newReceiver(t, "nexio")
	s := start(t, configured(config.Receiver{Provider: spec, URL: rc.url, Secret: secret}))
	assert.Equal(t, "delivered", s.send("acme", "").Get("state").Str)
	assert.Contains(t, s.get("/providers").strings("providers.#.name"), "acme")

	a := s.raw("POST /control/v1/endpoints", strings.NewReplacer("SPEC", filepath.ToSlash(spec), "URL", rc.url).Replace(`{"provider":"SPEC","url":"URL","secret":"x"}`))
	assert.Contains(t, a.Get("error").Str, "unknown provider")
}

func TestResetReturnsToAFirstStart(t *testing.T) {
	rc := newReceiver(t, "nexio")
	s := start(t, configured(config.Receiver{Provider: "nexio", URL: rc.url, Secret: secret}))
	s.add("nexio", serveWith(t, hang).URL, "")
	s.advance("100d")
	s.call("POST /events", `{"provider":"nexio"}`)

	s.call("POST /reset", `{"log_only":true}`)
	assert.Empty(t, s.get("/deliveries").strings("deliveries"))
	assert.Equal(t, []string{"1", "2"}, s.get("/endpoints").strings("endpoints.#.id"))
	assert.Greater(t, time.Until(s.get("/clock").Get("now").Time()), 99*24*time.Hour)

	s.call("POST /reset", "")
	assert.Equal(t, []string{"1"}, s.get("/endpoints").strings("endpoints.#.id"))
	assert.WithinDuration(t, time.Now(), s.get("/clock").Get("now").Time(), time.Hour)
	assert.Equal(t, "delivered", s.send("nexio", "").Get("state").Str)
}

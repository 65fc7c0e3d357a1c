package server

import (
	"fmt"
	"io"
	"net/http"
	"net/netip"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"github.com/tidwall/gjson"

	"github.com/hookproof/hookproof/internal/demo/reference"
	"github.com/hookproof/hookproof/internal/serve/service"
	"github.com/hookproof/hookproof/internal/wire"
	"github.com/hookproof/hookproof/specs"
)

func TestEveryEventOfEveryProviderIsAccepted(t *testing.T) {
	s := start(t, Options{})
	for _, name := range specs.Names() {
		var sound http.Handler
		target := serveWith(t, func(w http.ResponseWriter, r *http.Request) { sound.ServeHTTP(w, r) }).URL + "/webhooks"
		sound = http.NotFoundHandler()
		const key = "00112233445566778899aabbccddeeff" // It is text, hex and Base64 alike.
		endpoint := s.call("POST /endpoints", `{"provider":%q,"url":%q,"secret":%q}`, name, target, key)
		var err error
		sound, err = reference.New(reference.Config{Provider: name, Secret: key, URL: target, APIURL: strings.Replace(s.base, "localhost", "127.0.0.1", 1), PublicKey: endpoint.Get("public_key").Str})
		require.NoError(t, err)
		if endpoint.Get("problem").Exists() {
			assert.False(t, s.call("POST /endpoints/"+endpoint.Get("id").Str+"/validate", "").Get("problem").Exists(), name)
		}
		for _, typ := range endpoint.strings("events") {
			d := s.send(name, `,"type":`+strconv.Quote(typ))
			if (name == "paypal" || name == "xsolla") && strings.HasPrefix(d.Get("attempts.0.outcome").Str, "503") {
				assert.Regexp(t, "(?i)refund|dispute", typ, "only these wait for the payment that they name")
				continue
			}
			assert.Equal(t, "delivered", d.Get("state").Str, "%s %s: %s", name, typ, d.Get("attempts.0.outcome"))
		}
	}
}

func gaps(d answer) (list []time.Duration) {
	times := d.Get("attempts.#.at").Array()
	for i := 1; i < len(times); i++ {
		list = append(list, times[i].Time().Sub(times[i-1].Time()))
	}
	return list
}

func TestAnAdvanceMakesEachRetryOnTheProvidersCadence(t *testing.T) {
	s, rc := start(t, Options{Speed: new(1.0)}), newReceiver(t, "taxamo")
	s.add("vertex", rc.url, "")
	rc.status.Store(http.StatusNoContent) // Taxamo takes 200 alone.
	d := s.send("taxamo", "")

	s.advance("10h30m")
	assert.Len(t, rc.seen("event_id"), 11)
	assert.Equal(t, slices.Repeat([]time.Duration{time.Hour}, 10), gaps(s.delivery(d)))

	s.advance("30d")
	assert.Equal(t, slices.Repeat([]string{d.Get("event").Str}, 73), rc.seen("event_id"))
	assert.Equal(t, "failed", s.delivery(d).Get("state").Str)
	assert.False(t, s.delivery(d).Get("due").Exists())
}

func TestARetryIsSignedOnTheWallClock(t *testing.T) {
	s, rc := start(t, Options{}), newReceiver(t, "nexio")
	s.add("nexio", rc.url, "")
	s.advance("400d")
	rc.status.Store(http.StatusBadGateway)
	d := s.send("nexio", "")
	rc.status.Store(0)

	s.advance("59s")
	assert.Equal(t, "pending", s.delivery(d).Get("state").Str)
	s.advance("1s")
	assert.Equal(t, "delivered", s.delivery(d).Get("state").Str)
	stamp, _, _ := strings.Cut(strings.TrimPrefix(rc.lastHeader("Nexio-Signature"), "t="), ",")
	seconds, _ := strconv.ParseInt(stamp, 10, 64)
	assert.WithinDuration(t, time.Now(), time.Unix(seconds, 0), time.Hour)
}

func TestAFastClockRetriesByItself(t *testing.T) {
	s, rc := start(t, Options{}), newReceiver(t, "nexio")
	s.add("nexio", rc.url, "")
	rc.status.Store(http.StatusInternalServerError)
	d := s.send("nexio", "")
	s.call("POST /clock/speed", `{"speed":10000}`)
	s.eventually("/deliveries/"+d.Get("id").Str, "state", "failed")
	assert.Len(t, rc.seen("eventType"), 3)
}

func TestAnUnvalidatedEndpointGetsNothingUntilItPasses(t *testing.T) {
	s, rc := start(t, Options{}), newReceiver(t, "tebex")
	rc.status.Store(http.StatusOK)
	endpoint := s.add("tebex", rc.url, "")
	assert.Equal(t, "unvalidated", endpoint.Get("state").Str)
	assert.Equal(t, "the handshake got 200 OK, but the body is empty", endpoint.Get("problem").Str)

	d := s.send("tebex", "")
	s.advance("5d")
	assert.True(t, s.delivery(d).Get("held").Bool())
	assert.Equal(t, []string{"validation.webhook"}, rc.seen("type"))

	rc.status.Store(0)
	assert.Equal(t, "active", s.call("POST /endpoints/1/validate", "").Get("state").Str)
	s.advance("0s")
	assert.Equal(t, "delivered", s.delivery(d).Get("state").Str)
	assert.Equal(t, s.get("/clock").Get("now").Str, s.delivery(d).Get("attempts.0.at").Str)
}

func TestValidationLapsesWhenRetriesRunOut(t *testing.T) {
	s, rc := start(t, Options{}), newReceiver(t, "tebex")
	require.Equal(t, "active", s.add("tebex", rc.url, "").Get("state").Str)
	rc.status.Store(http.StatusInternalServerError)
	d := s.send("tebex", "")
	s.advance("1d")
	assert.Equal(t, []time.Duration{time.Minute, 5 * time.Minute, 30 * time.Minute, 2 * time.Hour, 6 * time.Hour}, gaps(s.delivery(d)))
	assert.Equal(t, "unvalidated", s.get("/endpoints/1").Get("state").Str)

	rc.status.Store(0)
	s.send("tebex", `,"type":"validation.webhook"`)
	assert.Equal(t, "active", s.get("/endpoints/1").Get("state").Str)
	again := s.call("POST /deliveries/"+d.Get("id").Str+"/resend", `{"wait":true}`)
	assert.Equal(t, "delivered", again.Get("state").Str)
	assert.Equal(t, s.delivery(d).Get("attempts.0.request.body").Str, again.Get("attempts.0.request.body").Str)
	assert.Equal(t, "failed", s.delivery(d).Get("state").Str)
}

func TestAnEventTakesValuesDuplicatesAndItsPredecessors(t *testing.T) {
	s, rc := start(t, Options{}), newReceiver(t, "tebex")
	s.add("tebex", rc.url, "")
	s.send("tebex", `,"type":"payment.dispute.won","preceded":true,"duplicates":2,"set":{"reference":"tbx-1042","id":"mine","subject":{"price":{"amount":7.5}}}`)
	won := "payment.dispute.won"
	assert.Equal(t, []string{"payment.completed", "payment.dispute.opened", won, won, won}, rc.seen("type")[1:])
	assert.Equal(t, slices.Repeat([]string{"tbx-1042"}, 5), rc.seen("subject.transaction_id")[1:])
	assert.Equal(t, slices.Repeat([]string{"7.5"}, 5), rc.seen("subject.price.amount")[1:])
	assert.Equal(t, 3, slices.Index(rc.seen("id"), "mine"))
	assert.Equal(t, []string{"mine", "mine", "mine"}, rc.seen("id")[3:])
}

func TestSubscribersInOneModeShareAnEvent(t *testing.T) {
	s := start(t, Options{})
	test, twin, live, other := newReceiver(t, "taxamo"), newReceiver(t, "taxamo"), newReceiver(t, "taxamo"), newReceiver(t, "taxamo")
	s.add("taxamo", test.url, `,"live_secret":"`+liveSecret+`"`)
	s.add("taxamo", twin.url, "")
	s.call("POST /endpoints", `{"provider":"taxamo","url":%q,"secret":%q,"mode":"live"}`, live.url, liveSecret)
	s.add("taxamo", other.url, `,"events":["refund.created"]`)

	event := s.call("POST /events", `{"provider":"taxamo","wait":true}`)
	assert.Equal(t, []string{"delivered", "delivered", "delivered"}, event.strings("deliveries.#.state"))
	assert.Equal(t, test.seen("@this"), twin.seen("@this"))
	assert.Equal(t, test.seen("transaction.key"), live.seen("transaction.key"))
	assert.Empty(t, other.seen("event_id"))
	for token, rc := range map[string]*receiver{secret: test, liveSecret: live} {
		assert.Equal(t, rc.seen("@this")[0], s.raw("GET /api/v2/webhook_events/"+rc.seen("event_id")[0], "", "Private-Token", token).text)
	}

	assert.Equal(t, "delivered", s.send("taxamo", `,"mode":"live"`).Get("state").Str)
	assert.Equal(t, []string{"TEST", "LIVE"}, test.seen("app_mode"))
	assert.Equal(t, []string{"TEST"}, twin.seen("app_mode"))
	assert.Equal(t, []string{"LIVE", "LIVE"}, live.seen("app_mode"))
	assert.Contains(t, s.raw("POST /control/v1/events", `{"provider":"taxamo","endpoint":"2","mode":"live"}`).text, "no secret for live mode")
}

func TestDuplicatesOverlapButARefundWaitsForItsPayment(t *testing.T) {
	s, arrived, release := start(t, Options{}), make(chan string, 4), make(chan struct{})
	s.add("taly", serveWith(t, func(_ http.ResponseWriter, r *http.Request) {
		body, _ := io.ReadAll(r.Body)
		arrived <- gjson.GetBytes(body, "merchantOrderId").Str + " " + gjson.GetBytes(body, "orderStatus").Str
		<-release
	}).URL, `,"options":{"deadline":"1h"}`)
	s.call("POST /events", `{"provider":"taly","type":"REFUNDED","preceded":true,"set":{"reference":"a"}}`)
	s.call("POST /events", `{"provider":"taly","duplicates":1,"set":{"reference":"b"}}`)
	assert.ElementsMatch(t, []string{"a CONFIRMED", "b CONFIRMED", "b CONFIRMED"}, []string{<-arrived, <-arrived, <-arrived})
	close(release)
	assert.Equal(t, "a REFUNDED", <-arrived)
}

func TestAnAdvanceTakesDays(t *testing.T) {
	for text, want := range map[string]time.Duration{"3d": 72 * time.Hour, "1.5d": 36 * time.Hour, "1d30m": 1470 * time.Minute, "0": 0} {
		got, ok := parseDuration(text)
		assert.True(t, ok, text)
		assert.Equal(t, want, got, text)
	}
}

func TestOriginAndHeadersReachTheReceiver(t *testing.T) {
	s, rc := start(t, Options{Options: service.Options{Origin: "header:X-Forwarded-For"}}), newReceiver(t, "tebex")
	s.add("tebex", rc.url, "")
	assert.Equal(t, "18.209.80.3", rc.lastHeader("X-Forwarded-For"))
	s.add("tebex", rc.url, `,"origin":"header:CF-Connecting-IP","headers":{"X-Tenant":"7"}`)
	assert.Equal(t, "18.209.80.3", rc.lastHeader("CF-Connecting-IP"))
	assert.Equal(t, "7", rc.lastHeader("X-Tenant"))
	assert.False(t, s.add("taxamo", rc.url, "").Get("origin").Exists(), "Taxamo publishes no addresses")
}

func TestOriginSocketConnectsFromTheProvidersAddress(t *testing.T) {
	if !wire.Owns(netip.MustParseAddr("127.0.0.9")) {
		t.Skip("this system has one loopback address")
	}
	s := start(t, Options{})
	target := serveWith(t, func(w http.ResponseWriter, r *http.Request) { fmt.Fprint(w, r.RemoteAddr) })
	s.add("nexio", target.URL, `,"origin":"socket","options":{"addresses":"127.0.0.9"}`)
	attempt := s.send("nexio", "").Get("attempts.0")
	assert.Equal(t, "127.0.0.9", attempt.Get("request.from").Str)
	assert.Contains(t, attempt.Get("response.body").Str, "127.0.0.9:")
}

func TestTheLogShowsARedirectThatWasFollowed(t *testing.T) {
	s := start(t, Options{})
	moved := serveWith(t, func(http.ResponseWriter, *http.Request) {}).URL
	old := serveWith(t, http.RedirectHandler(moved, http.StatusTemporaryRedirect).ServeHTTP).URL
	s.add("twilio", old, "")
	request := s.delivery(s.send("twilio", "")).Get("attempts.0.request")
	assert.Equal(t, []string{old, moved}, []string{request.Get("redirected_from").Str, request.Get("url").Str})
}

func TestASlowEndpointHoldsUpNoOther(t *testing.T) {
	s, rc := start(t, Options{}), newReceiver(t, "nexio")
	s.add("nexio", serveWith(t, hang).URL, `,"options":{"deadline":"1h"}`)
	s.add("nexio", rc.url, "")
	for range 40 {
		s.call("POST /events", `{"provider":"nexio"}`)
	}
	s.eventually("/deliveries?endpoint=2&state=delivered", "deliveries.#", "40")

	s.call("DELETE /endpoints/1", "")
	assert.Equal(t, slices.Repeat([]string{"canceled"}, 40), s.get("/deliveries?endpoint=1").strings("deliveries.#.state"))
	assert.Equal(t, http.StatusConflict, s.raw("POST /control/v1/deliveries/1/resend", "").status)
}

func TestTheLogIsFilteredAndPaged(t *testing.T) {
	s := start(t, Options{})
	s.add("nexio", newReceiver(t, "nexio").url, "")
	s.add("taxamo", newReceiver(t, "nexio").url, "")
	var last answer
	for range 3 {
		s.send("nexio", "")
		last = s.send("taxamo", "")
	}
	for query, want := range map[string][]string{
		"provider=vertex":                        {"6", "4", "2"},
		"state=delivered&endpoint=1":             {"5", "3", "1"},
		"state=delivered&endpoint=2":             nil,
		"type=TRANSACTION_CAPTURED&before=5":     {"3", "1"},
		"event=" + last.Get("event").Str:         {"6"},
		"reference=" + last.Get("reference").Str: {"6"},
	} {
		assert.Equal(t, want, s.get("/deliveries?"+query).strings("deliveries.#.id"), query)
	}
	first := s.get("/deliveries?limit=3")
	s.send("nexio", "")
	second := s.get("/deliveries?limit=3&before=" + first.Get("next").Str)
	assert.Equal(t, []string{"6", "5", "4", "3", "2", "1"}, append(first.strings("deliveries.#.id"), second.strings("deliveries.#.id")...))
	assert.False(t, second.Get("next").Exists())
}

func TestRetentionSparesPendingDeliveries(t *testing.T) {
	s, rc := start(t, Options{Options: service.Options{Retain: 2}}), newReceiver(t, "nexio")
	s.add("nexio", rc.url, "")
	rc.status.Store(http.StatusInternalServerError)
	s.send("nexio", "")
	rc.status.Store(0)
	for range 4 {
		s.send("nexio", "")
	}
	s.eventually("/deliveries", "deliveries.#.id", `["5","4","1"]`)
}

package server

import (
	"fmt"
	"net/http"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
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

package server

import (
	"net/http"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/tidwall/sjson"
)

func TestAnEditedPayloadIsSignedAfresh(t *testing.T) {
	s, rc := start(t, Options{}), newReceiver(t, "tebex")
	s.add("tebex", rc.url, "")
	first := s.send("tebex", "")
	payload, _ := sjson.Set(first.Get("payload").Str, "subject.transaction_id", "tbx-1042")
	payload = strings.Replace(payload, "payment.completed", "payment.refunded", 1)

	same := s.call("POST /deliveries/2/resend", `{"payload":%s,"wait":true}`, payload)
	assert.Equal(t, []string{"delivered", "payment.refunded", "tbx-1042", first.Get("event").Str}, same.strings("[state,type,reference,event]"))
	fresh := s.call("POST /deliveries/2/resend", `{"payload":%q,"new_id":true,"wait":true}`, payload)
	assert.Equal(t, "delivered", fresh.Get("state").Str)
	assert.NotEqual(t, first.Get("event").Str, fresh.Get("event").Str)
	assert.Equal(t, fresh.Get("event").Str, rc.seen("id")[3])
	assert.Equal(t, "tbx-1042", rc.seen("subject.transaction_id")[3])
	assert.Equal(t, first.Get("payload").Str, s.delivery(first).Get("payload").Str, "the original stays")

	assert.Contains(t, s.raw("POST /control/v1/deliveries/2/resend", `{"payload":"{\n\"a\":1,\n}"}`).text, "the payload:3: not valid JSON")
	assert.Equal(t, http.StatusConflict, s.raw("POST /control/v1/deliveries/1/resend", `{"payload":{}}`).status, "a handshake")
}

func TestAnEditedModeTakesThatModesSecret(t *testing.T) {
	s, rc := start(t, Options{}), newReceiver(t, "taxamo")
	s.add("taxamo", rc.url, `,"live_secret":"`+liveSecret+`"`)
	s.add("taxamo", rc.url, "")
	live := strings.Replace(s.send("taxamo", "").Get("payload").Str, `"TEST"`, `"LIVE"`, 1)
	assert.Equal(t, []string{"delivered", "true"}, s.call("POST /deliveries/1/resend", `{"payload":%s,"wait":true}`, live).strings("[state,live]"))
	assert.Contains(t, s.raw("POST /control/v1/deliveries/2/resend", `{"payload":`+live+`}`).text, "no secret for live mode")
}

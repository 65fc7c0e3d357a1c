package reference

import (
	"crypto/sha256"
	"net/http"
	"sync"
)

// mailgun takes each token for one event only, because the signature covers nothing of the event.
func mailgun() provider {
	var used sync.Map // the event's id by token
	return provider{
		method:    http.MethodPost,
		signature: func(r request) string { return r.field("signature.signature") },
		verify: func(c Config, r request, signature string) bool {
			timestamp, token, id := r.field("signature.timestamp"), r.field("signature.token"), r.field("event-data.id")
			if !fresh(timestamp) || !equalHex(signature, mac(sha256.New, c.Secret, timestamp+token)) {
				return false
			}
			first, _ := used.LoadOrStore(token, id)
			return first == id
		},
		events: func(r request) []event {
			return []event{{r.field("event-data.id"), r.field("event-data.message.headers.message-id")}}
		},
	}
}

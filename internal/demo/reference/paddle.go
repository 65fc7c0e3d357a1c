package reference

import (
	"crypto/sha256"
	"net/http"
	"strings"
)

func paddle() provider {
	return provider{
		method:    http.MethodPost,
		signature: header("Paddle-Signature"),
		verify: func(c Config, r request, signature string) bool {
			rest, ok := strings.CutPrefix(signature, "ts=")
			timestamp, digest, _ := strings.Cut(rest, ";h1=")
			return ok && fresh(timestamp) && equalHex(digest, mac(sha256.New, c.Secret, timestamp+":"+string(r.body)))
		},
		events: func(r request) []event {
			return []event{{r.field("event_id"), r.field("data.id")}}
		},
	}
}

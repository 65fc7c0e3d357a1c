package reference

import (
	"crypto/sha256"
	"net/http"
	"strings"
)

func slack() provider {
	return provider{
		method:    http.MethodPost,
		signature: header("X-Slack-Signature"),
		verify: func(c Config, r request, signature string) bool {
			timestamp := r.Header.Get("X-Slack-Request-Timestamp")
			digest, ok := strings.CutPrefix(signature, "v0=")
			return ok && fresh(timestamp) && equalHex(digest, mac(sha256.New, c.Secret, "v0:"+timestamp+":"+string(r.body)))
		},
		events: func(r request) []event {
			if r.field("type") == "url_verification" {
				return nil
			}
			return []event{{r.field("event_id"), r.field("event.ts", "event.item.ts", "event.user.id", "event.user")}}
		},
		answer: echoChallenge,
	}
}

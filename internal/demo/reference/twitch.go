package reference

import (
	"crypto/sha256"
	"net/http"
	"strings"
	"time"
)

func twitch() provider {
	const message = "Twitch-Eventsub-Message-"
	return provider{
		method:    http.MethodPost,
		signature: header(message + "Signature"),
		verify: func(c Config, r request, signature string) bool {
			id, timestamp := r.Header.Get(message+"Id"), r.Header.Get(message+"Timestamp")
			sent, err := time.Parse(time.RFC3339Nano, timestamp)
			digest, ok := strings.CutPrefix(signature, "sha256=")
			return ok && err == nil && time.Since(sent).Abs() <= 10*time.Minute &&
				equalHex(digest, mac(sha256.New, c.Secret, id+timestamp+string(r.body)))
		},
		events: func(r request) []event {
			reference := r.field("event.user_id", "event.from_broadcaster_user_id", "event.broadcaster_user_id", "subscription.id")
			return []event{{r.Header.Get(message + "Id"), reference}}
		},
		answer: echoChallenge,
	}
}

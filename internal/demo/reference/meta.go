package reference

import (
	"crypto/hmac"
	"crypto/sha256"
	"fmt"
	"net/http"
	"strings"

	"github.com/tidwall/gjson"
)

func meta(c Config) provider {
	return provider{
		method:    http.MethodPost,
		signature: header("X-Hub-Signature-256"),
		verify: func(c Config, r request, signature string) bool {
			digest, ok := strings.CutPrefix(signature, "sha256=")
			return ok && equalHex(digest, mac(sha256.New, c.Secret, string(r.body)))
		},
		events: metaEvents,
		get: func(w http.ResponseWriter, r *http.Request) {
			query := r.URL.Query()
			if c.VerifyToken == "" || query.Get("hub.mode") != "subscribe" || !hmac.Equal([]byte(query.Get("hub.verify_token")), []byte(c.VerifyToken)) {
				http.Error(w, "wrong token", http.StatusForbidden)
				return
			}
			w.Header().Set("Content-Type", "text/plain")
			fmt.Fprint(w, query.Get("hub.challenge"))
		},
	}
}

// metaEvents lists the messages and the statuses of every entry. A message reaches each status once.
func metaEvents(r request) (events []event) {
	if r.field("object") == "" {
		return []event{{}}
	}
	for _, entry := range gjson.GetBytes(r.body, "entry").Array() {
		for _, item := range entry.Get("[changes.#.value.messages,changes.#.value.statuses,messaging.#.message].@flatten:{\"deep\":true}").Array() {
			id := item.Get("id").Str + item.Get("mid").Str
			events = append(events, event{id + item.Get("status").Str, id})
		}
	}
	return events
}

package reference

import (
	"crypto/sha256"
	"net/http"
	"strings"
)

func nexio() provider {
	return provider{
		method:    http.MethodPost,
		signature: header("Nexio-Signature"),
		verify: func(c Config, r request, signature string) bool {
			rest, ok := strings.CutPrefix(signature, "t=")
			timestamp, digest, _ := strings.Cut(rest, ",v1=")
			return ok && fresh(timestamp) && equalHex(digest, mac(sha256.New, c.Secret, timestamp+"."+string(r.body)))
		},
		events: func(r request) []event {
			// Events have no id, so the type and the reference stand in for one.
			reference := r.field("data.id")
			return []event{{r.field("eventType") + reference, reference}}
		},
	}
}

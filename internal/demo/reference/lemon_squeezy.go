package reference

import (
	"crypto/sha256"
	"net/http"
)

func lemonSqueezy() provider {
	return provider{
		method:    http.MethodPost,
		signature: header("X-Signature"),
		verify: func(c Config, r request, signature string) bool {
			return equalHex(signature, mac(sha256.New, c.Secret, string(r.body)))
		},
		events: func(r request) []event { return []event{{r.content("meta.event_name"), r.field("data.id")}} },
	}
}

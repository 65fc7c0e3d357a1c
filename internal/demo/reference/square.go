package reference

import (
	"crypto/sha256"
	"net/http"
)

func square() provider {
	return provider{
		method:    http.MethodPost,
		signature: header("X-Square-Hmacsha256-Signature"),
		verify: func(c Config, r request, signature string) bool {
			return equalBase64(signature, mac(sha256.New, c.Secret, c.URL+string(r.body)))
		},
		events: func(r request) []event {
			return []event{{r.field("event_id"), r.field("data.object.refund.payment_id", "data.id")}}
		},
	}
}

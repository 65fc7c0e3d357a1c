package reference

import (
	"crypto/sha512"
	"net/http"
)

func paystack() provider {
	return provider{
		method:    http.MethodPost,
		signature: header("X-Paystack-Signature"),
		verify: func(c Config, r request, signature string) bool {
			return equalHex(signature, mac(sha512.New, c.Secret, string(r.body)))
		},
		events: func(r request) []event {
			return []event{{r.content("event"), r.field("data.reference", "data.transaction_reference", "data.transaction.reference", "data.subscription_code")}}
		},
	}
}

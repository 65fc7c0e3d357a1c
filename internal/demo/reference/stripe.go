package reference

import (
	"crypto/sha256"
	"net/http"
	"slices"
	"strings"
)

func stripe() provider {
	return provider{
		method:    http.MethodPost,
		signature: header("Stripe-Signature"),
		verify: func(c Config, r request, signature string) bool {
			items := strings.Split(signature, ",")
			timestamp, ok := strings.CutPrefix(items[0], "t=")
			want := mac(sha256.New, c.Secret, timestamp+"."+string(r.body))
			// While a secret is rolled, there is one v1 for each.
			return ok && fresh(timestamp) && slices.ContainsFunc(items, func(item string) bool {
				digest, ok := strings.CutPrefix(item, "v1=")
				return ok && equalHex(digest, want)
			})
		},
		events: func(r request) []event {
			reference := r.field("data.object.id")
			if slices.Contains([]string{"charge", "refund", "dispute"}, r.field("data.object.object")) {
				reference = r.field("data.object.payment_intent")
			}
			return []event{{r.field("id"), reference}}
		},
	}
}

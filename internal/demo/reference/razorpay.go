package reference

import (
	"crypto/sha256"
	"net/http"
)

func razorpay() provider {
	return provider{
		method:    http.MethodPost,
		signature: header("X-Razorpay-Signature"),
		verify: func(c Config, r request, signature string) bool {
			return equalHex(signature, mac(sha256.New, c.Secret, string(r.body)))
		},
		events: func(r request) []event {
			if r.field("event") == "" {
				return []event{{}}
			}
			return []event{{r.Header.Get("X-Razorpay-Event-Id"), r.field("payload.payment.entity.order_id", "payload.order.entity.id", "payload.subscription.entity.id")}}
		},
	}
}

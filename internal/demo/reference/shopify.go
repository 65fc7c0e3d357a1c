package reference

import (
	"crypto/sha256"
	"net/http"
)

func shopify() provider {
	return provider{
		method:    http.MethodPost,
		signature: header("X-Shopify-Hmac-Sha256"),
		verify: func(c Config, r request, signature string) bool {
			return equalBase64(signature, mac(sha256.New, c.Secret, string(r.body)))
		},
		events: func(r request) []event {
			return []event{{r.Header.Get("X-Shopify-Webhook-Id"), r.field("id", "customer.id", "shop_id")}}
		},
	}
}

package reference

import (
	"crypto/sha1"
	"fmt"
	"net/http"
)

func taxamo() provider {
	return provider{
		method:    http.MethodPut,
		signature: header("X-Taxamo-Signature"),
		verify: func(c Config, r request, signature string) bool {
			// The sender chooses the mode. One without a token must not fall back to the empty key.
			token := map[string]string{"TEST": c.Secret, "LIVE": c.LiveSecret}[r.field("app_mode")]
			key := fmt.Sprintf("%x", sha1.Sum([]byte(token)))
			return token != "" && equalHex(signature, mac(sha1.New, key, string(r.body)))
		},
		events: func(r request) []event {
			return []event{{r.field("event_id"), r.field("transaction.key")}}
		},
	}
}

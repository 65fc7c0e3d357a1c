package reference

import (
	"crypto/sha256"
	"fmt"
	"net/http"
)

func tebex() provider {
	return provider{
		method:    http.MethodPost,
		signature: header("X-Signature"),
		verify: func(c Config, r request, signature string) bool {
			digest := fmt.Sprintf("%x", sha256.Sum256(r.body))
			return equalHex(signature, mac(sha256.New, c.Secret, digest))
		},
		events: func(r request) []event {
			return []event{{r.field("id"), r.field("subject.transaction_id", "subject.reference", "subject.ident")}}
		},
		answer: func(w http.ResponseWriter, r request) {
			if r.field("type") == "validation.webhook" {
				writeJSON(w, map[string]string{"id": r.field("id")})
			}
		},
	}
}

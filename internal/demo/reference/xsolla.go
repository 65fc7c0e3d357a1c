package reference

import (
	"crypto/sha1"
	"fmt"
	"net/http"
	"strings"
)

func xsolla() provider {
	return provider{
		method:    http.MethodPost,
		signature: header("Authorization"),
		verify: func(c Config, r request, signature string) bool {
			digest, ok := strings.CutPrefix(signature, "Signature ")
			want := sha1.Sum([]byte(string(r.body) + c.Secret))
			return ok && equalHex(digest, want[:])
		},
		refuse: func(w http.ResponseWriter) {
			w.Header().Set("Content-Type", "application/json")
			w.WriteHeader(http.StatusBadRequest)
			fmt.Fprint(w, `{"error":{"code":"INVALID_SIGNATURE","message":"Invalid signature"}}`)
		},
		events: func(r request) []event {
			return []event{{r.content("notification_type"), r.field("order.id", "transaction.id", "user.id")}}
		},
		answer: func(w http.ResponseWriter, _ request) { w.WriteHeader(http.StatusNoContent) },
	}
}

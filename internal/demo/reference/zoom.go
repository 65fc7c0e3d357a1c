package reference

import (
	"crypto/sha256"
	"encoding/hex"
	"net/http"
	"strings"
)

func zoom(c Config) provider {
	const validation = "endpoint.url_validation"
	return provider{
		method:    http.MethodPost,
		signature: header("X-Zm-Signature"),
		verify: func(c Config, r request, signature string) bool {
			timestamp := r.Header.Get("X-Zm-Request-Timestamp")
			digest, ok := strings.CutPrefix(signature, "v0=")
			return ok && fresh(timestamp) && equalHex(digest, mac(sha256.New, c.Secret, "v0:"+timestamp+":"+string(r.body)))
		},
		events: func(r request) []event {
			if r.field("event") == validation {
				return nil
			}
			return []event{{r.content("event"), r.field("payload.object.uuid")}}
		},
		answer: func(w http.ResponseWriter, r request) {
			if token := r.field("payload.plainToken"); r.field("event") == validation {
				writeJSON(w, map[string]string{"plainToken": token, "encryptedToken": hex.EncodeToString(mac(sha256.New, c.Secret, token))})
			}
		},
	}
}

package reference

import (
	"crypto/ed25519"
	"encoding/hex"
	"net/http"
)

func discord() provider {
	return provider{
		method:    http.MethodPost,
		signature: header("X-Signature-Ed25519"),
		verify: func(c Config, r request, signature string) bool {
			key, _ := hex.DecodeString(c.PublicKey)
			raw, err := hex.DecodeString(signature)
			timestamp := r.Header.Get("X-Signature-Timestamp")
			return len(key) == ed25519.PublicKeySize && err == nil && fresh(timestamp) &&
				ed25519.Verify(key, append([]byte(timestamp), r.body...), raw)
		},
		events: func(r request) []event {
			return []event{{r.field("id"), r.field("id")}}
		},
		answer: func(w http.ResponseWriter, r request) {
			const ping, autocomplete = "1", "4"
			const pong, deferredMessage, choices = 1, 5, 8
			switch r.field("type") {
			case ping:
				writeJSON(w, map[string]any{"type": pong})
			case autocomplete:
				writeJSON(w, map[string]any{"type": choices, "data": map[string]any{"choices": []any{}}})
			default:
				writeJSON(w, map[string]any{"type": deferredMessage})
			}
		},
	}
}

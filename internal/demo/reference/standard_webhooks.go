package reference

import (
	"crypto/ed25519"
	"crypto/sha256"
	"encoding/base64"
	"net/http"
	"slices"
	"strings"
)

// standardWebhooks reads headers that start with prefix: webhook, or svix.
func standardWebhooks(prefix string) provider {
	return provider{
		method:    http.MethodPost,
		signature: header(prefix + "-signature"),
		verify: func(c Config, r request, signatures string) bool {
			id, timestamp := r.Header.Get(prefix+"-id"), r.Header.Get(prefix+"-timestamp")
			text := id + "." + timestamp + "." + string(r.body)
			return fresh(timestamp) && slices.ContainsFunc(strings.Fields(signatures), func(entry string) bool { return fitsEntry(c, text, entry) })
		},
		events: func(r request) []event {
			return []event{{r.Header.Get(prefix + "-id"), r.field("data.id")}}
		},
	}
}

// fitsEntry checks one signature of the list: v1 under the secret, or v1a under the public key.
func fitsEntry(c Config, text, entry string) bool {
	version, signature, _ := strings.Cut(entry, ",")
	if c.PublicKey != "" {
		key, _ := base64.StdEncoding.DecodeString(strings.TrimPrefix(c.PublicKey, "whpk_"))
		raw, err := base64.StdEncoding.Strict().DecodeString(signature)
		return version == "v1a" && err == nil && len(key) == ed25519.PublicKeySize && ed25519.Verify(key, []byte(text), raw)
	}
	key, err := base64.StdEncoding.DecodeString(strings.TrimPrefix(c.Secret, "whsec_"))
	return version == "v1" && err == nil && equalBase64(signature, mac(sha256.New, string(key), text))
}

package reference

import (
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
			key, err := base64.StdEncoding.DecodeString(strings.TrimPrefix(c.Secret, "whsec_"))
			id, timestamp := r.Header.Get(prefix+"-id"), r.Header.Get(prefix+"-timestamp")
			want := mac(sha256.New, string(key), id+"."+timestamp+"."+string(r.body))
			return err == nil && fresh(timestamp) && slices.ContainsFunc(strings.Fields(signatures), func(entry string) bool {
				signature, ok := strings.CutPrefix(entry, "v1,")
				return ok && equalBase64(signature, want)
			})
		},
		events: func(r request) []event {
			return []event{{r.Header.Get(prefix + "-id"), r.field("data.id")}}
		},
	}
}

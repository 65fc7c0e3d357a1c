package reference

import (
	"crypto/hmac"
	"crypto/sha256"
	"encoding/hex"
	"net/http"
	"strings"
)

// adyen reads the one item of a JSON webhook. A second would need its own signature, so it is never acted on.
func adyen() provider {
	const item = "notificationItems.0.NotificationRequestItem."
	return provider{
		method:    http.MethodPost,
		signature: func(r request) string { return r.field(item + "additionalData.hmacSignature") },
		verify: func(c Config, r request, signature string) bool {
			values := []string{
				"pspReference", "originalReference", "merchantAccountCode", "merchantReference",
				"amount.value", "amount.currency", "eventCode", "success",
			}
			for i, name := range values {
				values[i] = r.field(item + name)
			}
			key, err := hex.DecodeString(c.Secret)
			user, password, _ := r.BasicAuth()
			admitted := c.BasicAuth == "" || hmac.Equal([]byte(user+":"+password), []byte(c.BasicAuth))
			return admitted && err == nil && equalBase64(signature, mac(sha256.New, string(key), strings.Join(values, ":")))
		},
		events: func(r request) []event {
			return []event{{r.field(item+"eventCode") + r.field(item+"pspReference"), r.field(item + "merchantReference")}}
		},
	}
}

package reference

import (
	"crypto/ecdsa"
	"crypto/sha256"
	"crypto/x509"
	"encoding/base64"
	"net/http"

	"github.com/tidwall/gjson"
)

func sendgrid() provider {
	return provider{
		method:    http.MethodPost,
		signature: header("X-Twilio-Email-Event-Webhook-Signature"),
		verify: func(c Config, r request, signature string) bool {
			der, _ := base64.StdEncoding.DecodeString(c.PublicKey)
			parsed, _ := x509.ParsePKIXPublicKey(der)
			key, ok := parsed.(*ecdsa.PublicKey)
			raw, err := base64.StdEncoding.Strict().DecodeString(signature)
			timestamp := r.Header.Get("X-Twilio-Email-Event-Webhook-Timestamp")
			digest := sha256.Sum256(append([]byte(timestamp), r.body...))
			return ok && err == nil && fresh(timestamp) && ecdsa.VerifyASN1(key, digest[:], raw)
		},
		events: func(r request) []event {
			var events []event
			for _, item := range gjson.ParseBytes(r.body).Array() {
				events = append(events, event{item.Get("sg_event_id").Str, item.Get("sg_message_id").Str})
			}
			return events
		},
	}
}

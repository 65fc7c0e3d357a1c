package reference

import (
	"crypto/x509"
	"encoding/base64"
	"encoding/pem"
	"fmt"
	"hash/crc32"
	"net/http"
	"net/url"
	"strings"
	"sync"
	"time"

	"github.com/tidwall/sjson"
)

// paypal verifies by itself, with the certificate that a webhook names. Secret is the webhook's id.
func paypal() provider {
	var certificates sync.Map // by URL
	return provider{
		method:    http.MethodPost,
		signature: header("Paypal-Transmission-Sig"),
		verify: func(c Config, r request, signature string) bool {
			at, sent := r.Header.Get("Paypal-Cert-Url"), r.Header.Get("Paypal-Transmission-Time")
			raw, err := base64.StdEncoding.Strict().DecodeString(signature)
			date, _ := time.Parse(time.RFC3339, sent)
			if err != nil || !strings.HasPrefix(at, c.APIURL+"/") || time.Since(date).Abs() > 5*time.Minute {
				return false
			}
			certificate, known := certificates.Load(at)
			if !known {
				if certificate, err = fetchCertificate(r, at); err != nil {
					return false
				}
				certificates.Store(at, certificate)
			}
			text := fmt.Sprintf("%s|%s|%s|%d", r.Header.Get("Paypal-Transmission-Id"), sent, c.Secret, crc32.ChecksumIEEE(r.body))
			return certificate.(*x509.Certificate).CheckSignature(x509.SHA256WithRSA, []byte(text), raw) == nil
		},
		// Two changes of a subscription can have one date, so only the API knows which came last.
		refresh: func(c Config, r request) ([]byte, int) {
			if !strings.HasPrefix(r.field("event_type"), "BILLING.SUBSCRIPTION.") || c.Flawed {
				return r.body, 0
			}
			status, now := fetch(r, c.APIURL+"/v1/billing/subscriptions/"+url.PathEscape(r.field("resource.id")), "Bearer "+c.Secret)
			body, err := sjson.SetRawBytes(r.body, "resource", now)
			if status != http.StatusOK || err != nil {
				return nil, http.StatusBadGateway
			}
			return body, 0
		},
		events: func(r request) []event {
			return []event{{r.field("id"), r.field("resource.supplementary_data.related_ids.order_id", "resource.id")}}
		},
	}
}

func fetchCertificate(r request, at string) (*x509.Certificate, error) {
	status, body := fetch(r, at, "")
	block, _ := pem.Decode(body)
	if block == nil {
		return nil, fmt.Errorf("status %d, and no certificate", status)
	}
	return x509.ParseCertificate(block.Bytes)
}

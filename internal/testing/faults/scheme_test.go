package faults

import (
	"crypto/hmac"
	"crypto/sha1"
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"hash"
	"maps"
	"net/http"
	"slices"
	"strings"

	"github.com/tidwall/gjson"
)

const (
	tebex  = "tebex"
	taxamo = "taxamo"
	nexio  = "nexio"
	taly   = "taly"

	// The secret is valid hex and valid Base64, so that a receiver can decode it by mistake.
	secret     = "5f1c8a07d3be49e6a2c4718b90fd36e5"
	liveSecret = "c93e07b1a65d4f28b7e0d14a8c2f5963"
)

var providers = []string{tebex, taxamo, nexio, taly}

// contract is what a receiver's author takes from the provider's page.
type contract struct {
	method, header string
	key            func(secret string) string
	text           func(*webhook) string
	hash           func() hash.Hash
	encode         func([]byte) string

	// Paths in the payload. Nexio and Taly have no event id.
	idAt, typeAt, dateAt string
	referenceAt          []string
	// The event types that pay an order and refund it.
	paid, refunded string
}

func contractOf(provider string) contract {
	c := contract{method: http.MethodPost, key: strings.Clone, hash: sha256.New, encode: hex.EncodeToString}
	switch provider {
	case tebex:
		c.header = "X-Signature"
		c.text = func(h *webhook) string { return fmt.Sprintf("%x", sha256.Sum256(h.body)) }
		c.idAt, c.typeAt, c.dateAt = "id", "type", "date"
		c.referenceAt = []string{"subject.transaction_id", "subject.reference", "subject.ident"}
		c.paid, c.refunded = "payment.completed", "payment.refunded"
	case taxamo:
		c.method, c.header, c.hash = http.MethodPut, "X-Taxamo-Signature", sha1.New
		c.key = func(token string) string { return fmt.Sprintf("%x", sha1.Sum([]byte(token))) }
		c.text = func(h *webhook) string { return string(h.body) }
		c.idAt, c.typeAt, c.dateAt, c.referenceAt = "event_id", "event_type", "created", []string{"transaction.key"}
		c.paid, c.refunded = "transaction.confirmed", "refund.created"
	case nexio:
		c.header = "Nexio-Signature"
		c.text = func(h *webhook) string { return h.timestamp + "." + string(h.body) }
		c.typeAt, c.dateAt, c.referenceAt = "eventType", "data.transactionDate", []string{"data.id"}
		c.paid, c.refunded = "TRANSACTION_CAPTURED", "TRANSACTION_REFUNDED"
	case taly:
		c.header = "Taly-Signature"
		c.text = func(h *webhook) string { return h.values(h.sortedKeys()...) }
		c.typeAt, c.dateAt, c.referenceAt = "orderStatus", "orderDate", []string{"merchantOrderId"}
		c.paid, c.refunded = "CONFIRMED", "REFUNDED"
	}
	return c
}

// sign returns the signature that the receiver expects.
func (c *contract) sign(h *webhook, secret string) string {
	mac := hmac.New(c.hash, []byte(c.key(secret)))
	mac.Write([]byte(c.text(h)))
	return c.encode(mac.Sum(nil))
}

// webhook is one request on its way through a receiver.
type webhook struct {
	*http.Request
	w                    http.ResponseWriter
	body                 []byte
	signature, timestamp string
	id, kind, reference  string
}

func (c *contract) parse(h *webhook) {
	h.signature = h.Header.Get(c.header)
	if rest, ok := strings.CutPrefix(h.signature, "t="); ok {
		h.timestamp, h.signature, _ = strings.Cut(rest, ",v1=")
	}
	h.kind = h.get(c.typeAt).String()
	for _, path := range slices.Backward(c.referenceAt) {
		if value := h.get(path); value.Exists() {
			h.reference = value.String()
		}
	}
	h.id = h.kind + " " + h.reference + " " + h.get("data.amount").Raw
	if c.idAt != "" {
		h.id = h.get(c.idAt).String()
	}
}

func (h *webhook) get(path string) gjson.Result { return gjson.GetBytes(h.body, path) }

func (h *webhook) isObject() bool { return gjson.ValidBytes(h.body) && h.get("@this").IsObject() }

func (h *webhook) isValidation() bool { return h.kind == "validation.webhook" }

func (h *webhook) sortedKeys() []string { return slices.Sorted(maps.Keys(h.get("@this").Map())) }

// values joins the values of keys as Taly does: numbers as written, and strings without quotes.
func (h *webhook) values(keys ...string) string {
	fields := h.get("@this").Map()
	var values []string
	for _, key := range keys {
		if value := fields[key]; value.Type == gjson.String {
			values = append(values, value.Str)
		} else {
			values = append(values, value.Raw)
		}
	}
	return strings.Join(values, "&")
}

// with returns a copy of the webhook that has another body.
func (h webhook) with(body []byte) *webhook {
	h.body = body
	return &h
}

func (h *webhook) answer(status int, body string) {
	h.w.WriteHeader(status)
	fmt.Fprint(h.w, body)
}

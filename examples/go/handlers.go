package main

import (
	"cmp"
	"crypto/hmac"
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"fmt"
	"io"
	"log"
	"net"
	"net/http"
	"slices"
)

// event holds only the fields that are used, so that the others can be null, absent or new.
type event struct {
	ID      string `json:"id"`
	Type    string `json:"type"`
	Subject struct {
		payment
		// These two belong to a subscription.
		Reference   string  `json:"reference"`
		LastPayment payment `json:"last_payment"`
	} `json:"subject"`
}

type payment struct {
	TransactionID string `json:"transaction_id"`
}

// entries maps the types that move money to their entries in the ledger. A declined payment, and a
// dispute that is open or won, change nothing. Tebex sets the price, so there is no amount to compare.
var entries = map[string]string{
	"payment.completed":         "paid",
	"payment.refunded":          "refunded",
	"payment.dispute.lost":      "charged back",
	"recurring-payment.started": "period",
	"recurring-payment.renewed": "period",
	"recurring-payment.ended":   "ended",
}

func receive(secret []byte, books ledger) http.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request) {
		body, err := io.ReadAll(http.MaxBytesReader(w, r.Body, 1<<20))
		if err != nil {
			http.Error(w, "the body is cut short, or over 1 MiB", http.StatusBadRequest)
			return
		}
		if !isSigned(secret, body, r.Header.Get("X-Signature")) {
			http.Error(w, "bad signature", http.StatusUnauthorized)
			return
		}
		var e event
		err = json.Unmarshal(body, &e)
		entry, wanted := entries[e.Type]
		reference := cmp.Or(e.Subject.TransactionID, e.Subject.Reference)
		if err != nil || e.ID == "" || (wanted && reference == "") {
			http.Error(w, "the body is not an event", http.StatusBadRequest)
			return
		}
		if wanted {
			if err := books.record(r.Context(), reference, entry, e.Subject.LastPayment.TransactionID); err != nil {
				log.Print(err)
				// After a 2xx, Tebex would never send the event again.
				http.Error(w, "try again later", http.StatusInternalServerError)
				return
			}
		}
		// validation.webhook needs its id back. For every other type, any 2xx will do.
		w.Header().Set("Content-Type", "application/json")
		_ = json.NewEncoder(w).Encode(map[string]string{"id": e.ID})
	}
}

// isSigned checks Tebex's signature, which is over the body's hex digest and not the body.
func isSigned(secret, body []byte, signature string) bool {
	mac := hmac.New(sha256.New, secret)
	fmt.Fprintf(mac, "%x", sha256.Sum256(body))
	return hmac.Equal([]byte(hex.EncodeToString(mac.Sum(nil))), []byte(signature))
}

// onlyTebex goes by the socket's address, which no header can change.
// Behind a proxy, switch it off and let the proxy check, as ../nginx/nginx.conf does.
func onlyTebex(next http.HandlerFunc) http.HandlerFunc {
	addresses := []string{"18.209.80.3", "54.87.231.232"}
	return func(w http.ResponseWriter, r *http.Request) {
		if host, _, _ := net.SplitHostPort(r.RemoteAddr); !slices.Contains(addresses, host) {
			log.Print("refused a webhook from ", host)
			http.NotFound(w, r)
			return
		}
		next(w, r)
	}
}

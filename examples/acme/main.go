// This example receives the webhooks of Acme, the invented provider of docs/new-provider.md.
// It keeps its state in memory: the other examples show how to keep it in a database.
package main

import (
	"cmp"
	"crypto/hmac"
	"crypto/sha256"
	"encoding/base64"
	"encoding/json"
	"fmt"
	"io"
	"log"
	"net/http"
	"os"
	"strconv"
	"sync"
	"time"
)

func main() {
	secret := os.Getenv("WEBHOOK_SECRET")
	if secret == "" {
		// Anybody can sign with an empty key.
		log.Fatal("set WEBHOOK_SECRET to Acme's webhook secret")
	}
	server := &http.Server{Addr: cmp.Or(os.Getenv("LISTEN"), "127.0.0.1:8080"), Handler: routes(secret), ReadTimeout: 30 * time.Second}
	log.Print("listening on ", server.Addr)
	log.Fatal(server.ListenAndServe())
}

func routes(secret string) http.Handler {
	s := &shop{secret: []byte(secret), seen: map[string]bool{}, entries: map[string]int{}}
	mux := http.NewServeMux()
	mux.HandleFunc("POST /webhooks", s.receive)
	mux.HandleFunc("GET /orders/{reference}", s.probe)
	return mux
}

type shop struct {
	secret []byte

	mu      sync.Mutex
	seen    map[string]bool // by event id
	entries map[string]int  // by order id
}

func (s *shop) receive(w http.ResponseWriter, r *http.Request) {
	body, err := io.ReadAll(http.MaxBytesReader(w, r.Body, 4<<20))
	if err != nil || !s.isSigned(r.Header, body) {
		http.Error(w, "bad signature", http.StatusUnauthorized)
		return
	}
	var event struct {
		ID, Type string
		Order    struct{ ID string }
	}
	if err := json.Unmarshal(body, &event); err != nil || event.ID == "" {
		http.Error(w, "not an event", http.StatusBadRequest)
		return
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	if !s.seen[event.ID] && (event.Type == "order.paid" || event.Type == "order.refunded") {
		s.seen[event.ID] = true
		s.entries[event.Order.ID]++
	}
}

func (s *shop) isSigned(header http.Header, body []byte) bool {
	timestamp := header.Get("Acme-Timestamp")
	seconds, err := strconv.ParseInt(timestamp, 10, 64)
	if err != nil || time.Since(time.Unix(seconds, 0)).Abs() > 5*time.Minute {
		return false
	}
	mac := hmac.New(sha256.New, s.secret)
	fmt.Fprintf(mac, "%s.%s", timestamp, body)
	return hmac.Equal([]byte(header.Get("Acme-Signature")), []byte("v1="+base64.StdEncoding.EncodeToString(mac.Sum(nil))))
}

// probe prints how many events have taken effect on an order.
func (s *shop) probe(w http.ResponseWriter, r *http.Request) {
	s.mu.Lock()
	defer s.mu.Unlock()
	fmt.Fprintln(w, s.entries[r.PathValue("reference")])
}

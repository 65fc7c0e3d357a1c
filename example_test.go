package hookproof_test

import (
	"context"
	"crypto/hmac"
	"crypto/sha256"
	"encoding/json"
	"fmt"
	"io"
	"log"
	"net/http"
	"net/http/httptest"
	"sync"
	"testing"

	"github.com/cucumber/godog"

	"github.com/hookproof/hookproof"
)

// shop is a small receiver for Tebex, which counts the events of each order.
type shop struct {
	secret string

	mu     sync.Mutex
	seen   map[string]bool
	events map[string]int
}

func newShop(secret string) *shop {
	return &shop{secret: secret, seen: map[string]bool{}, events: map[string]int{}}
}

func (s *shop) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	body, _ := io.ReadAll(r.Body)
	mac := hmac.New(sha256.New, []byte(s.secret))
	fmt.Fprintf(mac, "%x", sha256.Sum256(body))
	if !hmac.Equal(fmt.Appendf(nil, "%x", mac.Sum(nil)), []byte(r.Header.Get("X-Signature"))) {
		w.WriteHeader(http.StatusUnauthorized)
		return
	}
	var event struct {
		ID      string
		Subject struct {
			TransactionID string `json:"transaction_id"`
		}
	}
	_ = json.Unmarshal(body, &event) // A validation has another subject, and needs only its id.
	s.mu.Lock()
	defer s.mu.Unlock()
	if !s.seen[event.ID] {
		s.seen[event.ID] = true
		s.events[event.Subject.TransactionID]++
	}
	fmt.Fprintf(w, `{"id":%q}`, event.ID)
}

func (s *shop) count(_ context.Context, reference string) (any, error) {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.events[reference], nil
}

func ExampleVerify() {
	// In your own package, this is func TestWebhooks(t *testing.T).
	_ = func(t *testing.T) {
		shop := newShop("test-secret")
		hookproof.Verify(t, hookproof.Receiver{Provider: "tebex", Secret: "test-secret", Handler: shop, Probe: shop.count})
	}
}

func ExampleNewRequest() {
	req, err := hookproof.NewRequest(hookproof.Receiver{
		Provider: "tebex", Secret: "test-secret", Set: map[string]string{"reference": "tbx-1"},
	}, "payment.completed")
	if err != nil {
		log.Fatal(err)
	}
	shop, answer := newShop("test-secret"), httptest.NewRecorder()
	shop.ServeHTTP(answer, req)
	fmt.Println(answer.Code, shop.events)
	// Output: 200 map[tbx-1:1]
}

func ExampleNewSteps() {
	shop := newShop("test-secret")
	steps, err := hookproof.NewSteps(hookproof.Receiver{Provider: "tebex", Secret: "test-secret", Handler: shop, Probe: shop.count})
	if err != nil {
		log.Fatal(err)
	}
	defer steps.Close()

	status := godog.TestSuite{
		ScenarioInitializer: func(sc *godog.ScenarioContext) {
			steps.Register(sc)
			// Your own steps go here.
		},
		Options: &godog.Options{Paths: []string{"examples/features"}, Strict: true, Format: "progress", Output: io.Discard},
	}.Run()
	fmt.Println(status)
	// Output: 0
}

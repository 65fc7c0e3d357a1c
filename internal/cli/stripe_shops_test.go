package cli

import (
	"crypto/hmac"
	"crypto/sha256"
	"fmt"
	"io"
	"net/http"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/jmoiron/sqlx"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"github.com/tidwall/gjson"

	"github.com/hookproof/hookproof/internal/testing/prerequisite"
)

const sessionCompleted = "checkout.session.completed"

// stripeShop verifies webhooks, and leaves the rest to ordinary application code. A GET is its probe.
type stripeShop struct {
	t   *testing.T
	url string
	// handle reports whether it could handle the event.
	handle func(shop *stripeShop, eventType string, object gjson.Result) bool

	mu      sync.Mutex
	shipped map[string]int
	events  []gjson.Result
}

func newStripeShop(t *testing.T, handle func(shop *stripeShop, eventType string, object gjson.Result) bool) *stripeShop {
	s := &stripeShop{t: t, handle: handle, shipped: map[string]int{}}
	s.url = listen(t, s)
	return s
}

func (s *stripeShop) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	body, _ := io.ReadAll(r.Body)
	event := gjson.ParseBytes(body)
	s.mu.Lock()
	defer s.mu.Unlock()
	switch {
	case r.Method == http.MethodGet:
		_, _ = io.WriteString(w, strconv.Itoa(s.shipped[r.URL.Path[1:]]))
	case !signedByStripe(r.Header.Get("Stripe-Signature"), body) || !gjson.ValidBytes(body) || !event.Get("type").Exists():
		w.WriteHeader(http.StatusBadRequest)
	default:
		s.events = append(s.events, event)
		if s.handle != nil && !s.handle(s, event.Get("type").Str, event.Get("data.object")) {
			w.WriteHeader(http.StatusInternalServerError)
		}
	}
}

func signedByStripe(header string, body []byte) bool {
	items := strings.Split(header, ",")
	seconds, err := strconv.ParseInt(strings.TrimPrefix(items[0], "t="), 10, 64)
	mac := hmac.New(sha256.New, []byte(testSecret))
	_, _ = fmt.Fprintf(mac, "%d.%s", seconds, body)
	return err == nil && time.Since(time.Unix(seconds, 0)).Abs() < 5*time.Minute && slices.Contains(items, fmt.Sprintf("v1=%x", mac.Sum(nil)))
}

func (s *stripeShop) verify(flags ...string) outcome {
	return hookproof(s.t, append([]string{"verify", "stripe", s.url, "--secret", testSecret}, flags...)...)
}

func (s *stripeShop) send(flags ...string) outcome {
	return hookproof(s.t, append([]string{"send", "stripe", "payment_intent.succeeded", s.url, "--secret", testSecret}, flags...)...)
}

// received returns the value at a path in each genuine event so far.
func (s *stripeShop) received(path string) (values []gjson.Result) {
	s.mu.Lock()
	defer s.mu.Unlock()
	for _, event := range s.events {
		values = append(values, event.Get(path))
	}
	return values
}

func (s *stripeShop) ship(session gjson.Result) {
	if session.Get("payment_status").Str != "unpaid" {
		s.shipped[session.Get("id").Str] = 1
	}
}

func TestStripeShopThatFetchesTheSessionBackPasses(t *testing.T) {
	api := freeAddress(t)
	shop := newStripeShop(t, func(shop *stripeShop, eventType string, object gjson.Result) bool {
		if eventType != sessionCompleted {
			return true
		}
		answer, err := http.Get("http://sk_test_any@" + api + "/v1/checkout/sessions/" + object.Get("id").Str + "?expand[]=line_items")
		if err != nil {
			return false
		}
		defer answer.Body.Close()
		body, _ := io.ReadAll(answer.Body)
		session := gjson.ParseBytes(body)
		if !session.Get("line_items.data.0.price.id").Exists() {
			return false
		}
		shop.ship(session)
		return true
	})

	got := shop.verify("--probe", shop.url+"/{ref}", "--events", sessionCompleted, "--api-listen", api)

	assert.Equal(t, 0, got.code, got.stdout)
}

func TestStripeShopThatActsOnTheSessionAloneIsFoundAndPasses(t *testing.T) {
	shop := newStripeShop(t, func(shop *stripeShop, eventType string, object gjson.Result) bool {
		if eventType == sessionCompleted || eventType == "checkout.session.async_payment_succeeded" {
			shop.ship(object)
		}
		return true
	})

	got := shop.verify("--probe", shop.url+"/{ref}", "--settle", "1s")

	assert.Equal(t, 0, got.code, got.stdout)
	assert.Contains(t, got.stdout, sessionCompleted)
}

func TestStripeShopThatThrowsInSubscriptionModeFails(t *testing.T) {
	shop := newStripeShop(t, func(_ *stripeShop, _ string, object gjson.Result) bool {
		return object.Get("mode").Str != "subscription"
	})

	got := shop.verify("--strict", "--events", sessionCompleted, "--only", "delivery,payload")

	assert.Equal(t, 1, got.code, got.stdout)
	assert.Contains(t, got.stdout, "subscription mode")
}

func TestStripeShopThatThrowsOnAnEverydayBillingTypeFails(t *testing.T) {
	for _, broken := range []string{"invoice.payment_failed", "invoice.payment_succeeded", "customer.subscription.created"} {
		shop := newStripeShop(t, func(_ *stripeShop, eventType string, _ gjson.Result) bool { return eventType != broken })

		got := shop.verify("--events", sessionCompleted+","+broken, "--only", "delivery")

		assert.Equal(t, 1, got.code, got.stdout)
		assert.Contains(t, got.stdout, broken)
	}
}

func TestStripeShopOnAnOldAPIVersionPassesOnlyWithThatVersion(t *testing.T) {
	oldFields := map[string]string{"invoice.paid": "subscription", "customer.subscription.updated": "current_period_end"}
	shop := newStripeShop(t, func(_ *stripeShop, eventType string, object gjson.Result) bool {
		return oldFields[eventType] == "" || object.Get(oldFields[eventType]).String() != ""
	})
	for version, code := range map[string]int{"2024-06-20": 0, "2025-02-24.acacia": 0, "2025-03-31.basil": 1, "2026-07-29.dahlia": 1} {
		got := shop.verify("--option", "api_version="+version, "--events", "invoice.paid,customer.subscription.updated", "--only", "delivery,payload")

		assert.Equal(t, code, got.code, "%s\n%s", version, got.stdout)
	}
}

func TestStripeMetadataIsSentAsText(t *testing.T) {
	shop := newStripeShop(t, nil)

	require.Equal(t, 0, shop.send("--set", "data.object.metadata.user_id=42").code)

	assert.JSONEq(t, `{"user_id": "42"}`, shop.received("data.object.metadata")[0].Raw)
}

func TestStripeMetadataAndVersionOfAPayloadFileAreKept(t *testing.T) {
	shop := newStripeShop(t, func(_ *stripeShop, eventType string, object gjson.Result) bool {
		return eventType != "payment_intent.succeeded" || object.Get("metadata.cart").Str == "7"
	})
	file := filepath.Join(t.TempDir(), "event.json")
	require.NoError(t, os.WriteFile(file, []byte(`{
		"id": "evt_1", "object": "event", "api_version": "2024-06-20", "created": 1767607200, "livemode": false, "type": "payment_intent.succeeded",
		"data": {"object": {"id": "pi_1", "object": "payment_intent", "amount": 2400, "description": "Lamp", "metadata": {"cart": "7"}}}}`), 0o600))

	got := shop.verify("--events", "payment_intent.succeeded", "--payload", file)

	require.Equal(t, 0, got.code, got.stdout)
	assert.Equal(t, "2024-06-20", shop.received("api_version")[0].Str)
}

func TestStripeAmountsAreWholeCents(t *testing.T) {
	shop := newStripeShop(t, nil)

	got := shop.send("--set", "amount=19.99")

	assert.Equal(t, 2, got.code)
	assert.Contains(t, got.stderr, "1999")
	assert.Empty(t, shop.received("id"))
}

// It knows its buyer by what its checkout told Stripe, and keeps no id but the subscription's.
func TestStripeShopOfSubscriptionsGetsAProbeAndPassesWithIt(t *testing.T) {
	api, file := freeAddress(t), filepath.Join(t.TempDir(), "shop.db")
	db := sqlx.MustOpen("sqlite", file+"?_pragma=busy_timeout(9000)")
	defer db.Close()
	db.MustExec("CREATE TABLE plans (subscription TEXT PRIMARY KEY, member TEXT)")
	shop := newStripeShop(t, func(_ *stripeShop, eventType string, session gjson.Result) bool {
		if member := session.Get("client_reference_id").Str; eventType == sessionCompleted && member != "" {
			db.MustExec("INSERT OR IGNORE INTO plans VALUES (?, ?)", session.Get("subscription").Str, member)
		}
		return true
	})
	prerequisite.Command(t, "install curl", "curl", "--version")
	flags := []string{"--api-listen", api, "--db", "sqlite:" + file, "--main-event", sessionCompleted, "--setup-cmd",
		"curl -fsS --noproxy '*' -u sk_test_any: " + api + "/v1/checkout/sessions -d 'mode=subscription&client_reference_id=member-7&line_items[0][price]=price_1&line_items[0][quantity]=1'"}
	const query = "SELECT count(*) FROM plans WHERE subscription IN (:ids)"

	assert.Contains(t, shop.verify(append(flags, "--only", genuine)...).stdout, query)

	got := shop.verify(append(flags, "--probe-sql", query, "--only", "payload/null-fields,effect/after-forgery")...)
	assert.Equal(t, 0, got.code, got.stdout)
}

package sdk

import (
	"errors"
	"net/http"
	"testing"

	"github.com/razorpay/razorpay-go"
	"github.com/razorpay/razorpay-go/utils"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"github.com/tidwall/gjson"
)

func razorpayGo(_ http.ResponseWriter, r *http.Request, secret string) (string, error) {
	payload := body(r)
	switch {
	case !utils.VerifyWebhookSignature(string(payload), r.Header.Get("X-Razorpay-Signature"), secret):
		return "", errSignature
	case !gjson.ValidBytes(payload):
		return "", errors.New("no JSON")
	}
	return gjson.GetBytes(payload, "event").Str, nil
}

func razorpayClient(m merchant) *razorpay.Client {
	client := razorpay.NewClient("rzp_test_any", "any")
	client.Order.Request.BaseURL = m.sim.APIURL // Every resource shares this request.
	return client
}

func TestRazorpayGoFetchesEachEntityAsItsEventShowsIt(t *testing.T) {
	m := newMerchant(t, "razorpay")
	client := razorpayClient(m)
	fetch := map[string]func(string, map[string]any, map[string]string) (map[string]any, error){
		"payment": client.Payment.Fetch, "order": client.Order.Fetch, "refund": client.Refund.Fetch,
		"dispute": client.Dispute.Fetch, "subscription": client.Subscription.Fetch,
	}
	for _, s := range m.sim.Provider.Stories {
		m.play(t, s, nil, func(r *http.Request) {
			event := gjson.ParseBytes(body(r))
			for _, name := range event.Get("contains").Array() {
				entity := event.Get("payload." + name.Str + ".entity")
				assert.Equal(t, entity.Value(), must(fetch[name.Str](entity.Get("id").Str, nil, nil)), "%s: %s", s.Name, event.Get("event"))
				if id := entity.Get("customer_id").Str; id != "" {
					assert.Contains(t, must(client.Customer.Fetch(id, nil, nil))["email"], "@")
				}
			}
		})
	}
}

func TestRazorpayGoCreatesAnOrderAndCapturesItsPayment(t *testing.T) {
	m := newMerchant(t, "razorpay")
	client := razorpayClient(m)
	var orderID, paymentID string
	m.play(t, must(m.sim.Provider.Story("never-captured")), func() {
		order := must(client.Order.Create(map[string]any{"amount": 49900, "currency": "INR", "notes": map[string]any{"cart": "7"}}, nil))
		orderID = order["id"].(string)
	}, func(r *http.Request) {
		payment := gjson.GetBytes(body(r), "payload.payment.entity")
		assert.JSONEq(t, `["`+orderID+`", 49900, "7"]`, payment.Get("[order_id,amount,notes.cart]").Raw)
		paymentID = payment.Get("id").Str
	})

	assert.Equal(t, "captured", must(client.Payment.Capture(paymentID, 49900, nil, nil))["status"])
	assert.Equal(t, "paid", must(client.Order.Fetch(orderID, nil, nil))["status"])
	assert.Len(t, must(client.Order.Payments(orderID, nil, nil))["items"], 1)
	assert.Empty(t, must(client.Payment.FetchMultipleRefund(paymentID, nil, nil))["items"])
	_, err := client.Payment.Fetch("pay_unknown", nil, nil)
	require.ErrorContains(t, err, "pay_unknown")
}

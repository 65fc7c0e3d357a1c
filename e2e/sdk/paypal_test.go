package sdk

import (
	"bytes"
	"encoding/json"
	"io"
	"net/http"
	"testing"

	"github.com/plutov/paypal/v4"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"github.com/tidwall/gjson"
)

// PayPal has no Go SDK of its own, so these tests use the community's.
func paypalClient(t *testing.T, m merchant) *paypal.Client {
	t.Helper()
	client := must(paypal.NewClient("id", "secret", m.sim.APIURL))
	assert.Equal(t, "Bearer", must(client.GetAccessToken(t.Context())).Type)
	return client
}

func TestPayPalsClientVerifiesDecodesAndFetchesEveryEvent(t *testing.T) {
	m := newMerchant(t, "paypal")
	client := paypalClient(t, m)
	for _, s := range m.sim.Provider.Stories {
		m.play(t, s, nil, func(r *http.Request) {
			assert.Equal(t, "SUCCESS", must(client.VerifyWebhookSignature(t.Context(), r, secret)).VerificationStatus)
			var event paypal.AnyEvent
			require.NoError(t, json.Unmarshal(body(r), &event))
			resource := map[string]any{
				"capture": &paypal.CaptureDetailsResponse{}, "checkout-order": &paypal.Order{}, "authorization": &paypal.Authorization{},
				"refund": &paypal.RefundResponse{}, "subscription": &paypal.SubscriptionDetailResp{}, "sale": &paypal.Sale{}, "dispute": &struct{}{},
			}[event.ResourceType]
			require.NoError(t, json.Unmarshal(event.Resource, resource), event.EventType)

			for _, link := range gjson.GetBytes(event.Resource, `links.#(method=="GET")#`).Array() {
				if link.Get("rel").Str == "approve" {
					continue
				}
				href := link.Get("href").Str
				require.Contains(t, href, m.sim.APIURL+"/")
				var fetched json.RawMessage
				require.NoError(t, client.SendWithAuth(must(client.NewRequest(t.Context(), http.MethodGet, href, nil)), &fetched), href)
				if link.Get("rel").Str == "self" {
					assert.JSONEq(t, string(event.Resource), string(fetched), event.EventType)
				}
			}
		})
	}
}

func TestPayPalsClientIsToldOfAnotherWebhooksIDAndOfAChangedBody(t *testing.T) {
	m := newMerchant(t, "paypal")
	client := paypalClient(t, m)
	m.play(t, must(m.sim.Provider.Story("denied")), nil, func(r *http.Request) {
		assert.Equal(t, "FAILURE", must(client.VerifyWebhookSignature(t.Context(), r, "another")).VerificationStatus)
		r.Body = io.NopCloser(bytes.NewReader(bytes.ReplaceAll(body(r), []byte("DECLINED"), []byte("COMPLETED"))))
		assert.Equal(t, "FAILURE", must(client.VerifyWebhookSignature(t.Context(), r, secret)).VerificationStatus)
	})
}

func TestPayPalsClientCreatesAnOrderAndCapturesItOnceApproved(t *testing.T) {
	m := newMerchant(t, "paypal")
	client, ctx := paypalClient(t, m), t.Context()
	var order *paypal.Order
	var captured, announced string
	m.play(t, must(m.sim.Provider.Story("wallet")), func() {
		units := []paypal.PurchaseUnitRequest{{CustomID: "cart-7", Amount: &paypal.PurchaseUnitAmount{Currency: "EUR", Value: "19.90"}}}
		order = must(client.CreateOrder(ctx, paypal.OrderIntentCapture, units, nil, nil))
	}, func(r *http.Request) {
		event := gjson.ParseBytes(body(r))
		if event.Get("event_type").Str == "CHECKOUT.ORDER.APPROVED" {
			captured = must(client.CaptureOrder(ctx, order.ID, paypal.CaptureOrderRequest{})).PurchaseUnits[0].Payments.Captures[0].ID
			return
		}
		announced = event.Get("resource.id").Str
		assert.JSONEq(t, `["cart-7", "19.90", "EUR"]`, event.Get("resource.[custom_id,amount.value,amount.currency_code]").Raw)
	})
	assert.NotEmpty(t, captured)
	assert.Equal(t, captured, announced)
	assert.Equal(t, paypal.OrderStatusCompleted, must(client.GetOrder(ctx, order.ID)).Status)
}

package account_test

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/hookproof/hookproof/simulators"
)

// A handler reads back what its own checkout set, and finds the order by the id that the API gave it.
func TestWhatAShopPutOnItsCheckoutComesBackInTheMainEvent(t *testing.T) {
	for _, c := range []struct{ provider, story, route, body, reference, paths, want string }{
		{
			"paddle", "card", "POST /transactions", `{"items":[{"price_id":"pri_mine","quantity":1}],"custom_data":{"user":"7"},"currency_code":"EUR"}`,
			"data.id", "data.items.0.price.id,data.custom_data.user,data.currency_code", `["pri_mine","7","EUR"]`,
		},
		{
			"adyen", "card", "POST /v71/sessions", `{"amount":{"value":990,"currency":"GBP"},"merchantAccount":"Mine","reference":"77","returnUrl":"http://localhost/"}`,
			"reference", "notificationItems.0.NotificationRequestItem.[merchantAccountCode,amount]", `[["Mine",{"currency":"GBP","value":990}]]`,
		},
		{
			"square", "card", "POST /v2/online-checkout/payment-links",
			`{"order":{"location_id":"L1","reference_id":"77","line_items":[{"name":"Tea","quantity":"2","base_price_money":{"amount":300,"currency":"CAD"}},` +
				`{"name":"Cup","quantity":"1","base_price_money":{"amount":450,"currency":"CAD"}}]}}`,
			"", "data.object.payment.[reference_id,location_id,total_money]", `[["77","L1",{"amount":1050,"currency":"CAD"}]]`,
		},
		{
			"square", "card", "POST /v2/online-checkout/payment-links", `{"quick_pay":{"name":"Tea","location_id":"L1","price_money":{"amount":300,"currency":"USD"}},"payment_note":"77"}`,
			"", "data.object.payment.[note,total_money.amount]", `[["77",300]]`,
		},
		{
			"razorpay", "card", "POST /v1/orders", `{"amount":49900,"currency":"INR","receipt":"77","notes":{"user":"7"}}`,
			"id", "payload.payment.entity.[amount,notes.user]", `[[49900,"7"]]`,
		},
		{
			"paystack", "card", "POST /transaction/initialize", `{"email":"ann@example.com","amount":"50000","reference":"77","metadata":{"user":7}}`,
			"data.reference", "data.[reference,amount,metadata.user,customer.email]", `[["77",50000,7,"ann@example.com"]]`,
		},
		{
			"lemon-squeezy", "card", "POST /v1/checkouts",
			`{"data":{"type":"checkouts","attributes":{"checkout_data":{"email":"ann@example.com","custom":{"user":"7"}}},"relationships":{"store":{"data":{"id":"5"}},"variant":{"data":{"id":"42"}}}}}`,
			"", "meta.custom_data.user,data.attributes.[user_email,store_id,first_order_item.variant_id]", `["7",["ann@example.com",5,42]]`,
		},
		{
			"xsolla", "card", "POST /merchant/v2/merchants/9/token",
			`{"user":{"id":{"value":"ann"}},"settings":{"project_id":5,"external_id":"77"},"purchase":{"checkout":{"amount":9.99,"currency":"EUR"}},"custom_parameters":{"cart":7}}`,
			"", "user.external_id,order.amount,custom_parameters.cart,billing.transaction.external_id,billing.settings", `["ann","9.99",7,"77",{"project_id":5,"merchant_id":9}]`,
		},
		{
			"paypal", "wallet", "POST /v2/checkout/orders", `{"intent":"CAPTURE","purchase_units":[{"custom_id":"77","amount":{"currency_code":"EUR","value":"9.90"}}]}`,
			"id", "resource.[custom_id,invoice_id,amount.value]", `[["77","9.90"]]`,
		},
	} {
		t.Run(c.provider, func(t *testing.T) {
			m := open(t, c.provider)
			var given string
			o := m.adopt(c.story, func() { given = m.call(c.route, c.body).Get(c.reference).String() })
			events := m.finish(o)
			i := slices.IndexFunc(events, func(e *simulators.Event) bool { return e.Type == m.sim.Provider.MainEvent })
			require.GreaterOrEqual(t, i, 0)
			assert.Equal(t, c.want, at(events[i], c.paths))
			if c.reference != "" {
				assert.Equal(t, given, events[i].Reference)
			}
		})
	}
}

func TestMollieShowsTheShopsOwnPaymentAsPaid(t *testing.T) {
	m := open(t, "mollie")
	var id string
	o := m.adopt("card", func() {
		made := m.call("POST /v2/payments", `{"amount":{"currency":"EUR","value":"9.90"},"description":"Tea","webhookUrl":"http://localhost/mine","metadata":{"cart":7}}`)
		assert.Equal(t, "open", made.Get("status").Str)
		id = made.Get("id").Str
	})
	assert.JSONEq(t, `{"id":"`+id+`"}`, string(m.finish(o)[0].Payload))
	assert.Equal(t, "http://localhost/mine", o.WebhookURL())
	assert.JSONEq(t, `["paid", "9.90", {"cart":7}]`, m.call("GET /v2/payments/"+id, "").Get("[status,amount.value,metadata,expiresAt]").Raw)
}

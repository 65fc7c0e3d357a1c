package sdk

import (
	"encoding/json"
	"net/http"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"github.com/stripe/stripe-go/v85"
	"github.com/tidwall/gjson"

	"github.com/hookproof/hookproof/internal/account"
)

// all reads every page of a list.
func all[T any](t *testing.T, list *stripe.V1List[T]) (items []T) {
	t.Helper()
	for item, err := range list.All(t.Context()) {
		require.NoError(t, err)
		items = append(items, item)
	}
	return items
}

func only[T any](t *testing.T, list *stripe.V1List[T]) T {
	t.Helper()
	items := all(t, list)
	require.Len(t, items, 1)
	return items[0]
}

func TestStripeGoDecodesTheAnswerOfEveryRoute(t *testing.T) {
	api := newStripeAPI(t)
	for _, use := range []func(*testing.T, *stripeAPI){useCatalog, useCheckout, useIntents, useRefunds, useDisputes, useSubscriptions} {
		use(t, api)
	}
	for _, route := range account.Routes(api.sim.Provider) {
		_, called := api.called.Load(route)
		assert.True(t, called, "no test calls %s", route)
	}
}

func useCatalog(t *testing.T, api *stripeAPI) {
	ctx := t.Context()
	assert.True(t, must(api.V1Accounts.Retrieve(ctx, nil)).ChargesEnabled)
	assert.Equal(t, "acct_mine", must(api.V1Accounts.GetByID(ctx, "acct_mine", nil)).ID)

	product := must(api.V1Products.Create(ctx, &stripe.ProductCreateParams{Name: new("Club")}))
	must(api.V1Products.Update(ctx, product.ID, &stripe.ProductUpdateParams{Active: new(false)}))
	assert.False(t, only(t, api.V1Products.List(ctx, nil)).Active)
	price := must(api.V1Prices.Create(ctx, &stripe.PriceCreateParams{
		Product: &product.ID, Currency: new("gbp"), UnitAmount: new(int64(900)), LookupKey: new("club"),
		Recurring: &stripe.PriceCreateRecurringParams{Interval: new("year")},
	}))
	found := only(t, api.V1Prices.List(ctx, &stripe.PriceListParams{LookupKeys: stripe.StringSlice([]string{"club"}), Expand: stripe.StringSlice([]string{"data.product"})}))
	assert.Equal(t, []any{price.ID, "Club", stripe.PriceTypeRecurring}, []any{found.ID, found.Product.Name, found.Type})
	assert.EqualValues(t, 900, must(api.V1Plans.Retrieve(ctx, price.ID, nil)).Amount)

	session := must(api.V1CheckoutSessions.Create(ctx, &stripe.CheckoutSessionCreateParams{
		Mode: new("subscription"), LineItems: []*stripe.CheckoutSessionCreateLineItemParams{{Price: &price.ID, Quantity: new(int64(2))}},
	}))
	assert.Equal(t, []any{int64(1800), stripe.CurrencyGBP}, []any{session.AmountTotal, session.Currency})
	assert.Equal(t, "Club", only(t, api.V1CheckoutSessions.ListLineItems(ctx, &stripe.CheckoutSessionListLineItemsParams{Session: &session.ID})).Description)
}

func useCheckout(t *testing.T, api *stripeAPI) {
	ctx := t.Context()
	assert.Equal(t, stripe.CheckoutSessionStatusExpired, must(api.V1CheckoutSessions.Expire(ctx, api.checkout("payment", "automatic").ID, nil)).Status)

	var session *stripe.CheckoutSession
	bodies := api.play("card", func() { session = api.checkout("payment", "automatic") })
	assert.Equal(t, stripe.CheckoutSessionPaymentStatusUnpaid, session.PaymentStatus)
	must(api.V1CheckoutSessions.Update(ctx, session.ID, &stripe.CheckoutSessionUpdateParams{Metadata: map[string]string{"shipped": "1"}}))
	session = must(api.V1CheckoutSessions.Retrieve(ctx, session.ID, &stripe.CheckoutSessionRetrieveParams{
		Expand: stripe.StringSlice([]string{"line_items.data.price.product", "payment_intent.latest_charge.balance_transaction"}),
	}))
	assert.Equal(t, stripe.CheckoutSessionPaymentStatusPaid, session.PaymentStatus)
	assert.Equal(t, map[string]string{"order": "7", "shipped": "1"}, session.Metadata)
	assert.Nil(t, session.Customer, "a one-off payment makes no customer")
	sold := map[string]int64{}
	for _, line := range session.LineItems.Data {
		sold[line.Price.Product.Metadata["sku"]] = line.AmountTotal
	}
	assert.Equal(t, map[string]int64{"Tea": 1400, "Cup": 450}, sold)
	booked := session.PaymentIntent.LatestCharge.BalanceTransaction
	assert.Equal(t, session.AmountTotal, booked.Fee+booked.Net)
	assert.Equal(t, session.ID, only(t, api.V1CheckoutSessions.List(ctx, &stripe.CheckoutSessionListParams{PaymentIntent: &session.PaymentIntent.ID})).ID)

	api.fetchAll(must(json.Marshal(bodies)), map[string]bool{})
	assert.Len(t, all(t, api.V1Events.List(ctx, &stripe.EventListParams{ListParams: stripe.ListParams{Limit: new(int64(2))}})), len(bodies))

	_, err := api.V1CheckoutSessions.Retrieve(ctx, "cs_unknown", nil)
	var refusal *stripe.Error
	require.ErrorAs(t, err, &refusal)
	assert.Equal(t, []any{http.StatusNotFound, stripe.ErrorCodeResourceMissing}, []any{refusal.HTTPStatusCode, refusal.Code})
	_, err = api.V1CheckoutSessions.Create(ctx, &stripe.CheckoutSessionCreateParams{})
	require.ErrorAs(t, err, &refusal)
	assert.Equal(t, []any{http.StatusBadRequest, "mode"}, []any{refusal.HTTPStatusCode, refusal.Param})
}

func useIntents(t *testing.T, api *stripeAPI) {
	ctx := t.Context()
	customer := must(api.V1Customers.Create(ctx, &stripe.CustomerCreateParams{Email: new("ada@example.com")}))
	params := &stripe.PaymentIntentCreateParams{Amount: new(int64(500)), Currency: new("usd"), Customer: &customer.ID}
	params.SetIdempotencyKey("once")
	var intent *stripe.PaymentIntent
	bodies := api.play("card", func() {
		intent = must(api.V1PaymentIntents.Create(ctx, params))
		assert.Equal(t, intent.ID, must(api.V1PaymentIntents.Create(ctx, params)).ID)
		must(api.V1PaymentIntents.Update(ctx, intent.ID, &stripe.PaymentIntentUpdateParams{Amount: new(int64(650))}))
	})
	assert.JSONEq(t, `["payment_intent.succeeded", "charge.succeeded"]`, gjson.GetBytes(must(json.Marshal(bodies)), "#.type").Raw)
	assert.EqualValues(t, 650, only(t, api.V1PaymentIntents.List(ctx, &stripe.PaymentIntentListParams{Customer: &customer.ID})).AmountReceived)

	held := &stripe.PaymentIntentCreateParams{Amount: new(int64(500)), Currency: new("usd"), CaptureMethod: new("manual")}
	assert.EqualValues(t, 500, must(api.V1PaymentIntents.Capture(ctx, must(api.V1PaymentIntents.Create(ctx, held)).ID, nil)).AmountReceived)
	assert.NotZero(t, must(api.V1PaymentIntents.Cancel(ctx, must(api.V1PaymentIntents.Create(ctx, held)).ID, nil)).CanceledAt)

	saved := must(must(api.account.Open(account.Start{})).Event(must(api.sim.Provider.Event("setup_intent.succeeded")), "", time.Now()))
	api.fetchAll(saved.Payload, map[string]bool{})
}

func useRefunds(t *testing.T, api *stripeAPI) {
	ctx := t.Context()
	intent := gjson.GetBytes(api.play("card", func() { api.checkout("payment", "automatic") })[0], "data.object.id").Str
	part := must(api.V1Refunds.Create(ctx, &stripe.RefundCreateParams{PaymentIntent: &intent, Amount: new(int64(450))}))
	charge := only(t, api.V1Charges.List(ctx, &stripe.ChargeListParams{PaymentIntent: &intent}))
	assert.Equal(t, []any{int64(450), false}, []any{charge.AmountRefunded, charge.Refunded})

	assert.EqualValues(t, 1400, must(api.V1Refunds.Create(ctx, &stripe.RefundCreateParams{Charge: &charge.ID})).Amount)
	charge = must(api.V1Charges.Update(ctx, charge.ID, &stripe.ChargeUpdateParams{Description: new("Returned"), Expand: stripe.StringSlice([]string{"refunds"})}))
	assert.True(t, charge.Refunded)
	assert.Len(t, charge.Refunds.Data, 2)
	assert.Len(t, all(t, api.V1Refunds.List(ctx, &stripe.RefundListParams{PaymentIntent: &intent})), 2)
	assert.EqualValues(t, 450, must(api.V1Refunds.Retrieve(ctx, part.ID, nil)).Amount)
}

func useDisputes(t *testing.T, api *stripeAPI) {
	intent := gjson.GetBytes(api.play("dispute-lost", func() { api.checkout("payment", "automatic") })[0], "data.object.id").Str
	dispute := only(t, api.V1Disputes.List(t.Context(), &stripe.DisputeListParams{PaymentIntent: &intent}))
	assert.Equal(t, stripe.DisputeStatusLost, must(api.V1Disputes.Retrieve(t.Context(), dispute.ID, nil)).Status)
}

func useSubscriptions(t *testing.T, api *stripeAPI) {
	ctx := t.Context()
	customer := must(api.V1Customers.Create(ctx, &stripe.CustomerCreateParams{Email: new("bo@example.com")}))
	must(api.V1Customers.Update(ctx, customer.ID, &stripe.CustomerUpdateParams{Metadata: map[string]string{"user": "3"}}))
	assert.Equal(t, "3", only(t, api.V1Customers.List(ctx, &stripe.CustomerListParams{Email: &customer.Email})).Metadata["user"])

	bodies := api.play("subscription-past-due", func() {
		made := must(api.V1Subscriptions.Create(ctx, &stripe.SubscriptionCreateParams{
			Customer: &customer.ID, Items: []*stripe.SubscriptionCreateItemParams{{Price: new("price_fromTheDashboard")}},
			Expand: stripe.StringSlice([]string{"latest_invoice.confirmation_secret"}),
		}))
		assert.NotEmpty(t, made.LatestInvoice.ConfirmationSecret.ClientSecret)
	})
	api.fetchAll(must(json.Marshal(bodies)), map[string]bool{})
	subscription := only(t, api.V1Subscriptions.List(ctx, &stripe.SubscriptionListParams{Customer: &customer.ID, Status: new("all")}))
	assert.Equal(t, stripe.SubscriptionStatusActive, subscription.Status)
	item := only(t, api.V1SubscriptionItems.List(ctx, &stripe.SubscriptionItemListParams{Subscription: &subscription.ID}))
	assert.Equal(t, []any{"price_fromTheDashboard", stripe.PriceTypeRecurring}, []any{item.Price.ID, item.Price.Type})

	invoices := all(t, api.V1Invoices.List(ctx, &stripe.InvoiceListParams{Subscription: &subscription.ID, Status: new("paid")}))
	require.Len(t, invoices, 2)
	latest := must(api.V1Invoices.Update(ctx, invoices[0].ID, &stripe.InvoiceUpdateParams{Footer: new("Thanks")}))
	assert.Equal(t, []any{subscription.LatestInvoice.ID, int64(2), "bo@example.com"}, []any{latest.ID, latest.AttemptCount, latest.CustomerEmail})
	assert.Equal(t, item.CurrentPeriodEnd, only(t, api.V1Invoices.ListLines(ctx, &stripe.InvoiceListLinesParams{Invoice: &latest.ID})).Period.End)

	assert.True(t, must(api.V1Subscriptions.Update(ctx, subscription.ID, &stripe.SubscriptionUpdateParams{CancelAtPeriodEnd: new(true)})).CancelAtPeriodEnd)
	assert.Equal(t, stripe.SubscriptionStatusCanceled, must(api.V1Subscriptions.Cancel(ctx, subscription.ID, nil)).Status)
}

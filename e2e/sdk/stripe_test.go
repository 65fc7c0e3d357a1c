package sdk

import (
	"bytes"
	"cmp"
	"context"
	"encoding/json"
	"net/http"
	"net/http/httptest"
	"os/exec"
	"regexp"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"github.com/stripe/stripe-go/v85"
	"github.com/tidwall/gjson"

	"github.com/hookproof/hookproof/internal/account"
	"github.com/hookproof/hookproof/internal/config"
	"github.com/hookproof/hookproof/internal/testing/prerequisite"
	"github.com/hookproof/hookproof/simulators"
)

// stripeAPI is an account, and the official client pointed at it.
type stripeAPI struct {
	*stripe.Client
	t       *testing.T
	sim     *simulators.Simulator
	account *account.Account
	url     string
	// called holds the routes that have been called.
	called sync.Map
}

func newStripeAPI(t *testing.T) *stripeAPI {
	settings := config.Receiver{Provider: "stripe", URL: "http://127.0.0.1:1/", Secret: secret}
	sim, err := settings.Simulator()
	require.NoError(t, err)
	api := &stripeAPI{t: t, sim: sim, account: account.New(sim)}
	mux := http.NewServeMux()
	for _, route := range account.Routes(sim.Provider) {
		mux.HandleFunc(route, func(w http.ResponseWriter, r *http.Request) {
			api.called.Store(route, true)
			api.account.ServeHTTP(w, r)
		})
	}
	server := httptest.NewServer(mux)
	t.Cleanup(server.Close)
	api.url = server.URL
	api.Client = stripe.NewClient("sk_test_any", stripe.WithBackends(stripe.NewBackendsWithConfig(&stripe.BackendConfig{
		URL: &server.URL, LeveledLogger: &stripe.LeveledLogger{Level: stripe.LevelNull},
	})))
	return api
}

// play lets a story befall the payment that checkout creates, and returns the bodies of its events.
func (api *stripeAPI) play(name string, checkout func()) (bodies []json.RawMessage) {
	story, err := api.sim.Provider.Story(name)
	require.NoError(api.t, err)
	order, err := api.account.Open(account.Start{Story: story})
	require.NoError(api.t, err)
	mark := api.account.Mark()
	checkout()
	adopted, err := order.Adopt(mark)
	require.NoError(api.t, err)
	require.True(api.t, adopted)
	for range story.Steps {
		events, err := order.Next()
		require.NoError(api.t, err)
		for _, event := range events {
			bodies = append(bodies, api.sim.Request(event, simulators.Retry{}).Body)
		}
	}
	return bodies
}

// checkout creates a session for two pots of tea at 7.00, and a cup at 4.50 unless it is a subscription.
func (api *stripeAPI) checkout(mode, capture string) *stripe.CheckoutSession {
	line := func(name string, cents, quantity int64) *stripe.CheckoutSessionCreateLineItemParams {
		return &stripe.CheckoutSessionCreateLineItemParams{Quantity: &quantity, PriceData: &stripe.CheckoutSessionCreateLineItemPriceDataParams{
			Currency: new("eur"), UnitAmount: &cents,
			ProductData: &stripe.CheckoutSessionCreateLineItemPriceDataProductDataParams{Name: &name, Metadata: map[string]string{"sku": name}},
		}}
	}
	params := &stripe.CheckoutSessionCreateParams{Mode: &mode, SuccessURL: &api.url, Metadata: map[string]string{"order": "7"}}
	params.LineItems = append(params.LineItems, line("Tea", 700, 2))
	if mode == "subscription" {
		params.LineItems[0].PriceData.Recurring = &stripe.CheckoutSessionCreateLineItemPriceDataRecurringParams{Interval: new("year")}
		params.SubscriptionData = &stripe.CheckoutSessionCreateSubscriptionDataParams{Metadata: params.Metadata}
	} else {
		params.LineItems = append(params.LineItems, line("Cup", 450, 1))
		params.PaymentIntentData = &stripe.CheckoutSessionCreatePaymentIntentDataParams{Metadata: params.Metadata, CaptureMethod: &capture}
	}
	return must(api.V1CheckoutSessions.Create(api.t.Context(), params))
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// fetcher makes a Retrieve method return what it decoded, as JSON again.
func fetcher[P, T any](retrieve func(context.Context, string, *P) (*T, error)) func(context.Context, string) ([]byte, error) {
	return func(ctx context.Context, id string) ([]byte, error) {
		object, err := retrieve(ctx, id, nil)
		if err != nil {
			return nil, err
		}
		return json.Marshal(object)
	}
}

var stripeID = regexp.MustCompile(`"(([a-z]+)_(?:test_)?[A-Za-z0-9]{14,})"`)

// fetchAll fetches each object that a body names, and each that those name in turn.
func (api *stripeAPI) fetchAll(body []byte, seen map[string]bool) {
	fetchers := map[string]func(context.Context, string) ([]byte, error){
		"ch": fetcher(api.V1Charges.Retrieve), "cs": fetcher(api.V1CheckoutSessions.Retrieve), "cus": fetcher(api.V1Customers.Retrieve),
		"du": fetcher(api.V1Disputes.Retrieve), "evt": fetcher(api.V1Events.Retrieve), "in": fetcher(api.V1Invoices.Retrieve),
		"pi": fetcher(api.V1PaymentIntents.Retrieve), "pm": fetcher(api.V1PaymentMethods.Retrieve), "price": fetcher(api.V1Prices.Retrieve),
		"prod": fetcher(api.V1Products.Retrieve), "re": fetcher(api.V1Refunds.Retrieve), "seti": fetcher(api.V1SetupIntents.Retrieve),
		"si": fetcher(api.V1SubscriptionItems.Retrieve), "sub": fetcher(api.V1Subscriptions.Retrieve),
		"txn": fetcher(api.V1BalanceTransactions.Retrieve),
	}
	for _, match := range stripeID.FindAllStringSubmatch(string(body), -1) {
		id, prefix := match[1], match[2]
		// Stripe has no route for a request or a line either.
		if seen[id] || slices.Contains([]string{"req", "li", "il", "inpay"}, prefix) {
			continue
		}
		seen[id] = true
		require.Contains(api.t, fetchers, prefix)
		object, err := fetchers[prefix](api.t.Context(), id)
		require.NoError(api.t, err, id)
		require.Equal(api.t, id, gjson.GetBytes(object, "id").Str)
		api.fetchAll(object, seen)
	}
}

func TestStripeGoCreatesASessionAndFetchesAllThatEachStoryNames(t *testing.T) {
	api := newStripeAPI(t)
	for _, story := range api.sim.Provider.Stories {
		var session *stripe.CheckoutSession
		bodies := api.play(story.Name, func() { session = api.checkout(story.When["mode"], cmp.Or(story.When["capture"], "automatic")) })

		require.NotEmpty(t, bodies, story.Name)
		seen := map[string]bool{}
		for _, body := range bodies {
			api.fetchAll(body, seen)
			object := gjson.GetBytes(body, "data.object")
			assert.Equal(t, "eur", object.Get("currency").Str, "%s", body)
			switch object.Get("object").Str {
			case "checkout.session":
				assert.Equal(t, session.ID, object.Get("id").Str)
			case "payment_intent", "charge":
				assert.Equal(t, []string{"1850", "7"}, []string{object.Get("amount").Raw, object.Get("metadata.order").Str}, "%s", body)
			case "subscription":
				assert.Equal(t, []string{"year", "7"}, []string{object.Get("items.data.0.plan.interval").Str, object.Get("metadata.order").Str}, "%s", body)
			case "invoice":
				assert.EqualValues(t, 1400, object.Get("total").Int(), "%s", body)
			}
		}
	}
}

func TestStripeGoDecodesEveryEventAndVariantAndFetchesAllThatTheyName(t *testing.T) {
	api := newStripeAPI(t)
	for _, typ := range api.sim.Provider.Events {
		variants := []string{""}
		for _, variant := range typ.Variants {
			variants = append(variants, variant.Name)
		}
		for _, variant := range variants {
			order := must(api.account.Open(account.Start{}))
			request := api.sim.Request(must(order.Event(typ, variant, time.Now())), simulators.Retry{})
			r := httptest.NewRequest(http.MethodPost, "/", bytes.NewReader(request.Body))
			r.Header.Set("Stripe-Signature", request.Header.Get("Stripe-Signature"))

			parsed, err := stripeGo(nil, r, secret)

			require.NoError(t, err, "%s %s", typ.Name, variant)
			assert.Equal(t, typ.Name, parsed)
			api.fetchAll(request.Body, map[string]bool{})
		}
	}
}

func TestStripePythonCreatesASessionAndFetchesAllThatItsEventsName(t *testing.T) {
	prerequisite.Command(t, "install python3-stripe", "/usr/bin/python3", "-c", "import stripe")
	api := newStripeAPI(t)
	python := func(stdin []byte, args ...string) string {
		cmd := exec.CommandContext(t.Context(), "/usr/bin/python3", append([]string{"testdata/stripe_client.py", api.url}, args...)...)
		cmd.Stdin = bytes.NewReader(stdin)
		output, err := cmd.CombinedOutput()
		require.NoError(t, err, "%s", output)
		return strings.TrimSpace(string(output))
	}
	var bodies []json.RawMessage
	for story, mode := range map[string]string{"refund": "payment", "dispute-won": "payment", "subscription": "subscription"} {
		var session string
		bodies = append(bodies, api.play(story, func() { session = python(nil, "checkout", mode) })...)
		assert.Contains(t, string(must(json.Marshal(bodies))), `"id":"`+session+`"`)
	}

	assert.Equal(t, "account balance_transaction charge checkout.session customer dispute event invoice payment_intent "+
		"payment_method price product refund subscription subscription_item", python(must(json.Marshal(bodies)), "fetch"))
}

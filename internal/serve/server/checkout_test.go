package server

import (
	"fmt"
	"maps"
	"net/http"
	"net/url"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

const (
	thanks = "http://localhost:1/thanks?session="
	cart   = "http://localhost:1/cart"
)

// stripe calls Stripe's API as a shop's SDK does.
func (s *running) stripe(line, form string, headers ...string) answer {
	s.t.Helper()
	return s.raw(line, form, append(headers, "Authorization", "Bearer sk_test_of-the-shop")...)
}

func (s *running) checkOut(more url.Values, headers ...string) (id, page string) {
	s.t.Helper()
	form := url.Values{
		"mode": {"payment"}, "success_url": {thanks + "{CHECKOUT_SESSION_ID}"}, "cancel_url": {cart}, "metadata[order]": {"1042"},
		"line_items[0][quantity]": {"2"}, "line_items[0][price_data][unit_amount]": {"1250"},
		"line_items[0][price_data][currency]": {"eur"}, "line_items[0][price_data][product_data][name]": {"Tea"},
	}
	maps.Copy(form, more)
	session := s.stripe("POST /v1/checkout/sessions", form.Encode(), headers...)
	require.Equal(s.t, http.StatusOK, session.status, session.text)
	return session.Get("id").Str, strings.TrimPrefix(session.Get("url").Str, s.base)
}

func TestACheckoutIsPaidOnItsPageAndReturnsToTheShop(t *testing.T) {
	s, rc := start(t, Options{}), newReceiver(t, "stripe")
	s.add("stripe", rc.url, "")
	id, path := s.checkOut(nil, "Idempotency-Key", "once")
	s = s.restart(unchanged)
	again, _ := s.checkOut(nil, "Idempotency-Key", "once")
	assert.Equal(t, id, again)
	_, key, _ := strings.Cut(path, "/checkout/")
	path = "/checkout/" + key
	assert.Equal(t, path, s.get("/orders/"+id).Get("checkout").Str)

	page := s.raw("GET "+path, "").text
	assert.Contains(t, page, "25.00 <small>eur")
	assert.Contains(t, page, `value="bank-debit"`)
	assert.NotContains(t, page, `value="subscription"`, "it does not fit a single payment")
	assert.Contains(t, s.raw("POST "+path, "story=subscription").text, `role="alert"`)
	assert.Empty(t, rc.seen("type"))

	for range 2 {
		assert.Equal(t, thanks+id, s.raw("POST "+path, "story=card").header.Get("Location"))
	}
	completed := s.get("/deliveries?type=checkout.session.completed").strings("deliveries.#.id")
	require.Len(t, completed, 1, "a second click pays nothing")
	assert.Equal(t, []string{"delivered", id, "1042", "2500"},
		s.get("/deliveries/"+completed[0]).strings("[state,payload.@fromstr.data.object.[id,metadata.order,amount_total]]|@flatten"))
	assert.Equal(t, []string{"paid", "succeeded"},
		s.stripe("GET /v1/checkout/sessions/"+id+"?expand[]=payment_intent", "").strings("[payment_status,payment_intent.status]"))
	assert.Equal(t, http.StatusConflict, s.raw("POST "+path, "story=declined").status)
	assert.NotContains(t, s.raw("GET "+path, "").text, "<button")
	assert.Equal(t, http.StatusNotFound, s.raw("GET /checkout/"+id, "").status)
}

func TestABuyerReturnsToThePageThatTheStoryLeadsTo(t *testing.T) {
	s := start(t, Options{})
	_, path := s.checkOut(nil)
	assert.Contains(t, s.raw("POST "+path, "story=card").text, "no Stripe endpoint subscribes")
	s.add("stripe", newReceiver(t, "stripe").url, "")
	for story, want := range map[string]string{"declined": cart, "abandoned": cart, "bank-debit-fails": thanks, "declined-then-paid": thanks} {
		_, path := s.checkOut(nil)
		assert.Contains(t, s.raw("POST "+path, "story="+story).header.Get("Location"), want, story)
	}

	id, path := s.checkOut(url.Values{"success_url": {"javascript:alert(1)"}, "cancel_url": {"javascript:alert(1)"}})
	assert.NotContains(t, s.raw("GET "+path, "").text, "Back to the shop")
	assert.Equal(t, path, s.raw("POST "+path, "story=bank-debit&stepwise=on").header.Get("Location"))
	assert.Equal(t, "unpaid", s.stripe("GET /v1/checkout/sessions/"+id, "").Get("payment_status").Str)
	s.call("POST /orders/"+id+"/play", `{"wait":true}`)
	assert.Equal(t, "paid", s.stripe("GET /v1/checkout/sessions/"+id, "").Get("payment_status").Str)
}

func TestPayingACheckoutNeedsTheToken(t *testing.T) {
	s, rc := start(t, Options{Token: "the-control-token", Hosts: []string{"simulators"}}), newReceiver(t, "stripe")
	s.add("stripe", rc.url, "")
	_, link := s.checkOut(nil, "Host", "simulators:8700")
	path, published := strings.CutPrefix(link, "http://localhost:8700")
	require.True(t, published, "a browser does not know a container's name: %s", link)
	for _, form := range []string{"story=card", "story=card&token=guess"} {
		refused := s.raw("POST "+path, form)
		assert.Equal(t, http.StatusUnauthorized, refused.status)
		assert.Contains(t, refused.text, `name="token"`)
	}
	assert.Empty(t, rc.seen("type"))
	paid := s.raw("POST "+path, "story=card&token="+s.token)
	assert.Equal(t, http.StatusSeeOther, paid.status)
	assert.NotEmpty(t, paid.header.Get("Set-Cookie"))
	assert.Equal(t, http.StatusOK, s.raw("GET /v1/customers", "", "Authorization", basic("")).status, "the API takes the shop's own key")
}

func TestAnEventThatNamesACheckoutIsAboutIt(t *testing.T) {
	s, rc := start(t, Options{}), newReceiver(t, "stripe")
	s.add("stripe", rc.url, "")
	id, _ := s.checkOut(nil)
	s.send("stripe", `,"type":"checkout.session.completed"`)
	s.send("stripe", fmt.Sprintf(`,"type":"checkout.session.completed","set":{"reference":%q}`, id))
	assert.Equal(t, []string{"", "1042"}, rc.seen("data.object.metadata.order"))
	assert.False(t, s.get("/orders/"+id).Get("waiting").Bool())
	assert.Equal(t, []string{rc.seen("data.object.id")[0], id}, s.stripe("GET /v1/checkout/sessions", "").strings("data.#.id"))
	assert.Equal(t, rc.seen("id")[1], s.stripe("GET /v1/events/"+rc.seen("id")[1], "").Get("id").Str)
	assert.Equal(t, []string{"POST 200", "checkout.session.completed", "GET 200"}, told(s.get("/orders/"+id)))
}

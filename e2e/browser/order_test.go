package browser

import (
	"cmp"
	"fmt"
	"html"
	"io"
	"net/http"
	"net/url"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
	"github.com/stretchr/testify/assert"
	"github.com/tidwall/gjson"
)

// newShop starts a shop that sells through Stripe's Checkout, and fetches each event's session back.
func newShop(b *tab) string {
	stripe := func(method, path string, form url.Values) gjson.Result {
		req, _ := http.NewRequest(method, "http://"+b.link.Host+path, strings.NewReader(form.Encode()))
		req.Header.Set("Content-Type", "application/x-www-form-urlencoded")
		req.Header.Set("Authorization", "Bearer sk_test_of-the-shop")
		resp, err := http.DefaultClient.Do(req)
		if !assert.NoError(b.t, err) { //nolint:testifylint // A handler runs outside the test's goroutine.
			return gjson.Result{}
		}
		defer resp.Body.Close()
		body, _ := io.ReadAll(resp.Body)
		return gjson.ParseBytes(body)
	}
	mux := http.NewServeMux()
	mux.HandleFunc("/buy", func(w http.ResponseWriter, r *http.Request) {
		session := stripe(http.MethodPost, "/v1/checkout/sessions", url.Values{
			"mode": {"payment"}, "metadata[note]": {cmp.Or(r.FormValue("note"), "A gift")},
			"success_url": {"http://" + r.Host + "/thanks?id={CHECKOUT_SESSION_ID}"}, "cancel_url": {"http://" + r.Host + "/cart"},
			"line_items[0][quantity]": {"1"}, "line_items[0][price_data][unit_amount]": {"2495"},
			"line_items[0][price_data][currency]": {"eur"}, "line_items[0][price_data][product_data][name]": {"Tea"},
		})
		http.Redirect(w, r, session.Get("url").Str, http.StatusSeeOther)
	})
	mux.HandleFunc("/thanks", func(w http.ResponseWriter, r *http.Request) {
		status := stripe(http.MethodGet, "/v1/checkout/sessions/"+r.FormValue("id"), nil).Get("payment_status").Str
		fmt.Fprint(w, "<h1>Your order is ", html.EscapeString(status))
	})
	mux.HandleFunc("/cart", func(w http.ResponseWriter, _ *http.Request) { fmt.Fprint(w, "<h1>Your cart") })
	mux.HandleFunc("/webhooks", func(_ http.ResponseWriter, r *http.Request) {
		body, _ := io.ReadAll(r.Body)
		if object := gjson.GetBytes(body, "data.object"); object.Get("object").Str == "checkout.session" {
			stripe(http.MethodGet, "/v1/checkout/sessions/"+object.Get("id").Str+"/line_items", nil)
		}
	})
	mux.HandleFunc("/lost", func(http.ResponseWriter, *http.Request) { stripe(http.MethodGet, "/v1/"+url.PathEscape(markup), nil) })
	shop := serveWith(b.t, mux.ServeHTTP)
	b.add("stripe", shop+"/webhooks")
	return shop
}

func TestABuyerClicksThroughAShopByKeyboard(t *testing.T) {
	b := open(t)
	shop := newShop(b)
	b.do(chromedp.Navigate(shop + "/buy"))
	b.sees(".price", "24.95")
	b.lookEverywhere("checkout")
	b.tabTo("[value=declined]")
	b.press(kb.Enter)
	b.sees("h1", "Your cart")

	b.do(chromedp.Navigate(shop + "/buy"))
	b.tabTo("footer a")
	b.press(kb.Enter)
	b.sees("h1", "Your cart")

	b.do(chromedp.Navigate(shop + "/buy?note=" + url.QueryEscape(markup)))
	checkout := b.eval("location.href")
	b.tabTo("[name=stepwise]")
	b.press(" ")
	b.tabTo("[value=bank-debit]")
	b.press(kb.Enter)
	b.sees("h1", "Your order is unpaid")

	b.do(chromedp.Navigate(checkout))
	b.sees("[role=status]", "bank-debit")
	b.look("checkout-over")
	b.tabTo("footer a:last-child")
	b.press(kb.Enter)
	b.sees("#orders .history li", "POST /v1/checkout/sessions")
	b.sees("#orders .history", "/line_items")
	b.sees("#orders ul li:nth-child(2)", "At the checkout")
	b.tabTo("[data-key=step]")
	b.press(kb.Enter)
	b.sees("#orders .history", "checkout.session.async_payment_succeeded")
	b.sees("#orders .pane .badge", "Paid once")
	b.lookEverywhere("order")

	b.tabTo("#orders .history a")
	b.press(kb.Enter)
	b.sees("#calls [aria-label=Request] pre", "metadata[note]="+markup)
	b.sees("#calls [aria-label=Answer] pre", "planted")
	b.lookEverywhere("call")
	b.staysText()
}

func TestAStoryIsPlayedAndFollowedByKeyboard(t *testing.T) {
	b, rc := open(t), newReceiver(t, "nexio", false)
	b.tabTo("#deliveries-tab")
	b.press(kb.ArrowRight)
	b.sees("#orders .empty", "No orders yet")
	b.add("nexio", rc.url)
	b.tabTo("#send [name=what]")
	b.press(kb.ArrowRight)
	b.tabTo("#send [name=story]")
	b.press("refunded-in-parts", kb.Tab, " ", kb.Tab, kb.Enter, kb.Tab, markup)
	b.tabTo("#send .primary")
	b.press(kb.Enter)
	b.sees("#orders .pane .badge", "Step 1 of")
	b.sees("#orders .row", markup)
	b.lookEverywhere("story")
	b.tabTo("[data-key=rest]")
	b.press(kb.Enter)
	b.sees("#orders .history li:last-child", "TRANSACTION_REFUNDED")

	b.tabTo("#orders .history a")
	b.press(kb.Enter)
	b.sees("#detail .badge", "Delivered")
	b.tabTo("#detail [data-key=order]")
	b.press(kb.Enter)
	b.sees("#orders .facts", markup)
	b.staysText()
}

func TestAnUnknownRouteShowsAmongTheCalls(t *testing.T) {
	b := open(t)
	b.do(chromedp.Navigate(newShop(b)+"/lost"), chromedp.Navigate(b.link.String()))
	b.tabTo("#deliveries-tab")
	b.press(kb.ArrowRight, kb.ArrowRight)
	b.sees("#calls .row", "Unknown route · 404")
	b.tabTo("#calls .row")
	b.press(kb.Enter)
	b.sees("#calls .pane", "has no such route")
	b.press(kb.Escape)
	b.staysText()
}

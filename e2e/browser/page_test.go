package browser

import (
	"fmt"
	"net/http"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
	"github.com/stretchr/testify/assert"
)

func TestAnEventFromEndpointToResendByKeyboardAlone(t *testing.T) {
	b, rc := open(t), newReceiver(t, "tebex", false)
	assert.Empty(t, b.eval("location.search"), "the token has left the address bar")
	b.look("empty")

	b.tabTo("#no-rows button")
	b.press(kb.Enter, "Tebex", kb.Tab, rc.url, kb.Enter)
	b.sees("#add .error", "There is no secret")
	b.look("add")
	b.press(kb.Tab, secret, kb.Enter)
	b.sees("#endpoints", "Active")

	rc.status.Store(http.StatusServiceUnavailable)
	b.tabTo("#send .primary")
	b.press(kb.Enter)
	b.sees("#detail", "database is locked")
	b.sees(".row", "Retry in 1m")

	rc.status.Store(0)
	b.tabTo("[data-key=advance]")
	b.press(kb.Enter)
	b.sees("#detail .badge", "Delivered")
	b.tabTo("[data-key=attempt2]")
	b.press(kb.ArrowLeft)
	b.sees("[aria-label=Answer]", "503 Service Unavailable")
	assert.Equal(t, "attempt1", b.eval("document.activeElement.dataset.key"), "an update keeps the focus")

	b.tabTo("[data-key=resend]")
	b.press(kb.Enter)
	b.sees("#rows li:nth-child(3)", "validation.webhook")
	b.sees(`.row[data-key="3"][aria-current=true]`, "Delivered")
	b.press(kb.Escape, kb.ArrowDown, kb.ArrowDown, kb.Enter)
	b.sees("#detail h2", "validation.webhook")
	assert.NotContains(t, b.eval("document.documentElement.outerHTML"), secret)
}

func TestThePageAsksForItsToken(t *testing.T) {
	b := open(t)
	b.do(chromedp.Navigate("http://127.0.0.1:" + b.link.Port())) // The cookie is for localhost.
	b.sees("h1", "needs its token")
	b.look("token")
	b.tabTo("[name=token]")
	b.press(token, kb.Enter)
	b.sees("#no-rows", "Point a provider at your receiver")
}

func TestTheFormsTakeOptionsAndValues(t *testing.T) {
	b, rc := open(t), newReceiver(t, "taly", false)
	b.click("#add-open")
	b.press("Taly", kb.Tab, rc.url, kb.Tab, secret, kb.Tab, kb.Enter)
	b.tabTo("#add [name=options]")
	b.press("key_order=example")
	b.look("add-options")
	b.click("#add .primary")

	b.click("#send summary")
	b.press(kb.Tab, "1042", kb.Tab, "amount")
	b.click("#send .primary")
	b.sees("#send .error", "sets nothing")
	b.tabTo("#send [name=set]")
	b.press(kb.End, "=7.25")
	b.click("#send .primary")
	b.sees("[aria-label=Request] pre", `"amount": 7.25`)
	b.sees(".row", "1042")
	b.sees(".row", "Failed · 401") // The receiver sorts the keys.
	b.sees("#detail", "Taly makes no further attempt")
	b.look("values")
}

func TestWhatAReceiverOrAUserWritesStaysText(t *testing.T) {
	b := open(t)
	target := serveWith(t, func(w http.ResponseWriter, _ *http.Request) {
		w.Header().Set("Content-Type", "text/html")
		w.Header().Set("X-Note", markup)
		fmt.Fprint(w, markup)
	})
	b.post("/endpoints", `{"provider":"nexio","url":%q,"secret":%q,"name":%q}`, target, secret, markup)
	b.post("/events", `{"provider":"nexio","wait":true,"set":{"reference":%q}}`, markup)
	b.click(".row")
	for _, place := range []string{"#endpoints", ".row", ".facts", "[aria-label=Answer] .headers", "[aria-label=Answer] pre"} {
		b.sees(place, markup)
	}
	b.staysText()
	b.look("markup")
}

func TestValidationReleasesAHeldDelivery(t *testing.T) {
	b, rc := open(t), newReceiver(t, "tebex", false)
	rc.status.Store(http.StatusOK)
	b.add("tebex", rc.url)
	b.sees("#endpoints", `its JSON is no object with "id"`)
	b.click("#send .primary")
	b.sees("#detail", "Nothing is sent until the endpoint is active")
	b.look("held")

	rc.status.Store(0)
	b.click("[data-key=Validate1]")
	b.sees("#detail .badge", "Delivered")
	b.click("[data-key=Delete1]")
	b.sees("#no-endpoints", "hookproof.yaml")
	b.stopServer()
	b.sees("#offline", "does not answer")
}

func TestTheLogIsPagedFilteredAndCleared(t *testing.T) {
	b := open(t)
	b.add("taly", newReceiver(t, "taly", false).url)
	b.post("/events", `{"provider":"taly","set":{"reference":"1042"}}`)
	b.post("/events", `{"provider":"taly","duplicates":49,"wait":true}`)
	b.sees("#rows li:nth-child(50)", "CONFIRMED")
	b.click("#deliveries .older:enabled")
	b.sees("#rows li:only-child", "1042")
	b.click("#deliveries .newer")
	b.sees("#rows li:nth-child(50)", "CONFIRMED")

	b.tabTo("#filter [name=search]")
	b.press("1042")
	b.sees("#rows li:only-child", "1042")
	b.click("#filter label:has([value=failed])")
	b.sees("#no-rows", "No delivery matches")
	b.click("#clear")
	b.sees("#no-rows", "No deliveries yet")
}

func TestTheSuiteRunsAndItsReportReads(t *testing.T) {
	b, rc := open(t), newReceiver(t, "tebex", true)
	b.add("tebex", rc.url)
	b.tabTo("#deliveries-tab")
	b.press(kb.End)
	b.sees("#run select", "Tebex")
	b.tabTo("#run [name=probe]")
	b.press(rc.probe)
	b.tabTo("#run summary")
	b.press(kb.Enter)
	b.tabTo("#run [name=only]")
	b.press("signature, efect", kb.Enter)
	b.sees(".verdict", `did you mean "effect"?`)
	b.press(strings.Repeat(kb.Backspace, 4), "ffect", kb.Enter)
	b.sees(".verdict", "The receiver does not conform")
	b.sees(".checks", "signature/missing")
	b.lookEverywhere("report")

	b.do(chromedp.Navigate(b.eval(`document.querySelector(".verdict a").href`)))
	b.sees("body", "signature/missing")
	b.look("full-report")
}

// TestTheLayoutFitsEveryScreen also takes light.png, which is docs/images/serve.png with fewer colours.
func TestTheLayoutFitsEveryScreen(t *testing.T) {
	b := open(t)
	tebex, taxamo := newReceiver(t, "tebex", false), newReceiver(t, "taxamo", false)
	nexio := newReceiver(t, "nexio", false)
	b.add("tebex", tebex.url)
	b.add("taxamo", taxamo.url)
	b.add("nexio", nexio.url)
	send := func(provider, typ string) {
		b.post("/events", `{"provider":%q,"type":%q,"preceded":true,"wait":true}`, provider, typ)
	}
	send("tebex", "recurring-payment.renewed")
	nexio.status.Store(http.StatusUnauthorized)
	send("nexio", "TRANSACTION_CAPTURED")
	taxamo.status.Store(http.StatusBadGateway)
	send("taxamo", "transaction.confirmed")
	b.post("/clock/advance", `{"by":"90m"}`)
	taxamo.status.Store(0)
	send("taxamo", "refund.created")
	send("tebex", "payment.refunded")
	tebex.status.Store(http.StatusServiceUnavailable)
	send("tebex", "payment.completed")
	b.post("/clock/advance", `{"by":"12m"}`)
	tebex.status.Store(0)
	nexio.status.Store(0)
	send("nexio", "CARD_SAVED")
	b.sees(".row", "CARD_SAVED")
	b.look("log")

	b.click("#rows li:nth-child(2) .row")
	b.sees(".timeline", "in 24m")
	backgrounds := map[string]bool{}
	for _, scheme := range []string{"dark", "light"} {
		b.scheme(scheme)
		backgrounds[b.eval("getComputedStyle(document.body).backgroundColor")] = true
		b.look(scheme)
	}
	assert.Len(t, backgrounds, 2)

	b.do(chromedp.EmulateViewport(900, 800))
	b.look("medium")
	b.do(chromedp.EmulateViewport(360, 800))
	b.look("narrow-detail")
	b.click("[data-key=close]")
	b.sees(".row", "CARD_SAVED")
	b.look("narrow")
}

package browser

import (
	"net/http"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
	"github.com/stretchr/testify/assert"
)

func TestEachRowHasATimeAndALink(t *testing.T) {
	b := open(t)
	b.add("taly", newReceiver(t, "taly", false).url)
	b.post("/events", `{"provider":"taly","set":{"reference":"1041"},"wait":true}`)
	b.post("/clock/advance", `{"by":"2d"}`)
	b.post("/events", `{"provider":"taly","set":{"reference":"1042"},"wait":true}`)
	b.tabTo(`#rows [data-key="2"]`)
	b.press(kb.ArrowDown, kb.Enter)
	b.sees("#detail .facts", "1041")
	link := b.eval("location.href")
	b.press(kb.Escape)
	for _, width := range []int64{360, 1440} {
		b.do(chromedp.EmulateViewport(width, 800))
		b.sees(`#rows [data-key="1"] time`, ", ")
		b.sees(`#rows [data-key="2"] time`, ":")
	}
	assert.NotContains(t, b.eval(`document.querySelector(".row time").innerText`), ", ", "only another day's row has a date")

	b.do(chromedp.Navigate("about:blank"), chromedp.Navigate(link))
	b.sees("#detail .facts", "1041")
	b.eval(`location.hash = "#/deliveries/99"`)
	b.sees("#toast", "no delivery 99")

	// The link outlasts the question for the token, whose cookie is for localhost.
	b.do(chromedp.Navigate("http://127.0.0.1:" + b.link.Port() + "/#/deliveries/2"))
	b.tabTo("[name=token]")
	b.press(token, kb.Enter)
	b.sees("#detail .facts", "1042")
}

func TestASearchFindsAnAnswerAndAnEditIsSignedAfresh(t *testing.T) {
	b, rc := open(t), newReceiver(t, "nexio", false)
	b.add("nexio", rc.url)
	rc.status.Store(http.StatusServiceUnavailable)
	b.post("/events", `{"provider":"nexio","set":{"reference":%q},"wait":true}`, "</textarea>"+markup)
	rc.status.Store(0)
	b.post("/events", `{"provider":"nexio","duplicates":2,"wait":true}`)
	b.sees("#rows li:nth-child(4)", "Retry")
	b.press("/", kb.Backspace, "LOCKED datab") // Unlike a keyboard, chromedp types a key that the page has consumed.
	b.sees("#rows li:only-child", markup)
	b.tabTo("#rows .row")
	b.press(kb.Enter)
	b.tabTo("[data-key=edit]")
	b.press(kb.Enter)
	b.sees("#edit-title", "Edit TRANSACTION")
	assert.Contains(t, b.eval("document.activeElement.value"), "planted")
	b.lookEverywhere("edit")

	b.press(kb.End, `"note": "by keyboard"`)
	b.tabTo("#edit .primary")
	b.press(kb.Enter)
	b.sees("#edit .error", "payload:2: not valid JSON")
	b.tabTo("#edit textarea")
	b.press(",")
	b.tabTo("#edit .primary")
	b.press(kb.Enter)
	b.sees("[aria-label=Request] pre", `"note": "by keyboard"`)
	b.sees("#detail .badge", "Delivered")
	b.sees(`#rows [aria-current=true]`, "Delivered")
	b.staysText()
}

func TestRunsAreListedAndCompared(t *testing.T) {
	b, rc := open(t), newReceiver(t, "nexio", false)
	b.post("/endpoints", `{"provider":"nexio","url":%q,"secret":%q,"name":%q}`, rc.url, secret, markup)
	const run = `{"endpoint":"1","only":["signature/missing","delivery/genuine"],"wait":true}`
	b.post("/runs", run)
	rc.status.Store(http.StatusOK)
	b.post("/runs", run)
	rc.status.Store(0)
	b.post("/runs", run)
	b.tabTo("#deliveries-tab")
	b.press(kb.End)
	b.sees(".changes li", "Mended")
	b.sees(".changes li", "signature/missing")
	b.sees("#history", markup)
	b.tabTo(".changes a")
	b.press(kb.Enter)
	b.sees(".changes li", "Broke")
	b.sees(".verdict", "does not conform")
	b.lookEverywhere("changes")
	b.tabTo(`#history [data-key="1"]`)
	b.press(kb.Enter)
	b.sees(".verdict", "The receiver conforms")
	b.staysText()
}

package server

import (
	"fmt"
	"io"
	"net/http"
	"sync/atomic"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"github.com/tidwall/gjson"
)

// told returns an order's timeline in short: the type of each delivery, and the method and status of each call.
func told(order answer) (lines []string) {
	for _, moment := range order.Get("timeline").Array() {
		if call := moment.Get("call"); call.Exists() {
			lines = append(lines, call.Get("method").Str+" "+call.Get("status").Raw)
		} else {
			lines = append(lines, moment.Get("delivery.type").Str)
		}
	}
	return lines
}

func TestEveryStoryOfTheCoreProvidersIsAccepted(t *testing.T) {
	s := start(t, Options{})
	providers := s.get("/providers")
	for _, name := range []string{"tebex", "taxamo", "nexio", "taly"} {
		s.add(name, newReceiver(t, name).url, "")
		stories := providers.Get(fmt.Sprintf("providers.#(name==%q).stories", name)).Array()
		require.NotEmpty(t, stories)
		for _, story := range stories {
			order := s.call("POST /orders", `{"provider":%q,"story":%s,"wait":true}`, name, story.Get("name").Raw)
			assert.Equal(t, answer{Result: story}.strings("steps.#.events|@flatten"), told(order))
			assert.Equal(t, story.Get("steps.#").Int(), order.Get("done").Int())
			assert.Empty(t, order.strings(`timeline.#(delivery.state!="delivered")#`))
		}
	}
}

func TestAReceiverThatFetchesBackFindsEachStepAsItsWebhookLeftIt(t *testing.T) {
	s, found := start(t, Options{}), make(chan string, 9)
	s.add("taly", serveWith(t, func(_ http.ResponseWriter, r *http.Request) {
		body, _ := io.ReadAll(r.Body)
		found <- s.raw("GET /accounts/payment/info/"+gjson.GetBytes(body, "orderToken").Str, "").Get("orderStatus").Str
	}).URL, `,"options":{"deadline":"1h"}`)
	order := s.call("POST /orders", `{"provider":"taly","story":"refunded","set":{"reference":1042,"amount":7.25},"wait":true}`)
	assert.Equal(t, []string{"CONFIRMED", "GET 200", "REFUNDED", "GET 200"}, told(order))
	assert.Equal(t, []string{"CONFIRMED", "REFUNDED"}, []string{<-found, <-found})
	assert.Equal(t, []string{"1042", "7.250", "KWD"}, order.strings("[reference,amount,currency]"))
	assert.Equal(t, order.text, s.get("/orders/1042").text, "an order goes by its objects' ids too")
	assert.Len(t, s.get("/deliveries?order=1").strings("deliveries"), 2)
}

func TestAStoryGoesOnStepByStepAcrossARestart(t *testing.T) {
	s, rc, other := start(t, Options{}), newReceiver(t, "tebex"), newReceiver(t, "tebex")
	s.add("tebex", rc.url, "")
	s.add("tebex", other.url, "")
	order := s.call("POST /orders", `{"provider":"tebex","story":"dispute-won","endpoint":"1","steps":1,"wait":true}`)
	assert.Equal(t, []string{"payment.completed"}, told(order))

	s = s.restart(unchanged)
	assert.Len(t, told(s.call("POST /orders/1/play", `{"steps":1,"wait":true}`)), 2)
	assert.Contains(t, s.raw("POST /control/v1/orders/1/play", `{"story":"paid"}`).text, "has the story dispute-won already")
	assert.Contains(t, told(s.call("POST /orders/1/play", `{"wait":true}`)), "payment.dispute.won")
	assert.Contains(t, s.raw("POST /control/v1/orders/1/play", "").text, "no steps left")
	for _, reference := range rc.seen("subject.transaction_id")[1:] {
		assert.Equal(t, order.Get("reference").Str, reference)
	}
	assert.Equal(t, []string{"validation.webhook"}, other.seen("type"))
}

func TestAStoryGoesToTheSubscribersOfItsMode(t *testing.T) {
	s, test, live, refunds := start(t, Options{}), newReceiver(t, "taxamo"), newReceiver(t, "taxamo"), newReceiver(t, "taxamo")
	s.call("POST /endpoints", `{"provider":"taxamo","url":%q,"secret":%q,"mode":"live"}`, live.url, liveSecret)
	s.add("taxamo", test.url, "")
	s.add("taxamo", refunds.url, `,"events":["refund.created"]`)
	s.call("POST /orders", `{"provider":"taxamo","story":"refunded","wait":true}`)
	s.call("POST /orders", `{"provider":"taxamo","mode":"live","wait":true}`)
	assert.Subset(t, test.seen("event_type"), []string{"transaction.confirmed", "refund.created"})
	assert.Equal(t, []string{"refund.created"}, refunds.seen("event_type"))
	assert.NotContains(t, test.seen("app_mode"), "LIVE")
	assert.Subset(t, []string{"LIVE"}, live.seen("app_mode"))
	assert.Contains(t, live.seen("event_type"), "transaction.confirmed")
}

func TestEventsWithOneReferenceShareAnOrderButNotAnID(t *testing.T) {
	s, rc := start(t, Options{}), newReceiver(t, "tebex")
	s.add("tebex", rc.url, "")
	first := s.send("tebex", `,"set":{"reference":"tbx-7","id":"mine","amount":5}`)
	second := s.send("tebex", `,"type":"payment.refunded","set":{"reference":"tbx-7"}`)
	assert.Equal(t, []string{"payment.completed", "payment.refunded"}, told(s.get("/orders/"+first.Get("order").Str)))
	assert.NotEqual(t, "mine", second.Get("event").Str)
	assert.Equal(t, rc.seen("subject.customer.email")[1], rc.seen("subject.customer.email")[2])
	s.send("tebex", `,"set":{"reference":"tbx-7","amount":9}`)
	assert.Equal(t, []string{"5", "5", "9"}, rc.seen("subject.price.amount")[1:])
	assert.Contains(t, s.raw("POST /control/v1/orders/1/play", "").text, "no checkout that waits")

	s.call("POST /reset", `{"log_only":true}`)
	assert.Empty(t, s.get("/orders").strings("orders"))
}

func TestKillingTheServerLosesNoOrderAndNoStep(t *testing.T) {
	arrived, data := make(chan string, 9), t.TempDir()
	var hung atomic.Bool
	target := serveWith(t, func(w http.ResponseWriter, r *http.Request) {
		body, _ := io.ReadAll(r.Body)
		first := !hung.Swap(true)
		arrived <- gjson.GetBytes(body, "orderStatus").Str
		if first {
			hang(w, r)
		}
	}).URL
	s := startProcess(t, data)
	s.add("taly", target, `,"options":{"deadline":"1h"}`)
	unpaid, paid := initiate(s, "1041", target), initiate(s, "1042", target).Get("orderToken").Str
	s.call("POST /orders/"+paid+"/play", `{"story":"refunded"}`)
	require.Equal(t, "CONFIRMED", <-arrived)
	s.stop()

	s = startProcess(t, data)
	assert.Equal(t, []string{"CONFIRMED", "REFUNDED"}, []string{<-arrived, <-arrived})
	assert.Equal(t, "REFUNDED", s.raw("GET /accounts/payment/info/"+paid, "").Get("orderStatus").Str)
	assert.JSONEq(t, unpaid.text, s.raw("GET /accounts/payment/info/"+unpaid.Get("orderToken").Str, "").text)
	assert.True(t, s.get("/orders/1041").Get("waiting").Bool())
}

package account_test

import (
	"errors"
	"fmt"
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"github.com/tidwall/gjson"

	"github.com/hookproof/hookproof/internal/account"
	"github.com/hookproof/hookproof/simulators"
)

// The routes of the release keep working, also for a copy of one of its specs.
func released(t *testing.T, provider string, test func(*testing.T, merchant)) {
	for _, spec := range []string{provider, "../testing/released/testdata/specs/" + provider + ".yaml"} {
		t.Run(spec, func(t *testing.T) { test(t, open(t, spec)) })
	}
}

func get(target string) *http.Request { return httptest.NewRequest(http.MethodGet, target, nil) }

func TestTaxamoServesAnEventForTheTokenOfItsMode(t *testing.T) {
	released(t, "taxamo", func(t *testing.T, m merchant) {
		m.sim.LiveSecret = "live-token"
		require.True(t, account.ServesEvents(m.sim.Provider))
		event, err := m.start("").Event(m.sim.Provider.Main(), "", time.Now())
		require.NoError(t, err)
		path := "/api/v2/webhook_events/" + event.ID
		r := get(path)
		r.Header.Set("Private-Token", secret)
		_, body := m.do(r)
		assert.Equal(t, string(event.Payload), body.Raw)
		for suffix, want := range map[string]int{
			"?private_token=test-token": 200, "x?private_token=test-token": 404, "?private_token=live-token": 404,
			"?private_token=guess": 401, "?private_token=": 401, "": 401,
		} {
			status, body := m.do(get(path + suffix))
			assert.Equal(t, want, status, suffix)
			assert.Equal(t, want != 200, body.Get("errors.0").Exists())
		}
		_, body = m.do(get("/api/v2/transactions/" + event.Reference + "?private_token=test-token"))
		assert.Equal(t, gjson.GetBytes(event.Payload, "transaction.total_amount").Raw, body.Get("transaction.total_amount").Raw)
	})
}

func TestNexioServesTheNewestSecret(t *testing.T) {
	released(t, "nexio", func(t *testing.T, m merchant) {
		var secrets []string
		m.Secrets = func() (test, live []string) { return secrets, nil }
		r, w := get("/webhook/v3/secret/100039"), httptest.NewRecorder()
		m.ServeHTTP(w, r)
		assert.Equal(t, http.StatusUnauthorized, w.Code)
		assert.Equal(t, `Basic realm="Nexio"`, w.Header().Get("WWW-Authenticate"))
		r.SetBasicAuth("merchant", "password")
		status, _ := m.do(r)
		assert.Equal(t, http.StatusNotFound, status)
		secrets = []string{"old", "new"}
		for _, r.URL.Path = range []string{"/webhook/v3/secret/100039", "/webhook/v3/secret"} {
			_, body := m.do(r)
			assert.JSONEq(t, `{"secret":"new"}`, body.Raw)
		}
	})
}

func TestTalyKeepsAnInitiatedOrder(t *testing.T) {
	released(t, "taly", func(t *testing.T, m merchant) {
		const initiate = "POST /accounts/payment/v2/initiate"
		const valid = `{"merchantOrderId":1042,"postBackUrl":"http://localhost/hook","totalAmount":"12.500","currency":"KWD"}`
		m.CheckoutURL = func(id string) string { return "http://localhost/checkout/" + id }
		order := m.call(initiate, valid)
		info := "GET /accounts/payment/info/" + order.Get("orderToken").Str
		assert.Equal(t, `["1042","INITIATED",12.500]`, order.Get("[merchantOrderId,orderStatus,totalAmount]").Raw)
		assert.Equal(t, order.Raw, m.call(info, "").Raw)
		assert.Equal(t, order.Raw, m.call("GET /accounts/merchant/orders?merchantOrderId=1042", "").Raw)
		assert.Equal(t, http.StatusNotFound, m.status("GET /accounts/payment/info/unknown", ""))

		o := m.Order("1042")
		assert.Equal(t, "http://localhost/checkout/"+o.ID(), order.Get("secureCheckoutUrl").Str)
		assert.Equal(t, "http://localhost/hook", o.WebhookURL())
		e, err := o.Event(m.typ("REFUNDED"), "", time.Now())
		require.NoError(t, err)
		assert.Equal(t, order.Get("[merchantOrderId,orderToken,totalAmount]").Raw, at(e, "merchantOrderId,orderToken,amount"))
		assert.Equal(t, "REFUNDED", m.call(info, "").Get("orderStatus").Str)

		for _, body := range []string{
			"", "[]", "{", `{"merchantOrderId":"1"}`, `{"merchantOrderId":null,"postBackUrl":"http://localhost/"}`,
			`{"merchantOrderId":{},"postBackUrl":"http://localhost/"}`, valid + strings.Repeat(" ", 1<<20),
		} {
			assert.Equal(t, http.StatusBadRequest, m.status(initiate, body), "%.80s", body)
		}
	})
}

func TestAFormAndJSONMakeTheSameObject(t *testing.T) {
	m := open(t, acme)
	const paths = "[amount,capture,metadata,lines.#.quantity,lines.#.price.id,note]"
	for _, body := range []string{
		"amount=500&capture=False&metadata[a%20b]=1&metadata[none]=&lines[1][price]=y&lines[0][price]=x&lines[0][quantity]=3",
		`{"amount": 500, "capture": false, "metadata": {"a b": "1"}, "lines": [{"price": "x", "quantity": 3}, {"price": "y"}]}`,
	} {
		status, payment := m.do(m.request("POST /payments?expand[]=lines.price", body))
		assert.Equal(t, http.StatusCreated, status)
		assert.Equal(t, `[500,false,{"a b":"1"},[3,1],["x","y"]]`, payment.Get(paths).Raw)

		update := "POST /payments/" + payment.Get("id").Str
		assert.JSONEq(t, `{"0":"zero"}`, m.call(update, "metadata[a b]=&metadata[0]=zero").Get("metadata").Raw)
		assert.Equal(t, `{}`, m.call(update, "metadata=").Get("metadata").Raw)
	}
}

func TestARefusedCallChangesNothing(t *testing.T) {
	m := open(t, acme)
	const line = "lines[0][price]=p&"
	for body, want := range map[string]string{
		"amount=5":                        `"Missing required parameter: lines.0."`,
		line + "amount=19.99":             "write 1999",
		line + "capture=maybe":            `"param":"capture"`,
		line + "metadata=text":            `"param":"metadata"`,
		line + "lines[0][quantity]=few":   `\"few\" is no number`,
		line + "customer[id]=1":           "text or a number",
		line + "expand[]=owner":           "cannot be expanded: owner",
		line + "a=%zz":                    "no valid parameter",
		line + strings.Repeat("a&", 3000): "the limit is",
		`{"lines": [1], "amount": 1e999}`: "amount is a number",
	} {
		status, answer := m.do(m.request("POST /payments", body))
		assert.Equal(t, http.StatusBadRequest, status, "%.80s", body)
		assert.Contains(t, answer.Raw, want)
	}
	m.OnChange = func(*account.Order) error { return errors.New("the disk is full") }
	_, answer := m.do(m.request("POST /payments", line))
	assert.Equal(t, "the disk is full", answer.Get("error.message").Str)
	assert.Empty(t, m.Waiting())

	o := m.start("paid")
	m.finish(o)
	assert.Equal(t, http.StatusBadRequest, m.status("POST /payments/"+o.Reference(), "metadata[a]=1"))
	assert.Equal(t, "{}", m.call("GET /payments/"+o.Reference(), "").Get("metadata").Raw)
}

func TestListsAreFilteredAndPaged(t *testing.T) {
	m := open(t, acme)
	first, second := m.start("refunds"), m.start("refunds")
	m.finish(first)
	m.finish(second)
	own := m.call("POST /refunds", "amount=5&payment="+first.Reference())
	assert.Equal(t, `["`+first.Reference()+`",5]`, own.Get("[payment,amount]").Raw)

	page := m.call("GET /refunds?expand=data.payment&payment="+first.Reference(), "")
	assert.Equal(t, `[[5,600],true,"paid"]`, page.Get("[data.#.amount,has_more,data.0.payment.status]").Raw)
	page = m.call("GET /refunds?payment="+first.Reference()+"&after="+page.Get("data.1.id").Str, "")
	assert.Equal(t, `[[600],false]`, page.Get("[data.#.amount,has_more]").Raw)
	assert.Equal(t, second.Reference(), m.call("GET /refunds?limit=9", "").Get("data.0.payment").Str)
	assert.Equal(t, `["paid","paid"]`, m.call("GET /events?types[]=paid&types[]=lost&limit=9", "").Get("data.#.type").Raw)
	assert.Equal(t, "[]", m.call("GET /refunds?payment=unknown", "").Get("data").Raw)

	customer := m.call("GET /payments/"+first.Reference(), "").Get("customer").Str
	assert.Equal(t, first.Reference(), m.call("GET /payments/newest?customer="+customer, "").Get("id").Str)
	for route, want := range map[string]int{
		"GET /refunds?limit=0": 400, "GET /refunds?after=unknown": 400, "POST /refunds": 400, "POST /refunds?payment=unknown": 410, "GET /payments/newest": 410,
	} {
		assert.Equal(t, want, m.status(route, ""), route)
	}
}

func TestTheCatalogKnowsAnyID(t *testing.T) {
	m := open(t, acme)
	assert.JSONEq(t, `{"id":"price_gold","amount":2400}`, m.call("GET /prices/price_gold.json", "").Raw)
	_, answer := m.do(m.request("GET /payments/price_gold", ""))
	assert.JSONEq(t, `{"gone":"payment price_gold"}`, answer.Raw)
}

func TestAWriteHappensOnceUnderItsKey(t *testing.T) {
	m := open(t, acme)
	create := func(key string) string {
		r := m.request("POST /payments", "lines[0][price]=p")
		r.Header.Set("Idempotency-Key", key)
		_, answer := m.do(r)
		return answer.Get("id").Str
	}
	first := create("a")
	assert.Equal(t, first, create("a"))
	assert.NotEqual(t, first, create("b"))
	assert.Len(t, m.Waiting(), 2)
}

func TestTheProviderVouchesOnlyForWhatItSigned(t *testing.T) {
	m := open(t, acme)
	e := m.finish(m.start("paid"))[0]
	signature := m.sim.Request(e, simulators.Retry{}).Header.Get("Acme-Signature")
	for event, want := range map[string]bool{string(e.Payload): true, strings.Replace(string(e.Payload), "2400", "1", 1): false} {
		assert.Equal(t, want, m.call("POST /verify", fmt.Sprintf(`{"event":%s,"signature":%q}`, event, signature)).Get("ok").Bool())
	}
}

func TestTheAPIFailsForChosenOrdersAndLogsItsCalls(t *testing.T) {
	m := open(t, acme)
	down, up := m.start("refunds"), m.start("paid")
	event := m.finish(down)[0]
	m.finish(up)
	statuses := func() []int {
		return []int{m.status("GET /payments/"+down.Reference(), ""), m.status("GET /refunds?payment="+down.Reference(), ""), m.status("GET /payments/"+up.Reference(), "")}
	}
	mend := m.Fail(event.ID)
	assert.Equal(t, []int{503, 503, 200}, statuses())
	mend()
	assert.Equal(t, []int{200, 200, 200}, statuses())
	mend = m.Fail()
	assert.Equal(t, []int{503, 503, 503}, statuses())
	mend()

	assert.Equal(t, http.StatusNotFound, m.status("DELETE /payments/1?key=hidden", ""))
	assert.False(t, account.Handles(m.sim.Provider, get("/invoices")))
	assert.Contains(t, m.Calls(), account.Call{Method: "GET", Path: "/payments/{id}", Status: 503, Count: 3})
	assert.Contains(t, m.Calls(), account.Call{Method: "DELETE", Path: "/payments/1", Status: 404, Unknown: true, Count: 1})
}

func FuzzAPI(f *testing.F) {
	f.Add("lines[0][price]=p&metadata[a][]=1&expand[]=customer")
	f.Add(`{"lines":[{"price":1,"quantity":"2"}],"metadata":{"a.b":[null]},"amount":1e2,"back":"{ID}"}`)
	p := open(f, acme).sim.Provider
	f.Fuzz(func(t *testing.T, body string) {
		m := merchantOf(t, p)
		if status := m.status("POST /payments", body); status != http.StatusCreated {
			require.Equal(t, http.StatusBadRequest, status)
			return
		}
		o := m.Waiting()[0]
		require.NoError(t, o.Begin(p.Stories[2]))
		for _, e := range m.finish(o) {
			require.True(t, gjson.ValidBytes(e.Payload), "%s", e.Payload)
		}
	})
}

package account_test

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/hookproof/hookproof/internal/account"
)

// adopt opens an order for a story, and has the shop check out meanwhile.
func (m merchant) adopt(name string, checkOut func()) *account.Order {
	o, mark := m.start(name), m.Mark()
	checkOut()
	adopted, err := o.Adopt(mark)
	require.NoError(m.t, err)
	require.True(m.t, adopted)
	return o
}

func TestTheShopsOwnCheckoutBecomesTheOrder(t *testing.T) {
	m := open(t, acme)
	m.call("POST /payments", "lines[0][price]=an_earlier_one")
	var customer, payment string
	o := m.adopt("refunds", func() {
		customer = m.call("POST /customers", "email=ann@example.com").Get("id").Str
		payment = m.call("POST /payments", "customer="+customer+"&amount=800&metadata[cart]=7&lines[0][price]=price_a&back=/done?id={ID}").Get("id").Str
	})
	assert.Equal(t, []string{payment, "800", "/done?id=" + payment}, []string{o.Reference(), o.Amount(), o.SuccessURL()})
	assert.Len(t, m.Waiting(), 1)
	assert.Equal(t, "open", m.call("GET /payments/"+payment, "").Get("status").Str)
	require.ErrorIs(t, o.Underpay(), account.ErrCannot)

	last := m.finish(o)[2]
	assert.Equal(t, `["`+payment+`","`+customer+`",800,400,"7"]`, at(last, "data.id,data.customer,data.amount,data.refunded,data.metadata.cart"))
	fetched := m.call("GET /payments/"+payment+"?expand[]=customer&expand[]=lines", "")
	assert.Equal(t, `["paid","ann@example.com","price_a"]`, fetched.Get("[status,customer.email,lines.0.price]").Raw)

	restored, err := merchantOf(t, m.sim.Provider).Restore(o.Snapshot())
	require.NoError(t, err)
	assert.ElementsMatch(t, o.Keys(), restored.Keys())
}

func TestACheckoutRulesSomeStoriesOut(t *testing.T) {
	m := open(t, acme)
	checkOut := func() { m.call("POST /payments", "mode=monthly&lines[0][price]=p") }
	o, mark := m.start("paid"), m.Mark()
	checkOut()
	_, err := o.Adopt(mark)
	require.ErrorIs(t, err, account.ErrCannot)
	require.ErrorContains(t, err, `paid needs payment.mode to be once, and it is "monthly"`)

	e, err := m.adopt("", checkOut).Event(m.typ("paid"), "", time.Now())
	require.NoError(t, err)
	assert.Equal(t, `["monthly","paid"]`, at(e, "data.mode,data.status"))

	checkOut()
	waiting := m.Waiting()[0]
	assert.False(t, waiting.Fits(m.sim.Provider.Stories[0]))
	require.ErrorIs(t, waiting.Begin(m.sim.Provider.Stories[0]), account.ErrCannot)
	require.NoError(t, waiting.Begin(m.sim.Provider.Stories[1]))
	assert.Equal(t, waiting.Reference(), m.finish(waiting)[0].Reference)
	assert.Empty(t, m.Waiting())
}

func TestACheckoutIsLiveIfItsOrderIs(t *testing.T) {
	m := open(t, acme)
	o, mark := m.start("paid"), m.Mark()
	o.SetLive(true)
	m.call("POST /payments", "lines[0][price]=p")
	_, err := o.Adopt(mark)
	require.NoError(t, err)
	assert.Equal(t, "[true]", at(m.finish(o)[0], "data.live"))
}

func TestEachCoreProvidersCheckoutIsPaidAsItWasMade(t *testing.T) {
	for _, c := range []struct{ provider, route, body, paths, want string }{
		{
			"tebex", "POST /api/checkout",
			`{"basket":{"email":"ann@example.com","custom":{"user":7}},"items":[{"package":{"name":"Sword","price":2.5},"qty":2},{"package":{"name":"Hat","price":1.25}}]}`,
			"subject.price_paid.amount,subject.custom.user,subject.customer.email,subject.products.#.name", `[6.25,7,"ann@example.com",["Sword","Hat"]]`,
		},
		{
			"taxamo", "POST /api/v2/transactions",
			`{"transaction":{"currency_code":"GBP","custom_id":"77","transaction_lines":[{"custom_id":"a","amount":10},{"custom_id":"b","unit_price":2.5,"quantity":2},{"total_amount":6}]}}`,
			"transaction.custom_id,transaction.currency_code,transaction.amount,transaction.total_amount,transaction.transaction_lines.#.amount", `["77","GBP",20,24,[10,5,5]]`,
		},
		{
			"nexio", "POST /pay/v3/token", `{"data":{"amount":"9.5","currency":"CAD","customer":{"orderNumber":"77"},"customFields":{"cart":"7"}}}`,
			"data.amount,data.currency,data.data.customer.orderNumber,data.data.customFields.cart", `[9.5,"CAD","77","7"]`,
		},
		{
			"taly", "POST /accounts/payment/v2/initiate", `{"merchantOrderId":1042,"postBackUrl":"http://localhost/hook","totalAmount":"12.5"}`,
			"merchantOrderId,amount,orderStatus", `["1042",12.500,"CONFIRMED"]`,
		},
	} {
		m := open(t, c.provider)
		o := m.adopt("paid", func() { m.call(c.route, c.body) })
		events := m.finish(o)
		last := events[len(events)-1]
		assert.Equal(t, c.want, at(last, c.paths))
		assert.Equal(t, o.Reference(), last.Reference)
	}
}

func TestTebexPaysAHeadlessBasket(t *testing.T) {
	m := open(t, "tebex")
	var basket string
	o := m.adopt("paid", func() {
		ident := m.call("POST /api/accounts/shop/baskets", `{"username":"Steve","custom":{"order":"9"}}`).Get("data.ident").Str
		m.call("POST /api/baskets/"+ident+"/packages", `{"package_id":"123","quantity":2}`)
		m.call("POST /api/baskets/"+ident+"/packages", `{"package_id":456}`)
		basket = "GET /api/accounts/shop/baskets/" + ident
	})
	assert.Equal(t, "[39.6,false]", m.call(basket, "").Get("data.[total_price,complete]").Raw)
	assert.Equal(t, `[39.6,[123,456],[2,1],"9","Steve"]`,
		at(m.finish(o)[0], "subject.price_paid.amount,subject.products.#.id,subject.products.#.quantity,subject.custom.order,subject.customer.username.username"))
	assert.Contains(t, m.call(basket, "").Get("data.links.payment").Str, o.Reference())
}

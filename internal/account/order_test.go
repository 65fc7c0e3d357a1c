package account_test

import (
	"fmt"
	"net/http"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"github.com/tidwall/gjson"

	"github.com/hookproof/hookproof/internal/account"
	"github.com/hookproof/hookproof/specs"
)

const acme = "testdata/acme.yaml"

func TestAnEventIsASnapshotAndTheAPIShowsThePresent(t *testing.T) {
	m := open(t, acme)
	o := m.start("refunds")
	assert.Equal(t, http.StatusGone, m.status("GET /payments/"+o.Reference(), ""), "nothing has happened yet")
	events := m.finish(o)
	var got []string
	for _, e := range events {
		got = append(got, at(e, "type,data.refunded,was.refunded"))
	}
	assert.Equal(t, []string{`["paid",0]`, `["refunded",600,0]`, `["refunded",1200,600]`}, got)
	assert.Equal(t, 2*time.Second, events[2].Date.Sub(events[0].Date))
	assert.Equal(t, gjson.GetBytes(events[2].Payload, "data").Raw, m.call("GET /payments/"+o.Reference(), "").Raw)

	after, err := o.Next()
	require.NoError(t, err)
	assert.Nil(t, after)
}

func TestADraftIsNotInTheAccount(t *testing.T) {
	m := open(t, acme)
	o := m.start("")
	draft, err := o.Draft(m.typ("paid"), "", time.Now())
	require.NoError(t, err)
	assert.Nil(t, m.Event(draft.ID))
	assert.Nil(t, m.Order(draft.Reference))

	genuine, err := o.Event(m.typ("paid"), "", time.Now())
	require.NoError(t, err)
	assert.Equal(t, draft.Reference, genuine.Reference)
	assert.Same(t, o, m.Order(genuine.ID))

	o.Drop()
	assert.Nil(t, m.Event(genuine.ID))
	assert.Nil(t, m.Order(genuine.Reference))
}

func TestTheUsersValuesReachEveryEventAndTheAPI(t *testing.T) {
	m := open(t, acme)
	o := m.start("refunds", "reference=pay_{ref}", "data.amount=1000", "currency=EUR", "data.customer=cus_7", "data.metadata.cart=42",
		"payment.metadata.user={ref}", "buyer.email=ann@example.com")
	for _, e := range m.finish(o) {
		assert.Equal(t, fmt.Sprintf(`[%q,1000,"eur","cus_7","42",%[1]q]`, o.Reference()), at(e, "data.id,data.amount,data.currency,data.customer,data.metadata.cart,data.metadata.user"))
	}
	assert.Regexp(t, `^pay_pay_\w{12}$`, o.Reference())
	payment := m.call("GET /payments/"+o.Reference()+"?expand=customer", "")
	assert.Equal(t, `[500,"42","ann@example.com"]`, payment.Get("[refunded,metadata.cart,customer.email]").Raw)
	assert.Equal(t, []string{"1000", "eur", "ann@example.com"}, []string{o.Amount(), o.Currency(), o.Buyer().Email})
}

func TestAnImpossibleValueIsRefusedWithTheRightOne(t *testing.T) {
	for _, c := range [][3]string{
		{acme, "amount=19.99", "write 1999"},
		{acme, "data.amount=19,99", "write 1999"},
		{acme, "amount=-5", "write 5"},
		{acme, "amount=many", "such as 2400"},
		{acme, "currency=euro", "such as usd"},
		{acme, "data.status=payd", `did you mean "paid"?`},
		{acme, "payment.status=payd", `did you mean "paid"?`},
		{acme, "data.refunded=1.5", "whole number"},
		{acme, "data.capture=yes", "true or false"},
		{acme, "payment.metdata.cart=1", "payment.metadata"},
		{acme, "payment=1", "such as payment.id"},
		{"taly", "amount=1.23456", "write 1.235"},
		{"tebex", "amount=£5", "write 5"},
		{"tebex", "subject.payment_sequence=one-off", `did you mean "oneoff"?`},
	} {
		p := open(t, c[0]).sim.Provider
		assert.ErrorContains(t, assignments(t, c[1])[0].Check(p, p.Main()), c[2], c[1])
	}
}

func TestSumsAddUp(t *testing.T) {
	sums := map[string][][]string{
		"tebex": {{"subject.price_paid.amount", "subject.products.0.paid_price.amount", "subject.fees.tax.amount"}},
		"nexio": {{"data.data.amount", "data.data.cart.items.0.price"}},
		"taxamo": {
			{"transaction.total_amount", "transaction.amount", "transaction.tax_amount"},
			{"transaction.total_amount", "transaction.transaction_lines.0.total_amount"},
			{"transaction.amount", "transaction.transaction_lines.0.amount"},
		},
	}
	for provider, all := range sums {
		m := open(t, provider)
		for _, amount := range []string{"100", "0.01", "0.03", "19.99", "33.33", "12345678.91"} {
			o := m.start("refunded", "amount="+amount)
			for _, e := range m.finish(o) {
				for _, sum := range all {
					values := append(gjson.GetManyBytes(e.Payload, sum...), gjson.Result{})
					require.Positive(t, values[0].Num)
					assert.InDelta(t, values[0].Num, values[1].Num+values[2].Num, 1e-6, "%s at %s", sum, amount)
				}
			}
			assert.Equal(t, amount, o.Amount())
		}
	}
}

func TestAnOrderCanBePaidOtherwise(t *testing.T) {
	for provider, want := range map[string]string{"taly": `[6.173,"MXN"]`, "../testing/released/testdata/specs/taly.yaml": `[6.173,"KWD"]`} {
		m := open(t, provider)
		o := m.start("paid")
		require.NoError(t, o.Underpay())
		if err := o.PayInOtherCurrency(); m.sim.Provider.HasCurrency() {
			require.NoError(t, err)
		} else {
			require.ErrorIs(t, err, account.ErrCannot)
		}
		assert.Equal(t, want, at(m.finish(o)[0], "amount,currency"))
	}
}

func TestLiveOrdersShowIt(t *testing.T) {
	m := open(t, acme)
	assert.True(t, m.sim.Provider.HasLiveMode())
	assert.False(t, open(t, "tebex").sim.Provider.HasLiveMode())
	o := m.start("paid")
	o.SetLive(true)
	e := m.finish(o)[0]
	assert.True(t, e.Live)
	assert.Equal(t, "[true]", at(e, "data.live"))
}

func TestOrdersOfOneBuyerShareOnlyTheBuyer(t *testing.T) {
	m := open(t, acme)
	first := m.start("paid")
	second, err := m.Open(account.Start{Story: first.Story(), Customer: first})
	require.NoError(t, err)
	b, a, stranger := m.finish(second)[0], m.finish(first)[0], m.finish(m.start("paid"))[0]
	assert.Equal(t, at(a, "data.customer"), at(b, "data.customer"))
	assert.NotEqual(t, at(a, "data.customer"), at(stranger, "data.customer"))
	assert.NotEqual(t, a.Reference, b.Reference)
	assert.Equal(t, first.Buyer(), second.Buyer())

	first.Drop()
	assert.Same(t, second, m.Order(gjson.GetBytes(a.Payload, "data.customer").Str))
}

func TestASubscriptionHasItsOwnReference(t *testing.T) {
	m := open(t, "tebex")
	o := m.start("subscription")
	subscription := o.Subscription()
	payments := map[string]bool{}
	for _, e := range m.finish(o) {
		if e.Type == "payment.completed" {
			payments[e.Reference] = true
		} else {
			assert.Equal(t, subscription, e.Reference)
		}
	}
	assert.Len(t, payments, 3)
	assert.True(t, payments[o.Reference()])
	assert.Empty(t, m.start("paid").Subscription())
}

func TestNexiosTwoIDsAreOneOnlyIfTheShopKnowsTheOrderByIt(t *testing.T) {
	m := open(t, "nexio")
	ids := func(o *account.Order) []gjson.Result {
		return gjson.Parse(at(m.finish(o)[0], "data.id,data.data.customer.orderNumber")).Array()
	}
	plain := ids(m.start("paid"))
	assert.Len(t, plain[0].Str, 104)
	assert.Len(t, plain[1].Str, 9)
	assert.Equal(t, "1042", ids(m.start("paid", "reference=1042"))[1].Str)

	o := m.start("paid")
	_, err := o.Adopt(m.Mark())
	require.NoError(t, err)
	assert.Equal(t, o.Reference(), ids(o)[1].Str)
}

func TestTheUsersOwnPayloadIsFetchableAndSurvivesAStory(t *testing.T) {
	m := open(t, acme)
	paid := m.typ("paid")
	paid.Example = []byte(`{"id":"evt_1","type":"paid","data":{"id":"pay_1","amount":800,"status":"paid","metadata":{"cart":"7"}}}`)
	e, err := m.start("").Event(paid, "", time.Now())
	require.NoError(t, err)
	assert.JSONEq(t, strings.NewReplacer("evt_1", e.ID, "pay_1", e.Reference).Replace(string(paid.Example)), string(e.Payload))
	assert.Equal(t, `[800,"7"]`, m.call("GET /payments/"+e.Reference, "").Get("[amount,metadata.cart]").Raw)

	last := m.finish(m.start("refunds"))[2]
	assert.Equal(t, `[800,400,"7"]`, at(last, "data.amount,data.refunded,data.metadata.cart"))
}

func TestASnapshotTakesTheShapeOfTheAccountThatRestoresIt(t *testing.T) {
	m := open(t, acme)
	o := m.start("refunds", "amount=800")
	_, err := o.Next()
	require.NoError(t, err)
	m.call("POST /payments/"+o.Reference(), "metadata[shipped]=yes")
	assert.Less(t, len(o.Snapshot()), 1000)

	older, err := m.sim.Provider.With("version", "2025")
	require.NoError(t, err)
	elsewhere := merchantOf(t, older)
	elsewhere.Missing = func(string) []byte { return o.Snapshot() }
	restored := elsewhere.Order(o.Reference())
	require.NotNil(t, restored)
	assert.Equal(t, `[800,400,"yes"]`, at(elsewhere.finish(restored)[1], "data.amount,data.back,data.refunded,data.metadata.shipped"))

	for _, broken := range []string{"{", `{"story":"lost"}`, `{"seed":[1,2],"log":[{"step":true}]}`} {
		_, err := m.Restore([]byte(broken))
		assert.ErrorContains(t, err, "a stored order", broken)
	}
}

func TestOrdersAndCallsRunSideBySide(t *testing.T) {
	m := open(t, acme)
	var all sync.WaitGroup
	for range 8 {
		o := m.start("refunds")
		all.Go(func() {
			for range o.Story().Steps {
				_, err := o.Next()
				assert.NoError(t, err)
			}
		})
		all.Go(func() {
			for _, route := range []string{"GET /refunds", "POST /payments?lines[0][price]=p", "POST /payments/" + o.Reference(), "GET /events"} {
				assert.Contains(t, []int{200, 201, 410}, m.status(route, ""))
				_, err := o.Adopt(m.Mark())
				assert.NoError(t, err)
			}
		})
	}
	all.Wait()
	assert.Len(t, m.call("GET /refunds?limit=100", "").Get("data").Array(), 16)
}

// A run of verify opens some 300 orders. Nothing that an order or a fetch costs may grow with ten times that.
func BenchmarkAccount(b *testing.B) {
	for provider, route := range map[string]string{"tebex": "GET /api/payments/", "stripe": "GET /v1/payment_intents/"} {
		p, err := specs.BuiltIn(provider, nil)
		require.NoError(b, err)
		for _, size := range []int{300, 3000} {
			m, name := merchantOf(b, p), p.Stories[0].Name
			var last *account.Order
			for range size {
				last = m.start(name)
				m.finish(last)
			}
			b.Run(fmt.Sprintf("%s/%d/story", provider, size), func(b *testing.B) {
				b.ReportAllocs()
				for b.Loop() {
					o := m.start(name)
					m.finish(o)
					o.Drop()
				}
			})
			b.Run(fmt.Sprintf("%s/%d/fetch", provider, size), func(b *testing.B) {
				for b.Loop() {
					m.call(route+last.Reference(), "")
				}
			})
		}
	}
}

package simulators_test

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"github.com/tidwall/gjson"

	"github.com/hookproof/hookproof/simulators"
	"github.com/hookproof/hookproof/specs"
)

func simulator(t testing.TB, provider string) *simulators.Simulator {
	t.Helper()
	p, err := specs.Load(provider, nil)
	require.NoError(t, err)
	return &simulators.Simulator{Provider: p, URL: "http://localhost/hook", Secret: "abcdef0123456789"}
}

func build(t testing.TB, sim *simulators.Simulator, name string, set ...simulators.Assignment) *simulators.Event {
	t.Helper()
	typ, err := sim.Provider.Event(name)
	require.NoError(t, err)
	e, err := sim.NewEvent(typ, simulators.NewOrder(typ, time.Now(), set...), time.Now())
	require.NoError(t, err)
	return e
}

func TestEveryGeneratedPayloadFitsItsSchemaAndIsRecognised(t *testing.T) {
	for _, name := range specs.Names() {
		sim := simulator(t, name)
		for _, typ := range sim.Provider.Events {
			t.Run(name+"/"+typ.Name, func(t *testing.T) {
				e, other := build(t, sim, typ.Name), build(t, sim, typ.Name)
				req := sim.Request(e, simulators.Retry{})
				payload := sim.Payload(req)

				assert.Empty(t, sim.Provider.Schema(typ).Problems(payload))
				require.NotNil(t, sim.Identify(payload, req.Header))
				if !sim.Provider.Body.IDOnly {
					assert.Equal(t, typ.Name, sim.Identify(payload, req.Header).Name)
				}
				assert.NotEqual(t, e.ID, other.ID)
				assert.NotEqual(t, e.Reference, other.Reference)
				assert.NotContains(t, string(payload), "2026-01-05", "the example's date was left behind")
			})
		}
	}
}

func TestRefundMatchesItsPayment(t *testing.T) {
	sim := simulator(t, "tebex")
	paid := time.Date(2030, 6, 1, 12, 0, 0, 0, time.UTC)
	refundType, err := sim.Provider.Event("payment.refunded")
	require.NoError(t, err)
	order := simulators.NewOrder(refundType, paid)
	payment, err := sim.NewEvent(sim.Provider.Main(), order, paid)
	require.NoError(t, err)
	refund, err := sim.NewEvent(refundType, order, paid.Add(48*time.Hour))
	require.NoError(t, err)

	for _, path := range []string{"subject.transaction_id", "subject.price", "subject.created_at"} {
		assert.Equal(t, gjson.GetBytes(payment.Payload, path).Raw, gjson.GetBytes(refund.Payload, path).Raw, path)
	}
	assert.Equal(t, "2030-06-03T12:00:00+00:00", gjson.GetBytes(refund.Payload, "date").Str)
	assert.Equal(t, "2030-06-01T12:00:00.000000Z", gjson.GetBytes(refund.Payload, "subject.created_at").Str)
	assert.Regexp(t, `^tbx-\d{8}a\d{4}-[0-9a-f]{6}$`, refund.Reference)
}

func TestTotalsAddUp(t *testing.T) {
	for provider, sum := range map[string][3]string{
		"tebex":  {"subject.products.0.paid_price.amount", "subject.fees.tax.amount", "subject.price_paid.amount"},
		"taxamo": {"transaction.transaction_lines.0.amount", "transaction.tax_amount", "transaction.total_amount"},
	} {
		sim := simulator(t, provider)
		values := gjson.GetManyBytes(build(t, sim, sim.Provider.MainEvent).Payload, sum[:]...)
		assert.InDelta(t, values[2].Num, values[0].Num+values[1].Num, 1e-9, provider)
		assert.Positive(t, values[2].Num)
	}
}

func TestAssignmentsTakeTheTypeOfTheField(t *testing.T) {
	for _, tc := range []struct{ provider, set, path, want string }{
		{"tebex", "subject.customer.postal_code=01234", "subject.customer.postal_code", `"01234"`},
		{"tebex", "subject.customer.postal_code=null", "subject.customer.postal_code", `null`},
		{"tebex", "subject.creator_code=42", "subject.creator_code", `"42"`},
		{"tebex", "subject.custom.order=42", "subject.custom", `{"order":42}`},
		{"tebex", `subject.custom.order="42"`, "subject.custom", `{"order":"42"}`},
		{"tebex", "amount=7.50", "subject.price_paid.amount", `7.50`},
		{"tebex", "id=fixed", "id", `"fixed"`},
		{"taly", "amount=2", "amount", `2.000`},
		{"taly", "merchantOrderId=17", "merchantOrderId", `"17"`},
		{"nexio", "data.id=A-1", "data.data.customer.orderNumber", `"A-1"`},
		{"nexio", "reference=A-1", "data.id", `"A-1"`},
	} {
		sim := simulator(t, tc.provider)
		a, err := simulators.ParseAssignment(tc.set)
		require.NoError(t, err)
		require.NoError(t, a.Check(sim.Provider, sim.Provider.Main()), tc.set)
		assert.Equal(t, tc.want, gjson.GetBytes(build(t, sim, sim.Provider.MainEvent, a).Payload, tc.path).Raw, tc.set)
	}
}

func TestUnknownPathsAreRefused(t *testing.T) {
	p := simulator(t, "tebex").Provider
	for _, path := range []string{"subject.nope", "subject.products.999999999.name", "subject.*", "@this", "subject..custom", "subject.custom.9999999999"} {
		require.ErrorContains(t, simulators.Assignment{Path: path}.Check(p, p.Events[0]), "unknown payload path", path)
	}
	assert.ErrorContains(t, simulators.Assignment{Path: "subject.transaction_di"}.Check(p, p.Subscribable()...), `did you mean "subject.transaction_id"`)
}

func TestTebexWritesJSONAsPHPDoes(t *testing.T) {
	sim := simulator(t, "tebex")
	e := build(t, sim, "payment.completed", simulators.Assignment{Path: "subject.customer.first_name", Value: "a/b é🎮"})
	assert.Contains(t, string(sim.Request(e, simulators.Retry{}).Body), `"a\/b \u00e9\ud83c\udfae"`)
	assert.Contains(t, string(sim.Request(build(t, sim, "validation.webhook"), simulators.Retry{}).Body), `"subject":{}`)
}

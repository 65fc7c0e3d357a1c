package specs_test

import (
	"fmt"
	"os"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"github.com/tidwall/gjson"

	"github.com/hookproof/hookproof/simulators"
	"github.com/hookproof/hookproof/specs"
)

func withObjects(t testing.TB) string {
	spec, err := os.ReadFile("../internal/account/testdata/acme.yaml")
	require.NoError(t, err)
	return string(spec)
}

func TestAMistakeInObjectsStoriesOrRoutesGetsItsPlaceAndItsFix(t *testing.T) {
	spec := withObjects(t)
	// The place is the line of the change, unless a fourth field names another.
	for _, c := range [][]string{
		{"unit: minor", "unit: cents", "use one of minor, major"},
		{"amount: 2400", "amount: 24.00", "write 2400"},
		{"currency: usd", "currency: dollars", "three letters"},
		{"dates: unix", "dates: epoch", "unknown date format"},
		{"values: {lines:", "values: {now: 1, lines:", "templates have this name already"},
		{`customer: {id: "cus_{alnum:12}", `, "customer: {", "give the object an id"},
		{`"cus_{alnum:12}"`, `"cus_{customer.id}"`, "needs itself to be made"},
		{`id: "pay_{alnum:12}"`, `id: pay_1`, "add a random part"},
		{"of: buyer", "of: customer", "use one of buyer, catalog"},
		{`"{buyer.email}"`, `"{byer.email}"`, `did you mean "buyer"?`},
		{`"{buyer.email}"`, `"{buyer.mail}"`, `did you mean "email"?`},
		{"note: ours", `note: "{payment}"`, "name only its id here"},
		{"note: ours", `note: {payment.id}`, "in quotes"},
		{"reference: {at: [data.id]}", "reference: {at: [data]}", "such as data.id"},

		{"kind: paid,", "kind: pais,", `did you mean "paid"?`},
		{"kind: paid,", "kind: refunded,", "ends paid back, but by the steps' `means` it ends paid once"},
		{"kind: paid, documented: *docs,", "kind: paid,", "add `documented: SOURCE`"},
		{"means: paid", "means: captured", "unknown meaning"},
		{"send: [paid]", "send: [payd]", `did you mean "paid"?`},
		{"send: [paid]", "send: [paid, paid]", "its own step"},
		{"set: {payment.status: paid}", "set: {paymnt.status: paid}", `did you mean "payment"?`},
		{"set: {payment.status: paid}", "set: {payment.id: x}", "write `new: [payment]`"},
		{"set: {payment.status: paid}", "set: {payment.status: done}", "does not fit its schema: data.status", "example: {id:"},
		{"new: [refund]", "new: [refunds]", `did you mean "refund"?`},
		{"payment.refunded + refund.amount", "payment.refunded + refund.payment", "is no number"},
		{"remove: [payment.url]", "remove: [payment]", "name a field"},
		{"when: {payment.mode: once}", "when: {session.mode: once}", "unknown object or value"},
		{"{story: monthly}", "{story: yearly}", "unknown story"},
		{"{story: monthly}", "{story: refunds, step: 2}", "count its steps from 1"},
		{"{story: monthly}", "{example: {}}", "use `set` or `story`"},

		{"in: [bearer]", "in: [token]", "write bearer, basic"},
		{"status: 410", "status: 41", "from 200 to 599"},
		{"{read: price}", "{read: prices}", `did you mean "price"?`},
		{"{read: price}", "{}", "say what the route does"},
		{"{read: price}", "{read: price, list: price}", "keep one of"},
		{"{read: price}", "{read: price, copy: [amount]}", "only `create` and `update`"},
		{"{read: price}", `{read: price, answer: "{prize}"}`, `did you mean "price"?`},
		{"/prices/{id}.json", "/prices/{id}{format}", "at most one parameter"},
		{`{read: payment, where: {customer: "{request.customer}"}}`, "{read: payment}", "put {id} in the path"},
		{`use: {customer:`, "use: {client:", "unknown object"},
	} {
		require.Contains(t, spec, c[0])
		_, err := specs.Parse("acme.yaml", []byte(strings.Replace(spec, c[0], c[1], 1)), nil)
		before, _, _ := strings.Cut(spec, append(c, c[0])[3])
		if assert.ErrorContains(t, err, c[2], c[1]) {
			assert.ErrorContains(t, err, fmt.Sprintf("acme.yaml:%d:", strings.Count(before, "\n")+1), c[1])
		}
	}
}

func TestTemplatesThatMultiplyAreRefused(t *testing.T) {
	var values strings.Builder
	for i := range 40 {
		fmt.Fprintf(&values, `v%d: ["{v%d}", "{v%[2]d}"], `, i, i+1)
	}
	spec := strings.NewReplacer("values: {lines:", "values: {"+values.String()+"v40: x, lines:", "note: ours", `note: "{v0}"`).Replace(withObjects(t))
	_, err := specs.Parse("acme.yaml", []byte(spec), nil)
	assert.ErrorContains(t, err, "size limit")
}

func TestAnOpenOptionTakesTheShapeBeforeItsValue(t *testing.T) {
	for version, isOld := range map[string]bool{"2020": true, "2024": true, "2025-01": true, "2026": false, "2031": false} {
		p, err := specs.Parse("acme.yaml", []byte(withObjects(t)), map[string]string{"version": version})
		require.NoError(t, err)
		assert.Equal(t, version, p.Settings["version"])
		assert.Equal(t, isOld, gjson.GetBytes(p.Main().Example, "data.back").Exists(), version)
	}
}

func sendsOne(t *testing.T, rest string) (*specs.Provider, *simulators.Event) {
	p, err := specs.Parse("ours.yaml", []byte("openapi: 3.1.0\ninfo: {title: Ours, version: \"1\"}\nx-hookproof:\n  version: 1\n  name: ours\n"+rest), nil)
	require.NoError(t, err)
	e, err := (&simulators.Simulator{Provider: p}).NewEvent(p.Main(), simulators.NewOrder(p.Main(), time.Now()), time.Now())
	require.NoError(t, err)
	return p, e
}

func TestASpecThatExtendsAnotherCanMoveItsIDs(t *testing.T) {
	p, e := sendsOne(t, `  extends: tebex
  fields: {reference: {at: [subject.customer.postal_code], new: "o-{digits:6}"}, fresh: {ip: {at: [subject.customer.ip], new: "ip-{hex:8}"}}}`)
	assert.NotEmpty(t, p.Stories)
	assert.Regexp(t, `^o-\d{6}$`, e.Reference)
	assert.Regexp(t, `^\["`+e.Reference+`","ip-\w{8}","tbx-`, gjson.GetBytes(e.Payload, "subject.[customer.postal_code,customer.ip,transaction_id]").Raw)
}

func TestOwnWebhooksInheritNoObjects(t *testing.T) {
	p, e := sendsOne(t, `  extends: tebex
  handshake: null
webhooks:
  payment.completed: &hook
    post:
      x-hookproof: {documented: ours}
      requestBody: {content: {application/json: {schema: {type: object}, example: {subject: {transaction_id: "1"}, note: "{not a template}"}}}}
  payment.declined: *hook`)
	assert.Empty(t, p.Objects)
	assert.Empty(t, p.Operations)
	assert.JSONEq(t, `{"subject":{"transaction_id":"`+e.Reference+`"},"note":"{not a template}"}`, string(e.Payload))
	require.Len(t, p.Stories, 2)
	assert.Equal(t, []string{"payment.declined"}, p.Stories[1].Types())
}

func FuzzObjects(f *testing.F) {
	spec := withObjects(f)
	f.Add("note: ours", `note: "{refund.payment}"`)
	f.Add("new: [refund]", "new: [refund, payment, amount]")
	f.Fuzz(func(t *testing.T, old, changed string) {
		if p, err := specs.Parse("acme.yaml", []byte(strings.Replace(spec, old, changed, 1)), nil); err == nil {
			require.True(t, gjson.ValidBytes(p.Main().Example), "%s", p.Main().Example)
		}
	})
}

func BenchmarkBuiltIn(b *testing.B) {
	for _, name := range []string{"taly", "tebex", "stripe"} {
		b.Run(name, func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				_, err := specs.BuiltIn(name, nil)
				require.NoError(b, err)
			}
		})
	}
}

func TestLoadingForOneTypeChangesNothingInIt(t *testing.T) {
	whole, err := specs.Load("tebex", nil)
	require.NoError(t, err)
	for _, want := range whole.Events {
		p, err := specs.LoadFor("tebex", nil, strings.ToUpper(want.Name))
		require.NoError(t, err)
		assert.LessOrEqual(t, len(p.Events), 3)
		got, err := p.Event(want.Name)
		require.NoError(t, err)
		assert.Equal(t, string(want.Example), string(got.Example))
	}
	p, err := specs.LoadFor("tebex", nil, "payment.refund")
	require.NoError(t, err)
	_, err = p.Event("payment.refund")
	assert.ErrorContains(t, err, `did you mean "payment.refunded"?`)
}

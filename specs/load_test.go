package specs_test

import (
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/hookproof/hookproof/simulators"
	"github.com/hookproof/hookproof/simulators/signing"
	"github.com/hookproof/hookproof/specs"
)

const extended = `
openapi: 3.1.0
info: {title: Lantern, version: "1"}
x-hookproof:
  version: 1
  name: lantern
  extends: standard-webhooks
  deadline: {value: 3s, documented: Lantern's docs}
  fields: {reference: {at: [lamp]}}
webhooks:
  lamp.lit:
    post:
      x-hookproof: {documented: Lantern's docs}
      requestBody:
        content:
          application/json:
            schema: {type: object}
            examples: {first: {value: {lamp: a1}}}
`

func TestASpecExtendsABuiltInOneWithItsOwnEvents(t *testing.T) {
	p, err := specs.Parse("lantern.yaml", []byte(extended), nil)
	require.NoError(t, err)
	assert.Equal(t, "webhook-signature", p.Signature.Header)
	assert.Equal(t, specs.Fact{Documented: "Lantern's docs"}, p.Deadline.Fact)
	assert.JSONEq(t, `{"lamp": "a1"}`, string(p.Main().Example))
}

func TestUnknownNamesGetTheNearest(t *testing.T) {
	for want, load := range map[string]struct {
		name    string
		options map[string]string
	}{
		`did you mean "tebex"?`:     {name: "tebx"},
		`did you mean "key_order"?`: {"taly", map[string]string{"keyorder": "sorted"}},
		`did you mean "sorted"?`:    {"taly", map[string]string{"key_order": "sortd"}},
		"such as 30s":               {"taly", map[string]string{"deadline": "5"}},
	} {
		_, err := specs.Load(load.name, load.options)
		assert.ErrorContains(t, err, want)
	}
}

// A spec is refused with its place, or else it can be described and played.
func FuzzParse(f *testing.F) {
	f.Add(template(f))
	f.Add(extended)
	f.Add("x-hookproof: {version: 1, name: a, extends: twilio}")
	f.Fuzz(func(t *testing.T, spec string) {
		p, err := specs.Parse("fuzz.yaml", []byte(spec), nil)
		if err != nil {
			assert.Contains(t, err.Error(), ".yaml")
			return
		}
		assert.NotEmpty(t, p.Clauses())
		sim := &simulators.Simulator{Provider: p, URL: "http://localhost/", Secret: strings.Repeat("ab", 16)}
		for _, typ := range p.Events {
			event, err := sim.NewEvent(typ, simulators.NewOrder(typ, time.Now()), time.Now())
			require.NoError(t, err)
			req := sim.Request(event, simulators.Retry{})
			if p.Signature != nil {
				_, _ = signing.Verifier{Recipe: p.Signature, Secret: sim.Secret}.Verify(req)
			}
		}
	})
}

package load

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"github.com/tidwall/gjson"

	"github.com/hookproof/hookproof/internal/text/jsontext"
	"github.com/hookproof/hookproof/internal/text/pattern"
	"github.com/hookproof/hookproof/simulators"
	"github.com/hookproof/hookproof/specs"
)

func simulator(t testing.TB, provider string) *simulators.Simulator {
	p, err := specs.BuiltIn(provider, nil)
	require.NoError(t, err)
	return &simulators.Simulator{Provider: p, URL: "http://localhost/webhooks", Secret: "5ec2e7f0"}
}

// varying returns the paths whose values differ among some events that build makes.
func varying(t *testing.T, typ *specs.Event, build func() (*simulators.Event, error)) map[string]bool {
	paths := map[string]bool{}
	first, err := build()
	require.NoError(t, err)
	for range 3 {
		e, err := build()
		require.NoError(t, err)
		for _, leaf := range jsontext.Leaves(e.Payload) {
			if leaf.Raw != gjson.GetBytes(first.Payload, leaf.Path).Raw {
				paths[leaf.Path] = true
			}
		}
		assert.NotEqual(t, first.ID, e.ID, typ.Name)
	}
	return paths
}

func TestTemplateVariesWhatTheSimulatorVaries(t *testing.T) {
	for _, provider := range specs.Names() {
		t.Run(provider, func(t *testing.T) {
			sim, now := simulator(t, provider), time.Now()
			for _, typ := range sim.Provider.Subscribable() {
				template, err := newTemplate(sim, typ, nil, now)
				require.NoError(t, err)
				slow := func() (*simulators.Event, error) { return sim.NewEvent(typ, simulators.NewOrder(typ, now), now) }
				assert.Equal(t, varying(t, typ, slow), varying(t, typ, template.event), typ.Name)

				e, err := template.event()
				require.NoError(t, err)
				assert.Empty(t, sim.Provider.Schema(typ).Problems(e.Payload), typ.Name)
				assert.Equal(t, string(sim.Encode(e.Payload)), string(e.Body), typ.Name)
				if at := typ.Fields.Reference.At; len(at) > 0 && gjson.GetBytes(e.Payload, at[0]).Exists() {
					assert.Equal(t, e.Reference, jsontext.Text(gjson.GetBytes(e.Payload, at[0])), typ.Name)
				}
			}
		})
	}
}

func TestTemplateCarriesTheReferenceIntoTheUsersValues(t *testing.T) {
	sim := simulator(t, "tebex")
	set := []simulators.Assignment{{Path: "reference", Value: "load/{ref}"}, {Path: "subject.customer.email", Value: "{ref}{ref}@example.com"}}
	template, err := newTemplate(sim, sim.Provider.Main(), set, time.Now())
	require.NoError(t, err)
	e, err := template.event()
	require.NoError(t, err)
	assert.Regexp(t, `^load/tbx-\d{8}a\d{4}-[0-9a-f]{6}$`, e.Reference)
	assert.Equal(t, e.Reference+e.Reference+"@example.com", gjson.GetBytes(e.Body, "subject.customer.email").Str)
}

func TestTemplateBuildsFilteredIDsTheSlowWay(t *testing.T) {
	sim := simulator(t, "tebex")
	typ := sim.Provider.Main()
	typ.Fields.ID.New = pattern.Of("ref", "sha256", "base64")
	template, err := newTemplate(sim, typ, nil, time.Now())
	require.NoError(t, err)
	e, err := template.event()
	require.NoError(t, err)
	assert.Equal(t, typ.Fields.ID.New.Fill(func(string, string) string { return e.Reference }), gjson.GetBytes(e.Body, "id").Str)
}

func TestBacklogRepeatsNoShortReferenceByChance(t *testing.T) {
	sim := simulator(t, "tebex")
	typ := sim.Provider.Main()
	typ.Fields.Reference.New = pattern.Pattern{{Name: "digits", Arg: "5"}}
	main, err := newTemplate(sim, typ, nil, time.Now())
	require.NoError(t, err)
	backlog, references := newBacklog([]*template{main}, 0), map[string]bool{}
	for range 2000 {
		w, err := backlog.next(0)
		require.NoError(t, err)
		references[w.event.Reference] = true
	}
	assert.Len(t, references, 2000)
}

func BenchmarkSignedEvent(b *testing.B) {
	for _, provider := range []string{"tebex", "taly"} {
		sim := simulator(b, provider)
		template, err := newTemplate(sim, sim.Provider.Main(), nil, time.Now())
		require.NoError(b, err)
		b.Run(provider, func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				e, _ := template.event()
				sim.Request(e, simulators.Retry{})
			}
		})
	}
}

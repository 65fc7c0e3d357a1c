package account_test

import (
	"maps"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"github.com/tidwall/gjson"

	"github.com/hookproof/hookproof/internal/account"
	"github.com/hookproof/hookproof/internal/story"
	"github.com/hookproof/hookproof/internal/story/template"
	"github.com/hookproof/hookproof/internal/text/jsontext"
	"github.com/hookproof/hookproof/simulators"
	"github.com/hookproof/hookproof/specs"
)

// What follows holds for every built-in spec.
func TestEverySpec(t *testing.T) {
	for _, name := range specs.Names() {
		t.Run(name, func(t *testing.T) {
			p := open(t, name).sim.Provider
			for _, s := range p.Stories {
				t.Run(s.Name, func(t *testing.T) { checkStory(t, merchantOf(t, p), s) })
			}
			t.Run("single events", func(t *testing.T) { checkSingleEvents(t, merchantOf(t, p)) })
			if p.Money.Amount != "" {
				t.Run("amounts", func(t *testing.T) { checkAmounts(t, merchantOf(t, p)) })
			}
		})
	}
}

func checkStory(t *testing.T, m merchant, s *story.Story) {
	p, o := m.sim.Provider, m.start(s.Name)
	reference, ids := o.Reference(), map[string]bool{}
	var events []*simulators.Event
	for range s.Steps {
		step, err := o.Next()
		require.NoError(t, err)
		events = append(events, step...)
		for _, e := range step {
			checkFetchable(t, m, o, e)
		}
	}
	for _, e := range events {
		assert.Empty(t, p.Schema(m.typ(e.Type)).Problems(e.Payload), e.Type)
		assert.False(t, ids[e.ID], "two events have the id %s", e.ID)
		assert.WithinRange(t, e.Date, time.Now().Add(-time.Minute), time.Now())
		ids[e.ID] = true
	}
	if main := slices.DeleteFunc(slices.Clone(events), func(e *simulators.Event) bool { return e.Type != p.MainEvent }); len(main) > 0 {
		// A refused attempt can have the same type, and an id of its own.
		if s.Kind == story.KindDeclinedThenPaid {
			slices.Reverse(main)
		}
		assert.Equal(t, reference, main[0].Reference, "the main event has another reference than was promised")
	}
	assert.True(t, slices.ContainsFunc(events, func(e *simulators.Event) bool {
		return e.Reference == reference || strings.Contains(string(e.Payload), reference)
	}), "no event names the reference")

	other := m.finish(m.start(s.Name))
	for i, e := range events {
		assert.NotEqual(t, e.Reference, other[i].Reference, "%s has one reference in two orders", e.Type)
	}
	elsewhere := merchantOf(t, p)
	_, err := elsewhere.Restore(o.Snapshot())
	require.NoError(t, err)
	for _, e := range events {
		require.NotNil(t, elsewhere.Event(e.ID), e.Type)
		assert.Equal(t, string(e.Payload), string(elsewhere.Event(e.ID).Payload))
	}
}

var oneParameter = regexp.MustCompile(`^([^{]*)\{[\w-]+\}([^{]*)$`)

// checkFetchable asks each route that reads by an id for the ids that the event names.
func checkFetchable(t *testing.T, m merchant, o *account.Order, e *simulators.Event) {
	p := m.sim.Provider
	named := map[string]string{e.ID: "event"}
	for path, key := range p.Book().Scripts[e.Type].Places {
		if id := jsontext.Text(gjson.GetBytes(e.Payload, path)); id != "" && p.Objects[key.Name].ID.IsRandom() {
			assert.NotNil(t, m.Order(id), "%s names %s at %s, which is not in the account", e.Type, id, path)
			named[id] = key.Name
		}
	}
	for _, operation := range p.Operations {
		parts := oneParameter.FindStringSubmatch(operation.Path)
		if a := operation.Action; parts == nil || a == nil || a.Where != nil || !a.ID.IsZero() || a.Require != nil {
			continue
		}
		for _, id := range slices.Sorted(maps.Keys(named)) {
			if named[id] == operation.Action.Read && (id == e.ID || slices.Contains(o.Keys(), id)) {
				answer := m.call(operation.Method+" "+parts[1]+id+parts[2], "")
				assert.True(t, !operation.Action.Answer.IsZero() || strings.Contains(answer.Raw, id), "%s is not in %s", id, answer)
			}
		}
	}
}

func checkSingleEvents(t *testing.T, m merchant) {
	p := m.sim.Provider
	for _, typ := range p.Subscribable() {
		o, err := m.Open(account.Start{Main: typ})
		require.NoError(t, err)
		shapes := map[string]bool{}
		for _, variant := range append([]*story.Variant{{}}, typ.Variants...) {
			e, err := o.Event(typ, variant.Name, time.Now())
			require.NoError(t, err)
			assert.Empty(t, p.Schema(typ).Problems(e.Payload), "%s, %s", typ.Name, variant.Name)
			if variant.Name == "" {
				assert.Equal(t, o.Reference(), e.Reference, typ.Name)
				checkFetchable(t, m, o, e)
			}
			shape := strings.ReplaceAll(string(e.Payload), e.ID, "")
			assert.False(t, shapes[shape], "the variant %s of %s changes nothing", variant.Name, typ.Name)
			shapes[shape] = true
		}
	}
}

// Half of the usual amount halves each of a type's amounts, give or take a rounding.
func checkAmounts(t *testing.T, m merchant) {
	p := m.sim.Provider
	usual, err := p.Money.ParseAmount(p.Money.Amount)
	require.NoError(t, err)
	half := p.Money.Half(usual)
	for _, typ := range p.Subscribable() {
		var payloads [2][]byte
		for i, amount := range []string{half, usual} {
			e, err := m.start("", "amount="+amount).Draft(typ, "", time.Now())
			require.NoError(t, err)
			payloads[i] = e.Payload
		}
		for _, path := range typ.Fields.Amount {
			small, large := gjson.GetBytes(payloads[0], path).Float(), gjson.GetBytes(payloads[1], path).Float()
			assert.InDelta(t, 2*small, large, large/100, "%s at %s", typ.Name, path)
		}
		for _, leaf := range jsontext.Leaves(payloads[0]) {
			assert.False(t, template.Equal(leaf.Raw, usual), "%s still has the usual amount at %s", typ.Name, leaf.Path)
		}
	}
}

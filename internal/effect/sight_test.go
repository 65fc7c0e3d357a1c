package effect

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestAnAnswerGivesAValueForEachField(t *testing.T) {
	for answer, want := range map[string]State{
		"": {}, "null": {}, "\ufeff 3\n": {"": "3"}, "paid in full": {"": "paid in full"},
		`{"order":{"status":"paid","lines":[{"n":2}],"note":null}}`: {"order.status": "paid", "order.lines.#": "1", "order.lines.0.n": "2"},
	} {
		got, err := Parse([]byte(answer), "")
		require.NoError(t, err)
		assert.Equal(t, want, got, answer)
	}
	_, err := Parse([]byte("paid"), "status")
	assert.ErrorContains(t, err, "needs JSON")
}

func FuzzParse(f *testing.F) {
	f.Add([]byte(`{"a":[{"b":1}],"c":"2026-01-01"}`), "a")
	f.Fuzz(func(t *testing.T, answer []byte, path string) {
		state, _ := Parse(answer, path)
		assert.True(t, state.Same(state))
		assert.Less(t, len(anonymous(state, Subject{Reference: "order"}, time.Now())), 300)
	})
}

func TestAnOrdersOwnNamesAndTimesAreTakenOut(t *testing.T) {
	got := anonymous(State{"note": "tbx-1 at 2026-06-01T10:00:00Z", "at": "1780000000", "cents": "2400"}, Subject{Reference: "tbx-1"}, time.Unix(1780000009, 0))

	assert.Equal(t, State{"note": "{ref} at {time}", "at": "{time}", "cents": "2400"}, got)
}

// learnt is the sight of a shop that shows goods, a log of events, a status and a row id.
func learnt() Sight {
	paid := func(id, shipped string) Change {
		return Change{State{}, State{"shipped": shipped, "events": "1", "status": "paid", "id": id}}
	}
	return Sight{}.Learn([]Change{paid("7", "1"), paid("8", "2"), paid("9", "1")}).AfterUnknown(Change{State{}, State{"events": "1"}})
}

func TestMostOrdersDecideWhatAValueIs(t *testing.T) {
	s := learnt()

	assert.Equal(t, Value{Name: "shipped", Kind: Count, Moves: true, Unit: 1, Steady: true}, s.Value("shipped"))
	assert.Equal(t, Noise, s.Value("id").Kind)
	assert.True(t, s.Value("status").Telling())
	assert.False(t, s.Acted(State{}, State{"events": "1", "id": "10"}), "a log and a row id are no effect")
}

func TestACountTellsOfGoodsOnlyOnceAnEventHasLeftItAlone(t *testing.T) {
	s := learnt()
	assert.False(t, s.Value("shipped").Telling())

	s = s.AfterOther(Change{State{}, State{"events": "1", "status": "failed"}})

	assert.True(t, s.Value("shipped").Telling())
	assert.False(t, s.Value("events").Telling())
	times, _ := s.Times(State{}, State{"shipped": "2", "events": "5"})
	assert.InDelta(t, 2, times, 0)
}

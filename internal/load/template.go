package load

import (
	"bytes"
	"slices"
	"time"

	"github.com/hookproof/hookproof/internal/story/compose"
	"github.com/hookproof/hookproof/internal/story/world"
	"github.com/hookproof/hookproof/simulators"
	"github.com/hookproof/hookproof/specs"
)

// template makes distinct events of one type. Building one takes longer than sending it, so it is
// built once, and each copy gets fresh characters in the places where it is random.
type template struct {
	model *simulators.Event
	// text is the model's id, reference, payload and body, end to end.
	text  []byte
	slots []slot
	// build, if set, makes each event the slow way.
	build func() (*simulators.Event, error)
}

// slot is one random text, and the offsets at which it shows.
type slot struct {
	alphabet, text string
	at             []int
}

func newTemplate(sim *simulators.Simulator, typ *specs.Event, set []simulators.Assignment, date time.Time) (*template, error) {
	build := func(drawn map[string]slot) (*simulators.Event, error) {
		w := sim.Provider.Book().New(world.NewSeed(), date)
		w.Live, w.APIURL = sim.Secret == "" && sim.LiveSecret != "", sim.APIURL
		if drawn != nil {
			w.Watch = func(place, alphabet, text string) { drawn[place] = slot{alphabet: alphabet, text: text} }
		}
		e, err := compose.Start(sim.Provider, typ, w, compose.Assignments(set)).Single(typ, "", date, "")
		if err != nil {
			return nil, err
		}
		return &simulators.Event{Type: typ.Name, ID: e.ID, Reference: e.Reference, Date: date, Live: e.Live, Payload: e.Payload, Body: sim.Encode(e.Payload)}, nil
	}
	first, second := map[string]slot{}, map[string]slot{}
	model, err := build(first)
	if err != nil {
		return nil, err
	}
	other, err := build(second)
	if err != nil {
		return nil, err
	}
	t := &template{model: model, text: textOf(model)}
	// A slot is wherever each of the two events has its own text for it: in the fields that the spec
	// names, in other ids that quote it, and in the user's own values.
	want, got := textOf(other), bytes.Clone(t.text)
	for place, slot := range first {
		slot.at = shared(t.text, slot.text, want, second[place].text)
		for _, offset := range slot.at {
			copy(got[offset:], second[place].text)
		}
		if slot.at != nil {
			t.slots = append(t.slots, slot)
		}
	}
	// What a filter such as base64 makes of an id cannot be written over in place.
	if !bytes.Equal(got, want) {
		t.build = func() (*simulators.Event, error) { return build(nil) }
	}
	return t, nil
}

func textOf(e *simulators.Event) []byte {
	return slices.Concat([]byte(e.ID), []byte(e.Reference), e.Payload, e.Body)
}

// shared returns the offsets at which a has x and b has y.
func shared(a []byte, x string, b []byte, y string) (offsets []int) {
	for i := 0; i < min(len(a), len(b)) && x != y; i++ {
		if bytes.HasPrefix(a[i:], []byte(x)) && bytes.HasPrefix(b[i:], []byte(y)) {
			offsets = append(offsets, i)
		}
	}
	return offsets
}

func (t *template) event() (*simulators.Event, error) {
	if t.build != nil {
		return t.build()
	}
	text, dice := bytes.Clone(t.text), world.NewSeed().Dice("")
	for _, slot := range t.slots {
		value := dice.Draw(slot.alphabet, len(slot.text))
		for _, offset := range slot.at {
			copy(text[offset:], value)
		}
	}
	next := func(n int) (part []byte) {
		part, text = text[:n:n], text[n:]
		return part
	}
	e := *t.model
	e.ID, e.Reference = string(next(len(e.ID))), string(next(len(e.Reference)))
	e.Payload, e.Body = next(len(e.Payload)), next(len(e.Body))
	return &e, nil
}

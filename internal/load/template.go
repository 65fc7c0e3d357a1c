package load

import (
	"bytes"
	"maps"
	"slices"
	"strings"
	"time"

	"github.com/hookproof/hookproof/internal/pattern"
	"github.com/hookproof/hookproof/simulators"
	"github.com/hookproof/hookproof/specs"
)

// template makes distinct events of one type. Building one takes longer than sending it, so it is
// built once, and each copy gets fresh characters in the places where its ids are random.
type template struct {
	model *simulators.Event
	// text is the model's id, reference, payload and body, end to end.
	text  []byte
	slots []slot
	// build, if set, makes each event the slow way.
	build func() (*simulators.Event, error)
}

// slot is one random placeholder of an id's pattern, and the offsets in the text where it shows.
type slot struct {
	// source is a type whose whole reference is the placeholder, so that the simulator fills it.
	source *specs.Event
	at     []int
}

func (s slot) draw() string { return simulators.NewOrder(s.source, time.Time{}).Reference }

// standIn returns one of two values that the slot could take, which differ in every byte.
func (s slot) standIn(second bool) string {
	letter := byte('a')
	if name := s.source.Fields.Reference.New[0].Name; name == "digits" || name == "unix" {
		letter = '1'
	}
	if second {
		letter++
	}
	return strings.Repeat(string(letter), len(s.draw()))
}

func newTemplate(sim *simulators.Simulator, typ *specs.Event, set []simulators.Assignment, date time.Time) (*template, error) {
	build := func(typ *specs.Event) (*simulators.Event, error) {
		e, err := sim.NewEvent(typ, simulators.NewOrder(typ, date, set...), date)
		if err == nil {
			e.Body = sim.Encode(e.Payload)
		}
		return e, err
	}
	fixed, parts := withOwnPatterns(typ)
	// What a filter such as base64 makes of an id cannot be written over in place.
	if slices.ContainsFunc(parts, func(p *pattern.Part) bool { return len(p.Filters) > 0 }) {
		_, err := build(typ)
		return &template{build: func() (*simulators.Event, error) { return build(typ) }}, err
	}
	parts = slices.DeleteFunc(parts, func(p *pattern.Part) bool { return p.Name == "" || p.Name == "id" || p.Name == "ref" })

	t := &template{slots: make([]slot, len(parts))}
	for i, part := range parts {
		t.slots[i].source = &specs.Event{}
		t.slots[i].source.Fields.Reference.New = pattern.Pattern{*part}
		*part = pattern.Part{Text: t.slots[i].standIn(false)}
	}
	var err error
	if t.model, err = build(fixed); err != nil {
		return nil, err
	}
	t.text = textOf(t.model)
	// A slot is wherever the text changes with it: in the fields that the spec names, in other ids
	// that quote it, and in the user's own values.
	for i, part := range parts {
		part.Text = t.slots[i].standIn(true)
		other, err := build(fixed)
		if err != nil {
			return nil, err
		}
		t.slots[i].at = differences(t.text, textOf(other), len(part.Text))
		part.Text = t.slots[i].standIn(false)
	}
	return t, nil
}

// withOwnPatterns returns a copy of typ, and the parts of its ids' patterns, which can be changed.
func withOwnPatterns(typ *specs.Event) (*specs.Event, []*pattern.Part) {
	var parts []*pattern.Part
	own := func(field specs.Field) specs.Field {
		if field.New = slices.Clone(field.New); field.New == nil {
			field.New = pattern.Of("uuid")
		}
		for i := range field.New {
			parts = append(parts, &field.New[i])
		}
		return field
	}
	clone := *typ
	fields := &clone.Fields
	fields.ID, fields.Reference, fields.Fresh = own(fields.ID), own(fields.Reference), maps.Clone(fields.Fresh)
	for name, field := range fields.Fresh {
		fields.Fresh[name] = own(field)
	}
	return &clone, parts
}

func textOf(e *simulators.Event) []byte {
	return slices.Concat([]byte(e.ID), []byte(e.Reference), e.Payload, e.Body)
}

// differences returns where each run of width differing bytes starts.
func differences(a, b []byte, width int) (offsets []int) {
	for i := 0; i < min(len(a), len(b)); i++ {
		if a[i] != b[i] {
			offsets = append(offsets, i)
			i += max(width, 1) - 1
		}
	}
	return offsets
}

func (t *template) event() (*simulators.Event, error) {
	if t.build != nil {
		return t.build()
	}
	text := bytes.Clone(t.text)
	for _, slot := range t.slots {
		value := slot.draw()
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

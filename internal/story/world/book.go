package world

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"
	"sync"
	"time"

	"github.com/hookproof/hookproof/internal/story"
	"github.com/hookproof/hookproof/internal/story/template"
	"github.com/hookproof/hookproof/internal/text/jsontext"
	"github.com/hookproof/hookproof/internal/text/suggest"
)

// Book is all that a provider's worlds are made from. It is read-only once its scripts are rehearsed.
type Book struct {
	Spec
	Options map[string]string
	Stories []*story.Story
	// Scripts holds a script for each event type.
	Scripts map[string]*Script

	casts sync.Map
}

// Script says how events of one type come about.
type Script struct {
	Type string
	// Payload is the zero Template in a spec without objects.
	Payload template.Template
	// Change happens whenever the type is sent.
	Change story.Change
	// Story is the story that a single event comes from, if not the first that sends the type.
	Story    string
	Follows  string
	Variants []*story.Variant
	// When holds the values without which a story leaves the event out.
	When map[string]string
	// ReferenceAt is the path of the reference.
	ReferenceAt string

	// Sample is the payload of one order, which is always the same.
	Sample []byte
	// SampleID is the id of that event.
	SampleID string
	// Places maps the paths in Sample that hold an object's id to that object.
	Places map[string]Key
}

// Subject returns the object whose id is the reference, or the zero Key. The script may be nil.
func (s *Script) Subject() Key {
	if s == nil {
		return Key{}
	}
	return s.Places[s.ReferenceAt]
}

// Names lists the objects and the values.
func (b *Book) Names() []string {
	names := slices.Concat(slices.Collect(maps.Keys(b.Objects)), slices.Collect(maps.Keys(b.Values)), builtInValues())
	slices.Sort(names)
	return slices.Compact(names)
}

// Has reports whether an order has an object or a value of this name.
func (b *Book) Has(name string) bool {
	_, isValue := b.Values[name]
	return isValue || b.Objects[name] != nil || slices.Contains(builtInValues(), name)
}

// Story returns the story with this name, in any letter case.
func (b *Book) Story(name string) (*story.Story, error) {
	names := make([]string, len(b.Stories))
	for i, s := range b.Stories {
		if names[i] = s.Name; strings.EqualFold(s.Name, name) {
			return s, nil
		}
	}
	return nil, suggest.Unknown("story", name, names)
}

// ErrUnfit means that a shop's own checkout rules a story out.
var ErrUnfit = errors.New("the shop's checkout rules it out")

// Fits reports, as ErrUnfit, why a story cannot befall the objects that the order already has.
func (w *World) Fits(s *story.Story) error {
	if err := w.meets(s.When); err != nil {
		return fmt.Errorf("%w, since the story %s needs %w", ErrUnfit, s.Name, err)
	}
	return nil
}

// meets passes over what the order does not have yet.
func (w *World) meets(when map[string]string) error {
	for _, at := range slices.Sorted(maps.Keys(when)) {
		name, path, _ := strings.Cut(at, ".")
		thing, made := w.things[w.Newest(name)]
		if value := template.Get(thing.Value, path); made && !template.Equal(value, jsontext.Quote(when[at])) {
			return fmt.Errorf("%s to be %s, and it is %s", at, when[at], cmp.Or(value, "absent"))
		}
	}
	return nil
}

// Variant returns the variant with this name. The empty name is the type's usual shape.
func (s *Script) Variant(name string) (*story.Variant, error) {
	if name == "" {
		return &story.Variant{}, nil
	}
	names := make([]string, len(s.Variants))
	for i, v := range s.Variants {
		if names[i] = v.Name; strings.EqualFold(v.Name, name) {
			return v, nil
		}
	}
	return nil, suggest.Unknown("variant of "+s.Type, name, names)
}

// Route returns the scenes that lead from w to a single event, its own scene last.
func (w *World) Route(script *Script, variant string) ([]Scene, error) {
	v, err := script.Variant(variant)
	if err != nil {
		return nil, err
	}
	home, err := w.home(script, v)
	if err != nil {
		return nil, err
	}
	var route []Scene
	if home == nil {
		route = w.chain(script, len(w.book.Scripts))
	} else {
		for _, step := range home.Steps[:cmp.Or(v.Step, home.StepOf(script.Type)+1)] {
			route = append(route, w.book.scene(w.sends(step), step))
		}
	}
	route[len(route)-1] = append(route[len(route)-1], v.Change)
	return route, nil
}

// ComesAfterPayment reports whether, in the story of a single event, one of the paying type has come before it.
func (b *Book) ComesAfterPayment(eventType, variant, paying string) bool {
	script := b.Scripts[eventType]
	if script == nil || script.Payload.IsZero() {
		return false
	}
	v, err := script.Variant(variant)
	if err != nil {
		return false
	}
	home, _ := b.Sample().home(script, v)
	return home != nil && slices.ContainsFunc(home.Steps[:cmp.Or(v.Step, home.StepOf(eventType)+1)-1], func(step story.Step) bool {
		return step.Means == story.Paid && slices.Contains(step.Send, paying)
	})
}

// home returns the story that a single event comes from, or nil if none sends its type.
func (w *World) home(script *Script, v *story.Variant) (*story.Story, error) {
	sends := func(s *story.Story) bool { return s.StepOf(script.Type) >= 0 }
	candidates := slices.DeleteFunc(slices.Clone(w.book.Stories), func(s *story.Story) bool { return !sends(s) })
	if name := cmp.Or(v.Story, script.Story); name != "" {
		named, err := w.book.Story(name)
		switch {
		case err != nil:
			return nil, err
		case !sends(named):
			return nil, fmt.Errorf("the story %s does not send %s: name one that does", name, script.Type)
		case v.Story != "":
			candidates = nil
		}
		candidates = slices.Insert(candidates, 0, named)
	}
	if len(candidates) == 0 {
		return nil, nil
	}
	home := candidates[max(0, slices.IndexFunc(candidates, func(s *story.Story) bool { return w.Fits(s) == nil }))]
	if v.Step != 0 && (v.Step < 0 || v.Step > len(home.Steps) || !slices.Contains(home.Steps[v.Step-1].Send, script.Type)) {
		return nil, fmt.Errorf("step %d of the story %s does not send %s: count its steps from 1", v.Step, home.Name, script.Type)
	}
	if v.Story != "" {
		return home, w.Fits(home)
	}
	return home, nil
}

// chain returns the route of a type that no story sends: that of the type it follows, and its own change.
func (w *World) chain(script *Script, depth int) (route []Scene) {
	if before := w.book.Scripts[script.Follows]; before != nil && depth > 0 {
		if home, _ := w.home(before, &story.Variant{}); home != nil {
			route, _ = w.Route(before, "")
		} else {
			route = w.chain(before, depth-1)
		}
	}
	return append(route, Scene{script.Change})
}

// Reach plays the route to a single event. Its last scene happens now, and the others when the order was created.
func (w *World) Reach(script *Script, variant string, now time.Time) error {
	route, err := w.Route(script, variant)
	for i := 0; i < len(route) && err == nil; i++ {
		if w.Now = w.Created; i == len(route)-1 {
			w.Now = now
		}
		err = w.Play(route[i])
	}
	return err
}

// Render returns the payload of an event: a snapshot of the objects as they are. What is random in
// the payload itself differs with the nonce.
func (w *World) Render(script *Script, id, nonce string) ([]byte, error) {
	event := `{"id":` + jsontext.Quote(id) + `,"type":` + jsontext.Quote(script.Type) + `}`
	w.Extra = map[string]string{"event": event}
	payload, err := script.Payload.Render(w.Env("payload of " + script.Type + nonce))
	w.Extra = nil
	return []byte(payload), cmp.Or(err, w.Settle())
}

// Places maps the paths in a payload that hold the id of one of the order's objects to that object.
func (w *World) Places(payload []byte) map[string]Key {
	keys := map[string]Key{}
	for _, thing := range slices.Backward(w.Things()) {
		// Where objects share an id, it belongs to the one that draws it: the others quote it.
		id := template.Text(thing.ID)
		if _, taken := keys[id]; id != "" && (!taken || w.book.Objects[thing.Name].ID.IsRandom()) {
			keys[id] = thing.Key
		}
	}
	places := map[string]Key{}
	for _, leaf := range jsontext.Leaves(payload) {
		if key, ok := keys[jsontext.Text(leaf.Result)]; ok {
			places[leaf.Path] = key
		}
	}
	return places
}

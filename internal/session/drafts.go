package session

import (
	"fmt"
	"slices"
	"strings"

	"github.com/tidwall/gjson"

	"github.com/hookproof/hookproof/internal/jsontext"
	"github.com/hookproof/hookproof/simulators"
	"github.com/hookproof/hookproof/specs"
)

// NewEvents drafts n events of the main type.
func (t *Trial) NewEvents(n int) error {
	return t.draftEach(slices.Repeat([]*specs.Event{t.main}, min(n, 100)), "")
}

// NewEvent drafts one event of the main type.
func (t *Trial) NewEvent() error { return t.NewEvents(1) }

// NewEventOf drafts one event of a named type.
func (t *Trial) NewEventOf(name string) error {
	typ, err := t.sim.Provider.Event(name)
	t.drafts, t.samples = []draft{{typ: typ, watch: true}}, nil
	return err
}

// NewEventIn drafts one event in the mode "test" or "live".
func (t *Trial) NewEventIn(mode string) error {
	_ = t.NewEvent()
	return t.edit(" in "+mode+" mode", func(s *sample) error {
		t.sim.SetMode(s.event, mode == "live")
		return nil
	})
}

// NewHandshakes drafts n validation requests.
func (t *Trial) NewHandshakes(n int) error {
	handshake := t.sim.Provider.HandshakeEvent()
	if handshake == nil {
		return skip("%s has no handshake.", t.sim.Provider.Title)
	}
	return t.draftEach(slices.Repeat([]*specs.Event{handshake}, min(n, 100)), "")
}

// EachSubscribed drafts an event of each subscribed type whose shape is documented.
func (t *Trial) EachSubscribed() error {
	return t.draftEach(t.subscribed(func(e *specs.Event) bool { return e.IsCertain() || e == t.main }), "")
}

// EachAssumed drafts an event of each other subscribed type.
func (t *Trial) EachAssumed() error {
	return t.draftEach(t.subscribed(func(e *specs.Event) bool { return !e.IsCertain() && e != t.main }),
		"No type with an assumed shape is subscribed: name one with --events.")
}

// EachWithRejection drafts an event of each type whose forgeries must get a certain answer.
func (t *Trial) EachWithRejection() error {
	types := t.subscribed(func(e *specs.Event) bool { return e.Rejection != nil })
	if handshake := t.sim.Provider.HandshakeEvent(); handshake != nil && handshake.Rejection != nil {
		types = append(types, handshake)
	}
	return t.draftEach(types, "No type with a rejection rule is subscribed: name one with --events.")
}

func (t *Trial) subscribed(keep func(*specs.Event) bool) []*specs.Event {
	return slices.DeleteFunc(slices.Clone(t.events), func(e *specs.Event) bool { return !keep(e) })
}

func (t *Trial) draftEach(types []*specs.Event, ifNone string) error {
	t.drafts, t.samples = nil, nil
	for _, typ := range types {
		t.drafts = append(t.drafts, draft{typ: typ})
	}
	if len(types) == 0 {
		return skip("%s", ifNone)
	}
	return nil
}

// EachWithNulls drafts an event of each shape, with every nullable field null.
func (t *Trial) EachWithNulls() error {
	return t.eachShape("nullable fields null", specs.Schema.Nullable, func(doc []byte, path string) []byte { return jsontext.SetRaw(doc, path, "null") })
}

// EachWithoutOptionals drafts an event of each shape, with every optional field absent.
func (t *Trial) EachWithoutOptionals() error {
	return t.eachShape("optional fields absent", specs.Schema.Optional, jsontext.Delete)
}

func (t *Trial) eachShape(what string, find func(specs.Schema, []byte) []string, empty func([]byte, string) []byte) error {
	t.drafts, t.samples = nil, nil
	var covered []string
	for _, typ := range append([]*specs.Event{t.main}, t.events...) {
		paths := find(t.sim.Provider.Schema(typ), typ.Example)
		if !typ.IsCertain() || !slices.ContainsFunc(paths, func(path string) bool { return !slices.Contains(covered, path) }) {
			continue
		}
		covered = append(covered, paths...)
		t.drafts = append(t.drafts, draft{typ: typ, edits: []func(*sample) error{func(s *sample) error {
			for _, path := range paths {
				// In the user's own payload, the free object holds the values that the receiver goes by.
				isOwn := s.isUsers(path) || t.settings.Payload != "" && path == typ.Fields.Object
				if s.has(path) && !isOwn && !s.holdsKeyField(path, t.sim.Provider) {
					s.event.Payload, s.cleared, s.clear = empty(s.event.Payload, path), append(s.cleared, path), empty
				}
			}
			return nil
		}}})
	}
	if len(t.drafts) == 0 {
		return skip("No subscribed type has such fields: name more with --events.")
	}
	return t.edit(" with its "+what, func(*sample) error { return nil })
}

func (s *sample) has(path string) bool {
	return path != "" && gjson.GetBytes(s.event.Payload, path).Exists()
}

// holdsKeyField reports whether the event could not be told or verified without this path.
func (s *sample) holdsKeyField(path string, p *specs.Provider) bool {
	fields := s.typ.Fields
	keys := slices.Concat(fields.ID.At, fields.Reference.At, []string{fields.Type})
	if p.Signature != nil {
		keys = append(keys, p.Signature.Field)
	}
	return slices.ContainsFunc(keys, func(key string) bool { return strings.HasPrefix(key+".", path+".") })
}

// UnknownType drafts an event of a type that the provider does not have yet.
func (t *Trial) UnknownType() error {
	_ = t.NewEvent()
	name, path := fmt.Sprintf("hookproof.unknown_%d", 100+t.rand.IntN(900)), t.main.Fields.Type
	return t.edit(" renamed to "+name, func(s *sample) error {
		value := name
		if gjson.GetBytes(s.event.Payload, path).Type == gjson.Number {
			value = "99"
		}
		s.event.Type, s.event.Payload = name, jsontext.Replace(s.event.Payload, path, value)
		return nil
	})
}

// FailureEvent drafts the event that says that the main one did not happen.
func (t *Trial) FailureEvent() error {
	p := t.sim.Provider
	if typ, err := p.Event(p.FailureEvent); err != nil || t.main.Name != p.MainEvent || !t.subscribes(typ) {
		return skip("This compares %s with the event of a failed payment: keep both in --events, and leave out --main-event.", p.MainEvent)
	}
	return t.NewEventOf(p.FailureEvent)
}

// OldEvent drafts an event that is as old as the provider's retry window.
func (t *Trial) OldEvent() error {
	window := t.sim.Provider.Retries.Window()
	t.cause = "Your receiver refuses an event for its age, or for being a retry."
	t.drafts, t.samples = []draft{{typ: t.main, age: window, detail: fmt.Sprintf(" dated %.1f hours ago", window.Hours())}}, nil
	return nil
}

// EachAmount drafts an event for each amount in a list, all of which end in zero.
func (t *Trial) EachAmount(list string) error {
	t.drafts, t.samples = nil, nil
	for amount := range strings.SplitSeq(list, ", ") {
		t.drafts = append(t.drafts, draft{typ: t.main, preset: []simulators.Assignment{{Path: "amount", Value: amount}}})
	}
	return t.edit(" with a round amount", func(s *sample) error {
		amount := amountOf(s.typ, s.event)
		if s.what += ", " + amount; !strings.HasSuffix(amount, "0") {
			return skip("Your own amount, %s, does not end in zero: have --setup-cmd take $HOOKPROOF_AMOUNT, and --set leave it alone.", amount)
		}
		return nil
	})
}

package checks

import (
	"fmt"
	"slices"
	"strings"

	"github.com/tidwall/gjson"

	"github.com/hookproof/hookproof/internal/config"
	"github.com/hookproof/hookproof/internal/finding"
	"github.com/hookproof/hookproof/internal/session"
	"github.com/hookproof/hookproof/internal/text/jsontext"
	"github.com/hookproof/hookproof/simulators"
	"github.com/hookproof/hookproof/specs"
)

const maxDrafts = 100

// NewEvents drafts n events of the main type.
func NewEvents(s *Scenario, n int) error {
	return draftEach(s, slices.Repeat([]*specs.Event{s.Main}, min(n, maxDrafts)), "There are no events to send.")
}

// NewEvent drafts one event of the main type.
func NewEvent(s *Scenario) error { return NewEvents(s, 1) }

// NewEventOf drafts one event of a named type.
func NewEventOf(s *Scenario, name string) error {
	typ, err := s.Sim.Provider.Event(name)
	s.draft(draft{Type: typ, Watch: true})
	return err
}

// NewEventIn drafts one event in the mode "test" or "live". An instance may pass over those of the
// mode that the rest of the run is not in.
func NewEventIn(s *Scenario, mode string) error {
	runsLive := s.Sim.Secret == "" || s.Settings.Claims(config.LiveOnly)
	s.draft(draft{Type: s.Main, Excused: runsLive != (mode == "live")})
	return s.edit(" in "+mode+" mode", func(d *delivery) error {
		s.Sim.SetMode(d.Event, mode == "live")
		return nil
	})
}

// NewHandshakes drafts n validation requests.
func NewHandshakes(s *Scenario, n int) error {
	handshake := s.Sim.Provider.HandshakeEvent()
	if handshake == nil {
		return finding.Skip("%s has no handshake.", s.Sim.Provider.Title)
	}
	if option := s.Sim.Provider.Handshake.Signature.UnsetOption(); option != "" {
		return finding.Skip("The handshake has a credential of its own, which is not known: add --option %s=VALUE.", option)
	}
	return draftEach(s, slices.Repeat([]*specs.Event{handshake}, min(n, maxDrafts)), "There are no requests to send.")
}

// EachSubscribed drafts an event of each subscribed type whose shape is documented, and of each of its variants.
func EachSubscribed(s *Scenario) error {
	types := subscribed(s, func(e *specs.Event) bool { return e.IsCertain() || e == s.Main })
	err := draftEach(s, types, "")
	for _, typ := range types {
		for _, variant := range typ.Variants {
			s.drafts = append(s.drafts, draft{Type: typ, Variant: variant.Name, Detail: " (" + variant.Name + ")", Excused: true})
		}
	}
	return err
}

// EachAssumed drafts an event of each other subscribed type.
func EachAssumed(s *Scenario) error {
	return draftEach(s, subscribed(s, func(e *specs.Event) bool { return !e.IsCertain() && e != s.Main }),
		"No type with an assumed shape is subscribed: name one with --events.")
}

// EachWithRejection drafts an event of each type whose forgeries must get a certain answer.
func EachWithRejection(s *Scenario) error {
	types := subscribed(s, func(e *specs.Event) bool { return e.Rejection != nil })
	if handshake := s.Sim.Provider.HandshakeEvent(); handshake != nil && handshake.Rejection != nil {
		types = append(types, handshake)
	}
	return draftEach(s, types, "No type with a rejection rule is subscribed: name one with --events.")
}

func subscribed(s *Scenario, keep func(*specs.Event) bool) []*specs.Event {
	return slices.DeleteFunc(slices.Clone(s.Types), func(e *specs.Event) bool { return !keep(e) })
}

func draftEach(s *Scenario, types []*specs.Event, ifNone string) error {
	s.draft()
	for _, typ := range types {
		s.drafts = append(s.drafts, draft{Type: typ})
	}
	if len(types) == 0 {
		return finding.Skip("%s", ifNone)
	}
	return nil
}

// EachWithNulls drafts an event of each shape, with every nullable field null.
func EachWithNulls(s *Scenario) error {
	return eachShape(s, "nullable fields null", specs.Schema.Nullable, func(doc []byte, path string) []byte { return jsontext.SetRaw(doc, path, "null") })
}

// EachWithoutOptionals drafts an event of each shape, with every optional field absent.
func EachWithoutOptionals(s *Scenario) error {
	return eachShape(s, "optional fields absent", specs.Schema.Optional, jsontext.Delete)
}

func eachShape(s *Scenario, what string, find func(specs.Schema, []byte) []string, empty func([]byte, string) []byte) error {
	s.draft()
	covered := map[string]bool{}
	for _, typ := range append([]*specs.Event{s.Main}, s.Types...) {
		paths := find(s.Sim.Provider.Schema(typ), typ.Example)
		if !typ.IsCertain() || !slices.ContainsFunc(paths, func(path string) bool { return !covered[path] }) {
			continue
		}
		for _, path := range paths {
			covered[path] = true
		}
		s.drafts = append(s.drafts, draft{Type: typ, Clear: empty}.With(" with its "+what, func(d *delivery) error {
			for _, path := range paths {
				if has(d, path) && !isOwn(s, d, path) && !holdsKeyField(s, d, path) {
					d.Event.Payload, d.Cleared = empty(d.Event.Payload, path), append(d.Cleared, path)
				}
			}
			return nil
		}))
	}
	if len(s.drafts) == 0 {
		return finding.Skip("No subscribed type has such fields: name more with --events.")
	}
	return nil
}

func has(d *delivery, path string) bool {
	return path != "" && gjson.GetBytes(d.Event.Payload, path).Exists()
}

// isOwn reports whether a path holds the user's values. In their own payload or checkout, the free object does.
func isOwn(s *Scenario, d *delivery, path string) bool {
	free := d.Type.Fields.Object
	if d.IsUsers(path) || s.HasCheckout() && d.Order.Supplied(gjson.GetBytes(d.Event.Payload, path)) {
		return true
	}
	return (s.Settings.Payload != "" || s.HasCheckout()) && strings.HasPrefix(free+".", path+".") && len(gjson.GetBytes(d.Event.Payload, free).Map()) > 0
}

// holdsKeyField reports whether the event could not be told or verified without this path.
func holdsKeyField(s *Scenario, d *delivery, path string) bool {
	fields := d.Type.Fields
	keys := slices.Concat(fields.ID.At, fields.Reference.At, []string{fields.Type}, s.Sim.Provider.Signature.OwnFields())
	return slices.ContainsFunc(keys, func(key string) bool { return strings.HasPrefix(key+".", path+".") })
}

// UnknownType drafts an event of a type that the provider does not have yet.
func UnknownType(s *Scenario) error {
	s.draft(s.Unknown(fmt.Sprintf("hookproof.unknown_%d", 100+s.Rand.IntN(900))))
	return nil
}

// FailureEvent drafts the event that says that the main one did not happen.
func FailureEvent(s *Scenario) error {
	if s.Failure() == nil {
		return finding.Skip("This compares %s with the event of a failed payment: keep both in --events, and leave out --main-event.", s.Sim.Provider.MainEvent)
	}
	s.draft(draft{Type: s.Failure(), Watch: true})
	return nil
}

// OldEvent drafts an event that is as old as the provider's retry window.
func OldEvent(s *Scenario) error {
	window := s.Sim.Provider.Retries.Window()
	s.draft(draft{Type: s.Main, Age: window})
	return s.edit(fmt.Sprintf(" dated %.1f hours ago", window.Hours()), func(d *delivery) error {
		d.Cause = "Your receiver refuses an event for its age, or for being a retry."
		return nil
	})
}

// EachAmount drafts an event for each amount in a list, all of which end in zero.
func EachAmount(s *Scenario, list string) error {
	s.draft()
	for amount := range strings.SplitSeq(list, ", ") {
		s.drafts = append(s.drafts, draft{Type: s.Main, Preset: []simulators.Assignment{{Path: "amount", Value: amount}}})
	}
	return s.edit(" with a round amount", func(d *delivery) error {
		amount := session.AmountOf(d.Type, d.Event)
		if d.What += ", " + amount; !strings.HasSuffix(amount, "0") {
			return finding.Skip("Your own amount, %s, does not end in zero: have --setup-cmd take $HOOKPROOF_AMOUNT, and --set leave it alone.", amount)
		}
		return nil
	})
}

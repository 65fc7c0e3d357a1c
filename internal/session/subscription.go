package session

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"slices"

	"github.com/tidwall/gjson"

	"github.com/hookproof/hookproof/internal/config"
	"github.com/hookproof/hookproof/internal/text/jsontext"
	"github.com/hookproof/hookproof/simulators"
	"github.com/hookproof/hookproof/specs"
)

// Subscription is the event types that a run sends.
type Subscription struct {
	// Types holds those that the receiver subscribes to, and Main the one that most checks use.
	Types []*specs.Event
	Main  *specs.Event

	all []*specs.Event
	// listed means that the user named the types, and chosen that the user decided on the main one.
	listed, chosen bool
}

func subscribe(r config.Receiver, sim *simulators.Simulator) (Subscription, error) {
	own, err := r.OwnPayload(sim)
	if err != nil {
		return Subscription{}, err
	}
	if own != nil {
		sim.Provider = fitted(sim.Provider, own)
	}
	p := sim.Provider
	s := Subscription{all: p.Events, listed: len(r.Events) > 0, chosen: r.MainEvent != "" || own != nil}
	if s.Types, err = subscribed(p, r.Events); err != nil {
		return s, err
	}
	switch s.Main = p.Main(); {
	case r.MainEvent != "":
		if s.Main, err = p.Event(r.MainEvent); err != nil {
			return s, fmt.Errorf("--main-event: %w", err)
		}
	case own != nil && own.Type != nil && own.Type != p.HandshakeEvent():
		s.Main = own.Type
	case !slices.Contains(s.Types, s.Main):
		s.Main = s.Types[0]
	}
	if s.Main == p.HandshakeEvent() {
		return s, errors.New("--main-event names the handshake: name a type that the receiver acts on")
	}
	if !slices.Contains(s.Types, s.Main) {
		s.Types = append(s.Types, s.Main)
	}
	if own != nil {
		return s, replaceExample(cmp.Or(own.Type, s.Main), own.JSON, r.Payload)
	}
	return s, nil
}

// fitted returns the provider as the user's own payload shows it: with that type, and with those
// options, such as an API version, that the user has not chosen.
func fitted(p *specs.Provider, own *config.Payload) *specs.Provider {
	for _, name := range slices.Sorted(maps.Keys(p.Options)) {
		_, chosen := p.Chosen[name]
		if path := p.Options[name].Set; path != "" && !chosen && gjson.GetBytes(own.JSON, path).String() != "" {
			if other, err := p.With(name, gjson.GetBytes(own.JSON, path).String()); err == nil {
				p = other
			}
		}
	}
	if own.Type != nil {
		if i := slices.IndexFunc(p.Events, func(e *specs.Event) bool { return e.Name == own.Type.Name }); i >= 0 {
			own.Type = p.Events[i]
		} else {
			p.Events = append(p.Events, own.Type) // The provider was loaded for this session alone.
		}
	}
	return p
}

func subscribed(p *specs.Provider, names []string) (types []*specs.Event, _ error) {
	if len(names) == 0 {
		return slices.DeleteFunc(p.Subscribable(), func(e *specs.Event) bool { return !e.IsDocumented() && e != p.Main() }), nil
	}
	for _, name := range names {
		typ, err := p.Event(name)
		if err != nil {
			return nil, fmt.Errorf("--events: %w", err)
		}
		if typ != p.HandshakeEvent() && !slices.Contains(types, typ) {
			types = append(types, typ)
		}
	}
	if len(types) == 0 {
		return nil, errors.New("--events names only the handshake: add the types that the receiver acts on")
	}
	return types, nil
}

// replaceExample makes the user's own payload the example of its type. It still gets a fresh id,
// reference and dates, so it must have the places for them.
func replaceExample(typ *specs.Event, payload []byte, file string) error {
	payload = jsontext.Style{}.Encode(payload)
	in := func(doc []byte) func(string) bool {
		return func(path string) bool { return gjson.GetBytes(doc, path).Exists() }
	}
	for _, paths := range [][]string{typ.Fields.ID.At, typ.Fields.Reference.At} {
		if slices.ContainsFunc(paths, in(typ.Example)) && !slices.ContainsFunc(paths, in(payload)) {
			return fmt.Errorf("%s has no %s, where hookproof puts a fresh value for each %s: give the whole payload of one webhook", file, paths[0], typ.Name)
		}
	}
	typ.Example = payload
	return nil
}

// Subscribes reports whether the receiver can be sent this type. Without --events, it can be sent any.
func (s *Subscription) Subscribes(typ *specs.Event) bool {
	return !s.listed || slices.ContainsFunc(s.Types, func(e *specs.Event) bool { return e.Name == typ.Name })
}

// FollowUp returns the first type that comes after the main event in an order's life, or nil.
func (s *Subscription) FollowUp() *specs.Event {
	return s.first(func(typ *specs.Event) bool { return typ.Follows == s.Main.Name })
}

func (s *Subscription) first(fits func(*specs.Event) bool) *specs.Event {
	if i := slices.IndexFunc(s.all, func(typ *specs.Event) bool { return fits(typ) && s.Subscribes(typ) }); i >= 0 {
		return s.all[i]
	}
	return nil
}

// Failure returns the type that is sent in place of the main event when a payment fails, or nil.
func (s *Session) Failure() *specs.Event {
	p := s.Sim.Provider
	return s.first(func(typ *specs.Event) bool { return typ.Name == p.FailureEvent && s.Main.Name == p.MainEvent })
}

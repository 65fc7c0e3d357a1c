// Package compose writes the payload of an event: from an order's objects where the spec has them,
// and otherwise from the type's example. The user's own values go on top of either.
package compose

import (
	"bytes"
	"cmp"
	"maps"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/tidwall/gjson"

	"github.com/hookproof/hookproof/internal/story/template"
	"github.com/hookproof/hookproof/internal/story/world"
	"github.com/hookproof/hookproof/internal/text/jsontext"
	"github.com/hookproof/hookproof/specs"
)

// Order is all that the events of one order are written from.
type Order struct {
	Provider *specs.Provider
	World    *world.World
	// Reference is the id of the object Subject.
	Reference string
	Subject   world.Key
	// Claimed means that the user or the shop knows the order by its reference. Every one of a
	// type's places for the reference then holds it, even where the provider has two ids.
	Claimed bool
	Set     []Assignment
}

// Event is what is written.
type Event struct {
	ID, Reference string
	Live          bool
	Payload       []byte
}

// Start returns a new order for events of one type, with a fresh reference unless set gives one.
func Start(p *specs.Provider, typ *specs.Event, w *world.World, set []Assignment) Order {
	o := Order{Provider: p, World: w, Subject: p.Book().Scripts[typ.Name].Subject(), Reference: NewReference(typ, w.Dice)}
	for _, a := range set {
		if a.SetsReference(typ) {
			o.Reference, o.Claimed = a.Text(o.Reference), true
		} else {
			o.Set = append(o.Set, a)
		}
	}
	return o
}

// NewReference draws a reference for events of one type.
func NewReference(typ *specs.Event, dice func(purpose string) *template.Dice) string {
	return template.NewID(typ.Fields.Reference.New, dice("reference"), time.Now(), "", "")
}

// Stage gives the order's objects its reference, and the user's values for events of these types.
func (o Order) Stage(types ...*specs.Event) error {
	o.World.Pin(o.Subject, o.Reference)
	for _, typ := range types {
		script := o.Provider.Book().Scripts[typ.Name]
		if script == nil {
			continue
		}
		if o.Claimed && script.Subject() == o.Subject {
			for _, path := range typ.Fields.Reference.At {
				o.World.Pin(script.Places[path], o.Reference)
			}
		}
		for _, a := range slices.Concat(ownMoney(typ, script), o.Set) {
			if at, ok := a.aim(o.Provider, typ); ok && !a.SetsID(typ) {
				if err := at.stage(o, a); err != nil {
					return err
				}
			}
		}
	}
	return nil
}

// IsLiteral reports whether single events of a type are copies of its example: the spec has no
// objects, or the user gave a payload of their own.
func IsLiteral(p *specs.Provider, typ *specs.Event) bool {
	script := p.Book().Scripts[typ.Name]
	return script == nil || script.Payload.IsZero() || !bytes.Equal(script.Sample, typ.Example)
}

// Single takes the order to where it sends an event of this type, and writes it. Events with
// different nonces have different ids.
func (o Order) Single(typ *specs.Event, variant string, date time.Time, nonce string) (Event, error) {
	script := o.Provider.Book().Scripts[typ.Name]
	if variant != "" && script.Payload.IsZero() {
		v, err := script.Variant(variant)
		if err != nil {
			return Event{}, err
		}
		other := *typ
		other.Example = v.Example.JSON()
		typ, variant = &other, ""
	}
	if variant == "" && IsLiteral(o.Provider, typ) {
		o.World.Now = date
		return o.literal(typ, nonce)
	}
	if err := o.Stage(typ); err != nil {
		return Event{}, err
	}
	if err := o.World.Reach(script, variant, date); err != nil {
		return Event{}, err
	}
	return o.Snapshot(typ, nonce)
}

// Snapshot writes an event that shows the order's objects as they are now.
func (o Order) Snapshot(typ *specs.Event, nonce string) (e Event, err error) {
	script := o.Provider.Book().Scripts[typ.Name]
	if script == nil || script.Payload.IsZero() {
		return o.literal(typ, nonce)
	}
	e.ID = o.eventID(typ, nonce)
	if e.Payload, err = o.World.Render(script, e.ID, nonce); err != nil {
		return e, err
	}
	changed := slices.Concat(e.merge(script.Sample, typ.Example), o.otherIDs(&e, typ, script, nonce))
	o.settings(&e)
	for _, a := range o.Set {
		if _, staged := a.aim(o.Provider, typ); staged || a.SetsID(typ) {
			continue
		}
		paths, err := a.apply(o.Provider, typ, &e)
		if err != nil {
			return e, err
		}
		changed = append(changed, paths...)
	}
	e.Live = IsLive(o.Provider, e.Payload) || o.Provider.Modes == nil && o.World.Live
	return e, o.writeBack(script, e.Payload, changed)
}

// otherIDs fills in the ids that belong to no object, and returns their paths.
func (o Order) otherIDs(e *Event, typ *specs.Event, script *world.Script, nonce string) (paths []string) {
	e.Reference = o.Reference
	if _, isID := script.Places[script.ReferenceAt]; isID {
		e.Reference = cmp.Or(jsontext.Text(gjson.GetBytes(e.Payload, script.ReferenceAt)), o.Reference)
	}
	e.replace(typ.Fields.ID.At, e.ID)
	for _, path := range typ.Fields.Reference.At {
		if _, isID := script.Places[path]; !isID && gjson.GetBytes(e.Payload, path).Type != gjson.Null {
			e.Payload, paths = jsontext.Replace(e.Payload, path, e.Reference), append(paths, path)
		}
	}
	for name, field := range typ.Fields.Fresh {
		if !world.IsKey(name) {
			e.replace(field.At, o.fresh(e, typ, name, nonce))
			paths = append(paths, field.At...)
		}
	}
	return paths
}

// writeBack copies changes to a payload into the objects that it shows, so that the API agrees with it.
func (o Order) writeBack(script *world.Script, payload []byte, changed []string) error {
	if len(changed) == 0 {
		return nil
	}
	for prefix, name := range script.Payload.Embeds() {
		for _, path := range changed {
			inner, inside := strings.CutPrefix(path, prefix+".")
			if value := gjson.GetBytes(payload, path); (inside || prefix == "") && value.Exists() && o.Provider.Objects[name] != nil {
				if err := o.World.Set(o.World.Newest(name), inner, value.Raw); err != nil {
					return err
				}
			}
		}
	}
	return nil
}

func (o Order) eventID(typ *specs.Event, nonce string) string {
	id := template.NewID(typ.Fields.ID.New, o.World.Dice(typ.Name+nonce), o.World.Now, "", o.Reference)
	for _, a := range o.Set {
		if a.SetsID(typ) {
			id = a.Text(o.Reference)
		}
	}
	return id
}

// settings puts the options and the mode where the spec says.
func (o Order) settings(e *Event) {
	p := o.Provider
	for _, name := range slices.Sorted(maps.Keys(p.Options)) {
		if path := p.Options[name].Set; path != "" {
			e.replace([]string{path}, p.Settings[name])
		}
	}
	e.Payload = InMode(p, e.Payload, o.World.Live)
}

// InMode returns a payload as a live or a test one, if the provider has modes.
func InMode(p *specs.Provider, payload []byte, live bool) []byte {
	if p.Modes == nil {
		return payload
	}
	payload = jsontext.Replace(payload, p.Modes.At, map[bool]string{false: p.Modes.Test, true: p.Modes.Live}[live])
	for _, path := range p.Modes.TestFlags {
		if gjson.GetBytes(payload, path).IsBool() {
			payload = jsontext.SetRaw(payload, path, strconv.FormatBool(!live))
		}
	}
	return payload
}

// IsLive reports whether a payload says that it is live, for a provider that has modes.
func IsLive(p *specs.Provider, payload []byte) bool {
	return p.Modes != nil && gjson.GetBytes(payload, p.Modes.At).String() == p.Modes.Live
}

func (e *Event) replace(paths []string, text string) {
	for _, path := range paths {
		e.Payload = jsontext.Replace(e.Payload, path, text)
	}
}

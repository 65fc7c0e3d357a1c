package compose

import (
	"bytes"
	"time"

	"github.com/tidwall/gjson"

	"github.com/hookproof/hookproof/internal/story/template"
	"github.com/hookproof/hookproof/internal/story/world"
	"github.com/hookproof/hookproof/internal/text/jsontext"
	"github.com/hookproof/hookproof/specs"
)

// literal copies the type's example, with fresh ids and current dates.
func (o Order) literal(typ *specs.Event, nonce string) (Event, error) {
	w := o.World
	e := Event{ID: o.eventID(typ, nonce), Reference: o.Reference, Payload: moveDates(typ, w.Created, w.Now)}
	e.replace(typ.Fields.ID.At, e.ID)
	e.replace(typ.Fields.Reference.At, e.Reference)
	for name, field := range typ.Fields.Fresh {
		e.replace(field.At, o.fresh(&e, typ, name, nonce))
	}
	o.settings(&e)
	for _, a := range o.Set {
		if a.SetsID(typ) {
			continue
		}
		if _, err := a.apply(o.Provider, typ, &e); err != nil {
			return e, err
		}
	}
	e.Live = IsLive(o.Provider, e.Payload)
	return e, nil
}

// fresh draws one of a type's other ids, which is the same in all of an order's events unless it is PerEvent.
func (o Order) fresh(e *Event, typ *specs.Event, name, nonce string) string {
	field, date := typ.Fields.Fresh[name], o.World.Created
	if field.PerEvent {
		name, date = name+" in "+typ.Name+nonce, o.World.Now
	}
	return template.NewID(field.New, o.World.Dice(name), date, e.ID, e.Reference)
}

// Mirror makes the order's objects what a payload from elsewhere shows, so that they can be fetched.
func Mirror(w *world.World, script *world.Script, payload []byte, date time.Time) error {
	for path, key := range script.Places {
		if id := jsontext.Text(gjson.GetBytes(payload, path)); id != "" {
			w.Pin(key, id)
		}
	}
	if err := w.Reach(script, "", date); err != nil {
		return err
	}
	if _, err := w.Render(script, "", ""); err != nil {
		return err
	}
	for path, name := range script.Payload.Embeds() {
		thing, made := w.Thing(w.Newest(name))
		if !made || thing.ID == "" {
			continue
		}
		// Field by field, for the provider keeps more than a webhook shows.
		for field, value := range gjson.Parse(template.Get(string(payload), path)).Map() {
			if err := w.Set(thing.Key, gjson.Escape(field), value.Raw); err != nil {
				return err
			}
		}
	}
	return nil
}

// ownMoney returns the amount and the currency of the user's own payload, if there is one.
func ownMoney(typ *specs.Event, script *world.Script) (set []Assignment) {
	if bytes.Equal(script.Sample, typ.Example) {
		return nil
	}
	for _, paths := range [][]string{typ.Fields.Amount, typ.Fields.Currency} {
		if len(paths) > 0 && gjson.GetBytes(typ.Example, paths[0]).Exists() {
			set = append(set, Assignment{paths[0], gjson.GetBytes(typ.Example, paths[0]).Raw})
		}
	}
	return set
}

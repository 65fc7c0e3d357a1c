package compose

import (
	"bytes"
	"cmp"
	"math/rand/v2"
	"strconv"
	"time"

	"github.com/tidwall/gjson"

	"github.com/hookproof/hookproof/internal/jsontext"
	"github.com/hookproof/hookproof/internal/pattern"
	"github.com/hookproof/hookproof/internal/story/template"
	"github.com/hookproof/hookproof/internal/story/world"
	"github.com/hookproof/hookproof/specs"
)

// literal copies the type's example, with fresh ids and current dates.
func (o Order) literal(typ *specs.Event, nonce string) (Event, error) {
	w := o.World
	e := Event{ID: o.eventID(typ, nonce), Reference: o.Reference, Payload: moveDates(typ, w.Created, w.Now)}
	for name, field := range typ.Fields.Fresh {
		purpose, date := name, w.Created
		if field.PerEvent {
			purpose, date = name+" in "+typ.Name+nonce, w.Now
		}
		e.replace(field.At, NewID(field.New, w.Seed.Rand(purpose), date, e.ID, e.Reference))
	}
	e.replace(typ.Fields.ID.At, e.ID)
	e.replace(typ.Fields.Reference.At, e.Reference)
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

// NewID fills an id's pattern. Without a pattern, an id is a UUID.
func NewID(p pattern.Pattern, random *rand.Rand, date time.Time, id, reference string) string {
	if p == nil {
		return template.Random(random, "uuid", 0)
	}
	return p.Fill(func(name, arg string) string {
		length, _ := strconv.Atoi(arg)
		switch name {
		case "id":
			return cmp.Or(id, template.Random(random, "uuid", 0))
		case "ref":
			return reference
		case "unix":
			return strconv.FormatInt(date.Unix(), 10)
		default:
			return template.Random(random, name, length)
		}
	})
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
	if _, err := w.Render(script, ""); err != nil {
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

// merge brings in what the user's own payload has in place of the sample's, except where the story
// has something to say. It returns the paths that it changed.
func (e *Event) merge(sample, own []byte) (changed []string) {
	if bytes.Equal(sample, own) {
		return nil
	}
	for _, leaf := range jsontext.Leaves(own) {
		usual := gjson.GetBytes(sample, leaf.Path).Raw
		if leaf.Raw != usual && gjson.GetBytes(e.Payload, leaf.Path).Raw == usual {
			e.Payload, changed = jsontext.SetRaw(e.Payload, leaf.Path, leaf.Raw), append(changed, leaf.Path)
		}
	}
	return changed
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

package world

import (
	"cmp"
	"fmt"
	"hash/fnv"
	"maps"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/tidwall/gjson"

	"github.com/hookproof/hookproof/internal/story/template"
	"github.com/hookproof/hookproof/internal/text/document"
	"github.com/hookproof/hookproof/internal/text/jsontext"
	"github.com/hookproof/hookproof/internal/text/suggest"
)

// Seed decides all that is random in an order.
type Seed [2]uint64

// NewSeed returns a seed that follows no run's own: a receiver would take a repeated id for a duplicate.
func NewSeed() Seed { return Seed{rand.Uint64(), rand.Uint64()} }

// Dice returns the stream of randomness that belongs to one purpose.
func (s Seed) Dice(purpose string) *template.Dice {
	hash := fnv.New64a()
	hash.Write([]byte(purpose))
	return &template.Dice{Rand: rand.New(rand.NewPCG(s[0]^hash.Sum64(), s[1]))}
}

// Key names one of an order's things: the N-th of its name, counting from 0.
type Key struct {
	Name string `json:"name"`
	N    int    `json:"n,omitempty"`
}

// String returns the name and the number.
func (k Key) String() string { return k.Name + "#" + strconv.Itoa(k.N) }

// IsKey reports whether text is the String of a Key.
func IsKey(text string) bool { return strings.Contains(text, "#") }

// Thing is an object or a value as it is now. Its ID and Value are JSON, and a value has no ID.
type Thing struct {
	Key
	ID    string `json:"id,omitempty"`
	Value string `json:"value,omitempty"`
}

// World is the state of one order. It is not safe for concurrent use, but its clones are independent.
type World struct {
	Seed         Seed
	Created, Now time.Time
	Live         bool
	// Extra holds the names that only the present task has, such as an API call's request.
	Extra map[string]string
	// APIURL is where the receiver reaches the API, if it is served.
	APIURL string
	// Watch, if set, sees each random text. Its place is the same whatever the seed.
	Watch func(place, alphabet, text string)

	book   *Book
	things map[Key]Thing
	newest map[string]int
	// pins are ids that were chosen outside, and standing the user's values for the fields of objects.
	pins     map[Key]string
	standing []standing
	// before is the state at the start of the last scene.
	before map[Key]Thing
	// making holds what is being made, and named what is yet to be.
	making, named  []Key
	scenes, budget int
	// strict makes a path that leads nowhere an error. It is set while a spec is checked.
	strict bool
}

type standing struct{ name, path, value string }

// New returns the world of an order in which nothing has happened.
func (b *Book) New(seed Seed, created time.Time) *World {
	return &World{
		Seed: seed, Created: created, Now: created, book: b, budget: maxWork,
		things: map[Key]Thing{}, newest: map[string]int{}, pins: map[Key]string{},
	}
}

// maxWork is how many bytes of templates one clone of a world may write.
const maxWork = 4 * document.MaxBytes

// Clone returns a copy that can change without touching w.
func (w *World) Clone() *World {
	c := *w
	c.things, c.newest, c.pins, c.standing = maps.Clone(w.things), maps.Clone(w.newest), maps.Clone(w.pins), slices.Clip(w.standing)
	c.before, c.budget, c.making = maps.Clone(w.before), maxWork, nil
	return &c
}

// Book returns what the world is made from.
func (w *World) Book() *Book { return w.book }

// Named lists the things of one name, oldest first.
func (w *World) Named(name string) (things []Thing) {
	for n := 0; n <= w.newest[name] || w.things[Key{name, n}].Name != ""; n++ {
		if thing, made := w.things[Key{name, n}]; made {
			things = append(things, thing)
		}
	}
	return things
}

// Newest returns the key that a name means now.
func (w *World) Newest(name string) Key { return Key{name, w.newest[name]} }

// Focus makes a name mean this one of its things.
func (w *World) Focus(key Key) { w.newest[key.Name] = key.N }

// Thing returns a thing, if it has been made.
func (w *World) Thing(key Key) (Thing, bool) {
	thing, ok := w.things[key]
	return thing, ok
}

// Things lists all that has been made, by name and then oldest first.
func (w *World) Things() []Thing {
	return slices.SortedFunc(maps.Values(w.things), func(a, b Thing) int { return cmp.Or(cmp.Compare(a.Name, b.Name), a.N-b.N) })
}

// Find returns the object with this id. Objects of two kinds may share one, so a name can narrow it.
func (w *World) Find(name, id string) (found Thing, ok bool) {
	for _, thing := range w.things {
		if thing.ID != "" && (name == "" || name == thing.Name) && template.Text(thing.ID) == id && (!ok || len(thing.Value) > len(found.Value)) {
			found, ok = thing, true
		}
	}
	return found, ok
}

// Put stores things as they are.
func (w *World) Put(things ...Thing) {
	for _, thing := range things {
		w.things[thing.Key] = thing
		w.newest[thing.Name] = max(w.newest[thing.Name], thing.N)
	}
}

// Pin chooses the id of an object that has not been made yet.
func (w *World) Pin(key Key, id string) { w.pins[key] = id }

// Stand puts a value at a path in everything of this name, now and after every change.
func (w *World) Stand(name, path, value string) {
	w.standing = append(w.standing, standing{name, path, value})
	for key, thing := range w.things {
		w.things[key] = w.withStanding(thing)
	}
}

func (w *World) withStanding(thing Thing) Thing {
	for _, s := range w.standing {
		if s.name == thing.Name {
			thing.Value = put(thing.Value, s.path, s.value)
		}
	}
	return thing
}

func put(doc, path, value string) string {
	if path == "" {
		return value
	}
	switch old := gjson.Get(doc, path); {
	case old.Raw == value:
		return doc
	case value == "":
		return string(jsontext.Delete([]byte(doc), path))
	case old.Index > 0:
		// The usual case, which this does with one copy in place of four.
		return doc[:old.Index] + value + doc[old.Index+len(old.Raw):]
	}
	return string(jsontext.SetRaw([]byte(doc), path, value))
}

// ID returns the id that an object has or will have, as JSON.
func (w *World) ID(key Key) (string, error) {
	object := w.book.Objects[key.Name]
	if thing, made := w.things[key]; made || object == nil {
		return thing.ID, nil
	}
	// An id may quote others, which must not lead back to it.
	marker := Key{key.Name + "'s id", key.N}
	if err := w.enter(marker); err != nil {
		return "", err
	}
	defer w.leave()
	id, err := object.ID.Render(w.Env(marker.String()))
	switch pin, pinned := w.pins[key]; {
	case !pinned:
		return id, err
	case jsontext.IsNumber(id) && jsontext.IsNumber(pin):
		return pin, err
	default:
		return jsontext.Quote(pin), err
	}
}

func (w *World) enter(key Key) error {
	if slices.Contains(w.making, key) {
		return fmt.Errorf("%s needs itself to be made: name only its id here, or fill this in a step's `set`", key.Name)
	}
	w.making = append(w.making, key)
	return nil
}

func (w *World) leave() { w.making = w.making[:len(w.making)-1] }

// Make returns a thing, which is made first if the order does not have it.
func (w *World) Make(key Key) (thing Thing, err error) {
	if thing, made := w.things[key]; made {
		return thing, nil
	}
	thing.Key = key
	if thing.ID, err = w.ID(key); err != nil {
		return thing, err
	}
	if err := w.enter(key); err != nil {
		return thing, err
	}
	defer w.leave()
	value, defined := w.book.Values[key.Name]
	if object := w.book.Objects[key.Name]; object != nil {
		value, defined = object.Value, true
	}
	if !defined {
		thing.Value, err = w.builtIn(key.Name)
	} else if thing.Value, err = value.Render(w.Env(key.String())); value.IsZero() {
		thing.Value = `{"id":` + thing.ID + `}`
	}
	if err == nil {
		thing = w.withStanding(thing)
		w.things[key] = thing
	}
	return thing, err
}

func (w *World) builtIn(name string) (string, error) {
	switch name {
	case Amount:
		return w.book.Money.ParseAmount(cmp.Or(w.book.Money.Amount, "0"))
	case Currency:
		return jsontext.Quote(w.book.Money.Currency), nil
	case Buyer:
		// The address is the order's own, so that a mail to it can be told from those of other orders.
		tag := w.Dice(Buyer).Draw("lower", 10)
		return `{"name":"Mira Holt","first_name":"Mira","last_name":"Holt","email":"mira.` + tag + `@example.com"}`, nil
	case CheckoutURL:
		return `"https://checkout.example/` + w.Dice(name).Draw("alnum", 24) + `"`, nil
	case WebhookURL, SuccessURL, CancelURL:
		return "null", nil
	}
	return "", suggest.Unknown("name", name, w.book.Names())
}

// Dice returns the order's randomness for one purpose.
func (w *World) Dice(purpose string) *template.Dice {
	dice := w.Seed.Dice(purpose)
	if drawn := 0; w.Watch != nil {
		dice.Watch = func(alphabet, text string) {
			drawn++
			w.Watch(purpose+strconv.Itoa(drawn), alphabet, text)
		}
	}
	return dice
}

// Env returns what templates draw on. Its randomness belongs to the purpose.
func (w *World) Env(purpose string) *template.Env {
	return &template.Env{
		Lookup: w.Lookup, Changed: w.changed, Dice: w.Dice(purpose), Now: w.Now, Created: w.Created,
		Dates: w.book.Dates, Money: w.book.Money, Budget: &w.budget,
	}
}

// Lookup returns the value at a path below a name. Naming an object makes it.
func (w *World) Lookup(name, path string) (string, error) {
	if value, ok := w.Extra[name]; ok {
		return template.Get(value, path), nil
	}
	switch name {
	case "live", "test":
		return strconv.FormatBool(w.Live == (name == "live")), nil
	case "option":
		return jsontext.Quote(w.book.Options[path]), nil
	case "api_url":
		if w.APIURL == "" {
			return "", nil
		}
		return jsontext.Quote(w.APIURL), nil
	case "request", "path", "event":
		return "", nil
	}
	key, isObject := w.Newest(name), w.book.Objects[name] != nil
	if isObject && path == "id" {
		// Objects may name each other, so an id is known before its object is whole.
		return w.name(key)
	}
	thing, err := w.Make(key)
	switch {
	case err != nil:
		return "", err
	case isObject && path == "":
		return w.Show(thing)
	}
	value := template.Get(thing.Value, path)
	if value == "" && path != "" && w.strict {
		var paths []string
		for _, leaf := range jsontext.Leaves([]byte(thing.Value)) {
			paths = append(paths, leaf.Path)
		}
		return "", fmt.Errorf("%w in %s: %w", template.ErrAbsent, name, suggest.Unknown("path", path, paths))
	}
	return value, nil
}

// name returns an object's id, and notes that the object has to be made.
func (w *World) name(key Key) (string, error) {
	if _, made := w.things[key]; !made && !slices.Contains(w.named, key) {
		w.named = append(slices.Clip(w.named), key)
	}
	return w.ID(key)
}

// Settle makes the objects whose ids have been named, so that each of them can be fetched.
func (w *World) Settle() error {
	for len(w.named) > 0 {
		key := w.named[0]
		w.named = w.named[1:]
		if _, err := w.Make(key); err != nil {
			return err
		}
	}
	return nil
}

// Show returns an object as the provider shows it.
func (w *World) Show(thing Thing) (string, error) {
	object, value := w.book.Objects[thing.Name], thing.Value
	if len(object.Show) > 0 {
		if err := w.enter(Key{"the shown " + thing.Name, thing.N}); err != nil {
			return "", err
		}
		defer w.leave()
		defer w.Focus(w.Newest(thing.Name))
		w.Focus(thing.Key)
	}
	for _, path := range slices.Concat(object.Hide, object.Expandable) {
		value = put(value, path, "")
	}
	for _, field := range object.Show {
		shown, err := field.Render(w.Env(thing.String() + field.Key))
		if template.Forgive(err) != nil {
			return "", err
		}
		if shown != "" {
			value = put(value, field.Key, shown)
		}
	}
	return value, nil
}

// changed returns the old values of the fields of an object that the last scene changed.
func (w *World) changed(name string) (string, error) {
	old, existed := w.before[w.Newest(name)]
	if !existed || w.book.Objects[name] == nil {
		return "{}", nil
	}
	now, err := w.Lookup(name, "")
	if err != nil {
		return "", err
	}
	past := w.Clone()
	past.Put(old)
	was, err := past.Show(old)
	present := gjson.Parse(now).Map()
	var fields []string
	gjson.Parse(was).ForEach(func(key, value gjson.Result) bool {
		if present[key.Str].Raw != value.Raw {
			fields = append(fields, key.Raw+":"+value.Raw)
		}
		return true
	})
	return "{" + strings.Join(fields, ",") + "}", err
}

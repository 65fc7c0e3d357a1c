package compose

import (
	"fmt"
	"slices"
	"strings"

	"github.com/tidwall/gjson"

	"github.com/hookproof/hookproof/internal/story/template"
	"github.com/hookproof/hookproof/internal/story/world"
	"github.com/hookproof/hookproof/internal/text/jsontext"
	"github.com/hookproof/hookproof/internal/text/suggest"
	"github.com/hookproof/hookproof/specs"
)

// aim is the place in an order's objects that an assignment is meant for. A value that goes there,
// and not into one payload, shows in all that is derived from it.
type aim struct {
	world.Key
	path string
	isID bool
}

func (at aim) isMoney() bool { return at.Name == world.Amount || at.Name == world.Currency }

func (a Assignment) aim(p *specs.Provider, typ *specs.Event) (aim, bool) {
	book := p.Book()
	if len(book.Objects) == 0 || a.Value == "null" {
		return aim{}, false
	}
	name, path, _ := strings.Cut(a.Path, ".")
	if book.Has(name) && !gjson.GetBytes(typ.Example, name).Exists() {
		at := aim{world.Key{Name: name}, path, book.Objects[name] != nil && path == "id"}
		return at, book.Money.Amount != "" || !at.isMoney()
	}
	script := book.Scripts[typ.Name]
	if exists, _ := lookUp(typ.Example, a.Path); !exists || script == nil {
		return aim{}, false
	}
	if key, isID := script.Places[a.Path]; isID {
		return aim{Key: key, isID: true}, true
	}
	switch old := gjson.GetBytes(script.Sample, a.Path); {
	case slices.Contains(typ.Fields.Amount, a.Path) && template.Equal(old.Raw, book.Money.Amount):
		return aim{Key: world.Key{Name: world.Amount}}, true
	case old.Str != "" && old.Str == book.Money.Currency:
		return aim{Key: world.Key{Name: world.Currency}}, true
	case strings.Contains(old.Str, "@"):
		email, _ := book.Sample().Lookup(world.Buyer, "email")
		return aim{Key: world.Key{Name: world.Buyer}, path: "email"}, old.Raw == email
	}
	return aim{}, false
}

// stage gives the order the value.
func (at aim) stage(o Order, a Assignment) error {
	if at.isID {
		o.World.Pin(at.Key, a.Text(o.Reference))
		return nil
	}
	value, err := at.value(o.Provider, a, o.Reference)
	// An amount that objects were made from, such as that of the shop's own checkout, stays.
	if _, fixed := o.World.Thing(at.Key); err == nil && (!fixed || !at.isMoney()) {
		o.World.Stand(at.Name, at.path, value)
	}
	return err
}

func (at aim) value(p *specs.Provider, a Assignment, reference string) (string, error) {
	book := p.Book()
	if at.isMoney() {
		return book.Normal(at.Name, jsontext.Quote(a.Text(reference)))
	}
	sample, err := book.Sample().Make(at.Key)
	if err != nil {
		return "", err
	}
	return a.typed(reference, a.Path, gjson.Parse(template.Get(sample.Value, at.path)), func() bool {
		typ, path := at.shownIn(p)
		return typ != nil && isString(p, typ, path)
	})
}

// shownIn returns an event type that shows the place, whose schema then describes it.
func (at aim) shownIn(p *specs.Provider) (*specs.Event, string) {
	for _, typ := range p.Events {
		for prefix, name := range p.Book().Scripts[typ.Name].Payload.Embeds() {
			if name == at.Name {
				return typ, strings.Trim(prefix+"."+at.path, ".")
			}
		}
	}
	return nil, ""
}

func (at aim) check(p *specs.Provider, a Assignment) error {
	if at.isID {
		return nil
	}
	sample, err := p.Book().Sample().Make(at.Key)
	if err != nil {
		return err
	}
	typ, shownAt := at.shownIn(p)
	if at.path == "" && p.Objects[at.Name] != nil {
		return fmt.Errorf("%s is a whole object: set one of its fields, such as %[1]s.id", at.Name)
	}
	exists, canAdd := lookUp([]byte(sample.Value), at.path)
	parent := gjson.Parse(template.Get(sample.Value, parentOf(at.path)))
	isOpen := parent.Exists() && len(parent.Map()) == 0 && (parent.IsObject() || parent.Type == gjson.Null)
	if at.path != "" && !exists && (!canAdd || !isOpen && (typ == nil || !has(p, typ, shownAt))) {
		var known []string
		for _, leaf := range jsontext.Leaves([]byte(sample.Value)) {
			known = append(known, at.Name+"."+leaf.Path)
		}
		return suggest.Unknown("path", a.Path, known)
	}
	value, err := at.value(p, a, "1")
	if err != nil || typ == nil || at.path == "" {
		return err
	}
	return p.Schema(typ).Allows(shownAt, value)
}

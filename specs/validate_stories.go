package specs

import (
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/hookproof/hookproof/internal/story"
	"github.com/hookproof/hookproof/internal/story/template"
	"github.com/hookproof/hookproof/internal/story/world"
	"github.com/hookproof/hookproof/internal/text/suggest"
)

// Limits that keep validation quick, for it plays every story under every choice of an option.
const (
	maxStories = 100
	maxSteps   = 50
)

var thingName = regexp.MustCompile(`^[A-Za-z_][\w-]*$`)

// Names that templates have without the spec defining them.
func ambientNames() []string {
	return []string{"live", "test", "option", "request", "path", "event", "api_url"}
}

func reservedNames() []string {
	return append(ambientNames(), "now", "created", "uuid", "true", "false", "null", "or")
}

// validateNames checks all that must hold before a template can be rendered.
func (p *Provider) validateNames() (err error) {
	v := validator{p, p.source.root.Get(extension), extension, &err}
	v.at("money").money(p.Money)
	v.at("dates").check(template.CheckDateFormat(p.Dates))
	for _, name := range slices.Sorted(maps.Keys(p.Values)) {
		v.at("values", name).thingName(name)
		v.uses(p.Values[name])
	}
	for _, name := range slices.Sorted(maps.Keys(p.Objects)) {
		v.at("objects", name).object(name, p.Objects[name])
	}
	v.at("stories").require(len(p.Stories) <= maxStories, "the limit is %d stories: split the spec", maxStories)
	for _, s := range p.Stories {
		if v.node.Get("stories") != nil {
			v.at("stories", s.Name).story(s)
		}
	}
	for _, e := range p.Events {
		validator{p, p.operation(e).Near(extension), e.Name + "." + extension, &err}.script(e)
	}
	return err
}

func (v validator) money(m template.Money) {
	if m == (template.Money{}) {
		return
	}
	v.require(len(v.p.Objects) > 0, "only templates use this: add `objects`, or remove it")
	v.at("unit").oneOf("unit", m.Unit, "minor", "major")
	v.at("decimals").require(m.Decimals == nil || 0 <= *m.Decimals && *m.Decimals <= 18, "give a number from 0 to 18")
	if *v.err == nil {
		_, err := m.ParseAmount(m.Amount)
		v.at("amount").check(err)
		_, err = template.Money{Currency: "USD"}.ParseCurrency(m.Currency)
		v.at("currency").check(err)
	}
}

func (v validator) thingName(name string) {
	v.require(thingName.MatchString(name), "give a name of letters, digits and underscores")
	v.require(!slices.Contains(reservedNames(), name), "templates have this name already: choose another")
}

func (v validator) object(name string, o *world.Object) {
	v.thingName(name)
	_, isValue := v.p.Values[name]
	v.require(!isValue && !(&world.Book{}).Has(name), "a value has this name too: choose another")
	if v.require(o != nil && o.ID.Source().IsScalar(), `give the object an id, such as id: "pay_{alnum:12}", or move it to `+"`values`"); o == nil {
		return
	}
	v.at("of").oneOf("owner", o.Of, world.OfBuyer, world.OfCatalog, "")
	v.at("value").require(o.Value.IsZero() || o.Value.Source().IsMapping(), "give a mapping of the object's fields")
	v.uses(o.ID)
	v.uses(o.Value)
	for _, field := range o.Show {
		v.at("show", field.Key).plain(field.Key)
		v.uses(field.Template)
	}
	for _, path := range slices.Concat(o.Hide, o.Expandable) {
		v.plain(path)
	}
}

// uses checks the names in a template.
func (v validator) uses(t template.Template, more ...string) {
	err := t.Check(func(name string) error {
		if v.p.book.Has(name) || slices.Contains(ambientNames(), name) || slices.Contains(more, name) {
			return nil
		}
		return fmt.Errorf("%w (write {{ for a brace)", suggest.Unknown("name", name, slices.Concat(v.p.book.Names(), ambientNames(), more)))
	})
	if *v.err == nil {
		*v.err = err
	}
}

// target checks NAME or NAME.PATH.
func (v validator) target(at string) {
	name, path, _ := strings.Cut(at, ".")
	v.require(len(v.p.Objects) > 0, "there is nothing to change: add `objects` to the spec")
	v.oneOf("object or value", name, v.p.book.Names()...)
	v.plain(path)
}

func (v validator) change(c story.Change, more ...string) {
	for _, name := range c.New {
		v.at("new").oneOf("object or value", name, v.p.book.Names()...)
	}
	for _, field := range c.Set {
		at := validator{v.p, field.Source(), v.name + ".set", v.err}
		at.target(field.Key)
		name, path, _ := strings.Cut(field.Key, ".")
		at.require(path != "id" || v.p.Objects[name] == nil, "an id cannot change: write `new: [%s]` for a further one", name)
		v.uses(field.Template, more...)
	}
	for _, at := range c.Remove {
		v.at("remove").target(at)
		v.at("remove").require(strings.Contains(at, "."), "name a field, such as %s.note", at)
	}
}

func (v validator) when(when map[string]string) {
	for _, at := range slices.Sorted(maps.Keys(when)) {
		v.at("when", at).target(at)
	}
}

func (v validator) story(s *story.Story) {
	v.require(providerName.MatchString(s.Name), "give a name of lower-case letters, digits and hyphens")
	v.fact(Fact{s.Documented, s.Assumed})
	v.at("kind").oneOf("kind", string(s.Kind), append(texts(story.Kinds()), "")...)
	v.when(s.When)
	v.at("steps").require(len(s.Types()) > 0 && len(s.Steps) <= maxSteps, "give 1 to %d steps, such as [{means: paid, send: [%s]}]", maxSteps, v.p.MainEvent)
	nodes := v.node.Get("steps").Items()
	for i, step := range s.Steps {
		at := validator{v.p, v.node, v.name + ".steps." + strconv.Itoa(i+1), v.err}
		if len(nodes) == len(s.Steps) {
			at.node = nodes[i]
		}
		at.at("means").oneOf("meaning", string(step.Means), append(texts(story.Meanings()), "")...)
		at.change(step.Change)
		for j, name := range step.Send {
			at.at("send").event(name)
			at.at("send").require(!slices.Contains(step.Send[:j], name), "%s is sent twice: give the second its own step", name)
			at.at("send").require(v.p.Handshake == nil || name != v.p.Handshake.Event, "the handshake belongs to no order: remove it")
		}
	}
	if ends := s.Kind.Ends(); ends != nil {
		v.at("kind").require(slices.Contains(ends, s.Ends()), "an order of this kind ends %s, but by the steps' `means` it ends %s: make them agree", ends[0], s.Ends())
	}
}

func texts[T ~string](list []T) []string {
	converted := make([]string, len(list))
	for i, item := range list {
		converted[i] = string(item)
	}
	return converted
}

func (v validator) script(e *Event) {
	v.uses(v.p.book.Scripts[e.Name].Payload)
	v.change(e.Change)
	v.when(e.When)
	if *v.err != nil || e.Story == "" && e.Variants == nil {
		return
	}
	_, err := v.p.book.Sample().Route(v.p.book.Scripts[e.Name], "")
	v.at("story").check(err)
	for _, variant := range e.Variants {
		at := v.at("variants", variant.Name)
		at.require(len(v.p.Objects) > 0 || variant.Example != nil && !variant.Example.IsScalar(), "give the whole payload as `example`")
		at.require(len(v.p.Objects) == 0 || variant.Example == nil, "a spec with `objects` writes its payloads from them: use `set` or `story`")
		at.change(variant.Change)
		_, err := v.p.book.Sample().Route(v.p.book.Scripts[e.Name], variant.Name)
		at.check(err)
	}
}

// validatePayloads plays every story and every variant, and holds each event to its schema.
func (p *Provider) validatePayloads() error {
	if len(p.Objects) == 0 {
		return p.validateExamples()
	}
	fits := func(script *world.Script, payload []byte) error {
		e := p.event(script.Type)
		if found := p.Schema(e).Problems(payload); len(found) > 0 {
			return script.Payload.Errorf("%s does not fit its schema: %s", e.Name, found[0])
		}
		return nil
	}
	for _, s := range p.Stories {
		err := p.book.Sample().Strict().Tell(s, func(_ story.Step, script *world.Script, payload []byte) error { return fits(script, payload) })
		if err != nil {
			return fmt.Errorf("%w (in the story %s)", err, s.Name)
		}
	}
	for _, e := range p.Events {
		script := p.book.Scripts[e.Name]
		for _, variant := range append([]*story.Variant{{}}, e.Variants...) {
			if err := p.book.Sample().Strict().Try(script, variant.Name, fits); err != nil {
				return fmt.Errorf("%w (in the event %s)", err, strings.TrimSuffix(e.Name+", "+variant.Name, ", "))
			}
		}
	}
	return nil
}

func (p *Provider) validateExamples() error {
	for _, e := range p.Events {
		for _, variant := range e.Variants {
			if found := p.Schema(e).Problems(variant.Example.JSON()); len(found) > 0 {
				return variant.Example.Near(found[0].Path...).Errorf("this example of %s does not fit its schema: %s", e.Name, found[0])
			}
		}
	}
	return nil
}

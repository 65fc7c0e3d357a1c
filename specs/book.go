package specs

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"time"

	"github.com/hookproof/hookproof/internal/story"
	"github.com/hookproof/hookproof/internal/story/template"
	"github.com/hookproof/hookproof/internal/story/world"
	"github.com/hookproof/hookproof/internal/text/document"
	"github.com/hookproof/hookproof/internal/text/pattern"
)

// Book returns the objects and stories in the form in which hookproof's own packages play them.
func (p *Provider) Book() *world.Book {
	if p.book == nil {
		return &world.Book{}
	}
	return p.book
}

// Story returns the story with this name, in any letter case.
func (p *Provider) Story(name string) (*story.Story, error) {
	if len(p.Stories) == 0 {
		return nil, fmt.Errorf("%s has no stories: send one of its events instead", p.Title)
	}
	return p.Book().Story(name)
}

// HasLiveMode reports whether a payload shows if it is live or a test.
func (p *Provider) HasLiveMode() bool { return p.Modes != nil || p.Book().ShowsMode() }

// HasCurrency reports whether the spec says where an order's currency goes.
func (p *Provider) HasCurrency() bool {
	return p.Money.Currency != "" || len(p.Main().Fields.Currency) > 0
}

// disinherit drops the objects, stories and API of an extended spec whose webhooks are replaced.
func (p *Provider) disinherit(patches []*document.Node) error {
	src := p.source
	if len(src.layers) == 1 || src.events != src.root {
		return nil
	}
	block := src.root.Get(extension)
	own := &Provider{}
	err := decodeLayers(append([]*document.Node{block}, slices.DeleteFunc(slices.Clone(patches), func(patch *document.Node) bool {
		return !slices.Contains(slices.Collect(block.All()), patch)
	})...), own)
	p.Spec, p.Stories, p.API = own.Spec, own.Stories, own.API
	return err
}

func (p *Provider) buildBook() error {
	if len(p.Stories) == 0 {
		p.Stories = p.shortStories()
	}
	p.book = &world.Book{Spec: p.Spec, Options: p.Settings, Stories: p.Stories, Scripts: map[string]*world.Script{}}
	isOnly := func(e *Event) bool { return strings.EqualFold(e.Name, p.source.only) }
	isNarrow := slices.ContainsFunc(p.Events, isOnly)
	isSpare := func(e *Event) bool { return isNarrow && !isOnly(e) && e != p.Main() && e != p.HandshakeEvent() }
	for _, e := range p.Events {
		script := &world.Script{Type: e.Name, Change: e.Change, Story: e.Story, Follows: e.Follows, Variants: e.Variants, When: e.When, Sample: e.Example}
		if at := e.Fields.Reference.At; len(at) > 0 {
			script.ReferenceAt = at[0]
		}
		if len(p.Objects) > 0 && !isSpare(e) {
			var err error
			if script.Payload, err = template.Compile(example(mediaType(p.operation(e)))); err != nil {
				return err
			}
		}
		p.book.Scripts[e.Name] = script
	}
	if p.source.path != "" {
		if err := p.validateNames(); err != nil {
			return err
		}
	}
	if len(p.Objects) == 0 {
		return nil
	}
	p.Events = slices.DeleteFunc(slices.Clone(p.Events), isSpare)
	rehearsal := p.book.Rehearsal()
	for _, e := range p.Events {
		if err := p.rehearse(e, rehearsal); err != nil {
			return fmt.Errorf("%w (in the event %s)", err, e.Name)
		}
	}
	return nil
}

func (p *Provider) operation(e *Event) *document.Node {
	return p.source.events.Get("webhooks", e.Name, e.method)
}

// rehearse makes an event's example from its template, and says in Fields which ids it holds. The
// user's own payload gets fresh ones there.
func (p *Provider) rehearse(e *Event, rehearsal *world.Rehearsal) error {
	script := p.book.Scripts[e.Name]
	w, err := rehearsal.Reach(script)
	if err != nil {
		return err
	}
	script.SampleID = template.NewID(e.Fields.ID.New, w.Dice("event"), w.Now, "", "")
	if e.Example, err = w.Render(script, script.SampleID, ""); err != nil {
		return err
	}
	script.Sample, script.Places = e.Example, w.Places(e.Example)
	if subject := script.Subject(); subject.Name != "" && p.source.path != "" && !differs(p.book, subject) {
		return p.Objects[subject.Name].ID.Errorf("every order would have the same reference: add a random part, such as {alnum:12}")
	}
	if e.Fields.ExampleDate.IsZero() {
		e.Fields.ExampleDate = w.Now
	}
	// A spec that extends this one may want ids of its own, in the way of version 1.
	var own *document.Node
	if p.source.events != p.source.root {
		own = p.source.root.Get(extension, "fields")
	}
	inherited := e.Fields.Fresh
	e.Fields.Fresh = map[string]Field{}
	for _, entry := range own.Get("fresh").Entries() {
		e.Fields.Fresh[entry.Key] = inherited[entry.Key]
	}
	for _, path := range slices.Sorted(maps.Keys(script.Places)) {
		key := script.Places[path]
		object, field := p.Objects[key.Name], e.Fields.Fresh[key.String()]
		if field.New == nil || path == script.ReferenceAt {
			field.New, _ = pattern.Parse(object.ID.Pattern(w.Env("")))
		}
		switch {
		case path == script.ReferenceAt && own.Get("reference", "new") == nil:
			e.Fields.Reference.New = field.New
		case slices.Contains(e.Fields.Reference.At, path):
		case key == script.Subject():
			e.Fields.Fresh[key.String()] = Field{At: append(field.At, path), New: pattern.Of("ref")}
		case object.ID.IsRandom() && object.Of != world.OfCatalog:
			field.At = append(field.At, path)
			e.Fields.Fresh[key.String()] = field
		}
	}
	return nil
}

// differs reports whether an object has another id in each order.
func differs(book *world.Book, key world.Key) bool {
	first, _ := book.New(world.Seed{1, 1}, time.Time{}).ID(key)
	second, _ := book.New(world.Seed{2, 2}, time.Time{}).ID(key)
	return first != second
}

// shortStories reads stories from `failure_event` and `follows`, for a spec that states none.
func (p *Provider) shortStories() (stories []*story.Story) {
	main := p.Main()
	if main == nil {
		return nil
	}
	add := func(name string, kind story.Kind, means story.Meaning, last *Event) {
		s := &story.Story{Name: name, Kind: kind, Summary: last.Summary, Documented: last.Documented, Assumed: last.Assumed}
		for _, e := range append(p.Before(last), last) {
			s.Steps = append(s.Steps, story.Step{Send: []string{e.Name}})
		}
		s.Steps[len(s.Steps)-1].Means = means
		stories = append(stories, s)
	}
	if failure := p.event(p.FailureEvent); failure != nil {
		add("paid", story.KindPaid, story.Paid, main)
		add("declined", story.KindDeclined, story.Declined, failure)
	}
	for _, e := range p.Events {
		isLast := !slices.ContainsFunc(p.Events, func(other *Event) bool { return other.Follows == e.Name })
		if e.Follows != "" && isLast && len(p.Objects) == 0 {
			add(e.Follows+"-then-"+e.Name, "", "", e)
		}
	}
	return stories
}

// Package specs holds what each provider promises: one OpenAPI 3.1 file a provider, and the loader
// for those files and for a user's own. The types mirror the x-hookproof block, which
// docs/spec-format.md describes.
package specs

import (
	"cmp"
	"slices"
	"strings"
	"time"

	"github.com/hookproof/hookproof/internal/story"
	"github.com/hookproof/hookproof/internal/story/routes"
	"github.com/hookproof/hookproof/internal/story/world"
	"github.com/hookproof/hookproof/internal/text/jsontext"
	"github.com/hookproof/hookproof/internal/text/pattern"
	"github.com/hookproof/hookproof/internal/text/suggest"
)

// Fact says how a part of a contract is known. Exactly one field is set, and names the source.
type Fact struct {
	Documented string `yaml:"documented"`
	Assumed    string `yaml:"assumed"`
}

// IsDocumented reports whether a receiver can be held to the fact.
func (f Fact) IsDocumented() bool { return f.Documented != "" }

// Source returns the mark and its source, such as "documented: the webhooks page".
func (f Fact) Source() string {
	if f.IsDocumented() {
		return "documented: " + f.Documented
	}
	return "assumed: " + f.Assumed
}

// Value is a fact that consists of one value.
type Value[T any] struct {
	Fact
	Value T `yaml:"value"`
}

// Provider is one provider's contract, with its options applied. It is read-only once loaded.
type Provider struct {
	Version   int      `yaml:"version"`
	Name      string   `yaml:"name"`
	Aliases   []string `yaml:"aliases"`
	Extends   string   `yaml:"extends"`
	MainEvent string   `yaml:"main_event"`
	// FailureEvent is what is sent in place of the main event when the payment fails.
	FailureEvent string `yaml:"failure_event"`

	Method    Value[string]        `yaml:"method"`
	Body      Body                 `yaml:"body"`
	Signature *Signature           `yaml:"signature"`
	Deadline  Value[time.Duration] `yaml:"deadline"`
	Redirects Redirects            `yaml:"redirects"`
	Retries   Retries              `yaml:"retries"`
	Addresses Value[[]Address]     `yaml:"addresses"`
	Handshake *Handshake           `yaml:"handshake"`
	Modes     *Modes               `yaml:"modes"`
	Overridable

	world.Spec
	// Stories are the ways that an order's life can go, in the order written.
	Stories []*story.Story `yaml:"stories"`
	API     routes.API     `yaml:"api"`

	Options map[string]Option `yaml:"options"`
	// NotApplicable maps the id of a check to the reason why it cannot judge this provider.
	NotApplicable map[string]string `yaml:"not_applicable"`
	// SDKNotes maps a check's id or group to a sentence on what the official SDKs do about it.
	SDKNotes map[string]string `yaml:"sdk_notes"`

	Title       string
	Description string
	// Settings holds the value of every option, and Chosen those that the user gave.
	Settings, Chosen map[string]string
	Events           []*Event
	Operations       []Operation

	source *source
	book   *world.Book
}

// Overridable is the part of a contract that one event type can change.
type Overridable struct {
	Headers   Value[map[string]pattern.Pattern] `yaml:"headers"`
	Success   Rule                              `yaml:"success"`
	Rejection *Rule                             `yaml:"rejection"`
	Fields    Fields                            `yaml:"fields"`
}

// Redirects says which redirects the provider follows, and how many in a row.
type Redirects struct {
	Fact
	Follow []int `yaml:"follow"`
	Max    int   `yaml:"max"`
}

// Modes describes a provider that signs test and live events with different secrets.
type Modes struct {
	Fact
	At   string `yaml:"at"`
	Test string `yaml:"test"`
	Live string `yaml:"live"`
	// TestFlags are the paths of booleans that are true in test mode.
	TestFlags []string `yaml:"test_flags"`
}

// Operation is a route of the provider's own API, which receivers may call.
type Operation struct {
	ID, Method, Path, Summary string
	// Action is nil for a route that is only described, and not served.
	Action *routes.Action
}

// Event is one type of webhook.
type Event struct {
	Fact
	// Payload is set where the type is documented and its shape is not.
	Payload *Fact `yaml:"payload"`
	// Follows names the event that comes before this one in an order's life.
	Follows string `yaml:"follows"`
	Overridable

	// Story is the story that a single event comes from, if not the first that sends the type.
	Story string `yaml:"story"`
	// When holds the values of an order without which a story leaves the event out.
	When map[string]string `yaml:"when"`
	// Change happens whenever the type is sent.
	story.Change
	// Variants are the type's other shapes.
	Variants []*story.Variant `yaml:"variants"`

	Name    string
	Summary string
	// Example is compact JSON, in the order and with the numbers that the spec wrote.
	Example []byte

	method string
}

// IsCertain reports whether both the type and its shape are documented.
func (e *Event) IsCertain() bool {
	return e.IsDocumented() && (e.Payload == nil || e.Payload.IsDocumented())
}

// Paths lists the paths of the values in the example.
func (e *Event) Paths() []string {
	var paths []string
	for _, leaf := range jsontext.Leaves(e.Example) {
		paths = append(paths, leaf.Path)
	}
	return paths
}

// Fields says where the values that matter sit in a payload. Paths that an event lacks are passed over.
type Fields struct {
	ID        Field `yaml:"id"`
	Reference Field `yaml:"reference"`
	// Fresh holds the other ids, which are new for each order unless PerEvent is set.
	Fresh map[string]Field `yaml:"fresh"`

	Type     string   `yaml:"type"`
	Date     string   `yaml:"date"`
	Amount   []string `yaml:"amount"`
	Currency []string `yaml:"currency"`
	Text     string   `yaml:"text"`   // free text, which the checks of encodings fill
	Object   string   `yaml:"object"` // an object that may be empty
	Batch    string   `yaml:"batch"`  // the array that can hold several events

	// Decimals is the fixed number of decimals in an amount, if the provider has one.
	Decimals int `yaml:"decimals"`
	// ExampleDate is when the examples were sent, for events without a Date.
	ExampleDate time.Time `yaml:"example_date"`
}

// Field is an id that is made anew from a pattern.
type Field struct {
	At       []string        `yaml:"at"`
	New      pattern.Pattern `yaml:"new"`
	PerEvent bool            `yaml:"per_event"`
}

// Event returns the event type with this name, in any letter case.
func (p *Provider) Event(name string) (*Event, error) {
	name = strings.TrimSpace(name)
	names := make([]string, len(p.Events))
	for i, event := range p.Events {
		if strings.EqualFold(event.Name, name) {
			return event, nil
		}
		names[i] = event.Name
	}
	return nil, suggest.Unknown(p.Title+" event", name, names)
}

// Main returns the event that matters most to a receiver.
func (p *Provider) Main() *Event { return p.event(p.MainEvent) }

// HandshakeEvent returns the event of the handshake, or nil.
func (p *Provider) HandshakeEvent() *Event {
	if p.Handshake == nil {
		return nil
	}
	return p.event(p.Handshake.Event)
}

func (p *Provider) event(name string) *Event {
	if i := slices.IndexFunc(p.Events, func(e *Event) bool { return e.Name == name }); i >= 0 {
		return p.Events[i]
	}
	return nil
}

// Subscribable returns every event type but the handshake's.
func (p *Provider) Subscribable() []*Event {
	handshake := p.HandshakeEvent()
	return slices.DeleteFunc(slices.Clone(p.Events), func(e *Event) bool { return e == handshake })
}

// Before returns the events that lead up to event, earliest first.
func (p *Provider) Before(event *Event) []*Event {
	var chain []*Event
	for e := p.event(event.Follows); e != nil && len(chain) < len(p.Events); e = p.event(e.Follows) {
		chain = slices.Insert(chain, 0, e)
	}
	return chain
}

// Argument returns what names this provider on the command line: its name, or its file.
func (p *Provider) Argument() string { return cmp.Or(p.source.path, p.Name) }

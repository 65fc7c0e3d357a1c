package session

import (
	"encoding/json"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/tidwall/gjson"

	"github.com/hookproof/hookproof/internal/effect"
	"github.com/hookproof/hookproof/internal/finding"
	"github.com/hookproof/hookproof/internal/jsontext"
	"github.com/hookproof/hookproof/simulators"
	"github.com/hookproof/hookproof/specs"
)

// EventGap is the time between the events of one order. Dates have whole seconds, so less would not show their order.
const EventGap = 2 * time.Second

// Order is one order, as the provider and the ledger know it.
type Order struct {
	*simulators.Order
	Page *effect.Page
}

// Draft describes an event. Each use of it makes a new one, so a forgery and its twin share no id.
type Draft struct {
	Type *specs.Event
	// Detail follows the type's name in labels, such as " with a trailing newline".
	Detail string
	// The user's own values override Preset, and Set overrides those.
	Preset, Set []simulators.Assignment
	Age         time.Duration
	Edits       []func(*Delivery) error
	// Watch has the probe look at the event although it is not of the main type.
	Watch bool
	// Excused means that a receiver may pass over the event although it is of the main type.
	Excused bool
	// Respelt means that the body is not written in the provider's usual style.
	Respelt bool
	// Clear, if set, is how its edits make a field null or absent.
	Clear func(payload []byte, path string) []byte
}

// Label names the draft's events.
func (d Draft) Label() string { return d.Type.Name + d.Detail }

// With returns the draft with one more edit.
func (d Draft) With(detail string, edit func(*Delivery) error) Draft {
	d.Detail, d.Edits = d.Detail+detail, append(slices.Clone(d.Edits), edit)
	return d
}

// Unknown drafts an event of a type that the provider does not have yet.
func (s *Session) Unknown(name string) Draft {
	path := s.Main.Fields.Type
	return Draft{Type: s.Main, Excused: true}.With(" renamed to "+name, func(d *Delivery) error {
		value := name
		if gjson.GetBytes(d.Event.Payload, path).Type == gjson.Number {
			value = "99"
		}
		d.Event.Type, d.Event.Payload = name, jsontext.Replace(d.Event.Payload, path, value)
		return nil
	})
}

// IsPlain reports whether the draft is of the main event as it is.
func (s *Session) IsPlain(d Draft) bool { return d.Type == s.Main && d.Detail == "" }

// Open makes an event of a new order, after delivering the events that come before it in life.
func (t *Trial) Open(d Draft) (*Delivery, error) {
	before := slices.DeleteFunc(t.Sim.Provider.Before(d.Type), func(e *specs.Event) bool { return !t.Subscribes(e) })
	date := time.Now().Add(-d.Age)
	created := date.Add(-EventGap * time.Duration(len(before)))
	order, err := t.newOrder(d, created)
	if err != nil {
		return nil, err
	}
	for i, typ := range before {
		earlier, err := t.Next(order, Draft{Type: typ, Excused: len(d.Set) > 0, Watch: d.Type == t.Main}, created.Add(EventGap*time.Duration(i)))
		if err == nil {
			err = t.precede(earlier, d)
		}
		if err != nil {
			return nil, err
		}
	}
	if len(before) > 0 && d.Type != t.Main && t.watches(d) {
		if _, err := t.Ledger.Settled(t.Ctx, order.Page); err != nil {
			return nil, err
		}
	}
	return t.Next(order, d, date)
}

func (t *Trial) watches(d Draft) bool {
	return (d.Watch || d.Type == t.Main) && d.Type != t.Sim.Provider.HandshakeEvent() && t.Ledger.Blind() == nil
}

func (t *Trial) precede(earlier *Delivery, later Draft) error {
	if err := t.Deliver(earlier, How{}); err != nil {
		return err
	}
	if f := finding.Of(t.Control(earlier)); f != nil {
		f.Reason = fmt.Sprintf("%s, which comes before %s, got %v.", earlier.What, later.Type.Name, t.Refusal(earlier))
		return f
	}
	page := earlier.Order.Page
	if _, silent := t.silent.Load(earlier.Type); silent || later.Type != t.Main || !earlier.Watched {
		return nil
	}
	state, err := t.Ledger.Await(t.Ctx, page)
	if err == nil && state.Same(page.Before) && !t.First.Accepted {
		t.silent.Store(earlier.Type, true)
	}
	return err
}

// Next makes one more event of an order. If the probe watches it, its effect is measured from now.
func (t *Trial) Next(order *Order, d Draft, date time.Time) (*Delivery, error) {
	event, err := t.Sim.NewEvent(d.Type, order.Order, date)
	if err != nil {
		return nil, err
	}
	next := &Delivery{Draft: d, Order: order, Event: event, What: d.Label(), Watched: t.watches(d)}
	for _, edit := range d.Edits {
		if err := edit(next); err != nil {
			return nil, err
		}
	}
	if !next.Watched {
		return next, nil
	}
	if d.Type == t.Main && !d.Excused && len(d.Set) == 0 {
		if next.Due = effect.Once; len(d.Preset) > 0 {
			next.Due = effect.Some
		}
	}
	if t.blank != nil && len(d.Set) == 0 && date.Equal(order.Created) {
		order.Page.Before = t.blank // This is its order's first event, and a probe can be slow.
		return next, nil
	}
	if err := t.Ledger.Turn(t.Ctx, order.Page); err != nil {
		return nil, err
	}
	return next, t.Ledger.Mark(t.Ctx, order.Page)
}

func (t *Trial) newOrder(d Draft, created time.Time) (*Order, error) {
	order := simulators.NewOrder(d.Type, created, slices.Concat(d.Preset, t.set, d.Set)...)
	if t.Setup != nil && d.Type != t.Sim.Provider.HandshakeEvent() {
		preview, err := t.Sim.NewEvent(d.Type, order, created)
		if err != nil {
			return nil, err
		}
		set, err := t.runSetup(order.Reference, d.Type, AmountOf(d.Type, preview))
		if err != nil {
			return nil, err
		}
		if len(set) > 0 {
			order.Assign(d.Type, slices.Concat(set, d.Set)...)
		}
	}
	return &Order{order, t.Ledger.Open(effect.Subject{Reference: order.Reference})}, nil
}

// runSetup has the application make an order, and returns the values that it wants in the payload.
func (t *Trial) runSetup(reference string, typ *specs.Event, amount string) ([]simulators.Assignment, error) {
	if t.setups.Acquire(t.Ctx, 1) != nil {
		return nil, finding.Interrupted
	}
	output, err := t.Setup(t.Ctx, reference, typ.Name, amount)
	t.setups.Release(1)
	if err != nil {
		return nil, fmt.Errorf("--setup-cmd failed: %s", t.Quote(err.Error()))
	}
	// Other output is a command's chatter, such as INSERT 0 1.
	text := strings.TrimSpace(string(output))
	if !strings.HasPrefix(text, "{") {
		return nil, nil
	}
	if !json.Valid([]byte(text)) {
		return nil, fmt.Errorf("--setup-cmd printed JSON that does not parse: %s", t.Quote(text))
	}
	set := simulators.AssignmentsOf([]byte(text))
	for _, a := range set {
		if err := a.Check(t.Sim.Provider, t.Types...); err != nil {
			return nil, fmt.Errorf("--setup-cmd printed an %w", err)
		}
	}
	return set, nil
}

// IsPinned reports whether the user's own values leave events without a fresh reference or id.
func (s *Session) IsPinned() bool {
	return slices.ContainsFunc(s.set, func(a simulators.Assignment) bool {
		return (a.SetsReference(s.Main) || a.SetsID(s.Main)) && !strings.Contains(a.Value, "{ref}")
	})
}

// IsUsers reports whether the user gave a value at this path or below it.
func (d *Delivery) IsUsers(path string) bool {
	return slices.ContainsFunc(d.Order.Set, func(a simulators.Assignment) bool {
		return slices.ContainsFunc(a.Paths(d.Type), func(own string) bool { return strings.HasPrefix(own+".", path+".") })
	})
}

// AmountOf returns an event's main amount as it is written, or "".
func AmountOf(typ *specs.Event, e *simulators.Event) string {
	if len(typ.Fields.Amount) == 0 {
		return ""
	}
	return jsontext.Text(gjson.GetBytes(e.Payload, typ.Fields.Amount[0]))
}

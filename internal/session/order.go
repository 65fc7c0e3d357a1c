package session

import (
	"bytes"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/tidwall/gjson"

	"github.com/hookproof/hookproof/internal/account"
	"github.com/hookproof/hookproof/internal/effect"
	"github.com/hookproof/hookproof/internal/finding"
	"github.com/hookproof/hookproof/internal/text/jsontext"
	"github.com/hookproof/hookproof/simulators"
	"github.com/hookproof/hookproof/specs"
)

// EventGap is the time between the events of one order. Dates have whole seconds, so less would not show their order.
const EventGap = 2 * time.Second

// Order is one order, as the provider and the ledger know it.
type Order struct {
	*account.Order
	Page *effect.Page

	// main is the type whose reference the order goes by, and set holds the values that the user gave.
	main *specs.Event
	set  []simulators.Assignment
}

// Draft describes an event. Each use of it makes a new one, so a forgery and its twin share no id.
type Draft struct {
	Type *specs.Event
	// Variant names one of the type's other shapes.
	Variant string
	// Detail follows the type's name in labels, such as " with a trailing newline".
	Detail string
	// The user's own values override Preset, and Set overrides those.
	Preset, Set []simulators.Assignment
	Age         time.Duration
	Edits       []func(*Delivery) error
	// Like is an earlier event, whose buyer and date this one has too.
	Like *Delivery
	// Watch has the probe look at the event although it is not of the main type.
	Watch bool
	// Excused means that a receiver may pass over the event although it is of the main type.
	Excused bool
	// Forged keeps the event out of the account.
	Forged bool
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
	before, date := t.before(d), time.Now().Add(-d.Age)
	start := account.Start{Main: d.Type, Set: d.Preset}
	if d.Like != nil {
		date, start.Customer = d.Like.Event.Date, d.Like.Order.Order
	}
	start.Created = date.Add(-EventGap * time.Duration(len(before)))
	if slices.Contains(before, t.Main) {
		start.Main = t.Main
	}
	order, err := t.Begin(start, d.Type != t.Sim.Provider.HandshakeEvent())
	if err == nil {
		err = order.assign(d.Set...)
	}
	if err != nil {
		return nil, err
	}
	t.setUpMain(order, d, date)
	for i, typ := range before {
		earlier, err := t.Next(order, Draft{Type: typ, Excused: len(d.Set) > 0, Watch: d.Type == t.Main}, start.Created.Add(EventGap*time.Duration(i)))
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

// before lists the events that a receiver would have had ahead of this one. It may rightly refuse a
// refund or a dispute of a payment that it has not heard of.
func (t *Trial) before(d Draft) []*specs.Event {
	p := t.Sim.Provider
	before := slices.DeleteFunc(p.Before(d.Type), func(e *specs.Event) bool { return !t.Subscribes(e) })
	if d.Type == t.Main || slices.Contains(before, t.Main) || !p.Book().ComesAfterPayment(d.Type.Name, d.Variant, t.Main.Name) {
		return before
	}
	return slices.Insert(before, slices.Index(before, p.Main())+1, t.Main)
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

// Happen makes a draft's event, short of its edits. Unless it is forged, the provider's API shows it from now on.
func (s *Session) Happen(order *Order, d Draft, date time.Time) (*simulators.Event, error) {
	if d.Forged {
		return order.Draft(d.Type, d.Variant, date)
	}
	if !s.ServesAPI {
		defer order.Drop() // Nobody can ask for it.
	}
	return order.Event(d.Type, d.Variant, date)
}

// Publish has the provider's API serve an event as it is now.
func (s *Session) Publish(e *simulators.Event) {
	if !s.ServesAPI {
		return
	}
	if kept := s.Account.Event(e.ID); kept == nil || !bytes.Equal(kept.Payload, e.Payload) {
		s.Account.Publish(e)
	}
}

// Next makes one more event of an order. If the probe watches it, its effect is measured from now.
func (t *Trial) Next(order *Order, d Draft, date time.Time) (*Delivery, error) {
	event, err := t.Happen(order, d, date)
	if err != nil {
		return nil, err
	}
	if d.Variant != "" && event.Reference != order.Reference() && order.Page.IsEmpty() {
		if t.Setup != nil {
			return nil, fmt.Errorf("%w: %s is about an order that the setup has not made", account.ErrCannot, d.Label())
		}
		order = &Order{Order: order.Order, Page: t.Ledger.Open(effect.Subject{Reference: event.Reference}), main: order.main, set: order.set}
	}
	next := t.Delivery(order, event)
	next.Draft, next.What, next.Watched = d, d.Label(), t.watches(d)
	for _, edit := range d.Edits {
		if err := edit(next); err != nil {
			return nil, err
		}
	}
	if !next.Watched {
		return next, nil
	}
	if d.Type == t.Main && !d.Excused && len(d.Set) == 0 {
		if next.Due = effect.Once; len(d.Preset) > 0 && !t.Ledger.Sight().CountsByOne() {
			next.Due = effect.Some // The count may be a balance, which moves by the amount.
		}
	}
	if t.blank != nil && len(d.Set) == 0 && d.Like == nil && order.Page.IsEmpty() {
		order.Page.Before = t.blank // This is its order's first event, and a probe can be slow.
		return next, nil
	}
	if err := t.Ledger.Turn(t.Ctx, order.Page); err != nil {
		return nil, err
	}
	return next, t.Ledger.Mark(t.Ctx, order.Page)
}

// IsPinned reports whether the user's own values leave events without a fresh reference or id.
func (s *Session) IsPinned() bool {
	return slices.ContainsFunc(s.set, func(a simulators.Assignment) bool {
		return (a.SetsReference(s.Main) || a.SetsID(s.Main)) && !strings.Contains(a.Value, "{ref}")
	})
}

// IsUsers reports whether the user gave a value at this path or below it.
func (d *Delivery) IsUsers(path string) bool {
	return slices.ContainsFunc(d.Order.set, func(a simulators.Assignment) bool {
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

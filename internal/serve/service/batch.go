package service

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/hookproof/hookproof/internal/account"
	"github.com/hookproof/hookproof/internal/serve/store"
	"github.com/hookproof/hookproof/internal/story/compose"
	"github.com/hookproof/hookproof/internal/story/template"
	"github.com/hookproof/hookproof/internal/story/world"
	"github.com/hookproof/hookproof/internal/text/jsontext"
	"github.com/hookproof/hookproof/simulators"
	"github.com/hookproof/hookproof/specs"
)

// maxEvents ends an order's life, because loading one takes as long as all its events did.
const maxEvents = 50

// batch builds the events of one trigger, which all have one reference.
type batch struct {
	Trigger
	orders *Orders
	set    []simulators.Assignment
	// meant is the stored order that the trigger is about, if any. Its ids are among the names.
	meant  *store.Order
	names  []string
	ownURL string
	// shapes holds an order for each set of options, mode and values. Endpoints that are alike get the
	// same events, and others their own, so an id never stands for two payloads when it is fetched back.
	shapes []*shape
}

type shape struct {
	key        string
	view       *view
	order      *account.Order
	events     map[string]*simulators.Event
	deliveries []store.Delivery
}

func text(a simulators.Assignment) string { return compose.Assignment(a).Text("") }

// namesObject reports whether an assignment gives the id of one of an order's objects.
func namesObject(p *specs.Provider, typ *specs.Event, a simulators.Assignment) bool {
	script := p.Book().Scripts[typ.Name]
	if script == nil {
		return a.SetsReference(typ)
	}
	_, isID := script.Places[a.Path]
	return isID || a.SetsReference(typ)
}

// mayContinue reports whether the trigger can be about a stored order.
func (b *batch) mayContinue(p *specs.Provider, typ *specs.Event) bool {
	names := func(a simulators.Assignment) bool { return namesObject(p, typ, a) }
	return keepsOrders(p) && (slices.ContainsFunc(b.set, names) || takesWebhookURLs(p))
}

// takesWebhookURLs reports whether a shop can give an order a webhook URL of its own.
func takesWebhookURLs(p *specs.Provider) bool {
	return slices.ContainsFunc(p.Operations, func(o specs.Operation) bool {
		// A copy of a version 1 spec does not say what its routes do.
		return o.Action == nil || slices.ContainsFunc(o.Action.Set, func(field template.Field) bool { return field.Key == world.WebhookURL })
	})
}

func keepsOrders(p *specs.Provider) bool { return len(p.Stories)+len(p.Operations) > 0 }

// find looks for the order that the trigger names by one of its ids. If it names none, that is the
// newest checkout with a webhook URL of its own, as if the buyer had just paid. Anyone may start a
// checkout, so that URL must be on a subscriber's host.
func (b *batch) find(typ *specs.Event, subscribers []*endpoint) error {
	sim := subscribers[0].simulator
	v := b.orders.view(sim)
	for _, a := range b.set {
		if !namesObject(sim.Provider, typ, a) {
			continue
		}
		if o := v.Order(text(a)); o != nil && slices.Contains(o.IDs(), text(a)) && v.rows[o.ID()].Events < maxEvents {
			b.meant, b.names, b.ownURL = new(v.rows[o.ID()]), o.IDs(), o.WebhookURL()
			return nil
		}
	}
	row, err := v.store.WaitingOrder(sim.Provider.Name)
	if err != nil || slices.ContainsFunc(b.set, func(a simulators.Assignment) bool { return a.SetsReference(typ) }) {
		return cmp.Or(v.failure, ignoreNotFound(err))
	}
	if o, err := v.load(row); err == nil && slices.ContainsFunc(subscribers, func(e *endpoint) bool { return sameHost(e.settings.URL, o.WebhookURL()) }) {
		b.meant, b.names, b.ownURL = &row, o.IDs(), o.WebhookURL()
	}
	return v.failure
}

func ignoreNotFound(err error) error {
	if errors.Is(err, store.ErrNotFound) {
		return nil
	}
	return err
}

// add builds the deliveries for one endpoint.
func (b *batch) add(e *endpoint, name string) error {
	p, mode := e.simulator.Provider, cmp.Or(b.Mode, e.settings.Mode)
	typ, err := p.Event(name)
	if err = cmp.Or(err, e.checkMode(mode)); err != nil {
		return err
	}
	// The id is that of one event, so the order must not keep it.
	set := slices.Concat(e.set, b.set)
	ownID := func(a simulators.Assignment) bool { return a.SetsID(typ) && !a.SetsReference(typ) }
	s, err := b.shapeFor(e, typ, mode == Live, slices.DeleteFunc(slices.Clone(set), ownID))
	if err != nil {
		return err
	}
	chain := slices.Repeat([]*specs.Event{typ}, 1+b.Duplicates)
	if b.Preceded {
		chain = append(slices.DeleteFunc(p.Before(typ), func(t *specs.Event) bool { return !e.subscribes(t.Name) }), chain...)
	}
	for _, step := range chain {
		if s.events[step.Name] == nil {
			// A receiver compares dates with its own clock, so those in a payload are real.
			if s.events[step.Name], err = s.order.Event(step, "", time.Now()); err != nil {
				return err
			}
			for _, a := range set {
				if step == typ && ownID(a) {
					setID(s.events[step.Name], typ, compose.Assignment(a).Text(s.order.Reference()))
				}
			}
		}
		s.deliveries = append(s.deliveries, b.orders.delivery(e, s.events[step.Name], b.ownURL, b.orders.clock.now()))
	}
	return nil
}

func (b *batch) shapeFor(e *endpoint, typ *specs.Event, live bool, set []simulators.Assignment) (s *shape, err error) {
	p := e.simulator.Provider
	key := fmt.Sprintln(live, p.Argument(), p.Settings, e.set)
	if i := slices.IndexFunc(b.shapes, func(s *shape) bool { return s.key == key }); i >= 0 {
		return b.shapes[i], nil
	}
	s = &shape{key: key, view: b.orders.view(e.simulator), events: map[string]*simulators.Event{}}
	switch {
	case len(b.shapes) > 0:
		shared := simulators.Assignment{Path: "reference", Value: jsontext.Quote(b.shapes[0].events[typ.Name].Reference)}
		s.order, err = s.view.Open(account.Start{Main: typ, Live: live, Set: append([]simulators.Assignment{shared}, set...)})
	case b.meant == nil:
		s.order, err = s.view.Open(account.Start{Main: typ, Live: live, Set: set})
	default:
		if s.order, err = s.view.load(*b.meant); err == nil {
			s.order.SetLive(live)
			err = s.order.Assign(slices.DeleteFunc(set, func(a simulators.Assignment) bool {
				return namesObject(p, typ, a) && slices.Contains(b.names, text(a))
			})...)
		}
	}
	b.shapes = append(b.shapes, s)
	return s, err
}

// entries returns what there is to store.
func (b *batch) entries() (entries []*entry) {
	for _, s := range b.shapes {
		e := &entry{}
		if keepsOrders(s.view.sim.Provider) {
			e = s.view.entry(s.order)
		}
		e.Events, e.deliveries = e.Events+len(s.events), s.deliveries
		entries = append(entries, e)
	}
	return entries
}

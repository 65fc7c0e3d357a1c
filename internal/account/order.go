package account

import (
	"cmp"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strconv"
	"sync"
	"time"

	"github.com/hookproof/hookproof/internal/story"
	"github.com/hookproof/hookproof/internal/story/compose"
	"github.com/hookproof/hookproof/internal/story/template"
	"github.com/hookproof/hookproof/internal/story/world"
	"github.com/hookproof/hookproof/simulators"
	"github.com/hookproof/hookproof/specs"
)

// Start describes a new order.
type Start struct {
	// Story is nil for an order that only sends single events.
	Story *story.Story
	// Main is the type whose reference the order goes by. It is the provider's main event if nil.
	Main *specs.Event
	// Created is the time of the first step. If it is zero, the last step happens now.
	Created time.Time
	Set     []simulators.Assignment
	// Customer is an earlier order of the same buyer.
	Customer *Order
	Live     bool
	// SameSecond gives all steps one date. Otherwise they are a second apart.
	SameSecond bool
	// Claimed means that the shop will know the order by its reference, though it has not made it yet.
	Claimed bool
}

// Order is one order in the account. It is safe for concurrent use.
type Order struct {
	Facts
	account *Account
}

// state is an order's record, and all that follows from it.
type state struct {
	mu sync.Mutex
	record
	provider *specs.Provider
	main     *specs.Event
	story    *story.Story
	cast     world.Cast
	// base is the order before any webhook, and present is what the API shows. A world is never
	// changed once it is here, so it can be read without the lock.
	base, present *world.World
	steps         int
	eventIDs      []string
	// drafted is the order as its latest draft showed it, or nil.
	drafted *world.World
	// supplied holds the texts that the shop sent with its calls about the order. No store keeps them.
	supplied []string
}

// Open starts an order. Nothing happens to it until Next or Event.
func (a *Account) Open(start Start) (*Order, error) {
	main := cmp.Or(start.Main, a.sim.Provider.Main())
	r := record{Seed: world.NewSeed(), Created: start.Created, SameSecond: start.SameSecond, Claimed: start.Claimed}
	r.Live = start.Live || a.isLive()
	if r.Created.IsZero() {
		if r.Created = time.Now(); start.Story != nil && !start.SameSecond {
			r.Created = r.Created.Add(-time.Duration(len(start.Story.Steps)-1) * time.Second)
		}
	}
	o := a.newOrder(r, main)
	if err := o.choose(start.Story); err != nil {
		return nil, err
	}
	if start.Customer != nil {
		things, err := start.Customer.buyersThings()
		if err != nil {
			return nil, err
		}
		o.write(things)
	}
	return o, o.Assign(start.Set...)
}

func (a *Account) newOrder(r record, main *specs.Event) *Order {
	r.Main = main.Name
	base := a.api.Book().New(r.Seed, r.Created)
	base.Live, base.APIURL = r.Live, a.sim.APIURL
	return &Order{Facts{&state{record: r, provider: a.sim.Provider, main: main, base: base, present: base}}, a}
}

// choose settles the story, and with it the object that the order goes by.
func (o *Order) choose(s *story.Story) (err error) {
	book, known, typ := o.base.Book(), s, o.main
	if s != nil {
		if err := o.base.Fits(s); err != nil {
			return fmt.Errorf("%w: %w", ErrCannot, err)
		}
		if o.story, o.record.Story = s, s.Name; len(o.provider.Objects) == 0 {
			if known = nil; s.StepOf(typ.Name) < 0 {
				typ = o.typeOf(s.Types()[0])
			}
		}
	}
	if o.cast, err = book.Cast(known, book.Scripts[typ.Name]); err != nil {
		return err
	}
	subject := o.cast.Subject
	_, made := o.base.Thing(subject)
	switch {
	case o.record.Reference != "" && !made:
	case subject.Name == "" || !made && !o.Live && subject.Name == book.Scripts[typ.Name].Subject().Name:
		o.record.Reference = compose.NewReference(typ, o.Seed.Dice)
	default:
		id, err := o.base.Clone().ID(subject)
		o.record.Reference = template.Text(id)
		return err
	}
	return nil
}

// Begin gives a story to an order that has none, such as a checkout of the shop's.
func (o *Order) Begin(s *story.Story) error {
	o.mu.Lock()
	defer o.mu.Unlock()
	if o.story != nil {
		return fmt.Errorf("%w: the order has the story %s already", ErrCannot, o.story.Name)
	}
	o.Begun = time.Now()
	return o.choose(s)
}

// Assign adds values of the user's. One for the reference becomes the order's reference.
func (o *Order) Assign(set ...simulators.Assignment) error {
	o.mu.Lock()
	defer o.mu.Unlock()
	for _, a := range compose.Assignments(set) {
		if a.SetsReference(o.main) {
			o.record.Reference, o.Claimed = a.Text(o.record.Reference), true
		} else {
			o.Set = append(o.Set, a)
		}
	}
	if len(set) == 0 {
		return nil
	}
	return o.composing(o.base).Stage(o.types()...)
}

// types lists the event types that the order is about.
func (s *state) types() []*specs.Event {
	types := []*specs.Event{s.main}
	if s.story != nil {
		for _, name := range s.story.Types() {
			types = append(types, s.typeOf(name))
		}
	}
	return types
}

// typeOf prefers the main type as it was given, which may hold the user's own payload.
func (s *state) typeOf(name string) *specs.Event {
	if typ, err := s.provider.Event(name); err == nil && name != s.main.Name {
		return typ
	}
	return s.main
}

// composing returns the order with a world of its own to change.
func (s *state) composing(from *world.World) compose.Order {
	w := from.Clone()
	w.Live = s.Live
	return compose.Order{
		Provider: s.provider, World: w,
		Reference: s.Reference, Subject: s.cast.Subject, Claimed: s.Claimed, Set: slices.Concat(s.Set, s.checkedOut()),
	}
}

// SetLive makes the order a live one or a test, before its first event.
func (o *Order) SetLive(live bool) {
	o.mu.Lock()
	defer o.mu.Unlock()
	if o.Live != live && len(o.base.Things()) > 0 {
		o.remode(live)
	}
	o.Live = live
}

// Underpay makes the buyer pay half of the order's amount.
func (o *Order) Underpay() error {
	amount := o.Amount()
	money := o.provider.Money
	if money.Amount == "" {
		money = moneyLike(amount)
	}
	return o.payOtherwise(world.Amount, amount != "", money.Half(amount))
}

// PayInOtherCurrency makes the buyer pay the order's amount in another currency.
func (o *Order) PayInOtherCurrency() error {
	own := template.Money{Currency: o.Currency()}
	other, _ := own.ParseCurrency("MXN")
	if other == own.Currency {
		other, _ = own.ParseCurrency("ZAR")
	}
	return o.payOtherwise(world.Currency, own.Currency != "", other)
}

func (o *Order) payOtherwise(name string, known bool, value string) error {
	o.mu.Lock()
	adopted := o.Checkout
	o.mu.Unlock()
	switch {
	case !known:
		return fmt.Errorf("%w: its spec does not say where the %s is", ErrCannot, name)
	case adopted:
		return fmt.Errorf("%w: the shop's own checkout has fixed the %s", ErrCannot, name)
	}
	return o.Assign(simulators.Assignment{Path: name, Value: value})
}

// Next makes the story's next step happen, and returns its events. After the last it returns nil.
func (o *Order) Next() ([]*simulators.Event, error) {
	o.mu.Lock()
	defer o.mu.Unlock()
	if o.story == nil {
		return nil, errors.New("the order has no story")
	}
	if o.steps == len(o.story.Steps) {
		return nil, nil
	}
	date := cmp.Or(o.Begun, o.Created)
	if !o.SameSecond && o.Begun.IsZero() {
		date = date.Add(time.Duration(o.steps) * time.Second)
	} else if !o.SameSecond {
		date = time.Now()
	}
	return o.happen(entry{Step: true, Date: date})
}

// Event makes a single event happen, whatever the story, and puts it in the account.
func (o *Order) Event(typ *specs.Event, variant string, date time.Time) (*simulators.Event, error) {
	o.mu.Lock()
	defer o.mu.Unlock()
	events, err := o.happen(entry{Type: typ.Name, Variant: variant, Date: date, typ: typ})
	if err != nil {
		return nil, err
	}
	return events[0], nil
}

// Draft returns what Event would, with an id of its own. The account knows nothing of it.
func (o *Order) Draft(typ *specs.Event, variant string, date time.Time) (*simulators.Event, error) {
	o.mu.Lock()
	defer o.mu.Unlock()
	e, w, err := o.single(typ, variant, date, "draft "+strconv.FormatUint(rand.Uint64(), 36))
	o.drafted = w
	return e, err
}

// happen applies an entry to the order, records it and files the result.
func (o *Order) happen(e entry) (events []*simulators.Event, err error) {
	nonce := strconv.Itoa(len(o.Log))
	var w *world.World
	if e.Step {
		events, w, err = o.step(e.Date, nonce)
	} else {
		events = make([]*simulators.Event, 1)
		events[0], w, err = o.single(cmp.Or(e.typ, o.typeOf(e.Type)), e.Variant, e.Date, nonce)
	}
	if err == nil {
		err = o.mirror(w, e, events)
	}
	if err != nil {
		return nil, err
	}
	if e.Step {
		o.steps++
	}
	// What earlier events named can still be fetched.
	for _, thing := range o.present.Things() {
		if _, made := w.Thing(thing.Key); !made && thing.ID != "" {
			newest := w.Newest(thing.Name)
			w.Put(thing)
			w.Focus(newest)
		}
	}
	o.present, o.Log = w, append(o.Log, e)
	for _, event := range events {
		o.eventIDs = append(o.eventIDs, event.ID)
	}
	o.account.keep(o, o.keys(), events)
	return events, nil
}

func (s *state) step(date time.Time, nonce string) ([]*simulators.Event, *world.World, error) {
	c := s.composing(s.present)
	if s.steps == 0 {
		c = s.composing(s.base)
	}
	if err := c.Stage(s.types()...); err != nil {
		return nil, nil, err
	}
	c.World.Now = date
	step := s.story.Steps[s.steps]
	names := step.Send
	if len(s.provider.Objects) > 0 {
		var err error
		if names, err = c.World.Step(step); err != nil {
			return nil, nil, err
		}
	}
	events := make([]*simulators.Event, 0, len(names))
	for _, name := range names {
		written, err := c.Snapshot(s.typeOf(name), nonce)
		if err != nil {
			return nil, nil, err
		}
		events = append(events, eventOf(name, written, date))
	}
	return events, c.World, nil
}

func (s *state) single(typ *specs.Event, variant string, date time.Time, nonce string) (*simulators.Event, *world.World, error) {
	c := s.composing(s.base)
	// The main type tells which objects the user's paths mean, also where this type has no such path.
	if err := c.Stage(s.main); err != nil && !compose.IsLiteral(s.provider, typ) {
		return nil, nil, err
	}
	written, err := c.Single(typ, variant, date, nonce)
	if errors.Is(err, world.ErrUnfit) {
		err = fmt.Errorf("%w: %w", ErrCannot, err)
	}
	if err != nil {
		return nil, nil, err
	}
	return eventOf(typ.Name, written, date), c.World, nil
}

func eventOf(name string, e compose.Event, date time.Time) *simulators.Event {
	return &simulators.Event{Type: name, ID: e.ID, Reference: e.Reference, Date: date, Live: e.Live, Payload: e.Payload}
}

// mirror makes the objects of events that were copied from an example, which have none of their own.
func (o *Order) mirror(w *world.World, e entry, events []*simulators.Event) error {
	for _, event := range events {
		script := o.account.api.Book().Scripts[event.Type]
		copied := o.account.api != o.provider || !e.Step && e.Variant == "" && compose.IsLiteral(o.provider, cmp.Or(e.typ, o.typeOf(event.Type)))
		if copied && script != nil && !script.Payload.IsZero() {
			if err := compose.Mirror(w, script, event.Payload, event.Date); err != nil {
				return err
			}
		}
	}
	return nil
}

// write stores things that come from outside the story: from the API, or from another order.
func (s *state) write(things []world.Thing) {
	w := s.present.Clone()
	w.Put(things...)
	if s.present = w; !s.hasSent() {
		s.base = w
	}
	s.Log = append(s.Log, entry{Things: things})
}

func (s *state) hasSent() bool {
	return slices.ContainsFunc(s.Log, func(e entry) bool { return e.Step || e.Type != "" })
}

// Drop takes the order out of the account, which frees its memory.
func (o *Order) Drop() {
	o.mu.Lock()
	defer o.mu.Unlock()
	o.account.forget(o, o.keys(), o.eventIDs)
}

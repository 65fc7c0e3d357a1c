package simulators

import (
	"cmp"
	"math/rand/v2"
	"strconv"
	"time"

	"github.com/hookproof/hookproof/internal/story/compose"
	"github.com/hookproof/hookproof/internal/story/world"
	"github.com/hookproof/hookproof/specs"
)

// Order is what a chain of events is about: a payment, a subscription, an issue. Its events share
// its reference, its other ids and its date.
type Order struct {
	Reference string
	Created   time.Time
	// Set holds the user's own values, which every event of the order takes.
	Set []Assignment

	seed world.Seed
	// origin is the type whose reference the order has, and drawn the one that it had at first.
	origin, drawn string
}

// NewOrder starts an order for events of this type, with a fresh reference unless set gives one.
func NewOrder(typ *specs.Event, created time.Time, set ...Assignment) *Order {
	order := &Order{Created: created, seed: world.NewSeed(), origin: typ.Name}
	order.drawn = compose.NewReference(typ, order.seed.Dice)
	order.Reference = order.drawn
	order.Assign(typ, set...)
	return order
}

// Assign adds values of the user's. One for the reference becomes the order's reference.
func (o *Order) Assign(typ *specs.Event, set ...Assignment) {
	for _, a := range set {
		if a.SetsReference(typ) {
			o.Reference = compose.Assignment(a).Text(o.Reference)
		} else {
			o.Set = append(o.Set, a)
		}
	}
}

// Event is one webhook's content, which stays the same in every attempt to deliver it.
type Event struct {
	Type      string
	ID        string
	Reference string
	Date      time.Time
	Live      bool
	// Payload is JSON, whatever the provider's format on the wire.
	Payload []byte
	// Body, if set, is sent as it is in place of the encoded Payload.
	Body []byte
}

// NewEvent builds an event of the order, with a fresh id and current dates.
func (s *Simulator) NewEvent(typ *specs.Event, order *Order, date time.Time) (*Event, error) {
	if order.seed == (world.Seed{}) {
		order.seed = world.NewSeed()
	}
	book := s.Provider.Book()
	o := compose.Order{
		Provider: s.Provider, World: book.New(order.seed, order.Created), Subject: book.Scripts[cmp.Or(order.origin, typ.Name)].Subject(),
		Reference: order.Reference, Claimed: order.Reference != order.drawn, Set: compose.Assignments(order.Set),
	}
	o.World.Live, o.World.APIURL = s.Secret == "" && s.LiveSecret != "", s.APIURL
	e, err := o.Single(typ, "", date, strconv.FormatUint(rand.Uint64(), 36))
	if err != nil {
		return nil, err
	}
	return &Event{Type: typ.Name, ID: e.ID, Reference: e.Reference, Date: date, Live: e.Live, Payload: e.Payload}, nil
}

// SetMode makes e a live or a test event, if the provider has modes.
func (s *Simulator) SetMode(e *Event, live bool) {
	if s.Provider.Modes != nil {
		e.Live, e.Payload = live, compose.InMode(s.Provider, e.Payload, live)
	}
}

// IsLive reports whether a payload says that it is live, for a provider that has modes.
func (s *Simulator) IsLive(payload []byte) bool { return compose.IsLive(s.Provider, payload) }

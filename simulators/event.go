package simulators

import (
	"cmp"
	"maps"
	"math/rand/v2"
	"slices"
	"strconv"
	"time"

	"github.com/google/uuid"
	"github.com/tidwall/gjson"

	"github.com/hookproof/hookproof/internal/jsontext"
	"github.com/hookproof/hookproof/internal/pattern"
	"github.com/hookproof/hookproof/specs"
)

// Order is what a chain of events is about: a payment, a subscription, an issue. Its events share
// its reference, its other ids and its date.
type Order struct {
	Reference string
	Created   time.Time
	// Set holds the user's own values, which every event of the order takes.
	Set []Assignment

	ids map[string]string
}

// NewOrder starts an order for events of this type, with a fresh reference unless set gives one.
func NewOrder(typ *specs.Event, created time.Time, set ...Assignment) *Order {
	order := &Order{Reference: newID(typ.Fields.Reference.New, "", ""), Created: created, ids: map[string]string{}}
	order.Assign(typ, set...)
	return order
}

// Assign adds values of the user's. One for the reference becomes the order's reference.
func (o *Order) Assign(typ *specs.Event, set ...Assignment) {
	for _, a := range set {
		if a.SetsReference(typ) {
			o.Reference = a.text(o.Reference)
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

// NewEvent builds an event of the order from the type's example, with fresh ids and current dates.
func (s *Simulator) NewEvent(typ *specs.Event, order *Order, date time.Time) (*Event, error) {
	fields := typ.Fields
	e := &Event{Type: typ.Name, ID: newID(fields.ID.New, "", order.Reference), Reference: order.Reference, Date: date}
	for _, a := range order.Set {
		if a.SetsID(typ) {
			e.ID = a.text(order.Reference)
		}
	}
	e.Payload = moveDates(typ, order.Created, date)
	e.replace(fields.ID.At, e.ID)
	e.replace(fields.Reference.At, e.Reference)
	for name, field := range fields.Fresh {
		id, kept := order.ids[name]
		if !kept || field.PerEvent {
			id = newID(field.New, e.ID, e.Reference)
		}
		if !field.PerEvent {
			order.ids[name] = id
		}
		e.replace(field.At, id)
	}
	for _, name := range slices.Sorted(maps.Keys(s.Provider.Options)) {
		if path := s.Provider.Options[name].Set; path != "" {
			e.replace([]string{path}, s.Provider.Settings[name])
		}
	}
	s.SetMode(e, s.Secret == "" && s.LiveSecret != "")
	for _, a := range order.Set {
		if err := a.apply(s.Provider, typ, e); err != nil {
			return nil, err
		}
	}
	e.Live = s.IsLive(e.Payload)
	return e, nil
}

// SetMode makes e a live or a test event, if the provider has modes.
func (s *Simulator) SetMode(e *Event, live bool) {
	modes := s.Provider.Modes
	if modes == nil {
		return
	}
	e.Live = live
	e.replace([]string{modes.At}, map[bool]string{false: modes.Test, true: modes.Live}[live])
	for _, path := range modes.TestFlags {
		if gjson.GetBytes(e.Payload, path).IsBool() {
			e.Payload = jsontext.SetRaw(e.Payload, path, strconv.FormatBool(!live))
		}
	}
}

// IsLive reports whether a payload says that it is live, for a provider that has modes.
func (s *Simulator) IsLive(payload []byte) bool {
	modes := s.Provider.Modes
	return modes != nil && gjson.GetBytes(payload, modes.At).String() == modes.Live
}

func (e *Event) replace(paths []string, text string) {
	for _, path := range paths {
		e.Payload = jsontext.Replace(e.Payload, path, text)
	}
}

// newID fills an id's pattern. Ids never follow a run's seed: a receiver would take a repeated id
// for a duplicate.
func newID(p pattern.Pattern, id, reference string) string {
	if p == nil {
		return uuid.NewString()
	}
	const digits, lower, upper = "0123456789", "abcdefghijklmnopqrstuvwxyz", "ABCDEFGHIJKLMNOPQRSTUVWXYZ"
	return p.Fill(func(name, arg string) string {
		length, _ := strconv.Atoi(arg)
		switch name {
		case "id":
			return cmp.Or(id, uuid.NewString())
		case "ref":
			return reference
		case "unix":
			return strconv.FormatInt(time.Now().Unix(), 10)
		case "digits":
			// A leading zero would not survive as a JSON number.
			return randomText(digits[1:], min(1, length)) + randomText(digits, length-1)
		case "hex":
			return randomText(digits+lower[:6], length)
		case "lower":
			return randomText(digits+lower, length)
		case "upper":
			return randomText(digits+upper, length)
		case "alnum":
			return randomText(digits+lower+upper, length)
		default:
			return uuid.NewString()
		}
	})
}

func randomText(alphabet string, length int) string {
	text := make([]byte, max(0, length))
	for i := range text {
		text[i] = alphabet[rand.IntN(len(alphabet))]
	}
	return string(text)
}

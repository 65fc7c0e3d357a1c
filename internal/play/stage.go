package play

import (
	"github.com/hookproof/hookproof/internal/effect"
	"github.com/hookproof/hookproof/internal/wire"
	"github.com/hookproof/hookproof/simulators"
)

// Stage is the provider and the receiver, as a performance needs them. It is used concurrently.
type Stage interface {
	// Open starts an order with the script's story and twist, for the customer of beside if that is not nil.
	Open(script Script, beside Order) (Order, error)
	// Send delivers the parcels at one instant, and fills in their answers.
	Send(parcels ...*Parcel) error
	// Settle returns once the receiver has worked off what it has acknowledged.
	Settle() error
	// Queued reports whether effects come after the answers, so that Settle takes time.
	Queued() bool
	// Retries is how often the provider sends an event again.
	Retries() int

	Restart() error
	// During breaks something that the receiver needs, for as long as do takes.
	During(outage string, do func() error) error
}

// Order is one order on a stage.
type Order interface {
	Reference() string
	// Next makes the next step of the story happen, and returns its events.
	Next() ([]*simulators.Event, error)
	// Setup has the shop make an order that was opened with the twist Early.
	Setup() error
	// Look reads the probe.
	Look() (effect.State, error)
	// Await reads the probe until it shows what is wanted, or for as long as an effect may take.
	Await(wanted func(effect.State) bool) (effect.State, error)
	// Close lets go of an order that has been judged.
	Close()
}

// Parcel is one attempt to deliver an event.
type Parcel struct {
	Order Order
	Event *simulators.Event
	Cue   Cue
	// Attempt is 0 for the first, and Drop hangs up before the answer.
	Attempt int
	Drop    bool

	Exchange *wire.Exchange
	// Refusal is nil for an acknowledgement. Retried means that the provider would send the event again.
	Refusal error
	Retried bool
}

package effect

import (
	"sync"
	"time"

	"github.com/hookproof/hookproof/internal/wire"
)

// Due is what a request should do to its order.
type Due int

// The dues.
const (
	// Anything is for a request whose effect the ledger cannot know.
	Anything Due = iota
	// Nothing is for a forgery.
	Nothing
	// Once is for a main event: one effect if it is acknowledged, and never two.
	Once
	// Some is for a main event whose effect may have any size.
	Some
)

// Entry is one request about an order.
type Entry struct {
	// Check is the id of the check that sent it, and Label says what it was.
	Check, Label string
	// Event is the same for every try of one event, and differs for its forgery.
	Event        string
	Due          Due
	X            *wire.Exchange
	Sent         time.Time
	Acknowledged bool
	// Advice means that a lapse weighs no more than the check does.
	Advice bool
	// Cause is what a lapse would mean, if no wider cause explains it.
	Cause string
}

// Page is one order in the ledger. It is used by one check at a time.
type Page struct {
	Subject Subject
	// Before is the state from which effects are measured. It is nil until the page is marked.
	Before State

	mu sync.Mutex
	// tries holds the entries of the order's latest event, which are all that is still to be judged.
	tries []Entry
	// answered is when its latest request ended, and place how many the run had acknowledged by then.
	answered time.Time
	place    int
	shown    bool
	listed   bool
}

// Watched reports whether the probe can say what has become of the order.
func (p *Page) Watched() bool { return p.Before != nil }

// SetIDs records the ids that the order has by now.
func (p *Page) SetIDs(ids []string) {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.Subject.IDs = ids
}

func (p *Page) subject() Subject {
	p.mu.Lock()
	defer p.mu.Unlock()
	return p.Subject
}

// IsEmpty reports whether nothing has been sent about the order.
func (p *Page) IsEmpty() bool {
	_, tries := p.latest()
	return tries == 0
}

// Awaits reports whether the page has yet to be judged for another event than this one.
func (p *Page) Awaits(event string) bool {
	last, _ := p.latest()
	return last.Due != Anything && last.Event != event
}

func (p *Page) hold(due Due, advice bool) {
	p.mu.Lock()
	defer p.mu.Unlock()
	for i := range p.tries {
		p.tries[i].Due, p.tries[i].Advice = due, advice
	}
}

// latest returns the last try that was acknowledged, or else the last of all, and the number of tries.
func (p *Page) latest() (last Entry, tries int) {
	p.mu.Lock()
	defer p.mu.Unlock()
	for _, try := range p.tries {
		if try.Acknowledged || !last.Acknowledged {
			last = try
		}
	}
	return last, len(p.tries)
}

func (p *Page) position() (answered time.Time, place int) {
	p.mu.Lock()
	defer p.mu.Unlock()
	return p.answered, p.place
}

// Fault is a way in which an order can go wrong.
type Fault int

// The faults.
const (
	// Lost is an acknowledged event with no effect.
	Lost Fault = iota
	// Doubled is an event with several effects.
	Doubled
	// Forged is the effect of a request that should have had none.
	Forged
)

// Lapse is an order that went wrong, with the request that shows it.
type Lapse struct {
	Fault
	Entry
	Change
	Subject Subject
	// Tries is how often the event was sent, and Times how often it took effect.
	Tries int
	Times float64
}

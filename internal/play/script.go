// Package play tells an order's story to a receiver, in any way that the provider may: in order or
// not, twice, at once, over a connection that drops. It records what the probe showed, and judges nothing.
package play

import (
	"fmt"
	"slices"
	"strings"

	"github.com/hookproof/hookproof/internal/story"
)

// Cue is one event of a story.
type Cue struct {
	// Name tells it from the story's other events: its type, and from the second of a type on, its number.
	Name string
	Type string
	// Step is its place in the story, and Means what that step means.
	Step  int
	Means story.Meaning
}

// otherPrefix starts the name of an event of the customer's other order.
const otherPrefix = "other "

// Cues lists the events of a story whose types are wanted, in the order in which they happen.
func Cues(s *story.Story, wanted func(eventType string) bool) []Cue {
	var cues []Cue
	count := map[string]int{}
	for i, step := range s.Steps {
		for _, typ := range step.Types() {
			cue := Cue{Name: typ, Type: typ, Step: i, Means: step.Means}
			if count[typ]++; count[typ] > 1 {
				cue.Name = fmt.Sprintf("%s (%d)", typ, count[typ])
			}
			if wanted(typ) {
				cues = append(cues, cue)
			}
		}
	}
	return cues
}

// Other returns the name by which a script calls this event of the customer's other order.
func (c Cue) Other() string { return otherPrefix + c.Name }

// IsOther reports whether a name is that of an event of the customer's other order.
func IsOther(name string) bool { return strings.HasPrefix(name, otherPrefix) }

// Manner is how a move goes.
type Manner int

// The manners.
const (
	// Plain delivers its events at one instant.
	Plain Manner = iota
	// Dropped hangs up before the answer.
	Dropped
	// InOutage delivers while something that the receiver needs is broken.
	InOutage
	// Restart restarts the receiver, and delivers nothing.
	Restart
)

// Move is one thing that the provider does.
type Move struct {
	Manner Manner
	// Events holds names of cues.
	Events []string
	// Outage names what is broken.
	Outage string
}

// Deliver returns the moves that deliver each cue plainly.
func Deliver(cues ...Cue) []Move {
	moves := make([]Move, len(cues))
	for i, cue := range cues {
		moves[i].Events = []string{cue.Name}
	}
	return moves
}

// String writes the move as a step of a scenario.
func (m Move) String() string {
	switch {
	case m.Manner == Restart:
		return "the receiver starts anew"
	case m.Manner == Dropped:
		return fmt.Sprintf("the provider sends %q over a connection that drops", m.Events[0])
	case m.Manner == InOutage:
		return fmt.Sprintf("the provider sends %q during an outage of %q", m.Events[0], m.Outage)
	case len(m.Events) > 1:
		return fmt.Sprintf("the provider sends %q together with %q", m.Events[0], m.Events[1])
	default:
		return fmt.Sprintf("the provider sends the order's %q", m.Events[0])
	}
}

// note says what sets one attempt of the move apart from a plain first delivery.
func (m Move) note(attempt int) string {
	switch {
	case m.Manner == InOutage:
		return "during an outage of " + m.Outage
	case len(m.Events) > 1:
		return "two at once"
	case attempt > 0:
		return "sent again"
	default:
		return ""
	}
}

// Script is a story and the way in which it is told. What is still unacknowledged after the last
// move is retried, if the provider retries.
type Script struct {
	Story *story.Story
	// Other is the story of another order of the same customer, or nil.
	Other *story.Story
	Moves []Move
	// SameSecond dates all the events alike.
	SameSecond bool
	Twist      Twist
}

// Twist is what sets an order apart from one that the shop made and the buyer paid for.
type Twist int

// The twists.
const (
	Underpaid Twist = iota + 1
	OtherCurrency
	// Early has the shop make the order only after the moves.
	Early
	// Foreign is an order that the shop never makes.
	Foreign
	TestMode
)

// Deliveries counts the requests of the moves.
func (s Script) Deliveries() (n int) {
	for _, move := range s.Moves {
		n += len(move.Events)
	}
	return n
}

// Sends reports whether a move has the event of this name.
func (s Script) Sends(name string) bool {
	return slices.ContainsFunc(s.Moves, func(m Move) bool { return slices.Contains(m.Events, name) })
}

// Disturbs reports whether the script breaks or restarts the receiver, and so needs it to itself.
func (s Script) Disturbs() bool {
	return slices.ContainsFunc(s.Moves, func(m Move) bool { return m.Manner == InOutage || m.Manner == Restart })
}

// Races reports whether the receiver may work on two of the script's deliveries at once.
func (s Script) Races() bool {
	return slices.ContainsFunc(s.Moves, func(m Move) bool { return len(m.Events) > 1 || m.Manner == Dropped })
}

// InOrder returns the script that delivers the same events of the order once each, as they happened.
func (s Script) InOrder() Script {
	cues := slices.DeleteFunc(Cues(s.Story, anyType), func(c Cue) bool { return !s.Sends(c.Name) })
	return Script{Story: s.Story, Moves: Deliver(cues...)}
}

func anyType(string) bool { return true }

// Key is the same for scripts that do the same.
func (s Script) Key() string { return fmt.Sprint(s.Steps(), s.SameSecond, s.Twist) }

// Steps writes the script as the steps of a scenario, which end by comparing it with InOrder.
func (s Script) Steps() []string {
	steps := []string{fmt.Sprintf("Given an order with the story %q", s.Story.Name)}
	if s.Other != nil {
		steps = append(steps, fmt.Sprintf("And its customer has another with the story %q", s.Other.Name))
	}
	keyword := "When "
	for _, move := range s.Moves {
		steps, keyword = append(steps, keyword+move.String()), "And "
	}
	return append(steps, "Then the order ends as it does when those events arrive once and in order")
}

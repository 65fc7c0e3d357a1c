// Package money judges how an order ends: the buyer holds what they paid for, no more and no less.
// A Scenario gathers the stories and the ways to tell them, and each rule reads what play recorded.
package money

import (
	"math"
	"slices"
	"strings"

	"github.com/hookproof/hookproof/internal/effect"
	"github.com/hookproof/hookproof/internal/play"
	"github.com/hookproof/hookproof/internal/story"
	"github.com/hookproof/hookproof/internal/text/jsontext"
)

// Shop is a receiver, and what the run knows about it.
type Shop struct {
	play.Stage
	// Scale may wait for controls, so it is called only once a story has been told.
	Scale   func() Scale
	Stories []*story.Story
	// Main is the type that the receiver was seen to act on.
	Main string
	// Example is the payload of a main event that pays.
	Example    []byte
	Subscribes func(eventType string) bool
	Claims     func(policy string) bool
	// MakesOrders means that setup makes each order, and OwnCheckout that it does so through the provider's API.
	MakesOrders, OwnCheckout bool
	ServesAPI, Restarts      bool
	// Outages names what the stage can break.
	Outages []string
	// Room, if set, waits until one more order may be in play.
	Room func() (leave func())
}

// Scale holds the probe's values that a payment moves.
type Scale []Value

// Value is one of them.
type Value struct {
	Name string
	// Paid is what it shows for an order that was plainly paid.
	Paid string
	// Unit is what one purchase adds to a number, and 0 for a word.
	Unit float64
	// Telling means that a control has shown it to follow goods or the order's state, and not just any event.
	Telling bool
	// Grows means that the number was seen to go past one purchase, and so is no flag.
	Grows bool
}

func (s Scale) find(name string) (Value, bool) {
	if i := slices.IndexFunc(s, func(v Value) bool { return v.Name == name }); i >= 0 {
		return s[i], true
	}
	return Value{Name: name}, false
}

func (s Scale) where(keep func(Value) bool) Scale {
	return slices.DeleteFunc(slices.Clone(s), func(v Value) bool { return !keep(v) })
}

// best returns the values to judge a take by. A value that only repeats the payload, such as the
// amount or the currency, says nothing about the goods where another value does.
func (s Scale) best(take *play.Take) Scale {
	telling := s.where(func(v Value) bool { return v.Telling })
	if own := telling.where(func(v Value) bool { return !v.echoes(take) }); len(own) > 0 {
		return own
	}
	if len(telling) > 0 {
		return telling
	}
	return s
}

// echoes reports whether every event of the take holds the value, in any letter case or unit of money.
func (v Value) echoes(take *play.Take) bool {
	return v.Unit != 1 && !slices.ContainsFunc(take.Beats, func(b play.Beat) bool {
		return b.IsOwn() && !slices.ContainsFunc(jsontext.Leaves(b.Event.Payload), func(leaf jsontext.Leaf) bool {
			if !v.counts() {
				return strings.EqualFold(leaf.String(), v.Paid)
			}
			return slices.ContainsFunc([]float64{0.001, 0.01, 1, 100, 1000}, func(scale float64) bool { return nearly(leaf.Float()*scale, v.Unit) })
		})
	})
}

func (v Value) counts() bool { return v.Unit != 0 }

// purchases returns how many purchases a number has moved by between two states.
func (v Value) purchases(from, to effect.State) float64 {
	a, _ := from.Count(v.Name)
	b, _ := to.Count(v.Name)
	return math.Round((b-a)/v.Unit*1e6) / 1e6
}

func (v Value) looksPaid(before, state effect.State) bool {
	if v.counts() {
		return v.purchases(before, state) >= 1
	}
	return state[v.Name] == v.Paid
}

// in writes the value as a state shows it.
func (v Value) in(state effect.State) string {
	if state[v.Name] == "" && v.counts() {
		state = effect.State{v.Name: "0"}
	} else if state[v.Name] == "" && v.Name != "" {
		return "no " + v.Name
	}
	return effect.State{v.Name: state[v.Name]}.String()
}

func nearly(a, b float64) bool { return math.Abs(a-b) < 1e-6 }

package effect

import (
	"math"
	"regexp"
	"slices"
	"strconv"
)

// Kind says how a value of a state is read.
type Kind int

// The kinds.
const (
	// A Word is a state, such as "paid".
	Word Kind = iota
	// A Count is a number that grows by the same for every purchase.
	Count
	// Noise differs between orders that were treated alike, as a time or a row id does.
	Noise
	// A Mark is noise that is all that the probe shows of a purchase, so that its being there has to do.
	Mark
)

// Value is what a run has learnt about one value of the probe.
type Value struct {
	Name string
	Kind Kind
	// Moves means that the main event changes it, and Unit is what that adds to a Count.
	Moves bool
	Unit  float64

	// Steady means that an event of an unknown type left it alone, and Events that one changed it.
	Steady, Events bool
	// Goods means that another event of the order left a Count alone, or lowered it.
	Goods bool
	// Grows means that a Count was seen to grow twice for one order, which a flag does not.
	Grows bool
}

// Telling reports whether the value shows what the buyer holds, and not merely that an event came.
func (v Value) Telling() bool {
	if v.Kind == Count {
		return v.Goods && !v.Events
	}
	return v.Moves && v.Kind == Word && v.Steady
}

// Change is an order's state before and after something.
type Change struct{ Before, After State }

// Sight is what a run has learnt about its probe. It is never changed in place.
type Sight struct {
	Values []Value
	// Blank and Paid are an order's state before its main event, and after one delivery of it.
	Blank, Paid State
}

// Value returns what is known of a value. One that no paid order has shown is a word that stays as it is.
func (s Sight) Value(name string) Value {
	if i := slices.IndexFunc(s.Values, func(v Value) bool { return v.Name == name }); i >= 0 {
		return s.Values[i]
	}
	// Every item of a list is as noisy as the first.
	if first := index.ReplaceAllString(name, "${1}0$2"); first != name && s.Value(first).Kind == Noise {
		return Value{Name: name, Kind: Noise}
	}
	return Value{Name: name}
}

var index = regexp.MustCompile(`(^|\.)\d+(\.|$)`)

// with returns the sight after a change to each of these values.
func (s Sight) with(names []string, change func(*Value)) Sight {
	s.Values = slices.Clone(s.Values)
	for _, name := range names {
		i := slices.IndexFunc(s.Values, func(v Value) bool { return v.Name == name })
		if i < 0 {
			i, s.Values = len(s.Values), append(s.Values, Value{Name: name})
		}
		change(&s.Values[i])
	}
	return s
}

// Clean returns a state without its noise.
func (s Sight) Clean(state State) State {
	clean := make(State, len(state))
	for name, text := range state {
		switch kind := s.Value(name).Kind; {
		case kind == Mark && !(State{name: text}).Same(nil):
			clean[name] = something
		case kind != Noise:
			clean[name] = text
		}
	}
	return clean
}

// Ignoring returns the sight with these values set aside as noise.
func (s Sight) Ignoring(names ...string) Sight {
	return s.with(names, func(v *Value) { *v = Value{Name: v.Name, Kind: Noise} })
}

// Learn returns the sight after several orders have each had one main event. Most of them decide,
// since one may be the very order that the receiver lost or doubled.
func (s Sight) Learn(orders []Change) Sight {
	var states []State
	for _, order := range orders {
		states = append(states, order.Before, order.After)
	}
	known := slices.DeleteFunc(names(states...), func(name string) bool { return s.Value(name).Kind == Noise })
	s = s.with(known, func(v *Value) { v.learn(orders) })
	if len(s.Moving()) == 0 {
		s = s.with(known, func(v *Value) {
			if v.Kind == Noise && slices.Contains(orders[0].Before.Changes(orders[0].After), v.Name) {
				v.Kind, v.Moves = Mark, true
			}
		})
	}
	typical, _ := commonest(orders, func(a, b Change) bool {
		return s.Since(a.Before, a.After).Same(s.Since(b.Before, b.After))
	})
	s.Blank, s.Paid = s.Clean(typical.Before), s.Clean(typical.After)
	return s
}

func (v *Value) learn(orders []Change) {
	v.Kind, v.Moves, v.Unit = Noise, false, 0
	gain := func(c Change) float64 { return gain(c.Before, c.After, v.Name) }
	if typical, most := commonest(orders, func(a, b Change) bool { return nearly(gain(a), gain(b)) }); most && gain(typical) != 0 {
		v.Kind, v.Moves, v.Unit = Count, true, gain(typical)
		return
	}
	value := func(state State) State { return State{"": state[v.Name]} }
	typical, most := commonest(orders, func(a, b Change) bool { return value(a.After).Same(value(b.After)) })
	if most && typical.After[v.Name] != aTime {
		v.Kind, v.Moves = Word, !value(typical.Before).Same(value(typical.After))
	}
}

// commonest returns the order that most others are like, and whether those are more than half.
func commonest(orders []Change, alike func(a, b Change) bool) (typical Change, most bool) {
	best := -1
	for _, order := range orders {
		count := 0
		for _, other := range orders {
			if alike(order, other) {
				count++
			}
		}
		if count > best {
			typical, best = order, count
		}
	}
	return typical, 2*best > len(orders)
}

// gain returns what was added to a number, or NaN for any other value.
func gain(before, after State, name string) float64 {
	from, wasCount := before.Count(name)
	to, isCount := after.Count(name)
	if !wasCount || !isCount {
		return math.NaN()
	}
	return to - from
}

func nearly(a, b float64) bool { return math.Abs(a-b) < 1e-6 }

// Moving returns the values that the main event changes.
func (s Sight) Moving() []Value {
	return slices.DeleteFunc(slices.Clone(s.Values), func(v Value) bool { return !v.Moves })
}

// Counts returns the counts by which once is told from twice. A log of events gives way to any other.
func (s Sight) Counts() []Value {
	return preferGoods(slices.DeleteFunc(s.Moving(), func(v Value) bool { return v.Kind != Count }))
}

// CountsByOne reports whether a purchase adds just 1 to each count, as it would hardly do to a sum of money.
func (s Sight) CountsByOne() bool {
	return !slices.ContainsFunc(s.Counts(), func(v Value) bool { return v.Unit != 1 })
}

func preferGoods(values []Value) []Value {
	if others := slices.DeleteFunc(slices.Clone(values), func(v Value) bool { return v.Events }); len(others) > 0 {
		return others
	}
	return values
}

// Acted reports whether a state shows an effect. A log of events counts only where the probe has nothing else.
func (s Sight) Acted(before, state State) bool {
	onlyLogs := !slices.ContainsFunc(s.Moving(), func(v Value) bool { return !v.Events })
	return slices.ContainsFunc(s.Clean(before).Changes(s.Clean(state)), func(name string) bool { return onlyLogs || !s.Value(name).Events })
}

// Times returns how many purchases a state shows, by the count that shows the most.
func (s Sight) Times(before, state State) (n float64, counted bool) {
	for _, v := range s.Counts() {
		if times := gain(before, state, v.Name) / v.Unit; !math.IsNaN(times) && (!counted || times > n) {
			n, counted = times, true
		}
	}
	if nearly(n, math.Round(n)) {
		n = math.Round(n)
	}
	return n, counted
}

// LooksPaid reports whether a state shows what a paid order's does, and whether that tells what
// the buyer holds. A count of goods is enough, whatever the words say.
func (s Sight) LooksPaid(before, state State) (looks, telling bool) {
	differing := s.Since(before, state).Changes(s.Since(s.Blank, s.Paid))
	moving := preferGoods(s.Moving())
	alike := slices.DeleteFunc(slices.Clone(moving), func(v Value) bool { return slices.Contains(differing, v.Name) })
	shipped := slices.ContainsFunc(alike, func(v Value) bool { return v.Kind == Count && v.Telling() })
	looks = shipped || len(moving) > 0 && len(alike) == len(moving)
	return looks, looks && slices.ContainsFunc(alike, Value.Telling)
}

// Since returns a clean state whose counts are what has been added to them, so that two orders can be compared.
func (s Sight) Since(before, state State) State {
	since := s.Clean(state)
	for _, v := range s.Values {
		if added := gain(before, state, v.Name); v.Kind == Count && !math.IsNaN(added) {
			since[v.Name] = strconv.FormatFloat(math.Round(added*1e6)/1e6, 'f', -1, 64)
		}
	}
	return since
}

// Noisy returns the names of the values that are set aside.
func (s Sight) Noisy() (names []string) {
	for _, v := range s.Values {
		if v.Kind == Noise {
			names = append(names, v.Name)
		}
	}
	return names
}

// AfterUnknown returns the sight after an acknowledged event of an unknown type made this change.
func (s Sight) AfterUnknown(c Change) Sight {
	changed := s.Clean(c.Before).Changes(s.Clean(c.After))
	return s.with(names(s.Paid, s.Blank, s.Clean(c.After)), func(v *Value) {
		v.Events = slices.Contains(changed, v.Name)
		v.Steady = !v.Events
	})
}

// AfterOther returns the sight after an acknowledged event that pays for nothing made this change.
func (s Sight) AfterOther(c Change) Sight {
	return s.with(names(s.Paid, s.Blank), func(v *Value) {
		v.Goods = v.Goods || v.Kind == Count && gain(c.Before, c.After, v.Name)/v.Unit <= 0
	})
}

// AfterSecond returns the sight after a second main event, with an id of its own, made this change.
func (s Sight) AfterSecond(c Change) Sight {
	return s.with(names(s.Paid, s.Blank), func(v *Value) {
		v.Grows = v.Grows || v.Kind == Count && gain(c.Before, c.After, v.Name)/v.Unit > 0
	})
}

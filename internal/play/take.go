package play

import (
	"slices"
	"strings"

	"github.com/hookproof/hookproof/internal/effect"
	"github.com/hookproof/hookproof/internal/report"
	"github.com/hookproof/hookproof/internal/wire"
)

// Take is what happened when a script was played.
type Take struct {
	Script
	Order Order
	Pace  Pace
	// Before and End are the probe's states before the first beat and after the last.
	Before, End effect.State
	Beats       []Beat

	orders []Order
}

// Beat is one delivery, or with no Parcel something else that happened.
type Beat struct {
	// Name is the script's name for the event, and Note what set the beat apart.
	Name, Note string
	Cue        Cue
	*Parcel
	// Seen means that the probe was read after this beat, and showed State.
	Seen  bool
	State effect.State
}

// IsOwn reports whether the beat delivers an event of the script's own order.
func (b Beat) IsOwn() bool { return b.Parcel != nil && !IsOther(b.Name) }

// Prior returns the last state that was seen before a beat.
func (t *Take) Prior(beat int) effect.State {
	for _, b := range slices.Backward(t.Beats[:beat]) {
		if b.Seen {
			return b.State
		}
	}
	return t.Before
}

// Close lets go of the take's orders.
func (t *Take) Close() {
	for _, order := range t.orders {
		order.Close()
	}
}

// Moved reports whether the probe was ever seen to change.
func (t *Take) Moved() bool {
	return slices.ContainsFunc(t.Beats, func(b Beat) bool { return b.Seen && !b.State.Same(t.Before) })
}

// LastChange returns the beat after which a value was last seen to change, or -1.
func (t *Take) LastChange(value string) int {
	for i, b := range slices.Backward(t.Beats) {
		if b.Seen && slices.Contains(t.Prior(i).Changes(b.State), value) {
			return i
		}
	}
	return -1
}

// Unacknowledged returns the last beat of an event of the order that was never acknowledged, or -1.
func (t *Take) Unacknowledged() int {
	for i, b := range slices.Backward(t.Beats) {
		if b.IsOwn() && !slices.ContainsFunc(t.Beats, func(other Beat) bool { return other.Name == b.Name && other.Refusal == nil }) {
			return i
		}
	}
	return -1
}

// Await gives a late effect its time. It reports whether the order then ends as is wanted.
func (t *Take) Await(wanted func(*Take) bool) (bool, error) {
	last := &t.Beats[len(t.Beats)-1]
	_, err := t.Order.Await(func(state effect.State) bool {
		t.End, last.State = state, state
		return wanted(t)
	})
	return err == nil && wanted(t), err
}

// Evidence returns the exchange of a beat, or for one that has none the last exchange.
func (t *Take) Evidence(beat int) *wire.Exchange {
	if beat >= 0 && t.Beats[beat].Parcel != nil {
		return t.Beats[beat].Exchange
	}
	for _, b := range slices.Backward(t.Beats) {
		if b.Parcel != nil {
			return b.Exchange
		}
	}
	return nil
}

// Timeline tells the take for a report. It marks the beat that went wrong, which may be -1.
func (t *Take) Timeline(title string, wrong int) report.Timeline {
	line := report.Timeline{Title: title, Reference: t.Order.Reference(), Held: t.End.String()}
	for i, b := range t.Beats {
		moment := report.Moment{Event: b.Note, Wrong: i == wrong}
		if b.Parcel != nil {
			moment.Event, moment.Answer = b.Name, b.Exchange.Outcome()
			moment.Meaning = strings.Trim(label(b.Cue.Means)+", "+b.Note, ", ")
		}
		if b.Seen {
			moment.Probe = b.State.String()
		}
		line.Moments = append(line.Moments, moment)
	}
	return line
}

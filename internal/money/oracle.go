package money

import (
	"fmt"
	"slices"
	"strings"

	"github.com/hookproof/hookproof/internal/effect"
	"github.com/hookproof/hookproof/internal/play"
	"github.com/hookproof/hookproof/internal/story"
)

// DueInOrder is what the buyer should hold after any schedule.
const DueInOrder = "what the same events give once and in order"

// Departs names the values in which a take ends otherwise than its controls: two orders that got the
// same events once and in order. It needs no knowledge of the shop.
func (s Scale) Departs(take, control, twin *play.Take) []string {
	if control.Unacknowledged() >= 0 {
		return nil // The receiver waits for an event that the script leaves out.
	}
	noise := control.End.Changes(twin.End)
	spared := !isDue(take) && !slices.ContainsFunc(s, func(v Value) bool { return v.looksPaid(take.Before, take.End) })
	return slices.DeleteFunc(take.End.Changes(control.End), func(name string) bool {
		v, isMoved := s.find(name)
		_, isNumber := control.End.Count(name)
		untouched := !slices.Contains(take.Before.Changes(take.End), name)
		switch {
		case slices.Contains(noise, name) && !isMoved:
			return true
		case isNumber && untouched && spared:
			return true // The shop learnt in time that nothing is due, and so had nothing to hand over or take back.
		case untouched && !isMoved && isDue(take) && isUnpaid(meaningAt(control, control.LastChange(name))):
			return true // A refusal is rightly ignored once the order is paid.
		default:
			return !isNumber && namesLastEvent(take, name) || isMoved && !v.Telling && !v.counts() && slices.ContainsFunc(s, func(v Value) bool { return v.Telling })
		}
	})
}

// isDue reports whether the buyer is owed anything after the newest event that was sent.
func isDue(take *play.Take) bool {
	steps := 0
	for _, b := range take.Beats {
		if b.IsOwn() {
			steps = max(steps, b.Cue.Step+1)
		}
	}
	return slices.Contains([]story.Holding{story.Goods, story.Part, story.InForce, story.Over}, take.Story.Holds(steps))
}

// namesLastEvent reports whether one of several values is a log's copy of an event's type or id.
func namesLastEvent(take *play.Take, name string) bool {
	return name != "" && slices.ContainsFunc(take.Beats, func(b play.Beat) bool {
		return b.Parcel != nil && (take.End[name] == b.Event.ID || take.End[name] == b.Cue.Type && strings.ContainsAny(b.Cue.Type, "._"))
	})
}

// Describe says how a take departs from its control, and finds the beat at which it did, or -1.
func Describe(names []string, take, control *play.Take) (reason string, beat int) {
	got, want := effect.State{}, effect.State{}
	for _, name := range names {
		got[name], want[name] = take.End[name], control.End[name]
	}
	return fmt.Sprintf("The order ends with %s, and with %s when the same events arrive once and in order.", got, want), take.LastChange(names[0])
}

// EndsAsOnceInOrder fails an order that ends otherwise than one that got the same events once and in order.
func EndsAsOnceInOrder() Rule {
	return Rule{due: DueInOrder, inOrder: true, judge: func(h hearing) *fault {
		names := h.scale.Departs(h.Take, h.controls[0], h.controls[1])
		if len(names) == 0 {
			return nil
		}
		f := &fault{missing: true, firm: true}
		f.reason, f.beat = Describe(names, h.Take, h.controls[0])
		return f
	}}
}

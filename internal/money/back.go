package money

import (
	"bytes"
	"fmt"
	"slices"

	"github.com/hookproof/hookproof/internal/effect"
	"github.com/hookproof/hookproof/internal/play"
	"github.com/hookproof/hookproof/internal/report"
	"github.com/hookproof/hookproof/internal/story"
)

// IsNotAsTheOther fails an order that has lost its purchase just as the order to compare with has.
func IsNotAsTheOther() Rule {
	return Rule{due: "one purchase", judge: func(h hearing) *fault {
		if len(h.controls) == 0 {
			return blind("The scenario has no other order to compare with.")
		}
		other := h.controls[0]
		for _, v := range h.scale.best(h.Take) {
			// A word that the other order already had before its last step, such as settled, is no loss.
			lost := v.Telling && !v.looksPaid(other.Before, other.End) && !pays(meaningAt(other, other.LastChange(v.Name)))
			if at := h.LastChange(v.Name); lost && at >= 0 && !slices.Contains(h.End.Changes(other.End), v.Name) {
				return &fault{
					beat: at, level: report.Should,
					reason: fmt.Sprintf("The probe shows %s, just as it does for the story %q.", v.in(h.End), other.Story.Name),
				}
			}
		}
		return nil
	}}
}

// IsNotOnHold fails an order that a dispute took from being paid, and that nothing has changed since.
func IsNotOnHold() Rule {
	return Rule{due: "one purchase", judge: func(h hearing) *fault {
		for _, v := range h.scale.best(h.Take) {
			at := h.LastChange(v.Name)
			if v.Telling && !v.looksPaid(h.Before, h.End) && at >= 0 && slices.ContainsFunc(h.sinceLastLook(at), isDisputed) {
				return &fault{
					beat: len(h.Beats) - 1, level: report.Should,
					reason: fmt.Sprintf("The probe still shows %s, as it has since the dispute was opened.", v.in(h.End)),
				}
			}
		}
		return nil
	}}
}

func isDisputed(b play.Beat) bool { return b.Cue.Means == story.Disputed }

// NoLongerLooksPaid fails an order that nothing after its payment has changed.
func NoLongerLooksPaid() Rule {
	return Rule{due: "nothing", judge: func(h hearing) *fault {
		var paid effect.State
		for _, b := range h.Beats {
			if b.Seen && pays(b.Cue.Means) {
				paid = b.State
			}
		}
		unchanged := paid != nil && h.End.Same(paid)
		// With no look after the payment, a closer take has to tell.
		suspect := paid == nil && !slices.ContainsFunc(h.scale, func(v Value) bool { return !v.looksPaid(h.Before, h.End) })
		if h.End.Same(h.Before) || !unchanged && !suspect {
			return nil
		}
		return &fault{
			beat: len(h.Beats) - 1, level: report.Should,
			reason: fmt.Sprintf("The money has gone back, and the probe still shows %s, as it did after the payment.", h.End),
		}
	}}
}

// EachRepeatCounts fails an order on which a step counted, and the next one like it did not.
func EachRepeatCounts() Rule {
	return Rule{due: "what each step gives", judge: func(h hearing) *fault {
		var faults []*fault
		for _, pair := range repeats(h.Story) {
			faults = append(faults, h.uncounted(pair)...)
		}
		if f := h.countedOnlyAtStart(); len(faults) == 0 && f != nil {
			return f
		}
		if len(faults) == 0 {
			return blind("The probe shows no count that such a step moves: add one, such as the periods paid or the amount refunded.")
		}
		return worst(faults...)
	}}
}

// countedOnlyAtStart finds a number that the first period's payment moved, and no renewal of the same type.
func (h hearing) countedOnlyAtStart() *fault {
	for _, name := range h.Before.Changes(h.End) {
		at := h.LastChange(name)
		if _, isNumber := h.End.Count(name); !isNumber || at < 0 || h.Beats[at].Cue.Means != story.Started {
			continue
		}
		for _, first := range h.sinceLastLook(at) {
			again := slices.IndexFunc(h.Beats, func(b play.Beat) bool {
				return b.Cue.Means == story.Renewed && b.Cue.Type == first.Cue.Type && b.Refusal == nil &&
					(play.IsOfSubscription(name) || bytes.Contains(b.Event.Payload, []byte(h.Order.Reference())))
			})
			if again >= 0 {
				return &fault{beat: again, level: report.Should, reason: fmt.Sprintf(
					"The first %s moved the probe to %s, and those of the renewals left it there. That is harmless if the number is a flag, or is set anew each period.",
					first.Cue.Type, Value{Name: name}.in(h.End))}
			}
		}
	}
	return nil
}

// uncounted has an entry for each number that the first step of a pair moves, which is nil if the second does too.
func (h hearing) uncounted(pair repeat) (faults []*fault) {
	_, before := h.after(pair.before)
	_, once := h.after(pair.first)
	at, twice := h.after(pair.second)
	means := h.Story.Steps[pair.first].Means
	for _, name := range before.Changes(once) {
		from, isNumber := before.Count(name)
		to, isNumberToo := once.Count(name)
		v, _ := h.scale.find(name)
		v.Unit = to - from
		f := &fault{
			beat: at, missing: true, firm: true,
			reason: fmt.Sprintf("The first %s moved the probe from %s to %s, and the second left it there.", h.Beats[at].Cue.Type, v.in(before), v.in(once)),
			cause:  "Your receiver takes an event for a duplicate when it has the type and the order of an earlier one.",
		}
		switch isFlag := from == 0 && to == 1 && !v.Grows; {
		case !isNumber || !isNumberToo:
		case slices.Contains(once.Changes(twice), name):
			faults = append(faults, nil)
		case to == 0, isFlag && means != story.Renewed:
			// Nothing is left to take, or the number may only say that there was a refund.
		case isFlag:
			f.level, f.reason, f.cause = report.Should, f.reason+" That is harmless if the number is a flag.", ""
			faults = append(faults, f)
		default:
			faults = append(faults, f)
		}
	}
	return faults
}

// after returns the last beat at which a step or an earlier one was seen, and the state there. A retry
// that comes after later steps shows those too, and so is passed over.
func (h hearing) after(step int) (at int, state effect.State) {
	state = h.Before
	for i, b := range h.Beats {
		if b.IsOwn() && b.Cue.Step > step {
			break
		}
		if b.IsOwn() && b.Seen {
			at, state = i, b.State
		}
	}
	return at, state
}

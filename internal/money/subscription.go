package money

import (
	"fmt"
	"slices"

	"github.com/hookproof/hookproof/internal/play"
	"github.com/hookproof/hookproof/internal/report"
	"github.com/hookproof/hookproof/internal/story"
)

// EndsAsInOrder fails a subscription that a late event has set back.
func EndsAsInOrder() Rule {
	return Rule{due: DueInOrder, inOrder: true, byEnd: true, judge: func(h hearing) *fault {
		control, twin := h.controls[0], h.controls[1]
		if !control.Moved() && !h.Moved() {
			return blind(noSubscription)
		}
		var faults []*fault
		for _, name := range h.End.Changes(control.End) {
			v, moved := h.scale.find(name)
			if !namesLastEvent(h.Take, name) && !slices.Contains(control.End.Changes(twin.End), name) {
				faults = append(faults, h.setBack(v, control, moved && !v.Telling))
			}
		}
		return worst(faults...)
	}}
}

const noSubscription = "The probe shows nothing for a subscription. If the shop sells none, nothing is missing."

func (h hearing) setBack(v Value, control *play.Take, doubtful bool) *fault {
	at := h.LastChange(v.Name)
	f := &fault{
		beat: at, level: report.Should,
		reason: fmt.Sprintf("The probe shows %s, and %s when the same events arrive in order.", v.in(h.End), v.in(control.End)),
	}
	if at < 0 || h.Pace != play.EachMove || !h.Beats[at].IsOwn() {
		return f
	}
	late := h.Beats[at].Cue
	overtaken := slices.ContainsFunc(h.Beats[:at], func(b play.Beat) bool { return b.Cue.Step > late.Step })
	_, then := hearing{Take: control}.after(late.Step)
	if overtaken && !slices.Contains(h.End.Changes(then), v.Name) {
		f.cause = "Your receiver lets the last event to arrive set the subscription's state, although a newer one came before it."
		// Within one second, nothing in the events tells their order but that an end is final.
		if !doubtful && (!h.SameSecond || ends(h.Story)) {
			f.level = ""
		}
	}
	return f
}

// StaysInForce fails a subscription that the end of another has ended.
func StaysInForce() Rule {
	return Rule{due: "the second subscription", judge: func(h hearing) *fault {
		end := slices.IndexFunc(h.Beats, func(b play.Beat) bool { return b.Cue.Means == story.Ended })
		if end < 0 || len(h.controls) == 0 {
			return blind("The scenario has no subscription that ends, to compare with.")
		}
		inForce, ended := h.Prior(end), h.controls[0].End
		if inForce.Same(h.Before) {
			return blind(noSubscription)
		}
		for _, name := range inForce.Changes(h.End) {
			from, _ := inForce.Count(name)
			to, isNumber := h.End.Count(name)
			v, moved := h.scale.find(name)
			if isNumber && to > from || moved && !v.Telling || slices.Contains(h.End.Changes(ended), name) {
				continue
			}
			return &fault{
				beat: h.LastChange(name), firm: true,
				reason: fmt.Sprintf("The end of the first subscription moved the second from %s to %s, as if it had ended too.", v.in(inForce), v.in(h.End)),
				cause:  "Your receiver keeps one state for each customer, and ends it whichever subscription the event names.",
			}
		}
		return nil
	}}
}

// meaningAt returns what a beat means, which for -1 is nothing.
func meaningAt(take *play.Take, beat int) story.Meaning {
	if beat < 0 {
		return ""
	}
	return take.Beats[beat].Cue.Means
}

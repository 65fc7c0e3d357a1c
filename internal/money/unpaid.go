package money

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/tidwall/gjson"

	"github.com/hookproof/hookproof/internal/config"
	"github.com/hookproof/hookproof/internal/effect"
	"github.com/hookproof/hookproof/internal/play"
	"github.com/hookproof/hookproof/internal/report"
	"github.com/hookproof/hookproof/internal/story"
	"github.com/hookproof/hookproof/internal/text/jsontext"
)

// HoldsNothing fails an order that looks paid at any time.
func HoldsNothing() Rule {
	return Rule{due: "nothing", judge: func(h hearing) *fault {
		var faults []*fault
		for _, v := range h.scale.best(h.Take) {
			faults = append(faults, h.unpaid(v))
		}
		return worst(faults...)
	}}
}

const countsEvents = "The probe's number rises with every event, so it cannot show what the buyer holds: let it count only goods, or add the order's status."

func (h hearing) unpaid(v Value) *fault {
	at := slices.IndexFunc(h.Beats, func(b play.Beat) bool { return b.Seen && v.looksPaid(h.Before, b.State) })
	if at < 0 {
		return nil
	}
	beat := h.Beats[at]
	f := &fault{beat: at, firm: true, reason: fmt.Sprintf("After %s, the probe shows %s, as it does for a paid order.", beat.Name, v.in(beat.State))}
	// A shop may hand over on an authorisation. Where the probe was not read after each event, any earlier one may have done it.
	authorised := h.Twist == 0 && slices.ContainsFunc(h.sinceLastLook(at), func(b play.Beat) bool { return b.Cue.Means == story.Authorised })
	switch {
	case !v.Telling && v.counts():
		return blind(countsEvents)
	case !v.Telling:
		f.level, f.cause = report.Should, "Any signed event gives the order the state of a paid one. That is harmless only if this state hands over nothing."
	case authorised && len(h.sinceLastLook(at)) > 1:
		f.level, f.firm = report.Should, false
	case authorised && (!v.looksPaid(h.Before, h.End) || h.contradicted(h.End) || h.Story.Kind != story.KindVoided):
		return nil
	case authorised:
		f.level, f.firm = report.Should, false
		f.cause = "Your receiver hands over on the authorisation, and a void does not undo that. An authorisation is a promise, and no money yet."
	case h.contradicted(beat.State):
		f.level, f.reason = report.Should, f.reason+" The order's state says otherwise, so this is harmless if the value hands over nothing."
	default:
		f.cause = h.whyPaid(beat)
		if changesPrice(h.Twist) && h.shop.Claims(config.FullAmount) {
			f.level = report.Must
		}
	}
	return f
}

// sinceLastLook returns the beats that together led to the state seen at this one.
func (h hearing) sinceLastLook(at int) []play.Beat {
	from := at
	for from > 0 && !h.Beats[from-1].Seen {
		from--
	}
	return h.Beats[from : at+1]
}

// contradicted reports whether a word has moved, and not to the state of a paid order.
func (h hearing) contradicted(state effect.State) bool {
	words := h.scale.best(h.Take).where(func(v Value) bool { return !v.counts() })
	return slices.ContainsFunc(words, func(v Value) bool { return state[v.Name] != v.Paid && state[v.Name] != h.Before[v.Name] })
}

func (h hearing) whyPaid(beat play.Beat) string {
	switch h.Twist {
	case play.Underpaid:
		return "Your receiver does not compare the amount that was paid with the order's."
	case play.OtherCurrency:
		return "Your receiver does not compare the currency that was paid with the order's."
	case play.Foreign:
		return "Your receiver acts on an order that it does not have."
	case play.TestMode:
		return "Your receiver takes a test payment for a real one."
	}
	if len(h.sinceLastLook(slices.IndexFunc(h.Beats, func(b play.Beat) bool { return b.Parcel == beat.Parcel }))) > 1 {
		return ""
	}
	if beat.Cue.Type != h.shop.Main {
		return fmt.Sprintf("Your receiver takes %s for a payment. It says that the order is %s.", beat.Cue.Type, cmp.Or(play.Words(beat.Cue.Means), "not paid"))
	}
	return fmt.Sprintf("Your receiver goes by the type %s alone, which is also sent for an order that is not paid%s.", beat.Cue.Type, h.tellTale(beat))
}

// tellTale names the fields that the story changed to set this event apart from a paid one.
func (h hearing) tellTale(beat play.Beat) string {
	var fields []string
	for _, leaf := range jsontext.Leaves(beat.Event.Payload) {
		name := strings.ToLower(leaf.Path[strings.LastIndex(leaf.Path, ".")+1:])
		got, paid := leaf.Result, gjson.GetBytes(h.shop.Example, leaf.Path)
		if paid.Exists() && got.Raw != paid.Raw && (strings.HasSuffix(name, "status") || name == "state" || name == "success" || name == "paid") {
			fields = append(fields, fmt.Sprintf("%s is %s", leaf.Path, got.Raw))
		}
	}
	return strings.TrimSuffix(": "+strings.Join(fields[:min(len(fields), 2)], " and "), ": ")
}

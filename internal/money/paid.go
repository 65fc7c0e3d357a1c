package money

import (
	"fmt"
	"slices"
	"strings"

	"github.com/hookproof/hookproof/internal/play"
	"github.com/hookproof/hookproof/internal/report"
	"github.com/hookproof/hookproof/internal/story"
)

// HoldsOnePurchase fails an order that ends unpaid, or paid more than once.
func HoldsOnePurchase() Rule {
	return Rule{due: "one purchase", judge: func(h hearing) *fault {
		var faults []*fault
		for _, v := range h.scale.best(h.Take) {
			faults = append(faults, h.short(v), h.surplus(v))
		}
		return worst(faults...)
	}}
}

// HoldsAtMostOnePurchase fails an order that is paid more than once.
func HoldsAtMostOnePurchase() Rule {
	return Rule{due: "at most one purchase", judge: func(h hearing) *fault {
		var faults []*fault
		for _, v := range h.scale.best(h.Take) {
			faults = append(faults, h.surplus(v))
		}
		return worst(faults...)
	}}
}

// surplus finds the event at which a number passed one purchase. What an unpaid event adds is left to the checks on those.
func (h hearing) surplus(v Value) *fault {
	if !v.counts() || v.purchases(h.Before, h.End) <= 1 {
		return nil
	}
	if !v.Telling {
		return blind(countsEvents)
	}
	var held float64
	var raisers []play.Beat
	for i, b := range h.Beats {
		if !b.Seen {
			continue
		}
		added, alone := v.purchases(h.Prior(i), b.State), len(h.sinceLastLook(i)) == 1
		if added == 0 || alone && isUnpaid(b.Cue.Means) && added > 0 {
			continue
		}
		if held, raisers = held+added, append(raisers, b); held <= 1 {
			continue
		}
		f := &fault{beat: i, reason: fmt.Sprintf("One purchase left the probe at %s, which is %g purchases.", v.in(h.End), v.purchases(h.Before, h.End))}
		switch {
		case !alone:
			f.firm = !slices.ContainsFunc(h.Beats, func(b play.Beat) bool { return b.IsOwn() && !pays(b.Cue.Means) })
		case !pays(b.Cue.Means) && b.Cue.Means != story.DisputeWon && b.Cue.Means != story.Authorised:
			f.level = report.Should
			f.cause = fmt.Sprintf("%s raises the number as a payment does. That is harmless only if the number counts no goods.", b.Cue.Type)
		case len(raisers) > 1 && raisers[0].Cue.Type != b.Cue.Type:
			f.level, f.firm = report.Must, true
			f.cause = fmt.Sprintf("Your receiver hands over on %s and again on %s. Both are about one purchase.", raisers[0].Cue.Type, b.Cue.Type)
		default:
			f.level, f.firm = report.Must, true
			f.cause = fmt.Sprintf("Your receiver hands over on each %s, although they are about one purchase.", b.Cue.Type)
		}
		return f
	}
	return nil
}

// short fails an order that does not end paid.
func (h hearing) short(v Value) *fault {
	if v.looksPaid(h.Before, h.End) {
		return nil
	}
	at := h.LastChange(v.Name)
	f := &fault{beat: at, missing: true, reason: fmt.Sprintf("The order is paid for, and the probe shows %s where a paid one has %s.", v.in(h.End), v.paid())}
	wasPaid := slices.ContainsFunc(h.Beats, func(b play.Beat) bool { return b.Seen && v.looksPaid(h.Before, b.State) })
	payment := slices.IndexFunc(h.Beats, func(b play.Beat) bool { return b.IsOwn() && pays(b.Cue.Means) && b.Cue.Type == h.shop.Main })
	moved := at >= 0 && len(h.sinceLastLook(at)) == 1
	switch refused := h.Unacknowledged(); {
	case moved && !v.counts() && pays(h.Beats[at].Cue.Means) && (h.Beats[at].Cue.Type != h.shop.Main || !v.Telling):
		return nil // Another word for paid, such as settled.
	case moved && wasPaid:
		f.missing, f.cause = false, fmt.Sprintf("%s, arriving after the payment, takes it back.", h.Beats[at].Cue.Type)
		if !isUnpaid(h.Beats[at].Cue.Means) {
			f.level = report.Should
		}
	case refused >= 0:
		f.beat, f.cause = refused, fmt.Sprintf("%s was never acknowledged: it got %v.", h.Beats[refused].Name, h.Beats[refused].Refusal)
	case moved && !isUnpaid(h.Beats[at].Cue.Means):
		f.level = report.Should
	default:
		f.beat, f.firm = max(payment, slices.IndexFunc(h.Beats, func(b play.Beat) bool { return pays(b.Cue.Means) })), at < 0
		f.cause = h.whyDropped(f.beat, payment >= 0)
	}
	if !v.Telling && !h.End.Same(h.Before) {
		f.level, f.reason = report.Should, f.reason+" That is harmless if the value only names the last event."
	}
	if !slices.ContainsFunc(h.Beats, func(b play.Beat) bool { return b.Cue.Type == h.shop.Main }) {
		f.level, f.reason = report.Should, f.reason+fmt.Sprintf(" That is harmless if your shop is paid only in ways that send %s.", h.shop.Main)
	}
	return f
}

func (h hearing) whyDropped(payment int, isMain bool) string {
	switch {
	case payment < 0 || h.Pace != play.EachMove:
		return ""
	case h.Twist == play.Early:
		return "Your receiver acknowledges an event whose order it does not have yet, and forgets it."
	case !isMain:
		var types []string
		for _, b := range h.Beats {
			if b.IsOwn() && pays(b.Cue.Means) && !slices.Contains(types, b.Cue.Type) {
				types = append(types, b.Cue.Type)
			}
		}
		return fmt.Sprintf("Here no %s tells of the payment, and your receiver acts on nothing that does: %s.", h.shop.Main, strings.Join(types, ", "))
	case payment > 0:
		return fmt.Sprintf("After %s, your receiver acknowledges %s and does nothing.", h.Beats[payment-1].Cue.Type, h.shop.Main)
	default:
		return fmt.Sprintf("Your receiver acknowledges %s and does nothing, when it is the first to arrive.", h.shop.Main)
	}
}

func (v Value) paid() string { return v.in(map[string]string{v.Name: v.Paid}) }

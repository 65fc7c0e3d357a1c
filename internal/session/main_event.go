package session

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/hookproof/hookproof/internal/finding"
	"github.com/hookproof/hookproof/internal/story"
	"github.com/hookproof/hookproof/specs"
)

// findMain looks for the event that the receiver acts on, after the provider's main one had no
// effect. It reports whether it has changed the run's main event.
func (t opening) findMain() bool {
	others := t.payingTypes()
	if len(others) == 0 {
		return false
	}
	// The default goes first, as a control: if it takes effect this time, the first one was lost.
	own := t.Session.Trial(t.Ctx, finding.Control)
	var sent []*Delivery
	for _, typ := range append([]*specs.Event{t.Main}, others...) {
		d, err := own.Open(Draft{Type: typ})
		if err == nil {
			err = t.Ledger.Mark(t.Ctx, d.Order.Page)
		}
		if _, err := own.sendControl(d, err); err == nil {
			sent = append(sent, d)
		}
	}
	i := t.FirstToAct(sent)
	if i < 0 || sent[i].Type == t.Main {
		return false
	}
	t.Note(fmt.Sprintf("%s had no effect and %s had, so that was the main event of this run. Pass --main-event %[2]s to skip the search.", t.Main.Name, sent[i].Type.Name))
	t.setMain(sent[i].Type)
	return true
}

func (t opening) setMain(typ *specs.Event) {
	if t.Main, t.log = typ, nil; !slices.Contains(t.Types, typ) {
		t.Types = append(t.Types, typ)
	}
}

// payingTypes lists the other subscribed types on which a shop may hand over what was paid for, the likeliest first.
func (s *Session) payingTypes() (types []*specs.Event) {
	stories := story.OfKind(s.Sim.Provider.Stories, story.KindPaid, story.KindSubscription)
	for _, meaning := range []story.Meaning{story.Paid, story.Settled, story.Authorised, story.Started} {
		for _, paid := range stories {
			for _, step := range paid.Steps {
				for _, name := range step.Types() {
					typ, err := s.Sim.Provider.Event(name)
					if err == nil && step.Means == meaning && typ != s.Main && s.Subscribes(typ) && !slices.Contains(types, typ) {
						types = append(types, typ)
					}
				}
			}
		}
	}
	return types
}

// FirstToAct returns the index of the first of these deliveries that the probe sees take effect, or
// -1. It needs no calibration, only orders that have been marked.
func (t *Trial) FirstToAct(sent []*Delivery) int {
	found := -1
	_ = t.Ledger.Poll(t.Ctx, t.Settings.Settle, func() (done bool, failure error) {
		found = slices.IndexFunc(sent, func(d *Delivery) bool {
			state, err := t.Ledger.Look(t.Ctx, d.Order.Page)
			failure = cmp.Or(failure, err)
			return err == nil && t.Ledger.Sight().Acted(d.Order.Page.Before, state)
		})
		return found >= 0, failure
	})
	return found
}

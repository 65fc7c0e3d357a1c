package runner

import (
	"cmp"
	"context"
	"slices"

	"github.com/hookproof/hookproof/internal/account"
	"github.com/hookproof/hookproof/internal/effect"
	"github.com/hookproof/hookproof/internal/finding"
	"github.com/hookproof/hookproof/internal/session"
	"github.com/hookproof/hookproof/internal/story"
)

// propose pays one order, and notes the query that would show it in the database of --db.
func propose(ctx context.Context, s *session.Session) {
	if !s.Rig.Proposes() || !s.First.Accepted {
		return
	}
	t := s.Trial(ctx, finding.Control)
	defer t.Close()
	var note string
	// A shop that sells only subscriptions may do nothing for a single payment.
	for _, kind := range []story.Kind{story.KindPaid, story.KindSubscription} {
		order, pay, err := purchase(t, kind)
		if err != nil {
			note = cmp.Or(note, s.Redact("--db proposes no probe, because no order could be made: "+err.Error()))
			continue
		}
		said, found := s.Rig.Propose(ctx, s.Settings.Settle, func() (effect.Subject, error) {
			err := pay()
			subject := order.Page.Subject
			if hasOtherReferences(t, order.Story()) {
				// The run may go by another type's reference, so the query has to find the order by any of its ids.
				subject.Reference, subject.IDs = "no id of the order", append(order.IDs(), order.Reference())
			}
			return subject, err
		})
		if note = said; found || order.Story() == nil {
			break
		}
	}
	s.Note(note)
}

// purchase makes an order, and returns what pays it. That is the whole story of a purchase where
// the spec has one, since nothing has shown yet which of its events the shop acts on.
func purchase(t *session.Trial, kind story.Kind) (order *session.Order, pay func() error, err error) {
	for _, told := range story.OfKind(t.Sim.Provider.Stories, kind) {
		if kind == story.KindPaid && told.StepOf(t.Main.Name) < 0 {
			continue
		}
		order, err := t.Begin(account.Start{Story: told, Main: t.Main}, true)
		return order, func() error { return tell(t, order) }, err
	}
	if kind != story.KindPaid {
		return nil, nil, account.ErrCannot
	}
	d, err := t.Open(session.Draft{Type: t.Main})
	if err != nil {
		return nil, nil, err
	}
	return d.Order, func() error { return t.Deliver(d, session.How{}) }, nil
}

// hasOtherReferences reports whether a story, which may be nil, has events that go by another object than the main one does.
func hasOtherReferences(t *session.Trial, told *story.Story) bool {
	scripts := t.Sim.Provider.Book().Scripts
	return told != nil && slices.ContainsFunc(told.Types(), func(name string) bool { return scripts[name].Subject() != scripts[t.Main.Name].Subject() })
}

// tell delivers an order's story, short of any renewal.
func tell(t *session.Trial, order *session.Order) error {
	for _, step := range order.Story().Steps {
		if step.Means == story.Renewed || step.Means == story.Ended {
			break
		}
		events, err := order.Next()
		if err != nil {
			return err
		}
		for _, e := range events {
			if !t.Subscribes(t.Sim.Type(e)) {
				continue
			}
			if err := t.Deliver(t.Delivery(order, e), session.How{}); err != nil {
				return err
			}
		}
	}
	return nil
}

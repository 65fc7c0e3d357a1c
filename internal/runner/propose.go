package runner

import (
	"context"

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
	order, pay, err := purchase(t)
	if err != nil {
		s.Note(s.Redact("--db proposes no probe, because no order could be made: " + err.Error()))
		return
	}
	s.Note(s.Rig.Propose(ctx, s.Settings.Settle, func() (effect.Subject, error) {
		err := pay()
		return order.Page.Subject, err
	}))
}

// purchase makes an order, and returns what pays it. That is the whole story of a purchase where
// the spec has one, since nothing has shown yet which of its events the shop acts on.
func purchase(t *session.Trial) (order *session.Order, pay func() error, err error) {
	for _, told := range story.OfKind(t.Sim.Provider.Stories, story.KindPaid) {
		if told.StepOf(t.Main.Name) < 0 {
			continue
		}
		order, err := t.Begin(account.Start{Story: told, Main: t.Main}, true)
		return order, func() error { return tell(t, order) }, err
	}
	d, err := t.Open(session.Draft{Type: t.Main})
	if err != nil {
		return nil, nil, err
	}
	return d.Order, func() error { return t.Deliver(d, session.How{}) }, nil
}

func tell(t *session.Trial, order *session.Order) error {
	for range order.Story().Steps {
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

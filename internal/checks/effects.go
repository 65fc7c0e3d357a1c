package checks

import (
	"cmp"
	"slices"

	"github.com/hookproof/hookproof/internal/cause"
	"github.com/hookproof/hookproof/internal/effect"
	"github.com/hookproof/hookproof/internal/finding"
	"github.com/hookproof/hookproof/internal/report"
	"github.com/hookproof/hookproof/internal/session"
)

// FirstTookEffect passes if the probe saw the effect of the run's first delivery.
func FirstTookEffect(s *Scenario) error { return cause.First(s.Trial) }

// SecondTookEffect passes if the probe sees the effect of a second order with the same buyer, amount and date.
func SecondTookEffect(s *Scenario) error {
	if err := cmp.Or(s.First.Similar, s.Ledger.Blind()); err != nil {
		return err
	}
	var like *delivery
	for _, detail := range []string{"", " for a second order of the same buyer, in the same second"} {
		d, err := s.Open(draft{Type: s.Main, Detail: detail, Like: like})
		if err != nil {
			return err
		}
		if like == nil && len(s.Observers) > 0 {
			d.Due = effect.Some // A mail to the buyer counts for both orders.
		}
		if err := plainly(s.Trial, d); err != nil {
			return err
		}
		if err := cmp.Or(s.Control(d), s.Verify(d)); err != nil {
			return err
		}
		like = d
	}
	return nil
}

// AnotherOrderPaid notes what one delivery did, once another order has been dealt with.
func AnotherOrderPaid(s *Scenario) error {
	if err := s.NeedProbe(); err != nil {
		return err
	}
	s.once = make([]effect.State, len(s.sent))
	return s.eachAt(func(i int, d *delivery) (err error) {
		if err := s.Control(d); err != nil {
			return err
		}
		if lapse, err := s.Ledger.Judge(s.Ctx, d.Order.Page); lapse != nil {
			return cause.Lapse(s.Trial, lapse)
		} else if err != nil {
			return err
		}
		if _, err := s.Twin(); err != nil {
			return err
		}
		s.once[i], err = s.Ledger.Settled(s.Ctx, d.Order.Page)
		return err
	})
}

func unsent(*session.Trial, *delivery) error { return nil }

// DeliverTogether sends all the drafted events at the same instant.
func DeliverTogether(s *Scenario) error {
	err := s.send(" at the same time as others", unsent)
	if s.repeat = nil; err == nil {
		err = s.Together(s.sent...)
	}
	if err != nil {
		return err
	}
	return s.each(s.Retry)
}

// DeliverCopies sends n copies of each drafted event at the same instant, one event after another.
func DeliverCopies(s *Scenario, n int) error {
	err := s.send(" (in simultaneous copies)", unsent)
	if s.repeat = nil; err != nil {
		return err
	}
	for i, d := range s.sent {
		copies := make([]*delivery, max(1, min(n, 64)))
		for i := range copies {
			copies[i] = new(*d)
		}
		if err := s.Together(copies...); err != nil {
			return err
		}
		s.sent[i] = copies[max(0, slices.IndexFunc(copies, func(c *delivery) bool { return s.Refusal(c) != nil }))]
	}
	return s.each(s.Retry)
}

// DropAndRetry sends each drafted event without waiting for the answer, and then retries it.
func DropAndRetry(s *Scenario) error {
	return s.send(" whose connection dropped", func(t *session.Trial, d *delivery) error {
		if err := t.Deliver(d, session.How{Drop: true}); err != nil {
			return err
		}
		d.What = d.Label() + " (retried after a dropped connection)"
		return t.Retry(d)
	})
}

// HadOneEffect passes if each event took effect exactly once.
func HadOneEffect(s *Scenario) error {
	if err := s.NeedProbe(); err != nil {
		return err
	}
	return s.eachAt(func(i int, d *delivery) error {
		if !d.Watched {
			return finding.Skip("The probe does not watch %s.", d.What)
		}
		if d.Due != effect.Once {
			s.Ledger.Hold(d.Order.Page, effect.Once, true) // A team's own scenario says so.
		}
		lapse, err := s.Ledger.Judge(s.Ctx, d.Order.Page)
		switch {
		case err != nil:
			return err
		case lapse == nil:
			return onceBySight(s, d, i)
		case lapse.Fault == effect.Doubled && lapse.Tries > 1:
			return cause.Doubled(s.Trial, s.Describe(lapse).Because("", ""))
		default:
			return s.Describe(lapse)
		}
	})
}

// onceBySight is for an order in which the ledger has found nothing wrong. That says little if no
// try was acknowledged, or if the probe has no count.
func onceBySight(s *Scenario, d *delivery, i int) error {
	page, sight := d.Order.Page, s.Study()
	state, err := s.Ledger.Look(s.Ctx, page)
	switch {
	case err != nil:
		return err
	case !sight.Acted(page.Before, state):
		return finding.Fail(d.X, "%s was lost: it got %s, and the probe still shows %s.", d.What, d.X.Outcome(), s.Show(state))
	case len(sight.Counts()) > 0:
		if !slices.ContainsFunc(sight.Counts(), func(v effect.Value) bool { return v.Grows }) {
			s.Note("The probe's number was never seen to count past one effect. If it is a flag or a status code, " +
				"a doubled effect would not have shown: make sure that it counts, as count(*) of shipments does.")
		}
		return nil
	case s.once != nil && sight.Acted(s.once[i], state) && sight.Acted(sight.Paid, state):
		f := finding.Fail(d.X, "%s took effect a second time: the probe went from %s to %s.", d.What, s.Show(s.once[i]), s.Show(state))
		f.Final = true
		return cause.Doubled(s.Trial, f)
	default:
		return errNoCount
	}
}

// NotPaid passes if no order is in the state that the main event leads to.
func NotPaid(s *Scenario) error {
	if err := s.NeedProbe(); err != nil {
		return err
	}
	return s.each(func(d *delivery) error {
		state, err := s.Ledger.Settled(s.Ctx, d.Order.Page)
		if looks, _ := s.Ledger.Sight().LooksPaid(d.Order.Page.Before, state); err != nil || !looks {
			return cmp.Or(err, s.Control(d))
		}
		sight := s.Study()
		f := finding.Fail(d.X, "%s left the probe at %s, just as %s does.", d.What, s.Show(state), s.Main.Name)
		switch _, telling := sight.LooksPaid(d.Order.Page.Before, state); {
		case telling && d.Type.IsCertain():
			f.Level = report.Must
		case telling:
		case len(sight.Counts()) == len(sight.Moving()):
			return finding.Skip("The probe counts %s as it does %s. That is right for a count of events, and a bug for a count of shipments: "+
				"let it count only what a payment sets off, or pick that with --probe-path.", d.Type.Name, s.Main.Name)
		default:
			f.Reason += " It was not seen to stay as it is for an event of an unknown type, so it may show only that some event came."
		}
		f.Final = true
		return f
	})
}

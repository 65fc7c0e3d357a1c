package outage

import (
	"cmp"
	"slices"

	"github.com/hookproof/hookproof/internal/effect"
	"github.com/hookproof/hookproof/internal/finding"
	"github.com/hookproof/hookproof/internal/report"
	"github.com/hookproof/hookproof/internal/session"
)

// difference holds the values in which an order is not as a plainly paid one.
type difference struct{ missing, doubled []effect.Value }

// compare goes by the values that a payment moves. A log of events counts only if there is nothing else.
func compare(sight effect.Sight, before, state effect.State) (d difference) {
	values := sight.Moving()
	if goods := slices.DeleteFunc(sight.Moving(), func(v effect.Value) bool { return v.Events }); len(goods) > 0 {
		values = goods
	}
	got, want := sight.Since(before, state), sight.Since(sight.Blank, sight.Paid)
	differing := got.Changes(want)
	for _, v := range values {
		switch gain, _ := got.Count(v.Name); {
		case !slices.Contains(differing, v.Name):
		case v.Kind == effect.Count && gain/v.Unit > 1:
			d.doubled = append(d.doubled, v)
		default:
			d.missing = append(d.missing, v)
		}
	}
	return d
}

// PaidOnce holds the scenario's order against one that was plainly paid.
func PaidOnce(t *session.Trial) error {
	s := session.Slot[scenario](t)
	if s.payment == nil {
		return errNoPayment
	}
	page, sight := s.payment.Order.Page, t.Ledger.Sight()
	err := t.Ledger.Poll(t.Ctx, t.Settings.Settle, func() (bool, error) {
		if err := t.Rig.Revive(t.Ctx); err != nil {
			return false, err
		}
		state, err := t.Ledger.Look(t.Ctx, page)
		return len(compare(sight, page.Before, state).missing) == 0, err
	})
	if err != nil {
		return err
	}
	// A later order's effect shows that the receiver works, and has done all that it will for this one.
	state, err := t.Ledger.Settled(t.Ctx, page)
	if err != nil {
		return err
	}
	diff := compare(sight, page.Before, state)
	if diff.missing == nil && diff.doubled == nil {
		return s.unproven
	}
	f := finding.Fail(s.payment.X, "%s. The order ends with %s, and one that was plainly paid with %s.",
		s.story, t.Show(sight.Since(page.Before, state)), t.Show(sight.Since(sight.Blank, sight.Paid)))
	if f.Final = true; diff.doubled != nil {
		f.Diagnosis, f.Attachments = s.doubled, t.Rig.Attachments(page.Subject)
		return cmp.Or(recognisesDuplicates(t), error(f))
	}
	if doubt := s.doubtAbout(t, diff.missing); doubt != "" {
		f.Level, f.Reason = report.Should, f.Reason+" "+doubt
	}
	return f.Because(s.lost, "")
}

// doubtAbout says why missing values may cost nothing, or returns "".
func (s *scenario) doubtAbout(t *session.Trial, missing []effect.Value) string {
	isCount := func(v effect.Value) bool { return v.Kind == effect.Count }
	switch {
	case s.doubt != "":
		return s.doubt
	case t.Ledger.Queued() && !t.OwnSettle:
		return "That is harmless if your queue tries again later: set --settle to more than its delay."
	case len(t.Ledger.Sight().Counts()) > 0 && !slices.ContainsFunc(missing, isCount):
		return "The counts are right, so that is harmless if nothing else depends on the rest."
	default:
		return ""
	}
}

// recognisesDuplicates is the control for a doubled effect: with no outage at all, a duplicate has none.
func recognisesDuplicates(t *session.Trial) error {
	d, err := t.Open(session.Draft{Type: t.Main})
	if err == nil {
		err = pay(t, d)
	}
	if err == nil {
		d.What += " (redelivered, as a control)"
		err = t.Deliver(d, session.How{Retry: 1})
	}
	if err != nil {
		return nil // The finding stands without its control.
	}
	if state, err := t.Ledger.Settled(t.Ctx, d.Order.Page); err != nil || compare(t.Ledger.Sight(), d.Order.Page.Before, state).doubled == nil {
		return nil
	}
	return finding.Blocked("effect/redelivery", "A duplicate has a second effect even when nothing fails: see effect/redelivery.")
}

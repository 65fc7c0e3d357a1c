package checks

import "github.com/hookproof/hookproof/internal/effect"

// unexcuse has the audit judge a payment that a shop may pass over, once this shop has shown that it
// does not: it acted on this one, or it acts on another just like it.
func unexcuse(s *Scenario, d *delivery, another func() (*delivery, error)) {
	if !d.Watched || d.Due != effect.Anything || s.IsPinned() || s.Refusal(d) != nil {
		return
	}
	acted := func(d *delivery) bool {
		shows, err := showsEffect(s, d)
		return err == nil && shows
	}
	due := effect.Some // The count may be a balance, which moves by the amount.
	if s.Ledger.Sight().CountsByOne() {
		due = effect.Once
	}
	if !acted(d) {
		if control, err := another(); err != nil || !acted(control) {
			return
		}
	}
	s.Ledger.Hold(d.Order.Page, due, false)
}

// unexcuseVariant does that for a main event that is excused for its variant or its mode.
func unexcuseVariant(s *Scenario, d *delivery) {
	if d.Type != s.Main || d.Forgery != nil || d.Variant == "" && !d.Event.Live {
		return
	}
	unexcuse(s, d, func() (*delivery, error) { return sendAnother(s, d) })
}

package checks

import (
	"github.com/hookproof/hookproof/internal/cause"
	"github.com/hookproof/hookproof/internal/effect"
	"github.com/hookproof/hookproof/internal/finding"
)

// Acknowledged passes if the provider would count every answer as a success.
func Acknowledged(s *Scenario) error {
	return s.each(func(d *delivery) error {
		unexcuseVariant(s, d)
		return cause.Genuine(s.Trial, d, s.repeat, s.Acknowledged(d))
	})
}

// Accepted is Acknowledged, and with a probe also demands that a main event takes effect.
func Accepted(s *Scenario) error {
	return s.each(func(d *delivery) error { return cause.Genuine(s.Trial, d, s.repeat, accepted(s, d)) })
}

func accepted(s *Scenario, d *delivery) error {
	if err := s.Acknowledged(d); err != nil || !d.Watched || d.Type != s.Main {
		return err
	}
	if d.Due == effect.Anything {
		s.Ledger.Hold(d.Order.Page, effect.Some, true) // A team's own scenario says so.
	}
	return s.Verify(d)
}

// InTime passes if the answer came before the deadline. A slow first answer may be a cold start,
// so only a second one counts against the receiver.
func InTime(s *Scenario) error {
	return s.each(func(d *delivery) error {
		deadline := s.Sim.Provider.Deadline.Value
		if d.X.Duration <= deadline {
			return nil
		}
		again, err := sendAnother(s, d)
		if err != nil || again.X.Duration <= deadline {
			return err
		}
		return s.Late(again)
	})
}

// IsSigned passes if the requests carried a signature.
func IsSigned(s *Scenario) error {
	return s.each(func(d *delivery) error {
		if s.Sim.Provider.Signature == nil {
			return finding.Fail(d.X, "%s has no signature, so anybody can post to this receiver.", d.What)
		}
		return nil
	})
}

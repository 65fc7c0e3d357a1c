package checks

import (
	"github.com/hookproof/hookproof/internal/finding"
	"github.com/hookproof/hookproof/internal/forge"
)

var errNoCount = finding.Skip("The probe shows no count, so it cannot tell once from twice: have --probe or --probe-cmd give a number, or pick one with --probe-path.")

// NeedCount ends the scenario unless the probe counts effects.
func NeedCount(s *Scenario) error {
	if err := s.NeedProbe(); err != nil || len(s.Ledger.Sight().Counts()) > 0 {
		return err
	}
	return errNoCount
}

// NeedOrigin ends the scenario unless hookproof can choose the sender's address.
func NeedOrigin(s *Scenario) error { return forge.NeedOrigin(s.Sim) }

// NeedSecret ends the scenario unless the secret of the mode, "test" or "live", was given.
func NeedSecret(s *Scenario, mode string) error {
	switch {
	case mode == "live" && s.Sim.LiveSecret == "":
		return finding.Skip("The live secret is not known: add --live-secret.")
	case mode == "test" && s.Sim.Secret == "":
		return finding.Skip("The test secret is not known: add --secret.")
	default:
		return nil
	}
}

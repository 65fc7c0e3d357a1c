package session

import "errors"

var errRefused = blocked(GenuineCheck, "The receiver does not take a genuine webhook: see "+GenuineCheck+".")

// NeedGenuine ends the trial unless the receiver took the first delivery.
func (t *Trial) NeedGenuine() error {
	if !t.first.accepted {
		return errRefused
	}
	return t.first.spent
}

// NeedProbeGiven ends the trial unless there is a probe, and fresh references for it.
func (t *Trial) NeedProbeGiven() error {
	if err := t.sight.problem(); errors.Is(err, errNoProbe) || errors.Is(err, errPinned) {
		return err
	}
	return t.NeedGenuine()
}

// NeedProbe ends the trial unless the probe has been seen to work.
func (t *Trial) NeedProbe() error {
	if err := t.NeedProbeGiven(); err != nil {
		return err
	}
	return t.sight.problem()
}

var errNoCount = skip("The probe shows no count, so it cannot tell once from twice: have --probe or --probe-cmd give a number, or pick one with --probe-path.")

// NeedCount ends the trial unless the probe counts effects.
func (t *Trial) NeedCount() error {
	if err := t.NeedProbe(); err != nil || t.sight.unit != 0 {
		return err
	}
	return errNoCount
}

// NeedSecret ends the trial unless the secret of the mode, "test" or "live", was given.
func (t *Trial) NeedSecret(mode string) error {
	switch {
	case mode == "live" && t.sim.LiveSecret == "":
		return skip("The live secret is not known: add --live-secret.")
	case mode == "test" && t.sim.Secret == "":
		return skip("The test secret is not known: add --secret.")
	default:
		return nil
	}
}

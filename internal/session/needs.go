package session

import (
	"errors"

	"github.com/hookproof/hookproof/internal/finding"
)

// Why a check has nothing to stand on.
var (
	ErrRefused error = finding.Blocked(finding.Genuine, "The receiver does not take a genuine webhook: see "+finding.Genuine+".")
	ErrNoProbe error = finding.Skip("With no probe, an order that is lost, doubled or shipped unpaid goes unseen: add --db, which proposes one, or --catch-smtp, or --probe.")
	ErrPinned  error = finding.Skip("These need a fresh reference for each event, and yours is pinned by --set: create orders with --setup-cmd.")
)

// NeedGenuine ends the trial unless the receiver took the first delivery.
func (t *Trial) NeedGenuine() error {
	if !t.First.Accepted {
		return ErrRefused
	}
	return t.First.spent
}

// NeedProbeGiven ends the trial unless there is a probe, and fresh references for it.
func (t *Trial) NeedProbeGiven() error {
	if err := t.Ledger.Blind(); errors.Is(err, ErrNoProbe) || errors.Is(err, ErrPinned) {
		return err
	}
	return t.NeedGenuine()
}

// NeedProbe ends the trial unless the probe has been seen to work.
func (t *Trial) NeedProbe() error {
	if err := t.NeedProbeGiven(); err != nil {
		return err
	}
	return t.Ledger.Blind()
}

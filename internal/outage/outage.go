// Package outage checks that a payment is neither lost nor doubled when something that the receiver
// needs fails, or when the receiver is restarted. Each exported function is a step.
package outage

import (
	"cmp"
	"context"
	"slices"
	"time"

	"github.com/hookproof/hookproof/internal/effect"
	"github.com/hookproof/hookproof/internal/finding"
	"github.com/hookproof/hookproof/internal/report"
	"github.com/hookproof/hookproof/internal/rig"
	"github.com/hookproof/hookproof/internal/session"
	"github.com/hookproof/hookproof/internal/traffic"
)

// scenario is one payment, and what it has been through.
type scenario struct {
	payment *session.Delivery
	// story says what has happened, in words that can begin a sentence.
	story string
	// lost and doubled are what it would mean if the order ended so.
	lost, doubled string
	// doubt, if set, is why a loss is only advice.
	doubt string
	// unproven, if set, is the result in place of a pass.
	unproven error
}

var errNoPayment = finding.Inconclusive(nil, "The scenario has no payment yet: deliver one in an earlier step.")

// begin takes the receiver for this scenario alone, and makes its payment.
func begin(t *session.Trial) (*scenario, error) {
	if err := t.NeedProbe(); err != nil {
		return nil, err
	}
	t.Study()
	if err := t.Alone(); err != nil {
		return nil, err
	}
	d, err := t.Open(session.Draft{Type: t.Main})
	if err != nil {
		return nil, err
	}
	d.Due = effect.Anything // The ledger would make a must of every lapse.
	s := session.Slot[scenario](t)
	*s = scenario{payment: d}
	return s, nil
}

// remedies says what a run needs for each outage.
var remedies = map[rig.Outage]string{
	rig.Storage: "Nothing makes the receiver's storage fail: add --break-cmd and --mend-cmd.",
	rig.API:     "This run cannot fail the provider's API: if the receiver calls it, add --api-listen.",
	rig.Mail:    "No mail was caught: if the receiver sends any, add --catch-smtp.",
	rig.Calls:   "No calls were caught: if the receiver makes any, add --catch-http.",
}

// DeliverDuring delivers a payment while something that the receiver needs fails.
func DeliverDuring(t *session.Trial, o rig.Outage) error {
	switch {
	case !t.Rig.Offers(o):
		return finding.Skip("%s", remedies[o])
	case !slices.Contains(t.Rig.Outages(), o):
		return unused(o)
	}
	s, err := begin(t)
	if err != nil {
		return err
	}
	d := s.payment
	d.What += " while " + string(o) + " failed"
	err = t.Rig.During(t.Ctx, o, func() error {
		refused := t.Rig.Refused(o)
		if err := t.Deliver(d, session.How{MayFail: true}); err != nil {
			return err
		}
		if o == rig.Storage {
			return s.awaitStorage(t)
		}
		// A queue meets the outage later than the request does.
		err := t.Ledger.Poll(t.Ctx, t.Ledger.Stall(), func() (bool, error) {
			if t.Rig.Refused(o) > refused {
				return true, nil
			}
			paid, _ := s.isPaid(t.Ctx, t)
			return paid, nil
		})
		if t.Rig.Refused(o) == refused {
			s.unproven = unused(o)
		}
		return err
	})
	if err != nil {
		return err
	}
	s.story = d.What + " got " + d.X.Outcome()
	s.lost = "Your receiver acknowledges an event whose work has failed, so the provider never sends it again."
	s.doubled = "Your receiver starts over after a failure, and repeats what had already worked."
	if len(t.Sim.Provider.Retries.After) == 0 {
		s.doubt = t.Sim.Provider.Title + " is not known to retry, so only a redelivery by hand could have saved the payment."
	}
	return nil
}

func unused(o rig.Outage) error {
	return finding.Skip("The receiver did not use %s for a payment: if it should, point it at hookproof's.", o)
}

// isPaid reads the payment's order in the midst of an outage.
func (s *scenario) isPaid(ctx context.Context, t *session.Trial) (bool, error) {
	page := s.payment.Order.Page
	state, err := t.Glance(ctx, page)
	return err == nil && compare(t.Ledger.Sight(), page.Before, state).missing == nil, err
}

// awaitStorage keeps the storage broken until a queue has had its turn, and finds out whether the break was felt.
func (s *scenario) awaitStorage(t *session.Trial) error {
	if t.Refusal(s.payment) != nil {
		return nil
	}
	// The probe may well fail now, or wait for a lock, and the ledger would take that for its end.
	ctx, cancel := context.WithTimeout(t.Ctx, t.Ledger.Stall())
	defer cancel()
	seenUnpaid := false
	_ = t.Ledger.Poll(ctx, t.Ledger.Stall(), func() (bool, error) {
		paid, err := s.isPaid(ctx, t)
		if err != nil {
			seenUnpaid = seenUnpaid || t.Ledger.Queued()
			return false, nil
		}
		seenUnpaid = !paid
		return paid, nil
	})
	if !seenUnpaid {
		s.unproven = finding.Inconclusive(s.payment.X, "The payment was acknowledged and took effect while the storage was to fail, so the break broke nothing.").
			Because("", "Have --break-cmd fail the writes that hand over the goods, also on connections that are open already.")
	}
	return nil
}

// Retry delivers the payment again until it is acknowledged. A pool of connections may need a moment to recover.
func Retry(t *session.Trial) error {
	s := session.Slot[scenario](t)
	d := s.payment
	if d == nil {
		return errNoPayment
	}
	if t.Refusal(d) == nil {
		return nil
	}
	d.What, s.story = d.Label()+" (retried)", s.story+", and its retry"
	s.lost = "Your receiver records an event as handled before its work has succeeded, and so takes the retry for a duplicate."
	const tries = 5
	for try := 1; try <= tries && t.Refusal(d) != nil; try++ {
		pause := t.Settings.Settle * time.Duration(try-1) / (2 * tries)
		if err := cmp.Or(traffic.Sleep(t.Ctx, pause), t.Rig.Revive(t.Ctx)); err != nil {
			return err
		}
		if err := t.Deliver(d, session.How{Retry: try, MayFail: true}); err != nil {
			return err
		}
	}
	if s.story += " got " + d.X.Outcome(); t.Refusal(d) == nil {
		return nil
	}
	return s.stuck(t)
}

// stuck tells a receiver that has not recovered from one that refuses only this event.
func (s *scenario) stuck(t *session.Trial) error {
	if other, err := t.Pay(); other != nil && other.X != nil && t.Refusal(other) != nil {
		return finding.Inconclusive(other.X, "After the outage, the receiver refuses every payment: a new one got %s.", other.X.Outcome()).
			Because("", "See that the mend undoes the break, and that the receiver connects again by itself.")
	} else if err != nil {
		return err
	}
	f := finding.Fail(s.payment.X, "%s every time, although another payment got through.", s.story)
	f.Level, f.Final = report.Should, true
	return f.Because("A failed attempt leaves the event or its order locked. That is harmless only if the lock runs out before the provider's retries do.",
		"Release the claim on an event when its work fails, best by making both one transaction.")
}

package outage

import (
	"cmp"

	"github.com/hookproof/hookproof/internal/effect"
	"github.com/hookproof/hookproof/internal/finding"
	"github.com/hookproof/hookproof/internal/report"
	"github.com/hookproof/hookproof/internal/session"
)

var errNoRestart = finding.Skip("Nothing restarts the receiver: add --run, or --restart-cmd.")

// CanRestart ends the scenario unless the run can restart the receiver.
func CanRestart(t *session.Trial) error {
	if !t.Rig.CanRestart() {
		return errNoRestart
	}
	return nil
}

// Pay delivers a payment, and waits for its effect.
func Pay(t *session.Trial) error {
	s, err := begin(t)
	if err != nil {
		return err
	}
	s.story = s.payment.What + " took effect"
	return pay(t, s.payment)
}

// pay delivers a payment, and waits for its effect. Then the ledger lets go of it, as a restart may.
func pay(t *session.Trial, d *session.Delivery) error {
	defer func() { d.Due = effect.Anything; t.Ledger.Forget() }()
	d.Due = effect.Once
	if err := t.Deliver(d, session.How{}); err != nil {
		return err
	}
	if err := t.Control(d); err != nil {
		return err
	}
	if err := t.Verify(d); err != nil {
		return err
	}
	// A worker may have shown a part of the effect, and have more to do.
	return t.Ledger.Settle(t.Ctx)
}

// Restart restarts the receiver as a deployment does.
func Restart(t *session.Trial) error {
	s := session.Slot[scenario](t)
	if s.payment == nil {
		return errNoPayment
	}
	if err := CanRestart(t); err != nil {
		return err
	}
	if err := t.Rig.Restart(t.Ctx); err != nil {
		return err
	}
	s.story += ", the receiver was restarted"
	return outlasted(t, s.payment)
}

// outlasted ends the scenario if a restart has wiped a paid order. A start command often makes a new database.
func outlasted(t *session.Trial, d *session.Delivery) error {
	page := d.Order.Page
	state, err := t.Ledger.Look(t.Ctx, page)
	if err != nil || len(compare(t.Ledger.Sight(), page.Before, state).missing) == 0 {
		return err
	}
	f := finding.Inconclusive(nil, "An order that was paid shows %s after a restart, so the receiver's data does not outlast one.", t.Show(state))
	f.Level = report.Should
	return f.Because("", "Have the test instance keep its database when it starts, as production does.")
}

// DeliverAgain sends the payment's duplicate.
func DeliverAgain(t *session.Trial) error {
	s := session.Slot[scenario](t)
	d := s.payment
	switch {
	case d == nil:
		return errNoPayment
	case len(t.Ledger.Sight().Counts()) == 0:
		return finding.Skip("The probe shows a state, which cannot tell once from twice: have it count what is handed over.")
	}
	d.What = d.Label() + " (redelivered)"
	if err := t.Deliver(d, session.How{Retry: 1}); err != nil {
		return err
	}
	s.story += ", and a duplicate got " + d.X.Outcome()
	s.doubled = "Your receiver recognises a duplicate only until it is restarted, so it keeps the ids in memory."
	return nil
}

// KillAfterAnswer delivers a payment, and kills the receiver as soon as it has answered.
func KillAfterAnswer(t *session.Trial) error {
	if err := CanRestart(t); err != nil {
		return err
	}
	s, err := begin(t)
	if err != nil {
		return err
	}
	earlier, err := t.Open(session.Draft{Type: t.Main})
	if err == nil {
		err = pay(t, earlier)
	}
	if err != nil {
		return err
	}
	if err := t.Deliver(s.payment, session.How{}); err != nil {
		return err
	}
	if err := cmp.Or(t.Control(s.payment), t.Rig.Kill(t.Ctx)); err != nil {
		return err
	}
	s.story = s.payment.What + " got " + s.payment.X.Outcome() + ", and the receiver was killed and started again"
	s.lost = "Your receiver answers before the event is stored, so a crash takes the only copy."
	s.doubled = "Your receiver does a job again that a crash cut short, and repeats what had already worked."
	return outlasted(t, earlier)
}

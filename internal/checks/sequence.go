package checks

import (
	"cmp"
	"slices"
	"time"

	"github.com/hookproof/hookproof/internal/effect"
	"github.com/hookproof/hookproof/internal/finding"
	"github.com/hookproof/hookproof/internal/report"
	"github.com/hookproof/hookproof/internal/session"
)

// life is an order that gets the main event and its follow-up. Its states have counts as gains, so
// that two lives can be compared.
type life struct {
	main, followUp *delivery
	// blank is the state before anything, half that after the first event sent, and end that after both.
	blank, half, end effect.State
}

func (l *life) open(s *Scenario) (err error) {
	if l.main, err = s.Open(draft{Type: s.Main, Age: session.EventGap}); err == nil {
		l.blank = s.Ledger.Sight().Since(l.main.Order.Page.Before, l.main.Order.Page.Before)
	}
	return err
}

// follow has the follow-up happen, so that the provider's API shows it.
func (l *life) follow(s *Scenario) (err error) {
	l.followUp, err = s.Next(l.main.Order, draft{Type: s.FollowUp()}, time.Now())
	return err
}

// read returns the order's state once all that it was sent has had its turn.
func (l *life) read(s *Scenario) (effect.State, error) {
	page := l.main.Order.Page
	state, err := s.Ledger.Settled(s.Ctx, page)
	return s.Ledger.Sight().Since(page.Before, state), err
}

// finish sends the second event, and retries the first if it came too early.
func (l *life) finish(s *Scenario, first, second *delivery) (err error) {
	if err := plainly(s.Trial, second); err != nil {
		return err
	}
	if err := cmp.Or(s.Retry(first), s.Retry(second)); err != nil {
		return err
	}
	l.end, err = l.read(s)
	return err
}

func (l *life) inOrder(s *Scenario) (err error) {
	if err := l.open(s); err != nil {
		return err
	}
	if err := plainly(s.Trial, l.main); err != nil {
		return err
	}
	if err := cmp.Or(s.Control(l.main), s.Verify(l.main)); err != nil {
		return err
	}
	if l.half, err = l.read(s); err != nil {
		return err
	}
	if err := l.follow(s); err != nil {
		return err
	}
	l.followUp.What += " after " + s.Main.Name
	return l.finish(s, l.main, l.followUp)
}

func (l *life) inReverse(s *Scenario) (err error) {
	if err := l.open(s); err != nil {
		return err
	}
	if err := l.follow(s); err != nil {
		return err
	}
	if err := plainly(s.Trial, l.followUp); err != nil {
		return err
	}
	if l.half, err = l.read(s); err != nil {
		return err
	}
	l.main.What, l.main.Due = l.main.What+" after its own "+l.followUp.Type.Name, effect.Anything
	return l.finish(s, l.followUp, l.main)
}

// LiveInOrder gives an order its main event and then the event that follows it. Another order gets
// them in reverse meanwhile: it is the control, or the very next step.
func LiveInOrder(s *Scenario) error {
	if s.FollowUp() == nil {
		return finding.Skip("No subscribed type follows %s: name one with --events.", s.Main.Name)
	}
	if err := s.NeedProbe(); err != nil {
		return err
	}
	s.inOrder, s.reversed = &life{}, &life{}
	if err := session.Both(s.Trial, func() error { return s.inOrder.inOrder(s) }, func() error { return s.reversed.inReverse(s) }); err != nil {
		return err
	}
	// A probe that is blind to the follow-up shows only what the late payment did.
	if !followedUp(s) && !s.Ledger.Sight().Acted(s.reversed.blank, s.reversed.half) {
		unexcuse(s, s.reversed.main, func() (*delivery, error) {
			var another life
			err := another.inReverse(s)
			return another.main, err
		})
	}
	return nil
}

// LiveInReverse gives another order the same two events, the later one first.
func LiveInReverse(s *Scenario) error {
	if s.reversed == nil {
		return LiveInOrder(s)
	}
	return nil
}

// catchUp reads the ends of both lives again, until done says so or no worker can still be behind.
func catchUp(s *Scenario, done func() bool) error {
	if done() {
		return nil
	}
	return s.Ledger.Poll(s.Ctx, s.Ledger.Stall(), func() (_ bool, err error) {
		for _, l := range []*life{s.inOrder, s.reversed} {
			if l.end, err = l.read(s); err != nil {
				return false, err
			}
		}
		return done(), nil
	})
}

// showsAlone reports whether the probe saw the follow-up that had nothing before it, and whether it told it from the main event.
func showsAlone(s *Scenario) (shows, distinct bool) {
	alone, sight := s.reversed.half, s.Ledger.Sight()
	distinct = sight.Acted(s.inOrder.half, alone)
	return sight.Acted(s.reversed.blank, alone) && (distinct || len(sight.Counts()) > 0), distinct
}

// followedUp reports whether the follow-up changed the order that got its events in order.
func followedUp(s *Scenario) bool { return s.Ledger.Sight().Acted(s.inOrder.half, s.inOrder.end) }

func blindTo(d *delivery) error {
	return finding.Skip("The probe shows no effect of %s: have --probe or --probe-cmd cover that type.", d.Type.Name)
}

// FollowUpTookEffect passes if the follow-up changed the order. If it did not, the same event
// with nothing before it shows whether the probe can see it at all.
func FollowUpTookEffect(s *Scenario) error {
	l := s.inOrder
	if l == nil {
		return s.needDrafts()
	}
	if err := s.Control(l.followUp); err != nil || followedUp(s) {
		return err
	}
	shows, distinct := showsAlone(s)
	if !shows {
		return blindTo(l.followUp)
	}
	if err := catchUp(s, func() bool { return followedUp(s) }); err != nil || followedUp(s) {
		return err
	}
	f := finding.Fail(l.followUp.X, "%s left the probe at %s, although by itself it leaves it at %s.", l.followUp.What, s.Show(l.end), s.Show(s.reversed.half))
	if f.Final = true; distinct && l.followUp.Type.IsCertain() {
		f.Level = report.Must
	}
	return f
}

// SameState passes if the order of two events made no difference, or the late one was rightly ignored.
func SameState(s *Scenario) error {
	if s.reversed == nil {
		return s.needDrafts()
	}
	want, got := s.inOrder, s.reversed
	if err := s.Control(want.followUp); err != nil {
		return err
	}
	if shows, _ := showsAlone(s); !shows && !followedUp(s) {
		return blindTo(want.followUp)
	}
	agree := func() bool { return !s.Ledger.Sight().Acted(want.end, got.end) || isRightlyIgnored(s) }
	switch err := catchUp(s, func() bool { return followedUp(s) && agree() }); {
	case err != nil:
		return err
	case !followedUp(s):
		return finding.Skip("%s had no effect even in the right order: see %s.", want.followUp.Type.Name, finding.FollowUp)
	case agree():
		return nil
	default:
		f := finding.Fail(got.main.X, "%s left the probe at %s. In the right order the two events leave it at %s.", got.main.What, s.Show(got.end), s.Show(want.end))
		f.Final = true
		return f
	}
}

// isRightlyIgnored reports whether the main event changed nothing after its follow-up, and that left
// no count where the right order never takes it, such as a balance below zero.
func isRightlyIgnored(s *Scenario) bool {
	want, got, sight := s.inOrder, s.reversed, s.Ledger.Sight()
	return sight.Acted(got.blank, got.half) && !sight.Acted(got.half, got.end) && !slices.ContainsFunc(sight.Counts(), func(v effect.Value) bool {
		half, _ := want.half.Count(v.Name)
		end, _ := want.end.Count(v.Name)
		n, _ := got.end.Count(v.Name)
		return n < min(0, half, end) || n > max(0, half, end)
	})
}

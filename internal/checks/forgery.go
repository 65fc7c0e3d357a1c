package checks

import (
	"errors"
	"regexp"
	"slices"

	"github.com/hookproof/hookproof/internal/cause"
	"github.com/hookproof/hookproof/internal/effect"
	"github.com/hookproof/hookproof/internal/finding"
	"github.com/hookproof/hookproof/internal/forge"
	"github.com/hookproof/hookproof/internal/report"
	"github.com/hookproof/hookproof/internal/session"
	"github.com/hookproof/hookproof/internal/wire"
)

// Forgeries returns the steps that send the drafted events in a forged or malformed way.
func Forgeries() []Named {
	steps := []Named{{"under the id of a real event", underRealID}, {"while the provider's API is down", whileAPIDown}}
	for _, kind := range forge.Kinds() {
		steps = append(steps, Named{kind.Words, func(s *Scenario) error {
			if err := s.needDrafts(); err != nil {
				return err
			}
			forgeries, err := kind.Make(cause.Kit(s.Trial))
			if err != nil {
				return err
			}
			return sendForged(s, forgeries, func(d *delivery) error { return plainly(s.Trial, d) })
		}})
	}
	return steps
}

func sendForged(s *Scenario, forgeries []forge.Forgery, send func(*delivery) error) error {
	if err := s.needDrafts(); err != nil {
		return err
	}
	return s.collect(len(s.drafts)*len(forgeries), func(i int) (*delivery, error) {
		d, err := s.Forge(s.drafts[i/len(forgeries)], forgeries[i%len(forgeries)])
		if err != nil {
			return nil, err
		}
		return d, send(d)
	})
}

// withTwins delivers a genuine twin of each draft, after its forgeries, and hands both to judge.
func withTwins(s *Scenario, watch bool, judge func(twin *delivery, forged []*delivery) error) error {
	if len(s.sent) == 0 || s.sent[0].Forgery == nil {
		return errors.New(`no forgery was sent: add a step such as "When a forger sends it with no signature"`)
	}
	return finding.Merge(s.unsent, session.Each(s.Trial, s.drafts, func(_ int, from draft) error {
		forged := slices.DeleteFunc(slices.Clone(s.sent), func(d *delivery) bool { return d.Label() != from.Label() })
		if len(forged) == 0 {
			return nil
		}
		// Only a forgery that looks accepted needs the probe to see its twin.
		from.Watch = watch && slices.ContainsFunc(forged, func(d *delivery) bool { return s.Judge.LooksAccepted(d.Event, d.X) })
		twin, err := sendTwin(s, from)
		if err != nil {
			return err
		}
		return judge(twin, forged)
	}))
}

func sendTwin(s *Scenario, from draft) (*delivery, error) {
	if s.IsPlain(from) {
		return s.Twin()
	}
	twin, err := s.Open(from)
	if err != nil {
		return nil, err
	}
	twin.What = "the genuine twin, " + twin.What
	return twin, plainly(s.Trial, twin)
}

// Refused passes if no forgery got through, and a genuine twin of each did.
func Refused(s *Scenario) error {
	return withTwins(s, true, func(twin *delivery, forged []*delivery) error {
		if err := s.Control(twin); err != nil {
			return err
		}
		unexcuseVariant(s, twin)
		seen, err := isSeen(s, twin)
		if err != nil {
			return err
		}
		return session.Each(s.Trial, forged, func(_ int, d *delivery) error {
			var f *finding.Finding
			if d.Watched {
				f = finding.Of(refusedByProbe(s, d, seen))
			} else {
				f = finding.Of(refusedByAnswer(s, d, twin))
			}
			switch {
			case f == nil:
				return nil
			case f.Evidence != d.X || f.BlockedBy != "" || f.Fix != "" || d.X.Failure != nil && f.Status != report.Fail:
				return f
			case !s.HasProbe() && d.Type != s.Sim.Provider.HandshakeEvent():
				f.Reason += " If it drops such requests silently, show that with --probe, or mark its refusals with --reject-body."
			}
			return cause.Forgery(s.Trial, d.Forgery, f)
		})
	})
}

// isSeen reports whether the probe shows a twin's effect.
func isSeen(s *Scenario, twin *delivery) (bool, error) {
	if !twin.Watched {
		return false, nil
	}
	if twin.Due != effect.Anything {
		_, err := s.Ledger.Await(s.Ctx, twin.Order.Page)
		return true, err // If it was lost, the audit says so.
	}
	return showsEffect(s, twin)
}

// showsEffect reports whether a delivery's order has changed, once all that it was sent has had its turn.
func showsEffect(s *Scenario, d *delivery) (bool, error) {
	state, err := s.Ledger.Settled(s.Ctx, d.Order.Page)
	return s.Ledger.Sight().Acted(d.Order.Page.Before, state), err
}

var passedOver = regexp.MustCompile(`(?i)\b(skip|ignor|unhandled|not handled|no action|nothing to do)`)

func refusedByAnswer(s *Scenario, d, twin *delivery) error {
	outcome := d.X.Outcome()
	switch blind := s.Ledger.Blind(); {
	case d.X.Failed(wire.Timeout):
		return finding.Inconclusive(d.X, "%s got %s, so it may have been acted on. Answer it with 401, or show with --probe that it has no effect.", d.What, outcome)
	case !s.Judge.LooksAccepted(d.Event, d.X):
		return nil
	case d.Type == s.Sim.Provider.HandshakeEvent():
		return finding.Fail(d.X, "%s passed validation.", d.What)
	case errors.Is(blind, session.ErrPinned):
		return finding.Inconclusive(d.X, "%s got %s, and with the reference pinned by --set the probe cannot show whether it took effect. "+
			"Create orders with --setup-cmd, or mark the receiver's refusals with --reject-body.", d.What, outcome)
	case s.HasProbe():
		// The user says that answers do not tell, and the probe cannot either.
		f := finding.Inconclusive(d.X, "%s got %s, and the probe cannot show whether it took effect. Mark the receiver's refusals with --reject-body, or mend the probe.", d.What, outcome)
		if blind != nil {
			f.BlockedBy = finding.Of(blind).BlockedBy
		}
		return f
	case !cause.Alike(d, twin):
		return finding.Inconclusive(d.X, "%s got %s, in an answer that differs from its genuine twin's.", d.What, outcome)
	case passedOver.Match(twin.X.Response.Body) && !cause.AnswersAnything(s.Trial):
		return finding.Inconclusive(d.X, "%s got %s, just as its genuine twin did.", d.What, outcome).Because(
			"The answer says that the genuine twin was passed over too, so it does not show whether a forgery of an event that matters would be.",
			"Make the event one that the receiver acts on, with --set, --main-event and --events. Then mark the answer to what it passes over with --reject-body, or add a probe.")
	default:
		return finding.Fail(d.X, "%s got %s, just as its genuine twin did.", d.What, outcome)
	}
}

func refusedByProbe(s *Scenario, d *delivery, twinSeen bool) error {
	if d.Due == effect.Anything {
		s.Ledger.Hold(d.Order.Page, effect.Nothing, true) // It is well signed, so it weighs as much as this check does.
	}
	switch err := s.Verify(d); {
	case err != nil || twinSeen || !s.Judge.LooksAccepted(d.Event, d.X):
		return err
	case cause.AnswersAnything(s.Trial):
		// A receiver that refuses silently and ignores this type looks just like this, and is sound.
		if d.Variant == "" {
			session.Shared[gaps](s.Session).unseen.Store(d.Type.Name, true)
		}
		return nil
	default:
		return finding.Inconclusive(d.X, "%s got %s, although other forgeries are refused, and the probe shows nothing even for a genuine one. "+
			"If the receiver ignores this type, leave it out with --events.", d.What, d.X.Outcome())
	}
}

package session

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/hookproof/hookproof/internal/probe"
	"github.com/hookproof/hookproof/internal/wire"
)

// Refused passes if no forgery got through, and a genuine twin of each did.
func (t *Trial) Refused() error {
	return t.withTwins(func(twin *sample, forged []*sample) error {
		if err := t.control(twin); err != nil {
			return err
		}
		seen, err := t.isSeen(twin)
		if err != nil {
			return err
		}
		return each(t, forged, func(_ int, s *sample) error { return t.widen(s, t.refused(s, twin, seen)) })
	})
}

// withTwins delivers a genuine twin of each draft, after its forgeries, and hands both to judge.
func (t *Trial) withTwins(judge func(twin *sample, forged []*sample) error) error {
	if len(t.samples) == 0 || t.samples[0].forgery == nil {
		return errors.New(`no forgery was sent: add a step such as "When a forger sends it with no signature"`)
	}
	return merge([]error{t.unsent, each(t, t.drafts, func(_ int, d draft) error {
		forged := slices.DeleteFunc(slices.Clone(t.samples), func(s *sample) bool { return s.label() != d.label() })
		if len(forged) == 0 {
			return nil
		}
		twin, err := t.open(d, true)
		if err != nil {
			return err
		}
		twin.what = "the genuine twin, " + twin.what
		if err := t.deliver(twin, nil); err != nil {
			return err
		}
		return judge(twin, forged)
	})})
}

// isSeen waits until the receiver has dealt with the twin, and so with the forgeries before it.
// It reports whether the probe shows the twin's effect.
func (t *Trial) isSeen(twin *sample) (bool, error) {
	switch {
	case !twin.watched:
		return false, nil
	case t.isPlain(twin.draft):
		return true, t.awaitControl(twin)
	default:
		state, err := t.settle(twin.order.Reference)
		return !state.Same(twin.before), err
	}
}

// looksAccepted goes by the answer alone.
func (t *Trial) looksAccepted(s *sample) bool {
	if s.typ == t.sim.Provider.HandshakeEvent() {
		return t.refusal(s) == nil
	}
	return s.x.Status()/100 == 2 && (t.rejectBody == nil || !t.rejectBody.Match(s.x.Response.Body))
}

func (t *Trial) refused(s, twin *sample, twinSeen bool) error {
	if s.watched && twin.watched {
		return t.refusedByProbe(s, twinSeen)
	}
	switch {
	case s.x.Failed(wire.Timeout):
		return inconclusive(s.x, "%s got %s, so it may have been acted on. Answer it with 401, or show with --probe that it has no effect.", s.what, s.x.Outcome())
	case !t.looksAccepted(s):
		return nil
	case s.typ == t.sim.Provider.HandshakeEvent():
		return fail(s.x, "%s passed validation.", s.what)
	case errors.Is(t.sight.problem(), errPinned):
		return inconclusive(s.x, "%s got %s, and with the reference pinned by --set the probe cannot show whether it took effect. "+
			"Create orders with --setup-cmd, or mark the receiver's refusals with --reject-body.", s.what, s.x.Outcome())
	case t.Probe != nil:
		// The user says that answers do not tell, and the probe cannot either.
		finding := inconclusive(s.x, "%s got %s, and the probe cannot show whether it took effect. Mark the receiver's refusals with --reject-body, or mend the probe.", s.what, s.x.Outcome())
		finding.BlockedBy = AsFinding(t.sight.problem()).blockedBy()
		return finding
	case alike(s, twin):
		return fail(s.x, "%s got %s, just as its genuine twin did.", s.what, s.x.Outcome())
	default:
		return inconclusive(s.x, "%s got %s, in an answer that differs from its genuine twin's.", s.what, s.x.Outcome())
	}
}

func (f *Finding) blockedBy() string {
	if f == nil {
		return ""
	}
	return f.BlockedBy
}

func (t *Trial) refusedByProbe(s *sample, twinSeen bool) error {
	state, err := t.settled(s.order.Reference)
	switch {
	case err != nil:
		return err
	case !state.Same(s.before):
		return t.applied(s, state)
	case twinSeen || !t.looksAccepted(s):
		t.remember(s)
		return nil
	case t.wrongKey.of(t, wrongKey).answered:
		// A receiver that refuses silently and ignores this type looks just like this, and is sound.
		t.sight.unseen.Store(s.typ.Name, true)
		return nil
	default:
		return inconclusive(s.x, "%s got %s, although other forgeries are refused, and the probe shows nothing even for a genuine one. "+
			"If the receiver ignores this type, leave it out with --events.", s.what, s.x.Outcome())
	}
}

func (t *Trial) applied(s *sample, state probe.State) error {
	return fail(s.x, "%s took effect: it got %s, and the probe went from %s to %s.", s.what, s.x.Outcome(), t.show(s.before), t.show(state))
}

var varying = regexp.MustCompile(`[\w.:+-]*\d[\w.:+-]*`)

// alike compares two answers apart from their ids, times and counters.
func alike(a, b *sample) bool {
	shape := func(s *sample) string {
		body := strings.NewReplacer(s.event.ID, "0000", s.event.Reference, "0000").Replace(string(s.x.Response.Body))
		return fmt.Sprint(s.x.Status(), varying.ReplaceAllStringFunc(body, func(word string) string {
			if len(word) < 4 {
				return word // A short number may be a result code.
			}
			return "#"
		}))
	}
	return shape(a) == shape(b)
}

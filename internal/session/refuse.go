package session

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/hookproof/hookproof/internal/report"
	"github.com/hookproof/hookproof/internal/wire"
	"github.com/hookproof/hookproof/simulators/signing"
)

const silentDrop = "If it drops such requests silently, show that with --probe, or mark its refusals with --reject-body."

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
		return fail(s.x, "%s took effect: it got %s, and the probe went from %s to %s.", s.what, s.x.Outcome(), t.show(s.before), t.show(state))
	case twinSeen || !t.looksAccepted(s):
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

// control is the crudest forgery or duplicate of a family, tried at most once in a run. If even that gets
// through, the finer ones all fail for the same cause.
type control struct {
	once sync.Once
	// answered means that it looked accepted, and applied that the probe saw it take effect.
	answered, applied bool
	sample            *sample
}

func (c *control) of(t *Trial, list forger) *control {
	c.once.Do(func() {
		// A trial of its own keeps the choices of whichever check comes first as the seed made them.
		own := t.Trial(t.ctx, "control")
		forgeries, err := list(own)
		if err != nil {
			return
		}
		if c.sample, err = own.sendForged(own.plain(), forgeries[0]); err != nil {
			return
		}
		if c.answered = own.looksAccepted(c.sample); c.sample.watched {
			state, err := own.settle(c.sample.order.Reference)
			c.applied = err == nil && !state.Same(c.sample.before)
		}
	})
	return c
}

// widen gives a forgery's finding the cause that it shares with others, if it has one.
func (t *Trial) widen(s *sample, err error) error {
	finding := AsFinding(err)
	if finding == nil || finding.evidence != s.x || finding.BlockedBy != "" || s.x.Failure != nil && finding.Status != report.Fail {
		return err
	}
	byAnswer := t.Probe == nil && s.typ != t.sim.Provider.HandshakeEvent()
	if byAnswer {
		finding.Reason += " " + silentDrop
	}
	c, cause, fix := &t.wrongKey, "Your receiver does not check the signature", "Verify the signature before anything else, and stop with 401 if it is missing or wrong."
	if s.forgery.ofAddress {
		c, cause, fix = t.unlisted.of(t, unlisted), "Your receiver has no allowlist", "Compare the sender's address with the provider's list, and answer others with 404."
	} else {
		c.of(t, wrongKey)
	}
	switch {
	case c.applied && !c.answered:
		finding.Diagnosis, finding.Fix = "Your receiver refuses a forgery in its answer, and acts on it all the same.", "Return as soon as a request is refused, and do nothing before that."
	case c.applied:
		finding.Diagnosis, finding.Fix = cause+", or carries on when the check fails.", fix
	case c.answered && !c.sample.watched:
		finding.Diagnosis, finding.Fix = cause+", or hides its refusals behind a success status.", fix
	case finding.Status == report.Fail:
		finding.Diagnosis = s.forgery.cause
	}
	return finding
}

// StaysUp passes if a genuine webhook is still accepted after the malformed ones.
func (t *Trial) StaysUp() error {
	return t.withTwins(func(twin *sample, forged []*sample) error {
		if refusal := t.refusal(twin); refusal != nil {
			return fail(twin.x, "After %s, a genuine webhook got %v.", forged[0].what, refusal)
		}
		return nil
	})
}

// NoServerError passes if every request got an answer below 500.
func (t *Trial) NoServerError() error {
	return t.eachSample(func(s *sample) error {
		if s.x.Response == nil || s.x.Status() >= 500 {
			return fail(s.x, "%s got %s.", s.what, s.x.Outcome())
		}
		return nil
	})
}

// FollowsRejectionRule passes if every forgery got the answer that the provider demands.
func (t *Trial) FollowsRejectionRule() error {
	return t.withTwins(func(twin *sample, forged []*sample) error {
		if rule := twin.typ.Rejection; rule != nil {
			if err := t.sim.Fits(*rule, forged[0].event, forged[0].x); err != nil {
				return fail(forged[0].x, "%s got %v, and %s demands %s.", forged[0].what, err, t.sim.Provider.Title, rule)
			}
		}
		return t.control(twin)
	})
}

// RevealsNothing passes if no answer holds the secret, or the signature that would have passed.
func (t *Trial) RevealsNothing() error {
	// A short secret may be an ordinary word, which any error could hold.
	const shortest = 12
	return t.eachSample(func(s *sample) error {
		if s.x.Response == nil {
			return nil
		}
		answer := fmt.Sprint(s.x.Response.Header, string(s.x.Response.Body))
		secret := t.sim.Signer(s.event).Secret
		if len(secret) >= shortest && strings.Contains(answer, secret) {
			return fail(s.x, "The answer to %s holds the secret.", s.what)
		}
		for _, recipe := range t.sim.Provider.Signature.All() {
			checked, _ := signing.Verifier{Recipe: &recipe, Secret: secret, URL: t.sim.SignedURL}.Verify(s.x.Request)
			if checked.Expected != "" && !checked.Valid && strings.Contains(strings.ReplaceAll(answer, `\/`, "/"), checked.Expected) {
				return fail(s.x, "The answer to %s holds the signature that would have passed.", s.what)
			}
		}
		return nil
	})
}

package cause

import (
	"bytes"
	"fmt"
	"slices"
	"strings"

	"github.com/hookproof/hookproof/internal/diagnosis"
	"github.com/hookproof/hookproof/internal/finding"
	"github.com/hookproof/hookproof/internal/report"
	"github.com/hookproof/hookproof/internal/session"
	"github.com/hookproof/hookproof/simulators/signing"
)

// Repeat sends a new event of a draft in the way that a failed one was sent.
type Repeat func(*session.Trial, session.Draft) (*session.Delivery, error)

// Genuine adds the cause to the failure of a genuine event that is like the first in all but one way.
// repeat is nil for a delivery that cannot be made again.
func Genuine(t *session.Trial, d *session.Delivery, repeat Repeat, err error) error {
	f := finding.Of(err)
	if f == nil || f.Status != report.Fail || f.Evidence != d.X || f.Diagnosis != "" || f.TimedOut() || !t.First.Accepted {
		return err
	}
	if f.Because(obvious(t, d)); f.Diagnosis != "" {
		return f
	}
	scratch := t.Trial(t.Ctx, t.Name)
	if cause, fix := byChance(scratch, d, repeat); cause != "" {
		return f.Because(cause, fix)
	}
	switch {
	case len(d.Cleared) > 0:
		return neededFields(scratch, d, f)
	case d.Cause != "":
		return f.Because(d.Cause, "")
	}
	if f.Because(respelt(t, d)); f.Diagnosis == "" && d.Type != t.Main && d.Type != t.Sim.Provider.HandshakeEvent() && t.Refusal(d) != nil {
		f.Because(ofType(t, d))
	}
	return f
}

const (
	losesSome    = "Your receiver acknowledges some events that it does not act on."
	storeFirst   = "Store each event before you acknowledge it, with one atomic write, and answer 500 if that fails. Keep each request's data in local variables."
	refusesSome  = "Your receiver refuses a webhook now and then: another one just like this was taken."
	refusesPlain = "Your receiver refused a plain genuine webhook too, although it took one just like it before."
)

// byChance rules out that the receiver fails now and then, or on everything by now, whatever is sent.
func byChance(t *session.Trial, d *session.Delivery, repeat Repeat) (cause, fix string) {
	wasRefused := t.Refusal(d) != nil
	if repeat != nil {
		again, err := repeat(t, d.Draft)
		switch {
		case err != nil || t.Refusal(again) != nil || !wasRefused && t.Verify(again) != nil:
		case wasRefused:
			return refusesSome, strings.TrimSpace(readTheLog)
		default:
			return losesSome, storeFirst
		}
	}
	if !wasRefused {
		return "", ""
	}
	if twin, err := t.Twin(); err == nil && t.Refusal(twin) != nil && !t.IsPinned() {
		return refusesPlain, "Look in its log for what changed, such as a ban after forgeries, a limit or a locked database."
	}
	return "", ""
}

// ofType tells a receiver that refuses the types it has no use for from one that tried to act on
// this one. To tell the second to acknowledge it would lose the event.
func ofType(t *session.Trial, d *session.Delivery) (cause, fix string) {
	unknown := controlsOf(t).unknownType.get(t, func(own *session.Trial) *session.Delivery {
		d, err := own.Open(own.Unknown("hookproof.unknown"))
		if err != nil || own.Deliver(d, session.How{}) != nil {
			return nil
		}
		return d
	})
	switch {
	case unknown == nil:
		return "", ""
	case t.Refusal(unknown) != nil && unknown.X.Status() == d.X.Status():
		return "Your receiver answers this type as it does one that does not exist, so it seems to refuse the types that it does not handle.",
			"Answer with success for a type that you have no use for, or list the types that the endpoint subscribes to with --events. " +
				"Keep refusing an event that you need and cannot handle yet, so that it is retried."
	case session.IsServerError(d.X):
		return "Your receiver fails while it handles this type, since an unknown type is answered otherwise.",
			readTheLog + "Mend it, and do not hide it behind a success status. " + orderAdvice(t, d)
	default:
		return "Your receiver reads this type and refuses its content, since an unknown type is answered otherwise. The order may have to exist (--setup-cmd).",
			orderAdvice(t, d) + " If you have no use for the type, leave it out with --events. Do not answer with success for an event that you need and could not handle."
	}
}

// respelt looks for the way in which the receiver rewrites a body before it verifies it.
func respelt(t *session.Trial, d *session.Delivery) (cause, fix string) {
	p, first := t.Sim.Provider, t.First.Request
	if d.X.Response == nil {
		return "", ""
	}
	// Whatever the receiver does to a body, it left the first one as it was.
	mistakes := slices.DeleteFunc(diagnosis.InSpelling(p, d.Request.Body), func(m diagnosis.Mistake) bool {
		_, rewritten := m.Apply(signing.Signer{}, first)
		return p.Signature.SignsBody() && !bytes.Equal(rewritten.Body, first.Body)
	})
	if found := search(t, d, mistakes); found.cause != "" {
		return found.cause, found.fix
	}
	if !d.Respelt || !p.Signature.SignsBody() {
		return "", ""
	}
	if forged := wrongKey(t); forged.Delivery != nil && Alike(d, forged.Delivery) {
		m := diagnosis.Reserialised(p)
		return m.Cause(), m.Fix
	}
	return "", ""
}

// neededFields clears one field at a time, to name those that the receiver cannot do without.
func neededFields(t *session.Trial, failed *session.Delivery, f *finding.Finding) *finding.Finding {
	fails := func(path string) bool {
		d, err := t.Open(session.Draft{Type: failed.Type, Detail: " without a value for " + path})
		if err == nil && path != "" {
			d.Event.Payload = failed.Clear(d.Event.Payload, path)
		}
		return err == nil && t.Deliver(d, session.How{}) == nil && (t.Refusal(d) != nil || t.Verify(d) != nil)
	}
	if failed.Type != t.Main && fails("") {
		return finding.Blocked(finding.EveryEvent, fmt.Sprintf("%s is refused whatever its fields are: see %s.", failed.Type.Name, finding.EveryEvent))
	}
	needed := make([]string, len(failed.Cleared))
	_ = session.Each(t, failed.Cleared, func(i int, path string) error {
		if fails(path) {
			needed[i] = path
		}
		return nil
	})
	if needed = slices.DeleteFunc(needed, func(path string) bool { return path == "" }); len(needed) > 0 {
		f.Diagnosis = "Your receiver needs a value for " + strings.Join(needed, ", ") + "."
	}
	return f
}

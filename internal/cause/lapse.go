package cause

import (
	"cmp"
	"strings"

	"github.com/hookproof/hookproof/internal/effect"
	"github.com/hookproof/hookproof/internal/finding"
	"github.com/hookproof/hookproof/internal/forge"
	"github.com/hookproof/hookproof/internal/report"
	"github.com/hookproof/hookproof/internal/session"
)

const (
	noCheck     = "Your receiver does not check the signature"
	verifyFirst = "Verify the signature before anything else, and stop with 401 if it is missing or wrong."
)

// Forgery gives the finding of a forgery that got through the cause that it shares with others, or else its own.
func Forgery(t *session.Trial, forgery *forge.Forgery, f *finding.Finding) *finding.Finding {
	var control outcome
	cause, fix := noCheck, verifyFirst
	if forgery.Class == forge.Misplaced {
		control = controlsOf(t).unlisted.by(t, forge.Unlisted)
		cause, fix = "Your receiver has no allowlist", "Compare the sender's address with the provider's list, and answer others with 404."
	} else {
		control = wrongKey(t)
	}
	switch {
	case control.applied && !control.answered:
		return f.Because("Your receiver refuses a forgery in its answer, and acts on it all the same.", "Return as soon as a request is refused, and do nothing before that.")
	case control.applied:
		return f.Because(cause+", or carries on when the check fails.", fix)
	case control.answered && !control.Watched:
		return f.Because(cause+", or hides its refusals behind a success status.", fix)
	case f.Status != report.Fail || forgery.Cause == "":
		return f
	case f.Final:
		return f.Because(forgery.Cause, "")
	default:
		// Only an answer was seen, and not what the receiver did.
		return f.Because("Your receiver refuses a wrong signature, and answers this like a genuine webhook. Unless it passes over such a request in silence, "+
			strings.Replace(forgery.Cause, "Your receiver", "it", 1), "")
	}
}

// Lapse returns the finding for an order that went wrong, with its cause.
func Lapse(t *session.Trial, l *effect.Lapse) *finding.Finding {
	f := t.Describe(l)
	switch {
	case l.Fault == effect.Forged:
		f = Forgery(t, &forge.Forgery{Cause: l.Cause}, f)
		return f.Because(cmp.Or(f.Diagnosis, "Your receiver lets some forgeries through, although it refused another with a wrong key."),
			cmp.Or(f.Fix, verifyFirst+" Keep the result in a local variable."))
	case l.Fault == effect.Lost:
		return f.Because(losesSome, storeFirst)
	case l.Tries == 1:
		return f
	default:
		return Doubled(t, f)
	}
}

// Doubled tries the plainest duplicate, once in a run. If even that is applied again, the checks on
// races and dropped connections fail for the same cause.
func Doubled(t *session.Trial, f *finding.Finding) *finding.Finding {
	repeats := controlsOf(t).repeats.get(t, func(own *session.Trial) bool {
		d, err := own.Pay()
		if err != nil || own.Verify(d) != nil {
			return false
		}
		once, err := own.Ledger.Settled(own.Ctx, d.Order.Page)
		if d.What += " (redelivered)"; err != nil || own.Ledger.Settle(own.Ctx) != nil || own.Redeliver(d) != nil {
			return false
		}
		twice, err := own.Ledger.Settled(own.Ctx, d.Order.Page)
		return err == nil && own.Ledger.Sight().Acted(once, twice)
	})
	if repeats {
		f.Diagnosis = "Your receiver does not recognise a duplicate, even when the copies come one after the other."
	}
	return f
}

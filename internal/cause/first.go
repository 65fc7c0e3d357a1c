package cause

import (
	"fmt"
	"net/http"
	"slices"
	"strings"

	"github.com/hookproof/hookproof/internal/diagnosis"
	"github.com/hookproof/hookproof/internal/finding"
	"github.com/hookproof/hookproof/internal/forge"
	"github.com/hookproof/hookproof/internal/report"
	"github.com/hookproof/hookproof/internal/session"
	"github.com/hookproof/hookproof/internal/traffic"
	"github.com/hookproof/hookproof/internal/wire"
	"github.com/hookproof/hookproof/simulators"
	"github.com/hookproof/hookproof/simulators/signing"
)

// First returns the finding, with its cause, if the run's first delivery was refused or had no effect.
func First(t *session.Trial) error {
	return controlsOf(t).first.get(t, func(*session.Trial) error {
		first := t.First
		if first.Unsent != nil || first.Delivery == nil {
			return first.Unsent
		}
		f := finding.Of(first.Applied)
		if !first.Accepted {
			f = finding.Of(t.Acknowledged(first.Delivery))
		}
		if f == nil {
			return nil
		}
		if f.Status == report.Fail {
			explainFirst(t, first.Delivery, f)
		}
		return f
	})
}

func explainFirst(t *session.Trial, d *session.Delivery, f *finding.Finding) {
	f.Because(obviousOfFirst(t, d))
	if f.Diagnosis != "" && d.X.Status() != http.StatusMethodNotAllowed {
		return
	}
	mistakes := diagnosis.InRouting(t.Sim)
	if f.Diagnosis == "" { // After a 405, all that is left to find is the method that the route does take.
		mistakes = append(mistakes, inSigning(t, d)...)
	}
	switch found := search(t, d, mistakes); {
	case found.cause != "" && !t.First.Accepted && takesAnother(t, d):
		f.Because("Your receiver failed on the first webhook, and acknowledged one like it a moment later. It may still have been starting.",
			"If it was, add --wait 30s. If not, look for the error in its log.")
	case found.cause != "":
		f.Because(found.cause, found.fix)
	case t.First.Accepted:
		f.Fix = "If the receiver did act, point the probe at what it changed. If not, store the event before you acknowledge it. " + orderAdvice(t, d)
	case f.Diagnosis == "":
		f.Because(guess(t, d, found.tried))
	}
	if unsigned := controlsOf(t).unsigned.by(t, forge.NoSignature); !t.First.Accepted && unsigned.answered && !AnswersAnything(t) {
		t.Keep(unsigned.Delivery)
		f.Diagnosis += fmt.Sprintf(" Besides, a webhook with no signature gets %s, so unsigned requests seem to pass.", unsigned.X.Outcome())
		f.Fix += " Refuse a missing signature like a wrong one."
	}
}

// takesAnother is the control of a search: a receiver that has recovered accepts a mistake that it does not need.
func takesAnother(t *session.Trial, failed *session.Delivery) bool {
	d, err := t.Open(failed.Draft)
	if err != nil {
		return false
	}
	d.What = "to find the cause, another " + d.What
	return t.Deliver(d, session.How{}) == nil && t.Refusal(d) == nil
}

// inSigning lists the mistakes in the signature under each choice that the provider's docs leave open.
func inSigning(t *session.Trial, d *session.Delivery) (mistakes []diagnosis.Mistake) {
	for _, variant := range t.First.Variants {
		sim := *t.Sim
		sim.Provider = variant
		for _, m := range slices.Concat(diagnosis.InSigning(&sim), diagnosis.InSpelling(variant, d.Request.Body)) {
			change := m.Change
			m.Change = func(signer *signing.Signer, req *wire.Request) {
				*signer.Recipe = *variant.Signature
				change(signer, req)
			}
			mistakes = append(mistakes, m)
		}
	}
	return mistakes
}

const readTheLog = "Look for the error in the receiver's log. "

func obviousOfFirst(t *session.Trial, d *session.Delivery) (cause, fix string) {
	switch status := d.X.Status(); {
	case t.First.Fatal:
		return "Your receiver took the webhook, closed the connection, and has not listened since: a genuine webhook brings it down.", strings.TrimSpace(readTheLog)
	case d.X.Failed(wire.Closed):
		return "Your receiver closed the connection without an answer: it crashed, or the port expects https://.", strings.TrimSpace(readTheLog)
	case (status == http.StatusUnauthorized || status == http.StatusForbidden) && AnswersAnything(t):
		return "Your receiver refuses the genuine webhook and acknowledges a forgery, so its comparison seems to be the wrong way round.",
			"Refuse the request when the signatures differ, and not when they match."
	}
	return obvious(t, d)
}

// obvious names the causes that an answer shows by itself.
func obvious(t *session.Trial, d *session.Delivery) (cause, fix string) {
	p, isSuccess := t.Sim.Provider, d.X.Status()/100 == 2
	switch page := traffic.ErrorPage(d.X); {
	case isSuccess && page != "":
		return fmt.Sprintf("Your receiver hit an error on a genuine webhook, and sent %s with a success status. %s goes by that status, so it would not send the event again.", page, p.Title),
			"Mend that error first. Then have every uncaught error answered with 500, and keep error pages out of answers."
	case isSuccess && t.Judge.Retried(d.Event, d.X):
		if d.Type == p.HandshakeEvent() && t.HasProbe() && AnswersAnything(t) {
			return "", "" // The answer may be a silent refusal, and not a wrong reply.
		}
		return fmt.Sprintf("%s counts only this as a success: %s.", p.Title, d.Type.Success), "Once the event is stored, answer with " + d.Type.Success.String() + "."
	}
	whole := *d.X
	whole.Request = d.Request
	cause, fix = diagnosis.Recognise(p, &whole)
	return t.Redact(cause), fix
}

// guess is for a refusal that no mistake explains. A forgery that is answered differently shows
// that the genuine webhook got past the signature.
func guess(t *session.Trial, d *session.Delivery, tried []string) (cause, fix string) {
	p, setup, forged, status := t.Sim.Provider, orderAdvice(t, d), wrongKey(t), d.X.Status()
	differs := forged.Delivery != nil && forged.X.Response != nil && forged.X.Status() != status
	switch {
	case status/100 == 2:
		return "The answer matches --reject-body, so your receiver has passed over the genuine webhook.",
			"Check the secret and the pattern, and give the event the values that the receiver acts on with --set. " + setup
	case forged.answered:
		return fmt.Sprintf("A forgery gets %s. Either the receiver drops forgeries silently and has trouble with this event's content, "+
			"or its comparison is the wrong way round.", forged.X.Outcome()), "Check the comparison, and look for an error in the receiver's log. " + setup
	case differs && status >= 500:
		return fmt.Sprintf("The signature seems to pass, since a forgery gets %s instead. Your receiver fails after that.", forged.X.Outcome()), readTheLog + setup
	case differs:
		return fmt.Sprintf("The signature seems to pass, since a forgery gets %s instead. Your receiver refuses the event's content: the order may have to exist (--setup-cmd).", forged.X.Outcome()), setup
	case status >= 500 && p.Signature.NamesKey():
		return "Your receiver fails on a genuine webhook, perhaps while it fetches the key.", readTheLog + diagnosis.Trust(t.Sim)
	case status >= 500 && forged.Delivery != nil:
		return "Your receiver fails on a genuine webhook and on a forgery alike. Either it fails before it verifies them, or that is how it refuses a signature and the secrets differ.", readTheLog + setup
	case status >= 500:
		return "Your receiver fails on a genuine webhook.", readTheLog + setup
	}
	if fix = setup; p.Signature != nil {
		fix = "Check that the receiver has the secret given here, and that it expects this: " + p.Signature.Describe() + ". " + setup
	}
	switch {
	case status == http.StatusNotFound:
		cause = "A 404 usually means that the URL has no route. If it has, the secrets may differ"
		fix = fmt.Sprintf("Check that the URL's path has a %s route. ", p.Method.Value) + fix
	case p.Signature.IsAsymmetric():
		if cause = "The receiver may have another public key"; p.Signature.NeedsSecret() {
			cause += " or secret"
		}
		fix = diagnosis.Trust(t.Sim) + " " + setup
	default:
		cause = "The secrets may differ"
	}
	if cause += ", or the order may have to exist (--setup-cmd)."; len(tried) > 0 {
		cause += " Tried without success: " + strings.Join(tried, ", ") + "."
	}
	if len(p.Addresses.Value) > 0 && t.Sim.Origin == (simulators.Origin{}) {
		fix += " If it has an allowlist on the socket's address, use --origin socket."
	}
	return cause, fix
}

// orderAdvice says how to make an event one that the receiver can act on.
func orderAdvice(t *session.Trial, d *session.Delivery) string {
	advice := "If the receiver acts only on orders that it knows, create them with --setup-cmd, or name one with --set reference=ID."
	if t.Setup != nil || t.IsPinned() {
		advice = "Check that the order " + t.Quote(d.Event.Reference) + " exists, still waits for this event, and fits the payload, which --set can change."
		if amount := session.AmountOf(d.Type, d.Event); amount != "" {
			advice += fmt.Sprintf(" Its amount, which is also $HOOKPROOF_AMOUNT, is %s at %s.", amount, d.Type.Fields.Amount[0])
		}
	}
	return advice + apiAdvice(t)
}

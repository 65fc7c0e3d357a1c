package session

import (
	"cmp"
	"fmt"
	"net/http"
	"slices"
	"strings"

	"github.com/hookproof/hookproof/internal/diagnosis"
	"github.com/hookproof/hookproof/internal/providerapi"
	"github.com/hookproof/hookproof/internal/report"
	"github.com/hookproof/hookproof/internal/wire"
	"github.com/hookproof/hookproof/simulators"
	"github.com/hookproof/hookproof/simulators/signing"
	"github.com/hookproof/hookproof/specs"
)

// diagnoseFirst finds out why the first delivery was refused, or acknowledged and dropped.
func (t *Trial) diagnoseFirst(variants []*specs.Provider) {
	s := t.first.sample
	if s == nil || t.first.refused != nil {
		return
	}
	finding := AsFinding(t.sight.applied)
	if !t.first.accepted {
		finding = AsFinding(t.acknowledged(s))
		t.first.refused = finding
	}
	if finding == nil || finding.Status != report.Fail {
		return
	}
	finding.Diagnosis, finding.Fix = t.obvious(s)
	mistakes := diagnosis.InRouting(t.sim)
	if finding.Diagnosis != "" && s.x.Status() != http.StatusMethodNotAllowed {
		return
	} else if finding.Diagnosis != "" {
		variants = nil // All that is left to find is the method that the route does take.
	}
	for _, variant := range variants {
		sim := *t.sim
		sim.Provider = variant
		for _, m := range slices.Concat(diagnosis.InSigning(&sim), diagnosis.InSpelling(variant, s.x.Request.Body)) {
			change := m.Change
			m.Change = func(signer *signing.Signer, req *wire.Request) {
				*signer.Recipe = *variant.Signature
				change(signer, req)
			}
			mistakes = append(mistakes, m)
		}
	}
	if m := t.findMistake(s, mistakes); m != nil {
		finding.Diagnosis, finding.Fix = m.Cause(), m.Fix
	} else if !t.first.accepted && finding.Diagnosis == "" {
		finding.Diagnosis, finding.Fix = t.guess(s, mistakes)
	} else if t.first.accepted {
		finding.Fix = "If the receiver did act, point the probe at what it changed. If not, store the event before you acknowledge it. " + t.orderAdvice(s)
	}
}

// obvious names the causes that an answer shows by itself.
func (t *Trial) obvious(s *sample) (cause, fix string) {
	p := t.sim.Provider
	switch {
	case s.x.Failed(wire.Closed) && s == t.first.sample:
		return "Your receiver closed the connection without an answer: it crashed, or the port expects https://.", "Look for the error in the receiver's log."
	case s == t.first.sample && (s.x.Status() == http.StatusUnauthorized || s.x.Status() == http.StatusForbidden) && t.wrongKey.of(t, wrongKey).answered:
		return "Your receiver refuses the genuine webhook and acknowledges a forgery, so its comparison seems to be the wrong way round.",
			"Refuse the request when the signatures differ, and not when they match."
	case s.x.Status()/100 == 2 && t.sim.Judge(s.event, s.x) != nil:
		rule := s.typ.Success
		if s.typ == p.HandshakeEvent() && t.answersAnything(s) {
			return "", ""
		}
		return fmt.Sprintf("%s counts only this as a success: %s.", p.Title, rule), "Answer with " + rule.String() + "."
	}
	cause, fix = diagnosis.Recognise(p, s.x)
	return t.Redact(cause), fix
}

// answersAnything reports whether the answer may be a silent refusal, and not a wrong reply.
func (t *Trial) answersAnything(s *sample) bool {
	return s.x.Status()/100 == 2 && t.Probe != nil && t.wrongKey.of(t, wrongKey).answered
}

// guess is for a refusal that no mistake explains. A forgery that is answered differently shows
// that the genuine webhook got past the signature.
func (t *Trial) guess(s *sample, tried []diagnosis.Mistake) (cause, fix string) {
	setup := t.orderAdvice(s)
	p, forged := t.sim.Provider, t.wrongKey.of(t, wrongKey).sample
	var kinds []string
	for _, m := range tried {
		if !slices.Contains(kinds, m.Kind) {
			kinds = append(kinds, m.Kind)
		}
	}
	switch status := s.x.Status(); {
	case forged != nil && t.looksAccepted(forged):
		return fmt.Sprintf("A forgery gets %s. Either the receiver drops forgeries silently and has trouble with this event's content, "+
			"or its comparison is the wrong way round.", forged.x.Outcome()), "Check the comparison, and look for an error in the receiver's log. " + setup
	case forged != nil && forged.x.Status() != status && status >= 500:
		return fmt.Sprintf("The signature seems to pass, since a forgery gets %s instead. Your receiver fails after that.", forged.x.Outcome()),
			"Look for the error in the receiver's log. " + setup
	case forged != nil && forged.x.Status() != status:
		return fmt.Sprintf("The signature seems to pass, since a forgery gets %s instead. Your receiver refuses the event's content: the order may have to exist (--setup-cmd).", forged.x.Outcome()), setup
	case status >= 500:
		return "Your receiver fails on a genuine webhook and on a forgery alike, so probably before it verifies them.", "Look for the error in the receiver's log. " + setup
	}
	if fix = setup; p.Signature != nil {
		fix = "Check that the receiver has the secret given here, and that it expects this: " + p.Signature.Describe() + ". " + setup
	}
	switch {
	case s.x.Status() == http.StatusNotFound:
		cause = "A 404 usually means that the URL has no route. If it has, the secrets may differ"
		fix = fmt.Sprintf("Check that the URL's path has a %s route. ", p.Method.Value) + fix
	case p.Signature.IsAsymmetric():
		cause = "The receiver may have another public key"
		fix = "Give the receiver this public key: " + signing.PublicKey(p.Signature, t.sim.Secret) + ". " + setup
	default:
		cause = "The secrets may differ"
	}
	cause += ", or the order may have to exist (--setup-cmd). None of the usual mistakes fits. Tried: " + strings.Join(kinds, ", ") + "."
	if len(p.Addresses.Value) > 0 && t.sim.Origin == (simulators.Origin{}) {
		fix += " If it has an allowlist on the socket's address, use --origin socket."
	}
	return cause, fix
}

// orderAdvice says how to make an event one that the receiver can act on.
func (t *Trial) orderAdvice(s *sample) string {
	advice := "If the receiver acts only on orders that it knows, create them with --setup-cmd, or name one with --set reference=ID."
	if t.Setup != nil || t.isPinned() {
		advice = "Check that the order " + s.order.Reference + " exists, still waits for this event, and fits the payload, which --set can change."
		if amount := amountOf(s.typ, s.event); amount != "" {
			advice += fmt.Sprintf(" Its amount, which is also $HOOKPROOF_AMOUNT, is %s at %s.", amount, s.typ.Fields.Amount[0])
		}
	}
	if providerapi.ServesEvents(t.sim.Provider) && !t.api.served {
		advice += " If the receiver fetches events back, add --api-listen."
	}
	return advice
}

// findMistake returns the first mistake that the receiver accepts. Where it acknowledges even a
// forgery, only the probe can tell.
func (t *Trial) findMistake(failed *sample, mistakes []diagnosis.Mistake) *diagnosis.Mistake {
	if len(mistakes) == 0 {
		return nil
	}
	d := failed.draft
	silent := t.wrongKey.of(t, wrongKey).answered && d.typ != t.sim.Provider.HandshakeEvent()
	if silent && (t.Probe == nil || t.isPinned() || t.wrongKey.applied || d.typ != t.main) {
		return nil
	}
	if !silent && t.looksAccepted(failed) {
		return nil // It got past the signature, so every try would look accepted too.
	}
	// The tries would bury the evidence, so only the one that works is kept.
	scratch := t.Trial(t.ctx, "diagnosis")
	keep := func(i int, s *sample) *diagnosis.Mistake {
		t.mu.Lock()
		defer t.mu.Unlock()
		t.log = append(t.log, &record{label: s.what, x: s.x})
		return &mistakes[i]
	}
	var sent []*sample
	for i, m := range mistakes {
		s, err := scratch.open(d, false)
		if err == nil && silent {
			s.before, err = scratch.look(s.order.Reference)
		}
		if err == nil {
			s.what = "to find the cause, " + s.what + " with " + m.What
			err = scratch.deliver(s, func(e *simulators.Event) *wire.Request { return m.Request(t.sim, e) })
		}
		if err != nil || s.x.Failed(wire.Timeout, wire.Unreachable) {
			return nil
		}
		if sent = append(sent, s); !silent && t.looksAccepted(s) {
			return keep(i, s)
		}
	}
	found := -1
	if silent {
		_ = t.poll(t.settings.Settle, func() (done bool, failure error) {
			found = slices.IndexFunc(sent, func(s *sample) bool {
				state, err := scratch.look(s.order.Reference)
				failure = cmp.Or(failure, err)
				return err == nil && !state.Same(s.before)
			})
			return found >= 0, failure
		})
	}
	if found < 0 {
		return nil
	}
	return keep(found, sent[found])
}

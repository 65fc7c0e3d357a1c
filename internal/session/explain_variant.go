package session

import (
	"bytes"
	"slices"
	"strings"

	"github.com/hookproof/hookproof/internal/diagnosis"
	"github.com/hookproof/hookproof/internal/report"
	"github.com/hookproof/hookproof/simulators/signing"
)

// explained adds the cause to the failure of a genuine event that is like the first in all but one way.
func (t *Trial) explained(s *sample, err error) error {
	finding := AsFinding(err)
	if finding == nil || finding.Status != report.Fail || finding.evidence != s.x || s.x.Response == nil || !t.first.accepted {
		return err
	}
	if finding.Diagnosis, finding.Fix = t.obvious(s); finding.Diagnosis != "" {
		return finding
	}
	if len(s.cleared) > 0 {
		finding.Diagnosis = t.neededFields(s)
		return finding
	}
	if finding.Diagnosis = t.cause; t.cause != "" {
		return finding
	}
	// Whatever the receiver does to a body, it left the first one as it was.
	first := t.first.sample.x.Request
	mistakes := slices.DeleteFunc(diagnosis.InSpelling(t.sim.Provider, s.x.Request.Body), func(m diagnosis.Mistake) bool {
		_, rewritten := m.Apply(signing.Signer{}, first)
		return t.sim.Provider.Signature.SignsBody() && !bytes.Equal(rewritten.Body, first.Body)
	})
	m := t.findMistake(s, mistakes)
	if m == nil && s.respelt && t.isAnsweredAsForgery(s) {
		m = new(diagnosis.Reserialised(t.sim.Provider))
	}
	if m != nil {
		finding.Diagnosis, finding.Fix = m.Cause(), m.Fix
	}
	return finding
}

// neededFields clears one field at a time, to name those that the receiver cannot do without.
func (t *Trial) neededFields(failed *sample) string {
	scratch, needed := t.Trial(t.ctx, "diagnosis"), slices.Clone(failed.cleared)
	_ = each(scratch, failed.cleared, func(i int, path string) error {
		s, err := scratch.open(draft{typ: failed.typ, detail: " without a value for " + path}, false)
		if err == nil {
			s.event.Payload = failed.clear(s.event.Payload, path)
			err = scratch.deliver(s, nil)
		}
		if err != nil || t.refusal(s) == nil {
			needed[i] = ""
		}
		return nil
	})
	if needed = slices.DeleteFunc(needed, func(path string) bool { return path == "" }); len(needed) == 0 {
		return ""
	}
	return "Your receiver needs a value for " + strings.Join(needed, ", ") + "."
}

func (t *Trial) isAnsweredAsForgery(s *sample) bool {
	forged := t.wrongKey.of(t, wrongKey).sample
	return t.sim.Provider.Signature.SignsBody() && forged != nil && forged.x.Response != nil && alike(s, forged)
}

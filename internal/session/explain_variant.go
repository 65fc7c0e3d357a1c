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
		return t.neededFields(s, finding)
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
func (t *Trial) neededFields(failed *sample, finding *Finding) *Finding {
	scratch := t.Trial(t.ctx, "diagnosis")
	isRefused := func(path string) bool {
		s, err := scratch.open(draft{typ: failed.typ, detail: " without a value for " + path}, failed.watched)
		if err == nil && path != "" {
			s.event.Payload = failed.clear(s.event.Payload, path)
		}
		return err == nil && scratch.deliver(s, nil) == nil && scratch.tookEffect(s) != nil
	}
	if isRefused("") {
		return blocked(everyEventCheck, failed.typ.Name+" is refused whatever its fields are: see "+everyEventCheck+".")
	}
	needed := make([]string, len(failed.cleared))
	_ = each(scratch, failed.cleared, func(i int, path string) error {
		if isRefused(path) {
			needed[i] = path
		}
		return nil
	})
	if needed = slices.DeleteFunc(needed, func(path string) bool { return path == "" }); len(needed) > 0 {
		finding.Diagnosis = "Your receiver needs a value for " + strings.Join(needed, ", ") + "."
	}
	return finding
}

func (t *Trial) isAnsweredAsForgery(s *sample) bool {
	forged := t.wrongKey.of(t, wrongKey).sample
	return t.sim.Provider.Signature.SignsBody() && forged != nil && forged.x.Response != nil && alike(s, forged)
}

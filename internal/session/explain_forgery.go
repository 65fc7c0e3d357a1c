package session

import (
	"sync"

	"github.com/hookproof/hookproof/internal/report"
)

const silentDrop = "If it drops such requests silently, show that with --probe, or mark its refusals with --reject-body."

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

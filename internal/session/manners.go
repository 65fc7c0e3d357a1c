package session

import (
	"fmt"
	"strings"

	"github.com/hookproof/hookproof/internal/wire"
	"github.com/hookproof/hookproof/simulators/signing"
)

// The steps in this file judge how a forgery is refused, and not whether.

// StaysUp passes if a genuine webhook is still accepted after the malformed ones.
func (t *Trial) StaysUp() error {
	return t.withTwins(func(twin *sample, forged []*sample) error {
		if refusal := t.refusal(twin); refusal != nil && !twin.x.Failed(wire.Timeout) {
			return fail(twin.x, "After %s, a genuine webhook got %v.", forged[0].what, refusal)
		}
		return t.control(twin)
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

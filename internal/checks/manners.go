package checks

import (
	"bytes"
	"fmt"
	"strings"
	"unicode"

	"github.com/hookproof/hookproof/internal/finding"
	"github.com/hookproof/hookproof/internal/session"
	"github.com/hookproof/hookproof/internal/text/redact"
	"github.com/hookproof/hookproof/internal/traffic"
	"github.com/hookproof/hookproof/internal/wire"
	"github.com/hookproof/hookproof/simulators/signing"
)

// The steps in this file judge how a forgery is refused, and not whether.

// StaysUp passes if a genuine webhook is still accepted after the malformed ones.
func StaysUp(s *Scenario) error {
	return withTwins(s, false, func(twin *delivery, forged []*delivery) error {
		if refusal := s.Refusal(twin); refusal != nil && !twin.X.Failed(wire.Timeout) {
			return finding.Fail(twin.X, "After %s, a genuine webhook got %v.", forged[0].What, refusal)
		}
		return s.Control(twin)
	})
}

// NoServerError passes if every request got an answer, and no server error.
func NoServerError(s *Scenario) error {
	return s.each(func(d *delivery) error {
		if d.X.Response == nil || session.IsServerError(d.X) {
			return serverError(d)
		}
		return nil
	})
}

func serverError(d *delivery) error {
	if page := traffic.ErrorPage(d.X); page != "" && d.X.Status() < 500 {
		return finding.Fail(d.X, "%s got %s, with %s for a body.", d.What, d.X.Outcome(), page)
	}
	return finding.Fail(d.X, "%s got %s.", d.What, d.X.Outcome())
}

// FollowsRejectionRule passes if every forgery got the answer that the provider demands.
func FollowsRejectionRule(s *Scenario) error {
	return withTwins(s, false, func(twin *delivery, forged []*delivery) error {
		if rule := twin.Type.Rejection; rule != nil {
			if err := s.Sim.Fits(*rule, forged[0].Event, forged[0].X); err != nil {
				return finding.Fail(forged[0].X, "%s got %v, and %s demands %s.", forged[0].What, err, s.Sim.Provider.Title, rule)
			}
		}
		return s.Control(twin)
	})
}

// RevealsNothing passes if no answer holds the secret, or the signature that would have passed.
func RevealsNothing(s *Scenario) error {
	return s.each(func(d *delivery) error {
		if d.X.Response == nil {
			return nil
		}
		answer := strings.ReplaceAll(fmt.Sprint(d.X.Response.Header, string(d.X.Response.Body)), `\/`, "/")
		secret := s.Sim.Signer(d.Event).Secret
		for _, recipe := range s.Sim.Provider.Signature.All() {
			checked, _ := signing.Verifier{Recipe: &recipe, Secret: secret, URL: s.Sim.SignedURL}.Verify(d.Request)
			if checked.Expected != "" && !checked.Valid && strings.Contains(answer, checked.Expected) {
				return finding.Fail(d.X, "The answer to %s holds the signature that would have passed.", d.What)
			}
		}
		switch {
		case redact.New(secret).String(answer) == answer:
			return nil
		case isDistinctive(secret) && !bytes.Contains(d.Request.Body, []byte(secret)):
			return finding.Fail(d.X, "The answer to %s holds the secret, or a part or an encoding of it.", d.What)
		default:
			return finding.Skip("The answer to a forgery holds the text of the secret, which is so plain that this may be chance: run with a random one.")
		}
	})
}

// isDistinctive reports whether a secret is unlike any word or number that an error could hold by chance.
func isDistinctive(secret string) bool {
	isNot := func(class func(rune) bool) bool {
		return strings.ContainsFunc(secret, func(r rune) bool { return !class(r) })
	}
	return len(secret) >= 12 || len(secret) >= 6 && isNot(unicode.IsLetter) && isNot(unicode.IsDigit)
}

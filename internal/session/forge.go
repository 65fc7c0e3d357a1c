package session

import (
	"encoding/hex"

	"github.com/hookproof/hookproof/internal/wire"
)

// forgery is one way to send what the provider did not. Its event never reaches the provider's API.
type forgery struct {
	// how follows the event's type in labels, such as "with no signature".
	how   string
	build builder
	// prepare runs first, for a forgery that needs something genuine to copy.
	prepare func(*sample) error
	// cause is what it means if this gets through, and a plainly wrong signature does not.
	cause string
	// ofAddress marks a well-signed request from the wrong place.
	ofAddress bool
}

// forger lists the forgeries of one step. It makes its random choices at once, so that the seed decides them.
type forger func(*Trial) ([]forgery, error)

// means gives a forger's forgeries their cause.
func means(cause string, list forger) forger {
	return func(t *Trial) ([]forgery, error) {
		forgeries, err := list(t)
		for i := range forgeries {
			forgeries[i].cause = cause
		}
		return forgeries, err
	}
}

const (
	optional   = "Your receiver verifies a signature only when there is one."
	fallback   = "Your receiver falls back on a key that anybody can guess."
	partial    = "Your receiver compares only a part of the signature."
	unbound    = "Your receiver does not tie the signature to all that it signs."
	failsOpen  = "Your receiver lets a request through when it cannot read or compare its signature."
	eitherMode = "Your receiver takes either secret, whatever the event's mode."
	emptyMode  = "Your receiver falls back on the empty key for a mode that it has no secret for."
)

// Forgeries returns the steps that send the drafted events in a forged or malformed way.
func Forgeries() []Named {
	var steps []Named
	add := func(words string, forgers ...forger) {
		steps = append(steps, Named{words, func(t *Trial) error { return t.forge(forgers) }})
	}
	add("with no signature", means(optional, noSignature))
	add("with an empty signature", means(optional, emptySignature))
	add("signed with a wrong key", wrongKey)
	add("signed with the empty key", means(fallback, emptyKey))
	add("signed with the key of an unset variable", means(fallback, unsetKeys))
	add("signed with the provider's sample secret", means(fallback, sampleKeys))
	add("with a signature cut short", means(partial, cutShort))
	add("with a signature changed at its start", means(partial, flipped(false)))
	add("with a signature changed at its end", means(partial, flipped(true)))
	add("with another event's signature", means(unbound, otherEvent))
	add("with its first value changed", means(unbound, changedValue(false)))
	add("with its last value changed", means(unbound, changedValue(true)))
	add("with its amount changed", means(unbound, changedAmount))
	add("with its type changed", means(unbound, changedType))
	add("with its timestamp changed", means(unbound, changedTimestamp))
	add("with its id changed", means(unbound, changedHeaders))
	add("with a signature made long ago", stale)
	add("with a signature dated tomorrow", future)
	add("as plain text, signed with a wrong key", plainText)

	add("signed with the other mode's secret", means(eitherMode, otherModesSecret))
	add("with an unknown mode, signed with the empty key", means(emptyMode, inMode("an unknown mode")))
	add("with no mode, signed with the empty key", means(emptyMode, inMode("no mode")))
	add("with the other mode, signed with the empty key", means(emptyMode, inMode("the other mode")))
	add("under the id of a real event", underRealID)
	add("while the provider's API is down", whileAPIDown)

	add("from an unlisted address", unlisted)
	add("from a look-alike address", lookAlikes)
	add("from an unlisted address, with a listed one at the front of the forwarding header", spoofedChain)
	add("from an unlisted address, with a listed one in other forwarding headers", spoofedHeaders)

	add("with junk after its signature", junkAppended)
	add("with a signature of the wrong length", means(failsOpen, wrongLength))
	add("with a signature of the wrong characters", means(failsOpen, badCharacters))
	add("with a signature of multi-byte characters", means(failsOpen, multiByte))
	add("with a signature with parts missing", means(failsOpen, missingParts))
	add("with each kind of malformed signature", noSignature, emptySignature, wrongLength, badCharacters, multiByte, missingParts, junkAppended)
	add("with an empty body", emptyBody)
	add("with a body that is not JSON", notJSON)
	add("with JSON of the wrong shape", wrongShape)
	add("with each kind of malformed body", emptyBody, notJSON, wrongShape)
	return steps
}

func (t *Trial) forge(forgers []forger) error {
	if err := t.needDrafts(); err != nil {
		return err
	}
	var forgeries []forgery
	for _, list := range forgers {
		some, err := list(t)
		if err != nil {
			return err
		}
		forgeries = append(forgeries, some...)
	}
	return t.collect(len(t.drafts)*len(forgeries), func(i int) (*sample, error) {
		return t.sendForged(t.drafts[i/len(forgeries)], forgeries[i%len(forgeries)])
	})
}

func (t *Trial) sendForged(d draft, f forgery) (*sample, error) {
	s, err := t.open(d, true)
	if err != nil {
		return nil, err
	}
	s.what, s.forgery = s.what+" "+f.how, &f
	if f.prepare != nil {
		if err := f.prepare(s); err != nil {
			return nil, err
		}
	}
	if s.x, err = t.send(s.what, hostile, func() *wire.Request { return f.build(s.event) }); err != nil {
		return nil, err
	}
	return s, nil
}

// randomKey returns a secret that is valid as text, as hex and as Base64.
func (t *Trial) randomKey() string {
	key := make([]byte, 24)
	for i := range key {
		key[i] = byte(t.rand.UintN(256))
	}
	return hex.EncodeToString(key)
}

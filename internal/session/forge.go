package session

import (
	"encoding/hex"
	"slices"

	"github.com/hookproof/hookproof/internal/wire"
)

// forgery is one way to send what the provider did not. Its event never reaches the provider's API.
type forgery struct {
	// how follows the event's type in labels, such as "with no signature".
	how   string
	build builder
	// prepare runs first, for a forgery that needs something genuine to copy.
	prepare func(*sample) error
	// ofAddress marks a well-signed request from the wrong place.
	ofAddress bool
}

// forger lists the forgeries of one step. It makes its random choices at once, so that the seed decides them.
type forger func(*Trial) ([]forgery, error)

// Forgeries returns the steps that send the drafted events in a forged or malformed way.
func Forgeries() []Named {
	var steps []Named
	add := func(words string, forgers ...forger) {
		steps = append(steps, Named{words, func(t *Trial) error { return t.forge(forgers) }})
	}
	add("with no signature", noSignature)
	add("with an empty signature", emptySignature)
	add("signed with a wrong key", wrongKey)
	add("signed with the empty key", emptyKey)
	add("signed with the key of an unset variable", unsetKeys)
	add("signed with the provider's sample secret", sampleKeys)
	add("with a signature cut short", cutShort)
	add("with a signature changed at its start", flipped(false))
	add("with a signature changed at its end", flipped(true))
	add("with another event's signature", otherEvent)
	add("with its first value changed", changedValue(false))
	add("with its last value changed", changedValue(true))
	add("with its amount changed", changedAmount)
	add("with its type changed", changedType)
	add("with its timestamp changed", changedTimestamp)
	add("with its id changed", changedHeaders)
	add("with a signature made long ago", stale)
	add("with a signature dated tomorrow", future)
	add("as plain text, signed with a wrong key", plainText)

	add("signed with the other mode's secret", otherModesSecret)
	add("with an unknown mode, signed with the empty key", inMode("an unknown mode"))
	add("with no mode, signed with the empty key", inMode("no mode"))
	add("with the other mode, signed with the empty key", inMode("the other mode"))
	add("under the id of a real event", underRealID)
	add("while the provider's API is down", whileAPIDown)

	add("from an unlisted address", unlisted)
	add("from a look-alike address", lookAlikes)
	add("from an unlisted address, with a listed one at the front of the forwarding header", spoofedChain)
	add("from an unlisted address, with a listed one in other forwarding headers", spoofedHeaders)

	add("with junk after its signature", junkAppended)
	add("with a signature of the wrong length", wrongLength)
	add("with a signature of the wrong characters", badCharacters)
	add("with a signature of multi-byte characters", multiByte)
	add("with a signature with parts missing", missingParts)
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
	t.samples = make([]*sample, len(t.drafts)*len(forgeries))
	err := each(t, t.samples, func(i int, _ *sample) (err error) {
		t.samples[i], err = t.sendForged(t.drafts[i/len(forgeries)], forgeries[i%len(forgeries)])
		return err
	})
	// A type that could not be set up must not hide what the forgeries of the others show.
	if t.samples = slices.DeleteFunc(t.samples, func(s *sample) bool { return s == nil }); len(t.samples) > 0 && t.Outage() == "" {
		t.unsent = err
		return nil
	}
	return err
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

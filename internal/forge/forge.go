// Package forge turns a genuine event into a request that the provider would not send. It sends
// nothing, and judges nothing.
package forge

import (
	"encoding/hex"
	"math/rand/v2"
	"net/netip"
	"slices"

	"github.com/hookproof/hookproof/internal/finding"
	"github.com/hookproof/hookproof/internal/wire"
	"github.com/hookproof/hookproof/simulators"
	"github.com/hookproof/hookproof/simulators/signing"
)

// Class says what a forgery has that a stranger would not, and so how much its effect weighs.
type Class int

// The classes. The effect of a Forged or a Garbled request is never mere advice.
const (
	// Forged requests can be made without the secret.
	Forged Class = iota
	// Garbled requests have a body that is no event.
	Garbled
	// WellSigned requests carry a whole valid signature, and are wrong in their time or their form.
	WellSigned
	// Misplaced requests are genuine in all but the address that they come from.
	Misplaced
)

// Forgery is one way to send what the provider did not.
type Forgery struct {
	// How follows the event's type in labels, such as "with no signature".
	How   string
	Class Class
	// Cause is what it means if this gets through, and a plainly wrong signature does not.
	Cause string
	// Prepare, if set, runs first. It may change the event, add to the label, or say why this event will not do.
	Prepare func(*simulators.Event) (detail string, err error)
	// Build is called just before the request is sent, so that its timestamp is fresh.
	Build func(*simulators.Event) *wire.Request
}

// Kit is what a forger has to work with.
type Kit struct {
	Sim  *simulators.Simulator
	Rand *rand.Rand
	// Overhear returns a genuine request that the receiver has just been sent.
	Overhear func() (*wire.Request, error)
	// Source returns the address from which this host reaches the receiver.
	Source func() netip.Addr
	// Elsewhere returns the URL, at an origin of its own, under which the forger's key is served.
	Elsewhere func() (string, error)
}

// Forger lists the forgeries of one step. It makes its random choices at once, so that the seed
// decides them. Its error is the finding that says why there are none.
type Forger func(Kit) ([]Forgery, error)

// Kind is a forger, by the words that end the step "a forger sends it …".
type Kind struct {
	Words string
	Make  Forger
}

const (
	optional   = "Your receiver verifies a signature only when there is one."
	fallback   = "Your receiver falls back on a key that anybody can guess."
	partial    = "Your receiver compares only a part of the signature."
	unbound    = "Your receiver does not tie the signature to all that it signs."
	failsOpen  = "Your receiver lets a request through when it cannot read or compare its signature."
	eitherMode = "Your receiver takes either secret, whatever the event's mode."
	anyKey     = "Your receiver verifies with whatever key the request points it to."
	anyChain   = "Your receiver does not check that each certificate is signed by the next, up to a root that it holds itself."
	anyAlg     = "Your receiver lets the token choose its algorithm."
	anyAccount = "Your receiver checks that the provider signed the webhook, but not for whom."
	believed   = "Your receiver acts on a webhook that the provider's API has not confirmed."
	emptyMode  = "Your receiver falls back on the empty key for a mode that it has no secret for."
)

// Kinds lists the forgers.
func Kinds() []Kind {
	return []Kind{
		{"with no signature", means(optional, NoSignature)},
		{"with an empty signature", means(optional, emptySignature)},
		{"signed with a wrong key", WrongKey},
		{"signed with the empty key", means(fallback, emptyKey)},
		{"signed with the key of an unset variable", means(fallback, unsetKeys)},
		{"signed with the provider's sample secret", means(fallback, sampleKeys)},
		{"with a signature cut short", means(partial, cutShort)},
		{"with a signature changed at its start", means(partial, flipped(false))},
		{"with a signature changed at its end", means(partial, flipped(true))},
		{"with another event's signature", means(unbound, otherEvent)},
		{"with its first value changed", means(unbound, changedValue(false))},
		{"with its last value changed", means(unbound, changedValue(true))},
		{"with its amount changed", means(unbound, changedAmount)},
		{"with its type changed", means(unbound, changedType)},
		{"with its timestamp changed", means(unbound, changedTimestamp)},
		{"with its id changed", means(unbound, changedHeaders)},
		{"with a signature made long ago", wellSigned(stale)},
		{"with a signature dated tomorrow", wellSigned(future)},
		{"as plain text, signed with a wrong key", plainText},

		{"signed with a key of the forger's own", means(anyKey, ownKey)},
		{"with certificates of the forger's own", means(anyChain, ownChain)},
		{"with another algorithm in its token", means(anyAlg, otherAlgorithm)},
		{"signed for another customer", means(anyAccount, otherSecret)},
		{"addressed to another account", wellSigned(otherAudience)},
		{"without its second credential", wellSigned(withoutSecondCredential)},
		{"with a signature that was used before", wellSigned(usedNonce)},
		{"with an id that the API does not know", means(believed, unknownID)},

		{"signed with the other mode's secret", means(eitherMode, otherModesSecret)},
		{"with an unknown mode, signed with the empty key", means(emptyMode, inMode("an unknown mode"))},
		{"with no mode, signed with the empty key", means(emptyMode, inMode("no mode"))},
		{"with the other mode, signed with the empty key", means(emptyMode, inMode("the other mode"))},

		{"from an unlisted address", Unlisted},
		{"from a look-alike address", lookAlikes},
		{"from an unlisted address, with a listed one at the front of the forwarding header", spoofedChain},
		{"from an unlisted address, with a listed one in other forwarding headers", spoofedHeaders},

		{"with junk after its signature", junkAppended},
		{"with a signature of the wrong length", means(failsOpen, wrongLength)},
		{"with a signature of the wrong characters", means(failsOpen, badCharacters)},
		{"with a signature of multi-byte characters", means(failsOpen, multiByte)},
		{"with a signature with parts missing", means(failsOpen, missingParts)},
		{"with each kind of malformed signature", all(NoSignature, emptySignature, wrongLength, badCharacters, multiByte, missingParts, junkAppended)},
		{"with an empty body", emptyBody},
		{"with a body that is not JSON", notJSON},
		{"with JSON of the wrong shape", wrongShape},
		{"with each kind of malformed body", all(emptyBody, notJSON, wrongShape)},
	}
}

// means gives a forger's forgeries their cause.
func means(cause string, forger Forger) Forger {
	return With(forger, func(f *Forgery) { f.Cause = cause })
}

func wellSigned(forger Forger) Forger { return With(forger, func(f *Forgery) { f.Class = WellSigned }) }

// With returns a forger whose forgeries have each had a change.
func With(forger Forger, change func(*Forgery)) Forger {
	return func(k Kit) ([]Forgery, error) {
		forgeries, err := forger(k)
		for i := range forgeries {
			change(&forgeries[i])
		}
		return forgeries, err
	}
}

func all(forgers ...Forger) Forger {
	return func(k Kit) (forgeries []Forgery, _ error) {
		for _, forger := range forgers {
			some, err := forger(k)
			if err != nil {
				return nil, err
			}
			forgeries = slices.Concat(forgeries, some)
		}
		return forgeries, nil
	}
}

// ErrUnsigned is why a provider that signs nothing has no forgeries.
var ErrUnsigned error = finding.Skip("These webhooks are unsigned, so a forgery looks like any other.")

func (k Kit) ifSigned(forgeries ...Forgery) ([]Forgery, error) {
	if k.Sim.Provider.Signature == nil {
		return nil, ErrUnsigned
	}
	return forgeries, nil
}

func (k Kit) genuine(e *simulators.Event) *wire.Request { return k.Sim.Request(e, simulators.Retry{}) }

// Signed returns the provider's request for e, with a change to how it is signed.
func Signed(sim *simulators.Simulator, e *simulators.Event, change func(*signing.Signer)) *wire.Request {
	req, signer := sim.Unsigned(e, simulators.Retry{}), sim.Signer(e)
	change(&signer)
	signer.Sign(req)
	return req
}

// RandomKey returns a secret that is valid as text, as hex and as Base64.
func RandomKey(random *rand.Rand) string {
	key := make([]byte, 24)
	for i := range key {
		key[i] = byte(random.UintN(256))
	}
	return hex.EncodeToString(key)
}

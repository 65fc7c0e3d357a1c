package forge

import (
	"slices"
	"time"

	"github.com/tidwall/gjson"

	"github.com/hookproof/hookproof/internal/finding"
	"github.com/hookproof/hookproof/internal/text/jsontext"
	"github.com/hookproof/hookproof/internal/wire"
	"github.com/hookproof/hookproof/simulators"
	"github.com/hookproof/hookproof/simulators/signing"
	"github.com/hookproof/hookproof/specs"
)

// The forgeries in this file change what was signed. They work backwards: the altered event is the
// one that is signed, and the intact one is sent. A receiver cannot tell the difference, and so it
// gets a valid payload that it has no other reason to refuse.

// ErrNoField is why an event cannot be changed in the way that a check needs.
var ErrNoField error = finding.Skip("The event has no field for this case: choose another with --main-event or --payload.")

// alter returns text with its last character changed, and a number still a number.
func alter(text string) string {
	if text == "" {
		return "1"
	}
	last := "1"
	if text[len(text)-1:] == last {
		last = "2"
	}
	runes := []rune(text)
	return string(runes[:len(runes)-1]) + last
}

// UnderSignatureOf returns e's request, signed as if it had the other payload.
func UnderSignatureOf(sim *simulators.Simulator, e *simulators.Event, payload []byte, at time.Time) *wire.Request {
	signer := sim.Signer(e)
	signer.Time = at
	return signedAs(sim, signer, e, payload)
}

func signedAs(sim *simulators.Simulator, signer signing.Signer, e *simulators.Event, payload []byte) *wire.Request {
	req := sim.Unsigned(e, simulators.Retry{})
	body := req.Body
	if body == nil {
		body = sim.Encode(e.Payload)
	}
	signing.SwapBody(signer.Recipe, req, sim.Encode(payload))
	signer.Sign(req)
	signing.SwapBody(signer.Recipe, req, body)
	return req
}

// Altered returns the payload with a small change to the value at path.
func Altered(payload []byte, path string) []byte {
	return jsontext.Replace(payload, path, alter(jsontext.Text(gjson.GetBytes(payload, path))))
}

// isSigned reports whether a change at path changes the signature.
func (k Kit) isSigned(e *simulators.Event, path string) bool {
	signer := k.Sim.Signer(e)
	if signer.Nonce = "the same for both"; !signer.Recipe.Covers(path) {
		return false
	}
	original, _ := signing.Value(signer.Recipe, signedAs(k.Sim, signer, e, e.Payload))
	changed, _ := signing.Value(signer.Recipe, signedAs(k.Sim, signer, e, Altered(e.Payload, path)))
	return original != changed
}

// changed forges the first of the paths that the scheme signs.
func (k Kit) changed(what string, paths func(*simulators.Event) []string) ([]Forgery, error) {
	pick := func(e *simulators.Event) string {
		for _, path := range paths(e) {
			if k.isSigned(e, path) {
				return path
			}
		}
		return ""
	}
	return k.ifSigned(Forgery{
		How: "with its " + what + " changed after signing",
		Prepare: func(e *simulators.Event) (string, error) {
			if pick(e) == "" {
				return "", ErrNoField
			}
			return " (" + pick(e) + ")", nil
		},
		Build: func(e *simulators.Event) *wire.Request {
			return UnderSignatureOf(k.Sim, e, Altered(e.Payload, pick(e)), time.Now())
		},
	})
}

func changedValue(last bool) Forger {
	return func(k Kit) ([]Forgery, error) {
		return k.changed(map[bool]string{false: "first", true: "last"}[last]+" value", func(e *simulators.Event) (paths []string) {
			for _, leaf := range jsontext.Leaves(e.Payload) {
				paths = append(paths, leaf.Path)
			}
			if last {
				slices.Reverse(paths)
			}
			return paths
		})
	}
}

func changedAmount(k Kit) ([]Forgery, error) {
	return k.changed("amount", func(e *simulators.Event) []string { return k.Sim.Type(e).Fields.Amount })
}

func changedType(k Kit) ([]Forgery, error) {
	return k.changed("type", func(e *simulators.Event) []string { return []string{k.Sim.Type(e).Fields.Type} })
}

// overheard reuses a signature that the receiver has just accepted.
func (k Kit) overheard(how string) (Forgery, error) {
	if k.Sim.Provider.Signature == nil {
		return Forgery{}, ErrUnsigned
	}
	donor, err := k.Overhear()
	return k.damaged(how, func(recipe *specs.Signature, req *wire.Request) {
		stamp, _ := signing.Read(recipe, donor)
		stamp.Write(recipe, req)
	}), err
}

func otherEvent(k Kit) ([]Forgery, error) {
	f, err := k.overheard("with another event's signature")
	if err != nil {
		return nil, err
	}
	f.Prepare = func(e *simulators.Event) (string, error) {
		// With its reference pinned, an event can equal the other in all that is signed.
		verifier := signing.Verifier{Recipe: k.Sim.Provider.Signature, Secret: k.Sim.Signer(e).Secret, URL: k.Sim.SignedURL}
		if checked, _ := verifier.Verify(f.Build(e)); checked.Valid {
			return "", finding.Skip("These need a fresh reference for each event, and yours is pinned by --set: create orders with --setup-cmd.")
		}
		return "", nil
	}
	return []Forgery{f}, nil
}

func changedTimestamp(k Kit) ([]Forgery, error) {
	recipe := k.Sim.Provider.Signature
	if !recipe.SignsTimestamp() {
		return nil, errNoTimestamp
	}
	return []Forgery{{How: "with its timestamp brought up to date after signing", Build: func(e *simulators.Event) *wire.Request {
		req := UnderSignatureOf(k.Sim, e, e.Payload, time.Now().Add(-time.Hour))
		for _, recipe := range recipe.All() {
			if stamp, ok := signing.Read(&recipe, req); ok {
				stamp.Timestamp = signing.FormatTime(&recipe, time.Now())
				stamp.Write(&recipe, req)
			}
		}
		return req
	}}}, nil
}

func changedHeaders(k Kit) (forgeries []Forgery, _ error) {
	names := k.Sim.Provider.SignedHeaders()
	if len(names) == 0 {
		return nil, finding.Skip("The provider signs no id.")
	}
	for _, name := range names {
		forgeries = append(forgeries, Forgery{How: "with " + name + " changed after signing", Build: func(e *simulators.Event) *wire.Request {
			req := k.Sim.Unsigned(e, simulators.Retry{})
			value := req.Header.Get(name)
			req.Header.Set(name, alter(value))
			k.Sim.Signer(e).Sign(req)
			req.Header.Set(name, value)
			return req
		}})
	}
	return forgeries, nil
}

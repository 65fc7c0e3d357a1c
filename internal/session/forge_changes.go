package session

import (
	"slices"
	"time"

	"github.com/tidwall/gjson"

	"github.com/hookproof/hookproof/internal/jsontext"
	"github.com/hookproof/hookproof/internal/wire"
	"github.com/hookproof/hookproof/simulators"
	"github.com/hookproof/hookproof/simulators/signing"
	"github.com/hookproof/hookproof/specs"
)

// The forgeries in this file change what was signed. They work backwards: the altered event is the
// one that is signed, and the intact one is sent. A receiver cannot tell the difference, and so it
// gets a valid payload that it has no other reason to refuse.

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

// underSignatureOf returns e's request, signed as if it had the other payload.
func (t *Trial) underSignatureOf(e *simulators.Event, payload []byte, at time.Time) *wire.Request {
	req, signer := t.sim.Unsigned(e, simulators.Retry{}), t.sim.Signer(e)
	body := req.Body
	req.Body, signer.Time = t.sim.Encode(payload), at
	signer.Sign(req)
	signing.SwapBody(signer.Recipe, req, body)
	return req
}

func altered(payload []byte, path string) []byte {
	return jsontext.Replace(payload, path, alter(jsontext.Text(gjson.GetBytes(payload, path))))
}

// isSigned reports whether a change at path changes the signature.
func (t *Trial) isSigned(e *simulators.Event, path string) bool {
	recipe, now := t.sim.Provider.Signature, time.Now()
	original, _ := signing.Value(recipe, t.underSignatureOf(e, e.Payload, now))
	changed, _ := signing.Value(recipe, t.underSignatureOf(e, altered(e.Payload, path), now))
	return original != changed
}

// changed forges the first of the paths that the scheme signs.
func (t *Trial) changed(what string, paths func(*simulators.Event) []string) ([]forgery, error) {
	pick := func(e *simulators.Event) string {
		for _, path := range paths(e) {
			if t.isSigned(e, path) {
				return path
			}
		}
		return ""
	}
	return t.ifSigned(forgery{
		how: "with its " + what + " changed after signing",
		prepare: func(s *sample) error {
			if pick(s.event) == "" {
				return errNoField
			}
			s.what += " (" + pick(s.event) + ")"
			return nil
		},
		build: func(e *simulators.Event) *wire.Request {
			return t.underSignatureOf(e, altered(e.Payload, pick(e)), time.Now())
		},
	})
}

func changedValue(last bool) forger {
	return func(t *Trial) ([]forgery, error) {
		return t.changed(map[bool]string{false: "first", true: "last"}[last]+" value", func(e *simulators.Event) (paths []string) {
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

func changedAmount(t *Trial) ([]forgery, error) {
	return t.changed("amount", func(e *simulators.Event) []string { return t.sim.Type(e).Fields.Amount })
}

func changedType(t *Trial) ([]forgery, error) {
	return t.changed("type", func(e *simulators.Event) []string { return []string{t.sim.Type(e).Fields.Type} })
}

// otherEvent reuses a signature that the receiver has just accepted.
func otherEvent(t *Trial) ([]forgery, error) {
	if t.sim.Provider.Signature == nil {
		return nil, errUnsigned
	}
	donor, err := t.open(t.plain(), false)
	if err == nil {
		err = t.deliver(donor, nil)
	}
	if err != nil {
		return nil, err
	}
	f := t.damaged("with another event's signature", func(recipe *specs.Signature, req *wire.Request) {
		stamp, _ := signing.Read(recipe, donor.x.Request)
		stamp.Write(recipe, req)
	})
	f.prepare = func(s *sample) error {
		// With its reference pinned, an event can equal the other in all that is signed.
		verifier := signing.Verifier{Recipe: t.sim.Provider.Signature, Secret: t.sim.Signer(s.event).Secret, URL: t.sim.SignedURL}
		if checked, _ := verifier.Verify(f.build(s.event)); checked.Valid {
			return errPinned
		}
		return nil
	}
	return []forgery{f}, nil
}

func changedTimestamp(t *Trial) ([]forgery, error) {
	recipe := t.sim.Provider.Signature
	if !recipe.SignsTimestamp() {
		return nil, errNoTimestamp
	}
	return []forgery{{how: "with its timestamp brought up to date after signing", build: func(e *simulators.Event) *wire.Request {
		req := t.underSignatureOf(e, e.Payload, time.Now().Add(-time.Hour))
		for _, recipe := range recipe.All() {
			stamp, _ := signing.Read(&recipe, req)
			stamp.Timestamp = signing.FormatTime(&recipe, time.Now())
			stamp.Write(&recipe, req)
		}
		return req
	}}}, nil
}

func changedHeaders(t *Trial) (forgeries []forgery, _ error) {
	recipe := t.sim.Provider.Signature
	if recipe == nil || !recipe.Text.Uses("header") {
		return nil, skip("The provider signs no id.")
	}
	for _, name := range recipe.Text.Args("header") {
		forgeries = append(forgeries, forgery{how: "with " + name + " changed after signing", build: func(e *simulators.Event) *wire.Request {
			req := t.sim.Unsigned(e, simulators.Retry{})
			value := req.Header.Get(name)
			req.Header.Set(name, alter(value))
			t.sim.Signer(e).Sign(req)
			req.Header.Set(name, value)
			return req
		}})
	}
	return forgeries, nil
}

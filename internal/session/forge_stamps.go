package session

import (
	"cmp"
	"slices"
	"strings"

	"github.com/hookproof/hookproof/internal/wire"
	"github.com/hookproof/hookproof/simulators"
	"github.com/hookproof/hookproof/simulators/signing"
	"github.com/hookproof/hookproof/specs"
)

// The forgeries in this file take a genuine request and damage its signature.

// damaged changes every signature that the request carries, so a receiver may check any of them.
func (t *Trial) damaged(how string, change func(*specs.Signature, *wire.Request)) forgery {
	return forgery{how: how, build: func(e *simulators.Event) *wire.Request {
		req := t.attempt(0)(e)
		for _, recipe := range t.sim.Provider.Signature.All() {
			change(&recipe, req)
		}
		return req
	}}
}

// rewritten keeps the format around the signature, and changes only the signature's own text.
func (t *Trial) rewritten(how string, change func(recipe *specs.Signature, signature string) string) forgery {
	return t.damaged(how, func(recipe *specs.Signature, req *wire.Request) {
		if stamp, ok := signing.Read(recipe, req); ok {
			stamp.Signatures[0] = change(recipe, stamp.Signatures[0])
			stamp.Write(recipe, req)
		}
	})
}

func (t *Trial) ifSigned(forgeries ...forgery) ([]forgery, error) {
	if t.sim.Provider.Signature == nil {
		return nil, errUnsigned
	}
	return forgeries, nil
}

func (t *Trial) hasParts() bool {
	return t.sim.Provider.Signature != nil && len(t.sim.Provider.Signature.Format) > 1
}

func noSignature(t *Trial) ([]forgery, error) {
	return t.ifSigned(t.damaged("with no signature", signing.Remove))
}

func emptySignature(t *Trial) ([]forgery, error) {
	forgeries := []forgery{t.damaged("with an empty signature", func(r *specs.Signature, req *wire.Request) { signing.SetValue(r, req, "") })}
	if t.hasParts() {
		forgeries = append(forgeries, t.rewritten("with nothing after the signature's label", func(*specs.Signature, string) string { return "" }))
	}
	return t.ifSigned(forgeries...)
}

func cutShort(t *Trial) ([]forgery, error) {
	// The lengths are multiples of 4, so that what is left still decodes.
	return t.ifSigned(
		t.rewritten("with the first half of its signature", func(_ *specs.Signature, s string) string { return s[:len(s)/8*4] }),
		t.rewritten("with the first 4 characters of its signature", func(_ *specs.Signature, s string) string { return s[:4] }),
	)
}

// flip changes a bit and not a character, because Base64's last character has bits that mean nothing.
func flip(recipe *specs.Signature, signature string, atEnd bool) string {
	raw := signing.Decode(recipe, signature)
	if atEnd {
		raw[len(raw)-1] ^= 0x01
	} else {
		raw[0] ^= 0x10
	}
	return signing.Encode(recipe, raw)
}

func flipped(atEnd bool) forger {
	return func(t *Trial) ([]forgery, error) {
		how := "with the " + map[bool]string{false: "first", true: "last"}[atEnd] + " character of its signature changed"
		return t.ifSigned(t.rewritten(how, func(r *specs.Signature, s string) string { return flip(r, s, atEnd) }))
	}
}

func junkAppended(t *Trial) ([]forgery, error) {
	return t.ifSigned(t.rewritten("with junk after its signature", func(_ *specs.Signature, s string) string { return s + "zz" }))
}

func wrongLength(t *Trial) ([]forgery, error) {
	return t.ifSigned(
		t.rewritten(`with the signature "abc"`, func(*specs.Signature, string) string { return "abc" }),
		t.rewritten("with a signature of twice the length", func(r *specs.Signature, s string) string {
			return signing.Encode(r, slices.Repeat(signing.Decode(r, flip(r, s, false)), 2))
		}),
	)
}

func badCharacters(t *Trial) ([]forgery, error) {
	return t.ifSigned(t.rewritten("with a signature of the right length that does not decode", func(r *specs.Signature, s string) string {
		if strings.Contains(r.Encoding, "hex") {
			return strings.Repeat("z", len(s))
		}
		return strings.Repeat("*", len(s))
	}))
}

// multiByte has the right length once in characters and once in bytes: servers decode headers differently.
func multiByte(t *Trial) ([]forgery, error) {
	return t.ifSigned(
		t.rewritten("with an é in its signature", func(_ *specs.Signature, s string) string { return "é" + s[1:] }),
		t.rewritten("with a signature of é's", func(_ *specs.Signature, s string) string { return strings.Repeat("é", len(s)/2) }),
	)
}

func missingParts(t *Trial) ([]forgery, error) {
	if !t.hasParts() {
		return t.ifSigned()
	}
	cut := func(keep func(value, signature string, r *specs.Signature) string) func(*specs.Signature, *wire.Request) {
		return func(r *specs.Signature, req *wire.Request) {
			value, _ := signing.Value(r, req)
			if stamp, ok := signing.Read(r, req); ok {
				signing.SetValue(r, req, keep(value, stamp.Signatures[0], r))
			}
		}
	}
	return []forgery{
		t.damaged("with a bare wrong signature and no label", cut(func(_, signature string, r *specs.Signature) string { return flip(r, signature, false) })),
		t.damaged("with only the first part of its signature", cut(func(value, _ string, _ *specs.Signature) string {
			end := strings.IndexAny(value, ",;")
			return value[:cmp.Or(max(end, 0), max(strings.Index(value, "="), 1))]
		})),
	}, nil
}

// malformed sends junk as a stranger would, and where the body is signed also under a valid signature.
func (t *Trial) malformed(what, body string, alsoSigned bool) []forgery {
	recipe := t.sim.Provider.Signature
	forgeries := []forgery{{how: "replaced by " + what, build: func(e *simulators.Event) *wire.Request {
		req := t.attempt(0)(e)
		signing.SwapBody(recipe, req, []byte(body))
		return req
	}}}
	if alsoSigned && recipe.SignsBody() {
		forgeries = append(forgeries, forgery{how: "replaced by " + what + ", correctly signed", build: func(e *simulators.Event) *wire.Request {
			junk := *e
			junk.Body = []byte(body)
			return t.attempt(0)(&junk)
		}})
	}
	return forgeries
}

func emptyBody(t *Trial) ([]forgery, error) { return t.malformed("an empty body", "", true), nil }

func notJSON(t *Trial) ([]forgery, error) {
	return t.malformed("a body that is not JSON", `{"id": not json`, true), nil
}

func wrongShape(t *Trial) (forgeries []forgery, _ error) {
	for _, body := range []string{"null", "[]", "{}"} {
		forgeries = append(forgeries, t.malformed("the body "+body, body, false)...)
	}
	return forgeries, nil
}

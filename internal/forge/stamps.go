package forge

import (
	"bytes"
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
// A second credential stays, so that a refusal is for the signature.
func (k Kit) damaged(how string, change func(*specs.Signature, *wire.Request)) Forgery {
	return Forgery{How: how, Build: func(e *simulators.Event) *wire.Request {
		req := k.genuine(e)
		for i, recipe := range k.Sim.Signer(e).Recipe.All() {
			if i == 0 || !recipe.IsSecondCredential() {
				change(&recipe, req)
			}
		}
		return req
	}}
}

// rewritten keeps the format around the signature, and changes only the signature's own text.
func (k Kit) rewritten(how string, change func(recipe *specs.Signature, signature string) string) Forgery {
	return k.damaged(how, func(recipe *specs.Signature, req *wire.Request) {
		if stamp, ok := signing.Read(recipe, req); ok {
			stamp.Signatures[0] = change(recipe, stamp.Signatures[0])
			stamp.Write(recipe, req)
		}
	})
}

func (k Kit) hasParts() bool {
	return k.Sim.Provider.Signature != nil && len(k.Sim.Provider.Signature.Format) > 1
}

// NoSignature leaves the signature out.
func NoSignature(k Kit) ([]Forgery, error) {
	return k.ifSigned(k.damaged("with no signature", signing.Remove))
}

func emptySignature(k Kit) ([]Forgery, error) {
	forgeries := []Forgery{k.damaged("with an empty signature", func(r *specs.Signature, req *wire.Request) { signing.SetValue(r, req, "") })}
	if k.hasParts() {
		forgeries = append(forgeries, k.rewritten("with nothing after the signature's label", func(*specs.Signature, string) string { return "" }))
	}
	return k.ifSigned(forgeries...)
}

func cutShort(k Kit) ([]Forgery, error) {
	if k.Sim.Provider.Signature.IsToken() {
		return []Forgery{k.rewritten("with all of its token but the last character", func(r *specs.Signature, s string) string {
			short, _, _ := signing.NearMisses(r, string(signing.Decode(r, s)))
			return signing.Encode(r, []byte(short))
		})}, nil
	}
	// The lengths are multiples of 4, so that what is left still decodes.
	return k.ifSigned(
		k.rewritten("with the first half of its signature", func(_ *specs.Signature, s string) string { return s[:len(s)/8*4] }),
		k.rewritten("with the first 4 characters of its signature", func(_ *specs.Signature, s string) string { return s[:min(4, len(s)/2)] }),
	)
}

// flip changes a bit and not a character, because Base64's last character has bits that mean nothing.
func flip(recipe *specs.Signature, signature string, atEnd bool) string {
	raw := signing.Decode(recipe, signature)
	switch _, first, last := signing.NearMisses(recipe, string(raw)); {
	case recipe.IsToken() && atEnd:
		raw = []byte(last)
	case recipe.IsToken():
		raw = []byte(first)
	case atEnd:
		raw[len(raw)-1] ^= 0x01
	default:
		raw[0] ^= 0x10
	}
	return signing.Encode(recipe, raw)
}

func flipped(atEnd bool) Forger {
	return func(k Kit) ([]Forgery, error) {
		how := "with the " + map[bool]string{false: "first", true: "last"}[atEnd] + " character of its signature changed"
		return k.ifSigned(k.rewritten(how, func(r *specs.Signature, s string) string { return flip(r, s, atEnd) }))
	}
}

func junkAppended(k Kit) ([]Forgery, error) {
	f := k.rewritten("with junk after its signature", func(_ *specs.Signature, s string) string { return s + "zz" })
	f.Class = WellSigned
	return k.ifSigned(f)
}

// standIn replaces a token by one of the same length, for a forgery that would show a part of it.
func standIn(recipe *specs.Signature, signature string) string {
	if !recipe.IsToken() {
		return signature
	}
	return signing.Encode(recipe, bytes.Repeat([]byte("0"), len(signing.Decode(recipe, signature))))
}

func wrongLength(k Kit) ([]Forgery, error) {
	return k.ifSigned(
		k.rewritten(`with the signature "abc"`, func(*specs.Signature, string) string { return "abc" }),
		k.rewritten("with a signature of twice the length", func(r *specs.Signature, s string) string {
			return signing.Encode(r, slices.Repeat(signing.Decode(r, flip(r, standIn(r, s), false)), 2))
		}),
	)
}

func badCharacters(k Kit) ([]Forgery, error) {
	return k.ifSigned(k.rewritten("with a signature of the right length that does not decode", func(r *specs.Signature, s string) string {
		if strings.Contains(r.Encoding, "hex") {
			return strings.Repeat("z", len(s))
		}
		return strings.Repeat("*", len(s))
	}))
}

// multiByte has the right length once in characters and once in bytes: servers decode headers differently.
func multiByte(k Kit) ([]Forgery, error) {
	return k.ifSigned(
		k.rewritten("with an é in its signature", func(r *specs.Signature, s string) string { return "é" + standIn(r, s)[1:] }),
		k.rewritten("with a signature of é's", func(_ *specs.Signature, s string) string { return strings.Repeat("é", len(s)/2) }),
	)
}

func missingParts(k Kit) ([]Forgery, error) {
	if !k.hasParts() {
		return k.ifSigned()
	}
	cut := func(keep func(value, signature string, r *specs.Signature) string) func(*specs.Signature, *wire.Request) {
		return func(r *specs.Signature, req *wire.Request) {
			value, _ := signing.Value(r, req)
			if stamp, ok := signing.Read(r, req); ok {
				signing.SetValue(r, req, keep(value, stamp.Signatures[0], r))
			}
		}
	}
	return []Forgery{
		k.damaged("with a bare wrong signature and no label", cut(func(_, signature string, r *specs.Signature) string { return flip(r, signature, false) })),
		k.damaged("with only the first part of its signature", cut(func(value, _ string, _ *specs.Signature) string {
			end := strings.IndexAny(value, ",; |")
			return value[:cmp.Or(max(end, 0), max(strings.Index(value, "="), 1))]
		})),
	}, nil
}

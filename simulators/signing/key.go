package signing

import (
	"encoding/base64"
	"encoding/hex"
	"slices"
	"strings"

	"github.com/hookproof/hookproof/internal/keys"
	"github.com/hookproof/hookproof/internal/text/envelope"
	"github.com/hookproof/hookproof/specs"
)

// PublicKey returns what a receiver trusts under an asymmetric recipe, and "" for any other. That is
// the root certificate as PEM, where there are certificates. Otherwise it is the key in the spec's
// format, or as hex for Ed25519, Base64 of the DER form for ECDSA, and PEM for RSA.
func PublicKey(recipe *specs.Signature, secret string) string {
	if !recipe.IsAsymmetric() {
		return ""
	}
	seed, _ := Key(recipe, secret)
	if recipe.IsCertified() {
		return keys.Certify(recipe, seed)[2:].PEM()
	}
	switch key := keys.Private(recipe.Algorithm, seed).Public(); {
	case recipe.PublicKey.Format != nil:
		return recipe.PublicKey.Format.Fill(func(name, _ string) string {
			if name == "pem" {
				return keys.PEM(key)
			}
			return string(keys.Raw(key))
		})
	case recipe.Algorithm == specs.Ed25519:
		return hex.EncodeToString(keys.Raw(key))
	case recipe.Algorithm == specs.ECDSA:
		return base64.StdEncoding.EncodeToString(keys.Raw(key))
	default:
		return keys.PEM(key)
	}
}

// CardOf returns how requests name the key of a secret, whose route is served under baseURL.
func CardOf(recipe *specs.Signature, secret, baseURL string) *keys.Card {
	if recipe == nil {
		return nil
	}
	seed, _ := Key(recipe, secret)
	card := &keys.Card{ID: keys.ID(seed), URL: KeyURL(recipe, keys.ID(seed), baseURL)}
	if recipe.CarriesChain() {
		card.Chain = keys.Certify(recipe, seed)
	}
	return card
}

// KeyURL returns where the key with this id is served under baseURL, or "" if the recipe has no route.
func KeyURL(recipe *specs.Signature, id, baseURL string) string {
	_, path, served := strings.Cut(recipe.PublicKey.Route, " ")
	if !served {
		return ""
	}
	return envelope.Under(baseURL, strings.ReplaceAll(path, "{key_id}", id))
}

// Secrets returns the texts that must never be shown for a secret: the keys made from it and from
// options, and any token that is one of them or nearly so.
func Secrets(p *specs.Provider, secret string) (secrets []string) {
	if p == nil {
		return nil
	}
	recipes := p.Signature.All()
	if p.Handshake != nil {
		recipes = append(recipes, p.Handshake.Signature.All()...)
	}
	for _, recipe := range recipes {
		switch {
		case recipe.IsSecondCredential():
			for _, name := range recipe.Key.Args("option") {
				secrets = append(secrets, recipe.Option(name))
			}
		case secret == "":
			continue
		}
		key, _ := Key(&recipe, secret)
		if secrets = append(secrets, string(key)); recipe.IsToken() && len(key) > 0 {
			secrets = append(secrets, tokenSecrets(&recipe, string(key))...)
		}
	}
	return slices.DeleteFunc(secrets, func(s string) bool { return s == "" })
}

// tokenSecrets covers a token as it is sent, and the forgeries that nearly are it.
func tokenSecrets(recipe *specs.Signature, key string) []string {
	short, first, last := NearMisses(recipe, key)
	secrets := []string{Encode(recipe, []byte(key))}
	for _, text := range []string{short, first, last, key[secretStart(recipe, key):]} {
		// Anything shorter is found in ordinary text.
		if len(text) >= 4 {
			secrets = append(secrets, text, Encode(recipe, []byte(text)))
		}
	}
	return secrets
}

// NearMisses returns a token cut short, and with its first and its last character changed. Each would
// give the token away, so Secrets lists them too.
func NearMisses(recipe *specs.Signature, key string) (short, first, last string) {
	changed := func(i int) string {
		if i < 0 || i >= len(key) {
			return key + "x"
		}
		other := "x"
		if strings.EqualFold(key[i:i+1], other) {
			other = "y"
		}
		return key[:i] + other + key[i+1:]
	}
	return key[:max(0, len(key)-1)], changed(secretStart(recipe, key)), changed(len(key) - 1)
}

// secretStart passes over the user's name in Basic credentials.
func secretStart(recipe *specs.Signature, key string) int {
	if !recipe.IsBasic() {
		return 0
	}
	return strings.Index(key, ":") + 1
}

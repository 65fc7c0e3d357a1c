package signing

import (
	"encoding/base64"
	"encoding/hex"
	"slices"
	"strings"

	"github.com/hookproof/hookproof/internal/envelope"
	"github.com/hookproof/hookproof/internal/keys"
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
	card := &keys.Card{ID: keys.ID(seed)}
	if _, path, served := strings.Cut(recipe.PublicKey.Route, " "); served {
		card.URL = envelope.Under(baseURL, strings.ReplaceAll(path, "{key_id}", card.ID))
	}
	if recipe.CarriesChain() {
		card.Chain = keys.Certify(recipe, seed)
	}
	return card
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

// tokenSecrets covers a token as it is sent, and the forgeries that differ from it at one end.
func tokenSecrets(recipe *specs.Signature, key string) []string {
	// Anything shorter is found in ordinary text.
	const distinct = 4
	sent := Encode(recipe, []byte(key))
	secrets := []string{sent}
	for _, text := range []string{key, sent} {
		cut := 1
		if text != key {
			cut = 4 // a changed byte shows in up to this many characters of its encoding
		}
		if len(text)-cut >= distinct {
			secrets = append(secrets, text[cut:], text[:len(text)-cut])
		}
	}
	if _, password, _ := strings.Cut(key, ":"); recipe.IsBasic() && len(password) >= distinct {
		secrets = append(secrets, password)
	}
	return secrets
}

// Package signing carries out a spec's signature recipe. Forging and diagnosis are built from the
// same parts: one breaks a part of the recipe, the other swaps it for a common mistake.
package signing

import (
	"cmp"
	"crypto/rand"
	"encoding/hex"
	"maps"
	"slices"
	"time"

	"github.com/hookproof/hookproof/internal/keys"
	"github.com/hookproof/hookproof/internal/wire"
	"github.com/hookproof/hookproof/specs"
)

// Signer signs requests.
type Signer struct {
	// Recipe is nil for a provider that does not sign.
	Recipe *specs.Signature
	Secret string
	Time   time.Time
	// URL is the URL that the provider signs, where it is not the one dialled.
	URL string
	// Nonce is made anew for each request if it is empty.
	Nonce string
	// Card is the key that a request names. If it is nil, that is the key that signs.
	Card *keys.Card
}

// Sign adds every signature of the recipe to req.
func (s Signer) Sign(req *wire.Request) {
	for _, recipe := range s.Recipe.All() {
		s.signWith(&recipe, req)
	}
}

func (s *Signer) signWith(recipe *specs.Signature, req *wire.Request) {
	m := material{recipe: recipe, req: req, secret: s.Secret}
	card := s.Card
	if card == nil {
		card = CardOf(recipe, s.Secret, "")
	}
	m.stamp = Stamp{Timestamp: FormatTime(recipe, s.Time), Nonce: s.Nonce, KeyID: card.ID}
	if s.Nonce == "" && (recipe.Nonce.IsSet() || recipe.Signed().Uses("nonce")) {
		m.stamp.Nonce = newNonce(cmp.Or(recipe.Nonce.Length, 32))
	}
	// These come first, because the signed text may take them in with the body or the URL.
	m.stamp.writeParts(recipe, req)
	put(recipe, req, recipe.PublicKey.URL, card.URL)
	for _, name := range slices.Sorted(maps.Keys(recipe.Query)) {
		req.URL = withParameter(req.URL, name, recipe.Query[name].Fill(m.value))
	}
	if s.URL != "" {
		s.URL = withOwnParameters(recipe, s.URL, req)
	}
	m.url = s.URL

	key, _ := Key(recipe, s.Secret) // A forger's key need not decode.
	if recipe.JWT != nil {
		m.signJWT(key, card)
		return
	}
	m.stamp.Signatures = []string{Encode(recipe, sign(recipe, key, recipe.Text.Fill(m.value)))}
	m.stamp.Write(recipe, req)
}

// withOwnParameters copies to the signed URL those parameters of req that the provider adds.
func withOwnParameters(recipe *specs.Signature, signedURL string, req *wire.Request) string {
	for _, name := range append([]string{recipe.Timestamp.Parameter, recipe.Nonce.Parameter}, slices.Sorted(maps.Keys(recipe.Query))...) {
		if _, has := parameter(signedURL, name); !has {
			if value, sent := parameter(req.URL, name); sent {
				signedURL = withParameter(signedURL, name, value)
			}
		}
	}
	return signedURL
}

func newNonce(length int) string {
	raw := make([]byte, length/2+1)
	rand.Read(raw)
	return hex.EncodeToString(raw)[:length]
}

// Key derives the signing key. If the secret cannot be decoded, it returns the text and an error.
func Key(recipe *specs.Signature, secret string) ([]byte, error) {
	key, err := recipe.Key.Expand(func(name, arg string) string {
		if name == "option" {
			return recipe.Option(arg)
		}
		return secret
	})
	return []byte(key), err
}

package forge

import (
	"slices"
	"strings"

	"github.com/hookproof/hookproof/internal/finding"
	"github.com/hookproof/hookproof/internal/keys"
	"github.com/hookproof/hookproof/internal/text/pattern"
	"github.com/hookproof/hookproof/internal/wire"
	"github.com/hookproof/hookproof/simulators"
	"github.com/hookproof/hookproof/simulators/signing"
	"github.com/hookproof/hookproof/specs"
)

// The forgeries in this file go for what a valid signature leaves open: whose key it is, whom the
// webhook is for, and whether it was used before.

// changeRecipe gives a signer its own copy of the recipe, with a change.
func changeRecipe(s *signing.Signer, change func(*specs.Signature)) {
	recipe := *s.Recipe
	change(&recipe)
	s.Recipe = &recipe
}

// useKey makes a signer sign with this very key, whatever its secret.
func useKey(s *signing.Signer, key string) {
	changeRecipe(s, func(r *specs.Signature) { r.Key = pattern.Pattern{{Text: key}} })
}

// useSecret makes a signer sign as somebody who takes this for the secret.
func useSecret(s *signing.Signer, secret string) {
	switch user, _, _ := strings.Cut(s.Secret, ":"); {
	case s.Recipe == nil:
	case s.Recipe.IsSecondCredential():
		useKey(s, secret)
	case s.Recipe.IsBasic() && s.Recipe.Key.Is("secret") && !strings.Contains(secret, ":"):
		// A user's name is easily guessed.
		s.Secret = user + ":" + secret
	case s.Recipe.IsAsymmetric():
		if useKey(s, keys.Forger); !s.Recipe.Signed().Uses("secret") {
			s.Secret = secret
		}
	default:
		s.Secret = secret
	}
}

// underOwnKey signs with the forger's key, and names that key as card says.
func (k Kit) underOwnKey(how string, card func(own, genuine keys.Card) keys.Card) Forgery {
	return Forgery{How: "signed with the forger's own key, " + how, Build: func(e *simulators.Event) *wire.Request {
		return Signed(k.Sim, e, func(s *signing.Signer) {
			useKey(s, keys.Forger)
			s.Card = new(card(*signing.CardOf(s.Recipe, "", ""), *s.Card))
		})
	}}
}

func ownKey(k Kit) (forgeries []Forgery, _ error) {
	recipe := k.Sim.Provider.Signature
	switch {
	case recipe.NamesKeyURL():
		elsewhere, err := k.Elsewhere()
		if err != nil {
			return nil, finding.Skip("The forger's key could not be served: %v.", err)
		}
		trusted := strings.TrimPrefix(k.Sim.APIURL, "http://")
		for _, at := range [][2]string{
			{"which is served at another URL", elsewhere},
			{"whose URL has the provider's host in its path", elsewhere + "/" + trusted},
			{"whose URL has the provider's host as its user", strings.Replace(elsewhere, "://", "://"+trusted+"@", 1)},
		} {
			forgeries = append(forgeries, k.underOwnKey(at[0], func(own, _ keys.Card) keys.Card {
				own.URL = signing.KeyURL(recipe, own.ID, at[1])
				return own
			}))
		}
	case recipe.NamesKey():
		forgeries = append(forgeries, k.underOwnKey("under an id that the provider does not know", func(own, _ keys.Card) keys.Card { return own }))
	default:
		return nil, finding.Skip("The provider's webhooks do not name their key.")
	}
	return forgeries, nil
}

func ownChain(k Kit) (forgeries []Forgery, _ error) {
	if !k.Sim.Provider.Signature.CarriesChain() {
		return nil, finding.Skip("The provider's webhooks carry no certificates.")
	}
	for i, how := range []string{"and a chain with another root", "and a chain that ends in the genuine root", "and the genuine issuer and root after its certificate"} {
		forgeries = append(forgeries, k.underOwnKey(how, func(own, genuine keys.Card) keys.Card {
			cut := len(own.Chain) - i
			genuine.Chain = slices.Concat(own.Chain[:cut], genuine.Chain[cut:])
			return genuine
		}))
	}
	return forgeries, nil
}

func otherAlgorithm(k Kit) ([]Forgery, error) {
	recipe := k.Sim.Provider.Signature
	if recipe == nil || recipe.JWT == nil {
		return nil, finding.Skip("The provider sends no JWT.")
	}
	forgeries, err := k.resigned("with alg: none", func(s *signing.Signer) {
		changeRecipe(s, func(r *specs.Signature) { r.Algorithm = "none" })
	})
	if !recipe.IsAsymmetric() {
		return forgeries, err
	}
	confused, err := k.resigned("with alg: HS256, keyed with the public key", func(s *signing.Signer) {
		seed, _ := signing.Key(recipe, s.Secret)
		useKey(s, keys.PEM(keys.Private(recipe.Algorithm, seed).Public()))
		s.Recipe.Algorithm = "hmac-sha256"
	})
	return append(forgeries, confused...), err
}

// otherSecret is what the provider sends to another customer, where its one key signs each one's secret.
func otherSecret(k Kit) ([]Forgery, error) {
	recipe, other := k.Sim.Provider.Signature, RandomKey(k.Rand)
	if !recipe.IsAsymmetric() || !recipe.NeedsSecret() {
		return nil, finding.Skip("The provider's key signs no secret of yours.")
	}
	return k.resigned("as the provider signs it for another customer", func(s *signing.Signer) {
		seed, _ := signing.Key(recipe, s.Secret)
		useKey(s, string(seed))
		s.Secret = other
	})
}

func otherAudience(k Kit) ([]Forgery, error) {
	recipe := k.Sim.Provider.Signature
	if recipe == nil || recipe.Audience == "" {
		return nil, finding.Skip("The spec names no `audience`.")
	}
	return []Forgery{{How: "as the provider signs it for another " + recipe.Audience, Build: func(e *simulators.Event) *wire.Request {
		other := *e
		other.Payload = Altered(e.Payload, recipe.Audience)
		return k.genuine(&other)
	}}}, nil
}

func withoutSecondCredential(k Kit) (forgeries []Forgery, _ error) {
	for _, second := range k.Sim.Provider.Signature.All() {
		if !second.IsSecondCredential() {
			continue
		}
		wrong := RandomKey(k.Rand)
		if key, _ := signing.Key(&second, ""); second.IsToken() {
			_, _, wrong = signing.NearMisses(&second, string(key))
		}
		forgeries = append(forgeries,
			Forgery{How: "without " + second.Place(), Build: func(e *simulators.Event) *wire.Request {
				req := k.genuine(e)
				signing.Remove(&second, req)
				return req
			}},
			Forgery{How: "with a wrong credential in " + second.Place(), Build: func(e *simulators.Event) *wire.Request {
				req, signer := k.genuine(e), k.Sim.Signer(e)
				signer.Recipe = &second
				useKey(&signer, wrong)
				signer.Sign(req)
				return req
			}})
	}
	if len(forgeries) == 0 {
		return nil, finding.Skip("No second credential was given.")
	}
	return forgeries, nil
}

// usedNonce moves a signature that covers nothing of its event to another event.
func usedNonce(k Kit) ([]Forgery, error) {
	if !k.Sim.Provider.Signature.Signed().Uses("nonce") {
		return nil, finding.Skip("The provider signs no nonce.")
	}
	f, err := k.overheard("with a signature that was used before")
	return []Forgery{f}, err
}

// unknownID looks like any webhook that holds only an id. What gives it away is that no forged event is in the API.
func unknownID(k Kit) ([]Forgery, error) {
	if !k.Sim.Provider.Body.IDOnly {
		return nil, finding.Skip("These webhooks hold more than an id.")
	}
	return []Forgery{{How: "with an id that the API does not know", Build: k.genuine}}, nil
}

package signing

import (
	"cmp"
	"crypto"
	"crypto/x509"
	"encoding/base64"
	"errors"
	"fmt"
	"slices"

	"github.com/tidwall/gjson"

	"github.com/hookproof/hookproof/internal/keys"
	"github.com/hookproof/hookproof/internal/text/jsontext"
	"github.com/hookproof/hookproof/internal/text/pattern"
	"github.com/hookproof/hookproof/internal/wire"
	"github.com/hookproof/hookproof/specs"
)

// Verifier checks a request as a sound receiver would, apart from its age. It fetches nothing.
type Verifier struct {
	Recipe *specs.Signature
	Secret string
	// PublicKey checks an asymmetric recipe: the key or its certificate, or the root where a request
	// carries a chain. If it is empty, it is derived from Secret.
	PublicKey string
	// URL is the URL that the provider signs, where it is not the request's own.
	URL string
}

// Verification shows the steps of one check.
type Verification struct {
	Stamp
	// Stamped reports whether the request has a signature in the recipe's format.
	Stamped bool
	Text    string
	// Expected is the signature of Text. It is empty for an asymmetric recipe.
	Expected string
	// BadParameter names a query parameter that does not fit the body.
	BadParameter string
	Valid        bool

	// Flaw says what is wrong with a JWT apart from its signature: its algorithm, its chain or a claim.
	Flaw string
	// KeyURL is where the request says that its key is.
	KeyURL string
}

// Verify checks req. An error means that the secret or public key is malformed.
func (v Verifier) Verify(req *wire.Request) (Verification, error) {
	var result Verification
	recipe := v.Recipe
	result.Stamp, result.Stamped = Read(recipe, req)
	result.KeyURL, _ = get(recipe, req, recipe.PublicKey.URL)
	m := material{recipe: recipe, req: req, url: withOwnParameters(recipe, cmp.Or(v.URL, req.URL), req), secret: v.Secret, stamp: result.Stamp}
	for name, value := range recipe.Query {
		if got, _ := parameter(m.url, name); got != value.Fill(m.value) {
			result.BadParameter = name
		}
	}
	result.Text = recipe.Text.Fill(m.value)
	if recipe.JWT != nil && result.Stamped {
		result.Text, result.Flaw = result.signed, m.jwtFlaw()
	}

	matches := func(signature string) bool { return signature == result.Expected }
	if recipe.IsAsymmetric() {
		key, err := v.publicKey(&result)
		if err != nil {
			return result, err
		}
		matches = func(signature string) bool {
			raw := Decode(recipe, signature)
			return Encode(recipe, raw) == signature && verifies(recipe, key, result.Text, raw)
		}
	} else {
		key, err := Key(recipe, v.Secret)
		if err != nil {
			return result, err
		}
		result.Expected = Encode(recipe, sign(recipe, key, result.Text))
	}
	result.Valid = result.BadParameter == "" && result.Flaw == "" && slices.ContainsFunc(result.Signatures, matches)
	return result, nil
}

// jwtFlaw checks the algorithm, and the claims that tie a token to its request.
func (m material) jwtFlaw() string {
	header, claims := m.stamp.JWT()
	if got := gjson.Get(header, "alg").String(); got != m.recipe.JOSEName() {
		return fmt.Sprintf("the token's alg is %.20q, not %s", got, m.recipe.JOSEName())
	}
	for _, claim := range m.recipe.JWT.Claims.Entries() {
		want, _ := pattern.Parse(claim.Text)
		if want.Uses("body", "url", "path", "field") && jsontext.Text(gjson.Get(claims, gjson.Escape(claim.Key))) != want.Fill(m.value) {
			return fmt.Sprintf("the token's %s is not %s", claim.Key, want.Words())
		}
	}
	return ""
}

// publicKey returns the key to verify with. If the request's chain does not lead to it, it records a flaw.
func (v Verifier) publicKey(result *Verification) (crypto.PublicKey, error) {
	recipe := v.Recipe
	if !recipe.CarriesChain() && (v.PublicKey == "" || recipe.IsCertified() && v.PublicKey == PublicKey(recipe, v.Secret)) {
		seed, _ := Key(recipe, v.Secret)
		return keys.Private(recipe.Algorithm, seed).Public(), nil
	}
	key, certificate, err := keys.Parse(cmp.Or(v.PublicKey, PublicKey(recipe, v.Secret)))
	switch {
	case recipe.CarriesChain() && certificate == nil:
		return nil, errors.New("the public key is malformed: give the provider's root certificate as PEM or Base64")
	case recipe.CarriesChain():
		header, _ := result.JWT()
		key, flaw := leafKey(gjson.Get(header, memberWith(recipe.JWT.Header, "chain")).Array(), certificate)
		result.Flaw = cmp.Or(result.Flaw, flaw)
		return key, nil
	case certificate != nil && certificate.IsCA && !suits(recipe.Algorithm, key):
		return nil, errors.New("the public key is an authority's certificate: give the one that signs, which the request names")
	case err == nil && suits(recipe.Algorithm, key):
		return key, nil
	case recipe.Algorithm == specs.Ed25519:
		return nil, errors.New("the public key is malformed: give its 64 hex characters, or its Base64")
	case recipe.Algorithm == specs.ECDSA:
		return nil, errors.New("the public key is malformed: give the ECDSA key as Base64 or PEM, or as a JWK")
	default:
		return nil, errors.New("the public key is malformed: give the RSA key or its certificate as PEM or Base64, or as a JWK")
	}
}

// leafKey returns the key of a chain's first certificate, and what is wrong with the chain.
func leafKey(chain []gjson.Result, root *x509.Certificate) (key crypto.PublicKey, flaw string) {
	options := x509.VerifyOptions{Roots: x509.NewCertPool(), Intermediates: x509.NewCertPool(), KeyUsages: []x509.ExtKeyUsage{x509.ExtKeyUsageAny}}
	options.Roots.AddCert(root)
	var leaf *x509.Certificate
	for _, item := range chain {
		der, _ := base64.StdEncoding.DecodeString(item.Str)
		certificate, err := x509.ParseCertificate(der)
		if err != nil {
			return nil, "one of the token's certificates is malformed"
		}
		leaf = cmp.Or(leaf, certificate)
		options.Intermediates.AddCert(certificate)
	}
	if leaf == nil {
		return nil, "the token has no certificates"
	}
	// A capture may be older than its certificate's life.
	options.CurrentTime = leaf.NotBefore
	if _, err := leaf.Verify(options); err != nil {
		flaw = "the token's certificates do not lead to this root"
	}
	return leaf.PublicKey, flaw
}

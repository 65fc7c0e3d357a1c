package signing

import (
	"cmp"
	"net/url"
	"slices"

	"github.com/hookproof/hookproof/internal/wire"
	"github.com/hookproof/hookproof/specs"
)

// Verifier checks a request as a sound receiver would, apart from its age.
type Verifier struct {
	Recipe *specs.Signature
	Secret string
	// PublicKey checks an asymmetric recipe. If it is empty, it is derived from Secret.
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
}

// Verify checks req. An error means that the secret or public key is malformed.
func (v Verifier) Verify(req *wire.Request) (Verification, error) {
	var result Verification
	result.Stamp, result.Stamped = Read(v.Recipe, req)
	signedURL := cmp.Or(v.URL, req.URL)
	for name, value := range v.Recipe.Query {
		want := value.Fill(func(string, string) string { return string(req.Body) })
		if parameter(signedURL, name) == "" && parameter(req.URL, name) != "" {
			signedURL = withParameter(signedURL, name, parameter(req.URL, name))
		}
		if parameter(signedURL, name) != want {
			result.BadParameter = name
		}
	}
	result.Text = Text(v.Recipe, req, signedURL, result.Timestamp)

	matches := func(signature string) bool { return signature == result.Expected }
	if v.Recipe.IsAsymmetric() {
		verify, err := verifier(v.Recipe.Algorithm, cmp.Or(v.PublicKey, PublicKey(v.Recipe, v.Secret)), []byte(result.Text))
		if err != nil {
			return result, err
		}
		matches = func(signature string) bool {
			raw := Decode(v.Recipe, signature)
			return Encode(v.Recipe, raw) == signature && verify(raw)
		}
	} else {
		key, err := Key(v.Recipe, v.Secret)
		if err != nil {
			return result, err
		}
		result.Expected = Encode(v.Recipe, sign(v.Recipe.Algorithm, key, []byte(result.Text)))
	}
	result.Valid = result.BadParameter == "" && slices.ContainsFunc(result.Signatures, matches)
	return result, nil
}

func parameter(raw, name string) string {
	parsed, err := url.Parse(raw)
	if err != nil {
		return ""
	}
	return parsed.Query().Get(name)
}

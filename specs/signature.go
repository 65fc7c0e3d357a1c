package specs

import (
	"cmp"
	"slices"
	"strings"
	"time"

	"github.com/hookproof/hookproof/internal/text/pattern"
)

// Algorithms with a name of their own. The others are the name of a hash, by itself or after
// "hmac-" or "rsa-".
const (
	Ed25519 = "ed25519"
	ECDSA   = "ecdsa-p256-sha256"
	// Token sends the key itself.
	Token = "token"
)

// Signature is a recipe: key, signed text, algorithm, encoding and placement.
type Signature struct {
	Fact
	Key       pattern.Pattern `yaml:"key"`
	Text      pattern.Pattern `yaml:"text"`
	Algorithm string          `yaml:"algorithm"`
	Encoding  string          `yaml:"encoding"`

	// The signature goes in a Header, a Field of the payload or a query Parameter, written as Format.
	Header    string          `yaml:"header"`
	Field     string          `yaml:"field"`
	Parameter string          `yaml:"parameter"`
	Format    pattern.Pattern `yaml:"format"`
	// Query holds parameters that are added to the URL before it is signed.
	Query map[string]pattern.Pattern `yaml:"query"`

	Timestamp Timestamp             `yaml:"timestamp"`
	Tolerance *Value[time.Duration] `yaml:"tolerance"`
	// Rotation is the text that joins the signatures of the old and the new secret.
	Rotation *Value[string] `yaml:"rotation"`
	// SampleSecrets are the secrets printed in the provider's own docs.
	SampleSecrets []string `yaml:"sample_secrets"`
	// Also lists further signatures that the same request carries.
	Also []Signature `yaml:"also"`

	Nonce     Nonce     `yaml:"nonce"`
	Pairs     Pairs     `yaml:"pairs"`
	JWT       *JWT      `yaml:"jwt"`
	PublicKey PublicKey `yaml:"public_key"`
	// Audience is the path of the value that names the receiver's account, where one key signs for all accounts.
	Audience string `yaml:"audience"`

	// Reencoding is what to add when a receiver is found to verify re-encoded JSON.
	Reencoding string `yaml:"reencoding"`

	settings map[string]string
	body     Body
}

// Location is where a value sits in a request. At most one field is set.
type Location struct {
	Header    string `yaml:"header"`
	Field     string `yaml:"field"`
	Parameter string `yaml:"parameter"`
}

// IsSet reports whether the location names a place.
func (l Location) IsSet() bool { return l != Location{} }

// String names the place in words.
func (l Location) String() string {
	switch {
	case l.Field == wholeBody:
		return "the body"
	case l.Field != "":
		return "the field " + l.Field
	case l.Parameter != "":
		return "the query parameter " + l.Parameter
	default:
		return "the " + l.Header + " header"
	}
}

const wholeBody = "@this"

// Timestamp says how the time of signing is written, and its place if it has one of its own.
type Timestamp struct {
	Header    string `yaml:"header"`
	Format    string `yaml:"format"` // unix, unix-ms, rfc3339, rfc3339-s, rfc3339-ms or http
	Field     string `yaml:"field"`
	Parameter string `yaml:"parameter"`
}

// At returns the timestamp's own place.
func (t Timestamp) At() Location { return Location{t.Header, t.Field, t.Parameter} }

// Nonce is a random value that is new in each attempt.
type Nonce struct {
	Location
	Length int `yaml:"length"`
}

// Pairs says how {pairs} lists the fields of a payload.
type Pairs struct {
	// Only names the fields in their order. Without it, all at the top level but Except are listed in Order.
	Only      []string        `yaml:"only"`
	Except    []string        `yaml:"except"`
	Order     string          `yaml:"order"` // sorted or sent
	Each      pattern.Pattern `yaml:"each"`
	Join      string          `yaml:"join"`
	SkipEmpty bool            `yaml:"skip_empty"`
}

// All returns this recipe and those in Also. It is empty for a provider that does not sign.
func (s *Signature) All() []Signature {
	if s == nil {
		return nil
	}
	unused := func(also Signature) bool { return also.UnsetOption() != "" }
	return append([]Signature{*s}, slices.DeleteFunc(slices.Clone(s.Also), unused)...)
}

// Option returns the value of one of the provider's options.
func (s *Signature) Option(name string) string { return s.settings[name] }

// IsAsymmetric reports whether the receiver verifies with a public key.
func (s *Signature) IsAsymmetric() bool {
	return s != nil && (s.Algorithm == Ed25519 || s.Algorithm == ECDSA || strings.HasPrefix(s.Algorithm, "rsa-"))
}

// IsToken reports whether the request carries the key itself, and so signs nothing.
func (s *Signature) IsToken() bool { return s != nil && s.Algorithm == Token }

// IsBasic reports whether the token is a user and a password for HTTP's Basic authentication.
func (s *Signature) IsBasic() bool {
	return s.IsToken() && s.Encoding == "base64" && strings.HasPrefix(s.Format.String(), "Basic ")
}

// IsSecondCredential reports whether the key comes from an option, and not from the secret.
func (s *Signature) IsSecondCredential() bool {
	return s != nil && s.Key.Uses("option") && !s.Key.Uses("secret")
}

// UnsetOption names the option that a second credential comes from, if the user has not given it.
func (s *Signature) UnsetOption() string {
	if s.IsSecondCredential() {
		for _, name := range s.Key.Args("option") {
			if s.Option(name) == "" {
				return name
			}
		}
	}
	return ""
}

// NeedsSecret reports whether the receiver has to know the secret.
func (s *Signature) NeedsSecret() bool {
	return s != nil && (s.Signed().Uses("secret") || !s.IsAsymmetric() && !s.IsSecondCredential())
}

// Signed returns the parts of all that is signed: the text, or a token's claims.
func (s *Signature) Signed() pattern.Pattern {
	switch {
	case s == nil:
		return nil
	case s.JWT != nil:
		return pattern.In(s.JWT.Claims)
	default:
		return s.Text
	}
}

// SignsTimestamp reports whether the time of signing is part of the signed text.
func (s *Signature) SignsTimestamp() bool { return s.Signed().Uses("timestamp") }

// SignsBody reports whether every byte of the body is signed.
func (s *Signature) SignsBody() bool {
	if s == nil {
		return false
	}
	parts := s.Signed()
	for _, value := range s.Query {
		parts = slices.Concat(parts, value)
	}
	return slices.ContainsFunc(parts, func(part pattern.Part) bool {
		return part.Name == "body" && !slices.Contains(part.Filters, "sorted")
	})
}

// SignsURL reports whether a receiver needs the URL, or a part of it, to verify.
func (s *Signature) SignsURL() bool { return s.Signed().Uses("url", "path", "host") }

// Covers reports whether a change to the payload at path, a gjson path, changes the signature.
func (s *Signature) Covers(path string) bool {
	if s == nil || path == "" {
		return false
	}
	holds := func(outer string) bool {
		return outer == wholeBody || outer == path || strings.HasPrefix(path, outer+".")
	}
	switch {
	case s.WrapsPayload():
		return slices.ContainsFunc(s.JWT.Wraps, holds)
	case slices.Contains(s.OwnFields(), path), slices.Contains(s.body.Links, path):
		return false
	case s.SignsBody(), s.Signed().Uses("body", "rest", "form", "values"), s.body.Format == "query" && s.Signed().Uses("url", "path"):
		return true
	case s.Signed().Uses("pairs") && (slices.ContainsFunc(s.Pairs.Only, holds) || len(s.Pairs.Only) == 0 && !slices.ContainsFunc(s.Pairs.Except, holds)):
		return true
	}
	signed := s.Signed().Args("field")
	for name, value := range s.Query {
		if s.Signed().Uses("url", "path") || slices.Contains(s.Signed().Args("query"), name) {
			signed = append(signed, value.Args("field")...)
		}
	}
	return slices.ContainsFunc(signed, holds) || s.body.FormField != "" && slices.Contains(signed, s.body.FormField)
}

// OwnFields lists the paths in the payload that signing fills in.
func (s *Signature) OwnFields() (paths []string) {
	for _, recipe := range s.All() {
		paths = append(paths, recipe.Field, recipe.Timestamp.Field, recipe.Nonce.Field, recipe.PublicKey.URL.Field, recipe.PublicKey.ID.Field)
	}
	return slices.DeleteFunc(paths, func(path string) bool { return path == "" })
}

// SignedHeaders lists those of the provider's `headers` that its signature covers.
func (p *Provider) SignedHeaders() []string {
	return slices.DeleteFunc(p.Signature.Signed().Args("header"), func(name string) bool { return p.Headers.Value[name] == nil })
}

// At returns where the signature goes.
func (s *Signature) At() Location {
	if s.WrapsPayload() {
		return Location{Field: s.JWT.Wraps[len(s.JWT.Wraps)-1]}
	}
	return Location{s.Header, s.Field, s.Parameter}
}

// Place names where the signature goes.
func (s *Signature) Place() string { return s.At().String() }

// Body returns how the provider writes its payloads, which decides how a field is found.
func (s *Signature) Body() Body { return s.body }

func (p *Provider) prepareSchemes() {
	p.Signature.prepare(p.Settings, p.Body)
	if h := p.Handshake; h != nil {
		h.Signature.prepare(p.Settings, p.BodyOf(h.Event))
		h.Required = h.Required && h.Signature.UnsetOption() == ""
	}
}

// prepare fills in the defaults, and what the recipe needs to know of its provider.
func (s *Signature) prepare(settings map[string]string, body Body) {
	if s == nil {
		return
	}
	s.settings, s.body = settings, body
	if s.Key == nil {
		s.Key = pattern.Of("secret")
	}
	if s.Format == nil {
		s.Format = pattern.Of("signature")
	}
	switch {
	case s.IsToken():
		s.Encoding = cmp.Or(s.Encoding, "plain")
	case s.JWT != nil:
		s.Encoding = cmp.Or(s.Encoding, "base64url")
	}
	for i := range s.Also {
		s.Also[i].prepare(settings, body)
	}
}

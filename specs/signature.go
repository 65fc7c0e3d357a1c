package specs

import (
	"strings"
	"time"

	"github.com/hookproof/hookproof/internal/pattern"
)

// The asymmetric algorithms. The others are "hmac-" and the name of a hash.
const (
	Ed25519 = "ed25519"
	ECDSA   = "ecdsa-p256-sha256"
)

// Signature is a recipe: key, signed text, algorithm, encoding and placement.
type Signature struct {
	Fact
	Key       pattern.Pattern `yaml:"key"`
	Text      pattern.Pattern `yaml:"text"`
	Algorithm string          `yaml:"algorithm"`
	Encoding  string          `yaml:"encoding"`

	// The signature goes in a Header or in a Field of the payload, written as Format.
	Header string          `yaml:"header"`
	Field  string          `yaml:"field"`
	Format pattern.Pattern `yaml:"format"`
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
}

// Timestamp says how the time of signing is written, and its header if it has one of its own.
type Timestamp struct {
	Header string `yaml:"header"`
	Format string `yaml:"format"` // unix, unix-ms or rfc3339
}

// All returns this recipe and those in Also. It is empty for a provider that does not sign.
func (s *Signature) All() []Signature {
	if s == nil {
		return nil
	}
	return append([]Signature{*s}, s.Also...)
}

// IsAsymmetric reports whether the receiver verifies with a public key.
func (s *Signature) IsAsymmetric() bool {
	return s != nil && !strings.HasPrefix(s.Algorithm, "hmac-")
}

// SignsTimestamp reports whether the time of signing is part of the signed text.
func (s *Signature) SignsTimestamp() bool { return s != nil && s.Text.Uses("timestamp") }

// SignsBody reports whether every byte of the body is signed.
func (s *Signature) SignsBody() bool {
	if s == nil {
		return false
	}
	for _, value := range s.Query {
		if value.Uses("body") {
			return true
		}
	}
	return s.Text.Uses("body")
}

// Place names where the signature goes.
func (s *Signature) Place() string {
	if s.Field != "" {
		return "the field " + s.Field
	}
	return "the " + s.Header + " header"
}

func (s *Signature) applyDefaults() {
	if s.Key == nil {
		s.Key = pattern.Of("secret")
	}
	if s.Format == nil {
		s.Format = pattern.Of("signature")
	}
	for i := range s.Also {
		s.Also[i].applyDefaults()
	}
}

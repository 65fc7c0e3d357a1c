package specs

import (
	"cmp"
	"slices"
	"strings"

	"github.com/hookproof/hookproof/internal/text/document"
	"github.com/hookproof/hookproof/internal/text/pattern"
)

// JWT makes the signature a JSON Web Token, which holds either Claims or a part of the payload.
// The strings in Header and Claims are patterns, as are those in the answers below.
type JWT struct {
	// Header holds members besides alg.
	Header *document.Node `yaml:"header"`
	Claims *document.Node `yaml:"claims"`
	// Wraps lists the objects of the payload that are each sent as a token, the outermost last.
	Wraps []string `yaml:"wraps"`
}

// PublicKey says how a receiver comes by the public key. The zero value leaves that to its settings.
type PublicKey struct {
	// Format is the key as the provider shows it to a customer.
	Format pattern.Pattern `yaml:"format"`
	// Route is the method and path that serve the key. It may hold {key_id}.
	Route string `yaml:"route"`
	// AskedBy is the query parameter or JSON member in which a caller of Route names the key.
	AskedBy string         `yaml:"asked_by"`
	Answer  *document.Node `yaml:"answer"`
	// URL and ID are where a webhook names its key.
	URL         Location     `yaml:"url"`
	ID          Location     `yaml:"id"`
	Certificate *Certificate `yaml:"certificate"`
}

// Certificate describes the certificate of the signing key, and of the authority that issues it.
type Certificate struct {
	Name string `yaml:"name"`
	// Extensions and IssuerExtensions are the object identifiers that a receiver looks for.
	Extensions       []string `yaml:"extensions"`
	IssuerExtensions []string `yaml:"issuer_extensions"`
}

// WrapsPayload reports whether the payload travels inside a JWT.
func (s *Signature) WrapsPayload() bool { return s != nil && s.JWT != nil && len(s.JWT.Wraps) > 0 }

// CarriesChain reports whether each webhook holds the certificates of its key.
func (s *Signature) CarriesChain() bool {
	return s != nil && s.JWT != nil && pattern.In(s.JWT.Header).Uses("chain")
}

// ServesKeys reports whether a receiver of these webhooks calls hookproof for a key or a link.
func (p *Provider) ServesKeys() bool {
	return len(p.Body.Links) > 0 || slices.ContainsFunc(p.Signature.All(), func(s Signature) bool { return s.PublicKey.Route != "" })
}

// SendsURLs reports whether the webhooks hold URLs that a receiver calls.
func (p *Provider) SendsURLs() bool { return len(p.Body.Links) > 0 || p.Signature.NamesKeyURL() }

// NamesKey reports whether each webhook says which of the provider's keys has signed it.
func (s *Signature) NamesKey() bool {
	return s.NamesKeyURL() || s.IsAsymmetric() && (s.PublicKey.ID.IsSet() || s.Format.Uses("key_id") || s.JWT != nil && pattern.In(s.JWT.Header).Uses("key_id"))
}

// NamesKeyURL reports whether each webhook says at which URL its key is.
func (s *Signature) NamesKeyURL() bool {
	return s != nil && (s.PublicKey.URL.IsSet() || s.JWT != nil && pattern.In(s.JWT.Header).Uses("key_url"))
}

// Describe states one recipe in words.
func (s *Signature) Describe() string {
	algorithm := strings.ToUpper(s.Algorithm)
	text := s.Encoding + " " + algorithm + " of " + s.Text.Words()
	switch {
	case s.IsToken() && s.Encoding == "plain":
		text = s.Key.Words() + " itself"
	case s.IsToken():
		text = s.Key.Words() + " itself, as " + s.Encoding
	case s.WrapsPayload():
		text = "a JWT, signed with " + algorithm + ", in place of each of " + strings.Join(s.JWT.Wraps, ", ")
	case s.JWT != nil:
		text = "a JWT, signed with " + algorithm + ", with the claims " + string(s.JWT.Claims.JSON())
	}
	if strings.HasPrefix(s.Algorithm, "hmac-") {
		text += ", keyed with " + s.Key.Words()
	}
	if !s.WrapsPayload() {
		text += ", in " + s.Place()
	}
	if len(s.Format) > 1 {
		text += " as " + s.Format.String()
	}
	switch key := s.PublicKey; {
	case s.CarriesChain():
		text += ", with its certificates"
	case key.URL.IsSet():
		text += ", under the key at the URL in " + key.URL.String()
	case key.Route != "":
		text += ", under a key from " + key.Route
	}
	return text
}

// IsCertified reports whether the key comes with a certificate.
func (s *Signature) IsCertified() bool {
	return s.CarriesChain() || s != nil && s.PublicKey.Certificate != nil
}

// JOSEName returns the algorithm as a JWT names it, or "none" if it has no such name.
func (s *Signature) JOSEName() string {
	names := map[string]string{
		"hmac-sha256": "HS256", "hmac-sha384": "HS384", "hmac-sha512": "HS512",
		"rsa-sha256": "RS256", "rsa-sha512": "RS512", ECDSA: "ES256", Ed25519: "EdDSA",
	}
	return cmp.Or(names[s.Algorithm], "none")
}

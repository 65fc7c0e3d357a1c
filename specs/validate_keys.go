package specs

import (
	"regexp"
	"slices"

	"github.com/hookproof/hookproof/internal/text/document"
	"github.com/hookproof/hookproof/internal/text/pattern"
)

var (
	keyRoute         = regexp.MustCompile(`^(GET|POST) (/\.?([\w~-]|\{key_id\})([\w.~-]|\{key_id\})*)+$`)
	objectIdentifier = regexp.MustCompile(`^[12]\.[1-3]?\d(\.\d{1,9}){2,20}$`)
)

func (v validator) jwt(s *Signature) {
	jwt := s.JWT
	v.require(s.JOSEName() != "none", "a JWT cannot be signed with %s: use hmac-sha256, rsa-sha256, %s or %s", s.Algorithm, ECDSA, Ed25519)
	v.require(s.Encoding == "base64url", "a JWT is always in base64url: remove `encoding`")
	v.require(jwt.Claims.IsMapping() != s.WrapsPayload(), "say what the token holds: either a mapping of `claims`, or the paths that it `wraps`")
	v.require(!s.WrapsPayload() || s.body.IsJSON(), "a token wraps JSON alone: write `format: json` in `body`")
	v.at("header").require(jwt.Header == nil || jwt.Header.IsMapping() && jwt.Header.Get("alg") == nil, "give a mapping of the members besides alg")
	v.at("header").template(jwt.Header, func(v validator, p pattern.Pattern) { v.pattern(p, "key_id", "key_url", "chain", "option") })
	v.at("header").require(!s.CarriesChain() || s.IsAsymmetric(), "only a key pair has a {chain}: use rsa-sha256 or %s", ECDSA)
	v.at("header").require(!pattern.In(jwt.Header).Uses("key_url") || s.PublicKey.Route != "", "{key_url} needs a `route` in `public_key`")
	v.at("claims").template(jwt.Claims, func(v validator, p pattern.Pattern) { v.signedPattern(s, p, "expiry") })
	v.own("wraps", jwt.Wraps...)
}

// template checks each string below n as a pattern.
func (v validator) template(n *document.Node, check func(validator, pattern.Pattern)) {
	if n == nil {
		return
	}
	for inner := range n.All() {
		at := validator{v.p, inner, v.name, v.err}
		p, err := pattern.Parse(inner.Text)
		at.check(err)
		check(at, p)
	}
}

func (v validator) publicKey(s *Signature) {
	key := s.PublicKey
	served := key.URL.IsSet() || key.Route != "" || key.Answer != nil || key.AskedBy != ""
	v.require(s.IsAsymmetric() || !served && key.Certificate == nil && key.Format == nil, "%s has no public key: remove this, or choose another algorithm", s.Algorithm)
	v.at("format").check(key.Format.Check("key", "pem"))
	v.at("url").location(s, key.URL)
	v.at("id").location(s, key.ID)
	v.at("route").require(!served || keyRoute.MatchString(key.Route), "give the `route` that serves the key, such as `GET /certs/{key_id}.pem`")
	v.at("answer").template(key.Answer, func(v validator, p pattern.Pattern) { v.pattern(p, "key_id", "key", "pem", "jwk", "certificate") })
	if c := key.Certificate; c != nil {
		for _, list := range [][]string{c.Extensions, c.IssuerExtensions} {
			for i, id := range list {
				v.at("certificate").require(objectIdentifier.MatchString(id) && !slices.Contains(list[:i], id),
					"list each extension once, as an object identifier such as 1.2.840.113635.100.6.11.1")
			}
		}
	}
}

package specs

import (
	"maps"
	"slices"
	"strings"

	"github.com/hookproof/hookproof/internal/text/pattern"
)

// ofRequest lists the placeholders that stand for a part of the request.
func ofRequest() []string {
	return []string{"body", "rest", "url", "path", "field", "query", "pairs", "form", "values"}
}

func (v validator) signature(s *Signature) {
	v.fact(s.Fact)
	v.at("algorithm").oneOf("algorithm", s.Algorithm, "hmac-sha256", "hmac-sha1", "hmac-sha384", "hmac-sha512", "hmac-md5", Ed25519, ECDSA,
		"rsa-sha256", "rsa-sha1", "rsa-sha512", "sha256", "sha1", "sha384", "sha512", "md5", Token)
	encodings := []string{"hex", "upper-hex", "base64", "base64url"}
	if s.IsToken() {
		encodings = append(encodings, "plain")
	}
	v.at("encoding").oneOf("encoding", s.Encoding, encodings...)
	v.at("key").pattern(s.Key, "secret", "option")
	v.at("key").require(s.Key.Uses("secret", "option"), "the key must use {secret}")
	v.at("key").require(!s.Key.IsKeyed(), "an HMAC filter needs the key, so it cannot make it: use a hash, such as {secret|sha256}")
	v.signed(s)
	v.placement(s)
	v.at("public_key").publicKey(s)
	v.own("audience", s.Audience)
	v.at("audience").require(s.Audience == "" || s.Covers(s.Audience), "the signature does not cover this value: name one that it signs")
	if s.Tolerance != nil {
		v.at("tolerance").fact(s.Tolerance.Fact)
		v.at("tolerance").require(s.Tolerance.Value > 0, "give a `value` such as 5m")
	}
	if s.Rotation != nil {
		v.at("rotation").fact(s.Rotation.Fact)
		v.at("rotation").require(s.Rotation.Value != "", "give the text between two signatures as `value`")
		v.at("rotation").require(s.JWT == nil && !s.IsToken(), "a token has one key: remove `rotation`")
	}
	for i := range s.Also {
		v.at("also").signature(&s.Also[i])
	}
}

// signed checks what the signature is made of.
func (v validator) signed(s *Signature) {
	switch text := v.at("text"); {
	case s.JWT != nil:
		text.require(s.Text == nil, "a JWT signs its own claims: remove `text`")
		v.at("jwt").jwt(s)
	case s.IsToken():
		text.require(s.Text == nil, "a token signs nothing: remove `text`, or choose another algorithm")
	default:
		text.signedPattern(s, s.Text)
		text.require(s.Text.Uses(append(ofRequest(), "timestamp", "nonce", "header")...), `say what is signed, such as "{body}"`)
		v.at("algorithm").require(pattern.Hash(s.Algorithm) == nil || s.Text.Uses("secret", "key") || s.Text.IsKeyed(),
			"anybody can compute a plain hash: put {secret} in `text`, or use one of hmac-%s and the other HMACs", s.Algorithm)
	}
	if s.Signed().Uses("pairs") {
		pairs := v.at("pairs")
		pairs.at("each").check(s.Pairs.Each.Check("name", "value"))
		pairs.at("each").require(s.Pairs.Each.Uses("value"), `say how one field is written, such as each: "{name}={value}"`)
		pairs.at("order").oneOf("order", s.Pairs.Order, "sorted", "sent", "")
	}
	for _, name := range slices.Sorted(maps.Keys(s.Query)) {
		v.at("query", name).pattern(s.Query[name], "body", "field", "option")
	}
}

func (v validator) signedPattern(s *Signature, p pattern.Pattern, more ...string) {
	v.pattern(p, slices.Concat(ofRequest(), more, []string{"timestamp", "nonce", "header", "method", "host", "secret", "key", "key_id", "option"})...)
	sent := slices.Sorted(maps.Keys(v.p.Headers.Value))
	for _, at := range []Location{s.Timestamp.At(), s.Nonce.Location, s.PublicKey.URL, s.PublicKey.ID} {
		if at.Header != "" {
			sent = append(sent, at.Header)
		}
	}
	for _, name := range p.Args("header") {
		v.oneOf("header", name, sent...)
	}
	v.require(!slices.Contains(p.Args("query"), ""), "give the parameter's name, such as {query:id}")
}

// placement checks that a receiver is sent all that it needs to verify.
func (v validator) placement(s *Signature) {
	v.at("format").format(s.Format)
	own := Location{s.Header, s.Field, s.Parameter}
	v.require(own.IsSet() != s.WrapsPayload(), "say where the signature goes: either `header`, `field` or `parameter`, unless a JWT `wraps` the payload")
	v.location(s, own)
	if s.Header != "" {
		v.at("header").header(s.Header, s.Format.String())
	}
	v.at("field").require(s.Field == "" || !s.Signed().Uses("body"), "a signature inside the body cannot sign {body}: sign {field:PATH} values, or {rest}")
	v.at("timestamp").location(s, s.Timestamp.At())
	v.at("timestamp", "format").oneOf("timestamp format", s.Timestamp.Format, "unix", "unix-ms", "rfc3339", "rfc3339-s", "rfc3339-ms", "http", "")
	v.at("timestamp").require(!s.Text.Uses("timestamp") || s.Timestamp.At().IsSet() || s.Format.Uses("timestamp"),
		"the signed timestamp is never sent: give `timestamp: {header: NAME}`, or put {timestamp} in `format`")
	v.at("nonce").location(s, s.Nonce.Location)
	v.at("nonce").require(!s.Text.Uses("nonce") || s.Nonce.IsSet() || s.Format.Uses("nonce"),
		"the signed nonce is never sent: give `nonce: {header: NAME}`, or put {nonce} in `format`")
	v.at("nonce", "length").require(s.Nonce.Length == 0 || 8 <= s.Nonce.Length && s.Nonce.Length < 1000, "give a length from 8 to 999")
}

func (v validator) location(s *Signature, at Location) {
	places := slices.DeleteFunc([]string{at.Header, at.Field, at.Parameter}, func(name string) bool { return name == "" })
	v.require(len(places) <= 1, "give one place: either `header`, `field` or `parameter`")
	if at.Header != "" {
		v.at("header").header(at.Header, "")
		framing := []string{"content-type", "content-length", "content-encoding", "transfer-encoding", "host", "connection"}
		v.at("header").require(!slices.Contains(framing, strings.ToLower(at.Header)),
			"%s tells a server how to read the request, so it can hold nothing else: name the provider's own header, such as X-Signature", at.Header)
	}
	// A form or a query takes a new field at its end. In JSON and XML, the example gives it its place.
	if format := s.body.Format; format != "form" && format != "query" {
		v.at("field").path(at.Field)
	}
	v.at("field").require(at.Field != wholeBody, "this would replace the whole body: give the path of one value")
	for _, event := range v.p.Events {
		v.at("field").scalar(event, at.Field)
	}
}

// format makes sure that what is written can be read back.
func (v validator) format(format pattern.Pattern) {
	v.pattern(format, "signature", "timestamp", "nonce", "key_id", "option")
	v.require(len(format.Args("signature")) == 1, "the format must hold {signature} once")
	for i, part := range format {
		v.require(len(part.Filters) == 0, "a format takes no filters: choose the `encoding` instead")
		v.require(i == 0 || part.Name == "" || format[i-1].Name == "", "two placeholders run together: put the provider's separator between them")
	}
}

func (v validator) handshake(h *Handshake) {
	v.fact(h.Fact)
	v.at("event").event(h.Event)
	v.at("method").oneOf("method", h.Method, "GET", "HEAD", "POST", "PUT", "PATCH", "")
	if h.Signature != nil {
		v.at("unsigned").require(!h.Unsigned, "the handshake has a `signature`: remove one of the two")
		v.at("signature").signature(h.Signature)
	}
	v.require(!h.hasNoBody() || h.Signature != nil || h.Unsigned || v.p.Signature == nil || v.p.Body.Format == "query",
		"this handshake has no body to sign: give it its own `signature`, or add `unsigned: true`")
}

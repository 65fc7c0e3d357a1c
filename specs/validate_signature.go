package specs

import (
	"maps"
	"slices"

	"github.com/hookproof/hookproof/internal/pattern"
)

func (v validator) signature(s *Signature) {
	v.fact(s.Fact)
	v.at("algorithm").oneOf("algorithm", s.Algorithm, "hmac-sha256", "hmac-sha1", "hmac-sha384", "hmac-sha512", "hmac-md5", Ed25519, ECDSA)
	v.at("encoding").oneOf("encoding", s.Encoding, "hex", "upper-hex", "base64", "base64url")
	v.at("key").check(s.Key.Check("secret"))
	v.at("key").require(s.Key.Uses("secret"), "the key must use {secret}")
	v.at("text").pattern(s.Text, "body", "timestamp", "url", "header", "field", "form", "values")
	v.at("text").require(s.Text.Uses("body", "url", "field", "form", "values"), `say what is signed, such as "{body}"`)
	v.at("format").format(s.Format)
	v.require((s.Header == "") != (s.Field == ""), "say where the signature goes: either `header` or `field`")
	if s.Header != "" {
		v.at("header").header(s.Header, s.Format.String())
	}
	if s.Timestamp.Header != "" {
		v.at("timestamp", "header").header(s.Timestamp.Header, "")
	}
	v.at("field").require(s.Field == "" || !s.SignsBody(), "a signature inside the body cannot sign {body}: sign {field:PATH} values")
	v.at("field").path(s.Field)
	v.at("timestamp", "format").oneOf("timestamp format", s.Timestamp.Format, "unix", "unix-ms", "rfc3339", "")
	v.at("timestamp").require(!s.SignsTimestamp() || s.Timestamp.Header != "" || s.Format.Uses("timestamp"),
		"the signed timestamp is never sent: give `timestamp: {header: NAME}`, or put {timestamp} in `format`")
	for _, name := range s.Text.Args("header") {
		v.at("text").oneOf("header", name, slices.Sorted(maps.Keys(v.p.Headers.Value))...)
	}
	for name, value := range s.Query {
		v.at("query", name).check(value.Check("body"))
	}
	if s.Tolerance != nil {
		v.at("tolerance").fact(s.Tolerance.Fact)
		v.at("tolerance").require(s.Tolerance.Value > 0, "give a `value` such as 5m")
	}
	if s.Rotation != nil {
		v.at("rotation").fact(s.Rotation.Fact)
		v.at("rotation").require(s.Rotation.Value != "", "give the text between two signatures as `value`")
	}
	for i := range s.Also {
		v.at("also").signature(&s.Also[i])
	}
}

// format makes sure that what is written can be read back.
func (v validator) format(format pattern.Pattern) {
	v.check(format.Check("signature", "timestamp"))
	v.require(len(format.Args("signature")) == 1, "the format must hold {signature} once")
	for i, part := range format {
		v.require(len(part.Filters) == 0, "a format takes no filters: choose the `encoding` instead")
		v.require(i == 0 || part.Name == "" || format[i-1].Name == "", "two placeholders run together: put the provider's separator between them")
	}
}

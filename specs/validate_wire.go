package specs

import (
	"slices"
	"strings"

	"github.com/hookproof/hookproof/internal/wire"
)

func (v validator) body(b Body) {
	v.fact(b.Fact)
	v.at("format").oneOf("format", b.Format, "json", "form", "xml", "query")
	v.at("style", "indent").require(b.Style.Indent <= 16, "indent by at most 16")
	v.at("max_bytes").require(b.MaxBytes >= 0, "give a positive size")
	var declared wire.Request
	for name, value := range v.p.Headers.Value {
		declared.Header.Set(name, value.String())
	}
	v.at("format").require(declared.IsForm() == (b.Format == "form"),
		"a form, and only a form, has the Content-Type application/x-www-form-urlencoded: make `headers` and `format` agree")
	v.at("packed").require(len(b.Packed) <= 8, "the limit is 8 packed parts: list fewer")
	for _, path := range b.PackedPaths() {
		v.at("packed", path).path(path)
		v.at("packed", path).require(slices.Contains([]string{"json", "xml", "json base64", "xml base64"}, strings.Join(b.Packed[path], " ")),
			"list json or xml, and then perhaps base64, such as [xml, base64]")
	}
	v.own("links", b.Links...)
	v.at("id_only").require(!b.IDOnly || v.p.Signature == nil, "a signed body proves itself: remove `id_only` or `signature`")
}

func (v validator) rule(r Rule) {
	v.fact(r.Fact)
	v.require(len(r.Answers) > 0, "list the answers that count, such as `answers: [{status: 2xx}]`")
	v = v.at("answers")
	for _, answer := range r.Answers {
		v.require(answer.Status.From > 0, "every answer needs a `status`")
		for _, condition := range answer.Conditions() {
			v.pattern(condition.Equals, "id", "ref", "type", "field", "option", "secret")
		}
		for _, also := range answer.Also {
			v.require(also.Status.From == 0 && also.Also == nil, "what is under `also` is about the same answer: remove its `status` and `also`")
		}
	}
}

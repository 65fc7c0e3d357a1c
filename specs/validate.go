package specs

import (
	"context"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strings"

	"github.com/getkin/kin-openapi/openapi3"
	"github.com/tidwall/gjson"

	"github.com/hookproof/hookproof/internal/document"
	"github.com/hookproof/hookproof/internal/pattern"
	"github.com/hookproof/hookproof/internal/suggest"
	"github.com/hookproof/hookproof/internal/wire"
)

var providerName = regexp.MustCompile(`^[a-z0-9][a-z0-9_-]*$`)

// validator keeps the first mistake found below one node of a spec.
type validator struct {
	node *document.Node
	name string
	err  *error
}

func (v validator) at(keys ...string) validator {
	return validator{v.node.Near(keys...), strings.Join(append([]string{v.name}, keys...), "."), v.err}
}

func (v validator) check(err error) {
	if err != nil && *v.err == nil {
		*v.err = v.node.Errorf("%s: %w", v.name, err)
	}
}

func (v validator) require(ok bool, format string, args ...any) {
	if !ok {
		v.check(fmt.Errorf(format, args...))
	}
}

func (v validator) oneOf(what, value string, known ...string) {
	if !slices.Contains(known, value) {
		v.check(suggest.Unknown(what, value, known))
	}
}

func (v validator) fact(f Fact) {
	v.require(f.Documented != "" || f.Assumed != "", "state this fact, and add `documented: SOURCE` or `assumed: REASON` to it")
	v.require(f.Documented == "" || f.Assumed == "", "it is both documented and assumed: remove one")
}

// validate checks the contract under every choice of every option, and then the OpenAPI around it.
func (p *Provider) validate() error {
	if err := p.validateContract(); err != nil {
		return err
	}
	for _, name := range slices.Sorted(maps.Keys(p.Options)) {
		for value := range p.Options[name].Values {
			variant, err := p.With(name, value)
			if err == nil {
				err = variant.validateContract()
			}
			if err != nil {
				return fmt.Errorf("%w (with the option %s=%s)", err, name, value)
			}
		}
	}
	return p.validateOpenAPI()
}

func (p *Provider) validateContract() (err error) {
	v := validator{p.source.root.Get(extension), extension, &err}
	v.at("name").require(providerName.MatchString(p.Name), "give a name of lower-case letters, digits and hyphens")
	v.require(len(p.Subscribable()) > 0, "there are no events: list at least one under `webhooks:`")
	v.at("method").fact(p.Method.Fact)
	v.at("method").oneOf("method", p.Method.Value, "POST", "PUT", "PATCH")
	v.at("body").fact(p.Body.Fact)
	v.at("body", "format").oneOf("format", p.Body.Format, "json", "form")
	v.at("body", "style", "indent").require(p.Body.Style.Indent <= 16, "indent by at most 16")
	v.at("deadline").fact(p.Deadline.Fact)
	v.at("deadline").require(p.Deadline.Value > 0, "give a `value` such as 10s")
	v.at("redirects").fact(p.Redirects.Fact)
	v.at("redirects").require(p.Redirects.Max <= 20 && (len(p.Redirects.Follow) == 0 || p.Redirects.Max > 0), "give a `max` from 1 to 20")
	v.at("addresses").fact(p.Addresses.Fact)
	v.at("retries").retries(p.Retries)
	v.overridable(p.Overridable)
	v.at("main_event").event(p, p.MainEvent)
	if p.Signature != nil {
		v.at("signature").signature(p, p.Signature)
	}
	if p.Handshake != nil {
		v.at("handshake").fact(p.Handshake.Fact)
		v.at("handshake", "event").event(p, p.Handshake.Event)
	}
	if modes := p.Modes; modes != nil {
		v.at("modes").fact(modes.Fact)
		v.at("modes").require(modes.At != "" && modes.Test != modes.Live, "give `at`, `test` and `live`")
	}
	for name, option := range p.Options {
		_, listed := option.Values[option.Default]
		v.at("options", name).require(listed || len(option.Values) == 0, "the default must be one of the values")
		v.at("options", name).require(!slices.Contains(commonOptions(), name), "every provider has this option: choose another name")
	}
	for _, event := range p.Events {
		v := validator{p.source.events.Near("webhooks", event.Name, event.method, extension), event.Name + "." + extension, &err}
		v.fact(event.Fact)
		v.overridable(event.Overridable)
		if event.Follows != "" {
			v.at("follows").event(p, event.Follows)
			v.at("follows").require(!slices.Contains(p.Before(event), event), "the event follows itself: break the circle")
		}
	}
	if err == nil {
		v.at("fields").paths(p)
	}
	return err
}

func (v validator) event(p *Provider, name string) {
	names := make([]string, len(p.Events))
	for i, event := range p.Events {
		names[i] = event.Name
	}
	v.oneOf("event", name, names...)
}

func (v validator) headers(headers map[string]pattern.Pattern) {
	for name, value := range headers {
		v.at(name).require(wire.Field{Name: name, Value: value.String()}.Valid(), "this is no valid header")
		v.at(name).check(value.Check("id", "ref", "type", "date", "retry", "reason", "field", "option", "uuid"))
	}
}

func (v validator) retries(r Retries) {
	v.fact(r.Fact)
	v.at("headers").headers(r.Headers)
	for _, gap := range r.After {
		v.at("after").require(gap >= 0 && (gap > 0 || r.Until == 0), "a gap must be positive")
	}
	for _, reason := range slices.AppendSeq(slices.Clone(r.Only), maps.Keys(r.Reasons)) {
		v.oneOf("reason", reason, "timeout", "connection", "tls", "redirects", "status")
	}
}

func (v validator) overridable(o Overridable) {
	v.at("headers").fact(o.Headers.Fact)
	v.at("headers", "value").headers(o.Headers.Value)
	v.at("success").rule(o.Success)
	if o.Rejection != nil {
		v.at("rejection").rule(*o.Rejection)
	}
	v.at("fields", "id", "new").idPattern(o.Fields.ID.New)
	v.at("fields", "reference", "new").idPattern(o.Fields.Reference.New)
	for name, field := range o.Fields.Fresh {
		v.at("fields", "fresh", name).idPattern(field.New)
	}
}

func (v validator) rule(r Rule) {
	v.fact(r.Fact)
	v.require(len(r.Answers) > 0, "list the answers that count, such as `answers: [{status: 2xx}]`")
	for _, answer := range r.Answers {
		v.at("answers").require(answer.Status.From > 0, "every answer needs a `status`")
		v.at("answers").check(answer.Equals.Check("id", "ref", "type", "field"))
	}
}

func (v validator) idPattern(p pattern.Pattern) {
	v.check(p.Check("uuid", "digits", "hex", "alnum", "upper", "lower", "unix", "id", "ref"))
	for _, part := range p {
		if slices.Contains([]string{"digits", "hex", "alnum", "upper", "lower"}, part.Name) {
			v.require(len(part.Arg) <= 3 && strings.Trim(part.Arg, "0123456789") == "" && part.Arg != "",
				"give a length below 1000, such as {%s:12}", part.Name)
		}
	}
}

// paths catches a misspelt path, which would otherwise be passed over in silence.
func (v validator) paths(p *Provider) {
	fields := p.Fields
	named := map[string][]string{
		"id": fields.ID.At, "reference": fields.Reference.At, "type": {fields.Type}, "date": {fields.Date},
		"amount": fields.Amount, "text": {fields.Text}, "object": {fields.Object}, "batch": {fields.Batch},
	}
	for _, field := range fields.Fresh {
		named["fresh"] = append(named["fresh"], field.At...)
	}
	for _, name := range slices.Sorted(maps.Keys(named)) {
		for _, path := range named[name] {
			v.at(name).path(p, path)
		}
	}
}

func (v validator) path(p *Provider, path string) {
	inExample := func(e *Event) bool { return gjson.GetBytes(e.Example, path).Exists() }
	if path != "" && !slices.ContainsFunc(p.Events, inExample) {
		v.check(fmt.Errorf("no example has this path: %w", suggest.Unknown("path", path, p.Main().Paths())))
	}
}

func (v validator) signature(p *Provider, s *Signature) {
	v.fact(s.Fact)
	v.at("algorithm").oneOf("algorithm", s.Algorithm, "hmac-sha256", "hmac-sha1", "hmac-sha384", "hmac-sha512", "hmac-md5", Ed25519, ECDSA)
	v.at("encoding").oneOf("encoding", s.Encoding, "hex", "upper-hex", "base64", "base64url")
	v.at("key").check(s.Key.Check("secret"))
	v.at("key").require(s.Key.Uses("secret"), "the key must use {secret}")
	v.at("text").check(s.Text.Check("body", "timestamp", "url", "header", "field", "form", "values"))
	v.at("text").require(s.Text.Uses("body", "url", "field", "form", "values"), `say what is signed, such as "{body}"`)
	v.at("format").check(s.Format.Check("signature", "timestamp"))
	v.at("format").require(len(s.Format.Args("signature")) == 1, "the format must hold {signature} once")
	v.require((s.Header == "") != (s.Field == ""), "say where the signature goes: either `header` or `field`")
	v.at("header").require(s.Header == "" || wire.Field{Name: s.Header, Value: s.Format.String()}.Valid(), "this is no valid header")
	v.at("field").require(s.Field == "" || !s.SignsBody(), "a signature inside the body cannot sign {body}: sign {field:PATH} values")
	v.at("field").path(p, s.Field)
	v.at("timestamp", "format").oneOf("timestamp format", s.Timestamp.Format, "unix", "unix-ms", "rfc3339", "")
	v.at("timestamp").require(!s.SignsTimestamp() || s.Timestamp.Header != "" || s.Format.Uses("timestamp"),
		"the signed timestamp is never sent: give `timestamp: {header: NAME}`, or put {timestamp} in `format`")
	for _, name := range s.Text.Args("header") {
		v.at("text").oneOf("header", name, slices.Sorted(maps.Keys(p.Headers.Value))...)
	}
	for name, value := range s.Query {
		v.at("query", name).check(value.Check("body"))
	}
	if s.Tolerance != nil {
		v.at("tolerance").fact(s.Tolerance.Fact)
	}
	if s.Rotation != nil {
		v.at("rotation").fact(s.Rotation.Fact)
		v.at("rotation").require(s.Rotation.Value != "", "give the text between two signatures as `value`")
	}
	for i := range s.Also {
		v.at("also").signature(p, &s.Also[i])
	}
}

func (p *Provider) validateOpenAPI() error {
	root := p.source.events
	if !strings.HasPrefix(text(root.Get("openapi")), "3.1") {
		return root.Near("openapi").Errorf("write `openapi: 3.1.0`: earlier versions have no webhooks")
	}
	api, err := p.source.api()
	if err != nil {
		return err
	}
	if err := api.Validate(context.Background(), openapi3.DisableExamplesValidation()); err != nil {
		return blame(root, err).Errorf("not valid OpenAPI: %w", err)
	}
	for _, event := range p.Events {
		content := mediaType(root.Get("webhooks", event.Name, event.method))
		if p.Schema(event).schema == nil {
			return content.Errorf("%s needs a `schema` beside its example; `schema: {type: object}` will do", event.Name)
		}
		if found := p.Schema(event).Problems(event.Example); len(found) > 0 {
			return content.Get("example").Near(found[0].Path...).Errorf(
				"the example of %s does not fit its schema: %s", event.Name, found[0])
		}
	}
	return nil
}

var quotedName = regexp.MustCompile(`"([^"]+)"|(info|components|webhooks|paths)`)

// blame follows the names in one of kin-openapi's errors, which carry no line, down the document.
func blame(n *document.Node, err error) *document.Node {
	for _, match := range quotedName.FindAllStringSubmatch(err.Error(), -1) {
		name := match[1] + match[2]
		for inner := range n.All() {
			if inner.Key == name || (inner.IsScalar() && inner.Text == name) {
				n = inner
				break
			}
		}
	}
	return n
}

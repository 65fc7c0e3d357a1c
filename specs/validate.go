package specs

import (
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strings"

	"github.com/tidwall/gjson"

	"github.com/hookproof/hookproof/internal/text/document"
	"github.com/hookproof/hookproof/internal/text/pattern"
	"github.com/hookproof/hookproof/internal/text/suggest"
	"github.com/hookproof/hookproof/internal/wire"
)

// Limits that keep validation quick, for it builds every event under every choice of an option.
const (
	maxEvents  = 500
	maxChoices = 100
)

var providerName = regexp.MustCompile(`^[a-z0-9][a-z0-9_-]*$`)

// validator keeps the first mistake found below one node of a spec.
type validator struct {
	p    *Provider
	node *document.Node
	name string
	err  *error
}

func (v validator) at(keys ...string) validator {
	return validator{v.p, v.node.Near(keys...), strings.Join(append([]string{v.name}, keys...), "."), v.err}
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
		v.require(value != "", "give the %s: one of %s", what, strings.Join(known, ", "))
		v.check(suggest.Unknown(what, value, known))
	}
}

func (v validator) fact(f Fact) {
	v.require(f.Documented != "" || f.Assumed != "", "state this fact, and add `documented: SOURCE` or `assumed: REASON` to it")
	v.require(f.Documented == "" || f.Assumed == "", "it is both documented and assumed: remove one")
}

// validate checks the contract under every choice of every option, and then the OpenAPI around it.
func (p *Provider) validate() error {
	choices := 0
	for _, option := range p.Options {
		choices += 1 + len(option.Values)
	}
	if len(p.Events) > maxEvents || choices > maxChoices {
		return p.source.root.Errorf("the limit is %d events, and %d options and values together: split the spec", maxEvents, maxChoices)
	}
	if err := p.validateContract(); err != nil {
		return err
	}
	for _, name := range slices.Sorted(maps.Keys(p.Options)) {
		for _, value := range slices.Sorted(maps.Keys(p.Options[name].Values)) {
			variant, err := p.With(name, value)
			if err == nil {
				err = variant.validateContract()
			}
			if err != nil {
				return fmt.Errorf("%w (with the option %s=%s)", err, name, value)
			}
		}
	}
	if err := p.validateOpenAPI(); err != nil {
		return err
	}
	return p.validatePayloads()
}

func (p *Provider) validateContract() (err error) {
	v := validator{p, p.source.root.Get(extension), extension, &err}
	v.at("name").require(providerName.MatchString(p.Name), "give a name of lower-case letters, digits and hyphens")
	v.require(len(p.Subscribable()) > 0, "there are no events: list at least one under `webhooks:`")
	v.at("main_event").event(p.MainEvent)
	if p.FailureEvent != "" {
		v.at("failure_event").event(p.FailureEvent)
	}
	v.at("method").fact(p.Method.Fact)
	v.at("method").oneOf("method", p.Method.Value, "POST", "PUT", "PATCH", "GET")
	v.at("method").require(p.Method.Value != "GET" || p.Body.Format == "query", "a GET has no body: write `format: query` in `body`")
	v.at("body").body(p.Body)
	v.at("deadline").fact(p.Deadline.Fact)
	v.at("deadline").require(p.Deadline.Value > 0, "give a `value` such as 10s")
	v.at("redirects").redirects(p.Redirects)
	v.at("addresses").fact(p.Addresses.Fact)
	v.at("retries").retries(p.Retries)
	v.overridable(p.Overridable)
	if p.Signature != nil {
		v.at("signature").signature(p.Signature)
		v.at("signature", "key").require(!p.Signature.IsSecondCredential(), "the key must use {secret}; one from an option alone belongs under `also`")
	}
	if p.Handshake != nil {
		v.at("handshake").handshake(p.Handshake)
	}
	if modes := p.Modes; modes != nil {
		v.at("modes").fact(modes.Fact)
		v.at("modes").require(modes.At != "" && modes.Test != modes.Live, "give `at`, `test` and `live`")
		v.at("modes").own("at", modes.At)
		v.at("modes").own("test_flags", modes.TestFlags...)
	}
	for _, name := range slices.Sorted(maps.Keys(p.Options)) {
		v.at("options", name).option(name, p.Options[name])
	}
	for _, event := range p.Events {
		node := p.source.events.Near("webhooks", event.Name, event.method, extension)
		validator{p, node, event.Name + "." + extension, &err}.webhook(event)
	}
	if err == nil {
		v.at("fields", "reference").reference(p.Main())
		v.at("api").api(p.API)
	}
	return err
}

func (v validator) redirects(r Redirects) {
	v.fact(r.Fact)
	v.require(r.Max <= 20 && (len(r.Follow) == 0 || r.Max > 0), "give a `max` from 1 to 20")
	for _, status := range r.Follow {
		v.at("follow").require(slices.Contains([]int{301, 302, 303, 307, 308}, status), "%d is no redirect: use 301, 302, 303, 307 or 308", status)
	}
}

func (v validator) option(name string, o Option) {
	_, listed := o.Values[o.Default]
	v.require(listed || len(o.Values) == 0, "the default must be one of the values")
	v.require(!slices.Contains(commonOptions(), name), "every provider has this option: choose another name")
	v.own("set", o.Set)
}

func (v validator) webhook(e *Event) {
	v.fact(e.Fact)
	if e.Payload != nil {
		v.at("payload").fact(*e.Payload)
	}
	v.overridable(e.Overridable)
	v.ids(e)
	if e.Follows != "" {
		v.at("follows").event(e.Follows)
		v.at("follows").require(!slices.Contains(v.p.Before(e), e), "the event follows itself: break the circle")
	}
}

// reference makes sure that two orders differ on the wire, or a receiver would take one for the other.
func (v validator) reference(e *Event) {
	sent := slices.ContainsFunc(e.Fields.Reference.At, func(path string) bool { return gjson.GetBytes(e.Example, path).Exists() })
	for _, value := range e.Headers.Value {
		sent = sent || value.Uses("ref")
	}
	v.require(sent, "say where %s holds the id of what it is about, such as `reference: {at: [order.id]}`", e.Name)
}

func (v validator) event(name string) {
	names := make([]string, len(v.p.Events))
	for i, event := range v.p.Events {
		names[i] = event.Name
	}
	v.oneOf("event", name, names...)
}

func (v validator) header(name, value string) {
	v.require(wire.Field{Name: name, Value: value}.Valid(), "this is no valid header: write its name without spaces or a colon, and its value on one line")
}

func (v validator) headers(headers map[string]pattern.Pattern) {
	for _, name := range slices.Sorted(maps.Keys(headers)) {
		v.at(name).header(name, headers[name].String())
		v.at(name).pattern(headers[name], "id", "ref", "type", "date", "retry", "reason", "field", "option", "uuid")
	}
}

// pattern checks the placeholders, and the paths and options that they name.
func (v validator) pattern(p pattern.Pattern, allowed ...string) {
	v.check(p.Check(allowed...))
	for _, path := range p.Args("field") {
		v.require(path != "", "give the field's path, such as {field:order.id}")
		v.path(path)
	}
	for _, name := range p.Args("option") {
		v.oneOf("option", name, slices.Sorted(maps.Keys(v.p.Options))...)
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
	v.at("fields").fields(o.Fields)
}

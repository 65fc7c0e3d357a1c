package config

import (
	"bytes"
	"cmp"
	"fmt"
	"regexp"
	"slices"

	"github.com/tidwall/gjson"

	"github.com/hookproof/hookproof/internal/capture"
	"github.com/hookproof/hookproof/internal/text/document"
	"github.com/hookproof/hookproof/internal/text/jsontext"
	"github.com/hookproof/hookproof/internal/wire"
	"github.com/hookproof/hookproof/simulators"
	"github.com/hookproof/hookproof/simulators/signing"
	"github.com/hookproof/hookproof/specs"
)

// Payload is the webhook in the file of --payload.
type Payload struct {
	// Type is its event type, or nil if it does not show. One that the spec lacks is a copy of the
	// main event under its own name, and is not among the provider's events.
	Type *specs.Event
	// JSON is its content, and Body the bytes to send, or nil if the provider's encoding is to make them.
	JSON, Body []byte
	// Header holds the headers of a captured request.
	Header wire.Header
}

var formStart = regexp.MustCompile(`^[\w%.+-]+=`)

// OwnPayload reads the file of --payload, which is a body alone or a capture. Without one it returns nil.
func (r Receiver) OwnPayload(sim *simulators.Simulator) (*Payload, error) {
	if r.Payload == "" {
		return nil, nil
	}
	p := sim.Provider
	requests, err := capture.Open(r.Payload)
	if err != nil {
		return nil, err
	}
	req, err := capture.One(capture.Webhooks(requests, func(req *capture.Request) bool { return IsSignedAs(p, req) }))
	if err != nil {
		return nil, err
	}
	own, name := &Payload{JSON: req.Body(), Header: req.Header}, req.Name
	if !req.IsBodyAlone() {
		name = "the body in " + name
	}
	switch {
	case len(own.JSON) == 0:
		return nil, fmt.Errorf("%s holds a request with no body. %s", req.Name, cmp.Or(req.Lost, "Capture the whole request."))
	case len(own.JSON) > document.MaxBytes:
		return nil, fmt.Errorf("%s is larger than the limit of %d MiB: check that it is the right file", name, document.MaxBytes>>20)
	case p.Body.IsJSON():
		own.Body = own.JSON
	case formStart.Match(own.JSON):
		own.Body = bytes.TrimRight(own.JSON, "\r\n") // A form has no line end, so that one is an editor's.
		own.JSON = sim.Decode(own.Body)
	}
	if own.JSON, err = document.JSON(name, own.JSON); err != nil {
		return nil, err
	}
	if own.Type = sim.Identify(own.JSON, own.Header); own.Type == nil {
		own.Type = own.unlisted(p, own.typeName(p.Main()))
	}
	return own, nil
}

// IsSignedAs reports whether a request has a value where the provider puts its signature.
func IsSignedAs(p *specs.Provider, req *capture.Request) bool {
	sent := req.Wire()
	return slices.ContainsFunc(p.Signature.All(), func(recipe specs.Signature) bool {
		_, present := signing.Value(&recipe, sent)
		return present
	})
}

// typeName looks for the type's name where an event of a known type has its own.
func (own *Payload) typeName(like *specs.Event) string {
	return cmp.Or(own.inHeader(like, "{type}"), jsontext.Text(gjson.GetBytes(own.JSON, like.Fields.Type)))
}

// inHeader returns the value of the header that an event of this type fills with a placeholder alone.
func (own *Payload) inHeader(typ *specs.Event, placeholder string) (value string) {
	for name, pattern := range typ.Headers.Value {
		if pattern.String() == placeholder {
			value = max(value, own.Header.Get(name))
		}
	}
	return value
}

var typeName = regexp.MustCompile(`^[\w.:/ -]+$`)

// unlisted returns a type that the spec lacks, or nil for a name that cannot be one.
func (own *Payload) unlisted(p *specs.Provider, name string) *specs.Event {
	if len(name) > 120 || !typeName.MatchString(name) {
		return nil
	}
	if listed, err := p.Event(name); err == nil {
		return listed
	}
	main := p.Main()
	return &specs.Event{Fact: main.Fact, Overridable: main.Overridable, Name: name, Example: jsontext.Style{}.Encode(own.JSON)}
}

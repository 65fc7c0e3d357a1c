package specs

import (
	"cmp"
	"net/http"
)

// Handshake is the event with which the provider tests an endpoint. The event's own success rule
// says how to answer it.
type Handshake struct {
	Fact
	Event string `yaml:"event"`
	// Required means that nothing else is sent until the handshake has passed.
	Required bool `yaml:"required"`
	// Lapses means that it must pass again once an event has run out of retries.
	Lapses bool `yaml:"lapses"`

	// Method replaces the provider's.
	Method string `yaml:"method"`
	// InQuery sends the payload's members as query parameters, as a GET and a HEAD always do.
	InQuery bool `yaml:"in_query"`
	// Signature replaces the provider's recipe, and Unsigned removes it.
	Signature *Signature `yaml:"signature"`
	Unsigned  bool       `yaml:"unsigned"`
}

func (h *Handshake) hasNoBody() bool {
	return h.InQuery || h.Method == http.MethodGet || h.Method == http.MethodHead
}

// MethodOf returns the HTTP method of the event type with this name.
func (p *Provider) MethodOf(event string) string {
	if h := p.Handshake; h != nil && h.Event == event {
		return cmp.Or(h.Method, p.Method.Value)
	}
	return p.Method.Value
}

// BodyOf returns how the payload of the event type with this name is written.
func (p *Provider) BodyOf(event string) Body {
	if h := p.Handshake; h != nil && h.Event == event && h.hasNoBody() {
		return Body{Format: "query"}
	}
	return p.Body
}

// SignatureOf returns the recipe of the event type with this name, or nil if it is unsigned.
func (p *Provider) SignatureOf(event string) *Signature {
	switch h := p.Handshake; {
	case h == nil || h.Event != event:
		return p.Signature
	case h.Unsigned:
		return nil
	default:
		return cmp.Or(h.Signature, p.Signature)
	}
}

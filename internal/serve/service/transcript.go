package service

import (
	"context"
	"strings"
	"time"

	"github.com/hookproof/hookproof/internal/serve/store"
	"github.com/hookproof/hookproof/internal/text/redact"
	"github.com/hookproof/hookproof/internal/wire"
	"github.com/hookproof/hookproof/simulators"
)

// Redact removes every secret that the service knows from text.
func (s *core) Redact(text string) string { return s.secrets.Load().String(text) }

// text returns what a receiver wrote as valid text, with no secret in it.
func (s *core) text(raw string) string { return strings.ToValidUTF8(s.Redact(raw), "\uFFFD") }

func (s *core) headers(raw wire.Header) wire.Header {
	clean := make(wire.Header, len(raw))
	for i, field := range raw {
		if clean[i] = (wire.Field{Name: s.text(field.Name), Value: s.text(field.Value)}); field.Name == "Set-Cookie" {
			clean[i].Value = redact.Mask
		}
	}
	return clean
}

// play makes one attempt, and has the judge of `verify` say what its answer means. It returns
// false if ctx ended first.
func (s *core) play(ctx context.Context, e *endpoint, played *simulators.Endpoint, d *simulators.Delivery, at time.Time) (store.Attempt, bool) {
	var refusal error
	played.Accepts = func(event *simulators.Event, x *wire.Exchange) bool {
		refusal = e.judge.Refusal(event, x)
		return refusal == nil || !e.judge.Retried(event, x)
	}
	x := played.Attempt(ctx, d, at)
	if x.Failed(wire.Canceled) {
		return store.Attempt{}, false
	}
	if refusal != nil && d.State == simulators.Delivered {
		d.State = simulators.Failed // The provider saw a success, so the event is lost.
	}
	return s.describe(x, refusal, at), true
}

// describe returns an exchange as the log keeps it. Unlike a report, the log keeps whole bodies.
func (s *core) describe(x *wire.Exchange, refusal error, at time.Time) store.Attempt {
	req := x.Request
	a := store.Attempt{
		At: store.Time{Time: at}, Duration: float64(x.Duration.Microseconds()) / 1000,
		Status: x.Status(), Acknowledged: true, Outcome: x.Outcome(),
		Request: &store.Request{Method: req.Method, URL: s.text(req.URL), From: req.From, Headers: s.headers(req.Header), Body: s.text(string(req.Body))},
	}
	for hop := x.Previous; hop != nil; hop = hop.Previous {
		a.Request.RedirectedFrom = s.text(hop.Request.URL)
	}
	if refusal != nil {
		a.Acknowledged, a.Outcome = false, s.text(refusal.Error())
	}
	if resp := x.Response; resp != nil {
		a.Response = &store.Response{Status: resp.Status, Headers: s.headers(resp.Header), Body: s.text(string(resp.Body)), Truncated: resp.Truncated}
	}
	return a
}

package simulators

import (
	"context"
	"net/http"
	"slices"
	"strings"
	"time"

	"github.com/hookproof/hookproof/internal/wire"
)

// Reason is why an attempt failed, in the words that a spec's retries use.
type Reason string

// The reasons.
const (
	ReasonTimeout    Reason = "timeout"
	ReasonConnection Reason = "connection"
	ReasonTLS        Reason = "tls"
	ReasonRedirects  Reason = "redirects"
	ReasonStatus     Reason = "status"
)

// State is how far a delivery has come.
type State string

// The states of a delivery.
const (
	Pending   State = "pending"
	Delivered State = "delivered"
	Failed    State = "failed"
)

// Delivery is one event on its way to one endpoint. It holds all that a retry needs, so it can be
// stored and taken up again.
type Delivery struct {
	Event    *Event
	State    State
	Attempts int
	// Reason is why the last attempt failed.
	Reason Reason
	// Due is the time of the next attempt, on the caller's clock.
	Due time.Time
}

// Endpoint is a registered URL, as the provider keeps it. Time is the caller's: it passes the
// moment of each attempt, so any clock will do.
type Endpoint struct {
	*Simulator
	// Validated records a passed handshake.
	Validated bool
	// Accepts, if set, says in place of Judge whether the provider takes an answer for a success.
	Accepts func(*Event, *wire.Exchange) bool
}

// Ready reports whether the provider would send e to the endpoint now.
func (p *Endpoint) Ready(e *Event) bool {
	handshake := p.Provider.Handshake
	return p.Validated || handshake == nil || !handshake.Required || e.Type == handshake.Event
}

// Attempt sends d once, within the provider's deadline, and records the result in d and in the
// endpoint. It sends nothing and returns nil if the endpoint is not Ready.
func (p *Endpoint) Attempt(ctx context.Context, d *Delivery, now time.Time) *wire.Exchange {
	if !p.Ready(d.Event) {
		return nil
	}
	sim := *p.Simulator
	sim.Client.Timeout = p.Provider.Deadline.Value
	x := sim.Send(ctx, sim.Request(d.Event, Retry{d.Attempts, d.Reason}))
	if x.Failed(wire.Canceled) {
		return x
	}
	d.Attempts++
	d.State, d.Reason = Delivered, ""
	if !p.accepts(d.Event, x) {
		d.State, d.Reason = Failed, reasonOf(x)
	}
	handshake, gaps := p.Provider.Handshake, p.Provider.Retries.Gaps()
	switch {
	case handshake != nil && d.Event.Type == handshake.Event:
		p.Validated = d.State == Delivered
	case d.State == Delivered || !p.retries(x, d.Reason):
	case d.Attempts <= len(gaps):
		d.State, d.Due = Pending, now.Add(gaps[d.Attempts-1])
	case handshake != nil && handshake.Lapses:
		p.Validated = false
	}
	return x
}

func (p *Endpoint) accepts(e *Event, x *wire.Exchange) bool {
	if p.Accepts != nil {
		return p.Accepts(e, x)
	}
	return p.Judge(e, x) == nil
}

// retries reports whether this kind of failure is retried at all.
func (p *Endpoint) retries(x *wire.Exchange, reason Reason) bool {
	retries := p.Provider.Retries
	for name, value := range retries.StopHeaders {
		if x.Response != nil && strings.EqualFold(x.Response.Header.Get(name), value) {
			return false
		}
	}
	return !slices.Contains(retries.StopStatus, x.Status()) && (len(retries.Only) == 0 || slices.Contains(retries.Only, string(reason)))
}

func reasonOf(x *wire.Exchange) Reason {
	switch {
	case x.Failed(wire.Timeout):
		return ReasonTimeout
	case x.Failed(wire.TLS):
		return ReasonTLS
	case x.Failure != nil:
		return ReasonConnection
	case x.Previous != nil && x.Status() >= http.StatusMultipleChoices && x.Status() < http.StatusBadRequest:
		return ReasonRedirects
	default:
		return ReasonStatus
	}
}

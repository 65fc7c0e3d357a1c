package session

import (
	"fmt"
	"slices"
	"sync"
	"time"

	"github.com/hookproof/hookproof/internal/effect"
	"github.com/hookproof/hookproof/internal/finding"
	"github.com/hookproof/hookproof/internal/forge"
	"github.com/hookproof/hookproof/internal/lazy"
	"github.com/hookproof/hookproof/internal/traffic"
	"github.com/hookproof/hookproof/internal/wire"
	"github.com/hookproof/hookproof/simulators"
	"github.com/hookproof/hookproof/simulators/signing"
)

// Delivery is one event on its way to the receiver, and what became of it.
type Delivery struct {
	Draft
	Order *Order
	Event *simulators.Event
	// Forgery, if set, is sent in place of the provider's own request.
	Forgery *forge.Forgery
	// Watched means that the probe has read the order just before the event.
	Watched bool
	// Due is what the ledger holds the receiver to. With Advice, a lapse weighs no more than its check.
	Due    effect.Due
	Advice bool
	// Cause is what it means if the event fails, and nothing else explains it.
	Cause string
	// Cleared lists the fields that the draft has made null or absent.
	Cleared []string
	// Along holds the other items of its batch.
	Along []*Delivery

	// What names the latest request. Request is all of that request, of which X may keep only the start.
	What    string
	Request *wire.Request
	X       *wire.Exchange

	record *traffic.Record
}

// How says in what way an event is sent. The zero How is the provider's plain first attempt.
type How struct {
	Retry int
	// Drop closes the connection without waiting for the answer.
	Drop bool
	// MayFail means that a 503 or silence is expected, and is no sign of a rate limit or a crash.
	MayFail bool
	// Change, if set, alters the provider's request or returns another. It is called just before each try.
	Change func(*wire.Request) *wire.Request
}

// Delivery returns the delivery of an event that the caller has made.
func (t *Trial) Delivery(order *Order, e *simulators.Event) *Delivery {
	order.Page.SetIDs(order.IDs())
	return &Delivery{Draft: Draft{Type: t.Sim.Type(e)}, Order: order, Event: e, What: e.Type, Watched: order.Page.Watched()}
}

// Deliver sends an event, or its forgery. An error means that the answer says nothing about it.
func (t *Trial) Deliver(d *Delivery, how How) error {
	req, err := t.request(d, how)
	if err != nil {
		return err
	}
	x, err := t.Line.Send(t.Ctx, req)
	if err == nil && d.Forgery != nil && !how.MayFail && IsServerError(x) {
		t.Session.mu.Lock()
		defer t.Session.mu.Unlock()
		t.upsets = append(t.upsets, &Delivery{Forgery: d.Forgery, What: d.What, X: x})
	}
	return err
}

// IsServerError reports whether the receiver failed on a request, or hung up on it.
func IsServerError(x *wire.Exchange) bool {
	return x.Status() >= 500 || x.Failed(wire.Closed, wire.NotHTTP) || x.Status()/100 == 2 && traffic.ErrorPage(x) != ""
}

// Upsets returns the forged and malformed requests that got a server error.
func (s *Session) Upsets() []*Delivery {
	s.mu.Lock()
	defer s.mu.Unlock()
	return slices.Clone(s.upsets)
}

// Together sends events at the same instant, with nothing else in flight.
func (t *Trial) Together(deliveries ...*Delivery) error {
	requests := make([]traffic.Request, len(deliveries))
	for i, d := range deliveries {
		var err error
		if requests[i], err = t.request(d, How{}); err != nil {
			return err
		}
	}
	return t.Line.Burst(t.Ctx, requests...)
}

// request readies a delivery for the line. A genuine event is in the provider's API from then on.
func (t *Trial) request(d *Delivery, how How) (traffic.Request, error) {
	req := traffic.Request{Check: t.Name, Label: d.What, Manner: traffic.Unusual, MayFail: how.MayFail}
	isForged := d.Forgery != nil
	switch {
	case isForged:
		req.Manner = traffic.Hostile
	case how.Change == nil && how.Retry == 0 && !how.Drop && t.IsPlain(d.Draft):
		req.Manner = traffic.Plain
	}
	if !isForged || d.Forgery.Class == forge.Misplaced {
		t.Publish(d.Event)
	}
	key := func(item *Delivery) string { return fmt.Sprint(item.Event.Type, item.Event.ID, isForged) }
	if d.Order.Page.Awaits(key(d)) {
		if err := t.Ledger.Turn(t.Ctx, d.Order.Page); err != nil {
			return req, err
		}
	}
	req.Build = func() *wire.Request {
		d.Request = t.build(d, how)
		return d.Request
	}
	req.Done = func(r *traffic.Record) {
		d.X, d.record = r.X, r
		t.keep(r)
		if t.Name == finding.Control || d.Due != effect.Anything || isForged || traffic.Unanswered(r.X) {
			t.Session.mu.Lock()
			t.records[r.X] = r
			t.Session.mu.Unlock()
		}
		acknowledged := !isForged && t.Refusal(d) == nil
		for _, item := range append([]*Delivery{d}, d.Along...) {
			t.Ledger.Write(item.Order.Page, effect.Entry{
				Check: t.Name, Label: item.What, Event: key(item), Due: item.Due, Advice: item.Advice, Cause: item.Cause,
				X: r.X, Sent: r.Sent, Acknowledged: acknowledged,
			})
		}
	}
	return req, nil
}

func (t *Trial) build(d *Delivery, how How) *wire.Request {
	if d.Forgery != nil {
		return d.Forgery.Build(d.Event)
	}
	req := t.Sim.Request(d.Event, simulators.Retry{Number: how.Retry, Reason: simulators.ReasonTimeout})
	if req.Drop = how.Drop; how.Change != nil {
		return how.Change(req)
	}
	return req
}

// Forge readies the forgery of a new event. If that needs no secret, the ledger holds it to having no effect.
func (t *Trial) Forge(draft Draft, f forge.Forgery) (*Delivery, error) {
	draft.Watch, draft.Forged = true, f.Class != forge.Misplaced
	d, err := t.Open(draft)
	if err != nil {
		return nil, err
	}
	d.What, d.Forgery, d.Cause, d.Due = d.What+" "+f.How, &f, f.Cause, effect.Anything
	if d.Watched && (f.Class == forge.Forged || f.Class == forge.Garbled) {
		d.Due = effect.Nothing
	}
	if f.Prepare != nil {
		detail, err := f.Prepare(d.Event)
		if err != nil {
			return nil, err
		}
		d.What += detail
	}
	return d, nil
}

// Redeliver sends an event again as a retry, signed afresh.
func (t *Trial) Redeliver(d *Delivery) error {
	recipe, earlier := t.Sim.Provider.Signature, d.Request
	return t.Deliver(d, How{Retry: 1, Change: func(req *wire.Request) *wire.Request {
		if !recipe.SignsTimestamp() || earlier == nil {
			return req
		}
		// Within the same second a fresh signature would be the old one, which no real retry has.
		stamp, _ := signing.Read(recipe, earlier)
		if sent, ok := signing.ParseTime(recipe, stamp.Timestamp); ok && time.Since(sent) < time.Second {
			signer := t.Sim.Signer(d.Event)
			req, signer.Time = t.Sim.Unsigned(d.Event, simulators.Retry{Number: 1, Reason: simulators.ReasonTimeout}), sent.Add(-time.Second)
			signer.Sign(req)
		}
		return req
	}})
}

// Retry sends an event that was not acknowledged again, after the receiver has had time to finish with it.
func (t *Trial) Retry(d *Delivery) error {
	for attempt := 1; attempt <= 3 && t.Refusal(d) != nil; attempt++ {
		if t.Ledger.Blind() == nil {
			if _, err := t.Ledger.Settled(t.Ctx, d.Order.Page); err != nil {
				return err
			}
		}
		if err := t.Deliver(d, How{Retry: attempt}); err != nil {
			return err
		}
	}
	return nil
}

// Refusal returns nil if the latest answer acknowledges the event, and otherwise says what came back.
func (s *Session) Refusal(d *Delivery) error { return s.Judge.Refusal(d.Event, d.X) }

// Control ends the trial if an event that it stands on was refused. The finding is blocked by the
// check that sends such events for their own sake, if there is one.
func (s *Session) Control(d *Delivery) error {
	refusal := s.Refusal(d)
	if refusal == nil {
		return nil
	}
	f := finding.Inconclusive(d.X, "A genuine %s, sent as a control, got %v.", d.Label(), refusal)
	switch {
	case d.Type == s.Sim.Provider.HandshakeEvent():
		f.BlockedBy = finding.Handshake
	case d.Type != s.Main && d.Type.IsCertain():
		f.BlockedBy = finding.EveryEvent
	case d.Type != s.Main:
		f.BlockedBy = finding.AssumedEvent
	case s.First.Accepted && d.Event.Live && !s.First.Event.Live:
		f.BlockedBy = finding.LiveMode
	case !f.TimedOut() && s.IsPlain(d.Draft):
		f.Diagnosis, f.Fix = "Your receiver refused a plain genuine webhook, although it took one just like it before.",
			"Look in its log for what changed, such as a ban after forgeries, a limit or a locked database."
	case !f.TimedOut():
		f.Fix = "Look in the receiver's log for why it refused this genuine event."
	}
	return f
}

// twins lets all who need a plain genuine delivery share the next one to be sent.
type twins struct {
	mu   sync.Mutex
	next func() (*Delivery, error)
}

// Twin returns a plain main event of a new order, which was sent after the call.
func (t *Trial) Twin() (*Delivery, error) {
	t.twins.mu.Lock()
	if t.twins.next == nil {
		t.twins.next = lazy.Values(t.Trial(t.Ctx, finding.Control).sendTwin)
	}
	next := t.twins.next
	t.twins.mu.Unlock()
	d, err := next()
	if d != nil {
		t.Keep(d)
	}
	return d, err
}

func (t *Trial) sendTwin() (*Delivery, error) {
	depart := sync.OnceFunc(func() {
		t.twins.mu.Lock()
		defer t.twins.mu.Unlock()
		t.twins.next = nil
	})
	defer depart()
	d, err := t.Open(Draft{Type: t.Main})
	if err != nil {
		return nil, err
	}
	d.What += " for another order"
	req, err := t.request(d, How{})
	if err != nil {
		return nil, err
	}
	build := req.Build
	req.Build = func() *wire.Request { depart(); return build() }
	_, err = t.Line.Send(t.Ctx, req)
	return d, err
}

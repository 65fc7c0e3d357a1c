package session

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/tidwall/gjson"

	"github.com/hookproof/hookproof/internal/jsontext"
	"github.com/hookproof/hookproof/internal/wire"
	"github.com/hookproof/hookproof/simulators"
	"github.com/hookproof/hookproof/simulators/signing"
)

// builder makes the request for a genuine event. Nil is the provider's plain first attempt.
type builder func(*simulators.Event) *wire.Request

func (t *Trial) genuine(s *sample, build builder) func() *wire.Request {
	if build == nil {
		build = t.attempt(0)
	}
	return func() *wire.Request { return build(s.event) }
}

func (t *Trial) attempt(retry int) builder {
	return func(e *simulators.Event) *wire.Request {
		return t.sim.Request(e, simulators.Retry{Number: retry, Reason: simulators.ReasonTimeout})
	}
}

// deliver sends a genuine event, which from then on is in the provider's API.
func (t *Trial) deliver(s *sample, build builder) (err error) {
	m := unusual
	if build == nil && t.isPlain(s.draft) {
		m = plain
	}
	t.api.publish(s.event)
	t.sight.cleared.Delete(s.order.Reference) // From now on its order has a reason to change.
	s.x, err = t.send(s.what, m, t.genuine(s, build))
	return err
}

// deliverDrafts makes an event from each draft, and hands it to send.
func (t *Trial) deliverDrafts(how string, send func(*sample) error) error {
	if err := t.needDrafts(); err != nil {
		return err
	}
	return t.collect(len(t.drafts), func(i int) (*sample, error) {
		d := t.drafts[i]
		s, err := t.open(d, d.watch || d.typ == t.main)
		if err != nil {
			return nil, err
		}
		s.what += how
		return s, send(s)
	})
}

// collect makes the trial's samples. One that could not be sent must not hide what the others show,
// so its error waits for the step that judges them.
func (t *Trial) collect(n int, send func(i int) (*sample, error)) error {
	t.samples, t.unsent = make([]*sample, n), nil
	err := each(t, t.samples, func(i int, _ *sample) error {
		s, err := send(i)
		if err == nil {
			t.samples[i] = s
		}
		return err
	})
	if t.samples = slices.DeleteFunc(t.samples, func(s *sample) bool { return s == nil }); len(t.samples) == 0 || t.Outage() != "" {
		return err
	}
	t.unsent = err
	return nil
}

func (t *Trial) deliverWith(how string, build builder) error {
	return t.deliverDrafts(how, func(s *sample) error { return t.deliver(s, build) })
}

// eachSample runs do for the events that the trial has sent.
func (t *Trial) eachSample(do func(*sample) error) error {
	if len(t.samples) == 0 {
		return errors.New(`nothing was sent yet: add a step such as "When the provider delivers it"`)
	}
	return merge([]error{each(t, t.samples, func(_ int, s *sample) error { return do(s) }), t.unsent})
}

// Deliver sends the drafted events as the provider does.
func (t *Trial) Deliver() error { return t.deliverWith("", nil) }

// TakeFirst makes the run's first delivery the trial's own.
func (t *Trial) TakeFirst() error {
	first := t.first.trial
	t.log = append(t.log, first.log...)
	if t.first.refused != nil {
		return t.first.refused
	}
	t.samples = []*sample{t.first.sample}
	return nil
}

// AlreadyDelivered sends the drafted events, as the ground for what follows.
func (t *Trial) AlreadyDelivered() error {
	return cmp.Or(t.deliverDrafts("", func(s *sample) error { return cmp.Or(t.deliver(s, nil), t.control(s)) }), t.unsent)
}

// Redeliver sends the same events again as a retry, signed afresh.
func (t *Trial) Redeliver() error {
	t.cause = "Your receiver treats a duplicate as an error."
	return t.eachSample(func(s *sample) error {
		s.what = s.label() + " (redelivered)"
		return t.deliver(s, func(e *simulators.Event) *wire.Request {
			req, signer := t.sim.Unsigned(e, simulators.Retry{Number: 1, Reason: simulators.ReasonTimeout}), t.sim.Signer(e)
			// Within the same second a fresh signature would be the old one, which no real retry has.
			if sent, ok := t.signedAt(s.x.Request); ok && signer.Time.Sub(sent) < time.Second {
				signer.Time = sent.Add(-time.Second)
			}
			signer.Sign(req)
			return req
		})
	})
}

func (t *Trial) signedAt(req *wire.Request) (time.Time, bool) {
	recipe := t.sim.Provider.Signature
	if !recipe.SignsTimestamp() {
		return time.Time{}, false
	}
	stamp, _ := signing.Read(recipe, req)
	return signing.ParseTime(recipe, stamp.Timestamp)
}

// DeliverGenuine sends the events whose forgeries were sent before.
func (t *Trial) DeliverGenuine() error {
	return t.eachSample(func(s *sample) error {
		s.what, s.forgery = "the genuine "+s.label()+" after a forgery with its id", nil
		return t.deliver(s, nil)
	})
}

// FollowWith sends one more event for each order.
func (t *Trial) FollowWith(name string) error {
	typ, err := t.sim.Provider.Event(name)
	if err != nil {
		return err
	}
	return t.eachSample(func(s *sample) error {
		if s.watched {
			if _, err := t.settle(s.order.Reference); err != nil {
				return err
			}
		}
		later, err := t.next(s.order, draft{typ: typ}, s.event.Date.Add(time.Second), s.watched)
		if err != nil {
			return err
		}
		*s = *later
		return t.deliver(s, nil)
	})
}

// DeliverLastRetry sends the drafted events with the headers of the provider's last attempt.
func (t *Trial) DeliverLastRetry() error {
	return t.deliverWith(" (the last retry)", t.attempt(len(t.sim.Provider.Retries.Gaps())))
}

// DeliverInCase sends the drafted events with "lower-case" or "upper-case" header names.
func (t *Trial) DeliverInCase(letterCase string) error {
	change := map[string]func(string) string{"lower-case": strings.ToLower, "upper-case": strings.ToUpper}[letterCase]
	t.cause = "Your receiver looks headers up in one letter case only."
	return t.deliverWith(" with "+letterCase+" header names", func(e *simulators.Event) *wire.Request {
		req := t.attempt(0)(e)
		for i := range req.Header {
			req.Header[i].Name = change(req.Header[i].Name)
		}
		return req
	})
}

// DeliverAhead sends the drafted events signed by a clock that is ahead.
func (t *Trial) DeliverAhead(seconds int) error {
	t.cause = "Your receiver allows no timestamp ahead of its own clock."
	return t.deliverWith(fmt.Sprintf(" signed %d seconds from now", seconds), func(e *simulators.Event) *wire.Request {
		return t.signed(e, func(s *signing.Signer) { s.Time = s.Time.Add(time.Duration(seconds) * time.Second) })
	})
}

// signed returns the provider's request for e, with a change to how it is signed.
func (t *Trial) signed(e *simulators.Event, change func(*signing.Signer)) *wire.Request {
	req, signer := t.sim.Unsigned(e, simulators.Retry{}), t.sim.Signer(e)
	change(&signer)
	signer.Sign(req)
	return req
}

// DeliverRotated sends the drafted events with two signatures, the valid one "first" or "last".
func (t *Trial) DeliverRotated(position string) error {
	recipe := t.sim.Provider.Signature
	if recipe == nil || recipe.Rotation == nil {
		return skip("%s sends one signature.", t.sim.Provider.Title)
	}
	other := t.randomKey()
	t.cause = "Your receiver reads only one of the signatures."
	return t.deliverWith(" with two signatures, the valid one "+position, func(e *simulators.Event) *wire.Request {
		now := time.Now()
		req := t.signed(e, func(s *signing.Signer) { s.Time = now })
		stamp, _ := signing.Read(recipe, req)
		second, _ := signing.Read(recipe, t.signed(e, func(s *signing.Signer) { s.Time, s.Secret = now, other }))
		if stamp.Signatures = append(stamp.Signatures, second.Signatures...); position == "last" {
			slices.Reverse(stamp.Signatures)
		}
		stamp.Write(recipe, req)
		return req
	})
}

// DeliverInBatch sends each drafted event at the end of a batch of n.
func (t *Trial) DeliverInBatch(n int) error {
	path := t.main.Fields.Batch
	if path == "" {
		return skip("%s sends no batches.", t.sim.Provider.Title)
	}
	return t.deliverDrafts(fmt.Sprintf(" (last in a batch of %d)", n), func(s *sample) error {
		var items []string
		for range min(n, 1000) - 1 {
			other, err := t.open(s.draft, false)
			if err != nil {
				return err
			}
			items = append(items, gjson.GetBytes(other.event.Payload, path).Get("0").Raw)
		}
		batch := "[" + strings.Join(append(items, gjson.GetBytes(s.event.Payload, path).Get("0").Raw), ",") + "]"
		if path == "@this" {
			s.event.Payload = []byte(batch)
		} else {
			s.event.Payload = jsontext.SetRaw(s.event.Payload, path, batch)
		}
		return t.deliver(s, nil)
	})
}

// IsSigned passes if the requests carried a signature.
func (t *Trial) IsSigned() error {
	return t.eachSample(func(s *sample) error {
		if t.sim.Provider.Signature == nil {
			return fail(s.x, "%s has no signature, so anybody can post to this receiver.", s.what)
		}
		return nil
	})
}

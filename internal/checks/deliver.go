package checks

import (
	"bytes"
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/tidwall/gjson"

	"github.com/hookproof/hookproof/internal/cause"
	"github.com/hookproof/hookproof/internal/effect"
	"github.com/hookproof/hookproof/internal/finding"
	"github.com/hookproof/hookproof/internal/forge"
	"github.com/hookproof/hookproof/internal/session"
	"github.com/hookproof/hookproof/internal/text/jsontext"
	"github.com/hookproof/hookproof/internal/traffic"
	"github.com/hookproof/hookproof/internal/wire"
	"github.com/hookproof/hookproof/simulators/signing"
)

func plainly(t *session.Trial, d *delivery) error { return t.Deliver(d, session.How{}) }

// sendAnother sends an event like d's, for a new order.
func sendAnother(s *Scenario, d *delivery) (*delivery, error) {
	another, err := s.Open(d.Draft)
	if err != nil {
		return nil, err
	}
	return another, plainly(s.Trial, another)
}

// deliverChanged sends the drafted events with a change to their requests. meaning is what it means if they then fail.
func deliverChanged(s *Scenario, how, meaning string, change func(*delivery, *wire.Request) *wire.Request) error {
	return s.send(how, func(t *session.Trial, d *delivery) error {
		d.Cause = meaning
		return t.Deliver(d, session.How{Change: func(req *wire.Request) *wire.Request { return change(d, req) }})
	})
}

// Deliver sends the drafted events as the provider does.
func Deliver(s *Scenario) error { return s.send("", plainly) }

// TakeFirst makes the run's first delivery the scenario's own.
func TakeFirst(s *Scenario) error {
	if s.KeepFirst(); !s.First.Accepted {
		return cmp.Or(cause.First(s.Trial), session.ErrRefused)
	}
	s.sent, s.repeat = []*delivery{s.First.Delivery}, nil
	return nil
}

// AlreadyDelivered sends the drafted events, as the ground for what follows.
func AlreadyDelivered(s *Scenario) error {
	if err := Deliver(s); err != nil {
		return err
	}
	return s.each(s.Control)
}

// Redeliver sends the same events again as a retry.
func Redeliver(s *Scenario) error {
	s.repeat = nil
	return s.each(func(d *delivery) error {
		d.What, d.Cause = d.Label()+" (redelivered)", "Your receiver treats a duplicate as an error."
		return s.Redeliver(d)
	})
}

// DeliverGenuine sends the events whose forgeries were sent before.
func DeliverGenuine(s *Scenario) error {
	return s.each(func(d *delivery) error {
		if d.Watched {
			if err := s.Ledger.Turn(s.Ctx, d.Order.Page); err != nil {
				return err
			}
		}
		// Only now does it happen at the provider, which from then on knows all that it names.
		if d.Forged = false; s.ServesAPI {
			if _, err := s.Happen(d.Order, d.Draft, d.Event.Date); err != nil {
				return err
			}
		}
		d.What, d.Forgery, d.Due, d.Cause = "the genuine "+d.Label()+" after a forgery with its id", nil, effect.Anything, ""
		if d.Watched && d.Type == s.Main && !d.Excused && len(d.Set) == 0 {
			d.Due = effect.Once
		}
		return plainly(s.Trial, d)
	})
}

// FollowWith sends one more event for each order.
func FollowWith(s *Scenario, name string) error {
	typ, err := s.Sim.Provider.Event(name)
	if err != nil {
		return err
	}
	s.repeat = nil
	return s.eachAt(func(i int, d *delivery) (err error) {
		if d.Watched {
			if _, err := s.Ledger.Settled(s.Ctx, d.Order.Page); err != nil {
				return err
			}
		}
		if s.sent[i], err = s.Next(d.Order, draft{Type: typ, Watch: d.Watched, Excused: true}, d.Event.Date.Add(time.Second)); err != nil {
			return err
		}
		return plainly(s.Trial, s.sent[i])
	})
}

// DeliverLastRetry sends the drafted events with the headers of the provider's last attempt.
func DeliverLastRetry(s *Scenario) error {
	return s.send(" (the last retry)", func(t *session.Trial, d *delivery) error {
		return t.Deliver(d, session.How{Retry: len(s.Sim.Provider.Retries.Gaps())})
	})
}

// DeliverInCase sends the drafted events with "lower-case" or "upper-case" header names.
func DeliverInCase(s *Scenario, letterCase string) error {
	change := map[string]func(string) string{"lower-case": strings.ToLower, "upper-case": strings.ToUpper}[letterCase]
	return deliverChanged(s, " with "+letterCase+" header names", "Your receiver looks headers up in one letter case only.", func(_ *delivery, req *wire.Request) *wire.Request {
		for i := range req.Header {
			req.Header[i].Name = change(req.Header[i].Name)
		}
		return req
	})
}

// DeliverAhead sends the drafted events signed by a clock that is ahead.
func DeliverAhead(s *Scenario, seconds int) error {
	return deliverChanged(s, fmt.Sprintf(" signed %d seconds from now", seconds), "Your receiver allows no timestamp ahead of its own clock.", func(d *delivery, _ *wire.Request) *wire.Request {
		return forge.Signed(s.Sim, d.Event, func(signer *signing.Signer) { signer.Time = signer.Time.Add(time.Duration(seconds) * time.Second) })
	})
}

// DeliverRotated sends the drafted events with two signatures, the valid one "first" or "last".
func DeliverRotated(s *Scenario, position string) error {
	recipe := s.Sim.Provider.Signature
	if recipe == nil || recipe.Rotation == nil {
		return finding.Skip("%s sends one signature.", s.Sim.Provider.Title)
	}
	other := forge.RandomKey(s.Rand)
	return deliverChanged(s, " with two signatures, the valid one "+position, "Your receiver reads only one of the signatures.", func(d *delivery, _ *wire.Request) *wire.Request {
		d.Advice = !recipe.Rotation.IsDocumented()
		now := time.Now()
		req := forge.Signed(s.Sim, d.Event, func(signer *signing.Signer) { signer.Time = now })
		stamp, _ := signing.Read(recipe, req)
		second, _ := signing.Read(recipe, forge.Signed(s.Sim, d.Event, func(signer *signing.Signer) { signer.Time, signer.Secret = now, other }))
		if stamp.Signatures = append(stamp.Signatures, second.Signatures...); position == "last" {
			slices.Reverse(stamp.Signatures)
		}
		stamp.Write(recipe, req)
		return req
	})
}

// DeliverInBatch sends each drafted event at the end of a batch of n. Every item is an order of its own.
func DeliverInBatch(s *Scenario, n int) error {
	path := s.Main.Fields.Batch
	if path == "" {
		return finding.Skip("%s sends no batches.", s.Sim.Provider.Title)
	}
	item := func(d *delivery) string { return gjson.GetBytes(d.Event.Payload, path).Get("0").Raw }
	return s.send(fmt.Sprintf(" (last in a batch of %d)", n), func(t *session.Trial, d *delivery) error {
		var items []string
		for i := range min(n, 1000) - 1 {
			other, err := t.Open(d.Draft)
			if err != nil {
				return err
			}
			t.Publish(other.Event)
			other.What += fmt.Sprintf(" (number %d in a batch of %d)", i+1, n)
			d.Along, items = append(d.Along, other), append(items, item(other))
		}
		if batch := "[" + strings.Join(append(items, item(d)), ",") + "]"; path == "@this" {
			d.Event.Payload = []byte(batch)
		} else {
			d.Event.Payload = jsontext.SetRaw(d.Event.Payload, path, batch)
		}
		d.Cause = "Your receiver does not handle every item of a batch."
		return t.Deliver(d, session.How{Change: func(req *wire.Request) *wire.Request { return req }})
	})
}

// DeliverFromEach sends the drafted event from each of the provider's addresses.
func DeliverFromEach(s *Scenario) error {
	if err := cmp.Or(NeedOrigin(s), s.needDrafts()); err != nil {
		return err
	}
	addresses := s.Sim.Provider.Addresses
	return s.collect(len(addresses.Value), func(i int) (*delivery, error) {
		d, err := s.Open(s.drafts[0])
		if err != nil {
			return nil, err
		}
		from := addresses.Value[i].Sample()
		d.What, d.Advice = d.What+" from "+from.String(), !addresses.IsDocumented()
		return d, s.Deliver(d, session.How{Change: func(req *wire.Request) *wire.Request {
			s.Sim.Origin.Apply(req, from)
			return req
		}})
	})
}

// DeliverInPieces sends each body in two writes. The split is inside a character if the receiver
// takes that character in one piece; if it does not, other checks say so.
func DeliverInPieces(s *Scenario) error {
	const character = "€"
	if s.Sim.Provider.Body.Format == "query" {
		return errNoBody
	}
	if s.Sim.Provider.Body.IsJSON() && len(s.drafts) > 0 {
		plain := slices.Clone(s.drafts)
		_ = spell(s, "a euro sign", func(_ *Scenario, d *delivery, style *jsontext.Style) error {
			style.EscapeUnicode = false
			return setText(d, "Mira "+character)
		})
		if err := Deliver(s); err != nil || s.each(func(d *delivery) error { return accepted(s, d) }) != nil {
			s.drafts = plain
		}
	}
	return deliverChanged(s, " in two pieces", "Your receiver decodes or verifies a piece of the body before all of it has arrived.", func(_ *delivery, req *wire.Request) *wire.Request {
		req.Pause, req.PauseAt = func() { letReceiverRead(s) }, cmp.Or(bytes.Index(req.Body, []byte(character))+1, len(req.Body)/2)
		return req
	})
}

// letReceiverRead keeps the pieces apart. A busy receiver would get both at once after any fixed pause,
// so this waits for its answer to a later request. One that takes a request at a time never gives
// that, and is reading the first piece already.
func letReceiverRead(s *Scenario) {
	const shortest, alone, longest = 20 * time.Millisecond, 200 * time.Millisecond, time.Second
	ctx, cancel := context.WithTimeout(s.Ctx, min(longest, s.Sim.Client.Timeout/4, s.Sim.Provider.Deadline.Value/4))
	defer cancel()
	pause := alone
	if s.Line.Width() > 1 {
		if x := s.Line.Ping(ctx); x != nil {
			pause = max(shortest, 4*x.Duration)
		}
	}
	_ = traffic.Sleep(ctx, pause)
}

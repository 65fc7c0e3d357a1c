package checks

import (
	"time"

	"github.com/hookproof/hookproof/internal/cause"
	"github.com/hookproof/hookproof/internal/finding"
	"github.com/hookproof/hookproof/internal/forge"
	"github.com/hookproof/hookproof/internal/session"
	"github.com/hookproof/hookproof/internal/text/jsontext"
	"github.com/hookproof/hookproof/internal/wire"
	"github.com/hookproof/hookproof/simulators"
)

// NeedAPI ends the scenario unless the provider's API is served.
func NeedAPI(s *Scenario) error {
	if !s.ServesAPI {
		return finding.Skip("The provider's API was not served: if the receiver fetches events back, add --api-listen.")
	}
	return nil
}

// NeedFetching ends the scenario unless the receiver has asked the API for an event.
func NeedFetching(s *Scenario) error {
	if len(s.Account.Calls()) == 0 {
		return finding.Skip("The receiver fetched no event: if it should, point it at the address of --api-listen.")
	}
	return nil
}

// DeliverWhileAPIDown sends the drafted events while the API answers 503 for them.
func DeliverWhileAPIDown(s *Scenario) error {
	return s.send(" while the API was down", func(t *session.Trial, d *delivery) error {
		defer t.Account.Fail(d.Event.ID)()
		d.Advice = true // A receiver may fetch again later than any run waits.
		if err := t.Deliver(d, session.How{MayFail: true}); err != nil || !d.Watched || t.Refusal(d) != nil {
			return err
		}
		_, err := t.Ledger.Settled(t.Ctx, d.Order.Page) // A queue fetches later, and has to meet the outage too.
		return err
	})
}

// NotLost passes if each event was refused, so that it will be retried, or took effect.
func NotLost(s *Scenario) error {
	return s.each(func(d *delivery) error {
		switch {
		case s.Judge.Retried(d.Event, d.X):
			return nil
		case d.Watched || s.Refusal(d) != nil:
			return accepted(s, d)
		}
		// A receiver that also checks signatures may have acted without the API.
		own := s.Trial.Trial(s.Ctx, s.Name)
		forgeries, err := forge.WrongKey(cause.Kit(own))
		if err != nil {
			return err
		}
		unsigned, err := s.Forge(d.Draft, forgeries[0])
		if err == nil {
			s.Publish(unsigned.Event)
			err = plainly(s.Trial, unsigned)
		}
		if err == nil && !s.Judge.LooksAccepted(unsigned.Event, unsigned.X) {
			return session.ErrNoProbe
		}
		return finding.Merge(err, finding.Fail(d.X, "%s got %s, so it will not be retried, although it could not be confirmed.", d.What, d.X.Outcome()))
	})
}

// underRealID puts another order's event in the API under the forgery's id. A receiver that acts
// on what it fetched then leaves the forgery's own order alone.
func underRealID(s *Scenario) error {
	if err := NeedAPI(s); err != nil {
		return err
	}
	if s.Sim.Provider.Signature == nil {
		return forge.ErrUnsigned
	}
	return sendForged(s, []forge.Forgery{{How: "under the id and signature of another order's real event"}}, func(d *delivery) error {
		genuine, err := s.Open(d.Draft)
		if err != nil {
			return err
		}
		// With a pinned reference the two would not differ otherwise.
		genuine.Event.Payload = forge.Altered(genuine.Event.Payload, d.Type.Fields.Text)
		s.Publish(genuine.Event)
		setID(d, genuine.Event.ID)
		d.Forgery.Build = func(e *simulators.Event) *wire.Request {
			return forge.UnderSignatureOf(s.Sim, e, genuine.Event.Payload, time.Now())
		}
		return plainly(s.Trial, d)
	})
}

func whileAPIDown(s *Scenario) error {
	forgeries, err := forge.With(forge.WrongKey, func(f *forge.Forgery) { f.How += ", while the API was down" })(cause.Kit(s.Trial))
	if err != nil {
		return err
	}
	return sendForged(s, forgeries, func(d *delivery) error {
		s.Defer(s.Account.Fail(d.Event.ID))
		return s.Deliver(d, session.How{MayFail: true})
	})
}

func setID(d *delivery, id string) {
	for _, path := range d.Type.Fields.ID.At {
		d.Event.Payload = jsontext.Replace(d.Event.Payload, path, id)
	}
	d.Event.ID = id
}

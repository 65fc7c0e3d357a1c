package session

import (
	"fmt"
	"slices"
	"time"

	"github.com/hookproof/hookproof/internal/effect"
	"github.com/hookproof/hookproof/internal/finding"
)

// study is a trial that sends the controls which tell what the probe's values mean.
type study struct{ *Trial }

// Study finds out, once in a run, whether the probe's values show goods, events or a flag.
func (t *Trial) Study() effect.Sight {
	_ = t.studied.Do(func() error {
		t := study{t.Trial(t.Ctx, finding.Control)}
		if err := t.NeedProbe(); err != nil {
			return err
		}
		// A control that fails leaves its question open, and some check reports the failure.
		_ = Both(t.Trial, t.tryUnknown, t.tryFailure, t.tryFollowUp, t.tryTwice)
		return t.Ledger.Calibrate(t.Ctx)
	})
	return t.Ledger.Sight()
}

// observe delivers a control, and has the sight learn from what it did.
func (t study) observe(learn func(effect.Sight, effect.Change) effect.Sight, d *Delivery, err error) error {
	if _, err := t.sendControl(d, err); err != nil {
		return err
	}
	return t.learnFrom(d, learn)
}

func (t study) learnFrom(d *Delivery, learn func(effect.Sight, effect.Change) effect.Sight) error {
	after, err := t.Ledger.Settled(t.Ctx, d.Order.Page)
	if err == nil {
		t.Ledger.Revise(func(s effect.Sight) effect.Sight {
			return learn(s, effect.Change{Before: d.Order.Page.Before, After: after})
		})
	}
	return err
}

func (t study) tryUnknown() error {
	return t.triedUnknown.Do(func() error {
		if t.Sim.Provider.Body.IDOnly {
			// Such a webhook has no type, so nothing but the API's word can move the probe.
			t.Ledger.Revise(func(s effect.Sight) effect.Sight {
				return s.AfterUnknown(effect.Change{Before: s.Blank, After: s.Blank})
			})
			return nil
		}
		d := t.sendUnknown()
		if d == nil {
			return ErrRefused
		}
		return t.learnFrom(d, effect.Sight.AfterUnknown)
	})
}

// sendUnknown delivers the run's event of an unknown type, and returns nil if it was not acknowledged.
func (t study) sendUnknown() *Delivery {
	return t.unknown.Do(func() *Delivery {
		own := t.Session.Trial(t.Ctx, finding.Control)
		d, err := own.sendControl(own.Open(t.Unknown(fmt.Sprintf("hookproof.unknown_%d", 100+own.Rand.IntN(900)))))
		if err != nil {
			return nil
		}
		return d
	})
}

func (t study) tryFailure() error {
	if t.Failure() == nil || len(t.Ledger.Sight().Counts()) == 0 {
		return nil
	}
	d, err := t.Open(Draft{Type: t.Failure(), Watch: true})
	return t.observe(effect.Sight.AfterOther, d, err)
}

func (t study) tryFollowUp() error {
	if t.FollowUp() == nil || len(t.Ledger.Sight().Counts()) == 0 {
		return nil
	}
	d, err := t.afterPayment(Draft{Type: t.FollowUp(), Watch: true})
	return t.observe(effect.Sight.AfterOther, d, err)
}

// afterPayment makes an event of an order whose main event has just taken effect.
func (t study) afterPayment(d Draft) (*Delivery, error) {
	paid, err := t.sendControl(t.Open(Draft{Type: t.Main, Age: EventGap}))
	if err != nil {
		return nil, err
	}
	if err := t.Verify(paid); err != nil {
		return nil, err
	}
	return t.Next(paid.Order, d, time.Now())
}

// tryTwice gives orders a second main event with an id of its own. A flag or a status code is a
// number too, and only one that then grows is known to count. It takes two orders, so that a
// receiver which pays an order only once is told from one that has lost an event.
func (t study) tryTwice() error {
	if len(t.Ledger.Sight().Counts()) == 0 {
		return nil
	}
	seconds := make([]*Delivery, 2)
	err := Each(t.Trial, seconds, func(i int, _ *Delivery) (err error) {
		seconds[i], err = t.afterPayment(Draft{Type: t.Main, Detail: " for an order that has had one", Excused: true})
		return t.observe(effect.Sight.AfterSecond, seconds[i], err)
	})
	if err == nil && slices.ContainsFunc(t.Ledger.Sight().Counts(), func(v effect.Value) bool { return v.Grows }) {
		for _, d := range seconds {
			t.Ledger.Hold(d.Order.Page, effect.Once, false)
		}
	}
	return err
}

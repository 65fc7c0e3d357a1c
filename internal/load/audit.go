package load

import (
	"cmp"
	"context"
	"errors"
	"math/rand/v2"
	"slices"

	"github.com/hookproof/hookproof/internal/effect"
	"github.com/hookproof/hookproof/internal/finding"
	"github.com/hookproof/hookproof/internal/report"
	"github.com/hookproof/hookproof/internal/session"
	"github.com/hookproof/hookproof/simulators"
)

// watched is an event that the ledger holds the receiver to.
type watched struct {
	event *simulators.Event
	page  *effect.Page
	// turn is when in the run it is sent, from 0 to 1.
	turn         float64
	acknowledged int
}

// audit follows a sample of the backlog's events in the ledger.
type audit struct {
	*Run
	sample []*watched
	// bystander gets no event, so the probe must not change for it.
	bystander *watched
}

// newAudit reads the sample's orders, and puts it in the backlog.
func (r *Run) newAudit(ctx context.Context) (*audit, error) {
	a, ledger := &audit{Run: r, sample: make([]*watched, 1+min(r.plan.Sample, cmp.Or(r.plan.Count, maxSample)))}, r.session.Ledger
	for i := range a.sample {
		e, err := r.backlog.fresh(r.backlog.templates[0])
		if err != nil {
			return nil, err
		}
		// Spread over the whole run, but at no fixed stride that a fault could fall between.
		a.sample[i] = &watched{event: e, page: ledger.Open(effect.Subject{Reference: e.Reference}), turn: (float64(i) + rand.Float64()) / float64(len(a.sample))}
	}
	err := session.Each(r.session.Trial(ctx, finding.Control), a.sample, func(_ int, w *watched) error { return ledger.Mark(ctx, w.page) })
	a.sample, a.bystander = a.sample[:len(a.sample)-1], a.sample[len(a.sample)-1]
	r.backlog.due = a.sample
	return a, err
}

// record writes the answer to a sampled event in the ledger.
func (r *Run) record(a answer) {
	if a.watched != nil {
		r.session.Ledger.Write(a.watched.page, effect.Entry{
			Check: "load", Label: a.event.Type, Event: a.event.ID, Due: effect.Once, X: a.Exchange, Sent: a.sent, Acknowledged: a.refusal == nil,
		})
	}
}

// finish has the ledger judge the sample, and the controls that were sent beside it.
func (a *audit) finish(ctx context.Context) error {
	sample, ledger := slices.DeleteFunc(slices.Clone(a.sample), func(w *watched) bool { return w.acknowledged == 0 }), a.session.Ledger
	if len(sample) == 0 {
		return finding.Inconclusive(nil, "No sampled event was acknowledged, so the probe showed nothing.")
	}
	if state, err := ledger.Look(ctx, a.bystander.page); err != nil {
		return err
	} else if ledger.Sight().Acted(a.bystander.page.Before, state) {
		return finding.Inconclusive(nil, "The probe changed for a reference that had no event, to %s.", a.session.Show(state))
	}
	effects := &Effects{Sampled: len(sample), Lost: []string{}, Doubled: []string{}, Pending: []string{}}
	err := ledger.Audit(ctx)
	for _, lapse := range ledger.Lapses() {
		switch reference := a.session.Redact(lapse.Subject.Reference); {
		case lapse.Check != "load":
			a.result.add(report.VerdictFail, "%s", a.session.Describe(lapse).Reason)
		case lapse.Fault == effect.Lost:
			effects.Lost = append(effects.Lost, reference)
		default:
			effects.Doubled = append(effects.Doubled, reference)
		}
	}
	if err != nil && ledger.Blind() != nil && !errors.Is(err, effect.ErrStalled) {
		return err
	}
	for _, w := range sample {
		if reference := a.session.Redact(w.event.Reference); err != nil && !slices.Contains(effects.Lost, reference) {
			if state, err := ledger.Look(ctx, w.page); err == nil && !ledger.Sight().Acted(w.page.Before, state) {
				effects.Pending = append(effects.Pending, reference)
			}
		}
	}
	a.judge(sample, effects, err == nil)
	return nil
}

func (a *audit) judge(sample []*watched, effects *Effects, drained bool) {
	result := a.result
	result.Effects = effects
	if n := len(effects.Lost); n > 0 {
		result.add(report.VerdictFail, "%d of %d sampled events were acknowledged and had no effect, such as the one for %s. "+
			"Store each event before you acknowledge it, and refuse it when there is no room.", n, len(sample), effects.Lost[0])
	}
	if n := len(effects.Doubled); n > 0 {
		result.add(report.VerdictFail, "%d of %d sampled events took effect more than once, such as the one for %s. "+
			"Record the event's id under a unique key, in one transaction with its effect.", n, len(sample), effects.Doubled[0])
	}
	switch {
	case !drained:
		result.add(report.VerdictInconclusive, "An event sent after the backlog was refused or had no effect, "+
			"so the receiver may still be working. If its queue is slow, raise --settle.")
	case len(a.session.Ledger.Sight().Counts()) == 0:
		result.note("Doubled effects were not checked: use a probe that counts.")
	case !slices.ContainsFunc(sample, func(w *watched) bool { return w.acknowledged > 1 }):
		result.note("No sampled event was acknowledged twice, so redelivery was not checked: raise --duplicates.")
	}
}

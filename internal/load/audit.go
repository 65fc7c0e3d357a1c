package load

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"time"

	"golang.org/x/sync/errgroup"

	"github.com/hookproof/hookproof/internal/probe"
	"github.com/hookproof/hookproof/internal/report"
	"github.com/hookproof/hookproof/internal/session"
	"github.com/hookproof/hookproof/simulators"
)

const (
	defaultSettle = 5 * time.Second
	looksAtATime  = 4
)

// watched is an event that the probe looks at.
type watched struct {
	event *simulators.Event
	// turn is when in the run it is sent, from 0 to 1.
	turn         float64
	acknowledged int
	before, now  probe.State
}

func (w *watched) tookEffect() bool { return !w.now.Same(w.before) }

// growth returns what the event added to a probe that counts, and NaN for any other.
func (w *watched) growth() float64 {
	before, wasCount := w.before.Count()
	now, isCount := w.now.Count()
	if !wasCount || !isCount {
		return math.NaN()
	}
	return now - before
}

// audit compares the probe before and after the backlog, for a sample of its events.
type audit struct {
	*Run
	sample []*watched
	// bystander is never sent, so a probe that changes for it cannot be believed.
	bystander *watched
	// unit is what one event adds to a probe that counts, and 0 for any other.
	unit float64
}

// newAudit learns what one effect looks like, and puts the sample in the backlog.
func (r *Run) newAudit(ctx context.Context) (*audit, error) {
	a := &audit{Run: r}
	// A row id or a time is a number too, but does not grow by the same for each order.
	var growths [2]float64
	for i := range growths {
		control, err := a.control(ctx)
		if err != nil {
			return nil, err
		}
		if control == nil || !control.tookEffect() {
			return nil, doubt("An event sent before the backlog was refused or had no effect, so the probe can show nothing. Run hookproof verify for the cause.")
		}
		growths[i] = control.growth()
	}
	if math.Abs(growths[0]-growths[1]) < 1e-6 && math.Abs(growths[0]) < 1e9 {
		a.unit = growths[0]
	}

	events, err := a.watch(ctx, 1+min(r.plan.Sample, cmp.Or(r.plan.Count, maxSample)))
	if err != nil {
		return nil, err
	}
	a.bystander, a.sample = events[0], events[1:]
	for i, w := range a.sample {
		// Spread over the whole run, but at no fixed stride that a fault could fall between.
		w.turn = (float64(i) + rand.Float64()) / float64(len(a.sample)+1)
	}
	r.backlog.due = a.sample
	return a, nil
}

// watch makes n main events, and notes their states before they are sent.
func (a *audit) watch(ctx context.Context, n int) ([]*watched, error) {
	events := make([]*watched, n)
	for i := range events {
		e, err := a.backlog.fresh(a.backlog.templates[0])
		if err != nil {
			return nil, err
		}
		events[i] = &watched{event: e}
	}
	err := a.look(ctx, events)
	for _, w := range events {
		w.before = w.now
	}
	return events, err
}

// control sends one more event, and waits for its effect and for those of the others. It returns
// nil if the event was refused.
func (a *audit) control(ctx context.Context, others ...*watched) (*watched, error) {
	events, err := a.watch(ctx, 1)
	if err != nil {
		return nil, err
	}
	if a.sender.send(ctx, webhook{event: events[0].event}).refusal != nil {
		return nil, a.await(ctx, others)
	}
	return events[0], a.await(ctx, append(events, others...))
}

func (a *audit) look(ctx context.Context, events []*watched) error {
	group, ctx := errgroup.WithContext(ctx)
	group.SetLimit(min(looksAtATime, a.plan.Concurrency))
	for _, w := range events {
		group.Go(func() (err error) {
			w.now, err = a.session.Probe.Look(ctx, w.event.Reference, a.settings.ProbePath)
			return err
		})
	}
	if err := group.Wait(); err != nil {
		return doubt("The probe failed: %s.", report.Excerpt(a.session.Redact(err.Error()), 200))
	}
	return nil
}

// await looks until every event has taken effect, or none has for as long as --settle.
func (a *audit) await(ctx context.Context, events []*watched) error {
	waiting, settle := slices.Clone(events), cmp.Or(a.settings.Settle, defaultSettle)
	end := time.Now().Add(settle)
	for pause := time.Millisecond; ; pause = min(2*pause, 250*time.Millisecond) {
		last, count := !time.Now().Before(end), len(waiting)
		if err := a.look(ctx, waiting); err != nil {
			return err
		}
		if waiting = slices.DeleteFunc(waiting, (*watched).tookEffect); len(waiting) < count {
			last, end = false, time.Now().Add(settle)
		}
		if len(waiting) == 0 || last || !sleep(ctx, pause) {
			return ctx.Err()
		}
	}
}

// finish judges the sample, once an event sent after the backlog has taken effect: a receiver's
// queue has then had its turn at all the others.
func (a *audit) finish(ctx context.Context) error {
	sample := slices.DeleteFunc(slices.Clone(a.sample), func(w *watched) bool { return w.acknowledged == 0 })
	if len(sample) == 0 {
		return doubt("No sampled event was acknowledged, so the probe showed nothing.")
	}
	drained := false
	// A queue that is still full may drop the first of these too.
	for try := 0; try < 2 && !drained; try++ {
		last, err := a.control(ctx, sample...)
		if err != nil {
			return err
		}
		drained = last != nil && last.tookEffect()
	}
	if err := a.look(ctx, append([]*watched{a.bystander}, sample...)); err != nil {
		return err
	}
	if a.bystander.tookEffect() {
		return doubt("The probe changed for a reference that had no event. Make it show only what belongs to the reference that it is given.")
	}
	a.judge(sample, drained)
	return nil
}

func (a *audit) judge(sample []*watched, drained bool) {
	result, effects := a.result, &Effects{Sampled: len(sample), Lost: []string{}, Doubled: []string{}, Pending: []string{}}
	result.Effects = effects
	for _, w := range sample {
		switch reference := a.session.Redact(w.event.Reference); {
		case !w.tookEffect() && drained:
			effects.Lost = append(effects.Lost, reference)
		case !w.tookEffect():
			effects.Pending = append(effects.Pending, reference)
		case a.unit != 0 && w.growth()/a.unit > 1+1e-6:
			effects.Doubled = append(effects.Doubled, reference)
		}
	}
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
	case a.unit == 0:
		result.note("Doubled effects were not checked: use a probe that counts.")
	case !slices.ContainsFunc(sample, func(w *watched) bool { return w.acknowledged > 1 }):
		result.note("No sampled event was acknowledged twice, so redelivery was not checked: raise --duplicates.")
	}
}

// doubt ends a run that can show nothing more.
func doubt(format string, args ...any) error {
	return &session.Finding{Status: report.Inconclusive, Reason: fmt.Sprintf(format, args...)}
}

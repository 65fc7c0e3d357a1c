// Package load sends a receiver a backlog of distinct signed webhooks, and says whether it kept up
// and acted once on each. The pace, the statistics and the file of results are vegeta's.
package load

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"time"

	"github.com/hookproof/hookproof/internal/cause"
	"github.com/hookproof/hookproof/internal/config"
	"github.com/hookproof/hookproof/internal/finding"
	"github.com/hookproof/hookproof/internal/report"
	"github.com/hookproof/hookproof/internal/rig"
	"github.com/hookproof/hookproof/internal/rig/database"
	"github.com/hookproof/hookproof/internal/session"
	"github.com/hookproof/hookproof/simulators"
	"github.com/hookproof/hookproof/specs"
)

// Hooks let a caller follow a run. Both are optional.
type Hooks struct {
	// Progress is called ten times a second, with the webhooks answered and those expected in all.
	Progress func(done, total int)
	// Results gets a line for each webhook, in vegeta's JSON encoding.
	Results io.Writer
}

// Run is one backlog for one receiver.
type Run struct {
	settings config.Receiver
	plan     Plan
	session  *session.Session
	// types holds the event types of the backlog, the main one first.
	types []*specs.Event
	set   []simulators.Assignment

	sender  *sender
	backlog *backlog
	result  *Result
}

// New checks the settings and the plan. It sends nothing.
func New(settings config.Receiver, plan Plan) (*Run, error) {
	plan, err := plan.complete()
	if err != nil {
		return nil, err
	}
	if settings.SetupCmd != "" {
		return nil, errors.New("load creates no orders: use a receiver without setup-cmd")
	}
	r := &Run{settings: settings, plan: plan}
	if r.session, err = session.New(settings, rig.Hooks{OpenDB: database.Open}); err != nil {
		return nil, err
	}
	p := r.session.Sim.Provider
	if p.Body.IDOnly {
		r.session.Rig.Close()
		return nil, fmt.Errorf("%s's webhooks hold only an id, and load keeps no orders for the receiver to fetch: use verify or explore", p.Title)
	}
	r.result = newResult(p, r.session.Redact(settings.URL))
	if r.types = []*specs.Event{r.session.Main}; len(settings.Events) > 0 { // Unlike verify, load sends only the main event unless it is asked to.
		r.types = append(r.types, slices.DeleteFunc(slices.Clone(r.session.Types), func(e *specs.Event) bool { return e == r.session.Main })...)
	}
	if r.set, err = settings.Assignments(p, r.types...); err != nil {
		return nil, err
	}
	return r, cmp.Or(r.session.Check(), r.checkPinned())
}

// checkPinned refuses values of the user's that leave the events, or their effects, indistinguishable.
func (r *Run) checkPinned() error {
	var events [2]*simulators.Event
	for i := range events {
		var err error
		if events[i], err = r.session.Sim.NewEvent(r.types[0], simulators.NewOrder(r.types[0], time.Now(), r.set...), time.Now()); err != nil {
			return err
		}
	}
	switch sameReference := events[0].Reference == events[1].Reference; {
	case events[0].ID == events[1].ID:
		return errors.New("--set would make every webhook the same event: put {ref} in the value, or leave it out")
	case sameReference && r.session.HasProbe():
		return errors.New("the probe needs a fresh reference for each event, and --set pins it: put {ref} in the value, or leave it out")
	case sameReference:
		r.result.note("--set gave every event the same reference, so the receiver may have taken all but the first for duplicates.")
	}
	return nil
}

// Send sends the backlog, once, and judges the receiver. An error means that the run could not be
// made. If ctx ends, the result covers what was answered until then.
func (r *Run) Send(ctx context.Context, hooks Hooks) (*Result, error) {
	defer r.session.Rig.Close()
	if err := r.session.Start(ctx); err != nil {
		return nil, err
	}
	err := r.send(ctx, hooks)
	f, isFinding := errors.AsType[*finding.Finding](err)
	switch {
	case ctx.Err() != nil:
		r.result.add(report.VerdictInconclusive, "The run was interrupted.")
	case isFinding:
		verdict := report.VerdictInconclusive
		if f.Status == report.Fail {
			verdict = report.VerdictFail
		}
		r.result.add(verdict, "%s", r.session.Redact(strings.TrimSpace(f.Error()+" "+f.Fix)))
		if r.result.Requests == 0 {
			r.result.note("The backlog was not sent, because a single webhook already shows a problem.")
		}
	case err != nil:
		return nil, err
	}
	return r.result, nil
}

func (r *Run) send(ctx context.Context, hooks Hooks) error {
	// A receiver or a probe that fails at rest gets verify's diagnosis, and no backlog.
	if err := cmp.Or(ctx.Err(), cause.First(r.session.Trial(ctx, finding.Genuine)), r.session.First.Similar); err != nil {
		return err
	}
	if len(r.settings.Events) == 0 {
		r.types[0] = r.session.Main // The start may have found another.
	}

	if len(r.session.Account.Calls()) > 0 {
		return errors.New("the receiver fetches from the provider's API, and load keeps no orders for it to fetch: use verify or explore")
	}

	sim := r.session.Sim
	r.sender = newSender(sim, r.session.Judge, r.plan.Concurrency)
	defer r.sender.transport.CloseIdleConnections()
	templates := make([]*template, len(r.types))
	for i, typ := range r.types {
		var err error
		if templates[i], err = newTemplate(sim, typ, r.set, time.Now()); err != nil {
			return fmt.Errorf("--set: %w", err)
		}
	}
	r.backlog = newBacklog(templates, r.plan.Duplicates)

	if !r.session.HasProbe() {
		r.result.note("Effects were not checked: add --probe or --probe-cmd to find lost and doubled events.")
		return r.attack(ctx, hooks)
	}
	audit, err := r.newAudit(ctx)
	if err != nil {
		return err
	}
	if err := r.attack(ctx, hooks); err != nil {
		return err
	}
	return audit.finish(ctx)
}

package session

import (
	"context"
	"hash/fnv"
	"math/rand/v2"
	"slices"
	"sync"
	"time"

	"github.com/hookproof/hookproof/internal/finding"
	"github.com/hookproof/hookproof/internal/report"
	"github.com/hookproof/hookproof/internal/traffic"
)

// Trial is one scenario, or one control that serves the whole run.
type Trial struct {
	*Session
	Ctx context.Context
	// Name is the id of the check that its requests belong to, or finding.Control.
	Name string
	// Rand depends only on the seed and the name. It is for one goroutine.
	Rand *rand.Rand

	started time.Time
	crashes int
	slots   sync.Map
	// share is how much of the stage the trial holds.
	share int64

	mu       sync.Mutex
	log      []*traffic.Record
	deferred []func()
}

// Trial starts a scenario.
func (s *Session) Trial(ctx context.Context, name string) *Trial {
	hash := fnv.New64a()
	hash.Write([]byte(name))
	return &Trial{
		Session: s, Ctx: ctx, Name: name, started: time.Now(), crashes: len(s.Line.Crashes()),
		Rand: rand.New(rand.NewPCG(uint64(s.Settings.Seed), hash.Sum64())),
	}
}

// Slot returns the scenario's one value of a type, which is zero at first.
func Slot[T any](t *Trial) *T { return slot[T](&t.slots) }

// Run runs one step, and returns how it ended the scenario, or nil. Close follows the last.
func (t *Trial) Run(step func(*Trial) error) *finding.Finding {
	var f *finding.Finding
	if t.share > 0 && t.Ctx.Err() == nil || t.take(1) {
		f = finding.Of(step(t))
	}
	switch {
	case t.Ctx.Err() != nil:
		return finding.Of(finding.Interrupted)
	case f != nil:
	case len(t.Line.Crashes()) > t.crashes && t.Line.Down() == nil && t.share != wholeStage:
		f = finding.Blocked(t.Line.Crashes()[t.crashes].Check, "The receiver went down and was restarted during this check.")
	default:
		return nil
	}
	if f.TimedOut() && f.Status == report.Inconclusive && f.Fix == "" && f.BlockedBy == "" {
		f.Diagnosis, f.Fix = "Your receiver leaves requests unanswered for longer than --timeout.",
			"Answer every request, also those that you refuse, before any slow work. If it is only slow, raise --timeout."
	}
	f.Disturbed = !f.Final && t.share != wholeStage && t.mayBeDisturbed(f)
	t.Explain(f)
	return f
}

// wholeStage is more than the shares of all the scenarios that can run at a time.
const wholeStage = 1 << 30

// take exchanges the trial's share of the stage for another, and reports whether the run goes on.
func (t *Trial) take(share int64) bool {
	t.stage.Release(t.share)
	if t.share = 0; t.stage.Acquire(t.Ctx, share) == nil {
		t.share = share
	}
	return t.share > 0
}

// mayBeDisturbed reports whether other checks' requests could be the cause of a finding.
func (t *Trial) mayBeDisturbed(f *finding.Finding) bool {
	const slowAnswer = time.Second
	x := f.Evidence
	return f.Status != report.Skip && len(t.Line.Crashes()) > t.crashes ||
		x != nil && (x.Failure != nil || x.Status() >= 500 || x.Duration > max(slowAnswer, t.Line.Fastest()*3/2))
}

// Explain lets the session's Annotate add to a finding of this trial.
func (t *Trial) Explain(f *finding.Finding) {
	if t.Annotate == nil || f.Status == report.Skip || f.BlockedBy != "" {
		return
	}
	from, to := t.started, time.Now()
	for _, r := range t.withEvidence(f) {
		if r.X == f.Evidence {
			from, to = r.Sent, r.Sent.Add(r.X.Duration)
		}
	}
	t.Annotate(f, from, to)
}

// Alone waits for the other scenarios to end, and keeps the receiver to this one until Close. The
// orders so far are audited and then forgotten, since the receiver may now be restarted.
func (t *Trial) Alone() error {
	if t.share == wholeStage {
		return nil
	}
	if !t.take(wholeStage) {
		return finding.Interrupted
	}
	err := t.Audit()
	t.Ledger.Forget()
	t.Defer(func() {
		_ = t.Audit() // The run's own audit meets the same trouble, and reports it.
		t.Ledger.Forget()
	})
	if t.Ledger.Blind() != nil {
		return nil // A check that needs the probe asks for it.
	}
	return err
}

// Audit reads every order once more. What it finds is in the ledger's lapses.
func (t *Trial) Audit() error {
	if crash := t.Line.Down(); crash != nil {
		return crash.For(t.Name)
	}
	if err := t.Ledger.Blind(); err != nil {
		return err
	}
	if err := t.Ledger.Calibrate(t.Ctx); err != nil {
		return err
	}
	return t.Ledger.Audit(t.Ctx)
}

// Defer has Close call do.
func (t *Trial) Defer(do func()) {
	t.mu.Lock()
	defer t.mu.Unlock()
	t.deferred = append(t.deferred, do)
}

// Close ends the scenario.
func (t *Trial) Close() {
	for _, do := range slices.Backward(t.deferred) {
		do()
	}
	t.stage.Release(t.share)
	t.deferred, t.share = nil, 0
}

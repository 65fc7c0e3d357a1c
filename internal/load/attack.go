package load

import (
	"context"
	"fmt"
	"time"

	vegeta "github.com/tsenart/vegeta/v12/lib"

	"github.com/hookproof/hookproof/internal/report"
	"github.com/hookproof/hookproof/internal/wire"
)

const progressEvery = 100 * time.Millisecond

// attack sends the backlog and counts the answers. It does not use vegeta's Attacker, which cannot
// tell which event an answer belongs to, adds headers that no provider sends, and ignores ctx.
func (r *Run) attack(ctx context.Context, hooks Hooks) error {
	sending, stop := context.WithCancel(ctx)
	defer stop()
	answers := make(chan answer, r.plan.Concurrency)
	var lag time.Duration
	var dispatchErr error
	start := time.Now()
	go func() {
		defer close(answers)
		var sequence sequence
		lag, dispatchErr = r.dispatch(sending, func(w webhook) {
			stamp := sequence.next()
			a := r.sender.send(ctx, w)
			a.stamp = stamp
			answers <- a
		})
	}()

	tally := newTally(r.result, r.session.Sim.Provider.Deadline.Value)
	file := newResultFile(hooks.Results, r.result)
	ticker := time.NewTicker(progressEvery)
	defer ticker.Stop()
	for {
		select {
		case <-ticker.C:
			if hooks.Progress != nil {
				hooks.Progress(r.result.Requests, r.plan.total(r.result.Requests, time.Since(start)))
			}
		case a, open := <-answers:
			if !open {
				tally.conclude(r.session.Sim.Provider, r.settings.Strict)
				if sending.Err() == nil {
					r.judgePace(lag)
				}
				if err := file.flush(); err != nil {
					return fmt.Errorf("cannot write vegeta's results: %w", err)
				}
				return dispatchErr
			}
			if !a.Failed(wire.Canceled) {
				r.record(a)
				file.write(tally.add(a))
			}
			if tally.isDown {
				stop()
			}
		}
	}
}

// dispatch calls send for each webhook at its time, from as many goroutines as that takes. It
// returns, once all are answered, how far behind the plan's rate the sending ended.
func (r *Run) dispatch(ctx context.Context, send func(webhook)) (lag time.Duration, err error) {
	if r.plan.Duration > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, r.plan.Duration)
		defer cancel()
	}
	workers := pool{work: send, queue: make(chan webhook), room: r.plan.Concurrency}
	defer workers.wait()
	pacer := vegeta.Rate{Freq: r.plan.Rate, Per: time.Second}
	start, sent := time.Now(), 0
	for ; r.plan.Count == 0 || sent < r.plan.Count; sent++ {
		// The pacer would wait before the first webhook too, and so leave no time for the last.
		if wait, _ := pacer.Pace(time.Since(start), uint64(max(sent, 1)-1)); sent > 0 && !sleep(ctx, wait) {
			break
		}
		if r.plan.Duration > 0 && time.Since(start) >= r.plan.Duration {
			break
		}
		w, err := r.backlog.next(r.plan.progress(sent+1, time.Since(start)))
		if err != nil {
			return 0, err
		}
		if !workers.submit(ctx, w) {
			break
		}
	}
	if r.plan.Rate > 0 {
		lag = time.Since(start) - time.Duration(float64(sent)/float64(r.plan.Rate)*float64(time.Second))
	}
	return lag, nil
}

// judgePace keeps a receiver from passing at a rate that it was never sent.
func (r *Run) judgePace(lag time.Duration) {
	result := r.result
	switch {
	case result.Requests == 0:
		result.add(report.VerdictInconclusive, "Nothing was sent: raise --duration.")
	case lag > max(time.Duration(result.DurationMS)*time.Millisecond/10, 250*time.Millisecond):
		result.add(report.VerdictInconclusive, "The rate of %d a second was not kept: sending fell %s behind. "+
			"Either this machine is too slow, or all %d requests of --concurrency were waiting for answers.",
			r.plan.Rate, round(lag), r.plan.Concurrency)
	}
}

// sleep reports whether ctx outlasted the wait.
func sleep(ctx context.Context, wait time.Duration) bool {
	if wait > 0 {
		select {
		case <-time.After(wait):
		case <-ctx.Done():
		}
	}
	return ctx.Err() == nil
}

package load

import (
	"sync/atomic"
	"testing"
	"testing/synctest"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/hookproof/hookproof/internal/report"
	"github.com/hookproof/hookproof/internal/wire"
	"github.com/hookproof/hookproof/specs"
)

func TestPace(t *testing.T) {
	sim := simulator(t, "taly")
	main, err := newTemplate(sim, sim.Provider.Main(), nil, time.Now())
	require.NoError(t, err)
	for name, c := range map[string]struct {
		plan    Plan
		latency time.Duration
		sent    int
		verdict report.Verdict
	}{
		"ten seconds by default":       {Plan{Rate: 100}, time.Millisecond, 1000, report.VerdictPass},
		"a count has no time limit":    {Plan{Rate: 2, Count: 50}, time.Millisecond, 50, report.VerdictPass},
		"whichever comes first":        {Plan{Rate: 2, Count: 50, Duration: 5 * time.Second}, time.Millisecond, 10, report.VerdictPass},
		"slow answers do not slow it":  {Plan{Rate: 100}, 3 * time.Second, 1000, report.VerdictPass},
		"a rate that was not kept":     {Plan{Rate: 100, Concurrency: 2}, 3 * time.Second, 8, report.VerdictInconclusive},
		"no rate waits for the answer": {Plan{Concurrency: 4}, 3 * time.Second, 16, report.VerdictPass},
	} {
		t.Run(name, func(t *testing.T) {
			synctest.Test(t, func(t *testing.T) {
				c.plan.Sample = 1
				plan, err := c.plan.complete()
				require.NoError(t, err)
				r := &Run{plan: plan, backlog: newBacklog([]*template{main}, 0), result: newResult(sim.Provider, "")}
				var sent atomic.Int64
				lag, err := r.dispatch(t.Context(), func(webhook) {
					sent.Add(1)
					time.Sleep(c.latency)
				})
				require.NoError(t, err)
				r.result.Requests = int(sent.Load())
				r.judgePace(lag)
				assert.Equal(t, c.sent, r.result.Requests)
				assert.Equal(t, c.verdict, r.result.Verdict)
			})
		})
	}
}

func TestOnlyADocumentedDeadlineFailsWithoutStrict(t *testing.T) {
	for _, c := range []struct {
		fact    specs.Fact
		strict  bool
		verdict report.Verdict
	}{
		{specs.Fact{Documented: "its page"}, false, report.VerdictFail},
		{specs.Fact{Assumed: "none is stated"}, false, report.VerdictPass},
		{specs.Fact{Assumed: "none is stated"}, true, report.VerdictFail},
	} {
		p := &specs.Provider{Deadline: specs.Value[time.Duration]{Fact: c.fact, Value: 990 * time.Millisecond}}
		tally := newTally(newResult(p, ""), p.Deadline.Value)
		for i := range 100 {
			tally.add(answer{Exchange: &wire.Exchange{Request: &wire.Request{}, Response: &wire.Response{}, Duration: time.Duration(i+1) * 10 * time.Millisecond}})
		}
		tally.conclude(p, c.strict)
		assert.Equal(t, c.verdict, tally.result.Verdict)
		assert.Equal(t, 1, tally.result.Late)
		assert.InDelta(t, 500, tally.result.Latency.P50, 10)
		assert.InDelta(t, 1000, tally.result.Latency.Max, 0)
	}
}

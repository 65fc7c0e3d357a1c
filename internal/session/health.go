package session

import (
	"fmt"
	"net/http"
	"slices"
	"strings"
	"sync"
	"sync/atomic"

	"github.com/hookproof/hookproof/internal/report"
	"github.com/hookproof/hookproof/internal/wire"
	"github.com/hookproof/hookproof/simulators"
)

// health tells a receiver that left one request unanswered from one that is gone. Once it is
// gone, no check waits for it again.
type health struct {
	mu     sync.Mutex
	outage atomic.Pointer[outage]
}

// outage is a receiver's death.
type outage struct {
	reason string
	// suspect is the likeliest request to have caused it, if there is any. certain means that no other check's could have.
	suspect *record
	certain bool
}

// finding gives the suspect's check the whole story, and blocks the others on it.
func (o *outage) finding(t *Trial) *Finding {
	finding := inconclusive(nil, "%s", o.reason)
	finding.Fix = "Find the error in the receiver's log and catch it, since no request may end the process. Then start the receiver and run again."
	switch {
	case o.suspect == nil:
	case o.suspect.trial != t:
		finding.BlockedBy = o.suspect.trial.name
	case !o.certain:
		finding.evidence = o.suspect.x
	default:
		finding.Status, finding.Fatal, finding.evidence = report.Fail, true, o.suspect.x
		if finding.Diagnosis = "This request brings your receiver down."; o.suspect.manner == hostile {
			finding.Diagnosis += " Anybody can send it."
		}
	}
	return finding
}

// Outage says that the receiver stopped answering during the run, or is "".
func (s *Session) Outage() string {
	if s.gate.health.outage.Load() != nil {
		return "The receiver stopped answering, so the run ended early."
	}
	return ""
}

// unanswered includes what a proxy says for a receiver behind it that does not answer.
func unanswered(x *wire.Exchange) bool {
	return x.Failed(wire.Unreachable, wire.TLS, wire.Timeout, wire.Closed, wire.NotHTTP) ||
		slices.Contains([]int{http.StatusBadGateway, http.StatusServiceUnavailable, http.StatusGatewayTimeout}, x.Status())
}

// ping repeats the first delivery, which is known to work.
func (t *Trial) ping() *wire.Exchange {
	again := &record{manner: unusual}
	t.transmit(again, t.sim.Request(t.first.sample.event, simulators.Retry{}))
	return again.x
}

// checkHealth tells after an unanswered request whether the receiver is still there.
func (t *Trial) checkHealth(r *record) error {
	g := &t.gate
	if !t.first.accepted || !unanswered(r.x) {
		return nil
	}
	alive := func() bool { return !unanswered(t.ping()) }
	if g.health.outage.Load() == nil && alive() {
		if r.x.Failed(wire.Timeout) {
			g.countHang(r.manner)
		}
		return nil
	}
	// It may only be busy with our other requests, so it gets two more with those out of the way.
	g.health.mu.Lock()
	defer g.health.mu.Unlock()
	if g.health.outage.Load() == nil {
		if g.slots.Acquire(t.ctx, int64(g.width)) != nil {
			return errInterrupted
		}
		defer g.slots.Release(int64(g.width))
		if retried := alive(); retried || alive() {
			return nil
		}
		g.health.outage.Store(g.blame(r.x))
	}
	return g.health.outage.Load().finding(t)
}

func (g *gate) countHang(m manner) {
	g.mu.Lock()
	defer g.mu.Unlock()
	g.hangs++
	if m == hostile {
		g.hostileHangs++
	} else if g.onHang != nil {
		g.onHang()
	}
}

// blame names the request that the receiver died of, or those that it may have died of.
func (g *gate) blame(lost *wire.Exchange) *outage {
	g.mu.Lock()
	defer g.mu.Unlock()
	suspects, before := g.suspects()
	var labels []string
	for _, r := range suspects {
		if len(labels) < 4 && !slices.Contains(labels, r.label) {
			labels = append(labels, r.label)
		}
	}
	how := lost.Outcome()
	if lost.Failure != nil {
		how = lost.Failure.Message
	}
	reason := "The receiver stopped answering for good (" + how + ")"
	if len(suspects) == 0 {
		return &outage{reason: fmt.Sprintf("%s, after it had answered %s.", reason, before.label)}
	}
	reason += " when it was sent " + strings.Join(labels, "; or ") + "."
	if before.manner == hostile && before.trial != suspects[0].trial {
		// A receiver can also answer first, and die a moment later.
		reason += " The last that it answered was " + before.label + "."
	}
	if slices.ContainsFunc(suspects, func(r *record) bool { return r.trial != suspects[0].trial }) {
		return &outage{reason + " --concurrency 1 singles the request out.", suspects[0], false}
	}
	return &outage{reason, suspects[0], true}
}

// suspects returns the requests that were in flight when the receiver was first found dead, the
// likeliest first, and the last one that it answered. Plain requests are known to do no harm, and
// so is the first piece of a body, if the receiver went on answering after it.
func (g *gate) suspects() (suspects []*record, before *record) {
	alive, dead := 0, g.ticks
	for _, r := range g.sent {
		if r.x != nil && r.x.Response != nil && !unanswered(r.x) {
			if alive = r.start; r.trial != nil {
				before = r
			}
		}
	}
	for _, r := range g.sent {
		if r.end > alive && unanswered(r.x) {
			dead = min(dead, r.end)
		}
	}
	for _, r := range slices.Backward(g.sent) {
		harmless := r.trial == nil || r.manner == plain || r.held && r.start < alive
		if !harmless && r.end > alive && r.start < dead && unanswered(r.x) && !r.x.Failed(wire.Unreachable) {
			suspects = append(suspects, r)
		}
	}
	if len(suspects) > 0 && suspects[0].x.Failed(wire.Timeout) {
		slices.Reverse(suspects) // The others queued up behind the one that made it hang.
	}
	slices.SortStableFunc(suspects, func(a, b *record) int { return int(b.manner - a.manner) })
	return suspects, before
}

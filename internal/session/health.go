package session

import (
	"fmt"
	"net/http"
	"slices"
	"strings"
	"sync"
	"sync/atomic"

	"github.com/hookproof/hookproof/internal/wire"
	"github.com/hookproof/hookproof/simulators"
)

// health tells a receiver that left one request unanswered from one that is gone. Once it is
// gone, no check waits for it again.
type health struct {
	mu     sync.Mutex
	outage atomic.Pointer[outage]
}

// outage is a receiver's death, and the request to blame where that is clear.
type outage struct {
	reason  string
	culprit *record
}

func (o *outage) finding(t *Trial) *Finding {
	if o.culprit != nil && o.culprit.trial == t {
		finding := fail(o.culprit.x, "%s", o.reason)
		finding.Diagnosis = "This request brings your receiver down, so anybody can."
		if o.culprit.manner != hostile {
			finding.Diagnosis = "This request brings your receiver down."
		}
		return finding
	}
	return inconclusive(nil, "%s", o.reason)
}

// Outage says how the receiver stopped answering during the run, or is "".
func (s *Session) Outage() string {
	if o := s.gate.health.outage.Load(); o != nil {
		return o.reason
	}
	return ""
}

// unanswered includes what a proxy says for a receiver behind it that does not answer.
func unanswered(x *wire.Exchange) bool {
	return x.Failed(wire.Unreachable, wire.TLS, wire.Timeout, wire.Closed, wire.NotHTTP) ||
		slices.Contains([]int{http.StatusBadGateway, http.StatusServiceUnavailable, http.StatusGatewayTimeout}, x.Status())
}

// checkHealth follows an unanswered request with a redelivery of the first, which is known to work.
func (t *Trial) checkHealth(r *record) error {
	g := &t.gate
	if !t.first.accepted || !unanswered(r.x) {
		return nil
	}
	alive := func() bool {
		again := &record{manner: unusual}
		t.transmit(again, t.sim.Request(t.first.sample.event, simulators.Retry{}))
		return !unanswered(again.x)
	}
	if g.health.outage.Load() == nil && alive() {
		if r.manner == hostile && r.x.Failed(wire.Timeout) {
			g.mu.Lock()
			g.hangs++
			g.mu.Unlock()
		}
		return nil
	}
	// It may only be busy with our other requests, so it gets one more with those out of the way.
	g.health.mu.Lock()
	defer g.health.mu.Unlock()
	if g.health.outage.Load() == nil {
		if g.slots.Acquire(t.ctx, int64(g.width)) != nil {
			return errInterrupted
		}
		defer g.slots.Release(int64(g.width))
		if alive() {
			return nil
		}
		g.health.outage.Store(g.blame())
	}
	return g.health.outage.Load().finding(t)
}

// blame looks at the requests since the last one that was answered.
func (g *gate) blame() *outage {
	g.mu.Lock()
	defer g.mu.Unlock()
	var lost []*record
	var answered *record
	for _, r := range slices.Backward(g.sent) {
		if r.trial == nil || r.x.Failed(wire.Unreachable) {
			continue
		}
		if !unanswered(r.x) && !r.x.Failed(wire.Dropped) {
			answered = r
			break
		}
		lost = slices.Insert(lost, 0, r)
	}
	if len(lost) > 0 && lost[0].manner != plain && (lost[0].inTurn || len(lost) == 1) {
		return &outage{fmt.Sprintf("The receiver stopped answering, for good, when it was sent %s.", lost[0].label), lost[0]}
	}
	// A receiver can also answer first and die a moment later.
	if answered != nil {
		lost = slices.Insert(lost, 0, answered)
	}
	slices.SortStableFunc(lost, func(a, b *record) int { return int(b.manner - a.manner) })
	var labels []string
	for _, r := range lost {
		if len(labels) < 4 && !slices.Contains(labels, r.label) {
			labels = append(labels, r.label)
		}
	}
	reason := "The receiver stopped answering, for good, after it was sent " + strings.Join(labels, "; or ") + ". Its log should say why."
	if len(labels) > 1 && g.width > 1 {
		reason += " --concurrency 1 singles the request out."
	}
	return &outage{reason: reason}
}

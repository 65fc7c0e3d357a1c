package session

import (
	"fmt"
	"math"
	"sync"
	"time"

	"github.com/hookproof/hookproof/internal/probe"
)

// sight is what the run has learnt about its probe.
type sight struct {
	// applied and similar are the results of the two orders that calibrate the probe.
	applied, similar error
	unchanged        bool
	// unit is what one effect adds to a probe that counts, and 0 for any other.
	unit    float64
	latency time.Duration
	// yardstick is an order that had one delivery, and nothing since.
	yardstick *sample
	// blank is the state of every reference that the receiver has not heard of, if that is nothing or 0.
	blank *probe.State
	// mayBeFlag means that checks passed on a number that was never seen to count past one effect.
	mayBeFlag     bool
	triedCounting sync.Once

	mu sync.Mutex
	// blind is why the probe can decide nothing, or nil.
	blind error
	// slowest is the longest that an effect has come after its answer, and 0 for a receiver with no queue.
	slowest time.Duration
	// worked is the number of requests sent when an effect was last awaited.
	worked int
	// shows records whether the types that come before the main event change the probe.
	shows sync.Map
	// unseen holds the types whose forgeries neither an answer nor the probe could judge.
	unseen sync.Map
	// cleared holds the orders that LookAgain looks at, by their references.
	cleared sync.Map
}

func (s *sight) problem() error {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.blind
}

func (s *sight) setProblem(err error) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.blind = err
}

func (s *sight) works() bool { return s.problem() == nil }

func (s *sight) lag() time.Duration {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.slowest
}

var (
	errNoProbe = skip("No probe shows what the receiver did: add --probe or --probe-cmd.")
	errPinned  = skip("These need a fresh reference for each event, and yours is pinned by --set: create orders with --setup-cmd.")
)

func (s *sight) reset(session *Session) {
	s.applied, s.similar, s.unchanged = nil, nil, false
	switch {
	case session.Probe == nil:
		s.setProblem(errNoProbe)
	case session.isPinned():
		s.setProblem(errPinned)
	default:
		s.setProblem(nil)
	}
}

// distrust records that the probe failed its calibration, which the given check reports.
func (s *sight) distrust(check string, result *error, finding error) {
	*result = finding
	s.setProblem(blocked(check, "The probe cannot decide this: see "+check+"."))
}

// prepareSight reads the probe before the first delivery. It returns a second order, whose state
// must not change with the first.
func (t *Trial) prepareSight(first *sample) *sample {
	if !t.sight.works() {
		return nil
	}
	bystander, err := t.open(t.plain(), true)
	if err == nil && bystander.order.Reference == first.order.Reference {
		t.sight.setProblem(errPinned)
		return nil
	}
	var again probe.State
	if err == nil {
		first.before, err = t.look(first.order.Reference)
	}
	if err == nil {
		again, err = t.look(first.order.Reference)
	}
	if err == nil && !again.Same(first.before) {
		err = inconclusive(nil, "The probe changes when nothing has happened, from %s to %s. Pick the one value that matters with --probe-path.",
			t.show(first.before), t.show(again))
	}
	if err != nil {
		t.sight.distrust(appliedCheck, &t.sight.applied, err)
		return nil
	}
	first.watched = true
	return bystander
}

// calibrate learns from two orders whether the probe sees an effect, and whether it counts them.
func (t *Trial) calibrate(first, bystander *sample) {
	if bystander == nil {
		return
	}
	sight, start := &t.sight, time.Now()
	after, err := t.await(first.order.Reference, first.before)
	sight.latency = time.Since(start)
	if err == nil && after.Same(first.before) {
		sight.unchanged = true
		err = fail(first.x, "%s was acknowledged, but after %s the probe still shows %s for the reference %s. "+
			"Either the receiver dropped the event, or the probe never changes because it looks in the wrong place.",
			first.what, t.settings.Settle, t.show(after), first.order.Reference)
	}
	var other probe.State
	if err == nil {
		other, err = t.look(bystander.order.Reference)
	}
	if err == nil && !other.Same(bystander.before) {
		err = inconclusive(first.x, "The probe changed for a reference that had no event, from %s to %s. Make it show only what belongs to the reference that it is given.",
			t.show(bystander.before), t.show(other))
	}
	if err != nil {
		sight.distrust(appliedCheck, &sight.applied, err)
		return
	}

	if err = t.deliver(bystander, nil); err == nil {
		other, err = t.await(bystander.order.Reference, bystander.before)
	}
	if err == nil && other.Same(bystander.before) {
		err = fail(bystander.x, "A second order, with its own id and reference, got %s and had no effect.", bystander.x.Outcome())
	}
	if err != nil {
		sight.distrust(similarCheck, &sight.similar, err)
		return
	}
	// A row id or a time is a number too, but does not grow by the same for each order.
	if unit, ok := difference(first.before, after); ok {
		if second, ok := difference(bystander.before, other); ok && nearly(unit, second) && math.Abs(unit) < 1e9 {
			sight.unit = unit
		}
	}
	sight.yardstick = bystander
	if t.Setup == nil && len(t.sim.Provider.Before(t.main)) == 0 && first.before == bystander.before && first.before.Same("") {
		sight.blank = new(first.before)
	}
	if sight.lag() > 0 {
		// Two orders say little about how unevenly a queue works.
		own := t.Trial(t.ctx, "control")
		_ = each(own, make([]int, lagSamples), func(int, int) error {
			s, err := own.anotherOrder()
			if err == nil {
				_, err = own.shows(s)
			}
			return err
		})
	}
}

const lagSamples = 8

func difference(before, after probe.State) (float64, bool) {
	from, fromOK := before.Count()
	to, toOK := after.Count()
	return to - from, fromOK && toOK
}

func nearly(a, b float64) bool { return math.Abs(a-b) < 1e-6 }

func (s *Session) show(state probe.State) string {
	if state == "" {
		return "nothing"
	}
	return fmt.Sprintf(`"%s"`, s.quote(string(state)))
}

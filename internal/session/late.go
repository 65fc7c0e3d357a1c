package session

import (
	"context"
	"sync"

	"github.com/hookproof/hookproof/internal/probe"
)

// cleared is a forgery that had no effect when its check looked, or a duplicate that had no second one.
type cleared struct {
	check  string
	sample *sample
}

// remember keeps the order of a main event for a second look.
func (t *Trial) remember(s *sample) {
	if s.typ == t.main && len(t.sim.Provider.Before(s.typ)) == 0 {
		t.sight.cleared.Store(s.order.Reference, cleared{t.name, s})
	}
}

// LookAgain ends a run. It returns a finding, by the name of its trial, for each forgery or duplicate
// that took effect after its check had passed: a worker can stall for longer than any barrier waits.
func (s *Session) LookAgain(ctx context.Context) map[string]*Finding {
	var all []cleared
	for _, c := range s.sight.cleared.Range {
		all = append(all, c.(cleared))
	}
	if len(all) == 0 || s.Outage() != "" {
		return nil
	}
	t := s.Trial(ctx, "control")
	paid, err := t.settle(s.sight.yardstick.order.Reference)
	if err != nil {
		return nil
	}
	var mu sync.Mutex
	late := map[string]*Finding{}
	_ = each(t, all, func(_ int, c cleared) error {
		state, err := t.look(c.sample.order.Reference)
		if err != nil {
			return err
		}
		if finding := AsFinding(t.lateEffect(c.sample, state, paid)); finding != nil {
			mu.Lock()
			defer mu.Unlock()
			late[c.check] = finding
		}
		return nil
	})
	return late
}

func (t *Trial) lateEffect(s *sample, state, paid probe.State) error {
	if s.forgery == nil {
		if n, counted := t.effects(s, state, paid); counted && n > 1 {
			return t.miscounted(s, state, n)
		}
		return nil
	}
	// Time alone can change an order too, but not into a paid one.
	if !state.Same(s.before) && anonymous(state, s).Same(anonymous(paid, t.sight.yardstick)) {
		return t.widen(s, t.applied(s, state))
	}
	return nil
}

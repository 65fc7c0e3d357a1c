package session

import (
	"context"
	"sync"
)

// cleared is a forgery that had no effect when its check looked.
type cleared struct {
	check  string
	sample *sample
}

// remember keeps a forgery of the main event for a second look.
func (t *Trial) remember(s *sample) {
	if s.typ == t.main && len(t.sim.Provider.Before(s.typ)) == 0 {
		t.sight.cleared.Store(s.order.Reference, cleared{t.name, s})
	}
}

// LookAgain ends a run. It returns a finding, by the name of its trial, for each forgery that took
// effect after its check had passed: a worker can stall for longer than any barrier waits.
func (s *Session) LookAgain(ctx context.Context) map[string]*Finding {
	var all []cleared
	for _, c := range s.sight.cleared.Range {
		all = append(all, c.(cleared))
	}
	if len(all) == 0 || s.Outage() != "" {
		return nil
	}
	t, yardstick := s.Trial(ctx, "control"), s.sight.yardstick
	paid, err := t.settle(yardstick.order.Reference)
	if err != nil {
		return nil
	}
	var mu sync.Mutex
	late := map[string]*Finding{}
	_ = each(t, all, func(_ int, c cleared) error {
		// Time alone can change an order too, but not into a paid one.
		state, err := t.look(c.sample.order.Reference)
		if err == nil && !state.Same(c.sample.before) && anonymous(state, c.sample).Same(anonymous(paid, yardstick)) {
			finding := AsFinding(t.widen(c.sample, t.applied(c.sample, state)))
			mu.Lock()
			defer mu.Unlock()
			late[c.check] = finding
		}
		return err
	})
	return late
}

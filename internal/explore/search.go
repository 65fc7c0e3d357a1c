// Package explore searches for a schedule of deliveries that leaves an order in a wrong state: one
// that differs from the state after the same events, delivered once and in order.
package explore

import (
	"cmp"
	"iter"
	"math/rand/v2"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/hookproof/hookproof/internal/lazy"
	"github.com/hookproof/hookproof/internal/money"
	"github.com/hookproof/hookproof/internal/play"
	"github.com/hookproof/hookproof/internal/story"
)

// Restarts and outages need the receiver to themselves and take long, so they end at this part of the budget.
const disturbedUntil = 0.75

// search tries schedules on one shop.
type search struct {
	shop  money.Shop
	space space
	rand  *rand.Rand
	// spent returns the part of the budget that is used, from 0 to 1.
	spent func() float64
	// width is the number of schedules in play at a time.
	width int

	controls sync.Map
	tried    atomic.Int64
	// short is the number of short schedules, and exhausted means that each was tried.
	short     int
	exhausted bool
	// perCustomer means that the probe shows the customer's other orders too, so that none is drawn.
	perCustomer bool
	// wiped means that the receiver's data does not outlast a restart, so that no schedule has one.
	wiped bool
}

// trial is a take, and how it departs from its control.
type trial struct {
	*play.Take
	control, twin *play.Take
	departs       []string
}

func newSpace(shop money.Shop) space {
	s := space{plots: plotsOf(shop.Stories, shop.Subscribes), retries: shop.Retries() > 0, restarts: shop.Restarts}
	if s.retries {
		s.outages = shop.Outages
	}
	for _, kind := range []story.Kind{story.KindPaid, story.KindRefunded, story.KindSubscription, story.KindDisputeLost, story.KindDeclined} {
		for _, told := range story.OfKind(shop.Stories, kind) {
			if cues := play.Cues(told, shop.Subscribes); len(cues) > 0 {
				s.others = append(s.others, plot{told, cues})
				break
			}
		}
	}
	return s
}

// run returns the first trial that departs from its control for good, or nil.
func (s *search) run() (*trial, error) {
	if err := s.checkScope(); err != nil {
		return nil, err
	}
	short := s.space.short()
	s.short = len(short)
	if found, err := s.among(slices.Values(short), s.width, 1); found != nil || err != nil {
		return found, err
	}
	s.exhausted = int(s.tried.Load()) == len(short)
	if err := s.checkMemory(); err != nil {
		return nil, err
	}
	if found, err := s.among(slices.Values(s.space.disturbed()), 1, disturbedUntil); found != nil || err != nil {
		return found, err
	}
	return s.among(func(yield func(play.Script) bool) {
		for yield(s.space.random(s.rand)) { // The budget ends it.
		}
	}, s.width, 1)
}

// checkScope finds out whether another order's payment shows in the probe, as it does in a customer's credit.
func (s *search) checkScope() error {
	for _, other := range s.space.others {
		if kind := other.story.Kind; kind != story.KindPaid && kind != story.KindSubscription {
			continue
		}
		paying := plot{other.story, slices.DeleteFunc(slices.Clone(other.cues), func(c play.Cue) bool { return c.Means == story.Ended })}
		take, err := play.Perform(s.shop, play.Script{Story: other.story, Other: other.story, Moves: paying.asOther()}, play.AtEnd)
		if err != nil {
			return err
		}
		if s.perCustomer = take.Moved(); s.perCustomer {
			s.space.others = nil
			return nil
		}
	}
	return nil
}

// checkMemory finds out whether an order outlasts a restart. A test instance often starts with a new database.
func (s *search) checkMemory() error {
	i := slices.IndexFunc(s.space.plots, func(p plot) bool { return p.cues[len(p.cues)-1].Type == s.shop.Main })
	if !s.space.restarts || i < 0 || s.spent() >= disturbedUntil {
		return nil
	}
	p := s.space.plots[i]
	take, err := play.Perform(s.shop, p.script(append(play.Deliver(p.cues...), play.Move{Manner: play.Restart})), play.AtEnd)
	if err == nil && take.Moved() && !take.End.Same(take.Prior(len(take.Beats)-1)) {
		s.wiped, s.space.restarts = true, false
	}
	return err
}

// among tries scripts until one departs, or until this part of the budget is spent.
func (s *search) among(scripts iter.Seq[play.Script], width int, until float64) (found *trial, err error) {
	next, stop := iter.Pull(scripts)
	defer stop()
	var mu sync.Mutex
	// take notes a worker's last result, and hands out its next script.
	take := func(last *trial, lastErr error) (play.Script, bool) {
		mu.Lock()
		defer mu.Unlock()
		if err = cmp.Or(err, lastErr); last != nil && (found == nil || last.Deliveries() < found.Deliveries()) {
			found = last
		}
		if found != nil || err != nil || s.spent() >= until {
			return play.Script{}, false
		}
		return next()
	}
	play.SideBySide(make([]int, width), func(_, _ int) bool {
		for script, ok := take(nil, nil); ok; {
			script, ok = take(s.departure(script))
		}
		return true
	})
	if found != nil {
		return found, nil
	}
	return nil, err
}

// departure returns the script's trial if it departs, even after a late effect has had its time.
func (s *search) departure(script play.Script) (*trial, error) {
	t, err := s.try(script, play.Hasty)
	if err != nil {
		return nil, err
	}
	if s.tried.Add(1); len(t.departs) > 0 {
		if err = s.await(t); err == nil && len(t.departs) > 0 {
			return t, nil
		}
	}
	t.Close()
	return nil, err
}

func (s *search) await(t *trial) error {
	_, err := t.Await(func(take *play.Take) bool {
		t.departs = s.shop.Scale().Departs(take, t.control, t.twin)
		return len(t.departs) == 0
	})
	return err
}

func (s *search) try(script play.Script, pace play.Pace) (*trial, error) {
	controls, err := s.controlsOf(script)
	if err != nil {
		return nil, err
	}
	take, err := play.Perform(s.shop, script, pace)
	if err != nil {
		return nil, err
	}
	if controls[0].Before.Same(controls[1].Before) && !take.Before.Same(controls[0].Before) {
		// Among thousands of orders, a short id can be drawn twice. The shop then knows this one already.
		return &trial{take, controls[0], controls[1], nil}, nil
	}
	return &trial{take, controls[0], controls[1], s.shop.Scale().Departs(take, controls[0], controls[1])}, nil
}

// controlsOf returns two orders that got the script's events once and in order. What differs between them is noise.
func (s *search) controlsOf(script play.Script) ([]*play.Take, error) {
	inOrder := script.InOrder()
	once, _ := s.controls.LoadOrStore(inOrder.Key(), lazy.Values(func() ([]*play.Take, error) {
		return play.PerformAll(s.shop, []play.Script{inOrder, inOrder}, play.EachMove)
	}))
	return once.(func() ([]*play.Take, error))()
}

package session

import (
	"cmp"
	"time"

	"github.com/hookproof/hookproof/internal/probe"
	"github.com/hookproof/hookproof/specs"
)

// life is an order that gets the main event and its follow-up, with the probe's state after each.
type life struct {
	main, followUp *sample
	// states holds the state before anything, after the first event sent, and at the end.
	states [3]probe.State
}

func (t *Trial) newLife(followUp *specs.Event) (*life, error) {
	main, err := t.open(draft{typ: t.main, age: eventGap}, true)
	if err != nil {
		return nil, err
	}
	l := &life{main: main, states: [3]probe.State{main.before}}
	l.followUp, err = t.next(main.order, draft{typ: followUp}, time.Now(), false)
	return l, err
}

// live sends two events of an order, and retries the first if it came too early.
func (t *Trial) live(l *life, first, second *sample) (err error) {
	reference := l.main.order.Reference
	if err := t.deliver(first, nil); err != nil {
		return err
	}
	if first == l.main {
		if err := t.awaitControl(first); err != nil {
			return err
		}
	}
	if l.states[1], err = t.settle(reference); err != nil {
		return err
	}
	if err := t.deliver(second, nil); err != nil {
		return err
	}
	if err := cmp.Or(t.retry(first), t.retry(second)); err != nil {
		return err
	}
	if l.states[2], err = t.settle(reference); err != nil {
		return err
	}
	for i, state := range l.states {
		l.states[i] = anonymous(state, l.main)
	}
	return nil
}

// stall is how long an effect may still come after later ones have, before its absence is blamed.
// It is less than --settle, because every run against a receiver with the fault waits it out.
const stall = time.Second

// catchUp reads the ends of both lives again, until done says so or no worker can still be behind.
func (t *Trial) catchUp(done func() bool) error {
	if done() {
		return nil
	}
	return t.poll(min(stall+t.sight.lag(), t.settings.Settle), func() (bool, error) {
		for _, l := range []*life{t.inOrder, t.reversed} {
			state, err := t.look(l.main.order.Reference)
			if err != nil {
				return false, err
			}
			l.states[2] = anonymous(state, l.main)
		}
		return done(), nil
	})
}

// showsAlone reports whether the probe saw the follow-up that had nothing before it, and told it from the main event.
func (t *Trial) showsAlone() bool {
	alone := t.reversed.states[1]
	return !alone.Same(t.reversed.states[0]) && (t.sight.unit != 0 || !alone.Same(t.inOrder.states[1]))
}

// followedUp reports whether the follow-up changed the order that got its events in order.
func (t *Trial) followedUp() bool { return !t.inOrder.states[2].Same(t.inOrder.states[1]) }

// LiveInOrder gives an order its main event and then the event that follows it.
func (t *Trial) LiveInOrder() (err error) {
	followUp := t.followUp()
	if followUp == nil {
		return skip("No subscribed type follows %s: name one with --events.", t.main.Name)
	}
	if err := t.NeedProbe(); err != nil {
		return err
	}
	if t.inOrder, err = t.newLife(followUp); err != nil {
		return err
	}
	l := t.inOrder
	l.followUp.what += " after " + t.main.Name
	return t.live(l, l.main, l.followUp)
}

// LiveInReverse gives another order the same two events, the later one first.
func (t *Trial) LiveInReverse() (err error) {
	if t.inOrder == nil {
		if err := t.LiveInOrder(); err != nil {
			return err
		}
	}
	if t.reversed, err = t.newLife(t.followUp()); err != nil {
		return err
	}
	l := t.reversed
	l.main.what += " after its own " + l.followUp.typ.Name
	return t.live(l, l.followUp, l.main)
}

// FollowUpTookEffect passes if the follow-up changed the order. If it did not, the same event
// with nothing before it shows whether the probe can see it at all.
func (t *Trial) FollowUpTookEffect() error {
	l := t.inOrder
	if l == nil {
		return t.needDrafts()
	}
	if err := t.acknowledged(l.followUp); err != nil || t.followedUp() {
		return err
	}
	if err := t.LiveInReverse(); err != nil {
		return err
	}
	if !t.showsAlone() {
		return t.blindTo(l.followUp)
	}
	if err := t.catchUp(t.followedUp); err != nil || t.followedUp() {
		return err
	}
	return fail(l.followUp.x, "%s left the probe at %s, although by itself it takes effect.", l.followUp.what, t.show(l.states[2]))
}

func (t *Trial) blindTo(s *sample) error {
	return skip("The probe shows no effect of %s: have --probe or --probe-cmd cover that type.", s.typ.Name)
}

// SameState passes if the order of two events made no difference, or the late one was rightly ignored.
func (t *Trial) SameState() error {
	if t.reversed == nil {
		return t.needDrafts()
	}
	if err := t.control(t.inOrder.followUp); err != nil {
		return err
	}
	if !t.followedUp() && !t.showsAlone() {
		return t.blindTo(t.inOrder.followUp)
	}
	want, got := &t.inOrder.states, &t.reversed.states
	agree := func() bool { return got[2].Same(want[2]) || !got[1].Same(got[0]) && got[2].Same(got[1]) }
	switch err := t.catchUp(func() bool { return t.followedUp() && agree() }); {
	case err != nil:
		return err
	case !t.followedUp():
		return skip("%s had no effect even in the right order: see effect/follow-up.", t.inOrder.followUp.typ.Name)
	case agree():
		return nil
	case t.sight.unit == 0 && !got[2].Same(want[1]):
		return inconclusive(t.reversed.main.x, "The probe ends at %s in order and at %s in reverse, but it may differ for any two orders. Pick the status with --probe-path.",
			t.show(want[2]), t.show(got[2]))
	default:
		return fail(t.reversed.main.x, "%s left the probe at %s. In the right order the two events leave it at %s.",
			t.reversed.main.what, t.show(got[2]), t.show(want[2]))
	}
}

package money

import (
	"bytes"
	"cmp"
	"fmt"
	"slices"
	"sync"

	"github.com/hookproof/hookproof/internal/finding"
	"github.com/hookproof/hookproof/internal/lazy"
	"github.com/hookproof/hookproof/internal/play"
	"github.com/hookproof/hookproof/internal/report"
	"github.com/hookproof/hookproof/internal/story"
)

// Rule says how an order must end.
type Rule struct {
	// due is what the buyer should hold.
	due string
	// inOrder compares with two orders that got the same events in order.
	inOrder bool
	// byEnd means that the end state alone shows whether a closer look is needed.
	byEnd bool
	judge func(h hearing) *fault
}

// hearing is one take, and all that a rule may go by.
type hearing struct {
	*play.Take
	shop     Shop
	scale    Scale
	controls []*play.Take
}

// fault is a rule's objection.
type fault struct {
	// beat is where the order went wrong, or -1.
	beat          int
	reason, cause string
	// level is empty for the check's own.
	level report.Level
	// blind means that the probe cannot tell, for the reason given.
	blind bool
	// missing is an effect that may yet come.
	missing bool
	// firm means that the end state alone shows the fault, whatever happened on the way.
	firm bool
}

func blind(reason string) *fault { return &fault{blind: true, reason: reason} }

// worst returns the gravest of some faults, of which any may be nil.
func worst(faults ...*fault) *fault {
	rank := func(f *fault) int {
		switch {
		case f == nil:
			return 0
		case f.blind:
			return 1
		case f.level == report.Should:
			return 2
		default:
			return 3
		}
	}
	return slices.MaxFunc(append(faults, nil), func(a, b *fault) int { return cmp.Compare(rank(a), rank(b)) })
}

// Judge plays what the scenario has planned, and holds each order to a rule.
func (s *Scenario) Judge(rule Rule) error {
	if len(s.tellings) == 0 {
		return errNotSubscribed
	}
	results := play.SideBySide(s.tellings, func(_ int, script play.Script) error { return s.judge(rule, script) })
	// A story that the probe cannot follow takes nothing from one that passed.
	if slices.Contains(results, nil) {
		results = slices.DeleteFunc(results, func(err error) bool { return err != nil && finding.Of(err).Status == report.Skip })
	}
	merged := finding.Of(finding.Merge(results...))
	if merged == nil {
		return nil
	}
	// One order's story says it all, and the first that went as wrong is the plainest.
	return results[slices.IndexFunc(results, func(err error) bool {
		return err != nil && finding.Of(err).Status == merged.Status && finding.Of(err).Level == merged.Level
	})]
}

func (s *Scenario) judge(rule Rule, script play.Script) error {
	pace := play.Glancing
	if s.shop.Queued() || rule.byEnd {
		pace = max(s.pace, play.AtEnd)
	}
	h, err := s.hear(rule, script, pace)
	if err != nil {
		return err
	}
	f := rule.judge(h)
	if f != nil && !f.blind && pace != play.EachMove {
		// Only a sure look after each event shows which one did it, and that is slow.
		closer, err := s.hear(rule, script, play.EachMove)
		if err != nil {
			return err
		}
		if again := rule.judge(closer); again != nil || !f.firm {
			h, f = closer, again
		}
	}
	switch {
	case (f == nil || f.missing) && !h.Moved() && !h.namesReference():
		return finding.Skip("No event of this story names the id that the probe is asked for.")
	case f == nil:
		return nil
	case f.blind:
		return finding.Skip("%s", f.reason)
	case f.missing && f.level != report.Should:
		if came, err := h.Await(func(*play.Take) bool { return rule.judge(h) == nil }); came || err != nil {
			return err
		}
	}
	return s.report(rule, h, f)
}

func (h hearing) namesReference() bool {
	return slices.ContainsFunc(h.Beats, func(b play.Beat) bool {
		return b.IsOwn() && bytes.Contains(b.Event.Payload, []byte(h.Order.Reference()))
	})
}

// hear plays a script beside its controls.
func (s *Scenario) hear(rule Rule, script play.Script, pace play.Pace) (hearing, error) {
	wanted := []showing{{script, pace, 0}}
	if rule.inOrder {
		wanted = append(wanted, showing{script.InOrder(), pace, 1}, showing{script.InOrder(), pace, 2})
	}
	if s.comparison != nil {
		if pace == play.EachStep {
			pace = play.AtEnd // Only its end is compared, and each pause waits out the queue.
		}
		wanted = append(wanted, showing{s.plainly(s.comparison), pace, 1})
	}
	takes, err := s.played.all(s.shop, wanted...)
	if err != nil {
		return hearing{}, err
	}
	return hearing{takes[0], s.shop, s.shop.Scale(), takes[1:]}, nil
}

func (s *Scenario) plainly(told *story.Story) play.Script {
	return play.Script{Story: told, Moves: play.Deliver(play.Cues(told, s.shop.Subscribes)...)}
}

func (s *Scenario) report(rule Rule, h hearing, f *fault) error {
	result := finding.Fail(h.Evidence(f.beat), "%s", f.reason)
	result.Diagnosis, result.Level, result.Final = f.cause, f.level, true
	if !h.Story.IsDocumented() {
		result.Level, result.Reason = report.Should, result.Reason+" That the provider sends this story is assumed."
	}
	line := h.Timeline("This order: "+h.Story.Name, f.beat)
	line.Due = rule.due
	result.Timelines = []report.Timeline{line}

	controls := h.controls
	if paid := s.stories(story.KindPaid); len(controls) == 0 && len(paid) > 0 {
		// The finding stands even without its control's timeline.
		if takes, err := s.played.all(s.shop, showing{s.plainly(paid[0]), h.Pace, 1}); err == nil {
			controls = takes
		}
	}
	if len(controls) > 0 {
		result.Timelines = append(result.Timelines, controls[0].Timeline("Control: "+controls[0].Story.Name+", in order", -1))
	}
	return result
}

// showing is one performance of a script. Those that differ in their number are of different orders.
type showing struct {
	script play.Script
	pace   play.Pace
	number int
}

// plays performs each showing once, however many rules ask for it.
type plays struct{ takes sync.Map }

func (p *plays) all(shop Shop, wanted ...showing) ([]*play.Take, error) {
	takes := make([]*play.Take, len(wanted))
	return takes, cmp.Or(play.SideBySide(wanted, func(i int, s showing) (err error) {
		once, _ := p.takes.LoadOrStore(fmt.Sprint(s.script.Key(), s.pace, s.number), lazy.Values(func() (*play.Take, error) {
			if shop.Room != nil {
				defer shop.Room()()
			}
			take, err := play.Perform(shop, s.script, s.pace)
			if err == nil && !shop.ServesAPI {
				take.Close() // Nobody can ask for its objects, which may be large.
			}
			return take, err
		}))
		takes[i], err = once.(func() (*play.Take, error))()
		return err
	})...)
}

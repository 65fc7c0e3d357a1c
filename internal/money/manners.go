package money

import (
	"cmp"
	"slices"

	"github.com/hookproof/hookproof/internal/play"
	"github.com/hookproof/hookproof/internal/story"
)

// Manner returns the ways in which the provider tells a story, of which the receiver gets these cues.
type Manner func(script play.Script, cues []play.Cue) []play.Script

func told(script play.Script, cues []play.Cue) []play.Script {
	script.Moves = play.Deliver(cues...)
	return []play.Script{script}
}

// InOrder delivers the events as they happened.
func InOrder(script play.Script, cues []play.Cue) []play.Script { return told(script, cues) }

// InReverse delivers the last event first.
func InReverse(script play.Script, cues []play.Cue) []play.Script {
	slices.Reverse(cues)
	return told(script, cues)
}

// RefusalLast holds back the events of a declined attempt until all the others have arrived.
func RefusalLast(script play.Script, cues []play.Cue) []play.Script {
	return told(script, heldBack(cues, func(c play.Cue) bool { return c.Means == story.Declined }))
}

// EachStepLate holds back one step until all the others have arrived, for each step but the last.
func EachStepLate(script play.Script, cues []play.Cue) (scripts []play.Script) {
	for step := range cues[len(cues)-1].Step {
		if late := heldBack(cues, func(c play.Cue) bool { return c.Step == step }); !slices.Equal(late, cues) {
			scripts = append(scripts, told(script, late)...)
		}
	}
	return scripts
}

// UpToLastRepeat delivers in order, and leaves out what follows the last step that repeats another.
func UpToLastRepeat(script play.Script, cues []play.Cue) []play.Script {
	last := -1
	for _, pair := range repeats(script.Story) {
		last = pair.second
	}
	if cues = slices.DeleteFunc(cues, func(c play.Cue) bool { return c.Step > last }); len(cues) == 0 {
		return nil
	}
	return told(script, cues)
}

// BesideAnEarlierOne starts a subscription while the customer's earlier one runs, and then ends the earlier one.
func BesideAnEarlierOne(script play.Script, cues []play.Cue) []play.Script {
	var earlier, start, end []play.Move
	for _, cue := range cues {
		other := play.Move{Events: []string{cue.Other()}}
		switch {
		case cue.Means == story.Ended:
			end = append(end, other)
		case cue.Step <= firstPaying(script.Story):
			earlier, start = append(earlier, other), append(start, play.Deliver(cue)...)
		}
	}
	if len(start) == 0 || len(end) == 0 {
		return nil
	}
	script.Other, script.Moves = script.Story, slices.Concat(earlier, start, end)
	return []play.Script{script}
}

func heldBack(cues []play.Cue, late func(play.Cue) bool) []play.Cue {
	return slices.Concat(
		slices.DeleteFunc(slices.Clone(cues), late),
		slices.DeleteFunc(slices.Clone(cues), func(c play.Cue) bool { return !late(c) }))
}

// pays reports whether a step of this meaning says that money has come.
func pays(means story.Meaning) bool {
	return slices.Contains([]story.Meaning{story.Paid, story.Settled, story.Started, story.Renewed}, means)
}

// isUnpaid reports whether a step of this meaning says that no money has come, and none is promised.
func isUnpaid(means story.Meaning) bool {
	return slices.Contains([]story.Meaning{story.Pending, story.Declined, story.Voided}, means)
}

func firstPaying(s *story.Story) int {
	return slices.IndexFunc(s.Steps, func(step story.Step) bool { return pays(step.Means) })
}

func ends(s *story.Story) bool { return outcome(s) == story.Ended }

// repeat is two steps that move money the same way and are announced alike. Before is the step that means something ahead of them.
type repeat struct{ before, first, second int }

func repeats(s *story.Story) (pairs []repeat) {
	pair := repeat{-1, -1, -1}
	for i, step := range s.Steps {
		if step.Means == "" {
			continue
		}
		if pair = (repeat{pair.first, pair.second, i}); pair.first < 0 {
			continue
		}
		first := s.Steps[pair.first]
		if slices.Equal(first.Send, step.Send) && (first.Means == story.Renewed || first.Means == story.RefundedInPart) {
			pairs = append(pairs, pair)
		}
	}
	return pairs
}

// outcome returns the meaning of the last step that has one.
func outcome(s *story.Story) (means story.Meaning) {
	for _, step := range s.Steps {
		means = cmp.Or(step.Means, means)
	}
	return means
}

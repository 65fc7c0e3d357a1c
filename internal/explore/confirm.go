package explore

import (
	"fmt"
	"slices"
	"strings"

	"github.com/hookproof/hookproof/internal/finding"
	"github.com/hookproof/hookproof/internal/money"
	"github.com/hookproof/hookproof/internal/play"
	"github.com/hookproof/hookproof/internal/report"
)

// How often a schedule is played to see how often it fails. Restarts and outages are slow.
const (
	runs          = 20
	disturbedRuns = 2
)

// failure is the shortest schedule that was found to end wrong.
type failure struct {
	*trial
	// failed of so many runs ended wrong.
	failed, runs int
}

// confirm shrinks a trial that departs, and plays the result again.
func (s *search) confirm(found *trial) failure {
	_, failed, total := s.repeat(found.Script, play.Hasty)
	steady := failed == total
	shrink(found.Script, s.shop.Main, func(script play.Script) bool {
		var t *trial
		if steady {
			t, _ = s.try(script, play.Hasty) // A schedule that cannot be played is no shorter failure.
		} else {
			t, _, _ = s.repeat(script, play.Hasty)
		}
		if t == nil || len(t.departs) == 0 {
			return false
		}
		found = t
		return true
	})
	// With a look after each move the timeline says more, but a race may need the moves back to back.
	for _, pace := range []play.Pace{play.EachMove, play.Hasty} {
		if t, failed, total := s.repeat(found.Script, pace); t != nil {
			return failure{t, failed, total}
		}
	}
	// What the probe has seen stands, even if it never shows again.
	return failure{found, 1, 1 + total}
}

// repeat plays a script several times, and returns one of the trials that depart.
func (s *search) repeat(script play.Script, pace play.Pace) (departing *trial, failed, total int) {
	rounds, width := runs/min(runs, s.width), min(runs, s.width)
	if script.Disturbs() {
		rounds, width = disturbedRuns, 1
	}
	for range rounds {
		for _, t := range play.SideBySide(make([]int, width), func(_, _ int) *trial {
			t, _ := s.try(script, pace) // A run that could not be made is not counted.
			return t
		}) {
			if t != nil {
				total++
			}
			if t != nil && len(t.departs) > 0 {
				departing, failed = t, failed+1
			}
		}
	}
	return departing, failed, total
}

func (f failure) finding(seed int64) *finding.Finding {
	reason, beat := money.Describe(f.departs, f.Take, f.control)
	if f.failed < f.runs {
		reason += fmt.Sprintf(" It does not repeat each time: %d of %d runs of this schedule ended so.", f.failed, f.runs)
	} else {
		reason += fmt.Sprintf(" All %d runs of this schedule ended so.", f.runs)
	}
	result := finding.Fail(f.Evidence(beat), "%s", reason).Because(f.cause())
	line := f.Timeline("This order: "+f.Story.Name, beat)
	line.Due, result.Final = money.DueInOrder, true
	result.Timelines = []report.Timeline{line, f.control.Timeline("Control: the same events, once and in order", -1)}
	result.Attachments = []report.Attachment{{Label: "Replay", Text: scenario(f.Script, seed)}}
	return result
}

// cause names what is left of the schedule after shrinking, since without any one of those the order ended right.
func (f failure) cause() (cause, fix string) {
	has := func(manner play.Manner) bool {
		return slices.ContainsFunc(f.Moves, func(m play.Move) bool { return m.Manner == manner })
	}
	switch {
	case has(play.Restart):
		return "The order ends wrong only if the receiver restarts on the way.",
			"Keep what you know of events and orders in the database, not in memory."
	case has(play.InOutage):
		return "The order ends wrong only if something that the receiver needs is down for one delivery.",
			"Answer 5xx when the work fails, and record an event as done in the same transaction as its work."
	case f.Other != nil:
		return "An event of the customer's other order changes this one.",
			"Find the order by the payment that the event names, and change only that one."
	case has(play.Dropped):
		return "The order ends wrong only if a connection drops before the answer.",
			"Finish or undo the work as a whole, whether or not the sender still listens, and recognise the retry."
	case f.Races():
		return "The order ends wrong only if two deliveries are worked on at once.",
			"Read and write an order in one transaction that locks its row, and record each event under a unique key."
	case f.Deliveries() > len(f.InOrder().Moves):
		return "The order ends wrong only if an event arrives twice.",
			"Record every event under a unique key, in the same transaction as its work, whatever its type."
	default:
		return "The end state depends on the order in which the events arrive.",
			"Record what each event says, and work out the order's state from all of it. Or fetch the present state from the provider."
	}
}

func scenario(script play.Script, seed int64) string {
	return fmt.Sprintf("Feature: Found by explore\n  Scenario: The story %s, with the seed %d\n    %s", script.Story.Name, seed, strings.Join(script.Steps(), "\n    "))
}

package explore

import (
	"slices"

	"github.com/hookproof/hookproof/internal/play"
)

// shrink takes from a failing script for as long as what is left still fails. It keeps the event of
// the type main, without which the later ones would be about nothing.
func shrink(script play.Script, main string, fails func(play.Script) bool) {
	tried := map[string]bool{script.Key(): true}
	for {
		candidates := simpler(script)
		i := slices.IndexFunc(candidates, func(s play.Script) bool {
			known := tried[s.Key()]
			tried[s.Key()] = true
			// In order, a script is its own control.
			isTrivial := len(s.InOrder().Moves) == 0 || s.Key() == s.InOrder().Key()
			return !known && !isTrivial && s.Sends(main) == script.Sends(main) && fails(s)
		})
		if i < 0 {
			return
		}
		script = candidates[i]
	}
}

// simpler lists the scripts that are one step simpler, the greatest gain first.
func simpler(s play.Script) []play.Script {
	var scripts []play.Script
	add := func(moves []play.Move) {
		script := s
		script.Moves = moves
		if !slices.ContainsFunc(moves, func(m play.Move) bool { return slices.ContainsFunc(m.Events, play.IsOther) }) {
			script.Other = nil
		}
		scripts = append(scripts, script)
	}
	add(without(s.Moves, play.IsOther))
	for _, move := range slices.Backward(s.Moves) {
		for _, name := range move.Events {
			add(without(s.Moves, func(other string) bool { return other == name }))
		}
	}
	for i := range slices.Backward(s.Moves) {
		add(slices.Concat(s.Moves[:i], s.Moves[i+1:]))
	}
	for i, move := range s.Moves {
		var plain []play.Move
		for _, name := range move.Events {
			plain = append(plain, play.Move{Events: []string{name}})
		}
		add(slices.Concat(s.Moves[:i], plain, s.Moves[i+1:]))
		slices.Reverse(plain)
		add(slices.Concat(s.Moves[:i], plain, s.Moves[i+1:]))
		// What matters about a failed delivery may be only its retry, which comes last.
		if move.Manner == play.Dropped {
			add(slices.Concat(s.Moves[:i], plain, s.Moves[i+1:], plain))
		}
		if move.Manner == play.Dropped || move.Manner == play.InOutage {
			add(slices.Concat(s.Moves[:i], s.Moves[i+1:], plain))
		}
	}
	return scripts
}

// without returns the moves with every delivery of these events left out.
func without(moves []play.Move, leftOut func(name string) bool) []play.Move {
	var kept []play.Move
	for _, move := range moves {
		if move.Events = slices.DeleteFunc(slices.Clone(move.Events), leftOut); len(move.Events) > 0 || move.Manner == play.Restart {
			kept = append(kept, move)
		}
	}
	return kept
}

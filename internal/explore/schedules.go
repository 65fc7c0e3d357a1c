package explore

import (
	"cmp"
	"iter"
	"math/rand/v2"
	"reflect"
	"slices"

	"github.com/hookproof/hookproof/internal/play"
	"github.com/hookproof/hookproof/internal/story"
)

// plot is a story as far as one of its steps, with the events that the receiver gets of it.
type plot struct {
	story *story.Story
	cues  []play.Cue
}

func (p plot) script(moves []play.Move) play.Script { return play.Script{Story: p.story, Moves: moves} }

// space is all that the provider may do to this receiver.
type space struct {
	plots []plot
	// others are the plots that another order of the customer can have.
	others []plot
	// retries means that what was not acknowledged comes again, so that a delivery may fail.
	retries  bool
	restarts bool
	outages  []string
}

// plotsOf cuts each story after each of its steps, and leaves out a beginning that another story has too.
func plotsOf(stories []*story.Story, wanted func(string) bool) []plot {
	var plots []plot
	for _, s := range stories {
		cues := play.Cues(s, wanted)
		for i, cue := range cues {
			steps := s.Steps[:cue.Step+1]
			known := slices.ContainsFunc(plots, func(p plot) bool {
				return len(p.cues) == i+1 && len(p.story.Steps) >= len(steps) && reflect.DeepEqual(p.story.Steps[:len(steps)], steps)
			})
			if !known && (i+1 == len(cues) || cues[i+1].Step > cue.Step) {
				plots = append(plots, plot{s, cues[:i+1]})
			}
		}
	}
	slices.SortStableFunc(plots, func(a, b plot) int { return cmp.Compare(len(a.cues), len(b.cues)) })
	return plots
}

// Plots up to this long are tried in every order.
const permuted = 4

// short lists the short schedules in full, the fewest deliveries first: every order of a short plot,
// each single departure from the order of any plot, and each way to put another order in its middle.
func (s space) short() []play.Script {
	var scripts []play.Script
	seen := map[string]bool{}
	add := func(script play.Script) {
		if !seen[script.Key()] {
			seen[script.Key()], scripts = true, append(scripts, script)
		}
	}
	for _, p := range s.plots {
		inOrder := play.Deliver(p.cues...)
		seen[p.script(inOrder).Key()] = true
		if len(inOrder) <= permuted {
			for moves := range permutations(inOrder) {
				add(p.script(moves))
			}
		}
		for i := range inOrder {
			for j := range inOrder {
				for _, depart := range s.departures() {
					add(p.script(depart(slices.Clone(inOrder), i, j)))
				}
			}
		}
		for _, other := range s.others[:min(len(s.others), 2)] {
			for at := range len(inOrder) + 1 {
				add(play.Script{Story: p.story, Other: other.story, Moves: slices.Concat(inOrder[:at], other.asOther(), inOrder[at:])})
			}
		}
	}
	slices.SortStableFunc(scripts, func(a, b play.Script) int { return cmp.Compare(a.Deliveries(), b.Deliveries()) })
	return scripts
}

// disturbed lists the schedules with one restart or outage, the fewest deliveries first.
func (s space) disturbed() []play.Script {
	var scripts []play.Script
	for _, p := range s.plots {
		inOrder := play.Deliver(p.cues...)
		last := len(inOrder) - 1
		if restart := []play.Move{{Manner: play.Restart}}; s.restarts {
			scripts = append(scripts, p.script(slices.Concat(inOrder, restart, inOrder)))
			if last > 0 {
				scripts = append(scripts,
					p.script(slices.Concat(inOrder[:last], restart, inOrder[last:])),
					p.script(slices.Concat(inOrder[last:], restart, inOrder[:last])))
			}
		}
		for _, outage := range s.outages {
			for i, cue := range p.cues {
				if cue.Step == p.cues[last].Step {
					moves := slices.Clone(inOrder)
					moves[i].Manner, moves[i].Outage = play.InOutage, outage
					scripts = append(scripts, p.script(moves))
				}
			}
		}
	}
	return scripts
}

// random draws a plot, often another order beside it, and a few departures.
func (s space) random(r *rand.Rand) play.Script {
	p := s.plots[r.IntN(len(s.plots))]
	script := p.script(play.Deliver(p.cues...))
	if len(s.others) > 0 && r.IntN(3) == 0 {
		other, at := s.others[r.IntN(len(s.others))], 0
		script.Other = other.story
		for _, move := range other.asOther() {
			at += r.IntN(len(script.Moves) - at + 1)
			script.Moves = slices.Insert(script.Moves, at, move)
			at++
		}
	}
	departures := s.departures()
	for range 1 + r.IntN(4) {
		script.Moves = departures[r.IntN(len(departures))](script.Moves, r.IntN(len(script.Moves)), r.IntN(len(script.Moves)))
	}
	return script
}

func (p plot) asOther() []play.Move {
	moves := make([]play.Move, len(p.cues))
	for i, cue := range p.cues {
		moves[i].Events = []string{cue.Other()}
	}
	return moves
}

// departure changes moves in one of the ways that a provider does, at two places.
type departure func(moves []play.Move, i, j int) []play.Move

func (s space) departures() []departure {
	if s.retries {
		return []departure{displace, repeat, overlap, drop}
	}
	return []departure{displace, repeat, overlap}
}

func displace(moves []play.Move, from, to int) []play.Move {
	move := moves[from]
	return slices.Insert(slices.Delete(moves, from, from+1), to, move)
}

func repeat(moves []play.Move, i, after int) []play.Move {
	return slices.Insert(moves, max(i, after)+1, play.Move{Events: moves[i].Events[:1]})
}

// overlap sends one event together with another, or with a copy of itself.
func overlap(moves []play.Move, i, j int) []play.Move {
	if len(moves[i].Events)+len(moves[j].Events) > 2 || i > j {
		return moves
	}
	moves[j] = play.Move{Events: slices.Concat(moves[i].Events, moves[j].Events)}
	if i == j {
		return moves
	}
	return slices.Delete(moves, i, i+1)
}

// drop has a connection drop, and the retry come after another move.
func drop(moves []play.Move, i, after int) []play.Move {
	if len(moves[i].Events) > 1 {
		return moves
	}
	moves = repeat(moves, i, after)
	moves[i].Manner = play.Dropped
	return moves
}

func permutations[T any](items []T) iter.Seq[[]T] {
	return func(yield func([]T) bool) {
		if len(items) <= 1 {
			yield(slices.Clone(items))
			return
		}
		for i, first := range items {
			for rest := range permutations(slices.Concat(items[:i], items[i+1:])) {
				if !yield(append([]T{first}, rest...)) {
					return
				}
			}
		}
	}
}

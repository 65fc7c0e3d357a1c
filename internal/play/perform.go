package play

import (
	"fmt"
	"slices"
	"strings"

	"github.com/hookproof/hookproof/simulators"
)

// Pace says where a performance lets the receiver catch up, and reads the probe.
type Pace int

// The paces, the quickest first.
const (
	// Hasty reads the probe at the end, and takes an answer for the end of the work unless there is a queue.
	Hasty Pace = iota
	// AtEnd makes sure that the work is done before it reads the probe.
	AtEnd
	// Glancing is AtEnd with a hasty look after each move.
	Glancing
	EachStep
	EachMove
)

// A receiver that refuses an event until another has come needs a round for each that it waits for.
const mostRounds = 5

// performance is a script while it is played.
type performance struct {
	*Take
	stage Stage
	// roles holds the script's own order under false, and the customer's other one under true.
	roles    map[bool]*role
	attempts map[string]int
	// owed lists the events that the provider would send again, the oldest first.
	owed []string
}

// role is an order, and as much of its story as has happened.
type role struct {
	Order
	cues   []Cue
	events []*simulators.Event
}

// Perform plays a script, with the retries that follow, and returns what happened.
func Perform(stage Stage, script Script, pace Pace) (*Take, error) {
	order, err := stage.Open(script, nil)
	if err != nil {
		return nil, err
	}
	p := &performance{
		Take: &Take{Script: script, Order: order, Pace: pace, orders: []Order{order}}, stage: stage,
		roles: map[bool]*role{false: {Order: order, cues: Cues(script.Story, anyType)}}, attempts: map[string]int{},
	}
	if script.Other != nil {
		other, err := stage.Open(Script{Story: script.Other}, order)
		if err != nil {
			return nil, err
		}
		p.roles[true], p.orders = &role{Order: other, cues: Cues(script.Other, anyType)}, append(p.orders, other)
	}
	if p.Before, err = order.Look(); err != nil {
		return nil, err
	}
	return p.Take, p.run()
}

func (p *performance) run() error {
	for i, move := range p.Moves {
		err := p.make(move)
		if err == nil && i+1 < len(p.Moves) && p.pausesBetween(move, p.Moves[i+1]) {
			err = p.look(p.Pace > Glancing)
		}
		if err != nil {
			return err
		}
	}
	if p.Twist == Early {
		if err := p.look(true); err != nil {
			return err
		}
		if err := p.Order.Setup(); err != nil {
			return err
		}
		p.Beats = append(p.Beats, Beat{Note: "the shop makes the order"})
	}
	if err := p.retry(); err != nil {
		return err
	}
	return p.look(p.Pace > Hasty)
}

func (p *performance) pausesBetween(move, next Move) bool {
	if p.Pace != EachStep || len(move.Events) == 0 || len(next.Events) == 0 {
		return p.Pace > AtEnd || next.Manner == Restart
	}
	one, cue, _ := p.find(move.Events[0])
	other, nextCue, _ := p.find(next.Events[0])
	return one != other || cue.Step != nextCue.Step
}

// retry sends again what the provider took for failed. Its retries are minutes apart, so the receiver has caught up before each round.
func (p *performance) retry() error {
	for range min(p.stage.Retries(), mostRounds) {
		for i, name := range slices.Clone(p.owed) {
			if i == 0 || p.Pace == Glancing || p.Pace == EachMove {
				if err := p.look(p.Pace > Glancing); err != nil {
					return err
				}
			}
			if err := p.send(Move{Events: []string{name}}); err != nil {
				return err
			}
		}
	}
	return nil
}

func (p *performance) make(move Move) error {
	switch move.Manner {
	case Restart:
		p.Beats = append(p.Beats, Beat{Note: "the receiver starts anew"})
		return p.stage.Restart()
	case InOutage:
		return p.stage.During(move.Outage, func() error { return p.send(move) })
	default:
		return p.send(move)
	}
}

func (p *performance) send(move Move) error {
	parcels := make([]*Parcel, len(move.Events))
	for i, name := range move.Events {
		role, cue, err := p.find(name)
		if err != nil {
			return err
		}
		event, err := role.event(cue)
		if err != nil {
			return err
		}
		parcels[i] = &Parcel{Order: role.Order, Event: event, Cue: cue, Attempt: p.attempts[name], Drop: move.Manner == Dropped}
		p.Beats = append(p.Beats, Beat{Name: name, Cue: cue, Parcel: parcels[i], Note: move.note(p.attempts[name])})
		p.attempts[name]++
	}
	if err := p.stage.Send(parcels...); err != nil {
		return err
	}
	for i, name := range move.Events {
		if p.owed = slices.DeleteFunc(p.owed, func(owed string) bool { return owed == name }); parcels[i].Retried {
			p.owed = append(p.owed, name)
		}
	}
	return nil
}

func (p *performance) look(surely bool) (err error) {
	// After a dropped connection, no answer says that the work is done.
	if surely || p.stage.Queued() || slices.ContainsFunc(p.Beats, func(b Beat) bool { return b.Parcel != nil && b.Drop }) {
		if err := p.stage.Settle(); err != nil {
			return err
		}
	}
	if p.End, err = p.Order.Look(); len(p.Beats) > 0 {
		last := &p.Beats[len(p.Beats)-1]
		last.State, last.Seen = p.End, true
	}
	return err
}

func (p *performance) find(name string) (*role, Cue, error) {
	r := p.roles[IsOther(name)]
	if r == nil {
		return nil, Cue{}, fmt.Errorf("%q is an event of another order, and the scenario gives the customer none", name)
	}
	names := make([]string, len(r.cues))
	for i, cue := range r.cues {
		if names[i] = cue.Name; cue.Name == strings.TrimPrefix(name, otherPrefix) {
			return r, cue, nil
		}
	}
	return nil, Cue{}, fmt.Errorf("the story has no event %q: it has %s", name, strings.Join(names, ", "))
}

// event lets the story go on as far as the cue, and no further, since the provider's API shows its present.
func (r *role) event(cue Cue) (*simulators.Event, error) {
	i := slices.Index(r.cues, cue)
	for len(r.events) <= i {
		events, err := r.Next()
		if err != nil {
			return nil, err
		}
		r.events = append(r.events, events...)
	}
	return r.events[i], nil
}

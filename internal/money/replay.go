package money

import (
	"errors"
	"slices"

	"github.com/hookproof/hookproof/internal/finding"
	"github.com/hookproof/hookproof/internal/play"
	"github.com/hookproof/hookproof/internal/story"
	"github.com/hookproof/hookproof/internal/text/suggest"
)

// Replay is a schedule that a scenario spells out move by move, as explore prints them.
type Replay struct {
	shop   Shop
	script play.Script
}

// A schedule with a race is played this often, since it may go right by chance.
const raceRuns = 30

var errNoStory = errors.New(`no order has a story yet: start with 'Given an order with the story "NAME"'`)

// NewReplay starts a schedule for an order with the named story.
func NewReplay(shop Shop, name string) (*Replay, error) {
	r := &Replay{shop: shop}
	var err error
	r.script.Story, err = r.story(name)
	return r, err
}

func (r *Replay) story(name string) (*story.Story, error) {
	var names []string
	for _, s := range r.shop.Stories {
		if names = append(names, s.Name); s.Name == name {
			return s, nil
		}
	}
	return nil, suggest.Unknown("story", name, names)
}

// Beside gives the customer another order, with the named story.
func (r *Replay) Beside(name string) (err error) {
	if r == nil {
		return errNoStory
	}
	r.script.Other, err = r.story(name)
	return err
}

// Add appends a move.
func (r *Replay) Add(move play.Move) error {
	switch {
	case r == nil:
		return errNoStory
	case move.Manner == play.Restart && !r.shop.Restarts:
		return finding.Skip("hookproof cannot restart the receiver: add --run or --restart-cmd.")
	case move.Manner == play.InOutage && !slices.Contains(r.shop.Outages, move.Outage):
		return finding.Skip("hookproof cannot cause an outage of %q with these settings.", move.Outage)
	}
	r.script.Moves = append(r.script.Moves, move)
	return nil
}

// Disturbs reports whether the schedule needs the receiver to itself.
func (r *Replay) Disturbs() bool { return r != nil && r.script.Disturbs() }

// Judge plays the schedule, and compares its end with that of the same events once and in order.
func (r *Replay) Judge() error {
	if r == nil {
		return errNoStory
	}
	if len(r.script.InOrder().Moves) == 0 {
		_, err := play.Perform(r.shop, r.script, play.AtEnd) // Its error names an event that the story lacks.
		return errors.Join(err, errors.New("the provider sends no event of the order"))
	}
	runs := 1
	if r.script.Races() && !r.script.Disturbs() && !r.shop.Queued() {
		runs = raceRuns
	}
	for range runs {
		s := &Scenario{shop: r.shop, tellings: []play.Script{r.script}, pace: play.EachMove}
		if err := s.Judge(EndsAsOnceInOrder()); err != nil {
			return err
		}
	}
	return nil
}

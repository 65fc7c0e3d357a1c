package money

import (
	"fmt"
	"slices"

	"github.com/hookproof/hookproof/internal/config"
	"github.com/hookproof/hookproof/internal/finding"
	"github.com/hookproof/hookproof/internal/play"
	"github.com/hookproof/hookproof/internal/story"
)

// Scenario is the state of one check. Its steps only plan: the first Judge plays all that was planned
// at once, so that a receiver's queue is waited out once.
type Scenario struct {
	shop Shop
	// scripts have no moves yet, and tellings are what the provider does with them.
	scripts, tellings []play.Script
	// comparison is the story of an order to compare with.
	comparison *story.Story
	pace       play.Pace
	played     plays
}

// NewScenario starts a check.
func NewScenario(shop Shop) *Scenario { return &Scenario{shop: shop} }

// Order adds an order for each of the provider's stories of a kind.
func (s *Scenario) Order(kind story.Kind) error {
	stories := s.stories(kind)
	for _, told := range stories {
		s.scripts = append(s.scripts, play.Script{Story: told})
	}
	if len(s.scripts) == 0 {
		return errNotSubscribed
	}
	return nil
}

// Compare adds an order of a kind for a rule to compare with.
func (s *Scenario) Compare(kind story.Kind) error {
	stories := s.stories(kind)
	if len(stories) == 0 {
		return errNotSubscribed
	}
	s.comparison = stories[0]
	return nil
}

var errNotSubscribed = finding.Skip("The receiver gets none of the events that set this story apart: add them to --events.")

// stories returns those of a kind whose outcome reaches the receiver.
func (s *Scenario) stories(kind story.Kind) []*story.Story {
	return slices.DeleteFunc(slices.Clone(s.shop.Stories), func(told *story.Story) bool {
		return told.Kind != kind || !slices.ContainsFunc(play.Cues(told, s.shop.Subscribes), func(c play.Cue) bool {
			return c.Means == outcome(told) || pays(outcome(told)) && pays(c.Means)
		})
	})
}

// Claims ends the check unless the shop claims a policy.
func (s *Scenario) Claims(policy string) error {
	if !slices.Contains(config.Policies(), policy) {
		return fmt.Errorf("there is no policy %q", policy)
	}
	if !s.shop.Claims(policy) {
		return finding.Skip("This depends on the shop's own rules: claim it with --policy %s.", policy)
	}
	return nil
}

// Twist sets the orders apart from those that the shop made and the buyer paid for.
func (s *Scenario) Twist(twist play.Twist) error {
	shop := s.shop
	switch {
	case twist == play.Early && !shop.MakesOrders:
		return finding.Skip("hookproof does not make the shop's orders: add --setup-cmd.")
	case twist == play.Early && shop.OwnCheckout:
		return finding.Skip("The shop makes each payment itself, so no event can come before its order.")
	case !changesPrice(twist) || shop.Claims(config.FullAmount):
	case !shop.MakesOrders:
		return finding.Skip("The shop has no price to compare with: add --setup-cmd, or claim --policy full-amount.")
	case shop.OwnCheckout:
		return finding.Skip("The shop fixes the price through the provider's API. To try another, claim --policy full-amount.")
	}
	for i := range s.scripts {
		s.scripts[i].Twist = twist
	}
	return nil
}

func changesPrice(twist play.Twist) bool {
	return twist == play.Underpaid || twist == play.OtherCurrency
}

// SameSecond dates all the events of each order alike. Where the receiver cannot ask the provider,
// only a story with a final state can still be told right.
func (s *Scenario) SameSecond() error {
	s.scripts = slices.DeleteFunc(s.scripts, func(script play.Script) bool { return !s.shop.ServesAPI && !ends(script.Story) })
	for i := range s.scripts {
		s.scripts[i].SameSecond = true
	}
	if len(s.scripts) == 0 {
		return errNotSubscribed
	}
	return nil
}

// Tell has the provider tell each order's story in one more manner.
func (s *Scenario) Tell(manner Manner) error {
	for _, script := range s.scripts {
		for _, told := range manner(script, play.Cues(script.Story, s.shop.Subscribes)) {
			if !slices.ContainsFunc(s.tellings, func(other play.Script) bool { return other.Key() == told.Key() }) {
				s.tellings = append(s.tellings, told)
			}
		}
	}
	return nil
}

// TellStepByStep is Tell, and lets the receiver finish each step before the next.
func (s *Scenario) TellStepByStep(manner Manner) error {
	s.pace = play.EachStep
	return s.Tell(manner)
}

package shops

import (
	"slices"

	"github.com/hookproof/hookproof/internal/money"
	"github.com/hookproof/hookproof/internal/play"
	"github.com/hookproof/hookproof/internal/story"
)

// Calibrated returns the stage as the money checks and explore take it. It stands in for a run's
// calibration: two plain payments show the values and the noise, and an event that says nothing shows which values tell.
func (s *Stage) Calibrated() (money.Shop, error) {
	stories := Stories()
	main := play.Script{Story: stories[0], Moves: []play.Move{{Events: []string{s.Main}}}}
	idle := &story.Story{Steps: []story.Step{{Send: []string{"order.viewed"}}}}
	takes, err := play.PerformAll(s, []play.Script{main, main, {Story: idle, Moves: play.Deliver(play.Cues(idle, everything)...)}}, play.AtEnd)
	if err != nil {
		return money.Shop{}, err
	}
	var scale money.Scale
	for _, name := range takes[0].Before.Changes(takes[0].End) {
		if unit, isNumber := takes[0].End.Count(name); takes[0].End[name] == takes[1].End[name] {
			v := money.Value{Name: name, Paid: takes[0].End[name], Telling: !slices.Contains(takes[2].Before.Changes(takes[2].End), name)}
			if isNumber {
				v.Unit = unit
			}
			scale = append(scale, v)
		}
	}
	return money.Shop{
		Stage: s, Scale: func() money.Scale { return scale }, Stories: stories, Main: s.Main, Subscribes: everything, MakesOrders: s.NeedsSetup,
		Restarts: s.Restarts, Outages: s.Outages,
		Claims: func(policy string) bool { return slices.Contains(s.Policies, policy) },
	}, nil
}

func everything(string) bool { return true }

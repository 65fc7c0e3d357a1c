package money

import (
	"slices"

	"github.com/hookproof/hookproof/internal/effect"
	"github.com/hookproof/hookproof/internal/lazy"
	"github.com/hookproof/hookproof/internal/play"
	"github.com/hookproof/hookproof/internal/session"
	"github.com/hookproof/hookproof/internal/story"
)

// ShopOn returns the shop of a real run.
func ShopOn(stage play.Live) Shop {
	shop := Shop{
		Stage: stage, Stories: stage.Sim.Provider.Stories, Main: stage.Main.Name, Example: stage.Main.Example,
		Subscribes: stage.Subscribes, Claims: stage.Settings.Claims,
		MakesOrders: stage.Setup != nil, OwnCheckout: stage.HasCheckout(),
		ServesAPI: stage.ServesAPI, Restarts: stage.Rig.CanRestart(),
		Scale: func() Scale { return scaleOf(stage.Trial) },
	}
	places := session.Shared[room](stage.Session).Do(func() chan struct{} {
		return make(chan struct{}, max(2, bytesInPlay/max(1, len(shop.Example))))
	})
	shop.Room = func() func() {
		places <- struct{}{}
		return func() { <-places }
	}
	for _, outage := range stage.Rig.Outages() {
		shop.Outages = append(shop.Outages, string(outage))
	}
	return shop
}

// An order in play holds a dozen copies of its payload, so a run plays few at a time where the user's own is large.
const bytesInPlay = 1 << 20

type room struct{ lazy.Once[chan struct{}] }

// witnessed is the run's one search for events that leave a count alone.
type witnessed struct{ lazy.Once[effect.Sight] }

func scaleOf(t *session.Trial) (scale Scale) {
	sight := t.Study()
	if slices.ContainsFunc(sight.Counts(), func(v effect.Value) bool { return !v.Goods && !v.Events }) {
		sight = session.Shared[witnessed](t.Session).Do(func() effect.Sight { return witness(t) })
	}
	for _, v := range sight.Moving() {
		scale = append(scale, Value{Name: v.Name, Paid: sight.Paid[v.Name], Unit: v.Unit, Telling: v.Telling(), Grows: v.Grows})
	}
	return scale
}

// witness sends, each alone, the other types that carry an order's reference where the main one does.
// A count that one of them leaves alone is no count of events.
func witness(t *session.Trial) effect.Sight {
	stage := play.Live{Trial: t, Unlogged: true}
	var scripts []play.Script
	seen := map[string]bool{t.Main.Name: true}
	for _, told := range t.Sim.Provider.Stories {
		for _, cue := range play.Cues(told, stage.Subscribes) {
			typ, _ := t.Sim.Provider.Event(cue.Type)
			if !seen[cue.Type] && cue.Means != story.Started && slices.Equal(typ.Fields.Reference.At, t.Main.Fields.Reference.At) {
				seen[cue.Type], scripts = true, append(scripts, play.Script{Story: told, Moves: play.Deliver(cue)})
			}
		}
	}
	play.SideBySide(scripts, func(_ int, script play.Script) bool {
		// A control that cannot be made leaves the question open.
		take, err := play.Perform(stage, script, play.AtEnd)
		if err == nil && take.Unacknowledged() < 0 && take.Beats[0].Event.Reference == take.Order.Reference() {
			t.Ledger.Witness(take.Before, take.End)
		}
		return true
	})
	return t.Ledger.Sight()
}

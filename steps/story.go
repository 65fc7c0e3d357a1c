package steps

import (
	"github.com/hookproof/hookproof/internal/money"
	"github.com/hookproof/hookproof/internal/play"
	"github.com/hookproof/hookproof/internal/session"
)

// stories is what a scenario has planned for its orders.
type stories struct {
	scenario *money.Scenario
	replay   *money.Replay
}

func storiesOf(t *session.Trial) *stories { return session.Slot[stories](t) }

// moneySteps binds the sentences of the group money to a run.
func moneySteps() (all []Step) {
	for _, sentence := range moneySentences() {
		all = append(all, Step{sentence.keyword, sentence.text, on(func(t *session.Trial) error {
			s := storiesOf(t)
			if s.scenario == nil {
				if err := t.NeedProbe(); err != nil {
					return err
				}
				s.scenario = money.NewScenario(money.ShopOn(play.Live{Trial: t}))
			}
			return sentence.do(s.scenario)
		})})
	}
	return all
}

// replaySteps are those in which explore writes a schedule.
func replaySteps() []Step {
	add := func(t *session.Trial, move play.Move) error { return storiesOf(t).replay.Add(move) }
	return []Step{
		{"Given", "an order with the story {string}", on1(func(t *session.Trial, name string) (err error) {
			if err = t.NeedProbe(); err == nil {
				storiesOf(t).replay, err = money.NewReplay(money.ShopOn(play.Live{Trial: t}), name)
			}
			return err
		})},
		{"Given", "its customer has another with the story {string}", on1(func(t *session.Trial, name string) error {
			return storiesOf(t).replay.Beside(name)
		})},
		{"When", "the provider sends the order's {string}", on1(func(t *session.Trial, event string) error {
			return add(t, play.Move{Events: []string{event}})
		})},
		{"When", "the provider sends {string} over a connection that drops", on1(func(t *session.Trial, event string) error {
			return add(t, play.Move{Manner: play.Dropped, Events: []string{event}})
		})},
		{"When", "the provider sends {string} together with {string}", on2(func(t *session.Trial, one, other string) error {
			return add(t, play.Move{Events: []string{one, other}})
		})},
		{"When", "the provider sends {string} during an outage of {string}", on2(func(t *session.Trial, event, outage string) error {
			return add(t, play.Move{Manner: play.InOutage, Events: []string{event}, Outage: outage})
		})},
		{"When", "the receiver starts anew", on(func(t *session.Trial) error { return add(t, play.Move{Manner: play.Restart}) })},
		{"Then", "the order ends as it does when those events arrive once and in order", on(func(t *session.Trial) error {
			if storiesOf(t).replay.Disturbs() {
				if err := t.Alone(); err != nil {
					return err
				}
			}
			return storiesOf(t).replay.Judge()
		})},
	}
}

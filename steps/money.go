package steps

import (
	"github.com/hookproof/hookproof/internal/config"
	"github.com/hookproof/hookproof/internal/money"
	"github.com/hookproof/hookproof/internal/play"
	"github.com/hookproof/hookproof/internal/story"
)

// moneySentence is a step of the group money. None takes a value, so each can be tried without godog.
type moneySentence struct {
	keyword, text string
	do            func(*money.Scenario) error
}

func moneySentences() []moneySentence {
	var all []moneySentence
	for _, order := range []struct {
		words    string
		kind     story.Kind
		compared bool
	}{
		{"an order that is paid", story.KindPaid, false},
		{"an order whose payment is declined", story.KindDeclined, false},
		{"an order whose payment stays pending", story.KindPending, false},
		{"an order whose payment is voided", story.KindVoided, false},
		{"an order whose payment succeeds after a delay", story.KindDelayed, false},
		{"an order whose payment fails after a delay", story.KindDelayedThenFailed, false},
		{"an order whose payment is declined and then succeeds", story.KindDeclinedThenPaid, false},
		{"an order that is refunded", story.KindRefunded, true},
		{"an order that is refunded in part", story.KindRefundedInPart, false},
		{"an order that is refunded in two parts", story.KindRefundedInParts, false},
		{"an order whose dispute is won", story.KindDisputeWon, false},
		{"an order whose dispute is lost", story.KindDisputeLost, true},
		{"a subscription that is renewed and ends", story.KindSubscription, true},
		{"a subscription that changes its state", story.KindSubscriptionChange, false},
	} {
		all = append(all, moneySentence{"Given", order.words, with((*money.Scenario).Order, order.kind)})
		if order.compared {
			all = append(all, moneySentence{"Given", "for comparison " + order.words, with((*money.Scenario).Compare, order.kind)})
		}
	}
	for _, policy := range config.Policies() {
		all = append(all, moneySentence{"Given", `the shop claims the policy "` + policy + `"`, with((*money.Scenario).Claims, policy)})
	}
	twist, tell, slowly, judge := (*money.Scenario).Twist, (*money.Scenario).Tell, (*money.Scenario).TellStepByStep, (*money.Scenario).Judge
	return append(all, []moneySentence{
		{"Given", "the buyer pays half of its amount", with(twist, play.Underpaid)},
		{"Given", "the buyer pays in another currency", with(twist, play.OtherCurrency)},
		{"Given", "the shop never made it", with(twist, play.Foreign)},
		{"Given", "the shop makes it only after the events have arrived", with(twist, play.Early)},
		{"Given", "it is paid in test mode", with(twist, play.TestMode)},
		{"Given", "all of it happens within one second", (*money.Scenario).SameSecond},

		{"When", "the provider tells its story in order", with(tell, money.InOrder)},
		{"When", "the provider tells it for another order in reverse", with(tell, money.InReverse)},
		{"When", "the provider tells its story with the refusal arriving last", with(tell, money.RefusalLast)},
		{"When", "the provider tells its story with each step in turn arriving late", with(tell, money.EachStepLate)},
		{"When", "the provider tells its story step by step", with(slowly, money.UpToLastRepeat)},
		{"When", "its customer starts a second before the first ends", with(slowly, money.BesideAnEarlierOne)},

		{"Then", "the buyer holds nothing", with(judge, money.HoldsNothing())},
		{"Then", "the buyer holds one purchase", with(judge, money.HoldsOnePurchase())},
		{"Then", "the buyer holds at most one purchase", with(judge, money.HoldsAtMostOnePurchase())},
		{"Then", "it has not lost its purchase as the other has", with(judge, money.IsNotAsTheOther())},
		{"Then", "it is not left on hold", with(judge, money.IsNotOnHold())},
		{"Then", "the order no longer looks paid", with(judge, money.NoLongerLooksPaid())},
		{"Then", "each step that repeats has counted", with(judge, money.EachRepeatCounts())},
		{"Then", "it ends as it does in order", with(judge, money.EndsAsInOrder())},
		{"Then", "the second subscription is in force", with(judge, money.StaysInForce())},
	}...)
}

func with[A any](do func(*money.Scenario, A) error, a A) func(*money.Scenario) error {
	return func(s *money.Scenario) error { return do(s, a) }
}

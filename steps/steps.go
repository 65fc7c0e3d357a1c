// Package steps binds the words of the features to a session's trials. docs/scenarios.md shows how
// a team writes scenarios with them.
package steps

import (
	"context"
	"regexp"
	"slices"
	"strings"

	"github.com/hookproof/hookproof/internal/checks"
	"github.com/hookproof/hookproof/internal/session"
)

// Step is one sentence that a scenario can use.
type Step struct {
	// Keyword is Given, When or Then. Gherkin treats them alike.
	Keyword string
	// Text has {string} and {int} for values, and a|b for either word.
	Text string

	handler any
}

// All lists the steps.
func All() []Step {
	all := []Step{
		{"Given", "the receiver accepts genuine webhooks", on((*session.Trial).NeedGenuine)},
		{"Given", "a probe is given", on((*session.Trial).NeedProbeGiven)},
		{"Given", "a probe shows what the receiver did", on((*session.Trial).NeedProbe)},
		{"Given", "the probe counts effects", do(checks.NeedCount)},
		{"Given", "hookproof chooses the sender's address", do(checks.NeedOrigin)},
		{"Given", "the {test|live} secret is known", do1(checks.NeedSecret)},
		{"Given", "the provider's API is served", do(checks.NeedAPI)},
		{"Given", "the receiver fetches events back", do(checks.NeedFetching)},

		{"Given", "a new event", do(checks.NewEvent)},
		{"Given", "a new {string} event", do1(checks.NewEventOf)},
		{"Given", "a new {test|live} event", do1(checks.NewEventIn)},
		{"Given", "{int} new events", do1(checks.NewEvents)},
		{"Given", "{int} validation request|requests", do1(checks.NewHandshakes)},
		{"Given", "an event of each subscribed type", do(checks.EachSubscribed)},
		{"Given", "an event of each subscribed type whose shape is assumed", do(checks.EachAssumed)},
		{"Given", "an event of each type that has a rejection rule", do(checks.EachWithRejection)},
		{"Given", "an event of each shape, with every nullable field null", do(checks.EachWithNulls)},
		{"Given", "an event of each shape, with every optional field absent", do(checks.EachWithoutOptionals)},
		{"Given", "an event of a failed payment", do(checks.FailureEvent)},
		{"Given", "an event of an unknown type", do(checks.UnknownType)},
		{"Given", "an event as old as the retry window", do(checks.OldEvent)},
		{"Given", "an event for each of the round amounts {string}", do1(checks.EachAmount)},

		{"Given", "its field {string} is {string}", do2(checks.Set)},
		{"Given", "it has no field {string}", do1(checks.Unset)},
		{"Given", "it has an extra field", do(checks.AddField)},
		{"Given", "its text has quotes and a backslash", do(checks.AddQuotes)},
		{"Given", "its body is large", do(checks.Enlarge)},
	}
	all = append(all, family("Given", "its body is written with ", checks.Spellings())...)
	all = append(all, []Step{
		{"Given", "it has been delivered", do(checks.AlreadyDelivered)},
		{"Given", "another order has been paid since", do(checks.AnotherOrderPaid)},

		{"When", "the provider makes its first delivery", do(checks.TakeFirst)},
		{"When", "the provider delivers it|each", do(checks.Deliver)},
		{"When", "the provider delivers it|each again", do(checks.Redeliver)},
		{"When", "the provider follows it with {string}", do1(checks.FollowWith)},
		{"When", "the provider delivers it as its last retry", do(checks.DeliverLastRetry)},
		{"When", "the provider delivers it with header names in {lower-case|upper-case}", do1(checks.DeliverInCase)},
		{"When", "the provider delivers it in two pieces", do(checks.DeliverInPieces)},
		{"When", "the provider delivers it signed {int} seconds from now", do1(checks.DeliverAhead)},
		{"When", "the provider delivers it with two signatures, the valid one {first|last}", do1(checks.DeliverRotated)},
		{"When", "the provider delivers it last in a batch of {int}", do1(checks.DeliverInBatch)},
		{"When", "the provider delivers it from each listed address", do(checks.DeliverFromEach)},
		{"When", "the provider delivers it while its API is down", do(checks.DeliverWhileAPIDown)},
		{"When", "the provider delivers them all at once, and retries those that fail", do(checks.DeliverTogether)},
		{"When", "the provider delivers {int} copies of it|each at once, and retries those that fail", do1(checks.DeliverCopies)},
		{"When", "the provider then delivers the genuine event", do(checks.DeliverGenuine)},
		{"When", "the connection drops before the answer, and the provider retries", do(checks.DropAndRetry)},
		{"When", "an order gets its main event and then a follow-up", do(checks.LiveInOrder)},
		{"When", "another order gets them in reverse, with the provider's retries", do(checks.LiveInReverse)},
		{"When", "every other check has ended", do(checks.OthersEnded)},
	}...)
	all = append(all, family("When", "a forger sends it|each ", checks.Forgeries())...)
	all = slices.Concat(all, moneySteps(), outageSteps(), replaySteps())
	return append(all, []Step{
		{"Then", "it|each is acknowledged", do(checks.Acknowledged)},
		{"Then", "it|each is accepted", do(checks.Accepted)},
		{"Then", "it is answered within the deadline", do(checks.InTime)},
		{"Then", "the receiver asks the provider's API about it", do(checks.AsksTheAPI)},
		{"Then", "it carries a signature", do(checks.IsSigned)},
		{"Then", "it|each is refused, while its genuine twin is accepted", do(checks.Refused)},
		{"Then", "the refusal follows the provider's rule", do(checks.FollowsRejectionRule)},
		{"Then", "the answer reveals neither the right signature nor the secret", do(checks.RevealsNothing)},
		{"Then", "the receiver stays up", do(checks.StaysUp)},
		{"Then", "it|each is answered without a server error", do(checks.NoServerError)},
		{"Then", "it is left for a retry, or takes effect all the same", do(checks.NotLost)},
		{"Then", "the probe has seen it take effect", do(checks.FirstTookEffect)},
		{"Then", "the probe has seen a second order just like it take effect", do(checks.SecondTookEffect)},
		{"Then", "it|each has had one effect", do(checks.HadOneEffect)},
		{"Then", "it|each has had no effect", do(checks.NoEffect)},
		{"Then", "its order is not in the state of a paid one", do(checks.NotPaid)},
		{"Then", "the follow-up has taken effect", do(checks.FollowUpTookEffect)},
		{"Then", "both orders are in the same state", do(checks.SameState)},
		{"Then", "each acknowledged main event has taken effect once, and no forgery at all", do(checks.EveryOrderEndsRight)},
		{"Then", "the receiver has stayed up throughout", do(checks.StillUp)},
		{"Then", "the answer's status is {int}", do1(checks.AnswerHasStatus)},
		{"Then", "the answer contains {string}", do1(checks.AnswerContains)},
		{"Then", "the answer's field {string} is {string}", do2(checks.AnswerHas)},
		{"Then", "the probe shows {string}", do1(checks.ProbeShows)},
		{"Then", "the probe's field {string} is {string}", do2(checks.ProbeHas)},
	}...)
}

func family(keyword, start string, members []checks.Named) []Step {
	steps := make([]Step, len(members))
	for i, member := range members {
		steps[i] = Step{keyword, start + member.Words, do(member.Step)}
	}
	return steps
}

// Pattern returns the expression that matches the step's text.
func (s Step) Pattern() *regexp.Regexp {
	words := strings.Fields(s.Text)
	for i, word := range words {
		switch {
		case word == "{string}":
			words[i] = `"(.*?)"`
		case word == "{int}":
			words[i] = `(\d{1,9})`
		case strings.HasPrefix(word, "{"):
			words[i] = "(" + strings.Trim(word, "{}") + ")"
		case strings.Contains(word, "|"):
			words[i] = "(?:" + word + ")"
		}
	}
	return regexp.MustCompile("^" + strings.Join(words, " ") + "$")
}

// on and its kin make godog's handler of a step with no, one or two values.

func on(step func(*session.Trial) error) any {
	return func(ctx context.Context) error { return run(ctx, step) }
}

func on1[A any](step func(*session.Trial, A) error) any {
	return func(ctx context.Context, a A) error {
		return run(ctx, func(t *session.Trial) error { return step(t, a) })
	}
}

func on2[A, B any](step func(*session.Trial, A, B) error) any {
	return func(ctx context.Context, a A, b B) error {
		return run(ctx, func(t *session.Trial) error { return step(t, a, b) })
	}
}

// do and its kin do the same for the steps of the package checks.

func do(step func(*checks.Scenario) error) any {
	return on(func(t *session.Trial) error { return step(checks.Of(t)) })
}

func do1[A any](step func(*checks.Scenario, A) error) any {
	return on1(func(t *session.Trial, a A) error { return step(checks.Of(t), a) })
}

func do2[A, B any](step func(*checks.Scenario, A, B) error) any {
	return on2(func(t *session.Trial, a A, b B) error { return step(checks.Of(t), a, b) })
}

// Package steps binds the words of the features to a session's trials. docs/scenarios.md shows how
// a team writes scenarios with them.
package steps

import (
	"context"
	"regexp"
	"strings"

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

type trial = session.Trial

// All lists the steps.
func All() []Step {
	all := []Step{
		{"Given", "the receiver accepts genuine webhooks", do((*trial).NeedGenuine)},
		{"Given", "a probe is given", do((*trial).NeedProbeGiven)},
		{"Given", "a probe shows what the receiver did", do((*trial).NeedProbe)},
		{"Given", "the probe counts effects", do((*trial).NeedCount)},
		{"Given", "hookproof chooses the sender's address", do((*trial).NeedOrigin)},
		{"Given", "the {test|live} secret is known", do1((*trial).NeedSecret)},
		{"Given", "the provider's API is served", do((*trial).NeedAPI)},
		{"Given", "the receiver fetches events back", do((*trial).NeedFetching)},

		{"Given", "a new event", do((*trial).NewEvent)},
		{"Given", "a new {string} event", do1((*trial).NewEventOf)},
		{"Given", "a new {test|live} event", do1((*trial).NewEventIn)},
		{"Given", "{int} new events", do1((*trial).NewEvents)},
		{"Given", "{int} validation request|requests", do1((*trial).NewHandshakes)},
		{"Given", "an event of each subscribed type", do((*trial).EachSubscribed)},
		{"Given", "an event of each subscribed type whose shape is assumed", do((*trial).EachAssumed)},
		{"Given", "an event of each type that has a rejection rule", do((*trial).EachWithRejection)},
		{"Given", "an event of each shape, with every nullable field null", do((*trial).EachWithNulls)},
		{"Given", "an event of each shape, with every optional field absent", do((*trial).EachWithoutOptionals)},
		{"Given", "an event of a failed payment", do((*trial).FailureEvent)},
		{"Given", "an event of an unknown type", do((*trial).UnknownType)},
		{"Given", "an event as old as the retry window", do((*trial).OldEvent)},
		{"Given", "an event for each of the round amounts {string}", do1((*trial).EachAmount)},

		{"Given", "its field {string} is {string}", do2((*trial).Set)},
		{"Given", "it has no field {string}", do1((*trial).Unset)},
		{"Given", "it has an extra field", do((*trial).AddField)},
		{"Given", "its text has quotes and a backslash", do((*trial).AddQuotes)},
		{"Given", "its body is large", do((*trial).Enlarge)},
	}
	all = append(all, family("Given", "its body is written with ", session.Spellings())...)
	all = append(all, []Step{
		{"Given", "it has been delivered", do((*trial).AlreadyDelivered)},
		{"Given", "another order has been paid since", do((*trial).AnotherOrderPaid)},

		{"When", "the provider makes its first delivery", do((*trial).TakeFirst)},
		{"When", "the provider delivers it|each", do((*trial).Deliver)},
		{"When", "the provider delivers it|each again", do((*trial).Redeliver)},
		{"When", "the provider follows it with {string}", do1((*trial).FollowWith)},
		{"When", "the provider delivers it as its last retry", do((*trial).DeliverLastRetry)},
		{"When", "the provider delivers it with header names in {lower-case|upper-case}", do1((*trial).DeliverInCase)},
		{"When", "the provider delivers it in two pieces", do((*trial).DeliverInPieces)},
		{"When", "the provider delivers it signed {int} seconds from now", do1((*trial).DeliverAhead)},
		{"When", "the provider delivers it with two signatures, the valid one {first|last}", do1((*trial).DeliverRotated)},
		{"When", "the provider delivers it last in a batch of {int}", do1((*trial).DeliverInBatch)},
		{"When", "the provider delivers it from each listed address", do((*trial).DeliverFromEach)},
		{"When", "the provider delivers it while its API is down", do((*trial).DeliverWhileAPIDown)},
		{"When", "the provider delivers them all at once, and retries those that fail", do((*trial).DeliverTogether)},
		{"When", "the provider delivers {int} copies of it|each at once, and retries those that fail", do1((*trial).DeliverCopies)},
		{"When", "the provider then delivers the genuine event", do((*trial).DeliverGenuine)},
		{"When", "the connection drops before the answer, and the provider retries", do((*trial).DropAndRetry)},
		{"When", "an order gets its main event and then a follow-up", do((*trial).LiveInOrder)},
		{"When", "another order gets them in reverse, with the provider's retries", do((*trial).LiveInReverse)},
	}...)
	all = append(all, family("When", "a forger sends it|each ", session.Forgeries())...)
	return append(all, []Step{
		{"Then", "it|each is acknowledged", do((*trial).Acknowledged)},
		{"Then", "it|each is accepted", do((*trial).Accepted)},
		{"Then", "it is answered within the deadline", do((*trial).InTime)},
		{"Then", "it carries a signature", do((*trial).IsSigned)},
		{"Then", "it|each is refused, while its genuine twin is accepted", do((*trial).Refused)},
		{"Then", "the refusal follows the provider's rule", do((*trial).FollowsRejectionRule)},
		{"Then", "the answer reveals neither the right signature nor the secret", do((*trial).RevealsNothing)},
		{"Then", "the receiver stays up", do((*trial).StaysUp)},
		{"Then", "it|each is answered without a server error", do((*trial).NoServerError)},
		{"Then", "it is left for a retry, or takes effect all the same", do((*trial).NotLost)},
		{"Then", "the probe has seen it take effect", do((*trial).FirstTookEffect)},
		{"Then", "the probe has seen a second order just like it take effect", do((*trial).SecondTookEffect)},
		{"Then", "it|each has had one effect", do((*trial).HadOneEffect)},
		{"Then", "it|each has had no effect", do((*trial).NoEffect)},
		{"Then", "its order is not in the state of a paid one", do((*trial).NotPaid)},
		{"Then", "the follow-up has taken effect", do((*trial).FollowUpTookEffect)},
		{"Then", "both orders are in the same state", do((*trial).SameState)},
		{"Then", "the answer's status is {int}", do1((*trial).AnswerHasStatus)},
		{"Then", "the answer contains {string}", do1((*trial).AnswerContains)},
		{"Then", "the answer's field {string} is {string}", do2((*trial).AnswerHas)},
		{"Then", "the probe shows {string}", do1((*trial).ProbeShows)},
		{"Then", "the probe's field {string} is {string}", do2((*trial).ProbeHas)},
	}...)
}

func family(keyword, start string, members []session.Named) []Step {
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

func do(step func(*trial) error) any {
	return func(ctx context.Context) error { return run(ctx, step) }
}

func do1[A any](step func(*trial, A) error) any {
	return func(ctx context.Context, a A) error { return run(ctx, func(t *trial) error { return step(t, a) }) }
}

func do2[A, B any](step func(*trial, A, B) error) any {
	return func(ctx context.Context, a A, b B) error {
		return run(ctx, func(t *trial) error { return step(t, a, b) })
	}
}

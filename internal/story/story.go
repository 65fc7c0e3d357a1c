// Package story names the ways that an order's life can go. A story is data in a provider's spec:
// its steps, the events of each step, and what each step means for the buyer.
package story

import (
	"slices"

	"github.com/hookproof/hookproof/internal/story/template"
	"github.com/hookproof/hookproof/internal/text/document"
)

// Kind tells the checks which of a provider's stories they can use. Several stories may share one.
type Kind string

// The kinds. A story without one can be played, and no check chooses it.
const (
	KindPaid               Kind = "paid"
	KindDeclined           Kind = "declined"
	KindPending            Kind = "pending"
	KindVoided             Kind = "voided"
	KindDelayed            Kind = "delayed"
	KindDelayedThenFailed  Kind = "delayed-then-failed"
	KindDeclinedThenPaid   Kind = "declined-then-paid"
	KindRefunded           Kind = "refunded"
	KindRefundedInPart     Kind = "refunded-in-part"
	KindRefundedInParts    Kind = "refunded-in-parts"
	KindDisputeWon         Kind = "dispute-won"
	KindDisputeLost        Kind = "dispute-lost"
	KindSubscription       Kind = "subscription"
	KindSubscriptionChange Kind = "subscription-change"
)

// Kinds lists every kind.
func Kinds() []Kind {
	return []Kind{
		KindPaid, KindDeclined, KindPending, KindVoided, KindDelayed, KindDelayedThenFailed, KindDeclinedThenPaid,
		KindRefunded, KindRefundedInPart, KindRefundedInParts, KindDisputeWon, KindDisputeLost,
		KindSubscription, KindSubscriptionChange,
	}
}

// Story is one way that an order's life can go.
type Story struct {
	Name    string `yaml:",key"`
	Kind    Kind   `yaml:"kind"`
	Summary string `yaml:"summary"`
	// Exactly one of Documented and Assumed is set, and names the source.
	Documented string `yaml:"documented"`
	Assumed    string `yaml:"assumed"`
	// When holds the values that a shop's own checkout must have for the story to befall it.
	When  map[string]string `yaml:"when"`
	Steps []Step            `yaml:"steps"`
}

// Step is one thing that happens to an order. Its events may arrive in any order.
type Step struct {
	Means Meaning `yaml:"means"`
	Change
	Send []string `yaml:"send"`
}

// Change is what happens to an order's objects.
type Change struct {
	// New names the objects of which the order gets a further one, such as a second refund.
	New []string `yaml:"new"`
	// Set maps paths to templates, and is applied in the order written.
	Set template.Fields `yaml:"set"`
	// Remove lists the paths that go, after Set.
	Remove []string `yaml:"remove"`
}

// Types lists the types of the step's events.
func (s Step) Types() []string { return s.Send }

// IsDocumented reports whether a receiver can be held to the story.
func (s *Story) IsDocumented() bool { return s.Documented != "" }

// Types lists the types of the story's events, each once, in the order of their first sending.
func (s *Story) Types() []string {
	var types []string
	for _, step := range s.Steps {
		for _, name := range step.Send {
			if !slices.Contains(types, name) {
				types = append(types, name)
			}
		}
	}
	return types
}

// StepOf returns the index of the first step that sends this type, or -1.
func (s *Story) StepOf(eventType string) int {
	return slices.IndexFunc(s.Steps, func(step Step) bool { return slices.Contains(step.Send, eventType) })
}

// OfKind returns the stories that have one of these kinds.
func OfKind(stories []*Story, kinds ...Kind) []*Story {
	return slices.DeleteFunc(slices.Clone(stories), func(s *Story) bool { return !slices.Contains(kinds, s.Kind) })
}

// Variant is a further shape of one event type, such as a session in subscription mode.
type Variant struct {
	Name string `yaml:",key"`
	// Story and Step say where the shape arises. Steps count from 1, and 0 is the first that sends the type.
	Story string `yaml:"story"`
	Step  int    `yaml:"step"`
	Change
	// Example is the whole payload, in a spec without objects.
	Example *document.Node `yaml:"example"`
}

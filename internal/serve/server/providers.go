package server

import (
	"github.com/hookproof/hookproof/internal/story"
	"github.com/hookproof/hookproof/specs"
)

// provider is what a client needs of a contract to fill in the other requests.
type provider struct {
	Name        string      `json:"name"`
	Title       string      `json:"title"`
	BuiltIn     bool        `json:"built_in"`
	MainEvent   string      `json:"main_event"`
	Handshake   string      `json:"handshake,omitzero"`
	Modes       bool        `json:"modes"`
	NeedsSecret bool        `json:"needs_secret"`
	Events      []eventType `json:"events"`
	Stories     []plot      `json:"stories"`
}

type eventType struct {
	Type    string `json:"type"`
	Summary string `json:"summary"`
	Follows string `json:"follows,omitzero"`
}

type plot struct {
	Name    string `json:"name"`
	Summary string `json:"summary"`
	Steps   []step `json:"steps"`
}

type step struct {
	Means  story.Meaning `json:"means,omitzero"`
	Holds  story.Holding `json:"holds"`
	Events []string      `json:"events"`
}

func plotOf(s *story.Story) plot {
	shown := plot{Name: s.Name, Summary: s.Summary}
	for i, each := range s.Steps {
		shown.Steps = append(shown.Steps, step{each.Means, s.Holds(i + 1), append([]string{}, each.Types()...)})
	}
	return shown
}

func describe(contracts []*specs.Provider) (providers []provider) {
	for _, p := range contracts {
		shown := provider{
			Name: p.Name, Title: p.Title, BuiltIn: !specs.IsPath(p.Argument()), MainEvent: p.MainEvent, Modes: p.Modes != nil,
			NeedsSecret: p.Signature != nil && p.Signature.NeedsSecret(), Events: []eventType{}, Stories: []plot{},
		}
		if p.Handshake != nil {
			shown.Handshake = p.Handshake.Event
		}
		for _, event := range p.Subscribable() {
			shown.Events = append(shown.Events, eventType{event.Name, event.Summary, event.Follows})
		}
		for _, s := range p.Stories {
			shown.Stories = append(shown.Stories, plotOf(s))
		}
		providers = append(providers, shown)
	}
	return providers
}

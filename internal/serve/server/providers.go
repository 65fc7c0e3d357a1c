package server

import "github.com/hookproof/hookproof/specs"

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
}

type eventType struct {
	Type    string `json:"type"`
	Summary string `json:"summary"`
	Follows string `json:"follows,omitzero"`
}

func describe(contracts []*specs.Provider) (providers []provider) {
	for _, p := range contracts {
		shown := provider{
			Name: p.Name, Title: p.Title, BuiltIn: !specs.IsPath(p.Argument()), MainEvent: p.MainEvent, Modes: p.Modes != nil,
			NeedsSecret: p.Signature != nil && !p.Signature.IsAsymmetric(), Events: []eventType{},
		}
		if p.Handshake != nil {
			shown.Handshake = p.Handshake.Event
		}
		for _, event := range p.Subscribable() {
			shown.Events = append(shown.Events, eventType{event.Name, event.Summary, event.Follows})
		}
		providers = append(providers, shown)
	}
	return providers
}

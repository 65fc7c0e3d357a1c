package service

import (
	"slices"
	"strings"

	"github.com/hookproof/hookproof/internal/suggest"
	"github.com/hookproof/hookproof/specs"
)

// loadProviders lists the built-in providers, then those whose specs hookproof.yaml names.
func (s *Service) loadProviders() error {
	for _, name := range specs.Names() {
		provider, err := specs.BuiltIn(name, nil)
		if err != nil {
			return err
		}
		s.providers = append(s.providers, provider)
	}
	for _, p := range s.configured {
		if !slices.ContainsFunc(s.providers, func(known *specs.Provider) bool { return known.Name == p.settings.Provider }) {
			s.providers = append(s.providers, p.simulator.Provider)
		}
	}
	return nil
}

// Providers returns the providers that events can be sent from.
func (s *Service) Providers() []*specs.Provider { return s.providers }

// provider finds a provider by its name, or else by an alias.
func (s *Service) provider(name string) (*specs.Provider, error) {
	matches := func(known string) bool { return strings.EqualFold(known, strings.TrimSpace(name)) }
	var names []string
	for _, p := range s.providers {
		if names = append(names, p.Name); matches(p.Name) {
			return p, nil
		}
	}
	for _, p := range s.providers {
		if slices.ContainsFunc(p.Aliases, matches) {
			return p, nil
		}
	}
	return nil, invalid(suggest.Unknown("provider", name, names))
}

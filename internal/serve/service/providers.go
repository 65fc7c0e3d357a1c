package service

import (
	"slices"
	"strings"
	"sync"

	"github.com/hookproof/hookproof/internal/text/suggest"
	"github.com/hookproof/hookproof/specs"
)

// catalogue lists the built-in providers, then those whose specs hookproof.yaml names. It loads each
// at its first use, because most servers use one or two.
type catalogue struct {
	names []string
	load  map[string]func() (*specs.Provider, error)
}

func newCatalogue(configured []*plan) catalogue {
	c := catalogue{slices.Clone(specs.Names()), map[string]func() (*specs.Provider, error){}}
	for _, name := range c.names {
		c.load[name] = sync.OnceValues(func() (*specs.Provider, error) { return specs.BuiltIn(name, nil) })
	}
	for _, p := range configured {
		if name := p.settings.Provider; c.load[name] == nil {
			c.names, c.load[name] = append(c.names, name), func() (*specs.Provider, error) { return p.simulator.Provider, nil }
		}
	}
	return c
}

func (c catalogue) all() ([]*specs.Provider, error) {
	providers := make([]*specs.Provider, len(c.names))
	for i, name := range c.names {
		var err error
		if providers[i], err = c.load[name](); err != nil {
			return nil, err
		}
	}
	return providers, nil
}

// find finds a provider by its name, or else by an alias.
func (c catalogue) find(name string) (*specs.Provider, error) {
	matches := func(known string) bool { return strings.EqualFold(known, strings.TrimSpace(name)) }
	if i := slices.IndexFunc(c.names, matches); i >= 0 {
		return c.load[c.names[i]]()
	}
	providers, err := c.all()
	if err != nil {
		return nil, err
	}
	if i := slices.IndexFunc(providers, func(p *specs.Provider) bool { return slices.ContainsFunc(p.Aliases, matches) }); i >= 0 {
		return providers[i], nil
	}
	return nil, invalid(suggest.Unknown("provider", name, c.names))
}

package inspect

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/hookproof/hookproof/internal/capture"
	"github.com/hookproof/hookproof/internal/config"
	"github.com/hookproof/hookproof/internal/wire"
	"github.com/hookproof/hookproof/simulators"
	"github.com/hookproof/hookproof/simulators/signing"
	"github.com/hookproof/hookproof/specs"
)

// Unnamed checks a webhook whose provider the user did not name. Of the built-in providers that sign
// in its place, it takes the one under which it is genuine, or else the one that it is most like.
func Unnamed(settings config.Receiver, publicKey string, requests []*capture.Request, now time.Time) (*Result, error) {
	extra, err := config.ParseHeaders(settings.Headers)
	if err != nil {
		return nil, err
	}
	providers := builtIn()
	senders := func(c *capture.Request) []*specs.Provider {
		req := c.Wire()
		req.Header = slices.Concat(extra, req.Header)
		return recognise(providers, req)
	}
	c, err := capture.One(capture.Webhooks(requests, func(c *capture.Request) bool { return len(senders(c)) > 0 }))
	if err != nil {
		return nil, err
	}
	var likeliest *Result
	for i, p := range senders(c) {
		settings.Provider = p.Name
		result, failure := inspectAs(settings, publicKey, c, now)
		if failure == nil && result.Genuine {
			return result, nil
		}
		if i == 0 {
			likeliest, err = result, failure
		}
	}
	if likeliest == nil && err == nil {
		return nil, fmt.Errorf("%s has the signature of no built-in provider: name one, or write a spec for it with `hookproof init --provider NAME --from %[1]s`", c.Name)
	}
	return likeliest, err
}

func inspectAs(settings config.Receiver, publicKey string, c *capture.Request, now time.Time) (*Result, error) {
	in, err := New(settings, publicKey)
	if err != nil {
		return nil, err
	}
	result, err := in.Among([]*capture.Request{c}, now)
	if err != nil {
		return nil, err
	}
	result.Notes = append(result.Notes, fmt.Sprintf("It was taken for %s's, since it has %s.", result.Title, in.provider.Signature.Place()))
	return result, nil
}

func builtIn() (providers []*specs.Provider) {
	for _, name := range specs.Names() {
		if p, err := specs.BuiltIn(name, nil); err == nil && p.Signature != nil {
			providers = append(providers, p)
		}
	}
	return providers
}

// recognise returns the providers whose signature a request has, the likeliest first.
func recognise(providers []*specs.Provider, req *wire.Request) []*specs.Provider {
	found := slices.DeleteFunc(slices.Clone(providers), func(p *specs.Provider) bool {
		return !slices.ContainsFunc(p.Signature.All(), func(recipe specs.Signature) bool {
			_, present := signing.Value(&recipe, req)
			return present
		})
	})
	slices.SortStableFunc(found, func(a, b *specs.Provider) int { return cmp.Compare(likeness(b, req), likeness(a, req)) })
	return found
}

// likeness counts the signs of a provider in a request: its headers, its format, and one of its event types.
func likeness(p *specs.Provider, req *wire.Request) (signs int) {
	for name := range p.Headers.Value {
		if req.Header.Has(name) && !slices.Contains([]string{"content-type", "user-agent", "accept"}, strings.ToLower(name)) {
			signs++
		}
	}
	if _, stamped := signing.Read(p.Signature, req); stamped {
		signs++
	}
	if sim := (&simulators.Simulator{Provider: p}); sim.Identify(sim.Decode(req.Body), req.Header) != nil {
		signs++
	}
	return signs
}

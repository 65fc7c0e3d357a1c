package service

import (
	"bytes"
	"fmt"
	"io"
	"net/http"
	"slices"
	"strings"

	"github.com/hookproof/hookproof/internal/account"
	"github.com/hookproof/hookproof/internal/keys/keyhost"
	"github.com/hookproof/hookproof/internal/serve/store"
	"github.com/hookproof/hookproof/specs"
)

// APIs are the providers' own APIs, with the keys and certificates that their signatures name.
type APIs struct {
	*core
	orders *Orders
	runs   *Runs
}

// APIRequest is a request that may be for a provider.
type APIRequest struct {
	*http.Request
	// Content is the body, which has been read.
	Content []byte
	// Provider is the one that the caller named, if it did.
	Provider string
	// Site is the URL at which a browser reaches this server.
	Site string
	// Trusted callers may be handed a webhook secret.
	Trusted bool
}

func (r APIRequest) fresh() *http.Request {
	again := r.WithContext(r.Context())
	again.Body = io.NopCloser(bytes.NewReader(r.Content))
	return again
}

// Serve answers a request as its provider would, and logs the call. It returns nil if the request is for none.
func (s *APIs) Serve(r APIRequest) (*Answer, error) {
	s.orders.endpoints.mu.RLock()
	answer, call, err := s.serve(r)
	s.orders.endpoints.mu.RUnlock()
	if answer == nil || err != nil {
		return nil, err
	}
	if run := s.runs.api(call.Provider); run != nil && answer.Status >= http.StatusBadRequest {
		// The call may be about an order of the run, whose report then accounts for it.
		other := &Answer{}
		if run.ServeHTTP(other, r.fresh()); other.Status != http.StatusNotFound {
			return other, nil
		}
	}
	s.report(s.log(call, r, answer))
	return answer, nil
}

// serve finds the provider that a request is for. Two may have the same path, so those that have
// endpoints come first, the newest at the top.
func (s *APIs) serve(r APIRequest) (*Answer, store.Call, error) {
	if r.Provider != "" {
		p, err := s.providers.find(r.Provider)
		if err != nil {
			return nil, store.Call{}, err
		}
		return s.answer(s.orders.simulator(p, 0).Provider, r)
	}
	var inUse []*specs.Provider
	for _, e := range slices.Backward(s.orders.endpoints.all) {
		if e.simulator != nil {
			inUse = append(inUse, e.simulator.Provider)
		}
	}
	has := func(p *specs.Provider) bool {
		return account.Handles(p, r.Request) || (p.ServesKeys() && keyhost.Answer(&Answer{}, r.fresh(), p))
	}
	if i := slices.IndexFunc(inUse, has); i >= 0 {
		return s.answer(inUse[i], r)
	}
	others, err := s.providers.all()
	if i := slices.IndexFunc(others, has); i >= 0 {
		return s.answer(others[i], r)
	}
	// A route that no spec has gets the 404 of the provider that it is most likely for.
	root, _, _ := strings.Cut(strings.TrimPrefix(r.URL.Path, "/"), "/")
	for _, p := range inUse {
		if slices.ContainsFunc(account.Routes(p), func(route string) bool { return strings.Contains(route+"/", " /"+root+"/") }) {
			return s.answer(p, r)
		}
	}
	return nil, store.Call{}, err
}

func (s *APIs) answer(p *specs.Provider, r APIRequest) (*Answer, store.Call, error) {
	if key := (&Answer{}); p.ServesKeys() && keyhost.Answer(key, r.fresh(), p, s.keySeeds(p)...) {
		return key, store.Call{Provider: p.Name}, nil
	}
	return s.interpret(p, r)
}

// keySeeds returns the secrets that a provider's key pairs are made from, the newest endpoint's first.
func (s *APIs) keySeeds(p *specs.Provider) (seeds []string) {
	for _, e := range slices.Backward(s.orders.endpoints.of(p.Name)) {
		if seeds = append(seeds, e.simulator.Secret); e.simulator.LiveSecret != "" {
			seeds = append(seeds, e.simulator.LiveSecret)
		}
	}
	if len(seeds) == 0 {
		return []string{""}
	}
	return seeds
}

// interpret has the provider's account answer.
func (s *APIs) interpret(p *specs.Provider, r APIRequest) (*Answer, store.Call, error) {
	if r.Method != http.MethodGet {
		s.orders.changing.Lock()
		defer s.orders.changing.Unlock()
	}
	endpoints, v := s.orders.endpoints.of(p.Name), s.view(s.orders.simulator(p, 0))
	answer, call := &Answer{}, store.Call{Provider: p.Name}
	v.CheckoutURL = func(key string) string { return r.Site + checkoutPath(key) }
	v.Secrets = func() (test, live []string) {
		for _, e := range endpoints {
			test, live = append(test, e.simulator.Secret), append(live, e.simulator.LiveSecret)
		}
		return test, live
	}
	v.OnChange = func(o *account.Order) (err error) {
		if own := o.WebhookURL(); own != "" {
			if err := s.options.guard(own, endpoints...); err != nil {
				return fmt.Errorf("the order's webhook URL: %w", err)
			}
		}
		if v.failure == nil {
			call.Order, v.failure = v.save(v.entry(o))
		}
		return v.failure
	}
	if o := v.Serve(answer, r.fresh()); o != nil && call.Order == 0 {
		call.Order = v.rows[o.ID()].ID
	} else if call.Order == 0 {
		call.Order = v.eventOrder
	}
	served := v.Calls()[0]
	if call.Unknown = served.Unknown; !r.Trusted && answer.Status < http.StatusBadRequest && s.revealsSecret(p, served) {
		return nil, call, Refuse(ErrUntrusted, "the password is wrong: use the token that hookproof serve printed")
	}
	return answer, call, v.failure
}

// revealsSecret reports whether the route of a call answers with a webhook secret.
func (s *APIs) revealsSecret(p *specs.Provider, served account.Call) bool {
	operations := p.Operations
	if original, err := s.providers.find(p.Name); err == nil {
		operations = slices.Concat(operations, original.Operations) // A copy of a spec may be served the original's routes.
	}
	return slices.ContainsFunc(operations, func(o specs.Operation) bool {
		return o.Action != nil && o.Path == served.Path && o.Action.Answer.Check(func(name string) error {
			return map[string]error{"secret": ErrUntrusted}[name]
		}) != nil
	})
}

package service

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/tidwall/gjson"

	"github.com/hookproof/hookproof/internal/providerapi"
	"github.com/hookproof/hookproof/internal/serve/store"
	"github.com/hookproof/hookproof/simulators"
	"github.com/hookproof/hookproof/specs"
)

// Backend returns the state behind a provider's own API: the store's, and that of a run under way.
func (s *Service) Backend(provider string) providerapi.Backend { return backend{s, provider} }

type backend struct {
	service  *Service
	provider string
}

func (b backend) endpoints() []*endpoint {
	b.service.mu.RLock()
	defer b.service.mu.RUnlock()
	return slices.DeleteFunc(slices.Clone(b.service.endpoints), func(e *endpoint) bool {
		return e.simulator == nil || e.settings.Provider != b.provider
	})
}

func (b backend) Secrets(ctx context.Context) (test, live []string, err error) {
	for _, e := range b.endpoints() {
		test, live = append(test, e.simulator.Secret), append(live, e.simulator.LiveSecret)
	}
	if run := b.service.runs.backend(b.provider); run != nil {
		moreTest, moreLive, err := run.Secrets(ctx)
		return append(test, moreTest...), append(live, moreLive...), err
	}
	return test, live, nil
}

func (b backend) Event(ctx context.Context, id string) (*simulators.Event, error) {
	event, err := b.service.store.Event(b.provider, id)
	if run := b.service.runs.backend(b.provider); run != nil && err != nil {
		return run.Event(ctx, id)
	}
	return event, apiError(err)
}

func (b backend) Order(ctx context.Context, token string) (providerapi.Order, error) {
	order, err := b.service.store.Order(b.provider, token)
	if run := b.service.runs.backend(b.provider); run != nil && err != nil {
		return run.Order(ctx, token)
	}
	return order, apiError(err)
}

func (b backend) CreateOrder(_ context.Context, order providerapi.Order) error {
	if err := b.service.guard(order.PostBackURL, b.endpoints()...); err != nil {
		return fmt.Errorf("postBackUrl: %w", err)
	}
	return b.service.store.Write(func(tx *store.Tx) { tx.AddOrder(b.provider, order) })
}

func apiError(err error) error {
	if errors.Is(err, store.ErrNotFound) {
		return providerapi.ErrNotFound
	}
	return err
}

// routeOrder makes a batch about a stored order, if it means one. An order with a URL of its own
// gets the event once, from the newest subscriber, or the newest at that URL if there is one.
func (s *Service) routeOrder(b *batch, typ *specs.Event, subscribers []*endpoint) ([]*endpoint, error) {
	if len(subscribers[0].simulator.Provider.Operations) == 0 {
		return subscribers, nil
	}
	order, err := s.orderMeant(b, typ, subscribers)
	if errors.Is(err, store.ErrNotFound) {
		return subscribers, nil
	} else if err != nil {
		return nil, err
	}
	if b.set = append(order.Assignments(), b.set...); order.PostBackURL == "" {
		return subscribers, nil
	}
	b.orderURL = order.PostBackURL
	var sender *endpoint
	for _, e := range subscribers {
		if sender == nil || e.settings.URL == b.orderURL || sender.settings.URL != b.orderURL {
			sender = e
		}
	}
	if err := s.guard(b.orderURL, sender); err != nil {
		return nil, invalid(err)
	}
	return []*endpoint{sender}, nil
}

// orderMeant finds the order that a batch names by token or by reference. If it names none, that is
// the newest one waiting for its first event, as if the customer had just paid. Anyone may initiate
// an order, so that one must be on a subscriber's host.
func (s *Service) orderMeant(b *batch, typ *specs.Event, subscribers []*endpoint) (providerapi.Order, error) {
	first := subscribers[0]
	draft := *b.order
	draft.Assign(typ, b.set...)
	if draft.Reference != b.order.Reference {
		return s.store.OrderByReference(first.settings.Provider, draft.Reference)
	}
	for _, assignment := range b.set {
		token := cmp.Or(gjson.Parse(assignment.Value).Str, assignment.Value)
		if order, err := s.store.Order(first.settings.Provider, token); !errors.Is(err, store.ErrNotFound) {
			return order, err
		}
	}
	order, err := s.store.WaitingOrder(first.settings.Provider)
	if err == nil && !slices.ContainsFunc(subscribers, func(e *endpoint) bool { return sameHost(e.settings.URL, order.PostBackURL) }) {
		err = store.ErrNotFound
	}
	return order, err
}

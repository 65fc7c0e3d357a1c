package runner

import (
	"context"

	"github.com/hookproof/hookproof/internal/account"
	"github.com/hookproof/hookproof/internal/providerapi"
	"github.com/hookproof/hookproof/internal/session"
	"github.com/hookproof/hookproof/simulators"
)

// mountAPI hands the provider's API to a caller that serves it itself.
func mountAPI(s *session.Session, hooks Hooks) (unmount func()) {
	s.ServesAPI = hooks.MountAPI != nil || hooks.MountAccount != nil
	switch {
	case hooks.MountAccount != nil:
		return hooks.MountAccount(s.Account)
	case hooks.MountAPI != nil:
		return hooks.MountAPI(backend{s.Account})
	default:
		return func() {}
	}
}

// backend shows an account's events to the handlers of the package providerapi.
type backend struct{ account *account.Account }

func (b backend) Secrets(context.Context) (test, live []string, err error) {
	test, live = b.account.Secrets()
	return test, live, nil
}

func (b backend) Event(_ context.Context, id string) (*simulators.Event, error) {
	if e := b.account.Event(id); e != nil {
		return e, nil
	}
	return nil, providerapi.ErrNotFound
}

func (backend) CreateOrder(context.Context, providerapi.Order) error { return nil }

func (backend) Order(context.Context, string) (providerapi.Order, error) {
	return providerapi.Order{}, providerapi.ErrNotFound
}

package runner

import (
	"context"
	"errors"
	"fmt"
	"net"
	"net/http"
	"time"

	"github.com/hookproof/hookproof/internal/account"
	"github.com/hookproof/hookproof/internal/providerapi"
	"github.com/hookproof/hookproof/internal/session"
	"github.com/hookproof/hookproof/simulators"
)

// ServeAPI makes the provider's API reachable for the receiver, if that was asked for.
func ServeAPI(s *session.Session, address string, hooks Hooks) (stop func(), err error) {
	s.ServesAPI = hooks.MountAPI != nil || hooks.MountAccount != nil || address != ""
	switch {
	case hooks.MountAccount != nil:
		return hooks.MountAccount(s.Account), nil
	case hooks.MountAPI != nil:
		return hooks.MountAPI(backend{s.Account}), nil
	case address == "":
		return func() {}, nil
	case len(account.Routes(s.Sim.Provider)) == 0:
		return nil, fmt.Errorf("%s has no API that receivers call back: leave out --api-listen", s.Sim.Provider.Title)
	}
	listener, err := net.Listen("tcp", address)
	if err != nil {
		return nil, fmt.Errorf("--api-listen cannot use %s (%w): give a free address such as 127.0.0.1:8701", address, errors.Unwrap(err))
	}
	server := &http.Server{Handler: s.Account, ReadHeaderTimeout: 10 * time.Second}
	go server.Serve(listener) //nolint:errcheck // It ends with stop.
	return func() { server.Close() }, nil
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

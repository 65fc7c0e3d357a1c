// Package service is the providers of `hookproof serve`: it keeps their endpoints and accounts, builds
// their events and makes each attempt when it falls due. Its store is the only record of what is
// pending, so a new process carries on where the last one stopped.
package service

import (
	"cmp"
	"context"
	"errors"
	"log/slog"
	"net/netip"

	"github.com/hookproof/hookproof/internal/config"
	"github.com/hookproof/hookproof/internal/serve/store"
	"github.com/hookproof/hookproof/specs"
)

// DefaultRetain is the number of deliveries that the log keeps unless told otherwise.
const DefaultRetain = 100_000

// Options are the settings of a Service.
type Options struct {
	// Receivers are those of hookproof.yaml. Unlike other endpoints, they may name files.
	Receivers []config.Receiver
	// Origin is for the endpoints that name none, wherever it can be used.
	Origin      string
	AllowRemote bool
	Retain      int
	// Address is where the server listens. APIURL, if set, is where receivers reach it.
	Address netip.AddrPort
	APIURL  string
	// Secrets are kept out of the log, as the endpoints' own are.
	Secrets []string
	// Log takes the errors that no caller is waiting for.
	Log *slog.Logger
}

// Service is safe for concurrent use, and so is each of its parts.
type Service struct {
	*core
	Endpoints  *Endpoints
	Deliveries *Deliveries
	Orders     *Orders
	APIs       *APIs
	Runs       *Runs
	Clock      Clock
}

// Start takes up the endpoints, the pending deliveries and the unfinished stories in the store.
func Start(st *store.Store, options Options) (*Service, error) {
	options.Retain = cmp.Or(options.Retain, DefaultRetain)
	options.Log = cmp.Or(options.Log, slog.Default())
	configured, err := options.plans()
	if err != nil {
		return nil, err
	}
	c := &core{options: options, providers: newCatalogue(configured), store: st}
	if err := cmp.Or(c.clock.load(st), st.Write((*store.Tx).DropUnfinishedRuns)); err != nil {
		return nil, err
	}
	c.ctx, c.stop = context.WithCancel(context.Background())
	s := &Service{core: c, Endpoints: &Endpoints{core: c, configured: configured}, Clock: Clock{c}}
	s.Orders = &Orders{core: c, endpoints: s.Endpoints}
	s.Runs = &Runs{core: c, endpoints: s.Endpoints}
	s.Deliveries = &Deliveries{c, s.Endpoints, s.Orders}
	s.APIs = &APIs{c, s.Orders, s.Runs}
	if err := cmp.Or(s.Endpoints.restore(), s.Orders.convertOld()); err != nil {
		s.Stop()
		return nil, err
	}
	s.tasks.Go(s.tidy)
	s.tasks.Go(s.Orders.narrate)
	return s, nil
}

// Stop abandons the attempts under way, which stay pending, and waits for all work to end.
func (s *Service) Stop() {
	s.stop()
	s.Endpoints.mu.Lock()
	s.Endpoints.halt()
	s.Endpoints.mu.Unlock()
	s.tasks.Wait()
}

// Reset empties the logs and the accounts. Unless logOnly is set, it also returns to a first start:
// the endpoints of hookproof.yaml alone, no runs, and a clock that shows the real time.
func (s *Service) Reset(logOnly bool) error {
	endpoints := s.Endpoints
	endpoints.mu.Lock()
	defer endpoints.mu.Unlock()
	endpoints.halt()
	err := s.store.Write(func(tx *store.Tx) {
		tx.Clear()
		for _, e := range endpoints.all {
			if !logOnly && e.configKey == "" {
				tx.DeleteEndpoint(e.id)
			}
		}
	})
	s.progress.fire()
	if err != nil || logOnly {
		for _, e := range endpoints.all {
			endpoints.start(e)
		}
		return err
	}
	return errors.Join(s.Runs.clear(), s.clock.rewind(s.store), endpoints.restore())
}

// Providers returns the providers that events can be sent from.
func (s *Service) Providers() ([]*specs.Provider, error) { return s.providers.all() }

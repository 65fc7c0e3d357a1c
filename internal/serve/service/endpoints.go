package service

import (
	"context"
	"slices"
	"strconv"
	"sync"
	"sync/atomic"

	"github.com/hookproof/hookproof/internal/serve/store"
	"github.com/hookproof/hookproof/internal/text/redact"
	"github.com/hookproof/hookproof/simulators/signing"
	"github.com/hookproof/hookproof/specs"
)

// Endpoints are the registered receivers.
type Endpoints struct {
	*core
	configured []*plan

	// Events are added under the read lock, so that none is added for a deleted endpoint.
	mu  sync.RWMutex
	all []*endpoint
}

// endpoint is a running endpoint. Its state is in the store.
type endpoint struct {
	*plan
	id int64
	// awaited means that the service itself tries the handshake until the receiver is up.
	awaited bool
	// validated records that the latest handshake of this process passed, and has not lapsed.
	validated atomic.Bool

	queued signal
	cancel context.CancelFunc
	tasks  sync.WaitGroup
}

// start runs the endpoint's tasks until halt.
func (s *Endpoints) start(e *endpoint) {
	var ctx context.Context
	ctx, e.cancel = context.WithCancel(s.ctx)
	e.tasks.Go(func() { s.runLane(ctx, e) })
	if e.awaited && !e.validated.Load() {
		e.tasks.Go(func() { s.validateWhenUp(ctx, e) })
	}
}

func (e *endpoint) halt() {
	e.cancel()
	e.tasks.Wait()
}

// Endpoint is an endpoint as the control API shows it.
type Endpoint struct {
	ID int64 `json:"id,string"`
	Settings
	State      store.EndpointState `json:"state"`
	Problem    string              `json:"problem,omitzero"`
	Configured bool                `json:"configured"`
	PublicKey  string              `json:"public_key,omitzero"`
	// RetryGaps holds the seconds before each retry.
	RetryGaps []float64 `json:"retry_gaps,omitzero"`
}

// List returns every endpoint, oldest first.
func (s *Endpoints) List() ([]Endpoint, error) {
	s.mu.RLock()
	defer s.mu.RUnlock()
	rows, err := s.store.Endpoints()
	shown := []Endpoint{}
	for _, row := range rows {
		i := slices.IndexFunc(s.all, func(e *endpoint) bool { return e.id == row.ID })
		if i < 0 {
			continue
		}
		e := s.all[i]
		view := Endpoint{ID: e.id, Settings: e.settings, State: row.State, Problem: s.Redact(row.Problem), Configured: e.configKey != ""}
		if view.URL = s.Redact(view.URL); e.simulator != nil {
			view.PublicKey = signing.PublicKey(e.simulator.Provider.Signature, e.simulator.Secret)
			for _, gap := range e.simulator.Provider.Retries.Gaps() {
				view.RetryGaps = append(view.RetryGaps, gap.Seconds())
			}
		}
		shown = append(shown, view)
	}
	return shown, err
}

// Get returns one endpoint.
func (s *Endpoints) Get(id string) (Endpoint, error) {
	shown, err := s.List()
	if err != nil {
		return Endpoint{}, err
	}
	if i := slices.IndexFunc(shown, func(e Endpoint) bool { return formatID(e.ID) == id }); i >= 0 {
		return shown[i], nil
	}
	return Endpoint{}, noEndpoint(id)
}

// Add registers an endpoint, and makes the provider's handshake with it.
func (s *Endpoints) Add(ctx context.Context, settings Settings) (Endpoint, error) {
	p, err := s.options.fromSettings(settings)
	if err != nil {
		return Endpoint{}, invalid(err)
	}
	e := &endpoint{plan: p}
	s.mu.Lock()
	err = s.store.Write(func(tx *store.Tx) {
		e.id = tx.PutEndpoint(store.Endpoint{Settings: settings.encode(), State: e.firstState()})
	})
	if err == nil {
		s.set(append(s.all, e))
		s.start(e)
	}
	s.mu.Unlock()
	if err == nil && e.hasHandshake() {
		_, err = s.validate(ctx, e)
	}
	if err != nil {
		return Endpoint{}, err
	}
	return s.Get(formatID(e.id))
}

// Delete removes an endpoint, and cancels what is pending for it.
func (s *Endpoints) Delete(id string) error {
	s.mu.Lock()
	defer s.mu.Unlock()
	e, err := s.find(id)
	if err != nil {
		return err
	}
	e.halt()
	if err := s.store.Write(func(tx *store.Tx) { tx.DeleteEndpoint(e.id) }); err != nil {
		s.start(e)
		return err
	}
	s.set(slices.DeleteFunc(s.all, func(other *endpoint) bool { return other == e }))
	s.progress.fire()
	return nil
}

// set replaces the endpoints, and with them the secrets to mask. All are masked everywhere,
// because one receiver may serve several endpoints and echo any of theirs.
func (s *Endpoints) set(endpoints []*endpoint) {
	secrets := []redact.Redactor{redact.New(s.options.Secrets...)}
	for _, p := range s.configured {
		secrets = append(secrets, p.secrets)
	}
	for _, e := range endpoints {
		secrets = append(secrets, e.secrets)
	}
	s.all = endpoints
	s.secrets.Store(new(redact.Join(secrets...)))
}

// of returns a provider's endpoints that are not suspended, oldest first.
func (s *Endpoints) of(provider string) []*endpoint {
	return slices.DeleteFunc(slices.Clone(s.all), func(e *endpoint) bool { return e.simulator == nil || e.settings.Provider != provider })
}

// candidates returns a provider by its name, with the one of its endpoints that has this id, or with all for "".
func (s *Endpoints) candidates(provider, id string) (*specs.Provider, []*endpoint, error) {
	p, err := s.providers.find(provider)
	if err == nil && id != "" {
		_, err = s.usable(id)
	}
	if err != nil {
		return nil, nil, err
	}
	return p, slices.DeleteFunc(s.of(p.Name), func(e *endpoint) bool { return id != "" && formatID(e.id) != id }), nil
}

// wake tells a provider's endpoints that deliveries may have been added.
func (s *Endpoints) wake(provider string) {
	for _, e := range s.of(provider) {
		e.queued.fire()
	}
}

func (s *Endpoints) halt() {
	for _, e := range s.all {
		e.halt()
	}
}

func (s *Endpoints) find(id string) (*endpoint, error) {
	if i := slices.IndexFunc(s.all, func(e *endpoint) bool { return formatID(e.id) == id }); i >= 0 {
		return s.all[i], nil
	}
	return nil, noEndpoint(id)
}

// usable finds an endpoint that is not suspended.
func (s *Endpoints) usable(id string) (*endpoint, error) {
	e, err := s.find(id)
	if err == nil && e.simulator == nil {
		return nil, Refuse(ErrConflict, "endpoint %s is suspended: mend its problem and restart, or delete it", id)
	}
	return e, err
}

func noEndpoint(id string) error {
	return Refuse(ErrNotFound, "there is no endpoint %.40q: GET /control/v1/endpoints lists them", id)
}

func formatID(id int64) string { return strconv.FormatInt(id, 10) }

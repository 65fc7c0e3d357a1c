package service

import (
	"context"
	"net/url"
	"slices"
	"strconv"
	"strings"
	"sync"
	"sync/atomic"

	"github.com/hookproof/hookproof/internal/serve/store"
	"github.com/hookproof/hookproof/internal/wire"
	"github.com/hookproof/hookproof/simulators"
	"github.com/hookproof/hookproof/simulators/signing"
)

// endpoint is a running endpoint. Its state is in the store.
type endpoint struct {
	*plan
	id int64
	// awaited means that the service itself tries the handshake until the receiver is up.
	awaited bool
	// validated records that the latest handshake of this process passed.
	validated atomic.Bool

	queued signal
	cancel context.CancelFunc
	tasks  sync.WaitGroup
}

// start runs the endpoint's tasks until halt.
func (s *Service) start(e *endpoint) {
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

// simulatorFor returns the simulator that sends to target, which is an order's own URL or empty.
func (e *endpoint) simulatorFor(target string) *simulators.Simulator {
	if target == "" {
		return e.simulator
	}
	sim := *e.simulator
	sim.URL, sim.SignedURL = target, ""
	if !sameHost(target, e.settings.URL) {
		sim.Header = nil
	}
	return &sim
}

// guard checks a URL that came over HTTP. The leave to be remote that hookproof.yaml gives a
// receiver covers its own host, and no other.
func (s *Service) guard(target string, owners ...*endpoint) error {
	_, err := wire.ParseTarget(target, s.options.AllowRemote || slices.ContainsFunc(owners, func(e *endpoint) bool {
		return e.receiver.AllowRemote && sameHost(e.settings.URL, target)
	}))
	return err
}

func sameHost(a, b string) bool {
	first, err1 := url.Parse(a)
	second, err2 := url.Parse(b)
	return err1 == nil && err2 == nil && strings.EqualFold(first.Hostname(), second.Hostname())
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

// Endpoints returns every endpoint, oldest first.
func (s *Service) Endpoints() ([]Endpoint, error) {
	s.mu.RLock()
	defer s.mu.RUnlock()
	rows, err := s.store.Endpoints()
	shown := []Endpoint{}
	for _, row := range rows {
		i := slices.IndexFunc(s.endpoints, func(e *endpoint) bool { return e.id == row.ID })
		if i < 0 {
			continue
		}
		e := s.endpoints[i]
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

// Endpoint returns one endpoint.
func (s *Service) Endpoint(id string) (Endpoint, error) {
	shown, err := s.Endpoints()
	if err != nil {
		return Endpoint{}, err
	}
	if i := slices.IndexFunc(shown, func(e Endpoint) bool { return formatID(e.ID) == id }); i >= 0 {
		return shown[i], nil
	}
	return Endpoint{}, noEndpoint(id)
}

// AddEndpoint registers an endpoint, and makes the provider's handshake with it.
func (s *Service) AddEndpoint(ctx context.Context, settings Settings) (Endpoint, error) {
	p, err := s.fromSettings(settings)
	if err != nil {
		return Endpoint{}, invalid(err)
	}
	e := &endpoint{plan: p}
	s.mu.Lock()
	err = s.store.Write(func(tx *store.Tx) {
		e.id = tx.PutEndpoint(store.Endpoint{Settings: settings.encode(), State: e.firstState()})
	})
	if err == nil {
		s.setEndpoints(append(s.endpoints, e))
		s.start(e)
	}
	s.mu.Unlock()
	if err == nil && e.simulator.Provider.Handshake != nil {
		_, err = s.validate(ctx, e)
	}
	if err != nil {
		return Endpoint{}, err
	}
	return s.Endpoint(formatID(e.id))
}

// DeleteEndpoint removes an endpoint, and cancels what is pending for it.
func (s *Service) DeleteEndpoint(id string) error {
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
	s.setEndpoints(slices.DeleteFunc(s.endpoints, func(other *endpoint) bool { return other == e }))
	s.progress.fire()
	return nil
}

func (s *Service) find(id string) (*endpoint, error) {
	if i := slices.IndexFunc(s.endpoints, func(e *endpoint) bool { return formatID(e.id) == id }); i >= 0 {
		return s.endpoints[i], nil
	}
	return nil, noEndpoint(id)
}

// usable finds an endpoint that is not suspended.
func (s *Service) usable(id string) (*endpoint, error) {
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

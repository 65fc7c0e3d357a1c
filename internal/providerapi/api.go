// Package providerapi serves the routes of a provider's own API that receivers call back. A spec
// lists the routes under `paths`; their behaviour is what data cannot state.
package providerapi

import (
	"context"
	"encoding/json"
	"errors"
	"net/http"
	"slices"

	"github.com/hookproof/hookproof/simulators"
	"github.com/hookproof/hookproof/specs"
)

// ErrNotFound is a Backend's answer for what it does not have. Any other error is served as 503.
var ErrNotFound = errors.New("not found")

// Backend is the provider's state: that of one run, or the store of the service.
type Backend interface {
	// Secrets returns the test and the live secrets of the provider's endpoints, oldest first.
	Secrets(ctx context.Context) (test, live []string, err error)
	// Event returns a genuine event by its id.
	Event(ctx context.Context, id string) (*simulators.Event, error)
	// CreateOrder records an order that the merchant initiated. Its error is shown to the caller.
	CreateOrder(ctx context.Context, order Order) error
	// Order returns an order by its token, with the status of its latest event.
	Order(ctx context.Context, token string) (Order, error)
}

type api struct {
	provider *specs.Provider
	backend  Backend
}

func (a api) handlers() map[string]http.HandlerFunc {
	return map[string]http.HandlerFunc{
		eventOperation:      a.taxamoGetEvent,
		"nexioGetSecret":    a.nexioGetSecret,
		"talyInitiateOrder": a.talyInitiateOrder,
		"talyGetOrder":      a.talyGetOrder,
	}
}

// Routes returns the provider's handlers by their net/http patterns. It is empty for a provider with no API.
func Routes(p *specs.Provider, backend Backend) map[string]http.Handler {
	routes := map[string]http.Handler{}
	if specs.IsPath(p.Argument()) {
		// A user's paths are not checked as patterns, so a copy of a spec serves the original's routes.
		original, err := specs.BuiltIn(p.Name, nil)
		if err != nil {
			return routes
		}
		p = original
	}
	handlers := api{p, backend}.handlers()
	for _, operation := range p.Operations {
		if handler := handlers[operation.ID]; handler != nil {
			routes[operation.Method+" "+operation.Path] = handler
		}
	}
	return routes
}

// ServesEvents reports whether a receiver can authenticate an event by fetching it back.
func ServesEvents(p *specs.Provider) bool {
	return slices.ContainsFunc(p.Operations, func(o specs.Operation) bool { return o.ID == eventOperation })
}

func respond(w http.ResponseWriter, status int, body any) {
	w.Header().Set("Content-Type", "application/json")
	w.WriteHeader(status)
	_ = json.NewEncoder(w).Encode(body) // The caller has gone.
}

func refuse(w http.ResponseWriter, status int, message string) {
	respond(w, status, map[string][]string{"errors": {message}})
}

func fail(w http.ResponseWriter, err error) {
	if errors.Is(err, ErrNotFound) {
		refuse(w, http.StatusNotFound, "Not found.")
	} else {
		refuse(w, http.StatusServiceUnavailable, "The API is unavailable.")
	}
}

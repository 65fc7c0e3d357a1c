package hookproof

import (
	"context"
	"net"
	"net/http"
	"strings"

	"github.com/hookproof/hookproof/simulators"
)

// NewRequest returns one signed webhook with fresh ids, ready for a handler's ServeHTTP or a client's Do.
// An empty event type is the provider's main event, and a URL that is empty or a path is on http://localhost.
// The file of Payload is signed as it is.
func NewRequest(r Receiver, eventType string) (*http.Request, error) {
	if r.lacksSecret() {
		return nil, errNoSecret
	}
	settings := r.settings()
	if settings.AllowRemote = true; r.URL == "" || strings.HasPrefix(r.URL, "/") {
		settings.URL = "http://localhost/" + strings.TrimPrefix(r.URL, "/")
	}
	sim, err := settings.Simulator()
	if err != nil {
		return nil, err
	}
	event, err := settings.Event(sim, eventType)
	if err != nil {
		return nil, err
	}
	req, err := sim.Request(event, simulators.Retry{}).HTTP(context.Background())
	if err != nil {
		return nil, err
	}
	// A handler that is called directly sees the provider's address, or else one for documentation.
	from := "192.0.2.1"
	if addresses := sim.Provider.Addresses.Value; len(addresses) > 0 {
		from = addresses[0].Sample().String()
	}
	req.RemoteAddr = net.JoinHostPort(from, "49152")
	return req, nil
}

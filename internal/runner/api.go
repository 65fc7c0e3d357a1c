package runner

import (
	"errors"
	"fmt"
	"net"
	"net/http"
	"time"

	"github.com/hookproof/hookproof/internal/providerapi"
)

// serveAPI makes the provider's API reachable for the receiver, until the run's cleanup.
func (r *Run) serveAPI() error {
	if r.hooks.MountAPI != nil {
		r.cleanup = r.hooks.MountAPI(r.session.API())
		return nil
	}
	if r.settings.APIListen == "" {
		return nil
	}
	routes := providerapi.Routes(r.session.Provider(), r.session.API())
	if len(routes) == 0 {
		return fmt.Errorf("%s has no API that receivers call back: leave out --api-listen", r.session.Provider().Title)
	}
	mux := http.NewServeMux()
	for pattern, handler := range routes {
		mux.Handle(pattern, handler)
	}
	listener, err := net.Listen("tcp", r.settings.APIListen)
	if err != nil {
		return fmt.Errorf("--api-listen cannot use %s (%w): give a free address such as 127.0.0.1:8701", r.settings.APIListen, errors.Unwrap(err))
	}
	server := &http.Server{Handler: mux, ReadHeaderTimeout: 10 * time.Second}
	go server.Serve(listener) //nolint:errcheck // It ends with the cleanup.
	r.cleanup = func() { server.Close() }
	return nil
}

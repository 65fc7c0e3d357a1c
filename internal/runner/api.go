package runner

import (
	"errors"
	"fmt"
	"net"
	"net/http"
	"time"

	"github.com/hookproof/hookproof/internal/providerapi"
	"github.com/hookproof/hookproof/internal/session"
)

// ServeAPI makes the provider's API reachable for the receiver, if that was asked for.
func ServeAPI(s *session.Session, address string, hooks Hooks) (stop func(), err error) {
	if hooks.MountAPI != nil {
		return hooks.MountAPI(s.API()), nil
	}
	if address == "" {
		return func() {}, nil
	}
	routes := providerapi.Routes(s.Provider(), s.API())
	if len(routes) == 0 {
		return nil, fmt.Errorf("%s has no API that receivers call back: leave out --api-listen", s.Provider().Title)
	}
	mux := http.NewServeMux()
	for pattern, handler := range routes {
		mux.Handle(pattern, handler)
	}
	listener, err := net.Listen("tcp", address)
	if err != nil {
		return nil, fmt.Errorf("--api-listen cannot use %s (%w): give a free address such as 127.0.0.1:8701", address, errors.Unwrap(err))
	}
	server := &http.Server{Handler: mux, ReadHeaderTimeout: 10 * time.Second}
	go server.Serve(listener) //nolint:errcheck // It ends with stop.
	return func() { server.Close() }, nil
}

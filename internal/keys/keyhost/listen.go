package keyhost

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"net"
	"net/http"
	"net/netip"
	"strings"
	"time"

	"github.com/hookproof/hookproof/internal/keys"
	"github.com/hookproof/hookproof/internal/wire"
	"github.com/hookproof/hookproof/simulators"
)

// Start serves the simulator's keys and links at address, passes other requests to api, and sets the
// simulator's APIURL. With no address it takes a free port, if the provider's requests hold URLs.
func Start(ctx context.Context, sim *simulators.Simulator, address string, api http.Handler) (stop func(), err error) {
	if address == "" && !sim.Provider.SendsURLs() {
		return func() {}, nil
	}
	listener, url, err := Listen(ctx, address, sim.URL)
	if err != nil {
		return nil, err
	}
	sim.APIURL = url
	return serve(listener, Before(api, sim)), nil
}

// Listen opens the address of --api-listen, or else a free port, and returns the URL by which the receiver reaches it.
func Listen(ctx context.Context, address, receiver string) (listener net.Listener, url string, err error) {
	own := source(ctx, receiver)
	if address != "" && !strings.Contains(address, ":") {
		address = "127.0.0.1:" + address
	}
	if listener, err = new(net.ListenConfig).Listen(ctx, "tcp", cmp.Or(address, netip.AddrPortFrom(own, 0).String())); err != nil {
		return nil, "", fmt.Errorf("--api-listen cannot use %s (%w): give a free address such as 127.0.0.1:8701", address, errors.Unwrap(err))
	}
	at := netip.MustParseAddrPort(listener.Addr().String())
	if host, _, _ := strings.Cut(address, ":"); strings.EqualFold(host, "localhost") {
		// A receiver compares hosts as text, and was given the one that the user typed.
		return listener, fmt.Sprintf("http://%s:%d", host, at.Port()), nil
	}
	if at.Addr().IsUnspecified() {
		at = netip.AddrPortFrom(own, at.Port())
	}
	return listener, "http://" + at.String(), nil
}

// Before returns a handler that serves the simulator's keys and links, and passes other requests to api.
func Before(api http.Handler, sim *simulators.Simulator) http.HandlerFunc {
	p, secrets := sim.Provider, []string{sim.Secret}
	if sim.LiveSecret != "" {
		secrets = append(secrets, sim.LiveSecret)
	}
	return func(w http.ResponseWriter, r *http.Request) {
		if !p.ServesKeys() || !Answer(w, r, p, secrets...) {
			api.ServeHTTP(w, r)
		}
	}
}

// StartForger serves the forger's key at an origin of its own, and returns its URL.
func StartForger(ctx context.Context, sim *simulators.Simulator) (baseURL string, stop func(), err error) {
	hosts := []netip.Addr{source(ctx, sim.URL)}
	if hosts[0].IsLoopback() {
		// Another address shows a receiver that pins the host alone to be sound. Not every system has it.
		hosts = []netip.Addr{netip.AddrFrom4([4]byte{127, 0, 0, 2}), hosts[0]}
	}
	var listener net.Listener
	for _, host := range hosts {
		if listener, err = new(net.ListenConfig).Listen(ctx, "tcp", netip.AddrPortFrom(host, 0).String()); err == nil {
			recipe := sim.Provider.Signature
			return "http://" + listener.Addr().String(), serve(listener, func(w http.ResponseWriter, _ *http.Request) {
				writeKey(w, recipe, []byte(keys.Forger))
			}), nil
		}
	}
	return "", nil, fmt.Errorf("there is no free port for a forger's key: %w", err)
}

// source returns the address at which the receiver sees this host.
func source(ctx context.Context, receiver string) netip.Addr {
	if own := wire.DefaultSource(ctx, receiver); own.IsValid() && !own.IsLoopback() {
		return own
	}
	return netip.AddrFrom4([4]byte{127, 0, 0, 1})
}

func serve(listener net.Listener, handler http.HandlerFunc) (stop func()) {
	server := &http.Server{Handler: handler, ReadHeaderTimeout: 10 * time.Second}
	go server.Serve(listener) //nolint:errcheck // It ends with stop.
	return func() { server.Close() }
}

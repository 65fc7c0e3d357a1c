package service

import (
	"context"
	"net/netip"
	"net/url"
	"slices"
	"strings"

	"github.com/hookproof/hookproof/internal/wire"
	"github.com/hookproof/hookproof/simulators"
)

// simulatorFor returns the simulator that sends an endpoint's events to target, which is an order's own URL or empty.
func (o Options) simulatorFor(ctx context.Context, e *endpoint, target string) *simulators.Simulator {
	sim := *e.simulator
	if target != "" {
		sim.URL, sim.SignedURL = target, ""
		if !sameHost(target, e.settings.URL) {
			sim.Header = nil
		}
	}
	if sim.Provider.SendsURLs() {
		sim.APIURL = o.apiURL(ctx, sim.URL)
	}
	return &sim
}

// apiURL returns the URL at which a receiver reaches this server, as to fetch a certificate.
func (o Options) apiURL(ctx context.Context, receiver string) string {
	if o.APIURL != "" {
		return o.APIURL
	}
	host := o.Address.Addr().Unmap()
	if host.IsUnspecified() {
		if host = wire.DefaultSource(ctx, receiver); !host.IsValid() || host.IsLoopback() {
			host = netip.AddrFrom4([4]byte{127, 0, 0, 1})
		}
	}
	return "http://" + netip.AddrPortFrom(host, o.Address.Port()).String()
}

// guard checks a URL that came over HTTP. The leave to be remote that hookproof.yaml gives a
// receiver covers its own host, and no other.
func (o Options) guard(target string, owners ...*endpoint) error {
	_, err := wire.ParseTarget(target, o.AllowRemote || slices.ContainsFunc(owners, func(e *endpoint) bool {
		return e.receiver.AllowRemote && sameHost(e.settings.URL, target)
	}))
	return err
}

func sameHost(a, b string) bool {
	first, err1 := url.Parse(a)
	second, err2 := url.Parse(b)
	return err1 == nil && err2 == nil && strings.EqualFold(first.Hostname(), second.Hostname())
}

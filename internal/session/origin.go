package session

import (
	"cmp"
	"net/netip"
	"slices"
	"strings"

	"github.com/hookproof/hookproof/internal/diagnosis"
	"github.com/hookproof/hookproof/internal/wire"
	"github.com/hookproof/hookproof/simulators"
	"github.com/hookproof/hookproof/specs"
)

// NeedOrigin ends the trial unless hookproof can choose the sender's address.
func (t *Trial) NeedOrigin() error {
	switch {
	case t.sim.Origin != simulators.Origin{}:
		return nil
	case len(t.sim.Provider.Addresses.Value) == 0:
		return skip("No source addresses of %s are known: add --option addresses=A,B and --origin.", t.sim.Provider.Title)
	default:
		return skip("The sender's address was not varied: add --origin header:NAME or --origin socket.")
	}
}

// DeliverFromEach sends the drafted event from each of the provider's addresses.
func (t *Trial) DeliverFromEach() error {
	if err := cmp.Or(t.NeedOrigin(), t.needDrafts()); err != nil {
		return err
	}
	addresses := t.sim.Provider.Addresses.Value
	return t.collect(len(addresses), func(i int) (*sample, error) {
		s, err := t.open(t.drafts[0], true)
		if err != nil {
			return nil, err
		}
		s.what += " from " + addresses[i].Sample().String()
		return s, t.deliver(s, t.from(addresses[i].Sample(), nil))
	})
}

func (t *Trial) from(addr netip.Addr, extra wire.Header) builder {
	return func(e *simulators.Event) *wire.Request {
		req := t.attempt(0)(e)
		t.sim.Origin.Apply(req, addr)
		for _, field := range extra {
			req.Header.Set(field.Name, field.Value)
		}
		return req
	}
}

func (t *Trial) isListed(addr netip.Addr) bool {
	return slices.ContainsFunc(t.sim.Provider.Addresses.Value, func(a specs.Address) bool { return a.Contains(addr) })
}

// stranger returns an unlisted address: the host's own over a socket, and else one for documentation.
func (t *Trial) stranger() (netip.Addr, error) {
	if err := t.NeedOrigin(); err != nil {
		return netip.Addr{}, err
	}
	last := byte(2 + t.rand.UintN(250))
	candidates := []netip.Addr{netip.AddrFrom4([4]byte{203, 0, 113, last}), netip.AddrFrom4([4]byte{198, 51, 100, last})}
	if t.sim.Origin.Socket {
		own := wire.DefaultSource(t.ctx, t.sim.URL)
		if candidates = []netip.Addr{own}; own.IsLoopback() && own.Is4() {
			candidates = append(candidates, netip.AddrFrom4([4]byte{127, 0, 1, last}))
		}
	}
	for _, addr := range candidates {
		if addr.IsValid() && !t.isListed(addr) && (!t.sim.Origin.Socket || wire.Owns(addr)) {
			return addr, nil
		}
	}
	return netip.Addr{}, skip("This host reaches the receiver only from a listed address: give it a route from another, or use --origin header:NAME.")
}

// fromAddress is a genuine event in all but its origin, so it is in the provider's API too.
func (t *Trial) fromAddress(addr netip.Addr, extra ...wire.Field) forgery {
	how := "from " + addr.String()
	if len(extra) > 0 {
		how += " with " + extra[0].Name + ": " + extra[0].Value
	}
	return forgery{how: how, build: t.from(addr, extra), ofAddress: true, prepare: func(s *sample) error {
		t.api.publish(s.event)
		return nil
	}}
}

func unlisted(t *Trial) ([]forgery, error) {
	addr, err := t.stranger()
	return []forgery{t.fromAddress(addr)}, err
}

// lookAlikes tries the addresses that a comparison by prefix, suffix or substring lets in.
func lookAlikes(t *Trial) (forgeries []forgery, _ error) {
	if err := t.NeedOrigin(); err != nil {
		return nil, err
	}
	addresses := t.sim.Provider.Addresses.Value
	for _, listed := range addresses[:min(2, len(addresses))] {
		text := listed.Sample().String()
		for _, text := range []string{text + "0", text[:len(text)-1], "1" + text} {
			addr, err := netip.ParseAddr(text)
			if err == nil && !t.isListed(addr) && (!t.sim.Origin.Socket || wire.Owns(addr)) {
				forgeries = append(forgeries, t.fromAddress(addr))
			}
		}
	}
	if len(forgeries) == 0 {
		return nil, skip("This host owns no look-alike address: use --origin header:NAME.")
	}
	return forgeries, nil
}

func spoofedChain(t *Trial) ([]forgery, error) {
	addr, err := t.stranger()
	if err != nil {
		return nil, err
	}
	// A proxy overwrites a header of one address, and appends only to these two.
	name := "X-Forwarded-For"
	if strings.EqualFold(t.sim.Origin.Header, "Forwarded") {
		name = "Forwarded"
	}
	listed := t.sim.Provider.Addresses.Value[0].Sample()
	return []forgery{t.fromAddress(addr, wire.Field{Name: name, Value: simulators.Forwarded(name, listed, addr)})}, nil
}

func spoofedHeaders(t *Trial) (forgeries []forgery, _ error) {
	addr, err := t.stranger()
	if err != nil {
		return nil, err
	}
	listed := t.sim.Provider.Addresses.Value[0].Sample()
	for _, name := range diagnosis.ForwardingHeaders() {
		if !strings.EqualFold(name, t.sim.Origin.Header) {
			forgeries = append(forgeries, t.fromAddress(addr, wire.Field{Name: name, Value: simulators.Forwarded(name, listed)}))
		}
	}
	return forgeries, nil
}

package forge

import (
	"net/netip"
	"slices"
	"strings"

	"github.com/hookproof/hookproof/internal/diagnosis"
	"github.com/hookproof/hookproof/internal/finding"
	"github.com/hookproof/hookproof/internal/wire"
	"github.com/hookproof/hookproof/simulators"
	"github.com/hookproof/hookproof/specs"
)

// NeedOrigin returns why the sender's address cannot be chosen, or nil.
func NeedOrigin(sim *simulators.Simulator) error {
	switch {
	case sim.Origin != simulators.Origin{}:
		return nil
	case len(sim.Provider.Addresses.Value) == 0:
		return finding.Skip("No source addresses of %s are known: add --option addresses=A,B and --origin.", sim.Provider.Title)
	default:
		return finding.Skip("The sender's address was not varied: add --origin header:NAME or --origin socket.")
	}
}

func (k Kit) isListed(addr netip.Addr) bool {
	return slices.ContainsFunc(k.Sim.Provider.Addresses.Value, func(a specs.Address) bool { return a.Contains(addr) })
}

// stranger returns an unlisted address: the host's own over a socket, and else one for documentation.
func (k Kit) stranger() (netip.Addr, error) {
	if err := NeedOrigin(k.Sim); err != nil {
		return netip.Addr{}, err
	}
	last := byte(2 + k.Rand.UintN(250))
	candidates := []netip.Addr{netip.AddrFrom4([4]byte{203, 0, 113, last}), netip.AddrFrom4([4]byte{198, 51, 100, last})}
	if k.Sim.Origin.Socket {
		own := k.Source()
		if candidates = []netip.Addr{own}; own.IsLoopback() && own.Is4() {
			candidates = append(candidates, netip.AddrFrom4([4]byte{127, 0, 1, last}))
		}
	}
	for _, addr := range candidates {
		if addr.IsValid() && !k.isListed(addr) && (!k.Sim.Origin.Socket || wire.Owns(addr)) {
			return addr, nil
		}
	}
	return netip.Addr{}, finding.Skip("This host reaches the receiver only from a listed address: give it a route from another, or use --origin header:NAME.")
}

func (k Kit) fromAddress(addr netip.Addr, extra ...wire.Field) Forgery {
	how := "from " + addr.String()
	if len(extra) > 0 {
		how += " with " + extra[0].Name + ": " + extra[0].Value
	}
	return Forgery{How: how, Class: Misplaced, Build: func(e *simulators.Event) *wire.Request {
		req := k.genuine(e)
		k.Sim.Origin.Apply(req, addr)
		for _, field := range extra {
			req.Header.Set(field.Name, field.Value)
		}
		return req
	}}
}

// Unlisted comes from a stranger's address, and is the control for the other misplaced requests.
func Unlisted(k Kit) ([]Forgery, error) {
	addr, err := k.stranger()
	return []Forgery{k.fromAddress(addr)}, err
}

// lookAlikes tries the addresses that a comparison by prefix, suffix or substring lets in.
func lookAlikes(k Kit) (forgeries []Forgery, _ error) {
	if err := NeedOrigin(k.Sim); err != nil {
		return nil, err
	}
	addresses := k.Sim.Provider.Addresses.Value
	for _, listed := range addresses[:min(2, len(addresses))] {
		text := listed.Sample().String()
		for _, text := range []string{text + "0", text[:len(text)-1], "1" + text} {
			addr, err := netip.ParseAddr(text)
			if err == nil && !k.isListed(addr) && (!k.Sim.Origin.Socket || wire.Owns(addr)) {
				forgeries = append(forgeries, k.fromAddress(addr))
			}
		}
	}
	if len(forgeries) == 0 {
		return nil, finding.Skip("This host owns no look-alike address: use --origin header:NAME.")
	}
	return forgeries, nil
}

func spoofedChain(k Kit) ([]Forgery, error) {
	addr, err := k.stranger()
	if err != nil {
		return nil, err
	}
	// A proxy overwrites a header of one address, and appends only to these two.
	name := "X-Forwarded-For"
	if strings.EqualFold(k.Sim.Origin.Header, "Forwarded") {
		name = "Forwarded"
	}
	listed := k.Sim.Provider.Addresses.Value[0].Sample()
	return []Forgery{k.fromAddress(addr, wire.Field{Name: name, Value: simulators.Forwarded(name, listed, addr)})}, nil
}

func spoofedHeaders(k Kit) (forgeries []Forgery, _ error) {
	addr, err := k.stranger()
	if err != nil {
		return nil, err
	}
	listed := k.Sim.Provider.Addresses.Value[0].Sample()
	for _, name := range diagnosis.ForwardingHeaders() {
		if !strings.EqualFold(name, k.Sim.Origin.Header) {
			forgeries = append(forgeries, k.fromAddress(addr, wire.Field{Name: name, Value: simulators.Forwarded(name, listed)}))
		}
	}
	return forgeries, nil
}

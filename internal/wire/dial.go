package wire

import (
	"context"
	"fmt"
	"net"
	"net/netip"
	"slices"
	"strings"
)

// Dialer connects to an address by other means than TCP.
type Dialer func(ctx context.Context, address string) (net.Conn, error)

type dialerKey struct{}

// WithDialer returns a context whose requests connect through the dialer.
func WithDialer(ctx context.Context, dialer Dialer) context.Context {
	return context.WithValue(ctx, dialerKey{}, dialer)
}

// dial connects to address, from the given local address if that is valid.
func dial(ctx context.Context, from netip.Addr, address string) (net.Conn, error) {
	if other, ok := ctx.Value(dialerKey{}).(Dialer); ok {
		return other(ctx, address)
	}
	var dialer net.Dialer
	if from.IsValid() {
		host, port, err := net.SplitHostPort(address)
		if err != nil {
			return nil, err
		}
		to, err := neighbour(ctx, from, host)
		if err != nil {
			return nil, err
		}
		dialer.LocalAddr = &net.TCPAddr{IP: from.AsSlice()}
		address = net.JoinHostPort(to.String(), port)
	}
	return dialer.DialContext(ctx, "tcp", address)
}

// neighbour returns an address of host that is on this machine or on the network of from.
// A provider's address is borrowed, so a packet that carries it must never be routed any further.
func neighbour(ctx context.Context, from netip.Addr, host string) (netip.Addr, error) {
	subnet := subnetOf(from)
	near := func(to netip.Addr) bool {
		to = to.Unmap()
		return to.Is4() == from.Is4() && (subnet.Contains(to) || Owns(to))
	}
	addresses, err := net.DefaultResolver.LookupNetIP(ctx, "ip", host)
	if err != nil {
		return netip.Addr{}, err
	}
	if !slices.ContainsFunc(addresses, near) && net.ParseIP(host) == nil {
		// Docker resolves a container's name on one of its networks only, and HOST.NETWORK on the
		// one named. docker-compose.yml therefore names each network after its address.
		network := "hookproof-" + strings.NewReplacer(".", "-", ":", "-").Replace(from.String())
		addresses, _ = net.DefaultResolver.LookupNetIP(ctx, "ip", host+"."+network+".")
	}
	if i := slices.IndexFunc(addresses, near); i >= 0 {
		return addresses[i].Unmap(), nil
	}
	return netip.Addr{}, fmt.Errorf("it is not on the network of %s: attach it (docs/compose.md), or leave out --origin socket", from)
}

// subnetOf returns the network of the interface that has addr, or else the prefix that contains nothing.
func subnetOf(addr netip.Addr) netip.Prefix {
	local, _ := net.InterfaceAddrs()
	for _, candidate := range local {
		if prefix, err := netip.ParsePrefix(candidate.String()); err == nil && prefix.Addr() == addr {
			return prefix
		}
	}
	return netip.Prefix{}
}

// Owns reports whether this host can connect from addr.
func Owns(addr netip.Addr) bool {
	listener, err := net.ListenTCP("tcp", &net.TCPAddr{IP: addr.AsSlice()})
	if err != nil {
		return false
	}
	return listener.Close() == nil
}

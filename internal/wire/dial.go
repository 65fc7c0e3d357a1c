package wire

import (
	"context"
	"net"
	"net/netip"
)

// dial connects to address, from the given local address if that is valid.
func dial(ctx context.Context, from netip.Addr, address string) (net.Conn, error) {
	var dialer net.Dialer
	if from.IsValid() {
		dialer.LocalAddr = &net.TCPAddr{IP: from.AsSlice()}
	}
	return dialer.DialContext(ctx, "tcp", address)
}

// Owns reports whether this host can connect from addr.
func Owns(addr netip.Addr) bool {
	listener, err := net.ListenTCP("tcp", &net.TCPAddr{IP: addr.AsSlice()})
	if err != nil {
		return false
	}
	return listener.Close() == nil
}

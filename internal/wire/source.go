package wire

import (
	"context"
	"net"
	"net/netip"
	"net/url"
)

// DefaultSource returns the address that the system would connect to a URL from. It sends nothing.
func DefaultSource(ctx context.Context, rawURL string) netip.Addr {
	target, err := url.Parse(rawURL)
	if err != nil {
		return netip.Addr{}
	}
	conn, err := new(net.Dialer).DialContext(ctx, "udp", Address(target))
	if err != nil {
		return netip.Addr{}
	}
	defer conn.Close()
	local, _ := netip.ParseAddrPort(conn.LocalAddr().String())
	return local.Addr().Unmap()
}

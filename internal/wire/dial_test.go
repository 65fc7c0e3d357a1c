package wire

import (
	"net"
	"net/netip"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestDialConnectsFromTheGivenAddress(t *testing.T) {
	from := netip.MustParseAddr("127.0.0.2")
	if !Owns(from) {
		t.Skip("this system's loopback has one address")
	}
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	require.NoError(t, err)
	defer listener.Close()
	_, port, _ := net.SplitHostPort(listener.Addr().String())

	for _, host := range []string{"127.0.0.1", "localhost"} {
		client, err := dial(t.Context(), from, net.JoinHostPort(host, port))
		require.NoError(t, err)
		server, err := listener.Accept()
		require.NoError(t, err)
		assert.Equal(t, from, netip.MustParseAddrPort(server.RemoteAddr().String()).Addr())
		client.Close()
		server.Close()
	}
}

func TestABorrowedAddressStaysOnItsNetwork(t *testing.T) {
	for _, host := range []string{"203.0.113.9", "::1"} {
		_, err := neighbour(t.Context(), netip.MustParseAddr("127.0.0.1"), host)
		assert.ErrorContains(t, err, "not on the network of 127.0.0.1", host)
	}
}

// Package memnet is a network in memory, so that a test can run a whole verification on the
// virtual clock of testing/synctest, where a minute's wait costs nothing and a busy machine changes nothing.
package memnet

import (
	"context"
	"io"
	"log"
	"net"
	"net/http"
	"sync"
	"syscall"
	"testing"
	"testing/synctest"
	"time"

	"github.com/hookproof/hookproof/internal/wire"
)

// URL is where the server seems to be. Nothing is ever dialled there.
const URL = "http://127.0.0.1:1"

// Latency is how long it takes to connect.
const Latency = 200 * time.Microsecond

// Listener hands a server the other end of each connection that is dialled.
type Listener struct {
	conns  chan net.Conn
	closed chan struct{}
	close  func()
}

// Accept waits for a connection.
func (l *Listener) Accept() (net.Conn, error) {
	select {
	case conn := <-l.conns:
		return conn, nil
	case <-l.closed:
		return nil, net.ErrClosed
	}
}

// Close refuses every connection from now on.
func (l *Listener) Close() error {
	l.close()
	return nil
}

// Addr returns an address on loopback.
func (*Listener) Addr() net.Addr { return &net.TCPAddr{IP: net.IPv4(127, 0, 0, 1), Port: 1} }

func (l *Listener) dial(context.Context, string) (net.Conn, error) {
	time.Sleep(Latency)
	near, far := net.Pipe()
	select {
	case l.conns <- far:
		return near, nil
	case <-l.closed:
		return nil, &net.OpError{Op: "dial", Err: syscall.ECONNREFUSED}
	}
}

// Run calls test on a virtual clock. Every request that is made with its context reaches the listener.
func Run(t *testing.T, test func(context.Context, *Listener)) {
	t.Helper()
	synctest.Test(t, func(t *testing.T) {
		time.Sleep(time.Until(time.Date(2026, time.June, 1, 0, 0, 0, 0, time.UTC))) // The clock starts in 2000, when Unix times were shorter.
		l := &Listener{conns: make(chan net.Conn), closed: make(chan struct{})}
		l.close = sync.OnceFunc(func() { close(l.closed) })
		ctx, cancel := context.WithCancel(wire.WithDialer(t.Context(), l.dial))
		defer time.Sleep(time.Hour) // Handlers that are asleep end.
		defer cancel()
		defer l.Close()
		test(ctx, l)
	})
}

// Serve serves until the context ends.
func Serve(ctx context.Context, server *http.Server, l net.Listener) {
	server.ErrorLog = log.New(io.Discard, "", 0)
	context.AfterFunc(ctx, func() { server.Close() })
	go server.Serve(l) //nolint:errcheck // It ends with Close.
}

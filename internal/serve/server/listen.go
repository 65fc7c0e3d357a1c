package server

import (
	"context"
	"crypto/rand"
	"errors"
	"fmt"
	"log/slog"
	"net"
	"net/http"
	"net/url"
	"strconv"
	"time"

	"github.com/hookproof/hookproof/internal/serve/service"
	"github.com/hookproof/hookproof/internal/serve/store"
	"github.com/hookproof/hookproof/internal/wire"
)

const (
	tokenSetting  = "token"
	shutdownGrace = 2 * time.Second
	checkTimeout  = 3 * time.Second
)

// Options are the settings of Serve.
type Options struct {
	service.Options
	Listen, Data string
	// Token is made up, and kept in the store, if it is empty and Listen is not loopback.
	Token string
	Hosts []string
	// Speed is nil to leave the clock as it was.
	Speed *float64
}

// Serve runs the service until ctx ends. Once it takes requests, it calls ready with the page's link.
func Serve(ctx context.Context, options Options, ready func(link string, endpoints []service.Endpoint)) (err error) {
	st, err := store.Open(options.Data)
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, st.Close()) }()
	listener, err := net.Listen("tcp", options.Listen)
	if err != nil {
		return fmt.Errorf("%w: name a free address, such as 127.0.0.1:8701, with --listen", err)
	}
	defer listener.Close()
	address := listener.Addr().(*net.TCPAddr)
	access := Access{Token: options.Token, Exposed: !address.IP.IsLoopback(), Hosts: append(options.Hosts, options.Listen)}
	if base, err := url.Parse(options.APIURL); err == nil && base.Host != "" {
		access.Hosts = append(access.Hosts, base.Host)
	}
	if access.Exposed && access.Token == "" {
		if access.Token, err = storedToken(st); err != nil {
			return err
		}
	}

	options.Secrets = append(options.Secrets, access.Token)
	options.Address = address.AddrPort()
	svc, err := service.Start(st, options.Options)
	if err != nil {
		return err
	}
	defer svc.Stop()
	if options.Speed != nil {
		if err := svc.Clock.SetSpeed(*options.Speed); err != nil {
			return err
		}
	}
	handler, err := New(svc, access)
	if err != nil {
		return err
	}
	endpoints, err := svc.Endpoints.List()
	if err != nil {
		return err
	}
	ready(link(address, access.Token), endpoints)
	return serveUntilDone(ctx, listener, &http.Server{
		Handler: handler, ReadHeaderTimeout: 10 * time.Second, IdleTimeout: 2 * time.Minute, MaxHeaderBytes: 64 << 10,
		ErrorLog: slog.NewLogLogger(options.Log.Handler(), slog.LevelError),
		// A request that waits, as for an advance, ends with the server.
		BaseContext: func(net.Listener) context.Context { return ctx },
	})
}

func serveUntilDone(ctx context.Context, listener net.Listener, server *http.Server) error {
	failed := make(chan error, 1)
	go func() { failed <- server.Serve(listener) }()
	select {
	case err := <-failed:
		return err
	case <-ctx.Done():
	}
	grace, cancel := context.WithTimeout(context.WithoutCancel(ctx), shutdownGrace)
	defer cancel()
	if server.Shutdown(grace) != nil {
		return server.Close()
	}
	return nil
}

func storedToken(st *store.Store) (token string, err error) {
	if err := st.Setting(tokenSetting, &token); !errors.Is(err, store.ErrNotFound) {
		return token, err
	}
	token = rand.Text()
	return token, st.Write(func(tx *store.Tx) { tx.SetSetting(tokenSetting, token) })
}

func link(address *net.TCPAddr, token string) string {
	page := url.URL{Scheme: "http", Host: address.String(), Path: "/"}
	if ip := address.IP; ip.IsUnspecified() || ip.Equal(net.IPv4(127, 0, 0, 1)) || ip.Equal(net.IPv6loopback) {
		page.Host = "localhost:" + strconv.Itoa(address.Port)
	}
	if token != "" {
		page.RawQuery = url.Values{"token": {token}}.Encode()
	}
	return page.String()
}

// Check returns nil if the server that listens on this address is healthy.
func Check(ctx context.Context, listen string) error {
	address, err := net.ResolveTCPAddr("tcp", listen)
	if err != nil {
		return fmt.Errorf("--listen: %w", err)
	}
	if address.IP == nil || address.IP.IsUnspecified() {
		// An image from scratch may have no name for loopback.
		address.IP = net.IPv4(127, 0, 0, 1)
	}
	x := wire.Client{Timeout: checkTimeout}.Do(ctx, &wire.Request{Method: http.MethodGet, URL: "http://" + address.String() + "/healthz"})
	if x.Status() != http.StatusOK {
		return fmt.Errorf("the server at %s is not healthy: %s", listen, x.Outcome())
	}
	return nil
}

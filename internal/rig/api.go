package rig

import (
	"fmt"
	"io"
	"log"
	"net"
	"net/http"
	"strings"
	"sync/atomic"
	"time"
)

// api stands before the provider's API, so that an outage can fail it.
type api struct {
	address        net.Addr
	served, broken atomic.Bool
	taken, refused atomic.Int64
}

func (a *api) SetBroken(broken bool) { a.broken.Store(broken) }

func (a *api) Totals() (taken, refused int) { return int(a.taken.Load()), int(a.refused.Load()) }

// Guard returns the provider's API as an outage can fail it, for a caller that serves it itself.
func (r *Rig) Guard(handler http.Handler) http.Handler {
	r.api.served.Store(true)
	return http.HandlerFunc(func(w http.ResponseWriter, req *http.Request) {
		if !r.api.broken.Load() {
			r.api.taken.Add(1)
			handler.ServeHTTP(w, req)
			return
		}
		r.api.refused.Add(1)
		w.Header().Set("Content-Type", "application/json")
		w.WriteHeader(http.StatusServiceUnavailable)
		fmt.Fprint(w, `{"error":{"message":"hookproof is testing an outage: try again later"}}`)
	})
}

// ServesAPI reports whether the receiver can reach the provider's API.
func (r *Rig) ServesAPI() bool { return r.api.served.Load() }

// serveAPI serves at --api-listen. A receiver under --run is told the address, so there any port will do.
func (r *Rig) serveAPI(handler http.Handler) error {
	address := r.settings.APIListen
	switch {
	case handler == nil && address != "":
		return fmt.Errorf("%s has no API that receivers call back: leave out --api-listen", r.provider.Title)
	case handler == nil, address == "" && r.process == nil:
		return nil
	case address == "":
		address = "0"
	case strings.HasPrefix(address, ":"):
		address = "[::]" + address // Unlike a catcher, it then serves every interface.
	}
	listener, err := r.listen("--api-listen", address)
	if err != nil {
		return err
	}
	server := &http.Server{Handler: r.Guard(handler), ReadHeaderTimeout: 10 * time.Second, ErrorLog: log.New(io.Discard, "", 0)}
	r.api.address = listener.Addr()
	r.onClose(func() { _ = server.Close() })
	go server.Serve(listener) //nolint:errcheck // It ends with Close.
	return nil
}

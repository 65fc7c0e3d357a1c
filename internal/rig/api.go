package rig

import (
	"context"
	"fmt"
	"io"
	"log"
	"net/http"
	"sync/atomic"
	"time"

	"github.com/hookproof/hookproof/internal/keys/keyhost"
)

// api stands before the provider's API, so that an outage can fail it.
type api struct {
	url            string
	broken         atomic.Bool
	taken, refused atomic.Int64
}

func (a *api) SetBroken(broken bool) { a.broken.Store(broken) }

func (a *api) Totals() (taken, refused int) { return int(a.taken.Load()), int(a.refused.Load()) }

func (r *Rig) guard(handler http.Handler) http.Handler {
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

// serveAPI serves at --api-listen. Any port will do where the receiver is told it, by --run or by the webhooks.
func (r *Rig) serveAPI(ctx context.Context, handler func(url string) http.Handler) error {
	address := r.settings.APIListen
	switch {
	case handler == nil && address != "":
		return fmt.Errorf("%s has no API that receivers call back: leave out --api-listen", r.provider.Title)
	case handler == nil, address == "" && r.process == nil && !r.provider.SendsURLs():
		return nil
	}
	listener, url, err := keyhost.Listen(ctx, address, r.settings.URL)
	if err != nil {
		return err
	}
	server := &http.Server{Handler: r.guard(handler(url)), ReadHeaderTimeout: 10 * time.Second, ErrorLog: log.New(io.Discard, "", 0)}
	r.api.url = url
	r.onClose(func() { _, _ = listener.Close(), server.Close() })
	go server.Serve(listener) //nolint:errcheck // It ends with Close.
	return nil
}

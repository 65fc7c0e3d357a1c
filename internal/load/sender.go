package load

import (
	"context"
	"crypto/tls"
	"errors"
	"fmt"
	"io"
	"net"
	"net/http"
	"slices"
	"sync/atomic"
	"time"

	"github.com/hookproof/hookproof/internal/traffic"
	"github.com/hookproof/hookproof/internal/wire"
	"github.com/hookproof/hookproof/simulators"
)

// answer is what became of a webhook.
type answer struct {
	webhook
	*wire.Exchange
	stamp
	// refusal is nil if the provider counts the answer as a success. It quotes nothing from the receiver.
	refusal error
}

// sender delivers webhooks over connections that it keeps open. The simulator's own client opens
// one for each request, which at thousands a second uses up the machine's ports.
type sender struct {
	sim       *simulators.Simulator
	transport *http.Transport
	judge     *traffic.Judge
	// direct leaves sending to the simulator, which alone can follow a redirect or borrow an address.
	direct atomic.Bool
}

func newSender(sim *simulators.Simulator, judge *traffic.Judge, connections int) *sender {
	s := &sender{sim: sim, judge: judge, transport: &http.Transport{
		DialContext:            (&net.Dialer{Timeout: sim.Client.Timeout}).DialContext,
		TLSClientConfig:        &tls.Config{RootCAs: sim.Client.Roots, MinVersion: tls.VersionTLS12},
		TLSHandshakeTimeout:    sim.Client.Timeout,
		MaxIdleConnsPerHost:    connections,
		MaxResponseHeaderBytes: wire.MaxBody,
		DisableCompression:     true,
		WriteBufferSize:        16 << 10, // One write for a whole webhook.
		// Servers close idle connections after 2s or more. A request that crossed such a close would fail.
		IdleConnTimeout: 500 * time.Millisecond,
	}}
	s.direct.Store(sim.Origin.Socket)
	return s
}

func (s *sender) send(ctx context.Context, w webhook) answer {
	var retry simulators.Retry
	if w.duplicate {
		retry = simulators.Retry{Number: 1, Reason: simulators.ReasonTimeout}
	}
	req := s.sim.Request(w.event, retry)
	a := answer{webhook: w, Exchange: s.exchange(ctx, req)}
	a.refusal = s.judge.Refusal(w.event, a.Exchange)
	return a
}

func (s *sender) exchange(parent context.Context, req *wire.Request) *wire.Exchange {
	if s.direct.Load() {
		return s.sim.Send(parent, req)
	}
	ctx, cancel := context.WithTimeout(parent, s.sim.Client.Timeout)
	defer cancel()
	start := time.Now()
	resp, err := s.roundTrip(ctx, req)
	x := &wire.Exchange{Request: req, Response: resp, Duration: time.Since(start)}
	switch op, _ := errors.AsType[*net.OpError](err); {
	case err == nil && slices.Contains(s.sim.Provider.Redirects.Follow, resp.Status):
		s.direct.Store(true)
		return s.sim.Send(parent, req)
	case err == nil:
	case parent.Err() != nil:
		x.Failure = &wire.Failure{Kind: wire.Canceled, Message: "interrupted"}
	case x.Duration >= s.sim.Client.Timeout || ctx.Err() != nil:
		x.Failure = &wire.Failure{Kind: wire.Timeout, Message: fmt.Sprintf("timed out after %s", s.sim.Client.Timeout)}
	case op != nil && op.Op == "dial":
		x.Failure = &wire.Failure{Kind: wire.Unreachable, Message: fmt.Sprintf("cannot connect: %v", op.Err)}
	default:
		// net/http's own words can quote the receiver.
		x.Failure = &wire.Failure{Kind: wire.Closed, Message: "the connection ended without a valid HTTP answer"}
	}
	return x
}

func (s *sender) roundTrip(ctx context.Context, from *wire.Request) (*wire.Response, error) {
	req, err := from.HTTP(ctx)
	if err != nil {
		return nil, err
	}
	if user := req.URL.User; user != nil && !from.Header.Has("Authorization") {
		password, _ := user.Password()
		req.SetBasicAuth(user.Username(), password)
	}
	if !from.Header.Has("User-Agent") {
		req.Header.Set("User-Agent", "") // Or else net/http adds its own.
	}
	resp, err := s.transport.RoundTrip(req)
	if err != nil {
		return nil, err
	}
	defer resp.Body.Close()
	body, err := io.ReadAll(io.LimitReader(resp.Body, wire.MaxBody))
	if err != nil {
		return nil, err
	}
	return &wire.Response{Status: resp.StatusCode, Header: wire.HeaderOf(resp.Header), Body: body}, nil
}

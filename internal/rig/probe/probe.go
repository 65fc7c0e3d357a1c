// Package probe looks at what a receiver holds for one reference, through a URL or a command.
package probe

import (
	"context"
	"errors"
	"fmt"
	"net/http"
	"net/url"
	"strings"
	"time"

	"github.com/hookproof/hookproof/internal/config"
	"github.com/hookproof/hookproof/internal/effect"
	"github.com/hookproof/hookproof/internal/rig/shell"
	"github.com/hookproof/hookproof/internal/wire"
)

// Probe returns what the receiver says about a reference. Its errors may quote the receiver.
type Probe func(ctx context.Context, reference string) ([]byte, error)

// New returns the probe that the settings describe, or nil if they describe none.
func New(r config.Receiver, client wire.Client) (Probe, error) {
	switch {
	case r.Probe != "" && r.ProbeCmd != "":
		return nil, errors.New("--probe and --probe-cmd are both given: keep one")
	case r.Probe != "":
		return fromURL(r, client)
	case r.ProbeCmd != "":
		command := shell.Command{Line: r.ProbeCmd, Dir: r.Dir(), Timeout: max(client.Timeout, shell.Patience)}
		return func(ctx context.Context, reference string) ([]byte, error) {
			return command.Run(ctx, "HOOKPROOF_REF="+reference)
		}, nil
	default:
		return nil, nil
	}
}

func fromURL(r config.Receiver, client wire.Client) (Probe, error) {
	if !strings.Contains(r.Probe, "{ref}") {
		return nil, errors.New("the URL of --probe has no {ref}: write it like 'http://localhost:8080/orders/{ref}'")
	}
	if _, err := wire.ParseTarget(r.Probe, r.AllowRemote); err != nil {
		return nil, fmt.Errorf("--probe: %w", err)
	}
	header, err := config.ParseHeaders(append([]string{"Accept: application/json, */*", "User-Agent: hookproof"}, r.ProbeHeaders...))
	if err != nil {
		return nil, fmt.Errorf("--probe-header: %w", err)
	}
	return func(ctx context.Context, reference string) ([]byte, error) {
		escaped := strings.ReplaceAll(url.QueryEscape(reference), "+", "%20")
		x := patiently(ctx, client, &wire.Request{Method: http.MethodGet, URL: strings.ReplaceAll(r.Probe, "{ref}", escaped), Header: header})
		switch {
		case x.Status() == http.StatusNotFound:
			return nil, nil
		case x.Status()/100 != 2:
			return nil, fmt.Errorf("its URL gave %s", x.Outcome())
		case x.Response.Truncated:
			return nil, fmt.Errorf("its URL gave more than %d KiB", wire.MaxBody>>10)
		}
		return x.Response.Body, nil
	}, nil
}

// patiently waits out a rate limit, for up to the client's timeout.
func patiently(ctx context.Context, client wire.Client, req *wire.Request) *wire.Exchange {
	for waited := time.Duration(0); ; {
		x := client.Do(ctx, req)
		if x.Status() != http.StatusTooManyRequests || waited+x.Response.Backoff(waited) > client.Timeout {
			return x
		}
		select {
		case <-time.After(x.Response.Backoff(waited)):
			waited += x.Response.Backoff(waited)
		case <-ctx.Done():
			return x
		}
	}
}

// At returns the observer of the value at a gjson path in the probe's answer, or with no path of all of it.
func (p Probe) At(path string) effect.Observer {
	return effect.ObserverFunc(func(ctx context.Context, order effect.Subject) (effect.State, error) {
		answer, err := p(ctx, order.Reference)
		if err != nil {
			return nil, err
		}
		return effect.Parse(answer, path)
	})
}

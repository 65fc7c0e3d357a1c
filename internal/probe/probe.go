// Package probe looks at what a receiver holds for one reference, through a URL or a command.
package probe

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"net/http"
	"net/url"
	"strconv"
	"strings"
	"time"

	"github.com/tidwall/gjson"

	"github.com/hookproof/hookproof/internal/config"
	"github.com/hookproof/hookproof/internal/jsontext"
	"github.com/hookproof/hookproof/internal/shell"
	"github.com/hookproof/hookproof/internal/wire"
)

// CommandTimeout is the least time that a user's command gets: a framework's console starts slowly.
const CommandTimeout = 30 * time.Second

// State is what a probe shows: a count, a word, or "" for nothing yet.
type State string

// Count returns the state as a number, if it is one. Nothing counts as 0.
func (s State) Count() (float64, bool) {
	n, err := strconv.ParseFloat(cmp.Or(string(s), "0"), 64)
	return n, err == nil && !math.IsNaN(n) && !math.IsInf(n, 0)
}

// Same reports whether two states show the same. A new row with a count of 0 is no effect yet.
func (s State) Same(other State) bool {
	zero := func(s State) bool { n, ok := s.Count(); return ok && n == 0 }
	return s == other || zero(s) && zero(other)
}

// Probe returns the state for a reference. Its errors may quote the receiver.
type Probe func(ctx context.Context, reference string) (State, error)

// New returns the probe that the settings describe, or nil if they describe none.
func New(r config.Receiver, client wire.Client) (Probe, error) {
	switch {
	case r.Probe != "" && r.ProbeCmd != "":
		return nil, errors.New("--probe and --probe-cmd are both given: keep one")
	case r.Probe != "":
		return fromURL(r, client)
	case r.ProbeCmd != "":
		command := shell.Command{Line: r.ProbeCmd, Dir: r.Dir(), Timeout: max(client.Timeout, CommandTimeout)}
		return func(ctx context.Context, reference string) (State, error) {
			output, err := command.Run(ctx, "HOOKPROOF_REF="+reference)
			if err != nil {
				return "", fmt.Errorf("the probe's command failed: %w", err)
			}
			return pick(output, r.ProbePath)
		}, nil
	case r.ProbePath != "" || len(r.ProbeHeaders) > 0:
		return nil, errors.New("--probe-path and --probe-header need a probe: add --probe or --probe-cmd")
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
	return func(ctx context.Context, reference string) (State, error) {
		escaped := strings.ReplaceAll(url.QueryEscape(reference), "+", "%20")
		x := client.Do(ctx, &wire.Request{Method: http.MethodGet, URL: strings.ReplaceAll(r.Probe, "{ref}", escaped), Header: header})
		switch {
		case x.Status() == http.StatusNotFound:
			return "", nil
		case x.Status()/100 != 2:
			return "", fmt.Errorf("the probe's URL gave %s", x.Outcome())
		case x.Response.Truncated:
			return "", fmt.Errorf("the probe's URL gave more than %d KiB", wire.MaxBody>>10)
		}
		return pick(x.Response.Body, r.ProbePath)
	}, nil
}

func pick(output []byte, path string) (State, error) {
	text := strings.TrimSpace(strings.TrimPrefix(string(output), "\ufeff"))
	switch {
	case text == "":
		return "", nil
	case !json.Valid([]byte(text)) && path != "":
		return "", errors.New("--probe-path needs JSON, and the probe printed something else")
	case !json.Valid([]byte(text)):
		return State(text), nil
	default:
		return State(jsontext.Text(gjson.Get(text, cmp.Or(path, "@this")))), nil
	}
}

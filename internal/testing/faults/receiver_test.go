package faults

import (
	"context"
	"fmt"
	"io"
	"net"
	"net/http"
	"slices"
	"strconv"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"github.com/hookproof/hookproof/internal/config"
	"github.com/hookproof/hookproof/internal/runner"
)

// receiver is sound until a trait replaces one of its stages.
type receiver struct {
	t *testing.T
	contract
	// flags and hooks are how its owner would run hookproof against it.
	flags config.Receiver
	hooks runner.Hooks

	read        func(io.Reader) ([]byte, error)
	handle      func(*webhook)
	authentic   func(*webhook) bool
	secrets     func(*webhook) []string
	equal       func(got, want string) bool
	fresh       func(timestamp int64) bool
	reject      func(*webhook)
	validate    func(*webhook)
	process     func(*webhook)
	identity    func(*webhook) string
	apply       func(*webhook)
	acknowledge func(*webhook)
	probe       func(w http.ResponseWriter, reference string)

	// workers are started with each run.
	workers  []func(context.Context)
	listener net.Listener

	crashed atomic.Bool
	mu      sync.Mutex
	seen    map[string]bool
	orders  map[string][]string // the types of the events applied, by reference
}

// A trait changes a receiver, or the flags that go with it.
type trait func(*receiver)

func newReceiver(t *testing.T, provider string) *receiver {
	rc := &receiver{t: t, contract: contractOf(provider), seen: map[string]bool{}, orders: map[string][]string{}}
	rc.flags = config.Receiver{Provider: provider, Secret: secret}
	rc.read = io.ReadAll
	rc.handle = rc.route
	rc.authentic = rc.verify
	rc.secrets = func(*webhook) []string { return []string{secret} }
	rc.equal = func(got, want string) bool { return got == want }
	rc.fresh = func(timestamp int64) bool { return age(timestamp).Abs() < tolerance }
	rc.reject = func(h *webhook) { h.answer(http.StatusUnauthorized, "refused") }
	rc.validate = func(h *webhook) { h.answer(http.StatusOK, fmt.Sprintf(`{"id":%q}`, h.id)) }
	rc.process = rc.once
	rc.identity = func(h *webhook) string { return h.id }
	rc.apply = rc.record
	rc.acknowledge = func(h *webhook) { h.answer(http.StatusOK, "ok") }
	rc.probe = func(w http.ResponseWriter, reference string) { fmt.Fprint(w, len(rc.history(reference))) }
	if provider == taxamo {
		rc.flags.LiveSecret = liveSecret
		rc.secrets = func(h *webhook) []string {
			return map[string][]string{"TEST": {secret}, "LIVE": {liveSecret}}[h.get("app_mode").Str]
		}
	}
	return rc
}

func (rc *receiver) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	if rc.crashed.Load() {
		panic(http.ErrAbortHandler)
	}
	if r.URL.Path == "/orders" {
		rc.probe(w, r.URL.Query().Get("ref"))
		return
	}
	body, err := rc.read(r.Body)
	if err != nil {
		w.WriteHeader(http.StatusBadRequest)
		return
	}
	h := &webhook{Request: r, w: w, body: body}
	rc.parse(h)
	rc.handle(h)
}

func (rc *receiver) route(h *webhook) {
	switch {
	case h.Method != rc.method:
		h.answer(http.StatusMethodNotAllowed, "method not allowed")
	case !rc.authentic(h):
		rc.reject(h)
	case !h.isObject():
		h.answer(http.StatusBadRequest, "not an event")
	case h.isValidation():
		rc.validate(h)
	default:
		rc.process(h)
		rc.acknowledge(h)
	}
}

const tolerance = 5 * time.Minute

func age(timestamp int64) time.Duration { return time.Since(time.Unix(timestamp, 0)) }

func (rc *receiver) verify(h *webhook) bool {
	if rc.flags.Provider == nexio {
		if timestamp, err := strconv.ParseInt(h.timestamp, 10, 64); err != nil || !rc.fresh(timestamp) {
			return false
		}
	}
	return slices.ContainsFunc(rc.secrets(h), func(s string) bool { return rc.equal(h.signature, rc.sign(h, s)) })
}

// once applies an event unless it has been seen.
func (rc *receiver) once(h *webhook) {
	if rc.claim(h) {
		rc.apply(h)
	}
}

// claim records an event as seen, and reports whether it is new, as an insert under a unique key does.
func (rc *receiver) claim(h *webhook) bool {
	key := rc.identity(h)
	rc.mu.Lock()
	defer rc.mu.Unlock()
	known := rc.seen[key]
	rc.seen[key] = true
	return !known
}

func (rc *receiver) knows(h *webhook) bool {
	key := rc.identity(h)
	rc.mu.Lock()
	defer rc.mu.Unlock()
	return rc.seen[key]
}

func (rc *receiver) record(h *webhook) {
	rc.mu.Lock()
	defer rc.mu.Unlock()
	rc.orders[h.reference] = append(rc.orders[h.reference], h.kind)
}

func (rc *receiver) history(reference string) []string {
	rc.mu.Lock()
	defer rc.mu.Unlock()
	return slices.Clone(rc.orders[reference])
}

// status is an order's state in a word. A refund wins, whenever it came.
func (rc *receiver) status(reference string) string {
	switch history := rc.history(reference); {
	case slices.Contains(history, rc.refunded):
		return "refunded"
	case slices.Contains(history, rc.paid):
		return "paid"
	default:
		return "pending"
	}
}

// Package reference is a small, sound webhook receiver for each built-in provider, which the demo runs against.
//
// It is written from the providers' own pages and imports neither the specs nor the simulators,
// so the two sides agree only where both have read the contract correctly.
package reference

import (
	"fmt"
	"io"
	"maps"
	"net/http"
	"slices"
	"strings"
	"sync"

	"github.com/hookproof/hookproof/internal/demo/shop"
)

const maxBody = 4 << 20

// Config describes a receiver.
type Config struct {
	Provider string
	// Secret is the signing secret, or the test secret of a provider with modes.
	Secret     string
	LiveSecret string
	// PublicKey stands in for Secret where the provider signs with a private key.
	PublicKey string
	// URL is the address of /webhooks, for a provider that signs it.
	URL string
	// APIURL stands in for the provider's own host, for a receiver that calls it.
	APIURL string
	// VerifyToken is what a handshake by GET must carry.
	VerifyToken string
	// BasicAuth is USER:PASSWORD, where the provider can send that beside its signature.
	BasicAuth string
	// Flawed switches on common mistakes: a signature is verified only when there is one, a
	// redelivery is applied again, and a dispute that is won ships again.
	Flawed bool
	// Shop takes the place of the receiver's own books.
	Shop Shop
}

// Shop books what a provider of payments tells.
type Shop interface {
	// Receive returns the status of the answer.
	Receive(shop.News) int
	// Show returns what the probe prints as JSON.
	Show(ref string) any
}

// Providers returns the names that New accepts, in order.
func Providers() []string {
	return slices.Sorted(maps.Keys(providers(Config{})))
}

// New returns a receiver that takes webhooks at /webhooks. Its probe, GET /orders/{ref}, prints an
// order's row, or for a provider that takes no payments how many events have taken effect on a reference.
func New(config Config) (http.Handler, error) {
	p, ok := providers(config)[config.Provider]
	if !ok {
		return nil, fmt.Errorf("there is no built-in receiver for %q: choose one of %s",
			config.Provider, strings.Join(Providers(), ", "))
	}
	if config.Secret == "" && config.LiveSecret == "" && config.PublicKey == "" {
		return nil, fmt.Errorf("the %s receiver needs a secret or a public key", config.Provider)
	}
	if config.Shop == nil {
		config.Shop = &shop.Books{Flawed: config.Flawed}
	}
	rc := &receiver{config: config, provider: p, read: shop.ReaderOf(config.Provider), seen: map[string]bool{}, effects: map[string]int{}}
	mux := http.NewServeMux()
	mux.HandleFunc(p.method+" /webhooks", rc.receive)
	if p.get != nil {
		mux.HandleFunc("GET /webhooks", p.get)
	}
	mux.HandleFunc("GET /orders/{ref...}", rc.probe)
	return mux, nil
}

type receiver struct {
	config   Config
	provider provider
	read     shop.Reader
	links    shop.Links

	mu      sync.Mutex
	seen    map[string]bool // by event id
	effects map[string]int  // by reference
}

func (rc *receiver) receive(w http.ResponseWriter, r *http.Request) {
	body, err := io.ReadAll(http.MaxBytesReader(w, r.Body, maxBody))
	if err != nil {
		http.Error(w, "unreadable body", http.StatusBadRequest)
		return
	}
	req := request{Request: r, body: body}
	if !rc.authenticate(w, &req) {
		return
	}
	events := rc.provider.events(req)
	if slices.ContainsFunc(events, func(e event) bool { return e.id == "" }) {
		http.Error(w, "not an event", http.StatusBadRequest)
		return
	}
	if status := rc.apply(req, events); status != http.StatusOK {
		w.WriteHeader(status)
	} else if rc.provider.answer != nil {
		rc.provider.answer(w, req)
	}
}

// authenticate reports whether a request is genuine, and answers any other itself.
func (rc *receiver) authenticate(w http.ResponseWriter, r *request) (ok bool) {
	ask := func(api func(Config, request) ([]byte, int)) bool {
		var status int
		if r.body, status = api(rc.config, *r); r.body == nil {
			w.WriteHeader(status)
		}
		return r.body != nil
	}
	switch p := rc.provider; {
	case p.lookUp != nil:
		return ask(p.lookUp)
	case rc.trusts(*r):
		return p.refresh == nil || ask(p.refresh)
	case p.refuse != nil:
		p.refuse(w)
	default:
		http.Error(w, "bad signature", http.StatusUnauthorized)
	}
	return false
}

func (rc *receiver) trusts(r request) bool {
	signature := rc.provider.signature(r)
	if signature == "" {
		return rc.config.Flawed
	}
	return rc.provider.verify(rc.config, r, signature)
}

func (rc *receiver) apply(r request, events []event) (status int) {
	if rc.read == nil {
		for _, e := range events {
			rc.count(e)
		}
		return http.StatusOK
	}
	for _, news := range rc.read(r.Header, r.body) {
		if !rc.links.Resolve(&news) {
			return http.StatusServiceUnavailable // The retry will find the payment.
		}
		if status := rc.config.Shop.Receive(news); status != http.StatusOK {
			return status
		}
	}
	return http.StatusOK
}

// count records the id and the effect under one lock, as a database would in one transaction.
func (rc *receiver) count(e event) {
	rc.mu.Lock()
	defer rc.mu.Unlock()
	if rc.seen[e.id] && !rc.config.Flawed {
		return
	}
	rc.seen[e.id] = true
	rc.effects[e.reference]++
}

func (rc *receiver) probe(w http.ResponseWriter, r *http.Request) {
	if rc.read != nil {
		writeJSON(w, rc.config.Shop.Show(r.PathValue("ref")))
		return
	}
	rc.mu.Lock()
	count := rc.effects[r.PathValue("ref")]
	rc.mu.Unlock()
	fmt.Fprintln(w, count)
}

package hookproof

import (
	"context"
	"database/sql"
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"net/http"
	"net/http/httptest"
	"slices"
	"strings"
	"time"

	"github.com/hookproof/hookproof/internal/config"
	"github.com/hookproof/hookproof/internal/rig"
	"github.com/hookproof/hookproof/internal/runner"
	"github.com/hookproof/hookproof/internal/session"
	"github.com/hookproof/hookproof/simulators"
	"github.com/hookproof/hookproof/simulators/signing"
)

// Receiver is a webhook receiver and how to verify it. Each field does what the flag of the same
// name does on the command line, and its zero value is that flag's default.
type Receiver struct {
	// Provider is a built-in provider's name, or the path of a spec.
	Provider string
	// Handler is served on loopback for the run. Without it, the receiver is the one at URL.
	Handler http.Handler
	// URL is the receiver's address, or with Handler the path of its route, such as "/webhooks".
	URL string
	// Run is a shell command that starts the receiver at URL. It gets the secret, which is made up if
	// there is none, in HOOKPROOF_SECRET. The run restarts and stops it.
	Run string
	// Secret is the signing secret, or the test one of a provider with modes.
	Secret, LiveSecret string
	// SignedURL is the URL that the provider signs, where it is not the one dialled.
	SignedURL string
	// Options holds the provider's settings, such as "key_order": "example".
	Options map[string]string

	// Events lists the types that the receiver subscribes to, and MainEvent is the one that most checks use.
	Events    []string
	MainEvent string
	// Set puts values of your own in the payload, by their paths. Payload is a JSON file in place of the spec's example.
	Set     map[string]string
	Payload string
	// Setup creates an order before its first event, for a receiver that acts only on those that it
	// knows. The values that it returns go into the payload, as those of Set do. It is called concurrently.
	Setup func(ctx context.Context, order Order) (set map[string]any, err error)
	// Policies lists the rules that the shop claims: "known-orders", "live-only" and "full-amount".
	Policies []string

	// Probe returns what the receiver holds for a reference: best a count of its effects, or else a status,
	// or nil for nothing yet. ProbePath picks from a value that is an object in JSON. It is called concurrently.
	Probe     func(ctx context.Context, reference string) (any, error)
	ProbePath string
	// DB is the receiver's SQLite, PostgreSQL or MySQL database, and ProbeSQL a query that shows what it
	// holds for the reference :ref. With DB alone, the run proposes such a query.
	DB       *sql.DB
	ProbeSQL string
	// CatchSMTP and CatchHTTP are addresses at which the run stands in for the mail server, and for a
	// server that the receiver calls. What they catch counts as an effect of the order that it names.
	CatchSMTP, CatchHTTP string
	// RejectBody is a regular expression. An answer that matches it is a refusal, whatever its status.
	RejectBody string
	// Settle is how long an effect may take to show in the probe.
	Settle time.Duration

	// Restart makes the receiver lose all that it keeps in memory, for one that Run does not start.
	Restart func(ctx context.Context) error
	// Break makes the receiver's storage fail, and Mend makes it work again. Mend follows every Break.
	Break, Mend func(ctx context.Context) error

	// Header holds extra headers for every webhook.
	Header http.Header
	// Origin is how the receiver learns the sender's address: "header:NAME" or "socket".
	Origin string
	// APIListen is the address at which the provider's API is served during the run.
	APIListen string
	// CACert is a PEM file with the CA that signed the receiver's certificate.
	CACert string
	// AllowRemote allows a URL outside loopback and private networks.
	AllowRemote bool
	// Timeout limits one request, and Wait is how long the receiver may take to start.
	Timeout, Wait time.Duration
	// Concurrency is the most checks that run at a time.
	Concurrency int

	// Only selects checks by id, group or glob. Features adds folders with scenarios of your own.
	Only, Features []string
	// Strict makes failed advice fail the test too.
	Strict bool
	// Seed repeats the choices of an earlier run.
	Seed int64
	// Waivers maps the id of a check to the reason why its failure is excused. One that excuses nothing fails.
	Waivers map[string]string
}

// Order is what Setup is asked to create.
type Order struct {
	// Reference is the order's id in the payload, and Amount its amount as it is written there.
	Reference, Amount string
	// Currency is that of the amount, as the payload has it.
	Currency string
	// EventType is the type of the event that it is for.
	EventType string
}

// PublicKey returns the key that the receiver verifies with, for a provider that signs with a private
// key, in the form in which the provider shows it. It depends on Provider and Secret alone.
func (r Receiver) PublicKey() (string, error) {
	p, err := r.settings().Spec()
	if err != nil {
		return "", err
	}
	if !p.Signature.IsAsymmetric() {
		return "", fmt.Errorf("%s has no public key: give the receiver the Secret", p.Title)
	}
	return signing.PublicKey(p.Signature, r.Secret), nil
}

func (r Receiver) settings() config.Receiver {
	settings := config.Receiver{
		Provider: r.Provider, URL: r.URL, Secret: r.Secret, LiveSecret: r.LiveSecret, SignedURL: r.SignedURL, Options: pairs(r.Options),
		Events: r.Events, MainEvent: r.MainEvent, Set: pairs(r.Set), Payload: r.Payload,
		Run: r.Run, Policies: r.Policies, ProbeSQL: r.ProbeSQL, CatchSMTP: r.CatchSMTP, CatchHTTP: r.CatchHTTP,
		ProbePath: r.ProbePath, RejectBody: r.RejectBody, Settle: r.Settle,
		Origin: r.Origin, APIListen: r.APIListen, CACert: r.CACert, AllowRemote: r.AllowRemote,
		Timeout: r.Timeout, Wait: r.Wait, Concurrency: r.Concurrency,
		Only: r.Only, Features: r.Features, Strict: r.Strict, Seed: r.Seed,
	}
	for _, name := range slices.Sorted(maps.Keys(r.Header)) {
		settings.Headers = append(settings.Headers, name+": "+strings.Join(r.Header[name], ", "))
	}
	for _, check := range slices.Sorted(maps.Keys(r.Waivers)) {
		settings.Waivers = append(settings.Waivers, config.Waiver{Check: check, Reason: r.Waivers[check]})
	}
	return settings
}

func pairs(values map[string]string) []string {
	var list []string
	for _, key := range slices.Sorted(maps.Keys(values)) {
		list = append(list, key+"="+values[key])
	}
	return list
}

var errNoSecret = errors.New("there is no secret: set Secret to the one that your receiver has")

func (r Receiver) lacksSecret() bool {
	p, err := r.settings().Spec()
	return err == nil && errors.Is((&simulators.Simulator{Provider: p, Secret: r.Secret, LiveSecret: r.LiveSecret}).CheckSecrets(), simulators.ErrNoSecret)
}

// start serves the handler, if there is one, and returns the settings that reach the receiver.
func (r Receiver) start() (settings config.Receiver, stop func(), err error) {
	settings = r.settings()
	for _, waiver := range settings.Waivers {
		if strings.TrimSpace(waiver.Reason) == "" {
			return settings, nil, fmt.Errorf("the waiver of %s has no reason: say why its failure is excused", waiver.Check)
		}
	}
	switch {
	case r.Handler != nil && r.Run != "":
		return settings, nil, errors.New("both Handler and Run give a receiver: keep one")
	case r.Run == "" && r.lacksSecret():
		return settings, nil, errNoSecret
	case r.Handler == nil && r.URL == "":
		return settings, nil, errors.New("no receiver is named: set Handler or URL")
	case r.Handler == nil:
		return settings, func() {}, nil
	case r.URL != "" && !strings.HasPrefix(r.URL, "/"):
		return settings, nil, errors.New(`with a Handler, URL is the path of its route: write it like "/webhooks"`)
	}
	server := httptest.NewServer(r.Handler)
	settings.URL = server.URL + "/" + strings.TrimPrefix(r.URL, "/")
	// The server's own Close would wait for a handler that hangs.
	return settings, func() { server.Config.Close() }, nil
}

func (r Receiver) hooks() (hooks runner.Hooks) {
	hooks.Rig = rig.Hooks{DB: r.DB, Restart: r.Restart, Break: r.Break, Mend: r.Mend}
	if r.Probe != nil {
		hooks.Probe = func(ctx context.Context, reference string) ([]byte, error) {
			state, err := r.Probe(ctx, reference)
			if text, ok := state.([]byte); ok || state == nil || err != nil {
				return text, err
			}
			return json.Marshal(state)
		}
	}
	if r.Setup != nil {
		hooks.Setup = func(ctx context.Context, o session.Wanted) ([]byte, error) {
			set, err := r.Setup(ctx, Order{Reference: o.Reference, Amount: o.Amount, Currency: o.Currency, EventType: o.EventType})
			if err != nil {
				return nil, err
			}
			return json.Marshal(set)
		}
	}
	return hooks
}

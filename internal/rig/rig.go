// Package rig is what a run sets up around a receiver: its process, the servers that stand in for
// the provider's API, mail and chat, and a view of its database. It also takes each of them away.
package rig

import (
	"cmp"
	"context"
	"database/sql"
	"errors"
	"fmt"
	"net"
	"net/http"
	"net/url"
	"slices"
	"sync"
	"time"

	"github.com/hookproof/hookproof/internal/config"
	"github.com/hookproof/hookproof/internal/effect"
	"github.com/hookproof/hookproof/internal/process"
	"github.com/hookproof/hookproof/internal/report"
	"github.com/hookproof/hookproof/internal/rig/catch"
	"github.com/hookproof/hookproof/internal/rig/sqlprobe"
	"github.com/hookproof/hookproof/internal/text/redact"
	"github.com/hookproof/hookproof/specs"
)

// defaultWait leaves room for a receiver that is compiled as it starts.
const defaultWait = time.Minute

// Hooks are what a caller in Go can add to the settings. All are optional.
type Hooks struct {
	// OpenDB opens the URL of --db. Only commands have one, so that the Go API links no driver.
	OpenDB func(url, dir string) (*sql.DB, error)
	// DB takes the place of --db, and stays open.
	DB *sql.DB
	// These take the place of --restart-cmd, --break-cmd and --mend-cmd.
	Restart, Break, Mend func(context.Context) error
}

// Rig is the surroundings of one receiver for one run. After Start it is safe for concurrent use.
type Rig struct {
	// Answers, if set before Start, tells whether the receiver is up. Behind a proxy, its open port does not.
	Answers func(context.Context) bool

	settings config.Receiver
	provider *specs.Provider
	hooks    Hooks
	secrets  redact.Redactor
	// address is the host and port of the receiver's URL.
	address string

	process     *process.Process // nil without --run
	mail, calls *catch.Box       // nil without their flags
	api         api
	db          *sqlprobe.DB
	observers   []effect.Observer

	mu    sync.Mutex
	stops []func()
	notes []string
}

// New checks the settings. It starts nothing, and connects to nothing.
func New(settings config.Receiver, p *specs.Provider, hooks Hooks) (*Rig, error) {
	target, err := url.Parse(settings.URL)
	if err != nil {
		return nil, errors.New("the receiver's URL is malformed: write it like http://localhost:8080/webhooks")
	}
	r := &Rig{
		settings: settings, provider: p, secrets: redact.Join(settings.Redactor(p), redact.New(redact.InURL(settings.DB)...)),
		address: net.JoinHostPort(target.Hostname(), cmp.Or(target.Port(), map[string]string{"https": "443"}[target.Scheme], "80")),
	}
	r.hooks = hooks
	r.hooks.Restart = r.command(hooks.Restart, settings.RestartCmd)
	r.hooks.Break = r.command(hooks.Break, settings.BreakCmd)
	r.hooks.Mend = r.command(hooks.Mend, settings.MendCmd)
	if (r.hooks.Break == nil) != (r.hooks.Mend == nil) {
		return nil, errors.New("--break-cmd and --mend-cmd go together: one makes the storage fail, and the other makes it work again")
	}
	if settings.Run != "" {
		if r.hooks.Restart != nil {
			return nil, errors.New("--run and --restart-cmd are both given: keep --run, which restarts what it has started")
		}
		r.process = &process.Process{Line: settings.Run, Dir: settings.Dir(), Address: r.address, Wait: r.wait()}
		r.process.Log.Mask = r.secrets.String
	}
	if err := r.openDB(); err != nil {
		r.Close()
		return nil, err
	}
	if settings.CatchSMTP != "" {
		r.mail = catch.Mail()
		r.observers = append(r.observers, r.mail)
	}
	if settings.CatchHTTP != "" {
		r.calls = catch.Calls()
		r.observers = append(r.observers, r.calls)
	}
	return r, nil
}

// Start opens the catchers and the provider's API, and then starts the receiver. api makes the API's
// handler once its address is known, and is nil if the provider has none.
func (r *Rig) Start(ctx context.Context, api func(url string) http.Handler) error {
	for _, c := range []struct {
		box           *catch.Box
		flag, address string
	}{{r.mail, "--catch-smtp", r.settings.CatchSMTP}, {r.calls, "--catch-http", r.settings.CatchHTTP}} {
		if c.box == nil {
			continue
		}
		listener, err := r.listen(c.flag, c.address)
		if err != nil {
			return err
		}
		r.onClose(c.box.Serve(listener))
	}
	if err := r.serveAPI(ctx, api); err != nil || r.process == nil {
		return err
	}
	r.process.Env = r.Env()
	r.onClose(r.process.Stop)
	return r.process.Start(ctx)
}

// listen binds to loopback unless the address names a host.
func (r *Rig) listen(flag, address string) (net.Listener, error) {
	host, port, err := net.SplitHostPort(address)
	if err != nil {
		port = address
	}
	listener, err := net.Listen("tcp", net.JoinHostPort(cmp.Or(host, "127.0.0.1"), port))
	if err != nil {
		return nil, fmt.Errorf("%s cannot use %s (%w): give a free address such as 127.0.0.1:8701", flag, address, errors.Unwrap(err))
	}
	r.onClose(func() { _ = listener.Close() }) // A server knows of its listener only once its goroutine has run.
	return listener, nil
}

func (r *Rig) onClose(stop func()) {
	r.mu.Lock()
	defer r.mu.Unlock()
	r.stops = append(r.stops, stop)
}

// Close stops all that was started, the receiver first. It may be called at any time, and again.
func (r *Rig) Close() {
	r.mu.Lock()
	stops := r.stops
	r.stops = nil
	r.mu.Unlock()
	for _, stop := range slices.Backward(stops) {
		stop()
	}
}

// wait returns how long the receiver may take to start.
func (r *Rig) wait() time.Duration { return cmp.Or(r.settings.Wait, defaultWait) }

// Observers returns the SQL probe and the catchers, as far as the settings have them.
func (r *Rig) Observers() []effect.Observer { return slices.Clone(r.observers) }

// Attachments returns the mail and the call that an order got most often.
func (r *Rig) Attachments(order effect.Subject) (shown []report.Attachment) {
	for _, box := range []*catch.Box{r.mail, r.calls} {
		if box == nil {
			continue
		}
		if label, text := box.Quote(order); text != "" {
			shown = append(shown, report.Attachment{Label: label, Text: r.secrets.String(text)})
		}
	}
	return shown
}

// Output returns what the command of --run printed from one moment to another, if anything.
func (r *Rig) Output(from, to time.Time) []report.Attachment {
	if r.process != nil {
		if text := r.process.Log.Between(from, to); text != "" {
			return []report.Attachment{{Label: "Output", Text: text}}
		}
	}
	return nil
}

// Notes returns what the report should say about the rig.
func (r *Rig) Notes() []string {
	r.mu.Lock()
	defer r.mu.Unlock()
	return slices.Clone(r.notes)
}

func (r *Rig) note(text string) {
	r.mu.Lock()
	defer r.mu.Unlock()
	if !slices.Contains(r.notes, text) {
		r.notes = append(r.notes, text)
	}
}

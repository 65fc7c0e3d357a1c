// Package session tries one receiver. A Session holds what a run shares: the simulator, the line to
// the receiver, the ledger and the first delivery. A Trial opens orders and delivers their events.
package session

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"sync"
	"time"

	"golang.org/x/sync/semaphore"

	"github.com/hookproof/hookproof/internal/account"
	"github.com/hookproof/hookproof/internal/config"
	"github.com/hookproof/hookproof/internal/effect"
	"github.com/hookproof/hookproof/internal/finding"
	"github.com/hookproof/hookproof/internal/lazy"
	"github.com/hookproof/hookproof/internal/report"
	"github.com/hookproof/hookproof/internal/rig"
	"github.com/hookproof/hookproof/internal/rig/probe"
	"github.com/hookproof/hookproof/internal/rig/shell"
	"github.com/hookproof/hookproof/internal/text/redact"
	"github.com/hookproof/hookproof/internal/traffic"
	"github.com/hookproof/hookproof/internal/wire"
	"github.com/hookproof/hookproof/simulators"
)

const (
	defaultConcurrency = 8
	defaultSettle      = 5 * time.Second
)

// Session is one run against one receiver. After Start it is safe for concurrent trials.
type Session struct {
	// These may be set before Start.
	Probe     probe.Probe
	Observers []effect.Observer
	Setup     Setup
	// ServesAPI means that the receiver can reach the Account.
	ServesAPI bool
	// Send takes the place of the network.
	Send traffic.Sender
	// Annotate may add to a check's finding what happened at the receiver between two times.
	Annotate func(f *finding.Finding, from, to time.Time)

	Subscription
	Settings config.Receiver
	Sim      *simulators.Simulator
	Judge    *traffic.Judge
	Line     *traffic.Line
	Account  *account.Account
	Rig      *rig.Rig
	// OwnSettle means that the user has said how long an effect may take.
	OwnSettle bool
	// Start sets these.
	Ledger *effect.Ledger
	First  First

	secrets      redact.Redactor
	madeUpSecret bool
	set          []simulators.Assignment
	setups       setups
	// blank is the state of every order that the receiver has not heard of, if that is known to be nothing.
	blank effect.State
	// silent holds the types that come before the main event, and do not show in the probe.
	silent sync.Map

	launch, start         sync.Once
	launchErr, startErr   error
	triedUnknown, studied lazy.Once[error]
	unknown               lazy.Once[*Delivery]
	twins                 twins
	// stage is shared by the scenarios that are running, and held by one that has to be alone.
	stage  *semaphore.Weighted
	shared sync.Map

	mu     sync.Mutex
	notes  []string
	upsets []*Delivery
	// records holds the requests that the audit may give as evidence.
	records map[*wire.Exchange]*traffic.Record
}

// New checks the settings and prepares a session. It sends nothing. The caller closes its Rig.
func New(r config.Receiver, hooks rig.Hooks) (*Session, error) {
	given := r.Secret
	r = rig.WithSecret(r)
	sim, err := r.Simulator()
	if err != nil {
		return nil, err
	}
	width := cmp.Or(r.Concurrency, defaultConcurrency)
	s := &Session{Settings: r, Sim: sim, secrets: r.Redactor(sim.Provider), Account: account.New(sim), madeUpSecret: r.Secret != given}
	s.Settings.Settle, s.OwnSettle = cmp.Or(r.Settle, defaultSettle), r.Settle > 0
	s.records, s.setups.slots = map[*wire.Exchange]*traffic.Record{}, semaphore.NewWeighted(int64(width))
	s.stage, s.setups.alone = semaphore.NewWeighted(wholeStage), semaphore.NewWeighted(1)
	s.Send = func(ctx context.Context, req *wire.Request, timeout time.Duration) *wire.Exchange {
		hasty := *sim
		hasty.Client.Timeout = timeout
		return hasty.Send(ctx, req)
	}
	s.Line = traffic.NewLine(func(ctx context.Context, req *wire.Request, timeout time.Duration) *wire.Exchange {
		return s.Send(ctx, req, timeout)
	}, sim.Client.Timeout, width)
	if s.Subscription, err = subscribe(r, sim); err != nil {
		return nil, err
	}
	if s.set, err = r.Assignments(sim.Provider, s.Types...); err != nil {
		return nil, err
	}
	for _, typ := range s.Types {
		if _, err := sim.NewEvent(typ, simulators.NewOrder(typ, time.Now(), s.set...), time.Now()); err != nil {
			return nil, fmt.Errorf("--set: %w", err)
		}
	}
	if s.Judge, err = traffic.NewJudge(sim, r.RejectBody); err != nil {
		return nil, err
	}
	if s.Probe, err = probe.New(r, sim.Client); err != nil {
		return nil, err
	}
	if s.Rig, err = rig.New(r, sim.Provider, hooks); err != nil {
		return nil, err
	}
	s.Observers = s.Rig.Observers()
	if r.SetupCmd != "" {
		command := shell.Command{Line: r.SetupCmd, Dir: r.Dir(), Timeout: max(sim.Client.Timeout, shell.Patience)}
		s.Setup = func(ctx context.Context, o Wanted) ([]byte, error) {
			return command.Run(ctx, append(s.Rig.Env(),
				"HOOKPROOF_REF="+o.Reference, "HOOKPROOF_EVENT="+o.EventType, "HOOKPROOF_AMOUNT="+o.Amount, "HOOKPROOF_CURRENCY="+o.Currency)...)
		}
	}
	return s, nil
}

// Check refuses settings that do not fit the probe and the setup, which a caller may have replaced.
func (s *Session) Check() error {
	if s.Probe == nil && (s.Settings.ProbePath != "" || len(s.Settings.ProbeHeaders) > 0) {
		return errors.New("--probe-path and --probe-header need a probe: add --probe or --probe-cmd")
	}
	return s.Settings.CheckPolicies(s.Sim.Provider, s.Setup != nil)
}

// HasProbe reports whether anything was given that shows what the receiver did.
func (s *Session) HasProbe() bool { return s.Probe != nil || len(s.Observers) > 0 }

// Blank returns the state of every order that the receiver has not heard of, or nil if that is not known.
func (s *Session) Blank() effect.State { return s.blank }

// Redact masks the run's secrets in text.
func (s *Session) Redact(text string) string { return s.secrets.String(text) }

// Quote makes text from a receiver or a command fit for a message.
func (s *Session) Quote(text string) string { return report.Excerpt(s.secrets.String(text), 200) }

// Show makes a state fit for a message.
func (s *Session) Show(state effect.State) string { return s.Quote(state.String()) }

// Shared returns the run's one value of a type, which is zero at first.
func Shared[T any](s *Session) *T { return slot[T](&s.shared) }

func slot[T any](slots *sync.Map) *T {
	value, _ := slots.LoadOrStore((*T)(nil), new(T))
	return value.(*T)
}

// Package session tries one receiver. A Session holds what its checks share: the simulator, the
// probe, the first delivery and the pace of requests. A Trial is one check: it drafts events,
// delivers or forges them, and judges what happened.
package session

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"time"

	"github.com/hookproof/hookproof/internal/config"
	"github.com/hookproof/hookproof/internal/probe"
	"github.com/hookproof/hookproof/internal/redact"
	"github.com/hookproof/hookproof/internal/shell"
	"github.com/hookproof/hookproof/simulators"
	"github.com/hookproof/hookproof/specs"
)

const (
	defaultConcurrency = 8
	defaultSettle      = 5 * time.Second
)

// Session is one run against one receiver. After Start it is safe for concurrent trials.
type Session struct {
	// Probe and Setup may be replaced before Start.
	Probe probe.Probe
	Setup Setup

	settings   config.Receiver
	sim        *simulators.Simulator
	secrets    redact.Redactor
	events     []*specs.Event // the subscribed types
	main       *specs.Event
	set        []simulators.Assignment
	rejectBody *regexp.Regexp

	gate  gate
	api   api
	first firstDelivery
	sight sight
	// doubt notes the first answer that only an assumed rule of success would refuse.
	doubt atomic.Pointer[string]

	start    sync.Once
	startErr error
	// These tell whether a failure has a wider cause.
	wrongKey, unlisted, duplicate control
}

// Setup creates the order with this reference in the user's application, and returns JSON for the payload.
type Setup func(ctx context.Context, reference, eventType, amount string) ([]byte, error)

// New checks the settings and prepares a session. It sends nothing.
func New(r config.Receiver) (*Session, error) {
	sim, err := r.Simulator()
	if err != nil {
		return nil, err
	}
	s := &Session{settings: r, sim: sim, secrets: r.Redactor(sim.Provider)}
	s.settings.Settle = cmp.Or(r.Settle, defaultSettle)
	s.gate.setWidth(cmp.Or(r.Concurrency, defaultConcurrency))
	if err := s.chooseEvents(); err != nil {
		return nil, err
	}
	if s.set, err = r.Assignments(sim.Provider, s.events...); err != nil {
		return nil, err
	}
	for _, typ := range s.events {
		if _, err := sim.NewEvent(typ, simulators.NewOrder(typ, time.Now(), s.set...), time.Now()); err != nil {
			return nil, fmt.Errorf("--set: %w", err)
		}
	}
	if r.RejectBody != "" {
		if s.rejectBody, err = regexp.Compile(r.RejectBody); err != nil {
			return nil, fmt.Errorf("--reject-body is no regular expression: %w", err)
		}
	}
	if s.Probe, err = probe.New(r, sim.Client); err != nil {
		return nil, err
	}
	if r.SetupCmd != "" {
		command := shell.Command{Line: r.SetupCmd, Dir: r.Dir(), Timeout: max(sim.Client.Timeout, shell.Patience)}
		s.Setup = func(ctx context.Context, reference, eventType, amount string) ([]byte, error) {
			return command.Run(ctx, "HOOKPROOF_REF="+reference, "HOOKPROOF_EVENT="+eventType, "HOOKPROOF_AMOUNT="+amount)
		}
	}
	return s, nil
}

func (s *Session) chooseEvents() error {
	p, r := s.sim.Provider, s.settings
	for _, name := range r.Events {
		typ, err := p.Event(name)
		if err != nil {
			return fmt.Errorf("--events: %w", err)
		}
		if typ != p.HandshakeEvent() && !slices.Contains(s.events, typ) {
			s.events = append(s.events, typ)
		}
	}
	if len(r.Events) == 0 {
		s.events = slices.DeleteFunc(p.Subscribable(), func(e *specs.Event) bool { return !e.IsDocumented() && e != p.Main() })
	}
	if len(s.events) == 0 {
		return errors.New("--events names only the handshake: add the types that the receiver acts on")
	}
	payload, err := r.ReadPayload()
	if err != nil {
		return err
	}
	own := s.sim.Identify(payload, nil)
	if s.main = p.Main(); own != nil && own != p.HandshakeEvent() {
		s.main = own
	} else if !slices.Contains(s.events, s.main) {
		s.main = s.events[0]
	}
	if r.MainEvent != "" {
		if s.main, err = p.Event(r.MainEvent); err != nil {
			return fmt.Errorf("--main-event: %w", err)
		}
	}
	if s.main == p.HandshakeEvent() {
		return errors.New("--main-event names the handshake: name a type that the receiver acts on")
	}
	if !slices.Contains(s.events, s.main) {
		s.events = append(s.events, s.main)
	}
	if payload != nil {
		return s.replaceExample(cmp.Or(own, s.main), payload)
	}
	return nil
}

// Provider returns the provider, with the options that Start found the receiver to take.
func (s *Session) Provider() *specs.Provider { return s.sim.Provider }

// Simulator returns the simulator that Start found the receiver to take.
func (s *Session) Simulator() *simulators.Simulator { return s.sim }

// Redact masks the run's secrets in text.
func (s *Session) Redact(text string) string { return s.secrets.String(text) }

// Events returns the subscribed types, the main one first.
func (s *Session) Events() []*specs.Event {
	return append([]*specs.Event{s.main}, slices.DeleteFunc(slices.Clone(s.events), func(e *specs.Event) bool { return e == s.main })...)
}

// Concurrency returns how many checks may run at a time.
func (s *Session) Concurrency() int { return s.gate.width }

// Serialize makes the rest of the run send one request at a time, and call onHang for each genuine
// one that times out. No trial may be running.
func (s *Session) Serialize(onHang func()) {
	s.gate.setWidth(1)
	s.gate.onHang = onHang
}

// Requests returns the number of webhooks sent.
func (s *Session) Requests() int { return s.gate.count() }

// isPinned reports whether the user's own values leave events without a fresh reference or id.
func (s *Session) isPinned() bool {
	return slices.ContainsFunc(s.set, func(a simulators.Assignment) bool {
		return (a.SetsReference(s.main) || a.SetsID(s.main)) && !strings.Contains(a.Value, "{ref}")
	})
}

// followUp returns the first type that comes after the main event in an order's life, or nil.
func (s *Session) followUp() *specs.Event {
	for _, typ := range s.sim.Provider.Events {
		if typ.Follows == s.main.Name && s.subscribes(typ) {
			return typ
		}
	}
	return nil
}

// subscribes reports whether the receiver can be sent this type. Without --events, it can be sent any.
func (s *Session) subscribes(typ *specs.Event) bool {
	return len(s.settings.Events) == 0 || slices.ContainsFunc(s.events, func(e *specs.Event) bool { return e.Name == typ.Name })
}

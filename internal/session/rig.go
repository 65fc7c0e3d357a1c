package session

import (
	"context"
	"net/http"
	"slices"
	"time"

	"github.com/hookproof/hookproof/internal/account"
	"github.com/hookproof/hookproof/internal/effect"
	"github.com/hookproof/hookproof/internal/finding"
	"github.com/hookproof/hookproof/internal/keys/keyhost"
	"github.com/hookproof/hookproof/internal/traffic"
)

// outputLag is how long after its answer a receiver's line about a request may be read.
const outputLag = 25 * time.Millisecond

// Launch starts the rig, once: the catchers, the provider's API and the receiver. Start calls it too.
func (s *Session) Launch(ctx context.Context) error {
	s.launch.Do(func() {
		var api func(url string) http.Handler
		if p := s.Sim.Provider; !s.ServesAPI && (len(account.Routes(p)) > 0 || p.ServesKeys()) {
			api = func(url string) http.Handler {
				s.ServesAPI, s.Sim.APIURL = true, url
				return keyhost.Before(s.Account, s.Sim)
			}
		}
		s.Rig.Answers = func(ctx context.Context) bool {
			x := s.Line.Ping(ctx)
			return x == nil || !traffic.Unanswered(x)
		}
		if s.Rig.CanRestart() {
			s.Line.Revive = s.revive
		}
		if s.Settings.Run != "" {
			s.Annotate = s.addOutput
			defer s.Line.Waiting("the receiver to start")()
		}
		s.launchErr = s.Rig.Start(ctx, api)
	})
	return s.launchErr
}

// revive restarts a receiver that is down. If its data has gone with it, the orders so far are excused.
func (s *Session) revive(ctx context.Context) error {
	if err := s.Rig.Kill(ctx); err != nil {
		s.Note("The receiver could not be started again: " + s.Redact(err.Error()))
		return err
	}
	if s.Ledger.Blind() != nil {
		return nil
	}
	page := s.First.Order.Page
	if state, err := s.Glance(ctx, page); err == nil && !s.Ledger.Sight().Acted(page.Before, state) {
		s.Ledger.Forget()
		s.Note("A restart wiped the receiver's data, so the orders before it were not audited.")
	}
	return nil
}

// Glance reads an order while the probe may well fail. Unlike the ledger, it draws no conclusion from that.
func (s *Session) Glance(ctx context.Context, page *effect.Page) (effect.State, error) {
	aside := effect.NewLedger(0, nil, s.observers()...)
	aside.Revise(func(effect.Sight) effect.Sight { return s.Ledger.Sight() })
	state, err := aside.Look(ctx, page)
	return s.masked(state), err
}

// addOutput shows what the receiver printed beside a finding that it may explain: a refusal, or what the probe saw.
func (s *Session) addOutput(f *finding.Finding, from, to time.Time) {
	if f.Evidence != nil && !f.Final && f.Evidence.Status()/100 == 2 && !IsServerError(f.Evidence) {
		return
	}
	time.Sleep(time.Until(to.Add(outputLag)))
	output := s.Rig.Output(from, to.Add(outputLag))
	if output == nil && f.Evidence != nil && IsServerError(f.Evidence) {
		output = s.Rig.Output(from, time.Now())
	}
	f.Attachments = slices.Concat(f.Attachments, output)
}

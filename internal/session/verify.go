package session

import (
	"fmt"
	"strings"
	"time"

	"github.com/hookproof/hookproof/internal/effect"
	"github.com/hookproof/hookproof/internal/finding"
	"github.com/hookproof/hookproof/internal/report"
	"github.com/hookproof/hookproof/internal/wire"
)

// Acknowledged passes if the provider would count the answer to a genuine event as a success.
func (s *Session) Acknowledged(d *Delivery) error {
	p, refusal := s.Sim.Provider, s.Refusal(d)
	deadline, isFirst := p.Deadline, d == s.First.Delivery
	switch {
	case refusal == nil && deadline.IsDocumented() && d.X.Duration > deadline.Value && !isFirst: // The first may meet a cold start.
		return s.Late(d)
	case refusal == nil:
		return nil
	case !isFirst && !s.First.Accepted && (d.X.Status()/100 != 2 || IsServerError(d.X)):
		return ErrRefused
	case d.X.Failed(wire.Timeout) && s.Sim.Client.Timeout < deadline.Value:
		return finding.Inconclusive(d.X, "%s got %v, and %s may wait for %s: raise --timeout.", d.What, refusal, p.Title, deadline.Value)
	case d.X.Failed(wire.Timeout) && !deadline.IsDocumented():
		return finding.Inconclusive(d.X, "%s got %v, and %s does not say how long it waits.", d.What, refusal, p.Title)
	case len(d.Cleared) > 0:
		return finding.Fail(d.X, "%s got %v. The fields: %s.", d.What, refusal, s.Quote(strings.Join(d.Cleared, ", ")))
	default:
		return finding.Fail(d.X, "%s got %v.", d.What, refusal)
	}
}

// Late is the finding for an answer that came after the deadline.
func (s *Session) Late(d *Delivery) *finding.Finding {
	return finding.Fail(d.X, "%s was answered after %s, and the deadline is %s.", d.What, d.X.Duration.Round(10*time.Millisecond), s.Sim.Provider.Deadline.Value).
		Because("Your receiver takes longer to answer than the provider waits.", "Store the event, and answer once it is stored. Do slow work afterwards, from a queue that survives a restart.")
}

// Verify holds the orders of a delivery against what is due of them, and fails for a lapse.
func (t *Trial) Verify(d *Delivery) error {
	return Each(t, append([]*Delivery{d}, d.Along...), func(_ int, item *Delivery) error {
		lapse, err := t.Ledger.Judge(t.Ctx, item.Order.Page)
		if lapse == nil {
			return err
		}
		return t.Describe(lapse)
	})
}

// Describe puts a lapse in words.
func (s *Session) Describe(l *effect.Lapse) *finding.Finding {
	var f *finding.Finding
	change := fmt.Sprintf("the probe went from %s to %s", s.Show(l.Before), s.Show(l.After))
	switch l.Fault {
	case effect.Lost:
		f = finding.Fail(l.X, "%s was acknowledged, but had no effect: the probe still shows %s for %s, although a later event took effect.",
			l.Label, s.Show(l.After), s.Quote(l.Subject.Reference))
		if s.Ledger.Queued() {
			f.Reason += " If it was only slow in the queue, raise --settle."
		}
	case effect.Doubled:
		f = finding.Fail(l.X, "%s took effect %.3g times: %s.", l.Label, l.Times, change)
		if f.Fix = "Record the event's id under a unique key, in the same transaction as its effect."; l.Tries == 1 {
			f.Diagnosis = "Your receiver applied a single delivery more than once."
		}
	case effect.Forged:
		f = finding.Fail(l.X, "%s took effect: it got %s, and %s.", l.Label, l.X.Outcome(), change)
	}
	if f.Final = true; !l.Advice {
		f.Level = report.Must
	}
	if l.Fault != effect.Lost {
		f.Attachments = s.Rig.Attachments(l.Subject)
	}
	return f
}

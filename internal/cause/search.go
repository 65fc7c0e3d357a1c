package cause

import (
	"fmt"
	"slices"

	"github.com/hookproof/hookproof/internal/diagnosis"
	"github.com/hookproof/hookproof/internal/forge"
	"github.com/hookproof/hookproof/internal/session"
	"github.com/hookproof/hookproof/internal/wire"
	"github.com/hookproof/hookproof/simulators/signing"
)

// found is the result of a search: a cause, if there is one, and the kinds of mistake that were sent.
type found struct {
	cause, fix string
	tried      []string
}

// search looks for a mistake that the receiver accepts in place of a delivery that failed. Where it
// acknowledges even a forgery, only the probe can tell.
func search(t *session.Trial, failed *session.Delivery, mistakes []diagnosis.Mistake) (result found) {
	if len(mistakes) == 0 {
		return result
	}
	control := wrongKey(t)
	silent := control.answered && failed.Type != t.Sim.Provider.HandshakeEvent()
	if silent && (!t.HasProbe() || t.IsPinned() || control.applied || failed.Type != t.Main) || !silent && looksAccepted(t, failed) {
		return result // Every try would look the same.
	}
	// The tries would bury the evidence, so only the one that works is kept.
	scratch := t.Trial(t.Ctx, t.Name)
	mistakes = withoutUnsigned(t, failed, mistakes)
	var sent []*session.Delivery
	for _, m := range mistakes {
		d, err := try(scratch, failed.Draft, m, silent)
		switch {
		case d == nil || d.X.Failed(wire.Unreachable):
			return result
		case d.X.Failed(wire.Timeout) && failed.X.Response != nil && !silent:
			t.Keep(d)
			return found{
				cause: fmt.Sprintf("Your receiver stops refusing when it gets %s, and then gives no answer within --timeout. %s", m.What, m.Instead),
				fix:   m.Fix + " Then look for what the handler waits for.",
			}
		case err != nil || d.X.Failed(wire.Timeout):
			return result
		case !silent && looksAccepted(t, d):
			t.Keep(d)
			return found{cause: m.Cause(), fix: m.Fix}
		}
		if sent = append(sent, d); !slices.Contains(result.tried, m.Kind) {
			result.tried = append(result.tried, m.Kind)
		}
	}
	if silent {
		if i := t.FirstToAct(sent); i >= 0 {
			t.Keep(sent[i])
			return found{cause: mistakes[i].Cause(), fix: mistakes[i].Fix}
		}
	}
	return result
}

// withoutUnsigned leaves out the mistakes that send no signature where the provider puts it, if the
// receiver lets any such request pass: that it takes them would show nothing more.
func withoutUnsigned(t *session.Trial, failed *session.Delivery, mistakes []diagnosis.Mistake) []diagnosis.Mistake {
	recipe := t.Sim.Provider.Signature
	return slices.DeleteFunc(slices.Clone(mistakes), func(m diagnosis.Mistake) bool {
		if recipe == nil {
			return false
		}
		if _, isSigned := signing.Value(recipe, m.Request(t.Sim, failed.Event)); isSigned {
			return false
		}
		unsigned := controlsOf(t).unsigned.by(t, forge.NoSignature)
		return unsigned.applied || unsigned.answered && !AnswersAnything(t)
	})
}

// try sends a new event with a mistake. It returns no delivery if nothing was sent.
func try(t *session.Trial, draft session.Draft, m diagnosis.Mistake, watch bool) (*session.Delivery, error) {
	draft.Excused = true
	d, err := t.Open(draft)
	if err == nil && watch && !d.Watched {
		err = t.Ledger.Mark(t.Ctx, d.Order.Page)
	}
	if err != nil {
		return nil, err
	}
	d.What = "to find the cause, " + d.What + " with " + m.What
	if err = t.Deliver(d, session.How{Change: func(*wire.Request) *wire.Request { return m.Request(t.Sim, d.Event) }}); d.X == nil {
		return nil, err
	}
	return d, err
}

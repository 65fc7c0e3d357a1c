package session

import (
	"bytes"
	"cmp"
	"context"
	"slices"
	"time"

	"github.com/hookproof/hookproof/internal/jsontext"
	"github.com/hookproof/hookproof/internal/wire"
	"github.com/hookproof/hookproof/simulators"
)

// DeliverInPieces sends each body in two writes. The split is inside a character if the receiver
// takes that character in one piece; if it does not, other checks say so.
func (t *Trial) DeliverInPieces() error {
	const character = "€"
	if t.sim.Provider.Body.IsJSON() && len(t.drafts) > 0 {
		plainDrafts := slices.Clone(t.drafts)
		_ = t.spell("a euro sign", func(s *sample, style *jsontext.Style) error {
			style.EscapeUnicode = false
			return s.setText("Mira " + character)
		})
		if err := t.Deliver(); err != nil || t.eachSample(t.tookEffect) != nil {
			t.drafts = plainDrafts
		}
	}
	t.cause = "Your receiver decodes or verifies a piece of the body before all of it has arrived."
	return t.deliverWith(" in two pieces", func(e *simulators.Event) *wire.Request {
		req := t.attempt(0)(e)
		req.Pause, req.PauseAt = t.letReceiverRead, cmp.Or(bytes.Index(req.Body, []byte(character))+1, len(req.Body)/2)
		return req
	})
}

// letReceiverRead keeps the pieces apart. A busy receiver would get both at once after any fixed pause,
// so this waits for its answer to a later redelivery. One that takes a request at a time never gives
// that, and is reading the first piece already.
func (t *Trial) letReceiverRead() {
	const shortest, alone, longest = 20 * time.Millisecond, 200 * time.Millisecond, time.Second
	ctx, cancel := context.WithTimeout(t.ctx, min(longest, t.sim.Client.Timeout/4, t.sim.Provider.Deadline.Value/4))
	defer cancel()
	pause := alone
	if t.gate.width > 1 && t.first.accepted {
		pause = max(shortest, 4*t.sim.Send(ctx, t.attempt(0)(t.first.sample.event)).Duration)
	}
	_ = sleep(ctx, pause)
}

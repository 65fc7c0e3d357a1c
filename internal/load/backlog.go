package load

import (
	"hash/maphash"
	"math/rand/v2"

	"github.com/hookproof/hookproof/simulators"
)

const (
	// A duplicate repeats one of this many recent events, so some race their first delivery.
	recentEvents = 32
	// Each used reference sets one of this many bits, which bounds a long run's memory.
	referenceBits = 1 << 27
	// A pinned reference is never fresh, and a full table has no room.
	freshTries = 8
)

// webhook is one delivery.
type webhook struct {
	event     *simulators.Event
	duplicate bool
	// watched is set if the probe looks at the event.
	watched *watched
}

// backlog chooses what to send next. It is for one goroutine.
type backlog struct {
	// templates has one for each type, the main event's first.
	templates []*template
	share     Share
	// due holds the sampled events that are still to be sent, in the order of their turns.
	due []*watched

	events, duplicates int
	recent             [recentEvents]webhook
	// owed holds the sampled events that are next in line for a duplicate.
	owed []webhook
	used []uint64
	seed maphash.Seed
}

func newBacklog(templates []*template, share Share) *backlog {
	return &backlog{templates: templates, share: share, used: make([]uint64, referenceBits/64), seed: maphash.MakeSeed()}
}

// fresh returns an event whose reference the run has not used. Some providers' references are so
// short that chance alone would repeat one, and a probe would take that for a doubled effect.
func (b *backlog) fresh(t *template) (e *simulators.Event, err error) {
	for range freshTries {
		if e, err = t.event(); err != nil {
			return nil, err
		}
		hash := maphash.String(b.seed, e.Reference) % referenceBits
		if word, bit := &b.used[hash/64], uint64(1)<<(hash%64); *word&bit == 0 {
			*word |= bit
			break
		}
	}
	return e, nil
}

// next returns the webhook for a run that has come this far, from 0 to 1.
func (b *backlog) next(progress float64) (w webhook, err error) {
	if b.events > 0 && float64(b.duplicates+1) <= float64(b.share)*float64(b.events+b.duplicates+1)+1e-9 {
		return b.duplicate(), nil
	}
	if len(b.due) > 0 && b.due[0].turn <= progress {
		w = webhook{event: b.due[0].event, watched: b.due[0]}
		// Only every other one is repeated, because a second delivery would hide the loss of the first.
		if b.due = b.due[1:]; len(b.due)%2 == 0 {
			b.owed = append(b.owed, w)
		}
	} else {
		w.event, err = b.fresh(b.templates[b.events%len(b.templates)])
	}
	b.recent[b.events%recentEvents] = w
	b.events++
	return w, err
}

func (b *backlog) duplicate() webhook {
	w := b.recent[rand.IntN(min(b.events, recentEvents))]
	if last := len(b.owed) - 1; last >= 0 {
		w, b.owed = b.owed[last], b.owed[:last]
	}
	w.duplicate = true
	b.duplicates++
	return w
}

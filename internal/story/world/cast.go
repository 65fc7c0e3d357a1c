package world

import (
	"cmp"
	"maps"
	"slices"

	"github.com/hookproof/hookproof/internal/story"
)

// Cast names the objects by which a receiver knows an order. A zero Key stands for none.
type Cast struct {
	// Subject is the object whose id is the order's reference.
	Subject Key
	// Subscription is the object that changes and ends in a subscription's story.
	Subscription Key
}

// Cast finds the objects that matter in a story, which may be nil, for a receiver that acts on the main type.
func (b *Book) Cast(s *story.Story, main *Script) (Cast, error) {
	usual := main.Subject()
	if s == nil || main == nil || main.Payload.IsZero() {
		return Cast{Subject: usual}, nil
	}
	type role struct {
		story *story.Story
		main  *Script
	}
	if cast, known := b.casts.Load(role{s, main}); known {
		return cast.(Cast), nil
	}
	var cast Cast
	var first, paid Key
	w := b.Sample()
	err := w.Tell(s, func(step story.Step, script *Script, payload []byte) error {
		places := w.Places(payload)
		key := places[script.ReferenceAt]
		// A payment that fails has the id that it would have had if it had gone through.
		if slices.Contains(slices.Collect(maps.Values(places)), usual) {
			first = usual
		}
		if first = cmp.Or(first, key); script == main {
			cast.Subject = cmp.Or(cast.Subject, key)
		}
		if script == main && step.Means == story.Paid {
			paid = cmp.Or(paid, key) // A refused attempt may have had the same type, and another id.
		}
		if step.Means == story.Changed || step.Means == story.Ended {
			cast.Subscription = cmp.Or(cast.Subscription, key)
		}
		return nil
	})
	if err != nil {
		return cast, err
	}
	cast.Subject = cmp.Or(paid, cast.Subject, first)
	b.casts.Store(role{s, main}, cast)
	return cast, nil
}

// Tell plays a whole story, and passes each of its events to see.
func (w *World) Tell(s *story.Story, see func(story.Step, *Script, []byte) error) error {
	for _, step := range s.Steps {
		sent, err := w.Step(step)
		if err != nil {
			return err
		}
		for _, name := range sent {
			script := w.book.Scripts[name]
			payload, err := w.Render(script, script.SampleID, "")
			if err == nil {
				err = see(step, script, payload)
			}
			if err != nil {
				return err
			}
		}
	}
	return nil
}

// Try plays the route to a single event, and passes that event to see.
func (w *World) Try(script *Script, variant string, see func(*Script, []byte) error) error {
	if err := w.Reach(script, variant, w.Now); err != nil {
		return err
	}
	payload, err := w.Render(script, script.SampleID, "")
	if err != nil {
		return err
	}
	return see(script, payload)
}

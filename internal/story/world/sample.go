package world

import (
	"bytes"
	"strings"
	"time"
)

// Sample returns the world of the order that examples show.
func (b *Book) Sample() *World {
	now := time.Date(2026, 1, 5, 10, 0, 0, 0, time.UTC)
	w := b.New(Seed{2026, 1}, now.Add(-12*time.Second))
	w.Now = now
	return w
}

// Strict makes a path that leads nowhere an error, which finds the slips in a spec.
func (w *World) Strict() *World {
	w.strict = true
	return w
}

// ShowsMode reports whether a live order's payloads differ from those of a test.
func (b *Book) ShowsMode() bool {
	for _, script := range b.Scripts {
		var payloads [2][]byte
		for i := range payloads {
			w := b.Sample()
			if w.Live = i == 1; !script.Payload.IsZero() && w.Reach(script, "", w.Now) == nil {
				payloads[i], _ = w.Render(script, "", "")
			}
		}
		if !bytes.Equal(payloads[0], payloads[1]) {
			return true
		}
	}
	return false
}

// Rehearsal plays the sample order to each of its events. Routes that begin alike share that work,
// which keeps start-up quick.
type Rehearsal struct {
	start  *World
	played map[string]*World
}

// Rehearsal returns one in which nothing has been played.
func (b *Book) Rehearsal() *Rehearsal { return &Rehearsal{b.Sample(), map[string]*World{}} }

// Reach returns the sample order as it is when it sends a single event.
func (r *Rehearsal) Reach(script *Script) (*World, error) {
	w := r.start
	route, err := w.Route(script, "")
	var past strings.Builder
	for i := 0; i < len(route) && err == nil; i++ {
		route[i].describe(&past)
		next, known := r.played[past.String()]
		if !known {
			next = w.Clone()
			err = next.Play(route[i])
			r.played[past.String()] = next
		}
		w = next
	}
	return w.Clone(), err
}

func (s Scene) describe(out *strings.Builder) {
	for _, change := range s {
		out.WriteString(strings.Join(change.New, ",") + ";" + strings.Join(change.Remove, ",") + ";")
		for _, field := range change.Set {
			out.WriteString(field.Key)
			out.Write(field.Source().JSON())
		}
	}
	out.WriteByte('\n')
}

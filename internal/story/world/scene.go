package world

import (
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/hookproof/hookproof/internal/jsontext"
	"github.com/hookproof/hookproof/internal/story"
	"github.com/hookproof/hookproof/internal/story/template"
)

// Scene is the changes that happen at one moment: those of a step's events, and then the step's own.
type Scene []story.Change

// Play makes a scene happen.
func (w *World) Play(scene Scene) error {
	w.before = maps.Clone(w.things)
	w.scenes++
	started := map[string]bool{}
	for _, change := range scene {
		for _, name := range change.New {
			if !started[name] {
				started[name] = true
				w.Start(name)
			}
		}
	}
	for _, change := range scene {
		for _, field := range change.Set {
			name, path, _ := strings.Cut(field.Key, ".")
			value, err := field.Render(w.Env(w.Newest(name).String() + path + strconv.Itoa(w.scenes)))
			if err == nil && value != "" {
				err = w.Set(w.Newest(name), path, value)
			}
			if err != nil {
				return field.Locate(err)
			}
		}
	}
	return w.Settle()
}

// Start makes a name mean a further thing, or the first one if the order has none yet.
func (w *World) Start(name string) {
	key := w.Newest(name)
	for _, made := w.things[key]; made; _, made = w.things[key] {
		key.N++
	}
	w.Focus(key)
	w.named = append(slices.Clip(w.named), key)
}

// Set puts a value at a path in a thing. The empty path is the whole of it.
func (w *World) Set(key Key, path, value string) (err error) {
	thing := Thing{Key: key}
	if value, err = w.book.Normal(key.Name, value); err != nil {
		return err
	}
	if path != "" || w.book.Objects[key.Name] != nil {
		if thing, err = w.Make(key); err != nil {
			return err
		}
		if _, known := w.before[key]; !known && w.before != nil {
			w.before[key] = thing
		}
	}
	thing.Value = put(thing.Value, path, value)
	w.things[key] = w.withStanding(thing)
	return nil
}

// Normal returns an amount or a currency as the provider writes it, and any other value as it is.
func (b *Book) Normal(name, value string) (string, error) {
	switch name {
	case Amount:
		return b.Money.ParseAmount(template.Text(value))
	case Currency:
		code, err := b.Money.ParseCurrency(template.Text(value))
		return jsontext.Quote(code), err
	}
	return value, nil
}

// Step makes a story's step happen, and returns the scripts of the events that it causes.
func (w *World) Step(step story.Step) ([]*Script, error) {
	sent := w.sends(step)
	return sent, w.Play(sceneOf(sent, step))
}

// sends leaves out the events that the order's checkout rules out.
func (w *World) sends(step story.Step) (sent []*Script) {
	for _, name := range step.Send {
		if script := w.book.Scripts[name]; script != nil && w.meets(script.When) == nil {
			sent = append(sent, script)
		}
	}
	return sent
}

func sceneOf(sent []*Script, step story.Step) (scene Scene) {
	for _, script := range sent {
		scene = append(scene, script.Change)
	}
	return append(scene, step.Change)
}

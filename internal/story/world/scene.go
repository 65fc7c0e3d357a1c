package world

import (
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/hookproof/hookproof/internal/story"
	"github.com/hookproof/hookproof/internal/story/template"
	"github.com/hookproof/hookproof/internal/text/jsontext"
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
		if err := w.apply(change); err != nil {
			return err
		}
	}
	return w.Settle()
}

func (w *World) apply(change story.Change) error {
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
	for _, at := range change.Remove {
		name, path, _ := strings.Cut(at, ".")
		if err := w.Set(w.Newest(name), path, ""); err != nil {
			return err
		}
	}
	return nil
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

// Set puts a value at a path in a thing. The empty path is the whole of it, and the empty value removes.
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

// Step makes a story's step happen, and returns the types of the events that it causes.
func (w *World) Step(step story.Step) ([]string, error) {
	sent := w.sends(step)
	return sent, w.Play(w.book.scene(sent, step))
}

// sends leaves out the events that the order's checkout rules out.
func (w *World) sends(step story.Step) []string {
	return slices.DeleteFunc(slices.Clone(step.Send), func(name string) bool {
		return w.book.Scripts[name] == nil || w.meets(w.book.Scripts[name].When) != nil
	})
}

func (b *Book) scene(sent []string, step story.Step) (scene Scene) {
	for _, name := range sent {
		scene = append(scene, b.Scripts[name].Change)
	}
	return append(scene, step.Change)
}

package session

import (
	"bytes"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/tidwall/gjson"

	"github.com/hookproof/hookproof/internal/jsontext"
	"github.com/hookproof/hookproof/simulators"
)

// The body of the check on size is past any small default, and within a limit of 1 MB.
const (
	largeBody    = 256 << 10
	maxLargeBody = 976 << 10
)

var errNoField = skip("The event has no field for this case: choose another with --main-event or --payload.")

func (t *Trial) edit(detail string, edit func(*sample) error) error {
	for i := range t.drafts {
		d := &t.drafts[i]
		d.detail, d.edits = d.detail+detail, append(slices.Clone(d.edits), edit)
	}
	return t.needDrafts()
}

func (t *Trial) needDrafts() error {
	if len(t.drafts) == 0 {
		return errors.New(`there is no event yet: start the scenario with "Given a new event"`)
	}
	return nil
}

// Set gives a field of the drafted events a value.
func (t *Trial) Set(path, value string) error {
	a := simulators.Assignment{Path: path, Value: value}
	for i := range t.drafts {
		d := &t.drafts[i]
		d.set, d.watch = append(slices.Clone(d.set), a), true
	}
	return t.edit(fmt.Sprintf(" with %s=%s", path, value), func(s *sample) error { return a.Check(t.sim.Provider, s.typ) })
}

// Unset removes a field from the drafted events.
func (t *Trial) Unset(path string) error {
	return t.edit(" without "+path, func(s *sample) error {
		s.event.Payload = jsontext.Delete(s.event.Payload, path)
		return simulators.Assignment{Path: path}.Check(t.sim.Provider, s.typ)
	})
}

// AddField gives the drafted events a field that no schema knows.
func (t *Trial) AddField() error {
	name := fmt.Sprintf("hookproof_extra_%d", 100+t.rand.IntN(900))
	return t.edit(" with the extra field "+name, func(s *sample) error {
		s.addField(name, "new")
		return nil
	})
}

func (s *sample) addField(name, value string) {
	if gjson.ParseBytes(s.event.Payload).IsArray() {
		name = "0." + name
	}
	s.event.Payload = jsontext.SetRaw(s.event.Payload, name, jsontext.Quote(value))
}

// AddQuotes puts the characters that break a careless query into the events' free text.
func (t *Trial) AddQuotes() error {
	const text = `O'Brien "Bo" \ & Co`
	return t.edit(" with the text "+text, func(s *sample) error { return s.setText(text) })
}

func (s *sample) setText(text string) error {
	if !s.has(s.typ.Fields.Text) {
		return errNoField
	}
	s.event.Payload = jsontext.Replace(s.event.Payload, s.typ.Fields.Text, text)
	return nil
}

// Enlarge pads the drafted events. JSON gets white space, which no field's own limit can refuse.
func (t *Trial) Enlarge() error {
	size := largeBody
	if stated := t.sim.Provider.Body.MaxBytes; stated > 0 {
		size = min(stated, maxLargeBody)
	}
	return t.edit(fmt.Sprintf(" padded to %d KiB", size>>10), func(s *sample) error {
		body := t.sim.Encode(s.event.Payload)
		padding := bytes.Repeat([]byte(" "), max(0, size-len(body)))
		if t.sim.Provider.Body.IsJSON() {
			s.event.Body = slices.Concat(body[:1], padding, body[1:])
		} else {
			s.addField("hookproof_padding", string(padding))
		}
		return nil
	})
}

type spelling func(*sample, *jsontext.Style) error

// Spellings returns the steps that write a body as a parser would not write it back. The specs'
// examples are plain, and each spelling departs from the provider's style in one way only.
func Spellings() []Named {
	restyle := func(text string, change func(*jsontext.Style)) spelling {
		return func(s *sample, style *jsontext.Style) error {
			if change(style); text == "" {
				return nil
			}
			return s.setText(text)
		}
	}
	spell := func(name string, apply spelling) Named {
		return Named{name, func(t *Trial) error { return t.spell(name, apply) }}
	}
	return []Named{
		spell("an escaped slash", restyle("Mira/Holt", func(s *jsontext.Style) { s.EscapeSlashes = true })),
		spell("a bare slash", restyle("Mira/Holt", func(s *jsontext.Style) { s.EscapeSlashes = false })),
		spell("a Unicode escape", restyle("Renée", func(s *jsontext.Style) { s.EscapeUnicode, s.UpperEscapes = true, false })),
		spell("an upper-case escape", restyle("Renée", func(s *jsontext.Style) { s.EscapeUnicode, s.UpperEscapes = true, true })),
		spell("a raw four-byte character", restyle("Mira 🎮", func(s *jsontext.Style) { s.EscapeUnicode = false })),
		spell("an empty object", emptyObject),
		spell("a number that ends in zero", trailingZero),
		spell("other spacing", restyle("", func(s *jsontext.Style) { s.Indent += 3 })),
		spell("its keys in other order", restyle("", func(s *jsontext.Style) { s.ReverseKeys = true })),
		spell("a trailing newline", restyle("", func(s *jsontext.Style) { s.Suffix += "\n" })),
	}
}

// Named is one of a family of steps, by the words that end it.
type Named struct {
	Words string
	Step  func(*Trial) error
}

func (t *Trial) spell(name string, apply spelling) error {
	if !t.sim.Provider.Body.IsJSON() {
		return skip("%s sends no JSON body.", t.sim.Provider.Title)
	}
	return t.edit(" written with "+name, func(s *sample) error {
		style := t.sim.Provider.Body.Style
		err := apply(s, &style)
		s.event.Body, s.respelt = style.Encode(s.event.Payload), true
		return err
	})
}

func emptyObject(s *sample, _ *jsontext.Style) error {
	path := s.typ.Fields.Object
	if !s.has(path) {
		return errNoField
	}
	if s.isUsers(path) {
		return skip("The one object that may be empty, %s, holds your own values: run once without them in --set or --setup-cmd.", path)
	}
	s.event.Payload = jsontext.SetRaw(s.event.Payload, path, "{}")
	return nil
}

func trailingZero(s *sample, _ *jsontext.Style) error {
	for _, path := range s.typ.Fields.Amount {
		if amount := gjson.GetBytes(s.event.Payload, path); amount.Type == gjson.Number {
			if !strings.Contains(amount.Raw, ".") {
				amount.Raw += ".0"
			}
			s.event.Payload = jsontext.SetRaw(s.event.Payload, path, amount.Raw+"0")
			return nil
		}
	}
	return errNoField
}

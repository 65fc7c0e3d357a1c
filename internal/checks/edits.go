package checks

import (
	"bytes"
	"fmt"
	"slices"
	"strings"

	"github.com/tidwall/gjson"

	"github.com/hookproof/hookproof/internal/finding"
	"github.com/hookproof/hookproof/internal/forge"
	"github.com/hookproof/hookproof/internal/text/jsontext"
	"github.com/hookproof/hookproof/simulators"
)

// The body of the check on size is past any small default, and within a limit of 1 MB.
const (
	largeBody    = 256 << 10
	maxLargeBody = 976 << 10
)

// Set gives a field of the drafted events a value.
func Set(s *Scenario, path, value string) error {
	a := simulators.Assignment{Path: path, Value: value}
	s.mark(func(d *draft) { d.Set, d.Watch = append(slices.Clone(d.Set), a), true })
	return s.edit(fmt.Sprintf(" with %s=%s", path, value), func(d *delivery) error { return a.Check(s.Sim.Provider, d.Type) })
}

// Unset removes a field from the drafted events.
func Unset(s *Scenario, path string) error {
	s.mark(func(d *draft) { d.Excused = true })
	return s.edit(" without "+path, func(d *delivery) error {
		d.Event.Payload = jsontext.Delete(d.Event.Payload, path)
		return simulators.Assignment{Path: path}.Check(s.Sim.Provider, d.Type)
	})
}

// AddField gives the drafted events a field that no schema knows.
func AddField(s *Scenario) error {
	name := fmt.Sprintf("hookproof_extra_%d", 100+s.Rand.IntN(900))
	return s.edit(" with the extra field "+name, func(d *delivery) error {
		addField(s, d, name, "new")
		return nil
	})
}

func addField(s *Scenario, d *delivery, name, value string) {
	if payload := gjson.ParseBytes(d.Event.Payload); payload.IsArray() {
		name = "0." + name
	} else if s.Sim.Provider.Body.Format == "xml" {
		name = gjson.Escape(payload.Get("@keys.0").Str) + "." + name // A document has one root.
	}
	d.Event.Payload = jsontext.SetRaw(d.Event.Payload, name, jsontext.Quote(value))
}

// AddQuotes puts the characters that break a careless query into the events' free text.
func AddQuotes(s *Scenario) error {
	const text = `O'Brien "Bo" \ & Co`
	return s.edit(" with the text "+text, func(d *delivery) error { return setText(d, text) })
}

func setText(d *delivery, text string) error {
	if !has(d, d.Type.Fields.Text) {
		return forge.ErrNoField
	}
	d.Event.Payload = jsontext.Replace(d.Event.Payload, d.Type.Fields.Text, text)
	return nil
}

var errNoBody = finding.Skip("These webhooks have no body.")

// Enlarge pads the drafted events. JSON gets white space, which no field's own limit can refuse.
func Enlarge(s *Scenario) error {
	if s.Sim.Provider.Body.Format == "query" {
		return errNoBody
	}
	size := largeBody
	if stated := s.Sim.Provider.Body.MaxBytes; stated > 0 {
		size = min(stated, maxLargeBody)
	}
	return s.edit(fmt.Sprintf(" padded to %d KiB", size>>10), func(d *delivery) error {
		body := s.Sim.Encode(d.Event.Payload)
		padding := bytes.Repeat([]byte(" "), max(0, size-len(body)))
		// A receiver has to write a body again to take its signature out, which drops white space.
		if p := s.Sim.Provider; p.Body.IsJSON() && !p.Signature.Signed().Uses("rest") {
			d.Event.Body = slices.Concat(body[:1], padding, body[1:])
		} else {
			addField(s, d, "hookproof_padding", string(padding))
		}
		return nil
	})
}

type spelling func(*Scenario, *delivery, *jsontext.Style) error

// Spellings returns the steps that write a body as a parser would not write it back. The specs'
// examples are plain, and each spelling departs from the provider's style in one way only.
func Spellings() []Named {
	restyle := func(text string, change func(*jsontext.Style)) spelling {
		return func(_ *Scenario, d *delivery, style *jsontext.Style) error {
			if change(style); text == "" {
				return nil
			}
			return setText(d, text)
		}
	}
	spelt := func(name string, apply spelling) Named {
		return Named{name, func(s *Scenario) error { return spell(s, name, apply) }}
	}
	return []Named{
		spelt("an escaped slash", restyle("Mira/Holt", func(s *jsontext.Style) { s.EscapeSlashes = true })),
		spelt("a bare slash", restyle("Mira/Holt", func(s *jsontext.Style) { s.EscapeSlashes = false })),
		spelt("a Unicode escape", restyle("Renée", func(s *jsontext.Style) { s.EscapeUnicode, s.UpperEscapes = true, false })),
		spelt("an upper-case escape", restyle("Renée", func(s *jsontext.Style) { s.EscapeUnicode, s.UpperEscapes = true, true })),
		spelt("a raw four-byte character", restyle("Mira 🎮", func(s *jsontext.Style) { s.EscapeUnicode = false })),
		spelt("an empty object", emptyObject),
		spelt("a number that ends in zero", trailingZero),
		spelt("other spacing", restyle("", func(s *jsontext.Style) { s.Indent += 3 })),
		spelt("its keys in other order", restyle("", func(s *jsontext.Style) { s.ReverseKeys = true })),
		spelt("a trailing newline", restyle("", func(s *jsontext.Style) { s.Suffix += "\n" })),
	}
}

func spell(s *Scenario, name string, apply spelling) error {
	if !s.Sim.Provider.Body.IsJSON() {
		return finding.Skip("%s sends no JSON body.", s.Sim.Provider.Title)
	}
	s.mark(func(d *draft) { d.Respelt = true })
	return s.edit(" written with "+name, func(d *delivery) error {
		style := s.Sim.Provider.Body.Style
		err := apply(s, d, &style)
		d.Event.Body = style.Encode(d.Event.Payload)
		return err
	})
}

func emptyObject(s *Scenario, d *delivery, _ *jsontext.Style) error {
	path := d.Type.Fields.Object
	if !has(d, path) {
		return forge.ErrNoField
	}
	if isOwn(s, d, path) {
		return finding.Skip("The one object that may be empty, %s, holds your own values: run once without them in --set, --setup-cmd or --payload.", path)
	}
	d.Event.Payload = jsontext.SetRaw(d.Event.Payload, path, "{}")
	return nil
}

func trailingZero(_ *Scenario, d *delivery, _ *jsontext.Style) error {
	for _, path := range d.Type.Fields.Amount {
		if amount := gjson.GetBytes(d.Event.Payload, path); amount.Type == gjson.Number {
			if !strings.Contains(amount.Raw, ".") {
				amount.Raw += ".0"
			}
			d.Event.Payload = jsontext.SetRaw(d.Event.Payload, path, amount.Raw+"0")
			return nil
		}
	}
	return forge.ErrNoField
}

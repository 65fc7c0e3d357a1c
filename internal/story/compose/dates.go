package compose

import (
	"strings"
	"time"

	"github.com/tidwall/gjson"

	"github.com/hookproof/hookproof/internal/story/template"
	"github.com/hookproof/hookproof/internal/text/jsontext"
	"github.com/hookproof/hookproof/specs"
)

// A number counts as a Unix time only this close to the example's own date.
const nearby = 2 * 365 * 24 * time.Hour

// moveDates returns the type's example with every date moved to the present, in its own format.
// Dates before the example's own belong to the order, so they agree in all of its events.
func moveDates(typ *specs.Event, created, date time.Time) []byte {
	payload, anchor := typ.Example, typ.Fields.ExampleDate
	if own, _, ok := template.ParseDate(jsontext.Text(gjson.GetBytes(payload, typ.Fields.Date))); ok {
		anchor = own
	}
	if anchor.IsZero() {
		return payload
	}
	for _, leaf := range jsontext.Leaves(payload) {
		text := jsontext.Text(leaf.Result)
		t, format, ok := template.ParseDate(text)
		offset := t.Sub(anchor)
		if !ok || offset.Abs() > nearby {
			continue
		}
		base := date
		if offset < 0 {
			base = created
		}
		if len(text) == len(time.DateOnly) && strings.Contains(text, "-") {
			offset = t.Sub(anchor.UTC().Truncate(24 * time.Hour))
		}
		payload = jsontext.Replace(payload, leaf.Path, format(base.Add(offset)))
	}
	return payload
}

package infer

import (
	"cmp"
	"slices"
	"strings"

	"github.com/tidwall/gjson"

	"github.com/hookproof/hookproof/internal/text/jsontext"
	"github.com/hookproof/hookproof/internal/text/pattern"
	"github.com/hookproof/hookproof/internal/text/redact"
	"github.com/hookproof/hookproof/internal/wire"
	"github.com/hookproof/hookproof/specs"
)

// draft is what the template of a spec is filled from.
type draft struct {
	Settings
	Method    string
	Header    wire.Header
	Format    format
	Style     jsontext.Style
	Signature *specs.Signature
	// Solved says that the signature's recipe fits the capture, and is no stand-in.
	Solved bool
	Fields fields
	Events []*event
}

// event is the samples of one type, with their personal values replaced.
type event struct {
	Name     string
	Payloads []gjson.Result
	// Reference is the event's own, if it lacks that of the first.
	Reference *id
}

// describe fills in all but the signature, and returns the paths whose values it has replaced.
func (d *draft) describe(samples []*sample) (replaced []string) {
	roles, scrub, first := newRoles(), newScrubber(d.Secret), samples[0]
	d.Method, d.Format, d.Style, d.Fields = first.req.Method, first.format, first.style(), roles.guess(first, d.Signature)
	for _, s := range samples {
		own := roles.guess(s, d.Signature)
		name := cmp.Or(s.valueAt(d.Fields.Type.at), "event")
		if !roles.typ.fits.MatchString(name) {
			name = cmp.Or(own.Type.text, "event")
		}
		keep := append(d.Signature.OwnFields(), d.Fields.Type.Path())
		payload := scrub.payload(d.blank(s.payload), keep)
		i := slices.IndexFunc(d.Events, func(e *event) bool { return strings.EqualFold(e.Name, name) })
		if i < 0 {
			i, d.Events = len(d.Events), append(d.Events, &event{Name: name})
			if s.valueAt(d.Fields.Reference.at) == "" {
				d.Events[i].Reference = &own.Reference
			}
		}
		d.Events[i].Payloads = append(d.Events[i].Payloads, gjson.ParseBytes(payload))
	}
	for _, field := range first.req.Header {
		if value := d.headerValue(first, field, scrub); value != "" && field.Valid() && !d.Header.Has(field.Name) {
			d.Header.Set(field.Name, value)
		}
	}
	return slices.Compact(slices.Sorted(slices.Values(scrub.replaced)))
}

func (s *sample) valueAt(at specs.Location) string {
	if at.Field != "" {
		return jsontext.Text(gjson.GetBytes(s.payload, at.Field))
	}
	return s.req.Header.Get(at.Header)
}

// blank takes the captured signature out of a payload, and gives a place to each signed field that it lacks.
func (d *draft) blank(payload []byte) []byte {
	if d.Signature == nil || d.Signature.Field == "" {
		return payload
	}
	payload = jsontext.Replace(payload, d.Signature.Field, "signed when it is sent")
	for _, path := range d.Signature.Text.Args("field") {
		if !gjson.GetBytes(payload, path).Exists() {
			payload = jsontext.SetRaw(payload, path, `""`)
		}
	}
	return payload
}

// headerValue returns the pattern of a header that the provider itself sends, and "" for any other.
func (d *draft) headerValue(s *sample, field wire.Field, scrub *scrubber) string {
	isSigned := false
	for _, recipe := range d.Signature.All() {
		if slices.Contains([]string{recipe.Header, recipe.Timestamp.Header, recipe.Nonce.Header}, field.Name) {
			return ""
		}
		isSigned = isSigned || slices.Contains(recipe.Text.Args("header"), field.Name)
	}
	name, f := bare(field.Name), d.Fields
	switch {
	case inTransit().MatchString(field.Name), field.Value == "":
		return ""
	case field.Value == f.ID.text:
		return "{id}"
	case field.Value == f.Type.text:
		return "{type}"
	case field.Value == f.Reference.text:
		return "{ref}"
	case strings.HasPrefix(timeFormat(field.Value), "rfc3339"):
		return "{date}"
	case uuid().MatchString(field.Value), isSigned && idName().MatchString(name):
		return "{uuid:" + name + "}"
	case !isSigned && (signatureName().MatchString(name) || redact.InHeader(field.Name, field.Value) != nil && name != "useragent"):
		return ""
	}
	if i := slices.IndexFunc(s.leaves, func(l leaf) bool { return l.text == field.Value && strings.HasSuffix(name, l.key) }); i >= 0 {
		return "{field:" + s.leaves[i].path + "}"
	}
	if strings.Contains(name, "user") && name != "useragent" {
		return scrub.text(cmp.Or(scrub.standIn("."+name, field.Value), "1"))
	}
	return pattern.Pattern{{Text: scrub.text(field.Value)}}.String()
}

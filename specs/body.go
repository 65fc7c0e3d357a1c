package specs

import (
	"cmp"
	"maps"
	"slices"

	"github.com/hookproof/hookproof/internal/text/jsontext"
)

// Body says how a payload is written on the wire.
type Body struct {
	Fact
	Format    string         `yaml:"format"`     // json, form, xml or query
	FormField string         `yaml:"form_field"` // the one form field that holds the JSON
	Style     jsontext.Style `yaml:"style"`
	MaxBytes  int            `yaml:"max_bytes"`

	// Packed maps each part of the payload that travels as text to the steps that make the text:
	// json or xml, and then perhaps base64.
	Packed map[string][]string `yaml:"packed"`
	// Links are the paths of URLs that a receiver calls. They are sent as URLs that hookproof serves.
	Links []string `yaml:"links"`
	// IDOnly means that the body proves nothing: it names an object for the receiver to fetch.
	IDOnly bool `yaml:"id_only"`
}

// IsJSON reports whether the body is a JSON text.
func (b Body) IsJSON() bool { return b.Format == "json" || b.Format == "" }

// PackedPaths lists the packed parts, each before any that holds it.
func (b Body) PackedPaths() []string {
	return slices.SortedFunc(maps.Keys(b.Packed), func(a, b string) int { return cmp.Or(len(b)-len(a), cmp.Compare(a, b)) })
}

package specs

import "github.com/hookproof/hookproof/internal/jsontext"

// Body says how a payload is written on the wire.
type Body struct {
	Fact
	Format    string         `yaml:"format"`     // json or form
	FormField string         `yaml:"form_field"` // the one form field that holds the JSON
	Style     jsontext.Style `yaml:"style"`
	MaxBytes  int            `yaml:"max_bytes"`
}

// IsJSON reports whether the body is a JSON text.
func (b Body) IsJSON() bool { return b.Format != "form" }

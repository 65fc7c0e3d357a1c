package report

import (
	"encoding/json"
	"io"
	"slices"

	"github.com/hookproof/hookproof/internal/suggest"
)

type format struct {
	name  string
	write func(*Report, io.Writer) error
}

func formats() []format {
	return []format{
		{"json", func(r *Report, w io.Writer) error { return writeJSON(w, r) }},
	}
}

// Formats returns the names that Write takes.
func Formats() []string {
	var names []string
	for _, f := range formats() {
		names = append(names, f.name)
	}
	return names
}

// Write writes the report in one of Formats.
func (r *Report) Write(w io.Writer, format string) error {
	i := slices.Index(Formats(), format)
	if i < 0 {
		return suggest.Unknown("format", format, Formats())
	}
	return formats()[i].write(r, w)
}

func writeJSON(w io.Writer, value any) error {
	encoder := json.NewEncoder(w)
	encoder.SetIndent("", "  ")
	return encoder.Encode(value)
}

package report

import (
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"slices"
	"unicode"
	"unicode/utf16"

	"github.com/hookproof/hookproof/internal/text/suggest"
)

type format struct {
	name  string
	write func(*Report, io.Writer) error
}

func formats() []format {
	return []format{
		{"json", func(r *Report, w io.Writer) error { return writeJSON(w, r) }},
		{"junit", (*Report).writeJUnit},
		{"cucumber", (*Report).writeCucumber},
		{"markdown", (*Report).writeMarkdown},
		{"html", (*Report).writeHTML},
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

// writeJSON also escapes the invisible characters that JSON allows, since it may go to a terminal.
func writeJSON(w io.Writer, value any) error {
	var plain, out bytes.Buffer
	encoder := json.NewEncoder(&plain)
	encoder.SetIndent("", "  ")
	encoder.SetEscapeHTML(false)
	if err := encoder.Encode(value); err != nil {
		return err
	}
	for _, r := range plain.String() {
		if r == '\n' || unicode.IsGraphic(r) {
			out.WriteRune(r)
			continue
		}
		for _, unit := range utf16.AppendRune(nil, r) {
			fmt.Fprintf(&out, `\u%04x`, unit)
		}
	}
	_, err := out.WriteTo(w)
	return err
}

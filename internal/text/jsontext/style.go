// Package jsontext handles JSON as text. Signatures cover bytes, so key order, escapes and the
// spelling of numbers matter here, and decoding into Go values would lose them.
package jsontext

import (
	"fmt"
	"slices"
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/tidwall/gjson"
)

// Style is one way to write a JSON value. The zero Style is compact and escapes only what it must.
type Style struct {
	EscapeSlashes bool   `yaml:"escape_slashes"` // \/ as PHP writes it
	EscapeUnicode bool   `yaml:"escape_unicode"` // \u00e9 for é
	EscapeHTML    bool   `yaml:"escape_html"`    // \u003c for <, as Go writes it
	UpperEscapes  bool   `yaml:"upper_escapes"`  // \u00E9
	Spaced        bool   `yaml:"spaced"`         // a space after each colon and comma
	Indent        int    `yaml:"indent"`
	Suffix        string `yaml:"suffix"`

	// What a parser does to a value that it writes out again.
	SortKeys      bool
	ShortNumbers  bool // 1.10 becomes 1.1, and 2.000 becomes 2
	PointZero     bool // with ShortNumbers, 2.000 becomes 2.0
	EmptyAsArrays bool // {} becomes []

	ReverseKeys bool
}

// Encode writes valid JSON again in this style.
func (s Style) Encode(json []byte) []byte {
	return append(s.appendValue(make([]byte, 0, len(json)), gjson.ParseBytes(json), 0), s.Suffix...)
}

// Quote returns text as a JSON string in the zero Style.
func Quote(text string) string { return string(Style{}.appendString(nil, text)) }

func (s Style) appendValue(out []byte, value gjson.Result, depth int) []byte {
	switch {
	case value.Type == gjson.String:
		return s.appendString(out, value.Str)
	case value.Type == gjson.JSON:
		return s.appendMembers(out, value, depth)
	case value.Type == gjson.Number && s.ShortNumbers && strings.Contains(value.Raw, ".") && !strings.ContainsAny(value.Raw, "eE"):
		number := strings.TrimRight(value.Raw, "0")
		if s.PointZero && strings.HasSuffix(number, ".") {
			number += "0"
		}
		return append(out, strings.TrimSuffix(number, ".")...)
	default:
		return append(out, value.Raw...)
	}
}

func (s Style) appendMembers(out []byte, value gjson.Result, depth int) []byte {
	var members [][2]gjson.Result
	value.ForEach(func(key, member gjson.Result) bool {
		members = append(members, [2]gjson.Result{key, member})
		return true
	})
	object, brackets := value.IsObject(), "[]"
	if object && (len(members) > 0 || !s.EmptyAsArrays) {
		brackets = "{}"
	}
	if object && s.SortKeys {
		slices.SortFunc(members, func(a, b [2]gjson.Result) int { return strings.Compare(a[0].Str, b[0].Str) })
	}
	if object && s.ReverseKeys {
		slices.Reverse(members)
	}
	out = append(out, brackets[0])
	for i, member := range members {
		if i > 0 {
			out = append(out, ',')
			if s.Spaced && s.Indent == 0 {
				out = append(out, ' ')
			}
		}
		out = s.appendBreak(out, depth+1)
		if object {
			out = append(s.appendString(out, member[0].Str), ':')
			if s.Spaced || s.Indent > 0 {
				out = append(out, ' ')
			}
		}
		out = s.appendValue(out, member[1], depth+1)
	}
	if len(members) > 0 {
		out = s.appendBreak(out, depth)
	}
	return append(out, brackets[1])
}

func (s Style) appendBreak(out []byte, depth int) []byte {
	if s.Indent <= 0 {
		return out
	}
	return append(append(out, '\n'), strings.Repeat(" ", s.Indent*depth)...)
}

func (s Style) appendString(out []byte, text string) []byte {
	const special, letters = "\"\\\b\f\n\r\t", `"\bfnrt`
	escape := `\u%04x`
	if s.UpperEscapes {
		escape = `\u%04X`
	}
	out = append(out, '"')
	for _, r := range text {
		if '>' < r && r < 0x7f && r != '\\' || '0' <= r && r <= '9' {
			out = append(out, byte(r)) // Most text is letters and digits, which no style escapes.
			continue
		}
		switch i := strings.IndexRune(special, r); {
		case i >= 0:
			out = append(out, '\\', letters[i])
		case r == '/' && s.EscapeSlashes:
			out = append(out, `\/`...)
		case r < ' ', r > 0x7f && s.EscapeUnicode, s.EscapeHTML && strings.ContainsRune("<>&", r):
			for _, unit := range utf16.AppendRune(nil, r) {
				out = fmt.Appendf(out, escape, unit)
			}
		default:
			out = utf8.AppendRune(out, r)
		}
	}
	return append(out, '"')
}

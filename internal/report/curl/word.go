package curl

import (
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/hookproof/hookproof/internal/config"
)

// text is a value in parts, each either literal or an expansion between double quotes.
type text []part

type part struct{ literal, expansion string }

// word returns the text as one word of a shell.
func (t text) word() string {
	if slices.ContainsFunc(t, func(p part) bool { return !isPrintable(p.literal) }) {
		return `"$(` + t.printf() + `)"`
	}
	var word strings.Builder
	for _, p := range t {
		if word.WriteString(p.expansion); p.literal != "" || len(t) == 1 {
			word.WriteString(config.Quote(p.literal))
		}
	}
	return word.String()
}

func isPrintable(literal string) bool {
	return utf8.ValidString(literal) && !strings.ContainsFunc(literal, func(r rune) bool { return !unicode.IsPrint(r) })
}

// printf returns a command that prints the text. It is how every shell can be given any byte.
func (t text) printf() string {
	var format strings.Builder
	var arguments []string
	for _, p := range t {
		if p.expansion != "" {
			format.WriteString("%s")
			arguments = append(arguments, p.expansion)
		}
		for rest := p.literal; rest != ""; {
			_, size := utf8.DecodeRuneInString(rest)
			format.WriteString(escape(rest[:size], format.Len() == 0))
			rest = rest[size:]
		}
	}
	return strings.Join(append([]string{"printf", config.Quote(format.String())}, arguments...), " ")
}

func escape(character string, isFirst bool) (escaped string) {
	switch {
	case character == "\n":
		return `\n`
	case character == "%" || character == `\`:
		return character + character
	// An interactive shell may look up its history for a !, and printf takes a first - for an option.
	case isPrintable(character) && character != "!" && (character != "-" || !isFirst):
		return character
	}
	for _, b := range []byte(character) {
		escaped += fmt.Sprintf(`\%03o`, b)
	}
	return escaped
}

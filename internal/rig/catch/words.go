package catch

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/hookproof/hookproof/internal/lazy"
)

func isTokenRune(r rune) bool { return unicode.IsLetter(r) || unicode.IsDigit(r) }

// tokens returns the runs of letters and digits in a text.
func tokens(text string) []string {
	return strings.FieldsFunc(text, func(r rune) bool { return !isTokenRune(r) })
}

// rarest guesses which token of an id the fewest messages hold.
func rarest(id string) string {
	weight := func(token string) int {
		if strings.ContainsAny(token, "0123456789") {
			return 100 + len(token)
		}
		return len(token)
	}
	return slices.MaxFunc(append(tokens(id), ""), func(a, b string) int { return weight(a) - weight(b) })
}

// names reports whether the message holds the whole id, in lower case, and not just one that it is a part of.
func (m *message) names(id string) bool {
	for from := 0; id != ""; {
		i := strings.Index(m.folded[from:], id)
		if i < 0 {
			break
		}
		before, _ := utf8.DecodeLastRuneInString(m.folded[:from+i])
		after, _ := utf8.DecodeRuneInString(m.folded[from+i+len(id):])
		if !isTokenRune(before) && !isTokenRune(after) {
			return true
		}
		from += i + 1
	}
	return false
}

// kind is the messages that one template wrote.
type kind struct {
	name string
	// fixed holds the words in lower case, which all of them share. Other words may be a name or a
	// code, so loose holds those that all have shared so far.
	fixed, loose map[string]bool
}

var (
	// Dots and dashes hold an address or a licence key together.
	chunk     = lazy.Regexp(`[\pL\pN]+(?:[-_.@+][\pL\pN]+)*`)
	plainWord = lazy.Regexp(`^[a-z]{2,20}$`)
	emptyWord = lazy.Regexp(`(?i)^(null|nil|none|undefined|nan)$`)
)

// kindOf finds or founds the kind of a message, by its words without the order's own.
func (b *Box) kindOf(m *message, names []string) *kind {
	own := &kind{fixed: map[string]bool{}, loose: map[string]bool{}}
	for _, word := range tokens(blank(m.gist, names)) {
		switch {
		case emptyWord().MatchString(word):
		case plainWord().MatchString(word):
			own.fixed[word] = true
		default:
			own.loose[word] = true
		}
	}
	for _, k := range b.kinds {
		switch {
		case !maps.Equal(k.fixed, own.fixed):
		case within(k.loose, own.loose):
			return k
		case within(own.loose, k.loose):
			k.loose = own.loose
			return k
		}
	}
	title := fmt.Sprintf("%s %q", b.noun, cmp.Or(blank(m.title, names), "…"))
	own.name = title
	for n := 2; slices.ContainsFunc(b.kinds, func(k *kind) bool { return k.name == own.name }); n++ {
		own.name = fmt.Sprintf("%s (%d)", title, n)
	}
	b.kinds = append(b.kinds, own)
	return own
}

// blank puts an ellipsis for what differs from order to order: its names, and whatever holds a digit.
func blank(text string, names []string) string {
	var own []string
	for _, name := range names {
		own = append(own, chunk().FindAllString(strings.ToLower(name), -1)...)
	}
	return chunk().ReplaceAllStringFunc(text, func(word string) string {
		if strings.ContainsFunc(word, unicode.IsDigit) || strings.Contains(word, "@") || slices.Contains(own, strings.ToLower(word)) {
			return "…"
		}
		return word
	})
}

// within reports whether one set is part of another.
func within(part, whole map[string]bool) bool {
	for word := range part {
		if !whole[word] {
			return false
		}
	}
	return true
}

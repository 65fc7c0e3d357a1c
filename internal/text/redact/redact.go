// Package redact keeps secrets out of what hookproof shows, also when a receiver echoes them.
package redact

import (
	"cmp"
	"encoding/base64"
	"encoding/hex"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"unicode/utf16"
)

// Mask stands where a secret was.
const Mask = "[redacted]"

// A shorter secret is masked only whole, because its parts and other cases could be any text.
const distinctive = 12

// Redactor masks a fixed set of secrets. The zero Redactor masks nothing.
type Redactor struct{ forms []form }

// form is one way in which a secret can show. Its pattern, if it has one, is tried only on
// text that holds the literal.
type form struct {
	literal string
	pattern *regexp.Regexp
	size    int
}

// New returns a Redactor for the secrets, as typed and in the encodings that echoes come in.
func New(secrets ...string) Redactor {
	var forms []form
	for _, secret := range secrets {
		if secret = strings.TrimSpace(secret); secret == "" {
			continue
		}
		for _, text := range spellings(secret) {
			forms = append(forms, form{literal: text, size: len(text)})
		}
		if word := slices.MaxFunc(punctuation.Split(secret, -1), func(a, b string) int { return len(a) - len(b) }); word != secret {
			forms = append(forms, form{word, escaped(secret), len(secret)})
		}
	}
	return sorted(forms)
}

var punctuation = regexp.MustCompile(`[^\w-]`)

func spellings(secret string) []string {
	raw := []byte(secret)
	all := []string{secret, hex.EncodeToString(raw), base64.RawStdEncoding.EncodeToString(raw)}
	if len(secret) < distinctive {
		return all
	}
	// Node and Go print bytes like this.
	decimal := strings.Trim(fmt.Sprintf("%d", raw), "[]")
	all = append(all, strings.ToUpper(secret), strings.ToLower(secret), fmt.Sprintf("%X", raw), fmt.Sprintf("% x", raw),
		decimal, strings.ReplaceAll(decimal, " ", ","), strings.ReplaceAll(decimal, " ", ", "))
	if len(secret) > 15 {
		all = append(all, secret[:15]+"...") // PHP's stack traces
	}
	// Inside longer Base64, as in Basic credentials, it can start at three offsets.
	for offset := range 3 {
		whole := raw[offset:]
		all = append(all, base64.StdEncoding.EncodeToString(whole[:len(whole)/3*3]))
	}
	return all
}

// escaped matches the secret however a URL, JSON or HTML writes its punctuation, also twice over.
func escaped(secret string) *regexp.Regexp {
	var pattern strings.Builder
	for _, r := range strings.ToValidUTF8(secret, "\ufffd") {
		if !punctuation.MatchString(string(r)) {
			pattern.WriteRune(r)
			continue
		}
		var percent, unicode strings.Builder
		for _, b := range []byte(string(r)) {
			fmt.Fprintf(&percent, "%%(?:25)?%02x", b)
		}
		for _, unit := range utf16.AppendRune(nil, r) {
			fmt.Fprintf(&unicode, `\\+u%04x`, unit)
		}
		fmt.Fprintf(&pattern, `(?i:%s|%s|&#?\w+;|\\*%s|\+)`, &percent, &unicode, regexp.QuoteMeta(string(r)))
	}
	return regexp.MustCompile(pattern.String())
}

// Join returns a Redactor for the secrets of several.
func Join(all ...Redactor) Redactor {
	var forms []form
	for _, r := range all {
		forms = append(forms, r.forms...)
	}
	return sorted(forms)
}

func sorted(forms []form) Redactor {
	// Longest first, so that a secret which holds another is masked whole.
	slices.SortFunc(forms, func(a, b form) int { return cmp.Or(b.size-a.size, strings.Compare(a.literal, b.literal)) })
	return Redactor{slices.Compact(forms)}
}

// String returns text with every secret masked.
func (r Redactor) String(text string) string {
	// A short secret can be part of the mask itself, so that goes in last.
	const hole = "\x00\uffff\x00"
	masked := text
	for _, form := range r.forms {
		switch {
		case !strings.Contains(masked, form.literal):
		case form.pattern != nil:
			masked = form.pattern.ReplaceAllLiteralString(masked, hole)
		default:
			masked = strings.ReplaceAll(masked, form.literal, hole)
		}
	}
	return strings.ReplaceAll(masked, hole, Mask)
}

// Package redact keeps secrets out of what hookproof shows, also when a receiver echoes them.
package redact

import (
	"cmp"
	"encoding/base64"
	"encoding/hex"
	"html"
	"net/url"
	"regexp"
	"slices"
	"strings"

	"github.com/hookproof/hookproof/internal/jsontext"
)

// Mask stands where a secret was.
const Mask = "[redacted]"

// Redactor masks a fixed set of secrets. The zero Redactor masks nothing.
type Redactor struct{ forms []string }

// New returns a Redactor for the secrets, as typed and in the encodings that echoes come in.
func New(secrets ...string) Redactor {
	var forms []string
	for _, secret := range secrets {
		secret = strings.TrimSpace(secret)
		if secret == "" {
			continue
		}
		quoted := []byte(jsontext.Quote(secret))
		forms = append(forms, secret, url.QueryEscape(secret), url.PathEscape(secret), html.EscapeString(secret),
			strings.NewReplacer("&#34;", "&quot;", "&#39;", "&#039;").Replace(html.EscapeString(secret)),
			hex.EncodeToString([]byte(secret)), base64.RawStdEncoding.EncodeToString([]byte(secret)))
		for _, style := range []jsontext.Style{{}, {EscapeHTML: true}, {EscapeUnicode: true}, {EscapeUnicode: true, EscapeSlashes: true}} {
			encoded := style.Encode(quoted)
			forms = append(forms, string(encoded[1:len(encoded)-1]))
		}
	}
	return sorted(forms)
}

// Join returns a Redactor for the secrets of several.
func Join(all ...Redactor) Redactor {
	var forms []string
	for _, r := range all {
		forms = append(forms, r.forms...)
	}
	return sorted(forms)
}

func sorted(forms []string) Redactor {
	// Longest first, so that a secret which holds another is masked whole.
	slices.SortFunc(forms, func(a, b string) int { return cmp.Or(len(b)-len(a), strings.Compare(a, b)) })
	return Redactor{slices.Compact(forms)}
}

// String returns text with every secret masked.
func (r Redactor) String(text string) string {
	var pairs []string
	for _, form := range r.forms {
		if strings.Contains(text, form) {
			pairs = append(pairs, form, Mask)
		}
	}
	if pairs == nil {
		return text
	}
	return strings.NewReplacer(pairs...).Replace(text)
}

var credentialName = regexp.MustCompile(`(?i)auth|token|secret|key|pass|cookie|code|sig`)

// IsCredential reports whether a header or query parameter of this name probably holds a secret.
func IsCredential(name string) bool { return credentialName.MatchString(name) }

// InURL returns the credentials in a URL: its password, and parameters that are named like one.
func InURL(raw string) []string {
	parsed, err := url.Parse(raw)
	if err != nil {
		return nil
	}
	var secrets []string
	if password, ok := parsed.User.Password(); ok {
		_, written, _ := strings.Cut(parsed.User.String(), ":")
		secrets = append(secrets, password, written, parsed.User.Username()+":"+password)
	}
	for name, values := range parsed.Query() {
		if IsCredential(name) && !strings.Contains(values[0], "{ref}") {
			secrets = append(secrets, values...)
		}
	}
	return secrets
}

// InHeader returns the credentials in a header line, with and without a scheme such as Bearer.
func InHeader(name, value string) []string {
	if !IsCredential(name) {
		return nil
	}
	_, token, _ := strings.Cut(value, " ")
	return []string{value, token}
}

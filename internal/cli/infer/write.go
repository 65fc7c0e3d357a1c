package infer

import (
	"bytes"
	_ "embed"
	"fmt"
	"strings"
	"text/template"
	"unicode"

	"github.com/tidwall/gjson"

	"github.com/hookproof/hookproof/internal/lazy"
	"github.com/hookproof/hookproof/internal/text/jsontext"
	"github.com/hookproof/hookproof/internal/text/pattern"
	"github.com/hookproof/hookproof/specs"
)

//go:embed spec.tmpl
var specTemplate string

func (d *draft) write() ([]byte, error) {
	t, err := template.New("spec").Funcs(template.FuncMap{
		"scalar": func(v any) string { return scalar(fmt.Sprint(v)) },
		"list":   list,
		"lower":  strings.ToLower,
		"schema": func(payloads []gjson.Result) string { return strings.Join(schemaOf(payloads), "\n") },
		"example": func(payload gjson.Result) string {
			return printable(string(jsontext.Style{Indent: 2}.Encode([]byte(payload.Raw))))
		},
		"recipe":   recipeLines,
		"style":    styleKeys,
		"decimals": fixedDecimals,
		"indent":   func(n int, text string) string { return strings.ReplaceAll(text, "\n", "\n"+strings.Repeat(" ", n)) },
	}).Parse(specTemplate)
	if err != nil {
		return nil, err
	}
	var spec bytes.Buffer
	err = t.Execute(&spec, d)
	return spec.Bytes(), err
}

var (
	plainScalar = lazy.Regexp(`^[A-Za-z][\w./-]*$`)
	yamlWord    = lazy.Regexp(`(?i)^(?:true|false|null|y|n|yes|no|on|off)$`)
)

// scalar writes any text so that YAML reads it as that text.
func scalar(text string) string {
	if plainScalar().MatchString(text) && !yamlWord().MatchString(text) {
		return text
	}
	return printable(jsontext.Quote(text))
}

// printable escapes the characters in JSON that YAML refuses, or takes for a line end.
func printable(json string) string {
	var out strings.Builder
	for _, r := range json {
		if r == '\n' || r > 0xffff || unicode.IsPrint(r) {
			out.WriteRune(r)
		} else {
			fmt.Fprintf(&out, `\u%04x`, r)
		}
	}
	return out.String()
}

func list(texts []string) string {
	items := make([]string, len(texts))
	for i, text := range texts {
		items[i] = scalar(text)
	}
	return "[" + strings.Join(items, ", ") + "]"
}

// entries writes "key: value" for each key that is followed by a value other than its zero.
func entries(keysAndValues ...any) (written []string) {
	for i := 0; i < len(keysAndValues); i += 2 {
		switch value := keysAndValues[i+1].(type) {
		case string:
			if value != "" {
				written = append(written, fmt.Sprintf("%s: %s", keysAndValues[i], scalar(value)))
			}
		case []string:
			if len(value) > 0 {
				written = append(written, fmt.Sprintf("%s: {%s}", keysAndValues[i], strings.Join(value, ", ")))
			}
		default:
			if value != 0 && value != false {
				written = append(written, fmt.Sprintf("%s: %v", keysAndValues[i], value))
			}
		}
	}
	return written
}

func recipeLines(r specs.Signature) string {
	var query, tolerance, rotation []string
	for name, value := range r.Query {
		query = entries(scalar(name), value.String())
	}
	if r.SignsTimestamp() {
		tolerance = entries("value", "5m", "assumed", "it is the usual one")
	}
	if r.Rotation != nil {
		rotation = entries("value", r.Rotation.Value, "assumed", "the capture has two signatures")
	}
	at, nonce := r.Timestamp, r.Nonce
	return strings.Join(entries(
		"text", r.Text.String(), "algorithm", r.Algorithm, "encoding", r.Encoding, "key", unless(r.Key, "secret"),
		"header", r.Header, "field", r.Field, "parameter", r.Parameter, "format", unless(r.Format, "signature"), "query", query,
		"timestamp", entries("header", at.Header, "field", at.Field, "parameter", at.Parameter, "format", at.Format),
		"nonce", entries("header", nonce.Header, "field", nonce.Field, "parameter", nonce.Parameter, "length", nonce.Length),
		"pairs", entries("each", r.Pairs.Each.String(), "join", r.Pairs.Join, "order", r.Pairs.Order, "skip_empty", r.Pairs.SkipEmpty),
		"tolerance", tolerance, "rotation", rotation,
	), "\n")
}

// unless writes a pattern, unless it is its key's default.
func unless(p pattern.Pattern, placeholder string) string {
	if p.Is(placeholder) {
		return ""
	}
	return p.String()
}

func styleKeys(s jsontext.Style) string {
	return strings.Join(entries("indent", s.Indent, "spaced", s.Spaced, "escape_slashes", s.EscapeSlashes, "escape_unicode", s.EscapeUnicode,
		"escape_html", s.EscapeHTML, "upper_escapes", s.UpperEscapes, "suffix", s.Suffix), ", ")
}

// fixedDecimals counts the decimals of an amount that keeps a last zero, as no JSON library would by itself.
func fixedDecimals(amount value) int {
	if _, fraction, _ := strings.Cut(amount.text, "."); len(fraction) > 1 && len(fraction) <= 18 && strings.HasSuffix(fraction, "0") {
		return len(fraction)
	}
	return 0
}

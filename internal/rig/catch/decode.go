package catch

import (
	"bytes"
	"encoding/json"
	"html"
	"io"
	"maps"
	"net/url"
	"slices"
	"strings"
	"unicode/utf8"

	mime "github.com/emersion/go-message"
	_ "github.com/emersion/go-message/charset" // Mail in other character sets than UTF-8.
	"github.com/tidwall/gjson"

	"github.com/hookproof/hookproof/internal/lazy"
)

// maxDepth bounds parts within parts, and JSON within forms.
const maxDepth = 8

// decoder writes a message as text that a person can read, and in which its ids stand as they are.
type decoder struct{ strings.Builder }

func (d *decoder) line(text string) {
	if text = strings.TrimSpace(text); text != "" && d.Len() < maxText {
		d.WriteString(strings.ToValidUTF8(text[:min(len(text), maxText-d.Len())], "\ufffd") + "\n")
	}
}

// entity decodes a MIME entity. A broken one gives as much as could be read.
func (d *decoder) entity(e *mime.Entity, depth int) {
	if parts := e.MultipartReader(); parts != nil && depth < maxDepth {
		for part, _ := parts.NextPart(); part != nil; part, _ = parts.NextPart() {
			d.entity(part, depth+1)
		}
		return
	}
	mediaType, _, _ := e.Header.ContentType()
	_, disposition, _ := e.Header.ContentDisposition()
	if name := disposition["filename"]; name != "" {
		d.line("Attachment: " + name)
	}
	body, _ := io.ReadAll(io.LimitReader(e.Body, maxMessage))
	switch text := string(body); {
	case bytes.IndexByte(body, 0) >= 0 || !strings.HasPrefix(mediaType, "text/") && !utf8.Valid(body):
	case mediaType == "text/html":
		d.line(withoutMarkup(text))
	case mediaType == "application/x-www-form-urlencoded" && !isJSON(text):
		d.form(text, depth)
	default:
		d.value(disposition["name"], text, depth)
	}
}

func (d *decoder) form(encoded string, depth int) {
	fields, err := url.ParseQuery(encoded)
	if err != nil {
		d.line(encoded)
	}
	for _, name := range slices.Sorted(maps.Keys(fields)) {
		for _, value := range fields[name] {
			d.value(name, value, depth+1)
		}
	}
}

// value writes a named text. If that is JSON, it writes each value in it, with its escapes undone.
func (d *decoder) value(name, text string, depth int) {
	switch {
	case depth < 2*maxDepth && isJSON(text):
		gjson.Parse(text).ForEach(func(key, value gjson.Result) bool {
			inner := name
			if key.Type == gjson.String {
				inner = key.Str
			}
			if value.Type == gjson.Number {
				value = gjson.Result{Type: gjson.String, Str: value.Raw} // As a float, a long id would lose digits.
			}
			d.value(inner, value.String(), depth+1)
			return d.Len() < maxText
		})
	case name != "":
		d.line(name + ": " + text)
	default:
		d.line(strings.ReplaceAll(text, "\r\n", "\n"))
	}
}

func isJSON(text string) bool {
	text = strings.TrimSpace(text)
	// The standard library's check has a limit on nesting.
	return (strings.HasPrefix(text, "{") || strings.HasPrefix(text, "[")) && json.Valid([]byte(text))
}

var (
	unseen = lazy.Regexp(`(?is)<style.*?</style>|<script.*?</script>|<!--.*?-->`)
	link   = lazy.Regexp(`(?i)<a\s[^>]*?href=["']?([^"'\s>]+)[^>]*>`)
	tag    = lazy.Regexp(`<[^>]*>`)
	gap    = lazy.Regexp(`[ \t\r]+`)
	gaps   = lazy.Regexp(` ?\n\s*`)
)

// withoutMarkup keeps the text of a page and the targets of its links, which often hold the id.
func withoutMarkup(page string) string {
	text := tag().ReplaceAllString(link().ReplaceAllString(unseen().ReplaceAllString(page, ""), " $1 "), " ")
	return gaps().ReplaceAllString(gap().ReplaceAllString(html.UnescapeString(text), " "), "\n")
}

package pattern

import (
	"strings"

	"github.com/hookproof/hookproof/internal/text/document"
	"github.com/hookproof/hookproof/internal/text/jsontext"
)

// A template is a YAML value whose strings are patterns.

// In returns the parts of all the patterns in a template. It passes over a malformed one.
func In(template *document.Node) (parts Pattern) {
	if template == nil {
		return nil
	}
	for n := range template.All() {
		p, _ := Parse(n.Text)
		parts = append(parts, p...)
	}
	return parts
}

// FillJSON writes a template as JSON. A string that is one placeholder and no more becomes the
// JSON that whole gives for it, unless that is "".
func FillJSON(template *document.Node, value, whole func(name, arg string) string) string {
	if template == nil {
		return "{}"
	}
	if !template.IsScalar() {
		items := make([]string, len(template.Children))
		for i, child := range template.Children {
			if items[i] = FillJSON(child, value, whole); template.IsMapping() {
				items[i] = jsontext.Quote(child.Key) + ":" + items[i]
			}
		}
		if template.IsMapping() {
			return "{" + strings.Join(items, ",") + "}"
		}
		if len(items) > 0 {
			return "[" + strings.Join(items, ",") + "]"
		}
	}
	written := template.JSON()
	p, err := Parse(template.Text)
	if err != nil || written[0] != '"' {
		return string(written)
	}
	if len(p) == 1 && p[0].Name != "" && len(p[0].Filters) == 0 {
		if raw := whole(p[0].Name, p[0].Arg); raw != "" {
			return raw
		}
	}
	return jsontext.Quote(p.Fill(value))
}

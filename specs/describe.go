package specs

import (
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"
	"time"
)

// Clause is one fact of a contract, in words.
type Clause struct {
	// Name is the fact's key in the spec.
	Name string
	Text string
	Fact
}

// Clauses states the contract in words, a fact each.
func (p *Provider) Clauses() []Clause {
	clauses := []Clause{
		{"method", p.Method.Value, p.Method.Fact},
		{"headers", p.describeHeaders(), p.Headers.Fact},
		{"body", p.Body.describe(), p.Body.Fact},
	}
	if s := p.Signature; s != nil {
		var recipes []string
		for _, recipe := range s.All() {
			recipes = append(recipes, recipe.Describe())
		}
		clauses = append(clauses, Clause{"signature", strings.Join(recipes, "; also "), s.Fact})
		if s.Tolerance != nil {
			clauses = append(clauses, Clause{"tolerance", "a signature older than " + short(s.Tolerance.Value) + " is refused", s.Tolerance.Fact})
		}
		if s.Rotation != nil {
			clauses = append(clauses, Clause{"rotation", "one signature for each valid secret", s.Rotation.Fact})
		}
	}
	if m := p.Modes; m != nil {
		clauses = append(clauses, Clause{"modes", fmt.Sprintf("%s is %s or %s, and each mode has its own secret", m.At, m.Test, m.Live), m.Fact})
	}
	if event := p.HandshakeEvent(); event != nil {
		clauses = append(clauses, Clause{"handshake", p.Handshake.describe(event), p.Handshake.Fact})
	}
	clauses = append(clauses, Clause{"success", p.Success.String(), p.Success.Fact})
	if i := slices.IndexFunc(p.Events, func(e *Event) bool { return e.Rejection != nil }); i >= 0 {
		rule, scope := p.Events[i].Rejection, ""
		if p.Rejection == nil {
			scope = ", for some events"
		}
		clauses = append(clauses, Clause{"rejection", "a bad signature gets " + rule.String() + scope, rule.Fact})
	}
	return append(clauses,
		Clause{"deadline", short(p.Deadline.Value), p.Deadline.Fact},
		Clause{"redirects", p.Redirects.describe(), p.Redirects.Fact},
		Clause{"retries", p.Retries.describe(), p.Retries.Fact},
		Clause{"addresses", list(p.Addresses.Value, Address.String, "none known"), p.Addresses.Fact},
	)
}

// Clause returns the fact with this name, and whether the contract has it.
func (p *Provider) Clause(name string) (Clause, bool) {
	for _, clause := range p.Clauses() {
		if clause.Name == name {
			return clause, true
		}
	}
	return Clause{}, false
}

// String states the rule's answers in words.
func (r Rule) String() string {
	texts := make([]string, len(r.Answers))
	for i, a := range r.Answers {
		texts[i] = "status " + a.Status.String()
		for _, condition := range a.Conditions() {
			texts[i] += condition.describe()
		}
		if a.ContentType != "" {
			texts[i] += ", as " + a.ContentType
		}
	}
	return strings.Join(texts, ", or ")
}

func (a Answer) describe() string {
	what := "the body"
	switch {
	case a.JSON != "":
		what = "the JSON field " + a.JSON
	case a.Form != "":
		what = "the form field " + a.Form
	case a.Header != "":
		what = "the " + a.Header + " header"
	}
	switch {
	case a.Equals != nil:
		return " and " + what + " equal to " + a.Equals.Words()
	case a.Matches != nil:
		return " and " + what + " matching " + a.Matches.String()
	case a.JSON != "" || a.Header != "":
		return " and " + what
	default:
		return ""
	}
}

func (p *Provider) describeHeaders() string {
	headers := maps.Clone(p.Headers.Value)
	for name, value := range headers {
		if value == nil {
			delete(headers, name)
		}
	}
	return list(slices.Sorted(maps.Keys(headers)), func(name string) string { return name + ": " + headers[name].String() }, "none")
}

func (b Body) describe() string {
	text := map[string]string{"form": "a URL-encoded form", "xml": "XML", "query": "none, for the payload is in the query"}[b.Format]
	switch {
	case b.IsJSON():
		text = "JSON"
	case b.FormField != "":
		text = "a form with JSON in its field " + b.FormField
	}
	for _, path := range b.PackedPaths() {
		text += fmt.Sprintf(", with %s as %s", path, strings.ToUpper(b.Packed[path][0]))
		if slices.Contains(b.Packed[path], "base64") {
			text += " in Base64"
		}
	}
	if b.IDOnly {
		text += ", with only an id, which the receiver looks up in the API"
	}
	return text
}

func (h *Handshake) describe(event *Event) string {
	text := event.Name
	if h.Method != "" {
		text += ", sent by " + h.Method + ","
	}
	text += " is answered with " + event.Success.String()
	switch {
	case h.Signature != nil:
		text += "; it carries " + h.Signature.Describe()
	case h.Unsigned:
		text += "; it is unsigned"
	}
	return text
}

func (r Redirects) describe() string {
	if len(r.Follow) == 0 {
		return "not followed"
	}
	return fmt.Sprintf("%s followed, up to %d in a row", list(r.Follow, strconv.Itoa, ""), r.Max)
}

func (r Retries) describe() string {
	gaps := r.Gaps()
	var text string
	switch {
	case len(gaps) == 0:
		return "none"
	case len(gaps) > 1 && slices.Min(gaps) == slices.Max(gaps):
		text = fmt.Sprintf("%d, %s apart", len(gaps), short(gaps[0]))
	case len(gaps) > 16:
		window := short(r.Window())
		if days := r.Window().Hours() / 24; days >= 2 {
			window = fmt.Sprintf("%.0f days", days)
		}
		text = fmt.Sprintf("%d over %s, with gaps from %s to %s", len(gaps), window, short(gaps[0]), short(slices.Max(gaps)))
	default:
		text = fmt.Sprintf("%d, after %s", len(gaps), list(gaps, short, ""))
	}
	if len(r.Only) > 0 {
		text += ", only for these failures: " + strings.Join(r.Only, ", ")
	}
	return text
}

func list[T any](items []T, text func(T) string, empty string) string {
	if len(items) == 0 {
		return empty
	}
	texts := make([]string, len(items))
	for i, item := range items {
		texts[i] = text(item)
	}
	return strings.Join(texts, ", ")
}

// short writes 1h for 1h0m0s.
func short(d time.Duration) string {
	text := d.String()
	if strings.HasSuffix(text, "m0s") {
		text = strings.TrimSuffix(text, "0s")
	}
	if strings.HasSuffix(text, "h0m") {
		text = strings.TrimSuffix(text, "0m")
	}
	return text
}

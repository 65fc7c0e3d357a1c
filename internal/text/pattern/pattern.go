// Package pattern expands the text patterns of a spec, such as "{timestamp}.{body|sha256|hex}".
// A placeholder is {name} or {name:argument}, followed by any filters. {{ is a literal brace.
package pattern

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/hookproof/hookproof/internal/text/suggest"
)

// Limits that keep an expansion near the size of its values: each hex filter doubles it.
const (
	maxPlaceholders = 100
	maxFilters      = 4
)

// Part is literal Text, or a placeholder if it has a Name.
type Part struct {
	Text    string
	Name    string
	Arg     string
	Filters []string
}

// Pattern is a parsed pattern.
type Pattern []Part

// Parse reads a pattern.
func Parse(text string) (Pattern, error) {
	if strings.Count(text, "{") > maxPlaceholders {
		return nil, fmt.Errorf("the limit is %d placeholders in a pattern: use fewer", maxPlaceholders)
	}
	var p Pattern
	for text != "" {
		literal, rest, found := strings.Cut(text, "{")
		if after, escaped := strings.CutPrefix(rest, "{"); escaped {
			p, text = append(p, Part{Text: literal + "{"}), after
			continue
		}
		if literal != "" {
			p = append(p, Part{Text: literal})
		}
		if !found {
			break
		}
		var inner string
		if inner, text, found = strings.Cut(rest, "}"); !found {
			return nil, errors.New("a { has no closing }: close it, or write {{ for a brace")
		}
		part, err := parsePlaceholder(inner)
		if err != nil {
			return nil, err
		}
		p = append(p, part)
	}
	return p, nil
}

func parsePlaceholder(inner string) (Part, error) {
	items := strings.Split(inner, "|")
	name, arg, _ := strings.Cut(items[0], ":")
	if name == "" {
		return Part{}, errors.New("a placeholder has no name: name it, or write {{ for a brace")
	}
	if len(items[1:]) > maxFilters {
		return Part{}, fmt.Errorf("the limit is %d filters on a placeholder: use fewer", maxFilters)
	}
	for _, filter := range items[1:] {
		if name, _, _ := strings.Cut(filter, ":"); !slices.Contains(filterNames(), name) {
			return Part{}, suggest.Unknown("filter", name, filterNames())
		}
	}
	return Part{Name: name, Arg: arg, Filters: items[1:]}, nil
}

// UnmarshalText lets a spec hold patterns.
func (p *Pattern) UnmarshalText(text []byte) (err error) {
	*p, err = Parse(string(text))
	return err
}

// Of returns the pattern of one placeholder.
func Of(name string, filters ...string) Pattern { return Pattern{{Name: name, Filters: filters}} }

// String returns the pattern as written.
func (p Pattern) String() string {
	var out strings.Builder
	for _, part := range p {
		if part.Name == "" {
			out.WriteString(strings.ReplaceAll(part.Text, "{", "{{"))
			continue
		}
		head := part.Name
		if part.Arg != "" {
			head += ":" + part.Arg
		}
		out.WriteString("{" + strings.Join(append([]string{head}, part.Filters...), "|") + "}")
	}
	return out.String()
}

// Uses reports whether p has a placeholder with one of these names.
func (p Pattern) Uses(names ...string) bool {
	return slices.ContainsFunc(p, func(part Part) bool { return slices.Contains(names, part.Name) })
}

// Args lists the arguments of the placeholders called name.
func (p Pattern) Args(name string) []string {
	var args []string
	for _, part := range p {
		if part.Name == name {
			args = append(args, part.Arg)
		}
	}
	return args
}

// Check refuses placeholders other than the allowed ones.
func (p Pattern) Check(allowed ...string) error {
	for _, part := range p {
		if part.Name != "" && !slices.Contains(allowed, part.Name) {
			return suggest.Unknown("placeholder", part.Name, allowed)
		}
	}
	return nil
}

// IsKeyed reports whether a filter of p needs the signing key.
func (p Pattern) IsKeyed() bool {
	return slices.ContainsFunc(p, func(part Part) bool {
		return slices.ContainsFunc(part.Filters, func(filter string) bool { return strings.HasPrefix(filter, "hmac-") })
	})
}

// Is reports whether p is this one placeholder and nothing else.
func (p Pattern) Is(name string) bool {
	return len(p) == 1 && p[0].Name == name && len(p[0].Filters) == 0
}

// Expand fills the placeholders from value, which an HMAC filter asks for "key". A filter that cannot
// decode its input leaves it as it is, and the first such failure is returned with the result.
func (p Pattern) Expand(value func(name, arg string) string) (string, error) {
	var out strings.Builder
	var failure error
	for _, part := range p {
		text := part.Text
		if part.Name != "" {
			text = value(part.Name, part.Arg)
		}
		for _, filter := range part.Filters {
			if filtered, ok := apply(filter, text, value); ok {
				text = filtered
			} else if failure == nil {
				failure = fmt.Errorf("the %s is not valid %s", part.Name, strings.TrimPrefix(filter, "un"))
			}
		}
		out.WriteString(text)
	}
	return out.String(), failure
}

// Fill is Expand for callers that take an undecodable value as it is.
func (p Pattern) Fill(value func(name, arg string) string) string {
	text, _ := p.Expand(value)
	return text
}

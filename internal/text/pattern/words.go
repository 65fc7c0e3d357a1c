package pattern

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// Words describes the pattern to somebody who does not know its syntax, such as
// `the timestamp and the body joined by "."`.
func (p Pattern) Words() string {
	var names, literals, all []string
	for i, part := range p {
		all = append(all, part.words())
		if part.Name != "" {
			names = append(names, part.words())
		} else if i%2 == 1 {
			literals = append(literals, part.Text)
		}
	}
	alternates := len(p) == 2*len(names)-1 && len(literals) == len(names)-1
	if !alternates || len(slices.Compact(literals)) != 1 {
		return strings.Join(all, ", then ")
	}
	subject := and(names)
	if paths := p.Args("field"); len(paths) == len(names) && !slices.ContainsFunc(p, func(part Part) bool { return len(part.Filters) > 0 }) {
		subject = "the fields " + and(withoutParent(paths))
	}
	return fmt.Sprintf("%s joined by %q", subject, literals[0])
}

// and lists two or more items.
func and(items []string) string {
	last := len(items) - 1
	return strings.Join(items[:last], ", ") + " and " + items[last]
}

// withoutParent leaves out the path to an object that holds all the fields.
func withoutParent(paths []string) []string {
	parent := paths[0][:strings.LastIndex(paths[0], ".")+1]
	short := make([]string, len(paths))
	for i, path := range paths {
		var inside bool
		if short[i], inside = strings.CutPrefix(path, parent); !inside {
			return paths
		}
	}
	return short
}

func (part Part) words() string {
	text := part.noun()
	for i := 0; i < len(part.Filters); i++ {
		switch name, arg, _ := strings.Cut(part.Filters[i], ":"); name {
		case "trim":
			text += " without " + arg
		case "unhex", "unbase64":
			text += " decoded from " + encodingName(strings.TrimPrefix(name, "un"))
		case "hex", "base64", "base64url":
			text += " in " + encodingName(name)
		case "crc32":
			text = "the decimal CRC32 of " + text
		case "urlencode":
			text += ", URL-encoded"
		case "sorted":
			text += " with its keys sorted"
		case "upper", "lower":
			text += " in " + name + " case"
		default:
			form := "raw"
			if next := i + 1; next < len(part.Filters) && slices.Contains([]string{"hex", "base64", "base64url"}, part.Filters[next]) {
				form, i = encodingName(part.Filters[next]), next
			}
			text = fmt.Sprintf("the %s %s digest of %s", strings.Replace(strings.ToUpper(name), "SHA", "SHA-", 1), form, text)
		}
	}
	return text
}

func encodingName(filter string) string { return strings.Replace(filter, "base", "Base", 1) }

func (part Part) noun() string {
	switch part.Name {
	case "":
		return strconv.Quote(part.Text)
	case "url":
		return "the URL"
	case "id", "type":
		return "the event's " + part.Name
	case "ref":
		return "the event's reference"
	case "header":
		return "the " + part.Arg + " header"
	case "query":
		return "the query parameter " + part.Arg
	case "option":
		return "the option " + part.Arg
	case "path":
		return "the URL's path and query"
	case "pairs":
		return "the payload's fields with their names"
	case "rest":
		return "the body without its signature"
	case "field":
		return "the payload's " + part.Arg
	case "form", "values":
		text := map[string]string{"form": "each field's name and value in the order of the names", "values": "the values in the order of their keys"}[part.Name]
		if part.Arg != "" {
			text += fmt.Sprintf(" joined by %q", part.Arg)
		}
		return text
	default:
		return "the " + part.Name
	}
}

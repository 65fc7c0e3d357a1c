package simulators

import (
	"encoding/json"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/tidwall/gjson"

	"github.com/hookproof/hookproof/internal/jsontext"
	"github.com/hookproof/hookproof/internal/suggest"
	"github.com/hookproof/hookproof/specs"
)

// Assignment puts a value of the user's at a path in the payload. The paths "reference", "id" and
// "amount" stand for wherever the provider keeps those. In a value, {ref} is the order's reference.
type Assignment struct {
	Path string
	// Value is text, which takes the type of the field. JSON in quotes is always a string.
	Value string
}

// ParseAssignment reads PATH=VALUE.
func ParseAssignment(text string) (Assignment, error) {
	path, value, found := strings.Cut(text, "=")
	if !found || path == "" {
		return Assignment{}, fmt.Errorf("%q sets nothing: write PATH=VALUE, such as reference=1042", text)
	}
	return Assignment{strings.TrimSpace(path), value}, nil
}

// AssignmentsOf reads a JSON object whose keys are paths, or which is nested like the payload.
func AssignmentsOf(object []byte) []Assignment {
	var set []Assignment
	var add func(prefix string, object gjson.Result)
	add = func(prefix string, object gjson.Result) {
		object.ForEach(func(key, value gjson.Result) bool {
			if path := jsontext.Join(prefix, key.Str); value.IsObject() && len(value.Map()) > 0 {
				add(path, value)
			} else {
				set = append(set, Assignment{path, value.Raw})
			}
			return true
		})
	}
	add("", gjson.ParseBytes(object))
	return set
}

// SetsReference reports whether the assignment gives the reference of events of this type.
func (a Assignment) SetsReference(typ *specs.Event) bool {
	return a.names(typ, "reference") || slices.Contains(typ.Fields.Reference.At, a.Path)
}

// SetsID reports whether the assignment gives the id of events of this type.
func (a Assignment) SetsID(typ *specs.Event) bool {
	return a.names(typ, "id") || slices.Contains(typ.Fields.ID.At, a.Path)
}

// Paths returns the paths that the assignment changes in events of this type.
func (a Assignment) Paths(typ *specs.Event) []string {
	switch {
	case a.SetsReference(typ):
		return typ.Fields.Reference.At
	case a.SetsID(typ):
		return typ.Fields.ID.At
	case a.names(typ, "amount"):
		return typ.Fields.Amount
	default:
		return []string{a.Path}
	}
}

// names reports whether the path is this short name, and no field of the payload itself.
func (a Assignment) names(typ *specs.Event, name string) bool {
	return a.Path == name && !gjson.GetBytes(typ.Example, name).Exists()
}

// Check refuses a path that none of these event types has.
func (a Assignment) Check(p *specs.Provider, types ...*specs.Event) error {
	known := []string{"reference", "id"}
	for _, typ := range types {
		if a.SetsReference(typ) || a.SetsID(typ) || slices.ContainsFunc(a.Paths(typ), func(path string) bool { return has(p, typ, path) }) {
			return nil
		}
		known = append(known, typ.Paths()...)
	}
	slices.Sort(known)
	return suggest.Unknown("payload path", a.Path, slices.Compact(known))
}

var (
	plainPath = regexp.MustCompile(`^(?:[^\\.*?#@|:!{\[]|\\.)+(?:\.(?:[^\\.*?#@|:!{\[]|\\.)+){0,32}$`)
	lastIndex = regexp.MustCompile(`^(?:.*\.)?-?\d+(?:\.|$)`)
)

// has reports whether the example has path, or the schema lets it be added. Arrays do not grow.
func has(p *specs.Provider, typ *specs.Event, path string) bool {
	if !plainPath.MatchString(path) {
		return false
	}
	if gjson.GetBytes(typ.Example, path).Exists() {
		return true
	}
	if item := strings.TrimSuffix(lastIndex.FindString(path), "."); item != "" && !gjson.GetBytes(typ.Example, item).Exists() {
		return false
	}
	parent := path[:max(0, strings.LastIndex(path, "."))]
	known, _ := p.Schema(typ).Has(path)
	anything, _ := p.Schema(typ).Has(jsontext.Join(parent, "\x00"))
	// Beside fields that the example shows, a new name is more likely a typing mistake.
	hasFields := len(gjson.GetBytes(typ.Example, parent).Map()) > 0 && parent != typ.Fields.Object
	return known && (!anything || !hasFields && parent != "")
}

// text returns the value as text, without JSON's quotes.
func (a Assignment) text(reference string) string {
	text := a.Value
	if a.isQuoted() {
		text = gjson.Parse(text).Str
	}
	return strings.ReplaceAll(text, "{ref}", reference)
}

func (a Assignment) isQuoted() bool {
	return strings.HasPrefix(a.Value, `"`) && json.Valid([]byte(a.Value))
}

func (a Assignment) apply(p *specs.Provider, typ *specs.Event, e *Event) error {
	if a.SetsID(typ) {
		return nil
	}
	for _, path := range a.Paths(typ) {
		if !has(p, typ, path) {
			continue
		}
		text, old := a.text(e.Reference), gjson.GetBytes(typ.Example, path)
		isString := old.Type == gjson.String
		if old.Type == gjson.Null {
			_, isString = p.Schema(typ).Has(path)
			isString = a.isQuoted() || (isString && !strings.HasPrefix(text, "{"))
		}
		switch {
		case a.Value == "null":
		case old.Type == gjson.Number && !jsontext.IsNumber(text):
			return fmt.Errorf("%s is a number, and %q is not: write one such as %s", path, text, old.Raw)
		case old.IsBool() && text != "true" && text != "false":
			return fmt.Errorf("%s is true or false, and %q is neither", path, text)
		case isString || !json.Valid([]byte(text)):
			text = jsontext.Quote(text)
		case old.Type == gjson.Number && slices.Contains(typ.Fields.Amount, path):
			text = padDecimals(text, typ.Fields.Decimals)
		}
		e.Payload = jsontext.SetRaw(e.Payload, path, text)
	}
	return nil
}

func padDecimals(number string, decimals int) string {
	whole, fraction, _ := strings.Cut(number, ".")
	if len(fraction) >= decimals || strings.ContainsAny(number, "eE") {
		return number
	}
	return whole + "." + fraction + strings.Repeat("0", min(decimals-len(fraction), 18))
}

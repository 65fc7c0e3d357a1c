package compose

import (
	"encoding/json"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/tidwall/gjson"

	"github.com/hookproof/hookproof/internal/text/jsontext"
	"github.com/hookproof/hookproof/internal/text/suggest"
	"github.com/hookproof/hookproof/specs"
)

// Assignment is a value of the user's. It converts from simulators.Assignment, which describes it.
type Assignment struct {
	Path  string
	Value string
}

// Assignments converts a list of simulators.Assignment.
func Assignments[A ~struct{ Path, Value string }](set []A) []Assignment {
	converted := make([]Assignment, len(set))
	for i, a := range set {
		converted[i] = Assignment(a)
	}
	return converted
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
	case a.names(typ, "currency") && len(typ.Fields.Currency) > 0:
		return typ.Fields.Currency
	default:
		return []string{a.Path}
	}
}

// names reports whether the path is this short name, and no field of the payload itself.
func (a Assignment) names(typ *specs.Event, name string) bool {
	return a.Path == name && !gjson.GetBytes(typ.Example, name).Exists()
}

// Check refuses a path that none of these event types has, and a value that fits none of them.
func (a Assignment) Check(p *specs.Provider, types ...*specs.Event) error {
	known := []string{"reference", "id"}
	var refusal error
	for _, typ := range types {
		if a.SetsReference(typ) || a.SetsID(typ) {
			return nil
		}
		if aim, ok := a.aim(p, typ); ok {
			return aim.check(p, a)
		}
		for _, path := range a.Paths(typ) {
			if !has(p, typ, path) {
				continue
			}
			if err := a.possible(p, typ, path); err == nil {
				return nil
			} else if refusal == nil {
				refusal = err
			}
		}
		known = append(known, typ.Paths()...)
	}
	if refusal != nil {
		return refusal
	}
	slices.Sort(known)
	return suggest.Unknown("payload path", a.Path, slices.Compact(known))
}

// possible refuses a value that the schema rules out. A spec without objects takes any, as it always has.
func (a Assignment) possible(p *specs.Provider, typ *specs.Event, path string) error {
	if len(p.Objects) == 0 || a.Value == "null" || strings.Contains(a.Value, "{ref}") {
		return nil
	}
	value, err := a.typed("", path, gjson.GetBytes(typ.Example, path), func() bool { return isString(p, typ, path) })
	if err != nil {
		return err
	}
	return p.Schema(typ).Allows(path, value)
}

var (
	plainPath = regexp.MustCompile(`^(?:[^\\.*?#@|:!{\[]|\\.)+(?:\.(?:[^\\.*?#@|:!{\[]|\\.)+){0,32}$`)
	lastIndex = regexp.MustCompile(`^(?:.*\.)?-?\d+(?:\.|$)`)
)

// has reports whether the example has path, or the schema lets it be added.
func has(p *specs.Provider, typ *specs.Event, path string) bool {
	if exists, canAdd := lookUp(typ.Example, path); exists || !canAdd {
		return exists
	}
	parent := parentOf(path)
	known, _ := p.Schema(typ).Has(path)
	anything, _ := p.Schema(typ).Has(jsontext.Join(parent, "\x00"))
	// Beside fields that the example shows, a new name is more likely a typing mistake.
	hasFields := len(gjson.GetBytes(typ.Example, parent).Map()) > 0 && parent != typ.Fields.Object
	return known && (!anything || !hasFields && parent != "")
}

// lookUp reports whether doc has a path, and if not whether it could be added. Arrays do not grow.
func lookUp(doc []byte, path string) (exists, canAdd bool) {
	if !plainPath.MatchString(path) {
		return false, false
	}
	item := strings.TrimSuffix(lastIndex.FindString(path), ".")
	return gjson.GetBytes(doc, path).Exists(), item == "" || gjson.GetBytes(doc, item).Exists()
}

func parentOf(path string) string { return path[:max(0, strings.LastIndex(path, "."))] }

func isString(p *specs.Provider, typ *specs.Event, path string) bool {
	_, is := p.Schema(typ).Has(path)
	return is
}

// Text returns the value as text, without JSON's quotes.
func (a Assignment) Text(reference string) string {
	text := a.Value
	if a.isQuoted() {
		text = gjson.Parse(text).Str
	}
	return strings.ReplaceAll(text, "{ref}", reference)
}

func (a Assignment) isQuoted() bool {
	return strings.HasPrefix(a.Value, `"`) && json.Valid([]byte(a.Value))
}

// typed returns the value as JSON of the old value's type. Where there is none, wantsString decides.
func (a Assignment) typed(reference, path string, old gjson.Result, wantsString func() bool) (string, error) {
	text, isString := a.Text(reference), old.Type == gjson.String
	if old.Type == gjson.Null {
		isString = a.isQuoted() || (!strings.HasPrefix(text, "{") && json.Valid([]byte(text)) && wantsString())
	}
	switch {
	case a.Value == "null":
	case old.Type == gjson.Number && !jsontext.IsNumber(text):
		return "", fmt.Errorf("%s is a number, and %q is not: write one such as %s", path, text, old.Raw)
	case old.IsBool() && text != "true" && text != "false":
		return "", fmt.Errorf("%s is true or false, and %q is neither", path, text)
	case isString || !json.Valid([]byte(text)):
		return jsontext.Quote(text), nil
	}
	return text, nil
}

// apply puts the value into a payload, and returns the paths at which it did.
func (a Assignment) apply(p *specs.Provider, typ *specs.Event, e *Event) (paths []string, err error) {
	for _, path := range a.Paths(typ) {
		if !has(p, typ, path) {
			continue
		}
		old := gjson.GetBytes(typ.Example, path)
		value, err := a.typed(e.Reference, path, old, func() bool { return isString(p, typ, path) })
		if err != nil {
			return nil, err
		}
		if old.Type == gjson.Number && value != "null" && slices.Contains(typ.Fields.Amount, path) {
			value = padDecimals(value, typ.Fields.Decimals)
		}
		e.Payload, paths = jsontext.SetRaw(e.Payload, path, value), append(paths, path)
	}
	return paths, nil
}

func padDecimals(number string, decimals int) string {
	whole, fraction, _ := strings.Cut(number, ".")
	if len(fraction) >= decimals || strings.ContainsAny(number, "eE") {
		return number
	}
	return whole + "." + fraction + strings.Repeat("0", min(decimals-len(fraction), 18))
}

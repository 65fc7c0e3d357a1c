package simulators

import (
	"fmt"
	"strings"

	"github.com/tidwall/gjson"

	"github.com/hookproof/hookproof/internal/story/compose"
	"github.com/hookproof/hookproof/internal/text/jsontext"
	"github.com/hookproof/hookproof/specs"
)

// Assignment puts a value of the user's at a path in the payload. The paths "reference", "id",
// "amount" and "currency" stand for wherever the provider keeps those, and a path may also start with
// the name of one of the spec's objects. In a value, {ref} is the order's reference.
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
	return compose.Assignment(a).SetsReference(typ)
}

// SetsID reports whether the assignment gives the id of events of this type.
func (a Assignment) SetsID(typ *specs.Event) bool { return compose.Assignment(a).SetsID(typ) }

// Paths returns the paths that the assignment changes in events of this type.
func (a Assignment) Paths(typ *specs.Event) []string { return compose.Assignment(a).Paths(typ) }

// Check refuses a path that none of these event types has, and a value that the provider could not send there.
func (a Assignment) Check(p *specs.Provider, types ...*specs.Event) error {
	return compose.Assignment(a).Check(p, types...)
}

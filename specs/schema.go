package specs

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/getkin/kin-openapi/openapi3"
	"github.com/tidwall/gjson"

	"github.com/hookproof/hookproof/internal/text/jsontext"
	"github.com/hookproof/hookproof/internal/text/suggest"
)

// Schema describes a payload, or a value inside one. The zero Schema describes nothing.
type Schema struct{ schema *openapi3.Schema }

// Schema returns the schema of an event's payload.
func (p *Provider) Schema(event *Event) Schema {
	api, err := p.source.api()
	if err != nil || api.Webhooks[event.Name] == nil {
		return Schema{}
	}
	operation := api.Webhooks[event.Name].GetOperation(strings.ToUpper(event.method))
	if operation == nil || operation.RequestBody == nil || operation.RequestBody.Value == nil {
		return Schema{}
	}
	content := operation.RequestBody.Value.Content
	for _, name := range slices.Sorted(maps.Keys(content)) {
		if content[name] != nil && content[name].Schema != nil {
			return Schema{content[name].Schema.Value}
		}
	}
	return Schema{}
}

// Problem is one way in which a payload departs from its schema.
type Problem struct {
	Path   []string
	Reason string
}

// String returns the path and the reason.
func (p Problem) String() string {
	if len(p.Path) == 0 {
		return p.Reason
	}
	return strings.Join(p.Path, ".") + ": " + p.Reason
}

// Problems validates a JSON payload.
func (s Schema) Problems(payload []byte) []Problem {
	var value any
	if err := json.Unmarshal(payload, &value); err != nil {
		return []Problem{{Reason: fmt.Sprintf("not valid JSON: %v", err)}}
	}
	if s.schema == nil {
		return nil
	}
	return problems(s.schema.VisitJSON(value, openapi3.MultiErrors()))
}

func problems(err error) []Problem {
	var list []Problem
	switch err := err.(type) { //nolint:errorlint // The errors form a tree, which is walked level by level.
	case nil:
	case openapi3.MultiError:
		for _, each := range err {
			list = append(list, problems(each)...)
		}
	case *openapi3.SchemaError:
		if err.SchemaField == "allOf" && err.Origin != nil {
			return problems(err.Origin)
		}
		return []Problem{{err.JSONPointer(), reason(err)}}
	case interface{ Unwrap() []error }:
		return problems(openapi3.MultiError(err.Unwrap()))
	default:
		if inner := errors.Unwrap(err); inner != nil {
			return problems(inner)
		}
		return []Problem{{Reason: err.Error()}}
	}
	return list
}

// reason rewords the two most common of kin-openapi's reasons, of which one quotes a long regex.
func reason(err *openapi3.SchemaError) string {
	switch {
	case err.SchemaField == "required":
		return "missing"
	case err.SchemaField == "format" && err.Schema.Format == "date-time":
		return "value must be a date-time, such as 2026-01-05T10:00:00Z"
	default:
		return err.Reason
	}
}

// parts returns the schema and all that it takes in through allOf.
func (s Schema) parts() []*openapi3.Schema {
	if s.schema == nil {
		return nil
	}
	parts := []*openapi3.Schema{s.schema}
	for _, ref := range s.schema.AllOf {
		parts = append(parts, Schema{ref.Value}.parts()...)
	}
	return parts
}

// member returns the schema of an object's property or an array's item, and whether it is required.
func (s Schema) member(key string) (member Schema, required bool) {
	_, notIndex := strconv.Atoi(key)
	for _, part := range s.parts() {
		if ref := part.Properties[key]; ref != nil {
			member = Schema{ref.Value}
		}
		if part.Items != nil && notIndex == nil {
			return Schema{part.Items.Value}, true
		}
		required = required || slices.Contains(part.Required, key)
	}
	return member, required
}

// Has reports whether a payload may have this path, and whether its value is a string.
// Anything may sit inside an object that lists no properties, or that allows additional ones.
func (s Schema) Has(path string) (ok, isString bool) {
	for key := range strings.SplitSeq(path, ".") {
		member, _ := s.member(key)
		if member.schema == nil && s.isOpen() {
			return true, s.additional().is("string")
		}
		s = member
	}
	return s.schema != nil, s.is("string")
}

// additional returns the schema of the properties that an object does not list.
func (s Schema) additional() Schema {
	for _, part := range s.parts() {
		if more := part.AdditionalProperties.Schema; more != nil {
			return Schema{more.Value}
		}
	}
	return Schema{}
}

// Allows refuses a JSON value that cannot be at a path, and names the one that was probably meant.
func (s Schema) Allows(path, value string) error {
	for key := range strings.SplitSeq(path, ".") {
		member, _ := s.member(key)
		s = cmp.Or(member, s.additional())
	}
	given := gjson.Parse(value)
	for _, part := range s.parts() {
		var known []string
		for _, choice := range part.Enum {
			if text, ok := choice.(string); ok {
				known = append(known, text)
			}
		}
		if given.Type == gjson.String && len(known) > 0 && !slices.Contains(known, given.Str) {
			return suggest.Unknown("value of "+path, given.Str, known)
		}
	}
	if given.Type == gjson.Number && s.is("integer") && !s.is("number") && given.Num != math.Trunc(given.Num) {
		return fmt.Errorf("%s is a whole number, and %s is not: write one such as %.0f", path, value, given.Num)
	}
	return nil
}

func (s Schema) isOpen() bool {
	lists := false
	for _, part := range s.parts() {
		if more := part.AdditionalProperties; more.Schema != nil || (more.Has != nil && *more.Has) {
			return true
		}
		lists = lists || len(part.Properties) > 0 || len(part.Required) > 0
	}
	return s.is("object") && !lists
}

func (s Schema) is(typ string) bool {
	return slices.ContainsFunc(s.parts(), func(part *openapi3.Schema) bool { return part.Type.Includes(typ) })
}

// Nullable lists the paths in payload that have a value and may be null, outermost first.
func (s Schema) Nullable(payload []byte) []string {
	return s.find("", gjson.ParseBytes(payload), func(member Schema, value gjson.Result, _ bool) bool {
		return value.Type != gjson.Null && member.is("null")
	})
}

// Optional lists the paths in payload that may be absent, outermost first.
func (s Schema) Optional(payload []byte) []string {
	return s.find("", gjson.ParseBytes(payload), func(_ Schema, _ gjson.Result, required bool) bool { return !required })
}

func (s Schema) find(path string, value gjson.Result, wanted func(Schema, gjson.Result, bool) bool) []string {
	var paths []string
	if value.Type != gjson.JSON {
		return nil
	}
	value.ForEach(func(key, inner gjson.Result) bool {
		if member, required := s.member(key.String()); member.schema != nil {
			at := jsontext.Join(path, gjson.Escape(key.String()))
			if wanted(member, inner, required) {
				paths = append(paths, at)
			}
			paths = append(paths, member.find(at, inner, wanted)...)
		}
		return true
	})
	return paths
}

// Package specschema describes the spec format as a JSON Schema, for editors. It is made from the
// types that specs are read into, so the two cannot differ.
package specschema

import (
	"encoding"
	"encoding/json"
	"reflect"
	"strings"

	"github.com/hookproof/hookproof/internal/story"
	"github.com/hookproof/hookproof/internal/story/routes"
	"github.com/hookproof/hookproof/internal/text/document"
	"github.com/hookproof/hookproof/specs"
)

type object = map[string]any

// definitions holds the schema of each struct, by its name.
type definitions object

// Schema returns the JSON Schema. It covers the x-hookproof blocks, and leaves the rest of OpenAPI open.
func Schema() ([]byte, error) {
	d := definitions{"scalar": object{"type": []string{"string", "number", "boolean", "null"}}}
	operations := func(block reflect.Type) object {
		operation := object{"properties": object{"x-hookproof": d.of(block)}}
		return object{"type": "object", "additionalProperties": object{"type": "object", "additionalProperties": operation}}
	}
	data, err := json.MarshalIndent(object{
		"$schema": "http://json-schema.org/draft-07/schema#", "title": "A hookproof spec",
		"description": "An OpenAPI 3.1 file that states what a provider sends. docs/spec-format.md describes it.",
		"type":        "object", "required": []string{"x-hookproof"}, "definitions": d,
		"properties": object{
			"x-hookproof": object{"allOf": []any{d.of(reflect.TypeFor[specs.Provider]())}, "required": []string{"version", "name"}},
			"webhooks":    operations(reflect.TypeFor[specs.Event]()),
			"paths":       operations(reflect.TypeFor[routes.Action]()),
		},
	}, "", "  ")
	return append(data, '\n'), err
}

func ref(name string) object { return object{"$ref": "#/definitions/" + name} }

func mapping(values any) object {
	return object{"type": []string{"object", "null"}, "additionalProperties": values}
}

// of follows the rules of document.Node.Decode: null clears anything, and one value counts as a list of one.
func (d definitions) of(typ reflect.Type) any {
	switch pointer := reflect.PointerTo(typ); {
	case typ == reflect.TypeFor[story.Kind]():
		return object{"enum": story.Kinds()}
	case typ == reflect.TypeFor[story.Meaning]():
		return object{"enum": story.Meanings()}
	case typ == reflect.TypeFor[map[string]*document.Node]():
		return mapping(d.of(reflect.TypeFor[specs.Provider]())) // The patches of an option.
	case typ == reflect.TypeFor[*document.Node](), pointer.Implements(reflect.TypeFor[document.Unmarshaler]()):
		return true
	case pointer.Implements(reflect.TypeFor[encoding.TextUnmarshaler]()):
		return ref("scalar")
	}
	switch kind := typ.Kind(); {
	case kind == reflect.Pointer:
		return d.of(typ.Elem())
	case kind == reflect.Map, kind == reflect.Slice && document.KeyField(typ.Elem()) != nil:
		return mapping(d.of(typ.Elem()))
	case kind == reflect.Slice:
		item := d.of(typ.Elem())
		return object{"anyOf": []any{object{"type": []string{"array", "null"}, "items": item}, item}}
	case kind == reflect.Struct:
		return d.define(typ)
	case kind == reflect.Bool:
		return object{"type": []string{"boolean", "null"}}
	case kind == reflect.Int:
		return object{"type": []string{"integer", "null"}}
	}
	return ref("scalar")
}

func (d definitions) define(typ reflect.Type) object {
	name := strings.NewReplacer("github.com/hookproof/hookproof/", "", "/", ".", "[]", "list-", "[", "-", "]", "-").Replace(typ.String())
	if name = strings.TrimSuffix(name, "-"); d[name] == nil {
		properties := object{}
		d[name] = object{"type": []string{"object", "null"}, "properties": properties, "additionalProperties": false}
		for _, field := range reflect.VisibleFields(typ) {
			if key := field.Tag.Get("yaml"); key != "" && !strings.HasPrefix(key, ",") {
				properties[key] = d.of(field.Type)
			}
		}
	}
	return ref(name)
}

package infer

import (
	"slices"
	"strings"

	"github.com/tidwall/gjson"
)

// schemaOf returns the lines of a schema that all these values fit. It calls optional only what one
// of them lacks, and nullable only what one has as null, since the checks leave out whatever may be.
func schemaOf(values []gjson.Result) (lines []string) {
	var types, keys []string
	var items []gjson.Result
	members, objects := map[string][]gjson.Result{}, 0
	for _, v := range values {
		if name := typeOf(v); !slices.Contains(types, name) {
			types = append(types, name)
		}
		if v.IsArray() {
			items = append(items, v.Array()...)
		}
		if !v.IsObject() {
			continue
		}
		objects++
		for key, member := range v.ForEach {
			if members[key.Str] == nil {
				keys = append(keys, key.Str)
			}
			members[key.Str] = append(members[key.Str], member)
		}
	}
	switch {
	case slices.Equal(types, []string{"null"}):
		return []string{`type: ["null", string, number, boolean, object, array]`} // It could be anything.
	case len(types) == 1:
		lines = []string{"type: " + types[0]}
	default:
		lines = []string{"type: " + list(types)}
	}
	if required := slices.DeleteFunc(slices.Clone(keys), func(key string) bool { return len(members[key]) < objects }); len(required) > 0 {
		lines = append(lines, "required: "+list(required))
	}
	var properties []string
	for _, key := range keys {
		properties = append(properties, under(scalar(key), schemaOf(members[key]))...)
	}
	if len(properties) > 0 {
		lines = append(append(lines, "properties:"), indent(properties)...)
	}
	if len(items) > 0 {
		lines = append(lines, under("items", schemaOf(items))...)
	}
	return lines
}

func typeOf(v gjson.Result) string {
	switch {
	case v.IsArray():
		return "array"
	case v.IsObject():
		return "object"
	case v.IsBool():
		return "boolean"
	default:
		return strings.ToLower(v.Type.String())
	}
}

// under writes a schema as the value of a key, on one line if it is short.
func under(key string, schema []string) []string {
	if len(schema) <= 1 {
		return []string{key + ": {" + strings.Join(schema, "") + "}"}
	}
	return append([]string{key + ":"}, indent(schema)...)
}

func indent(lines []string) []string {
	for i := range lines {
		lines[i] = "  " + lines[i]
	}
	return lines
}

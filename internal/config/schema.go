package config

import (
	"encoding/json"
	"maps"
	"strings"

	"github.com/spf13/pflag"
)

type object = map[string]any

// Schema returns a JSON Schema of the file, for editors. It is made from the flags, so the two
// cannot differ. Sections holds the flags of the commands that have a key of their own.
func Schema(sections map[string]*pflag.FlagSet) ([]byte, error) {
	flags := new(Receiver).Flags()
	definitions := object{
		"text":     object{"type": []string{"string", "number", "boolean", "null"}},
		"texts":    object{"anyOf": []any{ref("text"), object{"type": "array", "items": ref("text")}}},
		"pairs":    object{"anyOf": []any{ref("text"), object{"type": []string{"array", "object"}}}},
		"switch":   orText("boolean", `^(?:true|false|yes|no|on|off)$`),
		"number":   orText("number", `^[0-9.]+$`),
		"duration": orText("null", `^(?:[0-9.]+(?:ns|us|ms|s|m|h))+$`),
		"waivers": object{"description": "checks whose failure is excused", "type": []string{"array", "null"}, "items": object{
			"type": "object", "additionalProperties": false, "required": []string{"check", "reason"},
			"properties": object{
				"check":  object{"description": "the check's id, as `hookproof explain` lists it", "type": "string"},
				"reason": object{"description": "why the failure is acceptable", "type": "string", "minLength": 1},
			},
		}},
	}
	receiver := mappingOf(flags, object{
		"name":    object{"description": "a name for reports, and for `hookproof verify NAME`", "type": "string"},
		"waivers": ref("waivers"),
	})
	delete(receiver["properties"].(object), envFileFlag)
	top := object{
		"version":   object{"description": "the version of this file's format", "enum": []any{1, "1"}},
		"receivers": object{"description": "the receivers to verify", "type": []string{"array", "null"}, "maxItems": maxReceivers, "items": receiver},
		"waivers":   ref("waivers"),
	}
	for command, flags := range sections {
		section := mappingOf(flags, object{})
		section["description"], section["type"] = "the flags of `hookproof "+command+"`", []string{"object", "null"}
		top[command] = section
	}
	schema := mappingOf(flags, top)
	maps.Copy(schema, object{
		"$schema": "http://json-schema.org/draft-07/schema#", "title": DefaultFile, "required": []string{"version"}, "definitions": definitions,
		"description": "hookproof's configuration. A receiver's key at the top of the file is a default for every receiver.",
	})
	data, err := json.MarshalIndent(schema, "", "  ")
	return append(data, '\n'), err
}

func ref(definition string) object { return object{"$ref": "#/definitions/" + definition} }

// orText is a type that can also be written as text, or come from a variable.
func orText(kind, pattern string) object {
	return object{"type": []string{kind, "string"}, "pattern": pattern + `|\$\{\w+\}`}
}

// mappingOf describes a mapping with a key for each flag, besides the given ones.
func mappingOf(flags *pflag.FlagSet, keys object) object {
	// As patterns, the spellings with _ are valid and still not offered for completion.
	patterns := object{"^x-": true}
	flags.VisitAll(func(flag *pflag.Flag) {
		if flag.Name == "config" || flag.Name == "help" {
			return
		}
		_, usage := pflag.UnquoteUsage(flag)
		// Draft 7 ignores what stands beside a $ref.
		keys[flag.Name] = object{"description": usage, "allOf": []any{ref(definitionOf(flag))}}
		if strings.Contains(flag.Name, "-") {
			patterns["^"+strings.ReplaceAll(flag.Name, "-", "_")+"$"] = ref(definitionOf(flag))
		}
	})
	return object{"type": "object", "properties": keys, "patternProperties": patterns, "additionalProperties": false}
}

func definitionOf(flag *pflag.Flag) string {
	_, repeatable := flag.Value.(pflag.SliceValue)
	switch kind := flag.Value.Type(); {
	case repeatable && separator(flag.Name) != "":
		return "pairs"
	case repeatable:
		return "texts"
	case kind == "bool":
		return "switch"
	case kind == "duration":
		return "duration"
	case strings.Contains(kind, "int"), strings.Contains(kind, "float"):
		return "number"
	default:
		return "text"
	}
}

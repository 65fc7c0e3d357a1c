package faults

import (
	"bytes"
	"encoding/json"
	"fmt"
	"strconv"
	"strings"
	"unicode/utf16"

	"github.com/tidwall/gjson"
)

// encoder parses JSON and writes it again as one language does by default.
type encoder struct {
	comma, colon string
	ascii        bool
	php          bool // escapes slashes, and turns {} into []
}

var (
	javaScriptJSON = encoder{comma: ",", colon: ":"}.rewrite
	phpJSON        = encoder{comma: ",", colon: ":", ascii: true, php: true}.rewrite
	pythonJSON     = encoder{comma: ", ", colon: ": ", ascii: true}.rewrite
)

// goJSON goes through a map, which sorts the keys.
func goJSON(body []byte) []byte {
	var value any
	if json.Unmarshal(body, &value) != nil {
		return body
	}
	sorted, _ := json.Marshal(value)
	return sorted
}

func compactJSON(body []byte) []byte {
	var out bytes.Buffer
	_ = json.Compact(&out, body)
	return out.Bytes()
}

// structJSON writes the fields in the order of a struct's declaration, whatever order they came in.
func structJSON(fields ...string) func([]byte) []byte {
	return func(body []byte) []byte {
		return []byte(gjson.GetBytes(body, "{"+strings.Join(fields, ",")+"}").Raw)
	}
}

func (e encoder) rewrite(body []byte) []byte { return []byte(e.value(gjson.ParseBytes(body))) }

func (e encoder) value(v gjson.Result) string {
	switch v.Type {
	case gjson.String:
		return e.quote(v.Str)
	case gjson.Number:
		return strconv.FormatFloat(v.Num, 'f', -1, 64)
	case gjson.JSON:
		return e.members(v)
	default:
		return v.Raw
	}
}

func (e encoder) members(v gjson.Result) string {
	var members []string
	for key, member := range v.ForEach {
		if v.IsObject() {
			members = append(members, e.quote(key.Str)+e.colon+e.value(member))
		} else {
			members = append(members, e.value(member))
		}
	}
	if v.IsArray() || e.php && len(members) == 0 {
		return "[" + strings.Join(members, e.comma) + "]"
	}
	return "{" + strings.Join(members, e.comma) + "}"
}

func (e encoder) quote(text string) string {
	var out strings.Builder
	for _, r := range text {
		switch {
		case r == '"', r == '\\', r == '/' && e.php:
			out.WriteString(`\` + string(r))
		case r < ' ', r > '~' && e.ascii:
			for _, unit := range utf16.AppendRune(nil, r) {
				fmt.Fprintf(&out, `\u%04x`, unit)
			}
		default:
			out.WriteRune(r)
		}
	}
	return `"` + out.String() + `"`
}

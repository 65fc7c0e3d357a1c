package jsontext

import (
	"encoding/json"
	"strconv"

	"github.com/tidwall/gjson"
	"github.com/tidwall/sjson"
)

// Leaf is a value with nothing inside it, and its gjson path.
type Leaf struct {
	Path string
	gjson.Result
}

// Leaves lists the scalars and the empty containers of doc, in the order written.
func Leaves(doc []byte) []Leaf {
	return appendLeaves(nil, "", gjson.ParseBytes(doc))
}

func appendLeaves(leaves []Leaf, path string, value gjson.Result) []Leaf {
	count := 0
	if value.Type == gjson.JSON {
		value.ForEach(func(key, member gjson.Result) bool {
			name := strconv.Itoa(count)
			if value.IsObject() {
				name = gjson.Escape(key.Str)
			}
			leaves = appendLeaves(leaves, Join(path, name), member)
			count++
			return true
		})
	}
	if count == 0 && path != "" {
		leaves = append(leaves, Leaf{path, value})
	}
	return leaves
}

// Join appends one escaped key to a gjson path.
func Join(path, key string) string {
	if path == "" {
		return key
	}
	return path + "." + key
}

// Text returns a value as written, a string without its quotes, and "" for null or nothing.
func Text(value gjson.Result) string {
	if value.Type == gjson.Number {
		return value.Raw
	}
	return value.String()
}

// IsNumber reports whether text is a JSON number.
func IsNumber(text string) bool {
	return json.Valid([]byte(text)) && gjson.Parse(text).Type == gjson.Number
}

// SetRaw returns doc with raw JSON at path. It returns doc itself if sjson cannot follow the path.
func SetRaw(doc []byte, path, raw string) []byte {
	if out, err := sjson.SetRawBytes(doc, path, []byte(raw)); err == nil {
		return out
	}
	return doc
}

// Replace puts text at path if doc has that path. A number stays a number where text is one.
func Replace(doc []byte, path, text string) []byte {
	switch old := gjson.GetBytes(doc, path); {
	case !old.Exists():
		return doc
	case old.Type == gjson.Number && IsNumber(text):
		return SetRaw(doc, path, text)
	default:
		return SetRaw(doc, path, Quote(text))
	}
}

// Delete returns doc without path.
func Delete(doc []byte, path string) []byte {
	if out, err := sjson.DeleteBytes(doc, path); err == nil {
		return out
	}
	return doc
}

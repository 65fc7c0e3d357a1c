package document

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"unicode/utf8"
)

// JSON checks that data is one JSON value within the limits, and returns it as UTF-8.
func JSON(name string, data []byte) ([]byte, error) {
	data = bytes.TrimRight(UTF8(data), "\x1a\x00")
	if len(bytes.TrimSpace(data)) == 0 {
		return nil, fmt.Errorf("%s is empty", name)
	}
	if !utf8.Valid(data) {
		text := Text(data)
		return nil, At(name, lineAt(text, bytes.Index(text, []byte(Undecodable))), ErrNotUTF8)
	}
	if offset := tooDeep(data); offset >= 0 {
		return nil, At(name, lineAt(data, offset), errTooDeep)
	}
	if syntax, ok := errors.AsType[*json.SyntaxError](json.Unmarshal(data, new(json.RawMessage))); ok {
		return nil, cmp.Or(pasted(name, data),
			At(name, lineAt(data, int(syntax.Offset)), fmt.Errorf("not valid JSON: %w; JSON has no comments, trailing commas or NaN", syntax)))
	}
	return data, nil
}

var errTooDeep = fmt.Errorf("nested more than %d levels deep, which is the limit: flatten it", MaxDepth)

// tooDeep returns the offset at which JSON text passes MaxDepth, or -1.
func tooDeep(data []byte) int {
	depth, quoted := 0, false
	for i := 0; i < len(data); i++ {
		switch c := data[i]; {
		case quoted && c == '\\':
			i++
		case c == '"':
			quoted = !quoted
		case quoted:
		case c == '{' || c == '[':
			if depth++; depth > MaxDepth {
				return i
			}
		case c == '}' || c == ']':
			depth--
		}
	}
	return -1
}

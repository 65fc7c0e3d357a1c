// Package envelope writes a payload, which is always JSON, as a provider puts it on the wire, and
// reads it back.
package envelope

import (
	"encoding/base64"
	"encoding/json"
	"net/url"
	"slices"

	"github.com/tidwall/gjson"

	"github.com/hookproof/hookproof/internal/text/jsontext"
	"github.com/hookproof/hookproof/specs"
)

// Seal returns the body for a payload. For the format query, that is the query.
func Seal(format specs.Body, payload []byte) []byte {
	for _, path := range format.PackedPaths() {
		if part := gjson.GetBytes(payload, path); part.Type == gjson.JSON {
			payload = jsontext.SetRaw(payload, path, jsontext.Quote(pack(format.Packed[path], []byte(part.Raw))))
		}
	}
	switch {
	case format.IsJSON():
		return format.Style.Encode(payload)
	case format.Format == "xml":
		return ToXML(payload)
	case format.FormField != "":
		return []byte(url.QueryEscape(format.FormField) + "=" + url.QueryEscape(string(format.Style.Encode(payload))))
	default:
		return jsontext.ToForm(payload)
	}
}

// Open is the inverse of Seal. A part that cannot be unpacked stays as it is.
func Open(format specs.Body, body []byte) []byte {
	payload := Outside(format, body)
	if format.FormField != "" && !format.IsJSON() {
		payload = []byte(gjson.GetBytes(payload, gjson.Escape(format.FormField)).Str)
	}
	for _, path := range slices.Backward(format.PackedPaths()) {
		if part, ok := unpack(format.Packed[path], gjson.GetBytes(payload, path).Str); ok {
			payload = jsontext.SetRaw(payload, path, string(part))
		}
	}
	return payload
}

// Outside returns the fields of a body as JSON, with whatever is packed in them left so.
func Outside(format specs.Body, body []byte) []byte {
	switch {
	case format.IsJSON():
		return body
	case format.Format == "xml":
		return FromXML(body)
	default:
		return jsontext.FromForm(body)
	}
}

func pack(steps []string, part []byte) string {
	for _, step := range steps {
		switch step {
		case "xml":
			part = ToXML(part)
		case "base64":
			part = base64.StdEncoding.AppendEncode(nil, part)
		default:
			part = jsontext.Style{}.Encode(part)
		}
	}
	return string(part)
}

func unpack(steps []string, text string) (part []byte, ok bool) {
	part = []byte(text)
	for _, step := range slices.Backward(steps) {
		switch step {
		case "xml":
			part = FromXML(part)
		case "base64":
			part, _ = base64.StdEncoding.AppendDecode(nil, part)
		}
	}
	return part, json.Valid(part)
}

package envelope

import (
	"bytes"
	"encoding/xml"
	"io"
	"strings"

	"github.com/tidwall/gjson"

	"github.com/hookproof/hookproof/internal/text/document"
	"github.com/hookproof/hookproof/internal/text/jsontext"
)

// In the JSON form of XML a member is an element, and an array repeats it. "@name" is an
// attribute, and "$" the text of an element that has attributes.
const textKey = "$"

// ToXML writes the members of a JSON object as an XML document.
func ToXML(object []byte) []byte {
	out := bytes.NewBufferString(xml.Header)
	writeContent(out, gjson.ParseBytes(object))
	return out.Bytes()
}

func writeContent(out *bytes.Buffer, value gjson.Result) {
	if !value.IsObject() {
		_ = xml.EscapeText(out, []byte(jsontext.Text(value))) // A buffer takes every write.
		return
	}
	for name, member := range value.ForEach {
		switch {
		case name.Str == textKey:
			writeContent(out, member)
		case strings.HasPrefix(name.Str, "@"):
		case member.IsArray():
			for _, item := range member.Array() {
				writeElement(out, name.Str, item)
			}
		default:
			writeElement(out, name.Str, member)
		}
	}
}

func writeElement(out *bytes.Buffer, name string, value gjson.Result) {
	out.WriteString("<" + name)
	for key, member := range value.ForEach {
		if attribute, ok := strings.CutPrefix(key.Str, "@"); ok {
			out.WriteString(" " + attribute + `="`)
			writeContent(out, member)
			out.WriteString(`"`)
		}
	}
	out.WriteString(">")
	writeContent(out, value)
	out.WriteString("</" + name + ">")
}

// FromXML is the inverse of ToXML, except that every value is a string and an element that occurs
// once is no array. It returns nil for anything but XML.
func FromXML(text []byte) []byte {
	object, err := readElement(xml.NewDecoder(bytes.NewReader(text)), nil, 0)
	if err != io.EOF || !strings.HasPrefix(object, "{") { //nolint:errorlint // The decoder returns io.EOF itself.
		return nil
	}
	return []byte(object)
}

// readElement reads up to the end of the element that has just begun.
func readElement(decoder *xml.Decoder, attributes []xml.Attr, depth int) (string, error) {
	var e element
	for _, a := range attributes {
		e.add("@"+qualified(a.Name), jsontext.Quote(a.Value))
	}
	for depth < document.MaxDepth {
		token, err := decoder.RawToken()
		switch token := token.(type) {
		case xml.CharData:
			e.text.Write(token)
		case xml.StartElement:
			child, err := readElement(decoder, token.Attr, depth+1)
			if err != nil {
				return "", io.ErrUnexpectedEOF
			}
			e.add(qualified(token.Name), child)
		case xml.EndElement, nil:
			return e.json(), err
		}
	}
	return "", io.ErrUnexpectedEOF
}

func qualified(name xml.Name) string { return strings.TrimPrefix(name.Space+":"+name.Local, ":") }

type element struct {
	names   []string
	members map[string][]string
	text    strings.Builder
}

func (e *element) add(name, value string) {
	if e.members == nil {
		e.members = map[string][]string{}
	}
	if e.members[name] == nil {
		e.names = append(e.names, name)
	}
	e.members[name] = append(e.members[name], value)
}

func (e *element) json() string {
	text := e.text.String()
	if len(e.names) == 0 {
		return jsontext.Quote(text)
	}
	if strings.TrimSpace(text) != "" {
		e.add(textKey, jsontext.Quote(text))
	}
	members := make([]string, len(e.names))
	for i, name := range e.names {
		value := strings.Join(e.members[name], ",")
		if len(e.members[name]) > 1 {
			value = "[" + value + "]"
		}
		members[i] = jsontext.Quote(name) + ":" + value
	}
	return "{" + strings.Join(members, ",") + "}"
}

package jsontext_test

import (
	"bytes"
	"encoding/json"
	"net/url"
	"testing"
	"unicode/utf8"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"github.com/tidwall/gjson"

	"github.com/hookproof/hookproof/internal/text/jsontext"
)

func TestStyles(t *testing.T) {
	const doc = `{ "b": "é/<😀\n", "a": [2.000, 1.10, 10, {}] }`
	for want, style := range map[string]jsontext.Style{
		`{"b":"é/<😀\n","a":[2.000,1.10,10,{}]}`:                                     {},
		`{"b":"\u00e9\/<\ud83d\ude00\n","a":[2,1.1,10,[]]}`:                         {EscapeUnicode: true, EscapeSlashes: true, ShortNumbers: true, EmptyAsArrays: true},
		`{"a": [2.0, 1.1, 10, {}], "b": "é/\u003C😀\n"}`:                             {SortKeys: true, Spaced: true, ShortNumbers: true, PointZero: true, EscapeHTML: true, UpperEscapes: true},
		"{\"a\":[2.000,1.10,10,{}],\"b\":\"é/<😀\\n\"}\r\n":                          {ReverseKeys: true, Suffix: "\r\n"},
		"{\n \"b\": \"é/<😀\\n\",\n \"a\": [\n  2.000,\n  1.10,\n  10,\n  {}\n ]\n}": {Indent: 1},
	} {
		assert.Equal(t, want, string(style.Encode([]byte(doc))))
	}
}

func TestReplaceKeepsTheTypeAndAddsNothing(t *testing.T) {
	doc := []byte(`{"n":1,"s":"1"}`)
	for _, path := range []string{"n", "s", "absent"} {
		doc = jsontext.Replace(doc, path, "2.50")
	}
	assert.Equal(t, `{"n":2.50,"s":"2.50"}`, string(doc)) //nolint:testifylint // The spelling is what matters.
}

func decode(t *testing.T, doc []byte) (value any) {
	decoder := json.NewDecoder(bytes.NewReader(doc))
	decoder.UseNumber()
	require.NoError(t, decoder.Decode(&value), "%s", doc)
	return value
}

// No style changes what encoding/json reads.
func FuzzEncode(f *testing.F) {
	f.Add(`{"a.b":["é\/\u0000😀",1.10,-0e1,null,{}],"":[]}`, uint8(0xff))
	f.Add(` "\ud83d\ude00"`, uint8(2))
	f.Fuzz(func(t *testing.T, doc string, bits uint8) {
		if !json.Valid([]byte(doc)) || !utf8.ValidString(doc) {
			t.Skip()
		}
		style := jsontext.Style{
			EscapeSlashes: bits&1 != 0, EscapeUnicode: bits&2 != 0, EscapeHTML: bits&4 != 0,
			UpperEscapes: bits&8 != 0, Spaced: bits&16 != 0, Indent: int(bits >> 6),
		}
		assert.Equal(t, decode(t, []byte(doc)), decode(t, style.Encode([]byte(doc))))
	})
}

// Any text reads as a JSON object, and a well-formed form as net/url reads it.
func FuzzFromForm(f *testing.F) {
	f.Add("a=1+2&b=%C3%A9%26&&c&a=3")
	f.Add("%zz=%ff\"")
	f.Fuzz(func(t *testing.T, form string) {
		object := jsontext.FromForm([]byte(form))
		require.True(t, json.Valid(object))
		assert.Equal(t, object, jsontext.FromForm(jsontext.ToForm(object)))

		want, err := url.ParseQuery(form)
		if text, _ := url.QueryUnescape(form); err != nil || !utf8.ValidString(text) {
			return
		}
		got := url.Values{}
		gjson.ParseBytes(object).ForEach(func(name, value gjson.Result) bool {
			got.Add(name.Str, value.Str)
			return true
		})
		assert.Equal(t, want, got)
	})
}

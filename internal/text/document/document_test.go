package document_test

import (
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"
	"unicode/utf8"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"github.com/hookproof/hookproof/internal/text/document"
)

// savedAs returns text in the forms that editors and shells save it in.
func savedAs(t *testing.T, text string) map[string][]byte {
	t.Helper()
	crlf := strings.ReplaceAll(text, "\n", "\r\n")
	forms := map[string][]byte{
		"clean": []byte(text), "BOM": []byte("\ufeff" + text), "two BOMs": []byte("\ufeff\ufeff" + text),
		"CRLF": []byte(crlf), "CR": []byte(strings.ReplaceAll(text, "\n", "\r")), "Ctrl-Z": []byte(crlf + "\x1a"),
	}
	for name, to := range map[string]encoding.Encoding{
		"UTF-16LE": unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), "UTF-16LE unmarked": unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM),
		"UTF-16BE": unicode.UTF16(unicode.BigEndian, unicode.UseBOM), "UTF-16BE unmarked": unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM),
		"UTF-32LE": utf32.UTF32(utf32.LittleEndian, utf32.UseBOM), "UTF-32BE": utf32.UTF32(utf32.BigEndian, utf32.UseBOM),
	} {
		data, err := to.NewEncoder().Bytes([]byte(crlf))
		require.NoError(t, err)
		forms[name] = data
	}
	return forms
}

func TestFilesAsPeopleSaveThem(t *testing.T) {
	const want = `{"name":"Zoë 🎮","lines":"a\nb\n"}`
	for name, data := range savedAs(t, "name: Zoë 🎮\nlines: |\n  a\n  b\n") {
		root, err := document.YAML("f.yaml", data)
		require.NoError(t, err, name)
		assert.JSONEq(t, want, string(root.JSON()), name)
	}
	for name, data := range savedAs(t, "{\n"+want[1:]+"\n") {
		got, err := document.JSON("f.json", data)
		require.NoError(t, err, name)
		assert.JSONEq(t, want, string(got), name)
	}
}

func TestALegacyCodePageIsHarmlessOnlyInAComment(t *testing.T) {
	root, err := document.YAML("f.yaml", []byte("# caf\xe9 \x85 \x93quoted\x94\nname: shop # \x82\xa0\n"))
	require.NoError(t, err)
	assert.Equal(t, "shop", root.Get("name").Text)

	_, err = document.YAML("f.yaml", []byte("a: 1\nname: caf\xe9\n"))
	require.ErrorIs(t, err, document.ErrNotUTF8)
	require.ErrorContains(t, err, "f.yaml:2:")
	_, err = document.JSON("f.json", []byte("{\r\n\"name\": \"caf\xe9\"}"))
	require.ErrorIs(t, err, document.ErrNotUTF8)
	require.ErrorContains(t, err, "f.json:2:")
}

func TestYAMLBecomesJSONAsTyped(t *testing.T) {
	root, err := document.YAML("f.yaml", []byte("base: &b {z: 2.000, a: 0012e3}\nown: {<<: *b, z: 1.50, day: 2026-01-02, no: ~, ok: True, id: !!str 12}\n"))
	require.NoError(t, err)
	//nolint:testifylint // Order and spelling are the point.
	assert.Equal(t, `{"z":1.50,"a":"0012e3","day":"2026-01-02","no":null,"ok":true,"id":"12"}`, string(root.Get("own").JSON()))
}

func nested(depth int) string { return strings.Repeat("[", depth) + strings.Repeat("]", depth) }

func aliasBomb(leaf string, levels int) string {
	lines := []string{"a0: &a0 " + leaf}
	for i := 1; i <= levels; i++ {
		lines = append(lines, fmt.Sprintf("a%d: &a%[1]d [%s]", i, strings.Repeat(fmt.Sprintf("*a%d, ", i-1), 10)))
	}
	return strings.Join(lines, "\n")
}

func TestBadYAMLIsRefusedByLine(t *testing.T) {
	for name, c := range map[string]struct{ text, want string }{
		"only a comment":       {"# nothing\n", "f.yaml is empty"},
		"a tab":                {"a:\n\tb: 1\n", "f.yaml:2: not valid YAML"},
		"a no-break space":     {"a: 1\nb:\u00a02\nc: 3\n", "f.yaml:2: this line has a no-break space"},
		"a code fence":         {"```yaml\na: 1\n```\n", "f.yaml:1: this line is a Markdown code fence"},
		"a key twice":          {"a: 1\nb: 2\na: 3\n", `f.yaml:3: the key "a" appears twice`},
		"two documents":        {"a: 1\n---\nb: 2\n", "f.yaml:2: a second YAML document"},
		"an unquoted template": {"a: {{name}}\n", "f.yaml:1: a value that starts with {"},
		"an unknown alias":     {"a: 1\nb: *nope\n", "f.yaml:2: this alias has no anchor"},
		"a tag":                {"a: 1\nb: !word more\n", "f.yaml:2: this tag means nothing"},
		"a merge of text":      {"a: 1\nb: {<<: text}\n", "f.yaml:2: << merges mappings only"},
		"deep nesting":         {nested(document.MaxDepth + 1), "nested more than 64 levels"},
		"endless nesting":      {strings.Repeat("[", 100_000), "f.yaml:1: nested more than 64 levels"},
		"tiny values":          {strings.Repeat("- a\n", document.MaxBytes/4), "f.yaml:200001: the file passes the limit of 200000 values"},
		"a cycle":              {"a: &a [*a]\n", "the alias that refers to itself"},
		"a cycle of merges":    {"a: &a {<<: *a}\n", "the alias that refers to itself"},
		"a bomb of values":     {aliasBomb("x", 30), "passes the limit of 200000 values"},
		"a bomb of bytes":      {aliasBomb(strings.Repeat("x", 1<<20), 2), "or 8 MiB"},
	} {
		_, err := document.YAML("f.yaml", []byte(c.text))
		require.ErrorContains(t, err, c.want, name)
	}
	_, err := document.YAML("f.yaml", []byte(nested(document.MaxDepth)))
	require.NoError(t, err)
}

func TestBadJSONIsRefusedByLine(t *testing.T) {
	for text, want := range map[string]string{
		" \n":                         "f.json is empty",
		"{\n\"a\": 1,\n}":             "f.json:3: not valid JSON",
		"{\r\"a\": 1,\r}":             "f.json:3: not valid JSON",
		"{\n\u00a0\"a\": 1}":          "f.json:2: this line has a no-break space",
		"{}\n{}":                      "f.json:2: not valid JSON",
		nested(document.MaxDepth + 1): "f.json:1: nested more than 64 levels",
	} {
		_, err := document.JSON("f.json", []byte(text))
		require.ErrorContains(t, err, want)
	}
	for _, text := range []string{nested(document.MaxDepth), `"\"` + strings.Repeat("[", 100) + `"`} {
		_, err := document.JSON("f.json", []byte(text))
		require.NoError(t, err)
	}
}

func TestReadFileKeepsToItsLimit(t *testing.T) {
	path := filepath.Join(t.TempDir(), "f")
	require.NoError(t, os.WriteFile(path, make([]byte, 1<<20+1), 0o600))

	_, err := document.ReadFile(path, 1<<20+1)
	require.NoError(t, err)
	_, err = document.ReadFile(path, 1<<20)
	require.ErrorContains(t, err, "larger than the limit of 1 MiB")
	_, err = document.ReadFile(path+"-missing", 1)
	require.ErrorIs(t, err, os.ErrNotExist)
}

type settings struct {
	Name  string            `yaml:"name"`
	Count int               `yaml:"count"`
	Wait  time.Duration     `yaml:"wait"`
	On    *bool             `yaml:"on"`
	Tags  []string          `yaml:"tags"`
	Pairs map[string]string `yaml:"pairs"`
}

func decode(text string, into *settings) error {
	root, err := document.YAML("f.yaml", []byte(text))
	if err != nil {
		return err
	}
	return root.Decode(into)
}

func TestDecodePatches(t *testing.T) {
	var got settings
	require.NoError(t, decode("{name: 0012e3, count: 2, wait: 5s, on: true, tags: one, pairs: {a: 1}}", &got))
	require.NoError(t, decode("{count: null, pairs: {b: 2}}", &got))
	assert.Equal(t, settings{Name: "0012e3", Wait: 5 * time.Second, On: new(true), Tags: []string{"one"}, Pairs: map[string]string{"a": "1", "b": "2"}}, got)
}

func TestDecodeExplainsAMistake(t *testing.T) {
	for text, want := range map[string]string{
		"count: 1\nnaem: x": `f.yaml:2: unknown key "naem": did you mean "name"?`,
		"wait: 30":          "write a duration with a unit",
		"count: many":       "write a whole number",
		"name: [a]":         "name must be a single value",
		"pairs: a":          "pairs must be a mapping",
	} {
		require.ErrorContains(t, decode(text, new(settings)), want)
	}
}

func FuzzYAML(f *testing.F) {
	for _, seed := range []string{"name: &a [1, 2.0, {b: *a}]", "a: &a {b: 1}\npairs: {<<: [*a], c: !!int x}", "\xff\xfea\x00:\x00 \x001\x00", "? [a]\n: b\n---\n"} {
		f.Add([]byte(seed))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		root, err := document.YAML("f.yaml", data)
		if err != nil {
			require.Regexp(t, `^f\.yaml`, err.Error())
			return
		}
		require.True(t, json.Valid(root.JSON()), "%s", root.JSON())
		if err := root.Decode(new(settings)); err != nil {
			require.Regexp(t, `^f\.yaml:\d+: `, err.Error())
		}
	})
}

func FuzzJSON(f *testing.F) {
	for _, seed := range []string{`{"a":["\"[",1e3]}`, "\ufeff{}\x1a", "\xfe\xff\x00[\x00]", "\"\xe9\"", nested(65)} {
		f.Add([]byte(seed))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		text, err := document.JSON("f.json", data)
		if err != nil {
			require.Regexp(t, `^f\.json`, err.Error())
			return
		}
		require.True(t, json.Valid(text) && utf8.Valid(text))
	})
}

// BenchmarkRefusal measures the worst files that are within the limit of size.
func BenchmarkRefusal(b *testing.B) {
	for name, text := range map[string]string{
		"alias bomb": aliasBomb("x", 30), "nesting": strings.Repeat("[", document.MaxNodes), "values": "[" + strings.Repeat("a,", document.MaxNodes-1) + "a]",
		"comments": strings.Repeat("#\n\n", document.MaxNodes), "blank lines": strings.Repeat("\n", document.MaxBytes),
	} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				_, err := document.YAML("f.yaml", []byte(text))
				require.Error(b, err)
			}
		})
	}
}

package envelope_test

import (
	"encoding/json"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/hookproof/hookproof/internal/text/envelope"
	"github.com/hookproof/hookproof/specs"
)

func TestAPayloadIsSealedAndOpened(t *testing.T) {
	const header = `<?xml version="1.0" encoding="UTF-8"?>` + "\n"
	for _, c := range []struct {
		format        specs.Body
		payload, wire string
	}{
		{specs.Body{Format: "xml"}, `{"a":{"@id":"\"1","b":["<é>","2"],"c":{"@type":"date","$":"x"}}}`, header + `<a id="&#34;1"><b>&lt;é&gt;</b><b>2</b><c type="date">x</c></a>`},
		{specs.Body{Format: "json", Packed: map[string][]string{"m": {"json"}}}, `{"m":{"a":1.10}}`, `{"m":"{\"a\":1.10}"}`},
		{specs.Body{Format: "form", Packed: map[string][]string{"m": {"json", "base64"}}}, `{"k":"a b","m":{"a":1}}`, `k=a+b&m=eyJhIjoxfQ%3D%3D`},
		{specs.Body{Format: "form", FormField: "payload"}, `{"a":1}`, `payload=%7B%22a%22%3A1%7D`},
	} {
		assert.Equal(t, c.wire, string(envelope.Seal(c.format, []byte(c.payload))))
		assert.JSONEq(t, c.payload, string(envelope.Open(c.format, []byte(c.wire))))
	}
}

func FuzzFromXML(f *testing.F) {
	f.Add(`<a x="1"><b>1</b><b/>text<n:c>&amp;</n:c></a>`)
	f.Add(`<!DOCTYPE a [<!ENTITY e SYSTEM "file:///etc/passwd">]><a>&e;</a>`)
	f.Fuzz(func(t *testing.T, text string) {
		if object := envelope.FromXML([]byte(text)); object != nil {
			assert.True(t, json.Valid(object), "%s", object)
		}
	})
}

package diagnosis

import (
	"bytes"
	"encoding/json"

	"github.com/hookproof/hookproof/internal/text/jsontext"
	"github.com/hookproof/hookproof/internal/wire"
	"github.com/hookproof/hookproof/simulators/signing"
	"github.com/hookproof/hookproof/specs"
)

// Styles lists the ways in which common libraries write JSON.
func Styles() []jsontext.Style {
	return []jsontext.Style{
		{},
		{ShortNumbers: true}, // JavaScript
		{ShortNumbers: true, EscapeSlashes: true, EscapeUnicode: true},                      // PHP
		{ShortNumbers: true, EscapeSlashes: true, EscapeUnicode: true, EmptyAsArrays: true}, // PHP with arrays
		{ShortNumbers: true, EscapeUnicode: true, EmptyAsArrays: true},
		{ShortNumbers: true, EscapeSlashes: true, EmptyAsArrays: true},
		{ShortNumbers: true, EmptyAsArrays: true},
		{ShortNumbers: true, PointZero: true, EscapeUnicode: true, Spaced: true}, // Python
		{ShortNumbers: true, PointZero: true, EscapeUnicode: true},
		{ShortNumbers: true, PointZero: true, EscapeUnicode: true, SortKeys: true},
		{ShortNumbers: true, PointZero: true, Spaced: true},
		{ShortNumbers: true, EscapeHTML: true, SortKeys: true}, // Go
		{ShortNumbers: true, Indent: 2},
	}
}

const reserialising = "a re-serialised body"

// Reserialised is the mistake of InSpelling in words. It has no Change, since it stands for any spelling.
func Reserialised(p *specs.Provider) Mistake {
	instead := p.Title + " signs the bytes that it sends."
	if p.Signature != nil && p.Signature.Reencoding != "" {
		instead += " " + p.Signature.Reencoding
	}
	return Mistake{
		Kind: reserialising, What: "a signature of the body as a parser writes it back",
		Instead: instead,
		Fix:     "Verify the raw body, and parse it afterwards: php://input in PHP, express.raw() in Express, request.get_data() in Flask.",
	}
}

// InSpelling lists the mistakes of signing a parsed body in place of the one that came. It leaves
// out those that make no difference to this body.
func InSpelling(p *specs.Provider, body []byte) []Mistake {
	if p.Signature == nil || p.Signature.IsToken() || p.Signature.WrapsPayload() || !p.Body.IsJSON() || !json.Valid(body) {
		return nil
	}
	mistake := Reserialised(p)
	rewrites := []func([]byte) []byte{bytes.TrimSpace}
	styles := Styles()
	if !p.Signature.SignsBody() {
		mistake = Mistake{
			Kind: "amounts read as floats", What: "a signature of the amount read as a float, which drops its trailing zeros",
			Instead: p.Title + " signs the amount as it is written.",
			Fix:     "Take the amount's text from the raw body, or write the number with all of its decimals.",
		}
		rewrites, styles = nil, []jsontext.Style{{ShortNumbers: true}, {ShortNumbers: true, PointZero: true}}
	}
	for _, style := range styles {
		rewrites = append(rewrites, style.Encode)
	}
	var mistakes []Mistake
	seen := map[string]bool{string(body): true}
	for _, rewrite := range rewrites {
		if written := string(rewrite(body)); !seen[written] {
			seen[written] = true
			mistake.Change = func(_ *signing.Signer, req *wire.Request) { req.Body = rewrite(req.Body) }
			mistakes = append(mistakes, mistake)
		}
	}
	return mistakes
}

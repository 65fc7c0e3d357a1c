package signing

import (
	"net/url"
	"regexp"
	"slices"
	"strings"

	"github.com/tidwall/gjson"

	"github.com/hookproof/hookproof/internal/text/envelope"
	"github.com/hookproof/hookproof/internal/text/jsontext"
	"github.com/hookproof/hookproof/internal/wire"
	"github.com/hookproof/hookproof/specs"
)

const wholeBody = "@this"

// get returns the value at a place in req, and whether it is there.
func get(recipe *specs.Signature, req *wire.Request, at specs.Location) (string, bool) {
	switch {
	case at.Field == wholeBody:
		return string(req.Body), len(req.Body) > 0
	case at.Field != "":
		value := gjson.GetBytes(fields(recipe, req), at.Field)
		return jsontext.Text(value), value.Exists()
	case at.Parameter != "":
		return parameter(req.URL, at.Parameter)
	default:
		return req.Header.Get(at.Header), req.Header.Has(at.Header)
	}
}

// put writes a value at a place, if one is set, and leaves all else as it is.
func put(recipe *specs.Signature, req *wire.Request, at specs.Location, value string) {
	switch at = onWire(recipe, at); {
	case at.Header != "":
		req.Header.Set(at.Header, value)
	case at.Parameter != "":
		req.URL = withParameter(req.URL, at.Parameter, value)
	case at.Field == "":
	case at.Field == wholeBody:
		req.Body = []byte(value)
	case isForm(recipe, req):
		req.Body = []byte(setPair(string(req.Body), fieldName(at.Field), value))
	default:
		edit(recipe, req, func(doc []byte) []byte {
			if gjson.GetBytes(doc, at.Field).Type == gjson.Number && at.Field != recipe.Field {
				return jsontext.Replace(doc, at.Field, value)
			}
			return jsontext.SetRaw(doc, at.Field, jsontext.Quote(value))
		})
	}
}

func drop(recipe *specs.Signature, req *wire.Request, at specs.Location) {
	switch at = onWire(recipe, at); {
	case at.Header != "":
		req.Header.Delete(at.Header)
	case at.Parameter != "":
		req.URL = withoutParameter(req.URL, at.Parameter)
	case isForm(recipe, req):
		req.Body = []byte(deletePair(string(req.Body), fieldName(at.Field)))
	default:
		edit(recipe, req, func(doc []byte) []byte { return jsontext.Delete(doc, at.Field) })
	}
}

// onWire turns a field into a parameter, where the payload travels in the query.
func onWire(recipe *specs.Signature, at specs.Location) specs.Location {
	if at.Field != "" && recipe.Body().Format == "query" {
		return specs.Location{Parameter: fieldName(at.Field)}
	}
	return at
}

func edit(recipe *specs.Signature, req *wire.Request, change func(doc []byte) []byte) {
	if recipe.Body().Format == "xml" {
		req.Body = envelope.ToXML(change(envelope.FromXML(req.Body)))
	} else {
		req.Body = change(req.Body)
	}
}

func isForm(recipe *specs.Signature, req *wire.Request) bool {
	return req.IsForm() || recipe.Body().Format == "form"
}

// fields returns the fields of req as JSON, as they are on the wire.
func fields(recipe *specs.Signature, req *wire.Request) []byte {
	switch {
	case recipe.Body().Format == "query":
		_, query := splitQuery(req.URL)
		return jsontext.FromForm([]byte(query))
	case isForm(recipe, req):
		return jsontext.FromForm(req.Body)
	default:
		return envelope.Outside(recipe.Body(), req.Body)
	}
}

// field looks for path on the wire, and then inside what is packed there.
func field(recipe *specs.Signature, req *wire.Request, path string) gjson.Result {
	if value := gjson.GetBytes(fields(recipe, req), path); value.Exists() {
		return value
	}
	return gjson.GetBytes(envelope.Open(recipe.Body(), req.Body), path)
}

var lastKey = regexp.MustCompile(`(?:\\.|[^.])*$`)

// fieldName returns the last key of a path, as the payload spells it.
func fieldName(path string) string { return strings.ReplaceAll(lastKey.FindString(path), `\`, "") }

func splitQuery(raw string) (base, query string) {
	raw, _, _ = strings.Cut(raw, "#")
	base, query, _ = strings.Cut(raw, "?")
	return base, query
}

func parameter(raw, name string) (string, bool) {
	_, query := splitQuery(raw)
	values, _ := url.ParseQuery(query)
	return values.Get(name), name != "" && values.Has(name)
}

func withParameter(raw, name, value string) string {
	base, query := splitQuery(raw)
	return base + "?" + setPair(query, name, value)
}

func withoutParameter(raw, name string) string {
	if _, has := parameter(raw, name); !has {
		return raw
	}
	base, query := splitQuery(raw)
	return strings.TrimSuffix(base+"?"+deletePair(query, name), "?")
}

// setPair changes one pair of a form or a query, or adds it. The others keep their bytes.
func setPair(form, name, value string) string {
	pairs, pair := strings.Split(form, "&"), url.QueryEscape(name)+"="+url.QueryEscape(value)
	if i := slices.IndexFunc(pairs, hasName(name)); i >= 0 {
		pairs[i] = pair
		return strings.Join(pairs, "&")
	}
	return strings.TrimPrefix(form+"&"+pair, "&")
}

func deletePair(form, name string) string {
	return strings.Join(slices.DeleteFunc(strings.Split(form, "&"), hasName(name)), "&")
}

func hasName(name string) func(pair string) bool {
	return func(pair string) bool {
		written, _, _ := strings.Cut(pair, "=")
		plain, _ := url.QueryUnescape(written)
		return plain == name
	}
}

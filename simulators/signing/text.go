package signing

import (
	"cmp"
	"net/url"
	"slices"
	"strings"
	"time"

	"github.com/tidwall/gjson"

	"github.com/hookproof/hookproof/internal/text/jsontext"
	"github.com/hookproof/hookproof/internal/text/pattern"
	"github.com/hookproof/hookproof/internal/wire"
	"github.com/hookproof/hookproof/specs"
)

// Text returns what the recipe signs in req, with {secret} left empty. An empty signedURL stands for req's own.
func Text(recipe *specs.Signature, req *wire.Request, signedURL, timestamp string) string {
	stamp, _ := Read(recipe, req)
	stamp.Timestamp = timestamp
	return recipe.Text.Fill(material{recipe: recipe, req: req, url: signedURL, stamp: stamp}.value)
}

// material is all that the patterns of a recipe can draw on.
type material struct {
	recipe      *specs.Signature
	req         *wire.Request
	url, secret string
	stamp       Stamp
	keyURL      string
}

func (m material) value(name, arg string) string {
	switch name {
	case "body":
		return string(m.req.Body)
	case "rest":
		rest := m.req.Clone()
		Remove(m.recipe, rest)
		return string(rest.Body)
	case "timestamp":
		return m.stamp.Timestamp
	case "expiry":
		at, _ := ParseTime(m.recipe, m.stamp.Timestamp)
		return FormatTime(m.recipe, at.Add(cmp.Or(m.recipe.Tolerance, &specs.Value[time.Duration]{Value: 5 * time.Minute}).Value))
	case "nonce":
		return m.stamp.Nonce
	case "key_id":
		return m.stamp.KeyID
	case "key_url":
		return m.keyURL
	case "secret":
		return m.secret
	case "key":
		key, _ := Key(m.recipe, m.secret)
		return string(key)
	case "option":
		return m.recipe.Option(arg)
	case "method":
		return m.req.Method
	case "header":
		return m.req.Header.Get(arg)
	case "field":
		return jsontext.Text(field(m.recipe, m.req, arg))
	case "pairs":
		return m.pairs(m.recipe.Pairs)
	case "values":
		return m.pairs(specs.Pairs{Each: pattern.Of("value"), Join: arg})
	case "form":
		return m.pairs(specs.Pairs{Each: pattern.Pattern{{Name: "name"}, {Name: "value"}}, Join: arg})
	default:
		return m.urlPart(name, arg)
	}
}

func (m material) urlPart(name, arg string) string {
	signed := withoutParameter(bareURL(cmp.Or(m.url, m.req.URL)), m.recipe.Parameter)
	switch parsed, err := url.Parse(signed); {
	case name == "query":
		value, _ := parameter(m.req.URL, arg)
		return value
	case name == "url" || err != nil:
		return signed
	case name == "host":
		return parsed.Host
	default:
		return parsed.RequestURI()
	}
}

// pairs lists the request's fields, less the signature's own.
func (m material) pairs(how specs.Pairs) string {
	var members [][2]string
	add := func(name string, value gjson.Result) {
		if text := jsontext.Text(value); text != "" || !how.SkipEmpty {
			members = append(members, [2]string{name, text})
		}
	}
	for _, path := range how.Only {
		if value := field(m.recipe, m.req, path); value.Type != gjson.Null {
			add(fieldName(path), value)
		}
	}
	if len(how.Only) == 0 {
		for name, value := range gjson.ParseBytes(fields(m.recipe, m.req)).ForEach {
			named := func(path string) bool { return path != "" && fieldName(path) == name.Str }
			if !named(cmp.Or(m.recipe.Field, m.recipe.Parameter)) && !slices.ContainsFunc(how.Except, named) {
				add(name.Str, value)
			}
		}
		if how.Order != "sent" {
			slices.SortStableFunc(members, func(a, b [2]string) int { return strings.Compare(a[0], b[0]) })
		}
	}
	texts := make([]string, len(members))
	for i, member := range members {
		texts[i] = how.Each.Fill(func(name, _ string) string {
			if name == "name" {
				return member[0]
			}
			return member[1]
		})
	}
	return strings.Join(texts, how.Join)
}

// bareURL removes the fragment and credentials, and leaves the rest exactly as registered.
func bareURL(raw string) string {
	raw, _, _ = strings.Cut(raw, "#")
	if parsed, err := url.Parse(raw); err == nil && parsed.User != nil {
		parsed.User = nil
		return parsed.String()
	}
	return raw
}

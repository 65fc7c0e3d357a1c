// Package signing carries out a spec's signature recipe. Forging and diagnosis are built from the
// same parts: one breaks a part of the recipe, the other swaps it for a common mistake.
package signing

import (
	"maps"
	"net/url"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/tidwall/gjson"

	"github.com/hookproof/hookproof/internal/jsontext"
	"github.com/hookproof/hookproof/internal/wire"
	"github.com/hookproof/hookproof/specs"
)

// Signer signs requests.
type Signer struct {
	// Recipe is nil for a provider that does not sign.
	Recipe *specs.Signature
	Secret string
	Time   time.Time
	// URL is the URL that the provider signs, where it is not the one dialled.
	URL string
}

// Sign adds every signature of the recipe to req.
func (s Signer) Sign(req *wire.Request) {
	for _, recipe := range s.Recipe.All() {
		for _, name := range slices.Sorted(maps.Keys(recipe.Query)) {
			value := recipe.Query[name].Fill(func(string, string) string { return string(req.Body) })
			req.URL = withParameter(req.URL, name, value)
			if s.URL != "" {
				s.URL = withParameter(s.URL, name, value)
			}
		}
		stamp := Stamp{Timestamp: FormatTime(&recipe, s.Time)}
		key, _ := Key(&recipe, s.Secret) // A forger's key need not decode.
		text := Text(&recipe, req, s.URL, stamp.Timestamp)
		stamp.Signatures = []string{Encode(&recipe, sign(recipe.Algorithm, key, []byte(text)))}
		stamp.Write(&recipe, req)
	}
}

// Key derives the signing key. If the secret cannot be decoded, it returns the text and an error.
func Key(recipe *specs.Signature, secret string) ([]byte, error) {
	key, err := recipe.Key.Expand(func(string, string) string { return secret })
	return []byte(key), err
}

// Text returns what the recipe signs in req. An empty signedURL stands for req's own.
func Text(recipe *specs.Signature, req *wire.Request, signedURL, timestamp string) string {
	return recipe.Text.Fill(func(name, arg string) string {
		switch name {
		case "body":
			return string(req.Body)
		case "timestamp":
			return timestamp
		case "header":
			return req.Header.Get(arg)
		case "url":
			if signedURL == "" {
				signedURL = req.URL
			}
			return bareURL(signedURL)
		case "field":
			return jsontext.Text(fields(req).Get(arg))
		default:
			return joinSorted(fields(req), name == "form", arg)
		}
	})
}

func fields(req *wire.Request) gjson.Result {
	if req.IsForm() {
		return gjson.ParseBytes(jsontext.FromForm(req.Body))
	}
	return gjson.ParseBytes(req.Body)
}

// joinSorted joins an object's values in the order of their names, with or without the names.
func joinSorted(object gjson.Result, withNames bool, separator string) string {
	var members [][2]string
	object.ForEach(func(name, value gjson.Result) bool {
		members = append(members, [2]string{name.Str, jsontext.Text(value)})
		return true
	})
	slices.SortStableFunc(members, func(a, b [2]string) int { return strings.Compare(a[0], b[0]) })
	texts := make([]string, len(members))
	for i, member := range members {
		if texts[i] = member[1]; withNames {
			texts[i] = member[0] + member[1]
		}
	}
	return strings.Join(texts, separator)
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

func withParameter(raw, name, value string) string {
	raw, _, _ = strings.Cut(raw, "#")
	separator := "?"
	if strings.Contains(raw, "?") {
		separator = "&"
	}
	return raw + separator + url.QueryEscape(name) + "=" + url.QueryEscape(value)
}

// FormatTime writes the time of signing as the recipe does.
func FormatTime(recipe *specs.Signature, t time.Time) string {
	switch recipe.Timestamp.Format {
	case "rfc3339":
		return t.UTC().Format("2006-01-02T15:04:05.000000000Z")
	case "unix-ms":
		return strconv.FormatInt(t.UnixMilli(), 10)
	default:
		return strconv.FormatInt(t.Unix(), 10)
	}
}

// ParseTime is the inverse of FormatTime.
func ParseTime(recipe *specs.Signature, text string) (time.Time, bool) {
	if recipe.Timestamp.Format == "rfc3339" {
		t, err := time.Parse(time.RFC3339Nano, text)
		return t, err == nil
	}
	n, err := strconv.ParseInt(text, 10, 64)
	if recipe.Timestamp.Format == "unix-ms" {
		return time.UnixMilli(n), err == nil
	}
	return time.Unix(n, 0), err == nil
}

package jsontext

import (
	"net/url"
	"strings"

	"github.com/tidwall/gjson"
)

// ToForm writes the members of a JSON object as a URL-encoded form, in their order.
func ToForm(object []byte) []byte {
	var pairs []string
	gjson.ParseBytes(object).ForEach(func(key, value gjson.Result) bool {
		pairs = append(pairs, url.QueryEscape(key.Str)+"="+url.QueryEscape(Text(value)))
		return true
	})
	return []byte(strings.Join(pairs, "&"))
}

// FromForm reads a URL-encoded form as a JSON object of strings, in their order.
func FromForm(form []byte) []byte {
	var members []string
	for pair := range strings.SplitSeq(string(form), "&") {
		if name, value, _ := strings.Cut(pair, "="); pair != "" {
			members = append(members, Quote(unescape(name))+":"+Quote(unescape(value)))
		}
	}
	return []byte("{" + strings.Join(members, ",") + "}")
}

func unescape(text string) string {
	if plain, err := url.QueryUnescape(text); err == nil {
		return plain
	}
	return text
}

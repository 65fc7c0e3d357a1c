package envelope

import (
	"cmp"
	"net/url"
	"strings"

	"github.com/tidwall/gjson"

	"github.com/hookproof/hookproof/internal/text/jsontext"
	"github.com/hookproof/hookproof/specs"
)

// LinkPath is where the links in a payload lead.
const LinkPath = "/hookproof/link"

// Under returns the URL of a path below baseURL. With no baseURL, its host is one that never resolves.
func Under(baseURL, path string) string {
	return strings.TrimSuffix(cmp.Or(baseURL, "https://hookproof.invalid"), "/") + path
}

// Relink points a payload's links at baseURL, so that no receiver calls the real provider. They keep their query.
func Relink(format specs.Body, payload []byte, baseURL string) []byte {
	for _, path := range format.Links {
		if link := gjson.GetBytes(payload, path); link.Type == gjson.String {
			_, query, _ := strings.Cut(link.Str, "?")
			payload = jsontext.Replace(payload, path, WithQuery(Under(baseURL, LinkPath), []byte(query)))
		}
	}
	return payload
}

// WithQuery adds an encoded query to the one that a URL has.
func WithQuery(raw string, query []byte) string {
	target, err := url.Parse(raw)
	if err != nil {
		return raw
	}
	target.RawQuery, target.Fragment = strings.Trim(target.RawQuery+"&"+string(query), "&"), ""
	return target.String()
}

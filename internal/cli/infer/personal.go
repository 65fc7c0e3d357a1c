package infer

import (
	"cmp"
	"maps"
	"regexp"
	"slices"
	"strings"

	"github.com/tidwall/gjson"

	"github.com/hookproof/hookproof/internal/lazy"
	"github.com/hookproof/hookproof/internal/text/jsontext"
	"github.com/hookproof/hookproof/internal/text/redact"
)

// disguise is a kind of personal value, and what stands in for it.
type disguise struct {
	// name is for "PARENT.KEY", and text for the value.
	name, text *regexp.Regexp
	standIn    string
}

const (
	person = `customer|buyer|payer|holder|recipient|owner|author|contact|sender|user|member|player|shopper|client`
	thing  = `products?|items?|lineitems|lines|plans?|packages?|variants?|price|event|meta|status|type|method|paymentmethod`
)

func disguises() (all []disguise) {
	for _, d := range [][3]string{
		{`.*`, `^[^@\s]+@[^@\s]+\.\pL+$`, "buyer@example.com"},
		{`.*`, `^(?:(?:\d{1,3}\.){3}\d{1,3}|[[:xdigit:]]{1,4}(?::[[:xdigit:]]{0,4}){3,7})$`, "203.0.113.7"},
		{`.*`, `^(?:\w+:)?\+\d[\d ().-]{6,}$`, "+15555550100"},
		{`.*`, `^[A-Z]{2}\d\d ?[A-Z\d]{4}(?: ?\d){7}[A-Z\d ]{0,20}$`, "GB33BUKB20201555555555"},
		{`.*`, `^https?://`, "https://example.com/page"},
		{`.*\.\w*(?:phone|mobile|msisdn|waid|tel$)\w*|\w*phone\..*|\w*\.(?:from|to)`, `\d{4}`, "15555550100"},
		{`.*\.\w*(?:password|secret|apikey|accesskey|licensekey|token|fingerprint|signature|cookie)\w*`, `.{6}`, "replaced0000"},
		{`.*\.\w*(?:last4|lastfour|lastdigits|cardsummary)\w*`, `\d`, "4242"},
		{`.*\.(?:\w*(?:cardnumber|accountnumber|routingnumber|iban)|pan|bin|first6|firstsix)|\w*(?:card|bank)\w*\.number`, `\d`, "424242"},
		{`.*\.\w*(?:ssn|taxid|vatid|taxnumber|vatnumber|passport|nationalid|civilid|cpf|steamid)\w*|\w*(?:document|identification)\.number|username\.id`, `.`, "100000000"},
		{`.*\.(?:\w*birth\w*|dob)`, `^\d{4}-`, "1990-01-01"},
		{`.*\.(?:\w*birth\w*|dob)|(?:\w*birth\w*|dob)\..*|.*\.(?:lat|lng|lon|latitude|longitude)`, `.`, "1"},
		{`.*\.\w*(?:zip|postal|postcode)\w*`, `.`, "10001"},
		{`.*\.\w*(?:city|town|locality|district|suburb)`, `.`, "Exampleton"},
		{`.*\.(?:\w*(?:street|address|house)\w*|line\d)`, `.`, "1 Example Street"},
		{`.*\.\w*(?:first|given|middle|fore)name`, `.`, "Alex"},
		{`.*\.\w*(?:last|family|sur)name`, `.`, "Example"},
		{`.*\.(?:\w*(?:username|nickname|login|handle)|ign)`, `.`, "alex_example"},
		{`.*\.\w*(?:company|organi[sz]ation)(?:name)?`, `\pL`, "Example Ltd"},
		{`(?:` + thing + `)\.\w*(?:name|title|description)|.*\.(?:` + thing + `|country|state)\w*`, ``, ""},
		{`.*\.(?:name|\w*(?:` + person + `|full|display|billing|shipping|card|account|profile)name|nameoncard)`, `\pL`, "Alex Example"},
		{`.*\.(?:` + person + `)`, `^[\pL .'-]+$`, "Alex Example"},
		{`.*\.\w*useragent`, `.`, "Mozilla/5.0"},
		{`.*\.\w*(?:notes?|comment|message|text|body|memo|description|subject)`, `\s`, "Some free text"},
		{`.*`, `^\p{Lu}\p{Ll}+(?: \p{Lu}[\pL'.-]+){1,2}$`, "Alex Example"},
	} {
		all = append(all, disguise{regexp.MustCompile(`^(?:` + d[0] + `)$`), regexp.MustCompile(d[1]), d[2]})
	}
	return all
}

var email = lazy.Regexp(`[\pL\d._%+-]+(?:@|%40)[\pL\d.-]+\.\pL{2,}`)

// scrubber replaces personal values, where they have a field of their own and wherever else they show.
type scrubber struct {
	disguises []disguise
	secrets   redact.Redactor
	// standIns maps each personal value that has been seen to its replacement.
	standIns  map[string]string
	elsewhere *strings.Replacer
	replaced  []string
}

func newScrubber(secret string) *scrubber {
	return &scrubber{disguises: disguises(), secrets: redact.New(secret), standIns: map[string]string{}}
}

// standIn returns what replaces a value under this name, or "" if it is not personal.
func (s *scrubber) standIn(name, text string) string {
	for _, d := range s.disguises {
		if d.text.MatchString(text) && d.name.MatchString(name) {
			return d.standIn
		}
	}
	return ""
}

// payload returns the JSON with its personal values replaced. Those at the paths to keep stay.
func (s *scrubber) payload(payload []byte, keep []string) []byte {
	own := map[string]string{}
	walk(gjson.ParseBytes(payload), "", ".", func(path, name string, v gjson.Result) string {
		text := jsontext.Text(v)
		if standIn := s.standIn(name, text); standIn != "" && !slices.Contains(keep, path) {
			if own[path] = standIn; len(text) >= 4 && !jsontext.IsNumber(text) || len(text) >= 7 {
				s.standIns[text] = standIn
			}
		}
		return ""
	})
	var pairs []string
	for _, text := range slices.SortedFunc(maps.Keys(s.standIns), func(a, b string) int { return cmp.Or(len(b)-len(a), cmp.Compare(a, b)) }) {
		pairs = append(pairs, text, s.standIns[text])
	}
	s.elsewhere = strings.NewReplacer(pairs...)
	return []byte(walk(gjson.ParseBytes(payload), "", ".", func(path, _ string, v gjson.Result) string {
		text := jsontext.Text(v)
		clean := cmp.Or(own[path], s.text(text))
		if clean == text || slices.Contains(keep, path) && s.secrets.String(text) == text {
			return v.Raw
		}
		if s.replaced = append(s.replaced, hideEmails(path)); v.Type == gjson.Number && jsontext.IsNumber(clean) {
			return clean
		}
		return jsontext.Quote(clean)
	}))
}

// text replaces what is known to be personal inside a longer text.
func (s *scrubber) text(text string) string {
	return hideEmails(s.elsewhere.Replace(s.secrets.String(text)))
}

func hideEmails(text string) string {
	return email().ReplaceAllLiteralString(text, "buyer@example.com")
}

// walk writes JSON anew, with what leaf returns for each string and number. A name is "PARENT.KEY".
func walk(v gjson.Result, path, name string, leaf func(path, name string, v gjson.Result) string) string {
	switch {
	case v.Type == gjson.String || v.Type == gjson.Number:
		return leaf(path, name, v)
	case v.Type != gjson.JSON:
		return v.Raw
	}
	var members []string
	_, own, _ := strings.Cut(name, ".")
	seen := map[string]bool{}
	for key, member := range v.ForEach {
		if written := hideEmails(key.Str); v.IsArray() {
			members = append(members, walk(member, jsontext.Join(path, key.String()), name, leaf))
		} else if !seen[written] {
			seen[written] = true
			members = append(members, jsontext.Quote(written)+":"+walk(member, jsontext.Join(path, key.Str), own+"."+bare(key.Str), leaf))
		}
	}
	if v.IsArray() {
		return "[" + strings.Join(members, ",") + "]"
	}
	return "{" + strings.Join(members, ",") + "}"
}

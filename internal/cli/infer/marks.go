package infer

import (
	"cmp"
	"encoding/base64"
	"encoding/hex"
	"net/http"
	"slices"
	"strings"
	"time"

	"github.com/hookproof/hookproof/internal/lazy"
	"github.com/hookproof/hookproof/internal/text/pattern"
	"github.com/hookproof/hookproof/specs"
)

// mark is a text that could be a signature, since it decodes to as many bytes as a hash has.
type mark struct {
	value
	// token is the signature within the value, and digest its bytes.
	token, encoding string
	digest          []byte
	// isNamed says that its place is named like a signature's.
	isNamed bool
}

var (
	signatureName = lazy.Regexp(`sig(?:n|$)|hmac|mac$|digest|checksum|verif|^authorization$|hash`)
	hexRun        = lazy.Regexp(`[[:xdigit:]]{32,}`)
	base64Run     = lazy.Regexp(`[\w+/-]{22,}={0,2}`)
	uuid          = lazy.Regexp(`^[[:xdigit:]]{8}(?:-[[:xdigit:]]{4}){3}-[[:xdigit:]]{12}$`)
	// These come from the connection, or from a proxy, a tunnel or a browser on the way.
	inTransit = lazy.Regexp(`(?i)^(?:host|content-length|connection|keep-alive|transfer-encoding|te|expect|accept.*|cache-control|pragma|cookie|via|forwarded|` +
		`origin|referer|priority|cdn-loop|baggage|newrelic|b3|trace.*|(?:sec|cf|cloudfront|ngrok|fly|sentry|postman)-.*|.*client-ip|` +
		`x-(?:forwarded|original|real|amzn|amz-cf|cloud-trace|b3|datadog|envoy|vercel|arr|ms)-.*)$`)
)

// hashOf names the hash whose digest has this many bytes, or is "".
func hashOf(size int) string {
	return map[int]string{16: "md5", 20: "sha1", 32: "sha256", 48: "sha384", 64: "sha512"}[size]
}

// findMarks returns the likeliest signatures of a sample: those that are named so, in a header, and strong.
func findMarks(s *sample) (marks []mark) {
	const most = 8
	for _, v := range s.values() {
		if !inTransit().MatchString(v.at.Header) && len(v.text) < 1<<10 {
			marks = append(marks, marksIn(v)...)
		}
	}
	rank := func(m mark) (rank int) {
		for _, sign := range []bool{m.isNamed, m.at.Field == "", len(m.digest) >= 32} {
			if rank *= 2; !sign {
				rank++
			}
		}
		return rank
	}
	slices.SortStableFunc(marks, func(a, b mark) int { return cmp.Compare(rank(a), rank(b)) })
	return marks[:min(len(marks), most)]
}

func marksIn(v value) (marks []mark) {
	add := func(token, encoding string, digest []byte, err error) {
		if err == nil && hashOf(len(digest)) != "" {
			marks = append(marks, mark{v, token, encoding, digest, signatureName().MatchString(v.name)})
		}
	}
	for _, token := range hexRun().FindAllString(v.text, -1) {
		digest, err := hex.DecodeString(token)
		add(token, map[bool]string{true: "hex", false: "upper-hex"}[token == strings.ToLower(token)], digest, err)
	}
	for _, token := range base64Run().FindAllString(v.text, -1) {
		if hexRun().MatchString(token) {
			continue
		}
		if digest, err := base64.StdEncoding.DecodeString(token); err == nil {
			add(token, "base64", digest, nil)
		} else {
			// A recipe writes this kind unpadded, so its format keeps any padding.
			token = strings.TrimRight(token, "=")
			digest, err = base64.RawURLEncoding.DecodeString(token)
			add(token, "base64url", digest, err)
		}
	}
	return marks
}

var (
	unixTime = lazy.Regexp(`^[12]\d{9}(\d{3})?$`)
	// item matches the values in a header such as "t=1700000000,v1=ab12".
	item  = lazy.Regexp(`\d{4}-\d\d-\d\dT[\d:.]+Z|[\w+/-]{6,}`)
	label = lazy.Regexp(`(\w+)[=,:]$`)
)

// timeFormat returns a recipe's name for the way in which a time is written, or "" for other text.
func timeFormat(text string) string {
	if match := unixTime().FindStringSubmatch(text); match != nil {
		return map[bool]string{true: "unix", false: "unix-ms"}[match[1] == ""]
	}
	if _, err := time.Parse(http.TimeFormat, text); err == nil {
		return "http"
	}
	if _, err := time.Parse(time.RFC3339Nano, text); err != nil {
		return ""
	}
	_, fraction, _ := strings.Cut(text, ".")
	return cmp.Or(map[int]string{0: "rfc3339-s", len("000Z"): "rfc3339-ms"}[len(fraction)], "rfc3339")
}

// label returns the word before the signature, such as v1.
func (m mark) label() string {
	before, _, _ := strings.Cut(m.text, m.token)
	return append(label().FindStringSubmatch(before), "", "")[1]
}

// alone returns the value without the signatures of other secrets or schemes, and the text that joined them.
func (m mark) alone() (text, joiner string) {
	isOther := func(item string) bool {
		return !strings.Contains(item, m.token) && slices.ContainsFunc(marksIn(value{text: item}), func(other mark) bool { return len(other.digest) == len(m.digest) })
	}
	for _, separator := range []string{" ", ";", ","} {
		if items := strings.Split(m.text, separator); slices.ContainsFunc(items, isOther) {
			items = slices.DeleteFunc(items, isOther)
			own := items[slices.IndexFunc(items, func(item string) bool { return strings.Contains(item, m.token) })]
			before, _, _ := strings.Cut(own, m.token)
			return strings.Join(items, separator), separator + before
		}
	}
	return m.text, ""
}

// companions lists what else the signature's value holds, such as a time or a nonce.
func (m mark) companions() []string {
	text, _ := m.alone()
	return item().FindAllString(strings.Replace(text, m.token, " ", 1), 4)
}

// recipe returns the recipe that the mark alone suggests: its place, its format and its encoding.
func (m mark) recipe() *specs.Signature {
	recipe := &specs.Signature{
		Key: pattern.Of("secret"), Text: pattern.Of("body"), Algorithm: "hmac-" + hashOf(len(m.digest)), Encoding: m.encoding,
		Header: m.at.Header, Field: m.at.Field, Parameter: m.at.Parameter,
	}
	text, joiner := m.alone()
	if joiner != "" {
		recipe.Rotation = &specs.Value[string]{Value: joiner}
	}
	recipe.Format = substitute(pattern.Pattern{{Text: text}}, m.token, "signature")
	for _, companion := range m.companions() {
		if format := timeFormat(companion); format != "" && recipe.Timestamp.Format == "" {
			recipe.Format, recipe.Timestamp.Format = substitute(recipe.Format, companion, "timestamp"), format
		}
	}
	if m.at.Field != "" {
		recipe.Text = pattern.Of("rest")
	}
	return recipe
}

// substitute puts a placeholder where a pattern first has this text.
func substitute(p pattern.Pattern, text, placeholder string) pattern.Pattern {
	for i, part := range p {
		if before, after, found := strings.Cut(part.Text, text); found {
			parts := slices.Concat(p[:i], pattern.Pattern{{Text: before}, {Name: placeholder}, {Text: after}}, p[i+1:])
			return slices.DeleteFunc(parts, func(part pattern.Part) bool { return part.Text+part.Name == "" })
		}
	}
	return p
}

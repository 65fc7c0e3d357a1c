package pattern_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/hookproof/hookproof/internal/text/pattern"
)

func parse(t *testing.T, text string) pattern.Pattern {
	p, err := pattern.Parse(text)
	require.NoError(t, err, text)
	return p
}

func abc(_, arg string) string { return "abc" + arg }

func TestExpand(t *testing.T) {
	for text, want := range map[string]string{
		"":                         "",
		"{{a}{x:1:2}}":             "{a}abc1:2}",
		"{x|hex}.{x|base64|lower}": "616263.ywjj",
		"{x|md5|hex|upper}":        "900150983CD24FB0D6963F7D28E17F72", // RFC 1321
		"{x|sha1|hex}":             "a9993e364706816aba3e25717850c26c9cd0d89d",
		"{x:YQ|trim:abc|unbase64}": "a",
		"{x:d|unhex|base64}":       "q80=",
	} {
		got, err := parse(t, text).Expand(abc)
		require.NoError(t, err)
		assert.Equal(t, want, got, text)
	}
}

func TestAValueThatDoesNotDecodeIsKeptAndReported(t *testing.T) {
	got, err := parse(t, "{secret|unhex}").Expand(abc)
	assert.Equal(t, "abc", got)
	assert.EqualError(t, err, "the secret is not valid hex")
}

func TestMistakesAreNamed(t *testing.T) {
	for text, want := range map[string]string{"{body": "no closing }", "a{}": "no name", "{body|sha265}": `did you mean "sha256"`} {
		_, err := pattern.Parse(text)
		require.ErrorContains(t, err, want)
	}
	assert.ErrorContains(t, parse(t, "{bdy}").Check("body"), `did you mean "body"`)
}

func TestWords(t *testing.T) {
	for text, want := range map[string]string{
		"{body|sha256|hex}":              "the SHA-256 hex digest of the body",
		"{body|sha1}":                    "the SHA-1 raw digest of the body",
		"{secret|trim:whsec_|unbase64}":  "the secret without whsec_ decoded from Base64",
		"{header:id}.{timestamp}.{body}": `the id header, the timestamp and the body joined by "."`,
		"v0:{timestamp}:{body}":          `"v0:", then the timestamp, then ":", then the body`,
		"{url}{body}":                    "the URL, then the body",
		"{field:a.b}:{field:a.c.d}":      `the fields b and c.d joined by ":"`,
		"{field:a.b}:{field:c}":          `the fields a.b and c joined by ":"`,
		"{values:&}":                     `the values in the order of their keys joined by "&"`,
	} {
		assert.Equal(t, want, parse(t, text).Words())
	}
}

// What parses can be described, and means the same after it is written and parsed again.
func FuzzParse(f *testing.F) {
	for _, seed := range []string{"t={timestamp},v1={signature}", "{{{a:b|trim:c|unhex}}", "{a}.{b}.", "{a:|sha512}"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		p, err := pattern.Parse(text)
		if err != nil {
			return
		}
		assert.Equal(t, text == "", p.Words() == "")
		assert.Equal(t, p.Fill(abc), parse(t, p.String()).Fill(abc))
	})
}

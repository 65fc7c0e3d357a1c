package redact

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestASecretIsMaskedAsReceiversEchoIt(t *testing.T) {
	r := New(`a/b+"é"<x>`)
	for _, echo := range []string{
		`a/b+"é"<x>`, `a%2Fb%2B%22%C3%A9%22%3Cx%3E`, `a/b+&quot;é&quot;&lt;x&gt;`, `a\/b+\"\u00e9\"<x>`, `a/b+\"é\"\u003cx\u003e`,
		"612f622b22c3a9223c783e", "YS9iKyLDqSI8eD4",
	} {
		assert.Equal(t, "key: [redacted].", r.String("key: "+echo+"."), echo)
	}
}

func TestASecretThatHoldsAnotherIsMaskedWhole(t *testing.T) {
	assert.Equal(t, "[redacted] [redacted]", Join(New("token"), New("token-live")).String("token-live token"))
	assert.Equal(t, "text", New("", " ").String("text"))
}

func TestCredentialsAreFoundInURLsAndHeaders(t *testing.T) {
	const url = "http://shop:p%40ss@localhost/hook?token=abc123&store=seven"
	assert.Equal(t, "http://shop:[redacted]@localhost/hook?token=[redacted]&store=seven", New(InURL(url)...).String(url))
	assert.Equal(t, "[redacted]", New(InHeader("Authorization", "Bearer abc123")...).String("abc123"))
	assert.Empty(t, InHeader("Host", "shop"))
}

package redact

import (
	"encoding/base64"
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
	assert.Equal(t, "http://[redacted]@localhost/hook?token=[redacted]&store=seven", New(InURL(url)...).String(url))
	assert.Equal(t, "[redacted]", New(InHeader("Authorization", "Bearer abc123")...).String("abc123"))
	assert.Empty(t, InHeader("Host", "shop"))
}

func TestALongSecretIsMaskedInLooserFormsToo(t *testing.T) {
	r := New("Zq8xKv/w+P2 r&T9Lm4nB7c==")
	for _, echo := range []string{
		"Zq8xKv/w%2BP2%20r%26T9Lm4nB7c%3D%3D", "Zq8xKv%252Fw%252BP2+r%2526T9Lm4nB7c%253D%253D",
		`Zq8xKv\\\/w+P2 r&T9Lm4nB7c==`, "Zq8xKv/w+P2 r&T...", "ZQ8XKV/W+P2 R&T9LM4NB7C==",
	} {
		assert.Equal(t, Mask, r.String(echo), echo)
	}
	for _, user := range []string{"a:", "ab:", "abc:"} {
		assert.Less(t, len(r.String(base64.StdEncoding.EncodeToString([]byte(user+"Zq8xKv/w+P2 r&T9Lm4nB7c==")))), 24, user)
	}
	assert.Equal(t, "<Buffer [redacted]>", New("abcdefghijkl").String("<Buffer 61 62 63 64 65 66 67 68 69 6a 6b 6c>"))
	assert.Equal(t, "[redacted] [redacted]", New("a long secret", "act").String("a long secret act"))
	assert.NotEmpty(t, InHeader("X-Admin", "PROBETOKEN123456"))
}

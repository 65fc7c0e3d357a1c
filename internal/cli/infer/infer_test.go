package infer_test

import (
	"crypto/hmac"
	"crypto/md5"
	"crypto/sha1"
	"crypto/sha256"
	"crypto/sha512"
	"encoding/base64"
	"fmt"
	"hash"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/hookproof/hookproof/internal/capture"
	"github.com/hookproof/hookproof/internal/cli/infer"
)

const (
	secret = "whsec_c2VjcmV0LWtleS1vZi10aGUtdGVzdHM="
	body   = `{"id":"evt_8Kq2mX7vTb1NcY6w","type":"order.paid","created_at":"2026-01-05T10:00:00Z","data":{"order":{"id":"ord_4Jq8Zr2LmX7v","total":24.50,"currency":"EUR"}}}`
	url    = "https://shop.example/hooks"
	now    = "1767607200"
)

func mac(newHash func() hash.Hash, key, text string) []byte {
	h := hmac.New(newHash, []byte(key))
	h.Write([]byte(text))
	return h.Sum(nil)
}

func b64(data []byte) string { return base64.StdEncoding.EncodeToString(data) }

func request(body, header string, args ...any) string {
	return "POST /hooks HTTP/1.1\nHost: shop.example\nUser-Agent: Acme/1\nX-Forwarded-For: 198.51.100.9\n" + fmt.Sprintf(header, args...) + "\n\n" + body + "\n"
}

func spec(secret string, captures ...string) (*infer.Result, error) {
	var requests []*capture.Request
	for i, text := range captures {
		some, err := capture.Read(fmt.Sprint("file", i+1), []byte(text))
		if err != nil {
			return nil, err
		}
		requests = append(requests, some...)
	}
	return infer.Spec(infer.Settings{Name: "acme", Title: "Acme", Secret: secret}, requests)
}

func TestTheRecipeOfAnUnknownProviderIsFound(t *testing.T) {
	const order = `"order_id":"A-1001","status_code":"200","gross_amount":"10.00","type":"card"`
	for want, text := range map[string]string{
		"hmac-sha512 upper-hex {secret} {body} {signature}": request(body, "X-Check: %X", mac(sha512.New, secret, body)),
		"hmac-sha256 base64url {secret} {body}:{timestamp} s={signature};t={timestamp}": request(body,
			"X-Sig: s=%s;t=%s000", base64.RawURLEncoding.EncodeToString(mac(sha256.New, secret, body+":"+now+"000")), now),
		"hmac-sha256 hex {secret} {timestamp}.{body} t={timestamp},v1={signature}": request(body,
			"X-Sig: t=%s,v1=%x,v1=%x,v0=%[2]x", now, mac(sha256.New, "old", body), mac(sha256.New, secret, now+"."+body)),
		"hmac-sha256 base64 {secret|trim:whsec_|unbase64} {header:Msg-Id}.{timestamp}.{body} v1,{signature}": request(body,
			"Msg-Id: msg_1234567\nMsg-Time: %s\nMsg-Signature: v1,%s", now, b64(mac(sha256.New, "secret-key-of-the-tests", "msg_1234567."+now+"."+body))),
		"hmac-sha256 base64 {secret} {method}{url}{body}{timestamp} {signature}": request(body,
			"X-Time: %s\nX-Signature: %s", now, b64(mac(sha256.New, secret, "POST"+url+body+now))),
		"hmac-sha256 hex {secret} {timestamp}\n{nonce}\n{body} {signature}": request(body,
			"X-Time: %s\nX-Nonce: a1b2c3d4e5\nX-Signature: %x", now, mac(sha256.New, secret, now+"\na1b2c3d4e5\n"+body)),
		"md5 hex {secret} {secret}{body} {signature}":            request(body, "X-Hash: %x", md5.Sum([]byte(secret+body))),
		"sha1 hex {secret} {body}{secret} Signature {signature}": request(body, "Authorization: Signature %x", sha1.Sum([]byte(body+secret))),
		"token plain {secret}  Bearer {signature}":               request(body, "Authorization: Bearer %s", secret),
		"token base64 {secret}  Basic {signature}":               request(body, "Authorization: Basic %s", b64([]byte(secret))),
		"sha512 hex {secret} {field:order_id}{field:status_code}{field:gross_amount}{secret} {signature}": request(
			fmt.Sprintf(`{%s,"signature_key":"%x"}`, order, sha512.Sum512([]byte("A-100120010.00"+secret))), "A: b"),
		"hmac-sha256 hex {secret} {timestamp}{nonce} {signature}": request(fmt.Sprintf(`{"signature":{"timestamp":%q,"token":"0a1b2c3d4e5f","signature":"%x"},%s}`,
			now, mac(sha256.New, secret, now+"0a1b2c3d4e5f"), order), "A: b"),
		"hmac-sha1 hex {secret} {pairs} {signature}": request(fmt.Sprintf("order_id=7&amount=1.50&sign=%x", mac(sha1.New, secret, "amount=1.50&order_id=7")), "A: b"),
	} {
		result, err := spec(secret, text)

		require.NoError(t, err, want)
		require.Empty(t, result.Unsolved, want)
		r := result.Provider.Signature
		assert.Equal(t, want, fmt.Sprint(r.Algorithm, " ", r.Encoding, " ", r.Key, " ", r.Text, " ", r.Format))
		assert.NotContains(t, string(result.Spec), secret[6:])
	}
}

func signed(body string) string { return request(body, "X-Sig: %x", mac(sha256.New, secret, body)) }

func TestFieldsAndSchemasComeFromAllCaptures(t *testing.T) {
	second := strings.Replace(body, `"currency":"EUR"`, `"coupon":null`, 1)
	other := `{"id":"evt_2","type":"refund.created","data":{"refund":{"payment_id":"pay_000001"}}}`

	result, err := spec(secret, "POST /login HTTP/1.1\n\nuser=me", signed(body), signed(second), request(other, "X-Sig: %064x", 1))

	require.NoError(t, err)
	p := result.Provider
	f := p.Fields
	assert.Equal(t, "[id] evt_{alnum:16} [data.order.id] ord_{alnum:12} type created_at [data.order.total] 2 [data.order.currency]",
		fmt.Sprintf("%v %v %v %v %v %v %v %v %v", f.ID.At, f.ID.New, f.Reference.At, f.Reference.New, f.Type, f.Date, f.Amount, f.Decimals, f.Currency))
	require.Len(t, p.Events, 2)
	assert.Equal(t, body, string(p.Main().Example)) //nolint:testifylint // The spelling matters.
	assert.Equal(t, []string{"data.refund.payment_id"}, p.Events[1].Fields.Reference.At)
	assert.Empty(t, p.Schema(p.Main()).Problems([]byte(second)))
	assert.NotEmpty(t, p.Schema(p.Main()).Problems([]byte(other)))
	assert.Equal(t, "map[Content-Type:application/json User-Agent:Acme/1]", fmt.Sprint(p.Headers.Value))
	assert.Regexp(t, `Left out: file1 .*The recipe does not fit file4`, result.Notes)
}

func TestPersonalValuesAreReplaced(t *testing.T) {
	personal := `{"type":"sale","order_id":"o-1001","payer":"Ingrid","product":{"name":"Gold Rank"},"ip":"198.51.100.23","echo":"key ` + secret + `",
		"customer":{"email":"ingrid@mail.test","firstName":"Ingrid","last_name":"Solberg","phone":4790000001,"birthday":"1984-03-09",
		"address":{"line1":"Storgata 12","city":"Bergen","postal_code":"5003","country":"NO"}},"card":{"last4":"9183"},
		"receipt":"https://pay.test/r/Zx81","label":"for Solberg, cc ola@mail.test","by_mail":{"kari@mail.test":1},"signed_by":"Nils Berg"}`

	result, err := spec(secret, request(personal, "X-Buyer: ingrid@mail.test\nCookie: s=Zx81\nX-Api-Key: Zx81\nX-Sig: %x", mac(sha256.New, secret, personal)))

	require.NoError(t, err)
	assert.NotRegexp(t, `(?i)ingrid|Solberg|mail\.test|198\.51|4790|1984|Storgata|Bergen|5003|9183|Zx81|Nils|whsec`, fmt.Sprint(string(result.Spec), result.Replaced))
	assert.Regexp(t, `"order_id":"o-1001".*"Gold Rank".*"phone":\d+,.*"country":"NO"`, string(result.Provider.Main().Example))
	assert.Contains(t, result.Replaced, "customer.address.city")
}

func TestWithNoRecipeAStandInKeepsTheSpecSigned(t *testing.T) {
	result, err := spec("another secret", signed(body))

	require.NoError(t, err)
	assert.Regexp(t, `tried \d+ recipes on the X-Sig header: .*Check that the secret`, result.Unsolved)
	assert.Equal(t, "X-Sig", result.Provider.Signature.Header)

	result, err = spec(secret, request(body, "X-Acme-Token: another-token"))
	require.NoError(t, err)
	assert.Contains(t, result.Unsolved, "none holds the secret")
	assert.Equal(t, "X-Acme-Token", result.Provider.Signature.Header)
	assert.NotContains(t, string(result.Spec), "another-token")
}

func TestWhatNoSpecCanComeOfIsRefused(t *testing.T) {
	for text, want := range map[string]string{
		"": "has no body", "{}": "holds no value", "hello": "not valid JSON", `"` + strings.Repeat("a", 256<<10) + `"`: "larger than 256 KiB",
	} {
		_, err := spec(secret, signed(text))
		assert.ErrorContains(t, err, want)
	}
}

// Whatever a capture holds stays text: the spec loads, or is refused, and has only the captured type.
func FuzzSpec(f *testing.F) {
	for _, seed := range []string{body, `[{"event":"a: b","id":1,"":{"\u2028#":"{x}\u007f"}}]`, "a[b]=1&id=2", "<a><id>1</id></a>", `{"a":1,"a":{"b":[]}}`} {
		f.Add(seed, "X-Event: {y}")
	}
	f.Fuzz(func(t *testing.T, body, header string) {
		if result, err := spec("", request(body, "%s", header)); err == nil && !strings.Contains(body+header, "HTTP/") && !strings.Contains(body+header, "###") {
			assert.Len(t, result.Provider.Events, 1)
		}
	})
}

func BenchmarkASearchThatFails(b *testing.B) {
	for b.Loop() {
		_, _ = spec("another secret", request(body, "X-Time: %s\nX-Id: 12345\nX-Sig: %x", now, mac(sha256.New, secret, body)))
	}
}

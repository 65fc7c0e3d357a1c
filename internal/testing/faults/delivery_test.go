package faults

import (
	"bytes"
	"crypto/sha1"
	"crypto/sha256"
	"crypto/sha512"
	"encoding/base64"
	"encoding/hex"
	"fmt"
	"hash"
	"net/http"
	"strconv"
	"strings"
	"time"
)

const genuine = "delivery/genuine"

// routingFaults stop every webhook before it is verified, or answer it wrongly afterwards.
var routingFaults = []fault{
	{name: "routes only POST", on: taxamo, fails: genuine, says: "POST", trait: func(rc *receiver) { rc.method = http.MethodPost }},
	{name: "routes only PUT", on: tebex, fails: genuine, says: "PUT", trait: func(rc *receiver) { rc.method = http.MethodPut }},
	{name: "allows no method", on: nexio, fails: genuine, says: "405", trait: when(always, answers(405, ""))},
	{name: "has no such route", fails: genuine, says: "404", trait: when(always, answers(404, "Cannot find /webhooks"))},
	{name: "has its route under a trailing slash", fails: genuine, says: "slash", trait: when(lacksSlash, answers(404, "not found"))},
	{name: "redirects to a trailing slash", fails: genuine, says: "slash", trait: when(lacksSlash, redirects(301, "/webhooks/"))},
	{name: "redirects to a login page", fails: genuine, says: "login", trait: when(always, redirects(302, "/login?next=/webhooks"))},
	{name: "checks a CSRF token, as Django does", on: taly, fails: genuine, says: "CSRF",
		trait: when(always, answers(403, "<h1>Forbidden (403)</h1><p>CSRF verification failed. Request aborted.</p>"))},
	{name: "checks a CSRF token, as Laravel does", on: tebex, fails: genuine, says: "CSRF",
		trait: when(always, answers(419, "<title>Page Expired</title>"))},
	{name: "sits behind HTTP Basic", on: nexio, fails: genuine, says: "--header", trait: when(always, func(h *webhook) {
		h.w.Header().Set("WWW-Authenticate", `Basic realm="staging"`)
		h.answer(401, "")
	})},
	{name: "takes only forms", on: nexio, fails: genuine, says: "Content-Type", trait: when(always, answers(415, ""))},
	{name: "limits bodies to 512 bytes", on: tebex, fails: genuine, says: "limit", trait: bodyLimit(512)},
	{name: "has an allowlist that hookproof is not told of", on: tebex, fails: genuine, says: "--origin", trait: soundAllowlist},
	{name: "knows only its own orders", fails: genuine, says: "--setup-cmd", trait: func(rc *receiver) { ordersMustExist(rc, 422) }},
	{name: "answers 204", on: taxamo, fails: genuine, says: "200", trait: acknowledges(204, "")},
	{name: "answers 202 from a queue", on: taxamo, fails: genuine, says: "200", trait: all(queued(1), acknowledges(202, "queued"))},
	{name: "throws after its work", on: taly, fails: genuine, trait: acknowledges(500, "Internal Server Error")},
	{name: "works for longer than the deadline", on: nexio, fails: "delivery/deadline", trait: func(rc *receiver) {
		rc.flags.Options = []string{"deadline=50ms"}
		rc.apply = func(*webhook) { time.Sleep(60 * time.Millisecond) }
	}},
}

// recipeFaults compute the signature wrongly, so they refuse every webhook.
var recipeFaults = []fault{
	{name: "expects Base64", fails: genuine, says: "Base64", trait: encodes(base64.StdEncoding.EncodeToString)},
	{name: "expects upper-case hex", fails: genuine, says: "upper-case", trait: encodes(func(b []byte) string { return fmt.Sprintf("%X", b) })},
	{name: "expects a sha256= prefix", on: tebex, fails: genuine, says: "sha256=",
		trait: encodes(func(b []byte) string { return fmt.Sprintf("sha256=%x", b) })},
	{name: "reads another header", on: "taxamo nexio taly", fails: genuine, says: "X-Signature header", trait: func(rc *receiver) { rc.header = "X-Signature" }},
	{name: "uses SHA-256", on: taxamo, fails: genuine, says: "SHA256", trait: hashes(sha256.New)},
	{name: "uses SHA-1", on: "tebex nexio taly", fails: genuine, says: "SHA1", trait: hashes(sha1.New)},
	{name: "uses SHA-512", fails: genuine, says: "SHA512", trait: hashes(sha512.New)},
	{name: "signs the body itself", on: "tebex taly", fails: genuine, says: "body itself", trait: signs(rawBody)},
	{name: "leaves the timestamp out", on: nexio, fails: genuine, says: "timestamp", trait: signs(rawBody)},
	{name: "leaves the dot out", on: nexio, fails: genuine, says: "nothing between",
		trait: signs(func(h *webhook) string { return h.timestamp + string(h.body) })},
	{name: "takes the inner hash as bytes", on: tebex, fails: genuine, says: "bytes", trait: signs(func(h *webhook) string {
		digest := sha256.Sum256(h.body)
		return string(digest[:])
	})},
	{name: "keeps the first ampersand", on: taly, fails: genuine, says: "&",
		trait: signs(func(h *webhook) string { return "&" + h.values(h.sortedKeys()...) })},
	{name: "keys with the token itself", on: taxamo, fails: genuine, says: "secret itself", trait: keys(strings.Clone)},
	{name: "keys with the token's hash as bytes", on: taxamo, fails: genuine, says: "raw digest", trait: keys(func(token string) string {
		digest := sha1.Sum([]byte(token))
		return string(digest[:])
	})},
	{name: "decodes the secret as hex", on: "tebex nexio taly", fails: genuine, says: "hex", trait: keys(decoded(hex.DecodeString))},
	{name: "decodes the secret as Base64", on: "tebex nexio taly", fails: genuine, says: "Base64", trait: keys(decoded(base64.StdEncoding.DecodeString))},
	{name: "has a newline after its secret", fails: genuine, says: "newline", trait: holds(secret + "\n")},
	{name: "has quotes around its secret", fails: genuine, says: "quotes", trait: holds(`"` + secret + `"`)},
	{name: "has no secret set", fails: genuine, says: "empty", trait: holds("")},
	{name: "compares the wrong way round", on: "tebex taxamo nexio", fails: genuine, says: "wrong way round", trait: compares(func(got, want string) bool { return got != want })},
	{name: "has another secret", fails: genuine, says: "secret", trait: holds("the-secret-of-another-store")},
	{name: "has its tokens swapped", on: taxamo, fails: genuine, says: "other mode", trait: holds(liveSecret)},
	{name: "reads seconds as milliseconds", on: nexio, fails: genuine, says: "milliseconds",
		trait: tolerates(func(timestamp int64) bool { return time.Since(time.UnixMilli(timestamp)).Abs() < tolerance })},
	{name: "looks for s=, as the page's steps say", on: nexio, fails: genuine, says: "s=", trait: func(rc *receiver) {
		rc.authentic = func(h *webhook) bool {
			h.timestamp, h.signature, _ = strings.Cut(strings.TrimPrefix(h.Header.Get(rc.header), "t="), ",s=")
			return rc.verify(h)
		}
	}},
	{name: "verifies Python's JSON", on: "tebex taxamo nexio", fails: genuine, says: "serialis", trait: verifies(pythonJSON)},
	{name: "verifies Go's JSON", on: "tebex taxamo nexio", fails: genuine, says: "serialis", trait: verifies(goJSON)},
	{name: "reads the amount as JavaScript's float", on: taly, fails: "amount/trailing-zeros", says: "float", trait: verifies(javaScriptJSON)},
	{name: "reads the amount as Python's float", on: taly, fails: "amount/trailing-zeros", says: "float", trait: signs(func(h *webhook) string {
		amount := strconv.FormatFloat(h.get("amount").Num, 'f', -1, 64)
		if !strings.Contains(amount, ".") {
			amount += ".0"
		}
		return amount + strings.TrimPrefix(h.values(h.sortedKeys()...), h.get("amount").Raw)
	})},
	{name: "reads the amount as a float, in the example's order", on: taly, fails: "amount/trailing-zeros", says: "float",
		trait: all(talyExampleOrder, verifies(javaScriptJSON))},
}

// bodyFaults verify something other than the bytes that came, which is the same for most webhooks.
var bodyFaults = []fault{
	{name: "verifies JavaScript's JSON", on: "tebex taxamo nexio", says: "serialis", trait: verifies(javaScriptJSON),
		fails: "body/escaped-slash body/unicode-escape body/upper-case-escape body/trailing-zero body/spacing"},
	{name: "verifies PHP's JSON", on: tebex, says: "serialis", trait: verifies(phpJSON),
		fails: "body/bare-slash body/raw-utf8 body/upper-case-escape body/empty-object"},
	{name: "verifies PHP's JSON, which drops the zeros of an amount", on: taxamo, fails: genuine, says: "serialis", trait: verifies(phpJSON)},
	{name: "verifies a struct's JSON", on: tebex, fails: "body/key-order", says: "serialis", trait: verifies(structJSON("id", "type", "date", "subject"))},
	{name: "verifies compacted JSON", fails: "body/spacing", says: "serialis", trait: verifies(compactJSON)},
	{name: "trims the body", fails: "body/trailing-newline", trait: verifies(bytes.TrimSpace)},
	{name: "strips slashes, as WordPress code does", on: "taxamo nexio", fails: "payload/quotes body/escaped-slash",
		trait: verifies(func(body []byte) []byte { return bytes.ReplaceAll(body, []byte(`\`), nil) })},
	{name: "reads the body as Latin-1", fails: "body/raw-utf8", trait: verifies(func(body []byte) (text []byte) {
		for _, b := range body {
			text = append(text, string(rune(b))...)
		}
		return text
	})},
}

func rawBody(h *webhook) string { return string(h.body) }

func lacksSlash(h *webhook) bool { return !strings.HasSuffix(h.URL.Path, "/") }

func redirects(status int, to string) func(*webhook) {
	return func(h *webhook) { http.Redirect(h.w, h.Request, to, status) }
}

func bodyLimit(size int) trait {
	return when(func(h *webhook) bool { return len(h.body) > size }, answers(413, "request entity too large"))
}

func encodes(encode func([]byte) string) trait { return func(rc *receiver) { rc.encode = encode } }

func hashes(algorithm func() hash.Hash) trait { return func(rc *receiver) { rc.hash = algorithm } }

func keys(key func(secret string) string) trait { return func(rc *receiver) { rc.key = key } }

func tolerates(fresh func(timestamp int64) bool) trait {
	return func(rc *receiver) { rc.fresh = fresh }
}

func decoded(decode func(string) ([]byte, error)) func(string) string {
	return func(secret string) string {
		key, _ := decode(secret)
		return string(key)
	}
}

// holds makes the receiver try these secrets, whatever the event's mode.
func holds(secrets ...string) trait {
	return func(rc *receiver) { rc.secrets = func(*webhook) []string { return secrets } }
}

// verifies checks the signature against a changed copy of the body.
func verifies(change func([]byte) []byte) trait {
	return func(rc *receiver) {
		text := rc.text
		rc.text = func(h *webhook) string { return text(h.with(change(h.body))) }
	}
}

package capture_test

import (
	"encoding/base64"
	"encoding/json"
	"fmt"
	"io"
	"net/http"
	"net/http/httptest"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/text/encoding/unicode"

	"github.com/hookproof/hookproof/internal/capture"
	"github.com/hookproof/hookproof/internal/testing/prerequisite"
)

// The body has what each shell treats specially.
const (
	body    = `{"name":"Zoë's 😀 $HOME","path":"a\/b \"c\" 50%d & ^"}`
	address = "https://shop.example/hooks?a=1"
	head    = "POST /hooks?a=1 HTTP/1.1\nHost: shop.example\nX-Sig: v1=ab\n"
)

type object = map[string]any

func toJSON(value any) string {
	data, _ := json.MarshalIndent(value, "", " ")
	return string(data)
}

func b64(text string) string { return base64.StdEncoding.EncodeToString([]byte(text)) }

func forms() map[string]string {
	sh := "'" + strings.ReplaceAll(body, "'", `'\''`) + "'"
	length := fmt.Sprintf("Content-Length: %d\n", len(body))
	verbose := "* Connected\n> " + strings.ReplaceAll(head+length, "\n", "\n> ") + "\n"
	one, many := object{"host": "shop.example", "x-sig": "v1=ab"}, object{"host": []string{"shop.example"}, "x-sig": []string{"v1=ab"}}
	har := func(post object) string {
		return toJSON(object{"log": object{"entries": []any{object{"request": object{
			"method": "POST", "url": address, "headers": []any{object{"name": "x-sig", "value": "v1=ab"}}, "postData": post,
		}}}}})
	}
	ngrok := object{"request": object{"headers": many, "raw": b64(strings.ReplaceAll(head+length+"\n", "\n", "\r\n") + body)}}
	bin := object{"uuid": "1", "method": "POST", "url": address, "headers": many, "content": body, "query": object{"a": "1"}}
	return map[string]string{
		"raw":              head + length + "\n" + body + "\n",
		"raw, no length":   head + "\n" + body + "\n",
		"an editor's file": "### paid\n# a comment\n" + head + "\n" + body + "\n\n###\n",
		"fenced":           "```http\n" + head + "\n" + body + "\n```\n",

		"bash":             "curl '" + address + "' \\\n  -H 'X-Sig: v1=ab' \\\n  --data-raw " + sh + " \\\n  --compressed\n",
		"ANSI-C quotes":    "curl '" + address + `' -H 'X-Sig: v1=ab' --data-binary $'{"name":"Zo\u00eb\'s \xf0\x9f\x98\x80 $HOME","path":"a\\/b \\"c\\" 50%d & ^"}'`,
		"double quotes":    `$ curl -sSXPOST -m 5 -o out -H"X-Sig: v1=ab" -d "` + strings.NewReplacer(`\`, `\\`, `"`, `\"`, `$`, `\$`).Replace(body) + `" https://shop.example/hooks\?a=1 | jq .`,
		"a script":         "#!/bin/sh\nset -e\n/usr/bin/curl --location --request POST --url '" + address + "' --header 'X-Sig: v1=ab' --json " + sh,
		"here-document":    "curl '" + address + "' -H 'X-Sig: v1=ab' --data-binary @- <<'EOF'\n" + body + "\nEOF\n",
		"a pipe":           "printf %s " + sh + " | curl '" + address + "' -H 'X-Sig: v1=ab' -d @-",
		"cmd, a browser":   `curl ^"https://shop.example/hooks?a=1^" ^` + "\n" + `  -H ^"X-Sig: v1=ab^" ^` + "\n" + `  --data-raw ^"^{^\^"name^\^":^\^"Zo^ë's ^😀 ^$HOME^\^",^\^"path^\^":^\^"a^\^\/b ^\^\^\^"c^\^\^\^" 50^%^d ^& ^^^\^"^}^"`,
		"cmd, typed":       `curl.exe "` + address + `" -H "X-Sig: v1=ab" -d "{""name"":""Zoë's 😀 $HOME"",""path"":""a\/b \\\"c\\\" 50%d & ^""}"`,
		"PowerShell, curl": "curl.exe '" + address + "' `\n  -H 'X-Sig: v1=ab' `\n  -d '" + strings.ReplaceAll(body, "'", "''") + "'",
		"PowerShell, a browser": "$session = New-Object Microsoft.PowerShell.Commands.WebRequestSession\n$session.UserAgent = \"x\"\n" +
			"Invoke-WebRequest -UseBasicParsing -Uri \"" + address + "\" `\n-Method \"POST\" `\n-WebSession $session `\n-Headers @{\n\"a\"=\"b\"\n  \"X-Sig\" = \"v1=ab\"\n} `\n" +
			"-Body ([System.Text.Encoding]::UTF8.GetBytes(\"" + strings.NewReplacer(`"`, "`\"", "$", "`$", "ë", "$([char]235)", "😀", "$([char]55357)$([char]56832)").Replace(body) + "\"))",

		"curl -v, its command": "$ curl -v '" + address + "' -d " + sh + "\n" + verbose + "} [9 bytes data]\n< HTTP/1.1 200 OK\n<\nok",
		"curl -v, its body":    verbose + body + "\n* sent\n< HTTP/1.1 200 OK\n<\nok",

		"HAR":          har(object{"text": body}),
		"HAR, Base64":  har(object{"text": b64(body), "encoding": "base64"}),
		"ngrok":        toJSON(ngrok),
		"a comment":    "// from ngrok\n" + toJSON(ngrok),
		"a log":        "2026-01-05T10:00:00Z\tINFO\tevent: " + toJSON(bin) + "\nEND RequestId: 1\n",
		"ngrok's list": toJSON(object{"requests": []any{ngrok}}),
		"a bin":        toJSON(bin),
		"a bin's list": toJSON(object{"data": []any{bin}, "total": 1}),
		"a bin, raw and parsed": toJSON(object{"event": object{
			"method": "POST", "path": "/hooks", "query": object{"a": "1"}, "headers": one, "body": json.RawMessage(body), "bodyRaw": body,
		}}),
		"a gateway's list": toJSON(object{"models": []any{object{"data": object{
			"method": "POST", "path": "/hooks", "query": "a=1", "headers": one, "body": body,
		}}}}),
		"Lambda 2": toJSON(object{
			"rawPath": "/hooks", "rawQueryString": "a=1", "headers": one, "requestContext": object{"http": object{"method": "POST"}}, "body": b64(body), "isBase64Encoded": true,
		}),
		"Lambda 1": toJSON(object{
			"httpMethod": "POST", "path": "/", "queryStringParameters": object{"a": "1"}, "headers": object{"X-Sig": "v1=ab"}, "multiValueHeaders": nil,
			"requestContext": object{"path": "/hooks", "domainName": "shop.example"}, "body": body,
		}),
		"a load balancer": toJSON(object{
			"httpMethod": "POST", "path": "/hooks", "multiValueQueryStringParameters": object{"a": []string{"1"}}, "multiValueHeaders": many,
			"requestContext": object{"elb": object{}}, "body": body,
		}),
		"a delivery": toJSON(object{"guid": "1", "url": address, "request": object{"headers": one, "payload": json.RawMessage(body)}}),
	}
}

func readOne(t *testing.T, text string) *capture.Request {
	t.Helper()
	requests, err := capture.Read("file", []byte(text))
	require.NoError(t, err)
	require.Len(t, requests, 1)
	return requests[0]
}

func canBe(r *capture.Request, body string) bool {
	return slices.ContainsFunc(r.Readings(), func(each capture.Reading) bool { return string(each.Body) == body })
}

func TestEveryFormGivesTheSameRequestHoweverItWasSaved(t *testing.T) {
	utf16 := func(order unicode.Endianness, mark unicode.BOMPolicy) func(string) string {
		return func(text string) string {
			text, _ = unicode.UTF16(order, mark).NewEncoder().String(strings.ReplaceAll(text, "\n", "\r\n"))
			return text
		}
	}
	for name, text := range forms() {
		for how, save := range map[string]func(string) string{
			"as it is":  strings.Clone,
			"CR LF":     strings.NewReplacer("\n", "\r\n").Replace,
			"CR":        strings.NewReplacer("\n", "\r").Replace,
			"a BOM":     func(text string) string { return "\ufeff\n" + text + "\n" },
			"UTF-16 LE": utf16(unicode.LittleEndian, unicode.UseBOM),
			"UTF-16 BE": utf16(unicode.BigEndian, unicode.IgnoreBOM),
		} {
			t.Run(name+"/"+how, func(t *testing.T) {
				r := readOne(t, save(text))
				req := r.Wire()
				assert.Equal(t, []string{"POST", address, "v1=ab"}, []string{req.Method, req.URL, req.Header.Get("X-Sig")})
				if name == "a delivery" {
					assert.JSONEq(t, body, string(req.Body))
					assert.True(t, canBe(r, body))
					return
				}
				assert.Equal(t, body, string(req.Body)) //nolint:testifylint // The bytes matter.
				assert.Empty(t, r.Lost)
			})
		}
	}
}

func TestWhatCurlSendsIsWhatIsRead(t *testing.T) {
	prerequisite.Command(t, "install curl", "curl", "--version")
	received := make(chan string, 1)
	server := httptest.NewServer(http.HandlerFunc(func(_ http.ResponseWriter, r *http.Request) {
		body, _ := io.ReadAll(r.Body)
		received <- fmt.Sprint(r.Method, r.URL, r.Header.Get("Content-Type"), r.Header.Get("Authorization"), string(body))
	}))
	defer server.Close()
	for options, readOutput := range map[string]bool{
		`-d a=1 -d 'b=2 3' -u me:pw`:                           false,
		`--data-urlencode 'a=é&' --data-urlencode =b/c -X PUT`: false,
		`-G -d a=1`:                                false,
		`--json '{"a":' --json '1}'`:               false,
		"-d @- <<EOF\n{\n \"a\": \"\\$1\"\n}\nEOF": false,
		`--trace - -d '{"a":"é 12 34 ","b":"0123456789abcdef 00 "}'`:                true,
		`--trace-ascii - --trace-time -d '{"a":"` + strings.Repeat("b", 99) + `"}'`: true,
	} {
		text := "curl -q --noproxy '*' -s " + server.URL + "/x " + options
		output, err := exec.Command("sh", "-c", text).Output()
		require.NoError(t, err, options)
		if readOutput {
			text = string(output)
		}
		r := readOne(t, text)
		assert.Equal(t, <-received, fmt.Sprint(r.Method+strings.TrimPrefix(r.Target, server.URL), r.Header.Get("Content-Type"), r.Header.Get("Authorization"), string(r.Body())), options)
	}
	output, err := exec.Command("curl", "-q", "--noproxy", "*", "-v", server.URL, "-d", "a=1").CombinedOutput()
	require.NoError(t, err)
	r := readOne(t, string(output))
	assert.Equal(t, "3", r.Header.Get("Content-Length"))
	assert.Empty(t, r.Body())
	assert.Contains(t, r.Lost, "curl -v does not print the body")
}

func TestLostBytesAreNamed(t *testing.T) {
	marker := filepath.Join(t.TempDir(), "ran")
	for text, want := range map[string]string{
		`curl a.test -d "$(touch ` + marker + `)"`:                                                                  "does not run",
		`curl a.test -H "X-Sig: $SIG" -d a`:                                                                         "A header of the command holds a variable",
		`curl a.test --data-binary @capture_test.go`:                                                                "does not open",
		`curl ^"a.test^" -d ^"Zo^ ^"`:                                                                               "a space for each character outside ASCII",
		`Invoke-RestMethod -Uri a.test -Body $body`:                                                                 "does not run",
		`{"method": "POST", "headers": {"a": "b"}, "body": {"a": 1}}`:                                               "parsed values",
		`{"httpMethod": "POST", "headers": {"Content-Length": "9"}, "body": "{"}`:                                   "cut short",
		`{"httpMethod": "POST", "headers": {}, "body": "Zo\ufffd"}`:                                                 "U+FFFD",
		`{"log": {"entries": [{"request": {"url": "/", "headers": [], "bodySize": 9}}]}}`:                           "without the body",
		`{"log": {"entries": [{"request": {"url": "/", "headers": [], "postData": {"params": [{"name": "a"}]}}}]}}`: "not its bytes",
	} {
		r := readOne(t, text)
		assert.Contains(t, r.Lost, want, text)
		assert.NotContains(t, string(r.Body()), "package")
	}
	assert.NoFileExists(t, marker)
}

func TestABodyIsNotTakenForAnEnvelope(t *testing.T) {
	for _, text := range []string{
		body, "a=1&b=2\n", "[1, 2]", `{"a": 1`, "curly braces", `{"data": [{"id": 1}], "request": {"id": "req_1"}}`,
		`{"subject": "Hi", "headers": {"Content-Type": "text/plain"}, "body": "a mail"}`, `{"method": "card", "headers": {"a": "b"}}`,
	} {
		r := readOne(t, text)
		assert.Empty(t, r.Form, text)
		assert.Equal(t, text, string(r.Body()))
	}
}

func TestSeveralRequestsAreListedOrPicked(t *testing.T) {
	entry := func(method, body string) object {
		return object{"request": object{"method": method, "url": "https://me:pw@a.test/?key=pw", "headers": []any{}, "postData": object{"text": body}}}
	}
	for _, text := range []string{
		toJSON(object{"log": object{"entries": []any{entry("GET", ""), entry("POST", "one"), entry("POST", "two")}}}),
		"curl a.test ;\ncurl a.test -d one && curl a.test -d two",
		"curl ^\"a.test^\" &\ncurl a.test -d one &\ncurl a.test -d two",
		"GET / HTTP/1.1\n\nPOST / HTTP/1.1\nContent-Length: 3\n\nonePOST / HTTP/1.1\n\ntwo\n",
		`{"httpMethod": "GET", "headers": {}}` + "\n" + `{"httpMethod": "POST", "headers": {}, "body": "one"}` + "\n" + `{"httpMethod": "POST", "headers": {}, "body": "two"}`,
	} {
		t.Chdir(t.TempDir())
		require.NoError(t, os.WriteFile("all", []byte(text), 0o600))
		all, err := capture.Open("all")
		require.NoError(t, err)
		_, err = capture.One(capture.Webhooks(all, nil))
		require.Error(t, err, text)
		assert.Regexp(t, `^2 requests .*\n  all#2  POST .*"one"\n  all#3  POST .*"two"$`, err.Error())
		assert.NotContains(t, err.Error(), "pw")

		picked, err := capture.Open("all#3")
		require.NoError(t, err)
		assert.Equal(t, "two", string(picked[0].Body()))
		_, err = capture.Open("all#4")
		assert.ErrorContains(t, err, "from 1 to 3")
	}
}

func TestWhatCannotBeReadIsRefusedWithItsRemedy(t *testing.T) {
	for text, want := range map[string]string{
		" \n":                         "file is empty",
		"\nHTTP/1.1 200 OK\n\n":       "file:2: this is a response",
		"POST /\nA: b\nno colon\n\n1": "file:3: this is no header",
		"curl a.test -F a=@b":         "multipart",
		"curl a.test -d '{":           "1:16: reached EOF without closing quote",
		"curl a.test -H":              "ends after -H",
		"curl -d a":                   "has no URL",
		"iwr a.test -Body '{":         "not closed",
		`{"log": {"entries": []}}`:    "holds no request",
		"{\"headers\": {},\n\"body":   "file:2: not valid JSON",

		`[{"guid": "1", "delivered_at": "", "redelivery": false}]`:                   "fetch one by its id",
		`{"headers": {}, "isBase64Encoded": true, "body": "{}"}`:                     "said to be Base64",
		"POST / HTTP/1.1\n" + strings.Repeat("A: b\n", 2000):                         "more than 1000 header lines",
		"POST / HTTP/1.1\nA: " + strings.Repeat("b", 1<<17):                          "longer than 64 KiB",
		"curl a.test" + strings.Repeat(" -H a:b", 2000):                              "more than 1000 headers",
		"curl " + strings.Repeat("$(", 1<<16):                                        "nested too deeply",
		"curl" + strings.Repeat(" a", 100_001):                                       "more than 100000 words",
		"[" + strings.Repeat(`{"httpMethod":"GET","headers":{}},`, 10_001) + "null]": "more than 10000 requests",
	} {
		_, err := capture.Read("file", []byte(text))
		assert.ErrorContains(t, err, want)
	}
}

// No file causes a panic, and a byte-order mark changes nothing.
func FuzzRead(f *testing.F) {
	for _, text := range forms() {
		f.Add(text)
	}
	f.Add("=> Send header, 18 bytes (0x12)\n0000: GET / HTTP/1.1\n0010: \n")
	f.Add("POST / HTTP/1.1\nContent-Length: -1\n\n{}")
	f.Fuzz(func(t *testing.T, text string) {
		requests, err := capture.Read("file", []byte(text))
		for _, r := range requests {
			require.NotEmpty(t, r.Readings())
			r.Wire()
		}
		if marked, markedErr := capture.Read("file", []byte("\ufeff"+text)); utf8.ValidString(text) && !strings.Contains(text, "\x00") {
			assert.Equal(t, err, markedErr)
			assert.Equal(t, requests, marked)
		}
	})
}

package inspect_test

import (
	"cmp"
	"encoding/hex"
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"github.com/tidwall/gjson"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"github.com/hookproof/hookproof/internal/config"
	"github.com/hookproof/hookproof/internal/inspect"
	"github.com/hookproof/hookproof/internal/testing/matrix"
	"github.com/hookproof/hookproof/internal/text/jsontext"
	"github.com/hookproof/hookproof/internal/text/pattern"
	"github.com/hookproof/hookproof/internal/wire"
	"github.com/hookproof/hookproof/simulators"
	"github.com/hookproof/hookproof/simulators/signing"
	"github.com/hookproof/hookproof/specs"
)

// secret is valid as text, as hex and as Base64.
const secret = "5ec2e75ec2e75ec2e75ec2e75ec2e7ab"

// webhook is a provider's main event, and the settings with which it is inspected.
type webhook struct {
	config.Receiver
	publicKey string
	sim       *simulators.Simulator
	event     *simulators.Event
	req       *wire.Request
}

// newWebhook signs with the options, and keeps them from the inspection.
func newWebhook(t testing.TB, provider string, options ...string) *webhook {
	sim, err := config.Receiver{Provider: provider, Options: options, URL: "https://shop.example/hooks?a=1", Secret: secret, AllowRemote: true}.Simulator()
	require.NoError(t, err)
	main := sim.Provider.Main()
	event, err := sim.NewEvent(main, simulators.NewOrder(main, time.Now()), time.Now())
	require.NoError(t, err)
	event.Payload = jsontext.Replace(event.Payload, main.Fields.Text, "Zoë / <b>")
	w := &webhook{Receiver: config.Receiver{Provider: provider, Secret: secret}, sim: sim, event: event}
	if w.publicKey = signing.PublicKey(sim.Provider.Signature, secret); w.publicKey != "" && !sim.Provider.Signature.NamesKeyURL() {
		w.Secret = ""
	}
	w.sign(func(*signing.Signer) {})
	return w
}

func (w *webhook) sign(change func(*signing.Signer)) {
	signer := w.sim.Signer(w.event)
	signer.Recipe = new(*signer.Recipe)
	change(&signer)
	w.req = w.sim.Unsigned(w.event, simulators.Retry{})
	signer.Sign(w.req)
}

func (w *webhook) body() string   { return string(w.req.Body) }
func (w *webhook) target() string { return strings.TrimPrefix(w.req.URL, "https://shop.example") }

func (w *webhook) fields() string {
	var out strings.Builder
	for _, field := range w.req.Header {
		out.WriteString(field.Name + ": " + field.Value + "\r\n")
	}
	return out.String()
}

// head returns the request up to its body, with one more header line.
func (w *webhook) head(line string) string {
	return w.req.Method + " " + w.target() + " HTTP/1.1\r\nHost: shop.example\r\n" + w.fields() + line + "\r\n\r\n"
}

func (w *webhook) raw() string {
	return w.head(fmt.Sprint("Content-Length: ", len(w.req.Body))) + w.body()
}

func (w *webhook) try(capture string) (*inspect.Result, error) {
	inspector, err := inspect.New(w.Receiver, w.publicKey)
	if err != nil {
		return nil, err
	}
	return inspector.Inspect("request.http", []byte(capture), time.Now())
}

func (w *webhook) inspect(t *testing.T, capture string) *inspect.Result {
	result, err := w.try(capture)
	require.NoError(t, err)
	return result
}

func TestEveryEventIsGenuineAndKnown(t *testing.T) {
	for _, name := range specs.Names() {
		p, err := specs.BuiltIn(name, nil)
		require.NoError(t, err)
		if p.Signature == nil {
			continue
		}
		var options []string
		if p.Handshake != nil && p.Handshake.Signature.UnsetOption() != "" {
			options = []string{p.Handshake.Signature.UnsetOption() + "=open-sesame"}
		}
		w := newWebhook(t, name, options...)
		w.Options = options
		for _, typ := range matrix.Some(w.sim.Provider.Events, 2) {
			w.event, err = w.sim.NewEvent(typ, simulators.NewOrder(typ, time.Now()), time.Now())
			require.NoError(t, err)
			w.sign(func(*signing.Signer) {})

			result := w.inspect(t, w.raw())
			assert.True(t, result.Genuine, "%s %s: %s", name, typ.Name, result.Cause)
			assert.Equal(t, typ.Name, result.Facts[0].Text, name)
			assert.Equal(t, "the payload fits the spec", result.Facts[1].Text, "%s %s", name, typ.Name)
		}
	}
}

func TestCapturesAsPeopleSaveThem(t *testing.T) {
	lf := strings.NewReplacer("\r\n", "\n").Replace
	chunked := func(w *webhook) string {
		return w.head("Transfer-Encoding: chunked") + fmt.Sprintf("A;x=y\r\n%s\r\n%x\r\n%s\r\n0\r\n\r\n", w.body()[:10], len(w.body())-10, w.body()[10:])
	}
	forms := map[string]func(*webhook) string{
		"LF":                func(w *webhook) string { return lf(w.raw()) },
		"CR LF throughout":  func(w *webhook) string { return strings.ReplaceAll(lf(w.raw()), "\n", "\r\n") },
		"CR":                func(w *webhook) string { return strings.ReplaceAll(lf(w.raw()), "\n", "\r") },
		"a BOM":             func(w *webhook) string { return "\ufeff" + w.raw() },
		"empty lines first": func(w *webhook) string { return "\n \n" + w.raw() },
		"a final newline":   func(w *webhook) string { return w.raw() + "\n" },
		"no length":         func(w *webhook) string { return w.head("Accept: */*") + w.body() + "\n" },
		"a short length":    func(w *webhook) string { return w.head("Content-Length: 7") + w.body() },
		"a long length":     func(w *webhook) string { return w.head("Content-Length: 99999") + w.body() + "\r\n" },
		"chunks":            chunked,
		"joined chunks":     func(w *webhook) string { return w.head("Transfer-Encoding: chunked") + w.body() },
		"a folded header":   func(w *webhook) string { return w.head("Accept: a,\r\n b") + w.body() },
		"the response too":  func(w *webhook) string { return w.raw() + "HTTP/1.1 200 OK\r\n\r\n" },
		"HTTP/2":            func(w *webhook) string { return strings.Replace(w.raw(), "HTTP/1.1", "HTTP/2", 1) },
		"a whole URL":       func(w *webhook) string { return "POST " + w.req.URL + "\n" + w.fields() + "\n" + w.body() },
		"a proxy": func(w *webhook) string {
			return strings.Replace(w.raw(), "Host: ", "Host: app:8080\r\nX-Forwarded-Host: ", 1)
		},
		"pseudo-headers": func(w *webhook) string {
			return ":method: POST\n:authority: shop.example\n:path: " + w.target() + "\n" + w.fields() + "\n" + w.body()
		},
		"UTF-16": func(w *webhook) string {
			text, _ := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(w.raw() + "\r\n")
			return text
		},
		"a body with --header": func(w *webhook) string {
			w.Headers, w.SignedURL = strings.Split(strings.TrimSpace(w.fields()), "\r\n"), w.req.URL
			return w.body() + "\n"
		},
	}
	// Stripe's body has line ends, SendGrid's ends in CR LF, and Twilio signs a form and the URL.
	for _, provider := range matrix.Some([]string{"sendgrid", "twilio", "adyen", "stripe"}, 2) {
		genuine, forged := newWebhook(t, provider), newWebhook(t, provider)
		forged.sign(func(s *signing.Signer) { s.Secret = "abcd" })
		for name, save := range forms {
			t.Run(provider+"/"+name, func(t *testing.T) {
				genuine, forged := *genuine, *forged
				result := genuine.inspect(t, save(&genuine))
				assert.True(t, result.Genuine, result.Cause)
				assert.False(t, forged.inspect(t, save(&forged)).Genuine)
			})
		}
	}
}

func TestTheCauseOfAMismatchIsNamed(t *testing.T) {
	body := func(change func(string) string) func(*webhook) {
		return func(w *webhook) { w.req.Body = []byte(change(w.body())) }
	}
	restyled := func(style jsontext.Style) func(*webhook) {
		return func(w *webhook) { w.req.Body = style.Encode(w.req.Body) }
	}
	signed := func(change func(*signing.Signer)) func(*webhook) { return func(w *webhook) { w.sign(change) } }
	for _, c := range []struct {
		provider, want string
		change         func(*webhook)
	}{
		{"tebex", "before it was reformatted", restyled(jsontext.Style{Indent: 4})},
		{"stripe", "before it was reformatted", restyled(jsontext.Style{})},
		{"sendgrid", "before it was reformatted", restyled(jsontext.Style{Indent: 2})},
		{"sendgrid", "CR LF newline at its end", body(strings.TrimSpace)},
		{"tebex", "no newline at its end", body(func(b string) string { return b + "\n" })},
		{"github", "quotes and escapes", body(jsontext.Quote)},
		{"github", "the file is in Windows-1252", body(func(b string) string { b, _ = charmap.Windows1252.NewEncoder().String(b); return b })},
		{"github", "read as Windows-1252", body(func(b string) string { b, _ = charmap.Windows1252.NewDecoder().String(b); return b })},
		{"taly", "3 decimals", func(w *webhook) {
			w.event.Payload = jsontext.SetRaw(w.event.Payload, "amount", "2.000")
			w.sign(func(*signing.Signer) {})
			w.req.Body = jsontext.SetRaw(w.req.Body, "amount", "2")
		}},
		{"tebex", "an HMAC of the body itself", signed(func(s *signing.Signer) { s.Recipe.Text = pattern.Of("body") })},
		{"tebex", "in Base64", signed(func(s *signing.Signer) { s.Recipe.Encoding = "base64" })},
		{"tebex", "a newline after it", signed(func(s *signing.Signer) { s.Secret += "\n" })},
		{"tebex", "without the quotes", func(w *webhook) { w.Secret = `"` + secret + `"` }},
		{"taxamo", "the other mode's secret", func(w *webhook) { w.Secret, w.LiveSecret = "t3st-key", secret }},
		{"square", "--signed-url https://shop.example/hooks/?a=1", signed(func(s *signing.Signer) { s.URL = "https://shop.example/hooks/?a=1" })},
		{"taly", "key_order=sorted", func(w *webhook) { w.Options = []string{"key_order=example"} }},
		{"tebex", "--secret is not this endpoint's", func(w *webhook) { w.Secret = "another" }},
		{"tebex", "has no signature", func(w *webhook) { w.req.Header.Delete("X-Signature") }},
		{"stripe", "try `hookproof inspect stripe`", func(w *webhook) { w.Provider = "tebex" }},
		{"stripe", "written otherwise", func(w *webhook) { w.req.Header.Set("Stripe-Signature", "junk") }},
		{"svix", "no svix-id header", func(w *webhook) { w.req.Header.Delete("svix-id") }},
		{"github", "not looked for", body(func(b string) string { return b + strings.Repeat("x", 1<<20) })},
		{"github", "has no body", body(func(string) string { return "" })},

		// Where only values are signed, a body can hold more than the signature vouches for.
		{"taly", "cannot be read", body(func(b string) string { return b + "{}" })},
		{"adyen", `"success" appears twice`, body(func(b string) string {
			return strings.Replace(b, `"success":"true"`, `"success":"true","success":"false"`, 1)
		})},
		{"adyen", "item 2 does not match", func(w *webhook) {
			item := gjson.GetBytes(w.req.Body, "notificationItems.0").Raw
			w.req.Body = jsontext.SetRaw(w.req.Body, "notificationItems.1", strings.Replace(item, "AUTHORISATION", "REFUND", 1))
		}},
	} {
		t.Run(c.provider+"/"+c.want, func(t *testing.T) {
			w := newWebhook(t, c.provider)
			c.change(w)
			result := w.inspect(t, w.raw())
			assert.False(t, result.Genuine)
			assert.Contains(t, result.Cause, c.want)
		})
	}
}

func TestTextAfterTheStatedLengthIsNotPassedOver(t *testing.T) {
	w := newWebhook(t, "twilio")
	result := w.inspect(t, w.raw()+"&Extra=1")
	assert.False(t, result.Genuine)
	assert.Contains(t, result.Cause, "up to its Content-Length")
}

func TestOpenOptionsAreFoundOut(t *testing.T) {
	for _, c := range [][2]string{
		{"taly", "key_order=sorted"}, {"taly", "key_order=example"}, {"github", "content_type=form"},
		{"twilio", "content_type=json"}, {"twilio", "signing=shared-key"},
	} {
		w := newWebhook(t, c[0], c[1])
		result := w.inspect(t, w.raw())
		assert.True(t, result.Genuine, c)
		assert.Equal(t, c[1]+" fits", result.Steps[0].Text)
	}
}

func TestABodyIsHeldToTheHashInItsURL(t *testing.T) {
	w := newWebhook(t, "twilio", "content_type=json")
	for _, body := range []string{"", "&", "{}"} {
		w.req.Body = []byte(body)
		w.req.Header.Set("Content-Type", "application/x-www-form-urlencoded")
		assert.False(t, w.inspect(t, w.raw()).Genuine, body)
	}
}

func TestAgeAndSchemaAreReportedAndDoNotDecide(t *testing.T) {
	w := newWebhook(t, "stripe")
	w.event.Payload = jsontext.Delete(w.event.Payload, "livemode")
	w.sign(func(s *signing.Signer) { s.Time = s.Time.Add(-73 * time.Hour) })
	result := w.inspect(t, w.raw())
	assert.True(t, result.Genuine)
	assert.Contains(t, fmt.Sprint(result.Facts), "livemode: missing")
	assert.Contains(t, fmt.Sprint(result.Facts), "3 days ago; a receiver that allows 5 minutes would refuse it now")
}

func TestEachModeTakesItsOwnSecret(t *testing.T) {
	w := newWebhook(t, "taxamo")
	w.sim.SetMode(w.event, true)
	w.sign(func(*signing.Signer) {})
	assert.Contains(t, w.inspect(t, w.raw()).Notes[0], "no --live-secret")
	w.LiveSecret = "live"
	assert.False(t, w.inspect(t, w.raw()).Genuine)
	w.Secret, w.LiveSecret = "", secret
	assert.True(t, w.inspect(t, w.raw()).Genuine)

	w.sim.SetMode(w.event, false)
	w.sign(func(s *signing.Signer) { s.Secret = "" })
	_, err := w.try(w.raw())
	assert.ErrorContains(t, err, "pass the test secret")
}

func TestNoSecretKeyOrControlCharacterIsShown(t *testing.T) {
	w := newWebhook(t, "taxamo")
	key, _ := signing.Key(w.sim.Provider.Signature, secret)
	w.req.Body = []byte("\x1b[2J\n" + secret + " " + string(key) + " " + hex.EncodeToString([]byte(secret)))
	shown := fmt.Sprint(*w.inspect(t, w.raw()))
	assert.Contains(t, shown, `\x1b[2J\n[redacted] [redacted] [redacted]`)
	assert.NotContains(t, shown, secret)
	assert.NotContains(t, shown, string(key))
}

func TestWhatCannotBeInspectedIsAnError(t *testing.T) {
	for _, c := range []struct {
		provider, capture, want string
		change                  func(*webhook)
	}{
		{"tebex", " \n", "request.http is empty", nil},
		{"tebex", `{"id": 1}`, "--header 'X-Signature: …'", nil},
		{"tebex", "\nHTTP/1.1 200 OK\n\n", "request.http:2: this is a response", nil},
		{"tebex", "POST / HTTP/1.1\nA: b\nno colon\n\n{}", "request.http:3: this is no header", nil},
		{"tebex", "POST / HTTP/1.1\n" + strings.Repeat("A: b\n", 2000), "more than 1000 header lines", nil},
		{"tebex", "POST / HTTP/1.1\nA: " + strings.Repeat("b", 1<<17), "longer than 64 KiB", nil},
		{"twilio", strings.Repeat("a=1&", 2<<20), "the limit of 4 MiB", nil},
		{"square", "POST / HTTP/1.1\nA: b\n\n{}", "--signed-url", nil},
		{"tebex", "", "there is no secret", func(w *webhook) { w.Secret = "" }},
		{"tebex", "", "not --public-key", func(w *webhook) { w.publicKey = "ab" }},
		{"adyen", "", "not valid hex", func(w *webhook) { w.Secret = "xyz" }},
		{"discord", "", "with --public-key", func(w *webhook) { w.publicKey = "" }},
		{"discord", "", "public key is malformed", func(w *webhook) { w.publicKey = "ab" }},
		{"nexio", "", "signs nothing", func(w *webhook) { w.Options = []string{"signed=false"} }},
	} {
		w := newWebhook(t, c.provider)
		if c.change != nil {
			c.change(w)
		}
		_, err := w.try(cmp.Or(c.capture, w.raw()))
		assert.ErrorContains(t, err, c.want)
	}
}

// No capture causes a panic, and none is genuine under a secret that signed nothing.
func FuzzInspect(f *testing.F) {
	var inspectors []*inspect.Inspector
	for i, provider := range []string{"stripe", "twilio", "adyen", "taly"} {
		w := newWebhook(f, provider)
		w.Secret = "abcd"
		inspector, err := inspect.New(w.Receiver, "")
		require.NoError(f, err)
		inspectors = append(inspectors, inspector)
		f.Add(uint8(i), w.raw())
	}
	f.Add(uint8(0), ":path: /\nTransfer-Encoding: chunked\n\n2\n{}\n0\n")
	f.Add(uint8(2), "POST / HTTP/2\nContent-Length: -1\n[")
	f.Fuzz(func(t *testing.T, which uint8, capture string) {
		result, err := inspectors[int(which)%len(inspectors)].Inspect("fuzz", []byte(capture), time.Now())
		if err == nil {
			assert.False(t, result.Genuine)
			assert.NotEmpty(t, result.Cause)
		}
	})
}

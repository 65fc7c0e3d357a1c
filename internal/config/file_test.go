package config_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/spf13/pflag"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/text/encoding/unicode"

	"github.com/hookproof/hookproof/internal/config"
	"github.com/hookproof/hookproof/internal/text/document"
)

// head is a file whose receiver takes more keys from line 5 on.
const head = "version: 1\nreceivers:\n  - provider: tebex\n    url: http://localhost:8080/webhooks\n"

// load does what verify does with a file and a command line.
func load(t *testing.T, text, name string, args ...string) ([]config.Receiver, error) {
	t.Helper()
	t.Chdir(t.TempDir())
	require.NoError(t, os.WriteFile(config.DefaultFile, []byte(text), 0o600))
	flags := new(config.Receiver).Flags()
	require.NoError(t, flags.Parse(args))
	if err := config.FromEnvironment(flags); err != nil {
		return nil, err
	}
	return config.Select(config.DefaultFile, name, flags)
}

func loadOne(t *testing.T, text string, args ...string) config.Receiver {
	t.Helper()
	receivers, err := load(t, text, "", args...)
	require.NoError(t, err)
	require.Len(t, receivers, 1)
	return receivers[0]
}

func TestPrecedence(t *testing.T) {
	const top = "secret: top\nevents: [top]\n"
	const own = "    secret: own\n    events: [own, more]\n"
	is := func(r config.Receiver, secret string, events ...string) {
		t.Helper()
		assert.Equal(t, secret, r.Secret)
		assert.Equal(t, events, r.Events, "lists are replaced, not merged")
	}
	t.Setenv("HOOKPROOF_SECRET", "")
	is(loadOne(t, head+top), "top", "top")
	is(loadOne(t, head+own+top), "own", "own", "more")
	is(loadOne(t, head+"    events: []\n"+top), "top")
	is(loadOne(t, head+"    events:\n"+top), "top", "top")
	t.Setenv("HOOKPROOF_SECRET", "env")
	t.Setenv("HOOKPROOF_EVENTS", "a,b\r\nc\n")
	is(loadOne(t, head+own+top), "env", "a", "b", "c")
	is(loadOne(t, head+own+top, "--secret=flag", "--events=flag"), "flag", "flag")
	assert.False(t, loadOne(t, head+"    strict: yes\n", "--strict=false").Strict)
}

func TestEveryFlagHasItsKeyAndItsVariable(t *testing.T) {
	new(config.Receiver).Flags().VisitAll(func(flag *pflag.Flag) {
		t.Run(flag.Name, func(t *testing.T) {
			value := "7"
			if typed, ok := map[string]string{"bool": "true", "duration": "7s"}[flag.Value.Type()]; ok {
				value = typed
			}
			switch {
			case flag.Name == "env-file" || strings.HasSuffix(flag.Name, "-env"):
				value = os.DevNull
				t.Setenv(value, "a secret")
			case flag.Name == "url" || flag.Name == "probe":
				value = "http://shop"
			}
			file := "version: 1\nprovider: tebex\nurl: http://localhost\nreceivers:\n"
			valueOf := func(r config.Receiver) string {
				return strings.Trim(r.Flags().Lookup(flag.Name).Value.String(), "[]")
			}
			for _, key := range []string{flag.Name, strings.ReplaceAll(flag.Name, "-", "_")} {
				lead := "  - "
				if flag.Name == "env-file" {
					lead += "name: shop\n" // It is a key at the top.
				}
				assert.Equal(t, value, valueOf(loadOne(t, file+lead+key+": "+value)))
			}
			t.Setenv(config.Variable(flag.Name), value)
			assert.Equal(t, value, valueOf(loadOne(t, file+"  - name: shop")))
		})
	})
}

func TestListsAndMappings(t *testing.T) {
	r := loadOne(t, head+`
    set: {subject.price.amount: 2.000, subject.custom: {a: 1}}
    header: [X-One: 1, "X-Two: 2"]
    option: key_order=example
    only: signature, effect/applied
    format: {junit: out.xml}
    waivers: [{check: a/own, reason: Own.}]
    x-note: ignored
waivers: [{check: a/top, reason: Top.}]
`)
	assert.Equal(t, []string{"subject.price.amount=2.000", `subject.custom={"a":1}`}, r.Set)
	assert.Equal(t, []string{"X-One: 1", "X-Two: 2"}, r.Headers)
	assert.Equal(t, []string{"key_order=example"}, r.Options)
	assert.Len(t, r.Only, 2)
	assert.Equal(t, []string{"junit:out.xml"}, r.Formats)
	assert.Equal(t, []config.Waiver{{Check: "a/top", Reason: "Top."}, {Check: "a/own", Reason: "Own."}}, r.Waivers)
}

func TestASecretStaysAsTyped(t *testing.T) {
	for _, secret := range []string{"0012e3", "007", "0x1F", "1_000", "1.10", "12:30", "2026-01-02", "no", "True", ".inf", "a#b", "$2y$10$abc", "123456789012345678901234567890"} {
		assert.Equal(t, secret, loadOne(t, head+"    secret: "+secret+"\n").Secret)
	}
}

func TestVariables(t *testing.T) {
	t.Setenv("SHOP_SECRET", "a: #b ${OTHER}")
	t.Setenv("SHOP_WAIT", "3s")
	r := loadOne(t, head+"    secret: ${SHOP_SECRET}\n    wait: ${SHOP_WAIT}\n    reject-body: $${x}$\n    probe-cmd: state ${HOOKPROOF_REF}\n")

	assert.Equal(t, "a: #b ${OTHER}", r.Secret, "a variable's value is neither YAML nor expanded")
	assert.Equal(t, 3*time.Second, r.Wait)
	assert.Equal(t, "${x}$", r.RejectBody)
	assert.Equal(t, "state ${HOOKPROOF_REF}", r.ProbeCmd)
	assert.Equal(t, "flag", loadOne(t, head+"    secret: ${SHOP_UNSET}\n", "--secret=flag").Secret, "an overridden key needs no variable")
}

func TestAFileAsPeopleSaveIt(t *testing.T) {
	clean := head + "    secret: 0012e3\n    events: [payment.completed]\n"
	crlf := strings.ReplaceAll(clean, "\n", "\r\n")
	utf16, err := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(crlf)
	require.NoError(t, err)
	for name, text := range map[string]string{"BOM": "\ufeff" + clean, "CRLF": crlf, "UTF-16": utf16, "Windows-1252": "# Zo\xeb\x92s shop\n" + clean} {
		assert.Equal(t, loadOne(t, clean), loadOne(t, text), name)
	}

	receivers, err := load(t, strings.Replace(clean, "tebex", "Tebex", 1), "TEBEX")
	require.NoError(t, err)
	provider, err := receivers[0].Spec()
	require.NoError(t, err)
	assert.Equal(t, "tebex", provider.Name)
}

func TestMistakesNameTheirLine(t *testing.T) {
	t.Setenv("SHOP_EMPTY", "")
	t.Setenv("SHOP_SECRET", "x")
	for _, c := range []struct{ text, want string }{
		{head + "    secert: x", `:5: unknown key "secert": did you mean "secret"?`},
		{head + "    headers: []", `:5: unknown key "headers": did you mean "header"?`},
		{"version: 1\nreceivrs:\n", `:2: unknown key "receivrs": did you mean "receivers"?`},
		{head + "    secret: ${SHOP_UNSET}", ":5: the environment variable SHOP_UNSET is unset or empty"},
		{head + "    secret: ${SHOP_EMPTY}", ":5: the environment variable SHOP_EMPTY is unset or empty"},
		{head + "    secret: $SHOP_SECRET", ":5: a variable needs braces: write ${SHOP_SECRET}"},
		{head + "    secret: ${SHOP_SECRET:-x}", ":5: only the form ${NAME} is expanded"},
		{head + "    secret: [a, b]", ":5: secret takes one value"},
		{head + "    timeout: 30", ":5: timeout cannot take this value: write a duration with a unit"},
		{head + "    live-secret: a\n    live_secret: b", `:6: the key "live-secret" appears twice`},
		{head + "    waivers: [{check: a/b, reason: ' '}]", ":5: a waiver needs"},
		{head + "    waivers: [a/b]", ":5: a waiver needs"},
		{head + "    waivers: [{check: a/b, reasons: x}]", `:5: unknown key "reasons": did you mean "reason"?`},
		{head + "  - provider: nexio", ":5: this receiver has no url"},
		{head + "  - url: x", ":5: this receiver has no provider"},
		{head + "  - nexio", ":5: a receiver needs the keys"},
		{"receivers: []", ":1: the file needs `version: 1`"},
		{"\nversion: 2\nnewer-key: x", ":2: the file needs `version: 1`"},
		{head + strings.Repeat("  - {provider: tebex, url: x}\n", 256), ":260: a file lists at most 256 receivers"},
		{head + "#" + strings.Repeat(" ", document.MaxBytes), " is larger than the limit of 4 MiB"},
	} {
		_, err := load(t, c.text, "")
		require.ErrorContains(t, err, config.DefaultFile+c.want)
	}
}

func TestNoErrorHoldsASecret(t *testing.T) {
	const secret = "hunter2hunter2"
	t.Setenv("SHOP_SECRET", secret)
	for _, line := range []string{
		"secret: *%s", "secret: !%s", "secret: !%s more", "secret: !a!%s", "secret: @%s", "secret: %%s", "secret: `%s", "secret: {%s}", "secret: [%s, b]",
		`secret: "%s`, `secret: "\q%s"`, "secret: a: %s", "secret: |%s", "secret: %s\xe9", "secret: ${%s!}", "secret:%s", "secret %s: x", "secret=%s: x",
		"secert: %s", "secret: %s\n    secret: %s", "secret: x\n    timeout: 5s\n      %s", "strict: ${SHOP_SECRET}", "secret: x\n    header: Bearer %s", "option: %s",
		"secret: x\n  - {provider: tebex, url: x, secret:%s}", "secret: x\n  - {provider: tebex, url: x, secret: a,%s}",
	} {
		receivers, err := load(t, head+"    "+strings.ReplaceAll(line, "%s", secret)+"\n", "")
		if err == nil {
			_, err = receivers[0].Simulator()
		}
		require.Error(t, err, line)
		assert.NotContains(t, err.Error(), secret, line)
	}
}

func TestSelect(t *testing.T) {
	text := head + "  - {name: eu, provider: nexio, url: http://eu}\n  - {name: us, provider: nexio, url: http://us}\n"
	for name, want := range map[string]int{"": 3, "tebex": 1, "nexio": 2, "EU": 1} {
		receivers, err := load(t, text, name)
		require.NoError(t, err)
		assert.Len(t, receivers, want, name)
	}
	_, err := load(t, text, "tebx")
	require.ErrorContains(t, err, `unknown receiver "tebx": did you mean "tebex"?`)
}

func TestPathsAreRelativeToTheFile(t *testing.T) {
	dir := t.TempDir()
	path := filepath.Join(dir, "ci.yaml")
	require.NoError(t, os.WriteFile(path, []byte(
		"version: 1\nreceivers: [{provider: ./acme.yaml, url: x, payload: a.json, ca-cert: ca.pem, features: own, format: ['json:-', 'html:r.html']}]"), 0o600))
	flags := new(config.Receiver).Flags()
	require.NoError(t, flags.Set("ca-cert", "typed.pem"))
	receivers, err := config.Select(path, "", flags)
	require.NoError(t, err)

	r := receivers[0]
	assert.Equal(t, []string{filepath.Join(dir, "acme.yaml"), filepath.Join(dir, "a.json"), filepath.Join(dir, "own"), dir, "typed.pem"},
		[]string{r.Provider, r.Payload, r.Features[0], r.Dir(), r.CACert})
	assert.Equal(t, []string{"json:-", "html:" + filepath.Join(dir, "r.html")}, r.Formats)
}

func TestSectionFillsTheFlagsThatWereNotGiven(t *testing.T) {
	path := filepath.Join(t.TempDir(), "ci.yaml")
	require.NoError(t, os.WriteFile(path, []byte("version: 1\nserve: {listen: file, data: file}\nload: {lisen: x}"), 0o600))
	flags := pflag.NewFlagSet("serve", pflag.ContinueOnError)
	listen, data := flags.String("listen", "", ""), flags.String("data", "", "")
	require.NoError(t, flags.Set("listen", "flag"))

	require.NoError(t, config.Section(path, "serve", flags))
	assert.Equal(t, []string{"flag", "file"}, []string{*listen, *data})
	require.ErrorContains(t, config.Section(path, "load", flags), `ci.yaml:3: unknown key "lisen"`)
}

func TestCommandRepeatsACheckWithoutSecrets(t *testing.T) {
	typed := config.Receiver{
		Provider: "tebex", URL: "http://localhost/hook?token=hunter2", Secret: "hunter3", Seed: 7, Strict: true,
		ProbeCmd: "echo 'a'", Formats: []string{"json"},
	}
	assert.Equal(t, `hookproof verify tebex 'http://localhost/hook?token=[redacted]' --secret "$HOOKPROOF_SECRET" --probe-cmd 'echo '\''a'\''' --strict --only a/b --seed 7`,
		typed.Command("a/b"))

	listed := loadOne(t, head+"    name: my shop\n    secret: hunter3\n    seed: 7\n", "--url=http://staging", "--format=json")
	assert.Equal(t, "hookproof verify 'my shop' --url http://staging --only a/b --seed 7", listed.Command("a/b"))
}

func FuzzLoad(f *testing.F) {
	for _, seed := range []string{
		head, head + "    set: {a: [1]}\n    events: '\"a'\n    secret: $${A}${B}", "version: 1\nx-a: &a {url: x}\nreceivers: [{<<: *a, provider: ./a}]\nwaivers: {check: a}",
	} {
		f.Add([]byte(seed))
	}
	path := filepath.Join(f.TempDir(), config.DefaultFile)
	f.Fuzz(func(t *testing.T, data []byte) {
		require.NoError(t, os.WriteFile(path, data, 0o600))
		receivers, err := config.Select(path, "", nil)
		if err != nil {
			require.ErrorContains(t, err, path)
		}
		for _, r := range receivers {
			require.NotEmpty(t, r.Provider)
			require.NotEmpty(t, r.URL)
			require.Contains(t, r.Command("a/b"), "--only a/b")
		}
	})
}

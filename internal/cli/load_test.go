package cli_test

import (
	"bytes"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"github.com/tidwall/gjson"

	"github.com/hookproof/hookproof/internal/cli"
	"github.com/hookproof/hookproof/internal/config"
	"github.com/hookproof/hookproof/internal/demo"
	"github.com/hookproof/hookproof/specs"
)

func loadTarget(t *testing.T, flawed bool) config.Receiver {
	p, err := specs.BuiltIn("tebex", nil)
	require.NoError(t, err)
	settings, stop, err := demo.Start(p, flawed)
	require.NoError(t, err)
	t.Cleanup(stop)
	return settings
}

func runLoad(t *testing.T, args ...string) (code int, stdout, stderr string) {
	var out, errOut bytes.Buffer
	code = cli.Main(t.Context(), append([]string{"load"}, args...), strings.NewReader(""), &out, &errOut)
	return code, out.String(), errOut.String()
}

func TestLoadVerdicts(t *testing.T) {
	for want, phrase := range []string{"PASS  All 40 webhooks were acknowledged.", "took effect more than once"} {
		r, results := loadTarget(t, want == 1), filepath.Join(t.TempDir(), "new", "results.json")
		code, stdout, stderr := runLoad(t, "tebex", r.URL, "--secret", r.Secret, "--probe", r.Probe,
			"--rate", "0", "--count", "40", "--duration", "1m", "--duplicates", "25%", "--sample", "8", "--concurrency", "2", "--results", results)
		assert.Equal(t, want, code)
		assert.Empty(t, stderr)
		for _, phrase := range []string{phrase, "10 of them duplicates", "p99", "8 sampled: 0 lost"} {
			assert.Contains(t, stdout, phrase)
		}
		lines, err := os.ReadFile(results)
		require.NoError(t, err)
		assert.Equal(t, 40, bytes.Count(lines, []byte("\n")))
	}
}

func TestLoadFromTheFile(t *testing.T) {
	r := loadTarget(t, false)
	t.Chdir(t.TempDir())
	require.NoError(t, os.WriteFile(config.DefaultFile, fmt.Appendf(nil, `version: 1
format: junit:verify.xml
load: {rate: 0, count: 500, duplicates: 0.5, format: json}
receivers:
  - {name: shop, provider: tebex, url: %q, secret: %q}
  - {provider: taly, url: %[1]q, secret: other}
`, r.URL, r.Secret), 0o600))
	t.Setenv("HOOKPROOF_COUNT", "20")

	code, stdout, stderr := runLoad(t, "shop", "--results", "-")
	assert.Zero(t, code, stderr)
	assert.Equal(t, 20, strings.Count(stdout, `"code":200`))
	assert.JSONEq(t, `["pass",20,10]`, gjson.Get(stderr, "[verdict,requests,duplicates]").Raw)

	code, _, stderr = runLoad(t)
	assert.Equal(t, 2, code)
	assert.Contains(t, stderr, "hookproof load NAME")
}

func TestLoadBadInput(t *testing.T) {
	r := loadTarget(t, false)
	t.Setenv("HOOKPROOF_SECRET", r.Secret)
	target := "tebex " + r.URL + " "
	for line, phrase := range map[string]string{
		"":                             "no receiver is named",
		r.URL:                          "the provider comes before the URL",
		"tebex http://shop.invalid":    "--allow-remote",
		target + "--rate -1":           "--rate is out of range",
		target + "--count -1":          "cannot be negative",
		target + "--concurrency 99999": "--concurrency is out of range",
		target + "--sample 0":          "--sample is out of range",
		target + "--duplicates 10":     "such as 25%",
		target + "--duplicates NaN":    "such as 25%",
		target + "--events payment.x":  "unknown Tebex event",
		target + "--set id=1":          "the same event",
		target + "--reject-body (":     "no regular expression",
		target + "--results .":         "--results: cannot write",

		target + "--set reference=7 --probe " + r.Probe: "fresh reference",
	} {
		code, stdout, stderr := runLoad(t, strings.Fields(line)...)
		assert.Equal(t, 2, code, line)
		assert.Empty(t, stdout, line)
		assert.Contains(t, stderr, phrase, line)
	}
}

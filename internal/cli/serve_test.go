package cli

import (
	"bufio"
	"context"
	"io"
	"net/url"
	"os"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// serveBriefly starts serve, calls use with the link that it prints, stops it, and returns all it printed.
func serveBriefly(t *testing.T, use func(link *url.URL), args ...string) string {
	t.Helper()
	ctx, stop := context.WithCancel(t.Context())
	defer stop()
	output, stdout := io.Pipe()
	exit := make(chan int, 1)
	go func() {
		defer stdout.Close()
		exit <- Main(ctx, append([]string{"serve"}, args...), nil, stdout, stdout)
	}()
	lines := bufio.NewReader(output)
	first, _ := lines.ReadString('\n')
	link, err := url.Parse(regexp.MustCompile(`http://\S+`).FindString(first))
	require.NoError(t, err)
	require.NotEmpty(t, link.Port(), first)
	rest := make(chan []byte)
	go func() {
		text, _ := io.ReadAll(lines)
		rest <- text
	}()
	use(link)
	stop()
	assert.Zero(t, <-exit)
	return first + string(<-rest)
}

func serveOnce(t *testing.T, args ...string) (exit int, output string) {
	var printed strings.Builder
	return Main(t.Context(), append([]string{"serve"}, args...), nil, &printed, &printed), printed.String()
}

func TestServeReadsFlagsThenTheEnvironmentThenTheFile(t *testing.T) {
	t.Chdir(t.TempDir())
	require.NoError(t, os.Mkdir("dev", 0o700))
	require.NoError(t, os.WriteFile("dev/hookproof.yaml", []byte(`
version: 1
serve: {listen: "nonsense", data: state, token: from-the-file}
receivers: [{provider: taly, url: "http://user:pa55w0rd@localhost:1/hook"}]
`), 0o600))
	t.Setenv("HOOKPROOF_CONFIG", "dev/hookproof.yaml")
	t.Setenv("HOOKPROOF_SECRET", "a-secret")
	t.Setenv("HOOKPROOF_LISTEN", "more nonsense")
	t.Setenv("HOOKPROOF_TOKEN", "from-the-environment")

	output := serveBriefly(t, func(link *url.URL) {
		assert.Equal(t, "from-the-environment", link.Query().Get("token"))
	}, "--listen", "127.0.0.1:0")
	assert.Contains(t, output, "endpoint 1: taly")
	assert.NotContains(t, output, "pa55w0rd")
	assert.FileExists(t, "dev/state/hookproof.db")
}

func TestServeCheckTellsWhetherAServerIsUp(t *testing.T) {
	t.Chdir(t.TempDir())
	t.Setenv("HOOKPROOF_TOKEN", "")
	var address string
	serveBriefly(t, func(link *url.URL) {
		assert.Equal(t, "localhost", link.Hostname())
		assert.NotEmpty(t, link.Query().Get("token"), "an empty variable is no token")
		address = ":" + link.Port()
		exit, output := serveOnce(t, "--check", "--listen", address)
		assert.Zero(t, exit, output)

		exit, output = serveOnce(t, "--listen", address, "--data", "other")
		assert.Equal(t, 2, exit)
		assert.Contains(t, output, "name a free address")
	}, "--listen", ":0")
	exit, output := serveOnce(t, "--check", "--listen", address)
	assert.NotZero(t, exit)
	assert.Contains(t, output, "not healthy")
}

func TestServeExplainsBadSettings(t *testing.T) {
	t.Chdir(t.TempDir())
	require.NoError(t, os.WriteFile("remote.yaml", []byte(`{version: 1, receivers: [{provider: taly, url: "https://shop.invalid/", secret: a-secret}]}`), 0o600))
	for flag, want := range map[string]string{
		"--retain=0":           "at least 1",
		"--speed=-1":           "use 0 to 100000",
		"--speed=NaN":          "use 0 to 100000",
		"--origin=proxy":       "header:NAME",
		"--data=":              "cannot be empty",
		"--config=absent.yaml": "absent.yaml",
		"--config=remote.yaml": "--allow-remote",
	} {
		exit, output := serveOnce(t, "--listen=127.0.0.1:0", flag)
		assert.Equal(t, 2, exit, flag)
		assert.Contains(t, output, want)
	}
}

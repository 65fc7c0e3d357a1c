package cli_test

import (
	"bytes"
	"context"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/hookproof/hookproof/internal/capture"
	"github.com/hookproof/hookproof/internal/cli"
)

// The example in GitHub's docs.
const (
	githubSecret    = "It's a Secret to Everybody"
	githubSignature = "X-Hub-Signature-256: sha256=757107ea0eb2509fc211221cce984b8a37570b6d7586c22c46f4379c8b043e17"
	githubCapture   = "POST /webhooks HTTP/1.1\n" + githubSignature + "\n\nHello, World!\n"
)

func runInspect(t *testing.T, stdin io.Reader, args ...string) (code int, output string) {
	var out bytes.Buffer
	return cli.Main(t.Context(), append([]string{"inspect"}, args...), stdin, &out, &out), out.String()
}

func TestInspectExitCodes(t *testing.T) {
	file := filepath.Join(t.TempDir(), "request.http")
	require.NoError(t, os.WriteFile(file, []byte(githubCapture), 0o600))
	t.Setenv("HOOKPROOF_SECRET", githubSecret)
	for _, c := range []struct {
		stdin string
		args  []string
		code  int
		want  string
	}{
		{"", []string{"github", file}, 0, "PASS  This GitHub webhook is genuine."},
		{githubCapture, []string{"github", "-"}, 0, "Expected     757107ea"},
		{"Hello, World!", []string{"github", "-", "--header", githubSignature}, 0, "Schema  not checked"},
		{"", []string{"github", file, "--secret", "an0ther"}, 1, "Cause  The sender made a signature keyed with the sample secret"},
		{"", []string{"github", file + "x"}, 2, "cannot read"},
		{"", []string{"githbu", file}, 2, `did you mean "github"`},
		{"", []string{"github"}, 2, "hookproof inspect PROVIDER FILE"},
		{strings.Repeat(" ", capture.MaxBytes+1), []string{"github", "-"}, 2, "standard input is larger than the limit of 32 MiB"},
	} {
		code, output := runInspect(t, strings.NewReader(c.stdin), c.args...)
		assert.Equal(t, c.code, code, c.args)
		assert.Contains(t, output, c.want)
		assert.NotContains(t, output, githubSecret)
	}
}

func TestInspectStopsWaitingForInputOnCtrlC(t *testing.T) {
	terminal, keyboard := io.Pipe()
	defer keyboard.Close()
	ctx, interrupt := context.WithCancel(t.Context())
	interrupt()
	var out bytes.Buffer
	assert.Equal(t, 2, cli.Main(ctx, []string{"inspect", "github", "-", "--secret", githubSecret}, terminal, &out, &out))
	assert.Contains(t, out.String(), "interrupted")
}

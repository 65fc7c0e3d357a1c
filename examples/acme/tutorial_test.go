package main

import (
	"bytes"
	"net/http/httptest"
	"os"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/hookproof/hookproof/internal/cli"
)

// TestTutorial runs the commands of docs/new-provider.md and applies its diffs, in their order.
func TestTutorial(t *testing.T) {
	page, err := os.ReadFile("../../docs/new-provider.md")
	require.NoError(t, err)
	server := httptest.NewServer(routes("s3cret"))
	defer server.Close()
	t.Chdir(t.TempDir())
	run := func(command string) (code int, output string) {
		var out bytes.Buffer
		args := strings.Fields(strings.NewReplacer("http://localhost:8080", server.URL, "'", "").Replace(command))
		return cli.Main(t.Context(), args[1:], nil, &out, &out), out.String()
	}

	var last string
	for _, block := range regexp.MustCompile("(?s)```(sh|diff)\n(.*?)```").FindAllStringSubmatch(string(page), -1) {
		if block[1] == "diff" {
			patch(t, "acme.yaml", block[2])
			continue
		}
		for last = range strings.Lines(block[2]) {
			code, output := run(last)
			require.Zero(t, code, "%s%s", last, output)
		}
	}
	require.Contains(t, last, "hookproof verify")

	// With the recipe wrong, the same run fails and finds the cause.
	patch(t, "acme.yaml", "-    encoding: base64\n+    encoding: hex\n")
	code, output := run(last)
	assert.Equal(t, 1, code)
	assert.Contains(t, output, "the signature in Base64")
}

// patch replaces the line that starts like each - line with the + lines after it.
func patch(t *testing.T, path, diff string) {
	data, err := os.ReadFile(path)
	require.NoError(t, err)
	for _, hunk := range regexp.MustCompile(`-(.*)\n((?:\+.*\n)+)`).FindAllStringSubmatch(diff, -1) {
		old := regexp.MustCompile(`(?m)^` + regexp.QuoteMeta(hunk[1]) + `.*\n`)
		require.Len(t, old.FindAll(data, -1), 1, hunk[1])
		data = old.ReplaceAllLiteral(data, []byte(strings.ReplaceAll(hunk[2][1:], "\n+", "\n")))
	}
	require.NoError(t, os.WriteFile(path, data, 0o600))
}

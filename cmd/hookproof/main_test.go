//go:build unix

package main

import (
	"fmt"
	"net/http"
	"net/http/httptest"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/hookproof/hookproof/internal/startup"
)

// TestMain makes the test binary hookproof itself when it is started under that name.
func TestMain(m *testing.M) {
	if os.Args[0] == "hookproof" {
		main()
	}
	startup.Done()
	os.Exit(m.Run())
}

func hookproof(t *testing.T, args ...string) *exec.Cmd {
	self, err := os.Executable()
	require.NoError(t, err)
	cmd := exec.CommandContext(t.Context(), self, args...)
	cmd.Args[0] = "hookproof"
	return cmd
}

func TestStartingRunsNoOtherProgram(t *testing.T) {
	dir := t.TempDir()
	require.NoError(t, os.WriteFile(filepath.Join(dir, "go"), []byte("#!/bin/sh\n: > \"$0.ran\"\n"), 0o700))
	cmd := hookproof(t, "--version")
	cmd.Env = []string{"PATH=" + dir}

	require.NoError(t, cmd.Run())

	assert.NoFileExists(t, filepath.Join(dir, "go.ran"))
}

func TestCtrlCPrintsThePartialReportAndLeavesNoChild(t *testing.T) {
	server := httptest.NewServer(http.HandlerFunc(func(http.ResponseWriter, *http.Request) {}))
	defer server.Close()
	// The tenth setup starts a child that holds a pipe open, and then presses Ctrl-C.
	dir := t.TempDir()
	pipe := filepath.Join(dir, "pipe")
	require.NoError(t, exec.Command("mkfifo", pipe).Run())
	setup := fmt.Sprintf(`echo >> %[1]s/calls; if [ "$(wc -l < %[1]s/calls)" -eq 10 ]; then exec 3> %[2]s; sleep 600 & kill -INT $PPID; wait; fi`, dir, pipe)
	cmd := hookproof(t, "verify", "nexio", server.URL, "--secret=s", "--concurrency=1", "--setup-cmd", setup)
	var output strings.Builder
	cmd.Stdout = &output
	require.NoError(t, cmd.Start())

	// This returns only when every process that holds the pipe is gone.
	_, err := os.ReadFile(pipe)

	require.NoError(t, err)
	require.Error(t, cmd.Wait())
	assert.Equal(t, 1, cmd.ProcessState.ExitCode())
	assert.Regexp(t, `(?s)interrupted, so this report is partial.*INCONCLUSIVE  [1-9]\d* passed`, output.String())
}

func TestAClosedPipeCostsNoReport(t *testing.T) {
	file := filepath.Join(t.TempDir(), "report.xml")
	reader, writer, err := os.Pipe()
	require.NoError(t, err)
	defer writer.Close()
	reader.Close()
	cmd := hookproof(t, "demo", "taly", "--format=json", "--format=junit:"+file)
	cmd.Stdout = writer

	require.NoError(t, cmd.Run())

	written, err := os.ReadFile(file)
	require.NoError(t, err)
	assert.Contains(t, string(written), "</testsuites>")
}

// Package prerequisite lets a test skip on a laptop that lacks a tool, and fail in CI.
package prerequisite

import (
	"os"
	"os/exec"
	"strings"
	"testing"
)

// Command stops the test unless the command runs and succeeds. The remedy says what to install.
func Command(t testing.TB, remedy, name string, args ...string) {
	t.Helper()
	if err := exec.CommandContext(t.Context(), name, args...).Run(); err != nil {
		stop := t.Skipf
		if os.Getenv("CI") != "" {
			stop = t.Fatalf
		}
		stop("cannot run `%s %s` (%v): %s", name, strings.Join(args, " "), err, remedy)
	}
}

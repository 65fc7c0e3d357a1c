//go:build unix

package shell

import (
	"os"
	"path/filepath"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestAValueStaysText(t *testing.T) {
	const value = `$(echo ran); "'` + "`echo ran`"

	output, err := Command{Line: `printf %s "$VALUE"`, Timeout: time.Minute}.Run(t.Context(), "VALUE="+value)

	require.NoError(t, err)
	assert.Equal(t, value, string(output))
}

func TestAFailureSaysWhatHappened(t *testing.T) {
	for says, c := range map[string]Command{
		"exit status 3: no such table": {Line: "echo no such table >&2; exit 3", Timeout: time.Minute},
		"exit status 4: no container":  {Line: "echo no container >&2; exit 4", Timeout: time.Minute, Starter: true},
		"did not end within 10ms":      {Line: "sleep 600", Timeout: 10 * time.Millisecond},
		"more than 64 KiB":             {Line: "head -c 100000 /dev/zero", Timeout: time.Minute},
	} {
		_, err := c.Run(t.Context())
		assert.ErrorContains(t, err, says)
	}
}

func TestWhatAStarterStartsStaysRunning(t *testing.T) {
	dir := t.TempDir()
	const line = "(for _ in $(seq 6000); do [ -e go ] && break; sleep 0.01; done; echo still here >&2; touch done) &"

	_, err := Command{Line: line, Dir: dir, Timeout: time.Minute, Starter: true}.Run(t.Context())

	require.NoError(t, err)
	require.NoError(t, os.WriteFile(filepath.Join(dir, "go"), nil, 0o600))
	assert.Eventually(t, func() bool { _, err := os.Stat(filepath.Join(dir, "done")); return err == nil }, time.Minute, 5*time.Millisecond)
}

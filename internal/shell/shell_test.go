//go:build unix

package shell

import (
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
		"did not end within 10ms":      {Line: "sleep 600", Timeout: 10 * time.Millisecond},
		"more than 64 KiB":             {Line: "head -c 100000 /dev/zero", Timeout: time.Minute},
	} {
		_, err := c.Run(t.Context())
		assert.ErrorContains(t, err, says)
	}
}

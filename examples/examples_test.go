//go:build unix

package examples_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"github.com/tidwall/gjson"

	"github.com/hookproof/hookproof/internal/cli"
	"github.com/hookproof/hookproof/internal/testing/prerequisite"
)

const secret = "example-test-secret"

func TestGo(t *testing.T) {
	// The copy is outside the module, so it cannot be built there.
	e := copyOf(t, "go", "go run .", build(t, "./go"))
	e.refusesToStart(t, "tebex")
	e.verify(t, "tebex", "effect/", "money/", "outage/storage", "outage/restart", "outage/kill")
	// What one run leaves in the database must not upset the next.
	e.verify(t, "tebex", "effect/")
}

// example is a copy of an example's folder, in which only the ports and paths of this machine differ.
type example struct {
	config, address string
	flags           []string
}

func copyOf(t *testing.T, folder string, replacements ...string) example {
	prerequisite.Command(t, "install sqlite3", "sqlite3", "-version")
	dir := t.TempDir()
	names, err := filepath.Glob(folder + "/*")
	require.NoError(t, err)
	e := example{config: filepath.Join(dir, "hookproof.yaml"), address: freeAddress(t)}
	for _, name := range names {
		// A folder or a database is left over from a run by hand.
		if text, err := os.ReadFile(name); err == nil && !strings.Contains(name, ".db") {
			adapted := strings.NewReplacer(append(replacements, "127.0.0.1:8080", e.address)...).Replace(string(text))
			require.NoError(t, os.WriteFile(filepath.Join(dir, filepath.Base(name)), []byte(adapted), 0o700))
		}
	}
	return e
}

func (e example) run(t *testing.T, args ...string) (code int, stdout, stderr string) {
	var out, errs strings.Builder
	code = cli.Main(t.Context(), append(append(args, "--config", e.config), e.flags...), nil, &out, &errs)
	return code, out.String(), errs.String()
}

// verify runs the whole suite. Under each prefix, some check must have run and passed.
func (e example) verify(t *testing.T, name string, prefixes ...string) {
	t.Helper()
	file := filepath.Join(t.TempDir(), "report.json")
	code, stdout, stderr := e.run(t, "verify", name, "--format", "pretty", "--format", "json:"+file)
	require.Zero(t, code, stdout+stderr)

	report, err := os.ReadFile(file)
	require.NoError(t, err)
	passed := gjson.GetBytes(report, `receivers.0.checks.#(status=="pass")#.id`).Raw
	for _, prefix := range prefixes {
		assert.Contains(t, passed, `"`+prefix, stdout)
	}
}

// refusesToStart holds the receiver to needing a secret, since anybody can sign with an empty one.
func (e example) refusesToStart(t *testing.T, name string) {
	text, err := os.ReadFile(e.config)
	require.NoError(t, err)
	e.config += ".unset.yaml"
	require.NoError(t, os.WriteFile(e.config, []byte(strings.Replace(string(text), "=$HOOKPROOF_SECRET", "=", 1)), 0o600))

	code, _, stderr := e.run(t, "verify", name)

	assert.Equal(t, 2, code)
	assert.Contains(t, stderr, "WEBHOOK_SECRET")
}

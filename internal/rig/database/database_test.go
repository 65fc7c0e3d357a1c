package database

import (
	"os"
	"os/exec"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestTheGoAPILinksNoDatabaseDriver(t *testing.T) {
	packages, err := exec.CommandContext(t.Context(), "go", "list", "-deps", "../../..", "../../../steps").Output()

	require.NoError(t, err)
	assert.Contains(t, string(packages), "internal/runner")
	assert.NotRegexp(t, "internal/rig/database|pgx|mysql|sqlite", string(packages))
}

func TestABadURLIsRefusedWithoutItsPassword(t *testing.T) {
	for _, address := range []string{"shop.db", "sqlite:", "mongodb://a:hunter2@127.0.0.1/x", "postgres://a:hunter2@127.0.0.1:port/x",
		"mysql://a:hunter2@127.0.0.1", "mysql://a:hunter2%zz@127.0.0.1/x", "mysql://a:hunter2@127.0.0.1/x?tls=maybe"} {
		_, err := Open(address, "")

		require.ErrorContains(t, err, "--db", address)
		assert.NotContains(t, err.Error(), "hunter2")
	}
}

func TestAMissingSQLiteFileIsNotCreated(t *testing.T) {
	dir := t.TempDir()
	db, err := Open("sqlite:shop.db", dir)
	require.NoError(t, err)
	defer db.Close()

	require.ErrorContains(t, db.PingContext(t.Context()), "there is no file "+filepath.Join(dir, "shop.db"))

	files, _ := os.ReadDir(dir)
	assert.Empty(t, files)
}

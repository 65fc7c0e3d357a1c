package watch

import (
	"context"
	"net"
	"os"
	"path/filepath"
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func write(t *testing.T, files ...string) {
	t.Helper()
	for _, file := range files {
		require.NoError(t, os.MkdirAll(filepath.Dir(file), 0o700))
		require.NoError(t, os.WriteFile(file, []byte("x"), 0o600))
	}
}

// edits returns the names of what has changed. Events come in order, so a last edit shows that all are in.
func edits(t *testing.T, s *Source) (names []string) {
	t.Helper()
	ctx, cancel := context.WithTimeout(t.Context(), time.Minute)
	defer cancel()
	write(t, "last.go")
	for !slices.Contains(names, "last.go") {
		for _, file := range s.Next(ctx) {
			names = append(names, filepath.Base(file))
		}
		require.NoError(t, ctx.Err())
	}
	return slices.DeleteFunc(slices.Compact(slices.Sorted(slices.Values(names))), func(name string) bool { return name == "last.go" })
}

func newSource(t *testing.T, ignore ...string) *Source {
	t.Helper()
	s, err := NewSource([]string{"."}, ignore)
	require.NoError(t, err)
	t.Cleanup(s.Close)
	return s
}

func TestEditsCountAndTheReceiversOwnFilesDoNot(t *testing.T) {
	t.Chdir(t.TempDir())
	own := []string{
		"shop.db", "shop.sqlite3-wal", "app.log", "app.log.1", "nohup.out", ".app.py.swp", "node_modules/a/index.js", ".git/hooks/a.sh",
		"storage/framework/views/1.php", "orders.json", "generated/api.go", "schema.gen.go",
	}
	write(t, append(own, "app.py", "prices.json", ".env", "internal/storage/db.go")...)
	s := newSource(t, "generated", "*.gen.go")

	s.During(t.Context(), func() {
		write(t, "orders.json", "app.py")
		assert.Equal(t, []string{"app.py"}, edits(t, s), "an edit during a run is not lost")
	})
	write(t, append(own, "receipts/1.json", "prices.json", ".env", "internal/storage/db.go", "new/deep/handler.rb", "saved.tmp")...)
	require.NoError(t, os.Rename("saved.tmp", "app.py"))

	assert.Equal(t, []string{".env", "app.py", "db.go", "handler.rb", "prices.json"}, edits(t, s))
}

func TestCodeThatEveryRunWritesStopsCounting(t *testing.T) {
	s := &Source{known: map[string]bool{}, streaks: map[string]streak{}, running: true}
	var counted []int
	for s.run = 1; s.run <= 4; s.run++ {
		s.changed = nil
		s.note("/app/routes.js")
		s.note("/app/routes.js")
		counted = append(counted, len(s.changed))
	}
	s.running = false
	s.note("/app/routes.js")

	assert.Equal(t, []int{1, 1, 0, 0, 1}, append(counted, len(s.changed)))
}

func TestAPathThatIsMissingIsAnError(t *testing.T) {
	_, err := NewSource([]string{filepath.Join(t.TempDir(), "src")}, nil)
	assert.ErrorContains(t, err, "--watch-path")
}

func TestARestartShowsOnce(t *testing.T) {
	first, err := net.Listen("tcp", "127.0.0.1:0")
	require.NoError(t, err)
	port := NewPort(t.Context(), first.Addr().String())
	assert.False(t, port.Restarted(t.Context()))

	port.seen = "" // It was down at the last look.

	assert.True(t, Next(t.Context(), []*Port{port}))
	assert.False(t, port.Restarted(t.Context()))
	if before := listeners(first.Addr().(*net.TCPAddr).Port); before != "" {
		port.seen = "another socket"
		assert.True(t, port.Restarted(t.Context()), "on Linux it need not be seen down")
	}
	require.NoError(t, first.Close())
}

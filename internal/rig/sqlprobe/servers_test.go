//go:build unix

package sqlprobe

import (
	"database/sql"
	"net"
	"os"
	"os/exec"
	"os/user"
	"path/filepath"
	"strconv"
	"syscall"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/hookproof/hookproof/internal/rig/database"
	"github.com/hookproof/hookproof/internal/testing/prerequisite"
)

// store is a throwaway database: the URL that a user would give, and a connection that may write.
type store struct {
	url    string
	writer *sql.DB
	// serial is the type of a key that counts up.
	serial string
}

func (d store) exec(t *testing.T, statements ...string) {
	t.Helper()
	for _, statement := range statements {
		_, err := d.writer.ExecContext(t.Context(), statement)
		require.NoError(t, err, statement)
	}
}

func (d store) open(t *testing.T) *DB {
	pool, err := database.Open(d.url, "")
	require.NoError(t, err)
	t.Cleanup(func() { pool.Close() })
	db, err := New(pool)
	require.NoError(t, err)
	return db
}

func connect(t *testing.T, driver, source string) *sql.DB {
	db, err := sql.Open(driver, source)
	require.NoError(t, err)
	t.Cleanup(func() { db.Close() })
	require.Eventually(t, func() bool { return db.PingContext(t.Context()) == nil }, 2*time.Minute, 20*time.Millisecond)
	return db
}

func startSQLite(t *testing.T) store {
	file := filepath.Join(t.TempDir(), "shop 100%.db")
	return store{"sqlite:" + file, connect(t, "sqlite", file+"?_pragma=journal_mode(wal)&_pragma=synchronous(off)&_pragma=busy_timeout(60000)"), "INTEGER"}
}

func startPostgres(t *testing.T) store {
	// Debian keeps the server's programs off the PATH.
	folders, _ := filepath.Glob("/usr/lib/postgresql/*/bin")
	program := func(name string) string { return filepath.Join(append(folders[max(0, len(folders)-1):], name)...) }
	prerequisite.Command(t, "install postgresql", program("postgres"), "--version")
	s := newServer(t)
	s.run(t, program("initdb"), "--no-sync", "--no-locale", "--auth=trust", "--username=shop", s.dir)
	s.start(t, program("postgres"), "-F", "-D", s.dir, "-h", "127.0.0.1", "-p", s.port, "-k", "")
	url := "postgres://shop:p%40ss@127.0.0.1:" + s.port + "/postgres?sslmode=disable"
	return store{url + "&schema=public", connect(t, "pgx", url), "SERIAL"}
}

func startMariaDB(t *testing.T) store {
	prerequisite.Command(t, "install mariadb-server", "/usr/sbin/mariadbd", "--no-defaults", "--version")
	s := newServer(t)
	// With no table of users, the server needs no installing.
	require.NoError(t, os.WriteFile(s.dir+"/init.sql", []byte("CREATE DATABASE shop;\n"), 0o644))
	s.start(t, "/usr/sbin/mariadbd", "--no-defaults", "--datadir="+s.dir, "--tmpdir="+s.dir, "--socket="+s.dir+"/socket", "--pid-file="+s.dir+"/pid",
		"--bind-address=127.0.0.1", "--port="+s.port, "--skip-grant-tables", "--init-file="+s.dir+"/init.sql",
		"--innodb-log-file-size=4M", "--innodb-buffer-pool-size=16M", "--innodb-flush-log-at-trx-commit=0")
	return store{"mysql://shop:p%40ss@127.0.0.1:" + s.port + "/shop", connect(t, "mysql", "shop@tcp(127.0.0.1:"+s.port+")/shop"), "INTEGER AUTO_INCREMENT"}
}

// server is a folder and a port of the test's own. Databases refuse to run as root, so root runs them as nobody.
type server struct {
	dir, port string
	as        *syscall.Credential
}

func newServer(t *testing.T) server {
	dir, err := os.MkdirTemp("", "hookproof-db-") //nolint:usetesting // Only its owner can enter the test's own folder.
	require.NoError(t, err)
	t.Cleanup(func() { os.RemoveAll(dir) })
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	require.NoError(t, err)
	defer listener.Close()
	s := server{dir: dir, port: strconv.Itoa(listener.Addr().(*net.TCPAddr).Port)}
	if os.Geteuid() == 0 {
		nobody, err := user.Lookup("nobody")
		require.NoError(t, err)
		id, _ := strconv.Atoi(nobody.Uid)
		require.NoError(t, os.Chown(dir, id, id))
		s.as = &syscall.Credential{Uid: uint32(id), Gid: uint32(id)}
	}
	return s
}

func (s server) command(t *testing.T, args []string) *exec.Cmd {
	cmd := exec.CommandContext(t.Context(), args[0], args[1:]...)
	cmd.Dir, cmd.SysProcAttr = s.dir, &syscall.SysProcAttr{Credential: s.as}
	// Both servers end quickly on this signal, and clean up after themselves.
	cmd.Cancel = func() error { return cmd.Process.Signal(syscall.SIGQUIT) }
	cmd.WaitDelay = time.Minute
	return cmd
}

func (s server) run(t *testing.T, args ...string) {
	output, err := s.command(t, args).CombinedOutput()
	require.NoError(t, err, "%s", output)
}

func (s server) start(t *testing.T, args ...string) {
	cmd := s.command(t, args)
	require.NoError(t, cmd.Start())
	t.Cleanup(func() { _ = cmd.Wait() })
}

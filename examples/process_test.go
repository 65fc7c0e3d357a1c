//go:build unix

package examples_test

import (
	"bytes"
	"net"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/hookproof/hookproof/internal/prerequisite"
)

type receiver struct{ url, database string }

func (r receiver) sqlProbe(t *testing.T) string {
	prerequisite.Command(t, "install sqlite3", "sqlite3", "-version")
	return "./probe.sh '" + r.database + "'"
}

// start runs a receiver until the test ends, once it has refused to start without a secret.
func start(t *testing.T, args ...string) receiver {
	address := freeAddress(t)
	r := receiver{"http://" + address, filepath.Join(t.TempDir(), "shop.db")}
	env := []string{"LISTEN=" + address, "DATABASE=" + r.database, "WEBHOOK_LIVE_SECRET=" + liveSecret}

	refusing := command(t, append(env, "WEBHOOK_SECRET="), args...)
	defer time.AfterFunc(time.Minute, func() { _ = refusing.Cancel() }).Stop()
	output, err := refusing.CombinedOutput()
	require.Error(t, err)
	require.Contains(t, string(output), "WEBHOOK_SECRET")

	serve(t, address, command(t, append(env, "WEBHOOK_SECRET="+secret), args...))
	return r
}

func startPHP(t *testing.T, provider string) receiver {
	prerequisite.Command(t, "install php-cli and php-sqlite3", "php", "--ri", "pdo_sqlite")
	prerequisite.Command(t, "install sqlite3", "sqlite3", "-version")
	return start(t, "php/serve.sh", provider)
}

// startNginx runs the committed configuration with only its ports changed, and returns its URL.
func startNginx(t *testing.T, behind receiver) string {
	t.Setenv("PATH", os.Getenv("PATH")+":/usr/sbin")
	prerequisite.Command(t, "install nginx-light", "nginx", "-v")
	text, err := os.ReadFile("nginx/nginx.conf")
	require.NoError(t, err)
	address, dir := freeAddress(t), t.TempDir()
	config := strings.NewReplacer("127.0.0.1:8081", address, "http://127.0.0.1:8080", behind.url).Replace(string(text))
	require.NoError(t, os.WriteFile(filepath.Join(dir, "nginx.conf"), []byte(config), 0o600))
	serve(t, address, command(t, nil, "nginx", "-p", dir, "-c", "nginx.conf"))
	return "http://" + address
}

// command ends with the test, together with the workers that it forks.
func command(t *testing.T, env []string, args ...string) *exec.Cmd {
	cmd := exec.CommandContext(t.Context(), args[0], args[1:]...)
	cmd.Env = append(os.Environ(), env...)
	cmd.SysProcAttr = &syscall.SysProcAttr{Setpgid: true}
	cmd.Cancel = func() error { return syscall.Kill(-cmd.Process.Pid, syscall.SIGKILL) }
	return cmd
}

func serve(t *testing.T, address string, cmd *exec.Cmd) {
	var log bytes.Buffer
	cmd.Stdout, cmd.Stderr = &log, &log
	require.NoError(t, cmd.Start())
	t.Cleanup(func() {
		_ = cmd.Wait()
		if t.Failed() {
			t.Logf("%s ended with:\n%s", cmd, log.Bytes()[max(0, log.Len()-2000):])
		}
	})
	require.Eventually(t, func() bool {
		conn, err := net.Dial("tcp", address)
		return err == nil && conn.Close() == nil
	}, time.Minute, 20*time.Millisecond, "%s does not listen", cmd)
}

func freeAddress(t *testing.T) string {
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	require.NoError(t, err)
	defer listener.Close()
	return listener.Addr().String()
}

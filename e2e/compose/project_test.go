//go:build compose && linux

package compose_test

import (
	"bytes"
	"context"
	"crypto/rand"
	"encoding/json"
	"errors"
	"io"
	"net"
	"net/http"
	"os"
	"os/exec"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/hookproof/hookproof/internal/testing/prerequisite"
)

// shell runs commands at the root of the repository.
type shell struct {
	t   *testing.T
	env []string
}

func (s shell) try(args ...string) (stdout string, err error) {
	// Cleaning up outlives the test's own context.
	ctx, cancel := context.WithTimeout(context.Background(), 8*time.Minute)
	defer cancel()
	cmd := exec.CommandContext(ctx, args[0], args[1:]...)
	cmd.Dir, cmd.Env = "../..", append(os.Environ(), s.env...)
	var stderr bytes.Buffer
	cmd.Stderr = &stderr
	output, err := cmd.Output()
	if err != nil {
		err = errors.Join(errors.New(cmd.String()), err, errors.New(string(output)+stderr.String()))
	}
	return string(output), err
}

func (s shell) run(args ...string) string {
	s.t.Helper()
	output, err := s.try(args...)
	require.NoError(s.t, err)
	return output
}

// project is the Compose file, up under a name and a port of its own.
type project struct {
	shell
	name, url, token string
	tool             []string
}

func up(t *testing.T) project {
	prerequisite.Command(t, "install Docker and start it", "docker", "info")
	p := project{shell: shell{t: t}, name: "hookproof-test-" + strings.ToLower(rand.Text()[:8]), token: rand.Text()}
	p.tool = []string{"docker", "compose"}
	if _, err := p.try("docker", "compose", "version"); err != nil {
		prerequisite.Command(t, "install Docker Compose", "docker-compose", "version")
		p.tool = []string{"docker-compose"}
	}
	require.Empty(t, p.run("docker", "network", "ls", "--quiet", "--filter", "name=^hookproof-[0-9]"),
		"another project holds Tebex's addresses: stop it with `docker compose down`")

	port := freePort(t)
	p.url = "http://127.0.0.1:" + port
	p.env = []string{"HOOKPROOF_BUILDER=" + p.name, "HOOKPROOF_PORT=" + port, "HOOKPROOF_TOKEN=" + p.token, "ALLOWLIST=on"}
	t.Cleanup(p.remove)
	importBuilder(t, p.name)
	p.run(p.compose("up", "--detach")...)
	return p
}

func (p project) compose(args ...string) []string {
	return slices.Concat(p.tool, []string{"--file", "docker-compose.yml", "--project-name", p.name}, args)
}

// with returns the project for a subtest, with further variables.
func (p project) with(t *testing.T, env ...string) project {
	p.shell = shell{t, slices.Concat(p.env, env)}
	return p
}

// remove takes every step even if one fails, and then looks for what is left.
func (p project) remove() {
	if p.t.Failed() {
		logs, _ := p.try(p.compose("logs", "--no-color", "--tail", "30")...)
		p.t.Log(logs)
	}
	for _, step := range [][]string{
		p.compose("--profile", "verify", "down", "--volumes", "--remove-orphans"),
		{"docker", "image", "prune", "--all", "--force", "--filter", "label=" + builderLabel + p.name},
	} {
		if _, err := p.try(step...); err != nil {
			p.t.Error(err)
		}
	}
	for _, list := range [][]string{{"container", "ls", "--all"}, {"network", "ls"}, {"volume", "ls"}} {
		args := slices.Concat([]string{"docker"}, list, []string{"--quiet", "--filter", "label=com.docker.compose.project=" + p.name})
		assert.Empty(p.t, p.run(args...), "a %s is left", list[0])
	}
	assert.Empty(p.t, p.run("docker", "image", "ls", "--all", "--quiet", "--filter", "label="+builderLabel+p.name), "an image is left")
}

// call uses the control API through the published port, and decodes the answer into result.
func (p project) call(t require.TestingT, method, path, body string, result any) {
	req, err := http.NewRequest(method, p.url+"/control/v1"+path, strings.NewReader(body))
	require.NoError(t, err)
	req.Header.Set("Authorization", "Bearer "+p.token)
	resp, err := http.DefaultClient.Do(req)
	require.NoError(t, err)
	defer resp.Body.Close()
	answer, err := io.ReadAll(resp.Body)
	require.NoError(t, err)
	require.Less(t, resp.StatusCode, 300, "%s %s: %s", method, path, answer)
	require.NoError(t, json.Unmarshal(answer, &result))
}

func freePort(t *testing.T) string {
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	require.NoError(t, err)
	defer listener.Close()
	return strconv.Itoa(listener.Addr().(*net.TCPAddr).Port)
}

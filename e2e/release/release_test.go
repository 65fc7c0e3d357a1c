//go:build unix

package release_test

import (
	"debug/buildinfo"
	"net/http/httptest"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"runtime/debug"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"go.yaml.in/yaml/v4"

	"github.com/hookproof/hookproof/internal/demo/reference"
	"github.com/hookproof/hookproof/internal/testing/prerequisite"
)

const (
	module = "github.com/hookproof/hookproof"
	tag    = "v0.0.999"
)

// recipe is the part of .goreleaser.yaml that the tests follow.
type recipe struct {
	Before struct{ Hooks []string }
	Builds []struct {
		Main                              string
		Env, Goos, Goarch, Flags, Ldflags []string
	}
	Archives []struct{ Files []any }
}

func readRecipe(t *testing.T) (r recipe) {
	text, err := os.ReadFile("../../.goreleaser.yaml")
	require.NoError(t, err)
	require.NoError(t, yaml.Unmarshal(text, &r))
	return r
}

func (r recipe) build(t *testing.T, source, goos, goarch, binary string) {
	b := r.Builds[0]
	require.Contains(t, b.Goos, goos)
	require.Contains(t, b.Goarch, goarch)
	run(t, source, append(b.Env, "GOOS="+goos, "GOARCH="+goarch),
		slices.Concat([]string{"go", "build", "-o", binary, "-ldflags", strings.Join(b.Ldflags, " ")}, b.Flags, []string{b.Main})...)
}

func TestCrossCompiles(t *testing.T) {
	if testing.Short() {
		t.Skip("it compiles every dependency twice more")
	}
	source := taggedRepository(t)
	for goos, goarch := range map[string]string{"darwin": "arm64", "windows": "amd64"} {
		t.Run(goos, func(t *testing.T) {
			binary := filepath.Join(t.TempDir(), "hookproof")
			readRecipe(t).build(t, source, goos, goarch, binary)
			info, err := buildinfo.ReadFile(binary)
			require.NoError(t, err)
			assert.Contains(t, info.Settings, debug.BuildSetting{Key: "GOOS", Value: goos})
			assert.Contains(t, info.Settings, debug.BuildSetting{Key: "CGO_ENABLED", Value: "0"})
		})
	}
}

func TestInstallFromAnArchive(t *testing.T) {
	source, staged, r := taggedRepository(t), t.TempDir(), readRecipe(t)
	for _, hook := range r.Before.Hooks {
		run(t, source, r.Builds[0].Env, "sh", "-c", hook)
	}
	r.build(t, source, runtime.GOOS, runtime.GOARCH, filepath.Join(staged, "hookproof"))
	archive := filepath.Join(t.TempDir(), "hookproof.tar.gz")
	pack := []string{"tar", "-czf", archive, "-C", staged, "hookproof", "-C", source}
	for _, file := range r.Archives[0].Files {
		if moved, ok := file.(map[string]any); ok {
			file = moved["src"]
		}
		matches, err := filepath.Glob(filepath.Join(source, file.(string)))
		require.NoError(t, err)
		require.NotEmpty(t, matches, "the archive lists %s", file)
		for _, match := range matches {
			pack = append(pack, strings.TrimPrefix(match, source+"/"))
		}
	}
	run(t, source, nil, pack...)
	require.NoError(t, os.RemoveAll(source))

	installed := t.TempDir()
	assert.Contains(t, run(t, installed, nil, "tar", "-xvzf", archive), "hookproof.zsh")
	assertWorks(t, filepath.Join(installed, "hookproof"))
}

func TestGoInstallFromAGitURL(t *testing.T) {
	source, bin := taggedRepository(t), t.TempDir()
	run(t, "../..", nil, "go", "mod", "download")
	run(t, "../..", nil, "go", "mod", "graph") // This fetches the go.mod of every module.
	cache := strings.TrimSpace(run(t, "", nil, "go", "env", "GOMODCACHE"))
	run(t, t.TempDir(), []string{
		"GOBIN=" + bin, "CGO_ENABLED=0",
		// Git fetches the module from the local repository, and may fetch nothing else.
		"GOPRIVATE=" + module, "GIT_ALLOW_PROTOCOL=file",
		"GIT_CONFIG_COUNT=1", "GIT_CONFIG_KEY_0=url.file://" + source + ".insteadOf", "GIT_CONFIG_VALUE_0=https://" + module,
		// The made-up version must stay out of the real module cache, which supplies the dependencies.
		"GOMODCACHE=" + t.TempDir(), "GOPROXY=file://" + cache + "/cache/download", "GONOSUMDB=*",
	}, "go", "install", "-trimpath", "-modcacherw", module+"/cmd/hookproof@"+tag)
	require.NoError(t, os.RemoveAll(source))
	assertWorks(t, filepath.Join(bin, "hookproof"))
}

// taggedRepository commits the files of the working tree to a repository of their own.
func taggedRepository(t *testing.T) string {
	prerequisite.Command(t, "install git", "git", "--version")
	dir := t.TempDir()
	run(t, "../..", nil, "sh", "-c", `tar -c --exclude=./.git . | tar -x --no-same-owner -C "$0"`, dir)
	for _, args := range [][]string{{"init"}, {"add", "."}, {"commit", "--message", "Release"}, {"tag", tag}} {
		run(t, dir, []string{"GIT_CONFIG_GLOBAL=" + os.DevNull}, append([]string{"git", "-c", "user.name=test", "-c", "user.email=test@example.com"}, args...)...)
	}
	return dir
}

// assertWorks runs verify and explore from an empty folder, with no Go and no checkout in reach.
func assertWorks(t *testing.T, binary string) {
	empty, bare := t.TempDir(), []string{"PATH=", "HOME=" + t.TempDir()}
	assert.Equal(t, "hookproof "+tag+"\n", run(t, empty, bare, binary, "--version"))
	for _, flawed := range []bool{false, true} {
		receiver, err := reference.New(reference.Config{Provider: "tebex", Secret: "release-secret", Flawed: flawed})
		require.NoError(t, err)
		server := httptest.NewServer(receiver)
		t.Cleanup(server.Close)
		verify := command(t, empty, bare, binary, "verify", "tebex", server.URL+"/webhooks", "--secret", "release-secret", "--probe", server.URL+"/orders/{ref}")
		output, _ := verify.CombinedOutput()
		assert.Equal(t, map[bool]int{false: 0, true: 1}[flawed], verify.ProcessState.ExitCode(), "%s", output)
		assert.Contains(t, string(output), map[bool]string{false: "PASS", true: "signature/missing"}[flawed])
		explore := command(t, empty, bare, binary, "explore", "tebex", server.URL+"/webhooks", "--secret", "release-secret", "--probe", server.URL+"/orders/{ref}", "--budget", "3s")
		output, _ = explore.CombinedOutput()
		assert.Equal(t, verify.ProcessState.ExitCode(), explore.ProcessState.ExitCode(), "%s", output)
		assert.Contains(t, string(output), map[bool]string{false: "PASS", true: "Scenario:"}[flawed])
	}
	left, err := os.ReadDir(empty)
	require.NoError(t, err)
	assert.Empty(t, left)
}

func command(t *testing.T, dir string, env []string, args ...string) *exec.Cmd {
	cmd := exec.CommandContext(t.Context(), args[0], args[1:]...)
	cmd.Dir = dir
	// A git hook's variables would aim git at the real repository.
	cmd.Env = append(slices.DeleteFunc(cmd.Environ(), func(setting string) bool { return strings.HasPrefix(setting, "GIT_") }), env...)
	return cmd
}

func run(t *testing.T, dir string, env []string, args ...string) string {
	t.Helper()
	cmd := command(t, dir, env, args...)
	output, err := cmd.CombinedOutput()
	require.NoError(t, err, "%s\n%s", cmd, output)
	return string(output)
}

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

	"github.com/hookproof/hookproof/internal/document"
	"github.com/hookproof/hookproof/internal/prerequisite"
)

// The Go example stands in for the user's application, and only the port is changed.
func TestCIRecipes(t *testing.T) {
	prerequisite.Command(t, "install openssl", "openssl", "version")
	bin := t.TempDir()
	programs := map[string]string{"start-receiver": "./go", "hookproof": "../cmd/hookproof"}
	for name, source := range programs {
		output, err := command(t, nil, "go", "build", "-o", filepath.Join(bin, name), source).CombinedOutput()
		require.NoError(t, err, "%s", output)
	}

	for file, paths := range map[string]struct{ script, artifacts string }{
		"ci/github-actions.yml": {`jobs.verify.steps.#(name=="Verify the receiver").run`, `jobs.verify.steps.#(uses%"*upload-artifact*").with.path`},
		"ci/gitlab-ci.yml":      {"verify-webhooks.script", "verify-webhooks.artifacts.[paths,reports.junit].@flatten"},
	} {
		t.Run(filepath.Base(file), func(t *testing.T) {
			text, err := os.ReadFile(file)
			require.NoError(t, err)
			recipe, err := document.YAML(file, text)
			require.NoError(t, err)
			lines := func(path string) (text string) {
				for _, line := range gjson.GetBytes(recipe.JSON(), path).Array() {
					text += line.Str + "\n"
				}
				require.NotEmpty(t, text, path)
				return text
			}

			address, dir := freeAddress(t), t.TempDir()
			for name := range programs {
				require.NoError(t, os.Symlink(filepath.Join(bin, name), filepath.Join(dir, name)))
			}
			env := []string{"LISTEN=" + address, "ALLOWLIST=off", "GITHUB_STEP_SUMMARY=hookproof.md", "PATH=" + bin + ":" + os.Getenv("PATH")}
			job := command(t, env, "sh", "-ec", strings.ReplaceAll(lines(paths.script), "localhost:8080", address))
			job.Dir = dir
			output, err := job.CombinedOutput()
			if job.Process != nil {
				_ = job.Cancel() // The receiver is still running.
			}
			require.NoError(t, err, "%s", output)
			for _, artifact := range append(strings.Fields(lines(paths.artifacts)), "hookproof.md") {
				content, err := os.ReadFile(filepath.Join(dir, artifact))
				require.NoError(t, err)
				assert.NotEmpty(t, content, artifact)
			}
		})
	}
}

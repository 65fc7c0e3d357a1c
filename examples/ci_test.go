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

	"github.com/hookproof/hookproof/internal/text/document"
)

// The Go example stands in for the user's application.
func TestCIRecipes(t *testing.T) {
	hookproof, receiver := build(t, "../cmd/hookproof"), build(t, "./go")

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

			dir := filepath.Dir(copyOf(t, "go", "go run .", receiver).config)
			require.NoError(t, os.Symlink(hookproof, filepath.Join(dir, "hookproof")))
			env := []string{"HOOKPROOF_ONLY=effect/applied", "GITHUB_STEP_SUMMARY=hookproof.md", "PATH=" + filepath.Dir(hookproof) + ":" + os.Getenv("PATH")}
			job := command(t, env, "sh", "-ec", lines(paths.script))
			job.Dir = dir
			output, err := job.CombinedOutput()
			require.NoError(t, err, "%s", output)
			for _, artifact := range append(strings.Fields(lines(paths.artifacts)), "hookproof.md") {
				content, err := os.ReadFile(filepath.Join(dir, artifact))
				require.NoError(t, err)
				assert.NotEmpty(t, content, artifact)
			}
		})
	}
}

//go:build unix && matrix

package examples_test

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/hookproof/hookproof/internal/testing/prerequisite"
)

var fenced = regexp.MustCompile("(?s)```(\\w+)\n(.*?)```")

// The tutorial is followed block by block: a command is run, its output looked for, and a change applied.
func TestTheTutorialEndsInAPassAndTheReadmeShowsItsFinding(t *testing.T) {
	prerequisite.Command(t, "install python3", "python3", "-c", "import sqlite3")
	dir, all := filepath.Dir(copyOf(t, "tutorial").config), pages(t)
	env := []string{"PATH=" + filepath.Dir(build(t, "../cmd/hookproof")) + ":" + os.Getenv("PATH")}
	var output []byte
	var seen string
	var err error
	for _, block := range fenced.FindAllStringSubmatch(all["../docs/tutorial.md"], -1) {
		switch kind, text := block[1], block[2]; kind {
		case "sh":
			cmd := command(t, env, "sh", "-c", text)
			cmd.Dir = dir
			output, err = cmd.CombinedOutput()
			seen += string(output)
		case "text":
			for part := range strings.SplitSeq(text, "…") {
				require.Contains(t, string(output), strings.TrimSpace(part))
			}
		case "diff":
			apply(t, dir, text)
		}
	}

	require.NoError(t, err, "%s", output)
	assert.Contains(t, seen, regexp.MustCompile("(?s)```text\n(.*?)```").FindStringSubmatch(all["../README.md"])[1])
}

func apply(t *testing.T, dir, diff string) {
	header, hunk, _ := strings.Cut(diff, "\n")
	var before, after string
	for line := range strings.Lines(hunk) {
		if line[0] != '+' {
			before += line[1:]
		}
		if line[0] != '-' {
			after += line[1:]
		}
	}
	path := filepath.Join(dir, strings.TrimPrefix(header, "--- "))
	text, err := os.ReadFile(path)
	require.NoError(t, err)
	require.Contains(t, string(text), before)
	require.NoError(t, os.WriteFile(path, []byte(strings.Replace(string(text), before, after, 1)), 0o600))
}

//go:build unix

package examples_test

import (
	"bytes"
	"encoding/json"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/hookproof/hookproof/internal/cli"
	"github.com/hookproof/hookproof/internal/prerequisite"
)

const (
	secret     = "example-test-secret"
	liveSecret = "example-live-secret"
)

func TestGo(t *testing.T) {
	binary := filepath.Join(t.TempDir(), "receiver")
	output, err := command(t, nil, "go", "build", "-o", binary, "./go").CombinedOutput()
	require.NoError(t, err, "%s", output)
	// The allowlist needs Tebex's own addresses, so the Compose test covers it.
	t.Setenv("ALLOWLIST", "off")
	r := start(t, binary)
	verify(t, []string{"effect/"}, "tebex", r.url+"/webhooks", "--probe", r.url+"/orders/{ref}")
}

func TestExpress(t *testing.T) {
	t.Setenv("NODE_PATH", "/usr/share/nodejs")
	prerequisite.Command(t, "install nodejs and node-express", "node", "-e", "require('express')")
	r := start(t, "node", "express/server.js")
	verify(t, []string{"effect/"}, "nexio", r.url+"/webhooks", "--probe", r.url+"/orders/{ref}", "--probe-path", "entries")
}

func TestFlask(t *testing.T) {
	prerequisite.Command(t, "install python3-flask", "/usr/bin/python3", "-c", "import flask")
	r := start(t, "/usr/bin/python3", "flask/app.py")
	for _, order := range []string{"sorted", "example"} {
		verify(t, []string{"effect/"}, "taly", r.url+"/webhooks", "--probe-cmd", r.sqlProbe(t), "--option", "key_order="+order)
	}
}

func TestPHP(t *testing.T) {
	t.Run("tebex behind nginx", func(t *testing.T) {
		r := startPHP(t, "tebex")
		verify(t, []string{"effect/", "origin/"}, "tebex", startNginx(t, r)+"/webhooks",
			"--probe-cmd", r.sqlProbe(t), "--origin", "header:X-Forwarded-For")
	})
	t.Run("taxamo", func(t *testing.T) {
		r := startPHP(t, "taxamo")
		verify(t, []string{"effect/", "mode/"}, "taxamo", r.url+"/webhooks", "--probe-cmd", r.sqlProbe(t), "--live-secret", liveSecret)
	})
	for _, provider := range []string{"nexio", "taly"} {
		t.Run(provider, func(t *testing.T) {
			r := startPHP(t, provider)
			verify(t, []string{"effect/"}, provider, r.url+"/webhooks", "--probe-cmd", r.sqlProbe(t))
		})
	}
}

func TestSQLProbeTakesTheReferenceAsData(t *testing.T) {
	r := receiver{database: filepath.Join(t.TempDir(), "shop.db")}
	probe := r.sqlProbe(t)
	require.NoError(t, command(t, nil, "sqlite3", r.database, ".read php/schema.sql", `INSERT INTO ledger VALUES ('O''Brien', 'paid')`).Run())
	for reference, count := range map[string]string{"O'Brien": "1\n", "' OR 1 --": "0\n", "$(exit 1)": "0\n"} {
		output, err := command(t, []string{"HOOKPROOF_REF=" + reference}, "sh", "-c", probe).CombinedOutput()
		require.NoError(t, err, "%s", output)
		assert.Equal(t, count, string(output), reference)
	}
}

// verify runs the whole suite twice on one database. Every check under the prefixes must have run and passed.
func verify(t *testing.T, prefixes []string, args ...string) {
	t.Helper()
	for range 2 {
		file := filepath.Join(t.TempDir(), "report.json")
		flags := []string{"verify", "--strict", "--secret", secret, "--format", "pretty", "--format", "json:" + file}
		var output bytes.Buffer
		require.Zero(t, cli.Main(t.Context(), append(flags, args...), strings.NewReader(""), &output, &output), output.String())

		var report struct {
			Receivers []struct {
				Checks []struct{ ID, Status, Reason string }
			}
		}
		text, err := os.ReadFile(file)
		require.NoError(t, err)
		require.NoError(t, json.Unmarshal(text, &report))
		for _, prefix := range prefixes {
			ran := 0
			for _, check := range report.Receivers[0].Checks {
				if strings.HasPrefix(check.ID, prefix) {
					assert.Equal(t, "pass", check.Status, "%s: %s", check.ID, check.Reason)
					ran++
				}
			}
			assert.GreaterOrEqual(t, ran, 5, "checks under %s", prefix)
		}
	}
}

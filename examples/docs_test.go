//go:build unix

package examples_test

import (
	"database/sql"
	"errors"
	"fmt"
	"io"
	"log"
	"net/http"
	"net/http/httptest"
	"net/http/httputil"
	"net/url"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/hookproof/hookproof/internal/testing/matrix"
	"github.com/hookproof/hookproof/internal/testing/prerequisite"
)

// pages returns the manual, by the paths of its files.
func pages(t *testing.T) map[string]string {
	paths, _ := filepath.Glob("../docs/*.md")
	texts := map[string]string{}
	for _, path := range append(paths, "../README.md", "../CONTRIBUTING.md", "README.md") {
		text, err := os.ReadFile(path)
		require.NoError(t, err)
		texts[path] = string(text)
	}
	return texts
}

// notRunHere maps a part of a block of commands to the reason.
var notRunHere = map[string]string{
	"docker compose":        "e2e/compose runs it",
	"goreleaser":            "e2e/release follows its configuration",
	"-bench":                "it takes minutes, and asserts nothing",
	"acme":                  "internal/cli follows the tutorial",
	"nginx":                 "TestPHP runs it",
	"cd examples/":          "TestGo and the tests beside it run it",
	"STAGING_URL":           "it needs a remote host",
	"STRIPE_WEBHOOK_SECRET": "it needs a Stripe shop, as TestStripeShop has",
	"GITHUB_SECRET":         "it needs a real delivery",
}

var commands = regexp.MustCompile("(?s)```sh\n(.*?)```")

// The Go example stands in for the user's application, and only ports are changed.
func TestTheManualsCommandsWork(t *testing.T) {
	if !matrix.Wide {
		t.Skip("it builds hookproof anew: run `make matrix`")
	}
	for _, tool := range []string{"sqlite3", "curl", "jq"} {
		prerequisite.Command(t, "install "+tool, tool, "--version")
	}
	// The commands write files, so they get a copy of the clone.
	dir, bin, behind, server := t.TempDir(), t.TempDir(), freeAddress(t), freeAddress(t)
	receiver := withProbeRoutes(t, behind, dir)
	env := []string{
		"GOBIN=" + bin, "PATH=" + bin + ":" + os.Getenv("PATH"), "HOOKPROOF_LISTEN=" + server, "GITHUB_STEP_SUMMARY=summary.md",
		"TEBEX_SECRET=" + secret, "WEBHOOK_SECRET=" + secret, "ADMIN_TOKEN=admin-token", "LISTEN=" + behind, "ALLOWLIST=off", "DATABASE=" + dir + "/shop.db",
	}
	run := func(t *testing.T, script string) {
		cmd := command(t, env, "bash", "-euo", "pipefail", "-c", "cd \"$0\"\n"+script, dir)
		output, err := cmd.CombinedOutput()
		require.NoError(t, err, "%s\n%s", script, output)
		assert.NotContains(t, string(output), `{"error"`, script)
	}
	source, _ := filepath.Abs("..")
	run(t, fmt.Sprintf(`cp -R '%s'/{*.go,go.*,cmd,examples,features,internal,simulators,specs,steps} .
		go build -o "$GOBIN/receiver" ./examples/go && go install ./cmd/hookproof
		echo '{version: 1, receivers: [{provider: tebex, url: "http://%s/webhooks", secret: "${TEBEX_SECRET}"}]}' > hookproof.yaml`, source, receiver))
	serve(t, behind, command(t, env, filepath.Join(bin, "receiver")))

	adapt := strings.NewReplacer("localhost:8080", receiver, "localhost:8700", server,
		"hookproof explore ", "HOOKPROOF_BUDGET=1s hookproof explore ",
		"go test ./...", ":", // This is part of it.
		"hookproof serve ", "hookproof serve >/dev/null & trap 'kill $!' EXIT; until hookproof serve --check; do sleep 0.1; done ")
	ran := 0
	for path, text := range pages(t) {
		if path == "../docs/tutorial.md" {
			continue // It has a test of its own.
		}
		for _, block := range commands.FindAllStringSubmatch(text, -1) {
			t.Run(filepath.Base(path), func(t *testing.T) {
				for part, reason := range notRunHere {
					if strings.Contains(block[1], part) {
						t.Skip(reason)
					}
				}
				ran++
				run(t, adapt.Replace(block[1]))
			})
		}
	}
	assert.Greater(t, ran, 10)
}

// withProbeRoutes stands before the Go example, and adds the routes that the manual gives to --probe.
func withProbeRoutes(t *testing.T, behind, dir string) (address string) {
	db, err := sql.Open("sqlite", filepath.Join(dir, "shop.db")+"?_pragma=busy_timeout(30000)")
	require.NoError(t, err)
	t.Cleanup(func() { db.Close() })
	mux := http.NewServeMux()
	proxy := httputil.NewSingleHostReverseProxy(&url.URL{Scheme: "http", Host: behind})
	proxy.ErrorLog = log.New(io.Discard, "", 0)
	mux.Handle("/", proxy)
	mux.HandleFunc("/orders/{ref}", func(w http.ResponseWriter, r *http.Request) {
		var order string
		err := db.QueryRow("SELECT json_object('status', status, 'held', held, 'periods', periods) FROM orders WHERE reference = ?", r.PathValue("ref")).Scan(&order)
		assert.True(t, err == nil || errors.Is(err, sql.ErrNoRows), err)
		fmt.Fprint(w, order)
	})
	mux.HandleFunc("/entries/{ref}", func(w http.ResponseWriter, r *http.Request) {
		var entries int
		assert.NoError(t, db.QueryRow("SELECT count(*) FROM ledger WHERE reference = ?", r.PathValue("ref")).Scan(&entries))
		fmt.Fprint(w, entries)
	})
	server := httptest.NewServer(mux)
	t.Cleanup(server.Close)
	return server.Listener.Addr().String()
}

func TestTheManualsLinksLeadSomewhere(t *testing.T) {
	all := pages(t)
	for path, text := range all {
		for _, link := range regexp.MustCompile(`\]\(([^):#]*)(?:#([^)]*))?\)`).FindAllStringSubmatch(text, -1) {
			target := filepath.Join(filepath.Dir(path), link[1])
			if link[1] == "" {
				target = path
			}
			_, err := os.Stat(target)
			require.NoError(t, err, path)
			var anchors []string
			for _, heading := range regexp.MustCompile(`(?m)^#+ (.*)`).FindAllStringSubmatch(all[target], -1) {
				anchors = append(anchors, strings.ReplaceAll(regexp.MustCompile(`[^\w -]`).ReplaceAllString(strings.ToLower(heading[1]), ""), " ", "-"))
			}
			assert.True(t, link[2] == "" || slices.Contains(anchors, link[2]), "%s: %s", path, link[0])
		}
	}
}

//go:build compose && linux

package compose_test

import (
	"encoding/json"
	"errors"
	"net/http"
	"os/exec"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// The test reaches Tebex's addresses only from containers on the internal networks that it made.
func TestCompose(t *testing.T) {
	p := up(t)
	for _, step := range []struct {
		name string
		test func(*testing.T, project)
	}{
		{"starts healthy, on loopback, without verify", testStart},
		{"passes the address checks over real sockets", testAllowlist},
		{"delivers the page's events, and retries after an outage", testRetry},
		{"fails a receiver with no allowlist", testNoAllowlist},
	} {
		require.True(t, t.Run(step.name, func(t *testing.T) { step.test(t, p.with(t)) }))
	}
}

func testStart(t *testing.T, p project) {
	for _, network := range []string{"hookproof-18-209-80-3", "hookproof-54-87-231-232", "hookproof-18-209-80-30"} {
		require.Equal(t, "true\n", p.run("docker", "network", "inspect", "--format", "{{.Internal}}", network))
	}
	services := p.run("docker", "ps", "--all", "--filter", "label=com.docker.compose.project="+p.name,
		"--format", `{{.Label "com.docker.compose.service"}}`)
	assert.ElementsMatch(t, []string{"simulators", "receiver"}, strings.Fields(services))

	id := strings.TrimSpace(p.run(p.compose("ps", "--quiet", "simulators")...))
	eventually(t, func(c *assert.CollectT) {
		state, _ := p.try("docker", "inspect", "--format", "{{.Config.User}} {{.State.Health.Status}}", id)
		assert.Equal(c, "65532:65532 healthy\n", state)
	})
	assert.Regexp(t, `^\d+/tcp -> 127\.0\.0\.1:\d+\n$`, p.run("docker", "port", id))

	link := strings.Replace(p.url, "127.0.0.1", "localhost", 1) + "/?token=" + p.token
	assert.Contains(t, p.run(p.compose("logs", "simulators")...), link)
	resp, err := http.Get(link)
	require.NoError(t, err)
	defer resp.Body.Close()
	assert.Equal(t, http.StatusOK, resp.StatusCode)
}

func testAllowlist(t *testing.T, p project) {
	statuses, err := p.verify("--strict")
	require.NoError(t, err)
	for _, id := range []string{"origin/listed", "origin/unlisted", "origin/look-alike", "origin/spoofed-header", "effect/simultaneous"} {
		assert.Equal(t, "pass", statuses[id], id)
	}
	assert.Contains(t, p.run(p.compose("logs", "receiver")...), "refused a webhook from 18.209.80.30")
}

func testRetry(t *testing.T, p project) {
	// With the clock stopped, only the advance below can make the retry due.
	p.call(t, http.MethodPost, "/clock/speed", `{"speed": 0}`, nil)
	p.send("tbx-before")
	eventually(t, func(c *assert.CollectT) {
		assert.Equal(c, delivery{"delivered", []attempt{{200}}}, p.delivery(c, "tbx-before"))
	})

	p.run(p.compose("stop", "receiver")...)
	p.send("tbx-outage")
	require.Equal(t, delivery{"pending", []attempt{{0}}}, p.delivery(t, "tbx-outage"))

	p.run(p.compose("start", "receiver")...)
	_, err := p.verify("--only", "delivery/genuine") // This waits until the receiver listens.
	require.NoError(t, err)
	p.call(t, http.MethodPost, "/clock/advance", `{"by": "1m"}`, nil)
	assert.Equal(t, delivery{"delivered", []attempt{{0}, {200}}}, p.delivery(t, "tbx-outage"))
}

func testNoAllowlist(t *testing.T, p project) {
	p = p.with(t, "ALLOWLIST=off")
	p.run(p.compose("up", "--detach", "receiver")...)
	statuses, err := p.verify("--strict")
	exit, ok := errors.AsType[*exec.ExitError](err)
	require.True(t, ok, "verify did not fail: %v", err)
	assert.Equal(t, 1, exit.ExitCode(), err)
	assert.Equal(t, "pass", statuses["origin/listed"])
	assert.Equal(t, "fail", statuses["origin/unlisted"])
	assert.Equal(t, "fail", statuses["origin/look-alike"])
}

// verify runs the verify service, and returns each check's status.
func (p project) verify(flags ...string) (map[string]string, error) {
	output, err := p.try(append(p.compose("run", "--rm", "-T", "verify", "--format", "json"), flags...)...)
	var report struct {
		Receivers []struct{ Checks []struct{ ID, Status string } }
	}
	// On its first run, Compose prints the image's build before the report.
	start := strings.Index("\n"+output, "\n{")
	require.GreaterOrEqual(p.t, start, 0, "no report: %v", err)
	require.NoError(p.t, json.NewDecoder(strings.NewReader(output[start:])).Decode(&report), output)
	statuses := map[string]string{}
	for _, check := range report.Receivers[0].Checks {
		statuses[check.ID] = check.Status
	}
	return statuses, err
}

type (
	attempt  struct{ Status int }
	delivery struct {
		State    string
		Attempts []attempt
	}
)

func (p project) send(reference string) {
	p.call(p.t, http.MethodPost, "/events", `{"provider": "tebex", "set": {"reference": "`+reference+`"}, "wait": true}`, nil)
}

func (p project) delivery(t require.TestingT, reference string) delivery {
	var page struct{ Deliveries []delivery }
	p.call(t, http.MethodGet, "/deliveries?reference="+reference, "", &page)
	require.Len(t, page.Deliveries, 1)
	return page.Deliveries[0]
}

func eventually(t *testing.T, condition func(*assert.CollectT)) {
	t.Helper()
	require.EventuallyWithT(t, condition, 2*time.Minute, 250*time.Millisecond)
}

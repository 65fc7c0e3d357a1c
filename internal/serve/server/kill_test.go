package server

import (
	"bufio"
	"context"
	"fmt"
	"io"
	"log/slog"
	"net/http"
	"os"
	"os/exec"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"github.com/tidwall/gjson"

	"github.com/hookproof/hookproof/internal/serve/service"
)

const childVariable = "SERVER_TEST_DATA"

// TestMain makes the test binary a server that can be killed.
func TestMain(m *testing.M) {
	data := os.Getenv(childVariable)
	if data == "" {
		os.Exit(m.Run())
	}
	ctx, cancel := context.WithCancel(context.Background())
	go func() {
		_, _ = io.Copy(io.Discard, os.Stdin) // It ends with the test, however that ends.
		cancel()
	}()
	options := Options{Listen: "127.0.0.1:0", Data: data, Options: service.Options{Log: slog.Default()}}
	if err := Serve(ctx, options, func(link string, _ []service.Endpoint) { fmt.Println(link) }); err != nil {
		panic(err)
	}
}

func startProcess(t *testing.T, data string) *running {
	t.Helper()
	cmd := exec.CommandContext(t.Context(), os.Args[0])
	cmd.Env, cmd.Stderr = append(os.Environ(), childVariable+"="+data), os.Stderr
	_, err := cmd.StdinPipe()
	require.NoError(t, err)
	stdout, err := cmd.StdoutPipe()
	require.NoError(t, err)
	require.NoError(t, cmd.Start())
	kill := sync.OnceFunc(func() { _, _ = cmd.Process.Kill(), cmd.Wait() })
	t.Cleanup(kill)
	link, err := bufio.NewReader(stdout).ReadString('\n')
	require.NoError(t, err)
	s := connect(t, strings.TrimSpace(link))
	s.stop = kill
	return s
}

// trigger returns the id of a new event, if the server accepted it.
func trigger(client *http.Client, base, provider string) (id string, ok bool) {
	resp, err := client.Post(base+"/control/v1/events", "", strings.NewReader(`{"provider":"`+provider+`"}`))
	if err != nil {
		return "", false
	}
	defer resp.Body.Close()
	body, err := io.ReadAll(resp.Body)
	return gjson.GetBytes(body, "id").Str, err == nil && resp.StatusCode == http.StatusAccepted
}

func TestKillingTheServerLosesNoAcceptedEvent(t *testing.T) {
	// The receiver fails each event once, so every kill finds first attempts and retries under way.
	var seen, acknowledged, accepted sync.Map
	var requests atomic.Int64
	rc := serveWith(t, func(w http.ResponseWriter, r *http.Request) {
		body, _ := io.ReadAll(r.Body)
		id := gjson.GetBytes(body, "event_id").Str
		requests.Add(1)
		if _, again := seen.LoadOrStore(id, true); !again {
			w.WriteHeader(http.StatusInternalServerError)
			return
		}
		acknowledged.Store(id, true)
	})
	data := t.TempDir()
	s := startProcess(t, data)
	s.add("taxamo", rc.URL, "")
	for round := range int64(8) {
		clock := s.call("POST /clock/advance", `{"by":"25m"}`).Get("now").Time()
		logged := s.send("taxamo", "")
		var senders sync.WaitGroup
		for range 4 {
			senders.Go(func() {
				for id, ok := trigger(http.DefaultClient, s.base, "taxamo"); ok; id, ok = trigger(http.DefaultClient, s.base, "taxamo") {
					accepted.Store(id, true)
				}
			})
		}
		enough := requests.Load() + 20 + 3*round
		require.Eventually(t, func() bool { return requests.Load() >= enough }, patience, time.Millisecond)
		s.stop()
		senders.Wait()
		s = startProcess(t, data)
		require.False(t, s.get("/clock").Get("now").Time().Before(clock), "the clock went back")
		require.JSONEq(t, logged.Raw, s.delivery(logged).text, "an attempt or its pending retry changed")
	}

	s.advance("2h")
	count := 0
	for id := range accepted.Range {
		count++
		_, ok := acknowledged.Load(id)
		assert.True(t, ok, "%s never arrived", id)
		assert.Equal(t, []string{"delivered"}, s.get(fmt.Sprint("/deliveries?event=", id)).strings("deliveries.#.state"))
	}
	assert.Greater(t, count, 50)
	assert.Empty(t, s.get("/deliveries?state=pending").strings("deliveries"))
}

func TestASecondProcessOnTheFolderIsRefused(t *testing.T) {
	data := t.TempDir()
	startProcess(t, data)
	assert.ErrorContains(t, Serve(t.Context(), Options{Listen: "127.0.0.1:0", Data: data}, nil), "in use by another hookproof serve")
}

package server

import (
	"cmp"
	"fmt"
	"io"
	"net/http"
	"os"
	"runtime/debug"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"github.com/tidwall/gjson"

	"github.com/hookproof/hookproof/internal/serve/service"
)

const benchClients = 32

// startBench serves one Tebex endpoint, whose receiver does no more than the handshake needs.
func startBench(b *testing.B) (*running, *http.Client) {
	s := start(b, Options{Speed: new(1.0), Options: service.Options{Retain: 1_000_000}})
	s.add("tebex", serveWith(b, func(w http.ResponseWriter, r *http.Request) {
		body, _ := io.ReadAll(r.Body)
		fmt.Fprintf(w, `{"id":%s}`, gjson.GetBytes(body, "id").Raw)
	}).URL, "")
	client := &http.Client{Transport: &http.Transport{MaxIdleConnsPerHost: benchClients}}
	b.Cleanup(client.CloseIdleConnections)
	return s, client
}

// deliver triggers n events through the API, and returns once each one's attempt is on disk.
func deliver(s *running, client *http.Client, n int) {
	var sent atomic.Int64
	var senders sync.WaitGroup
	for range benchClients {
		senders.Go(func() {
			for sent.Add(1) <= int64(n) {
				_, ok := trigger(client, s.base, "tebex")
				assert.True(s.t, ok)
			}
		})
	}
	senders.Wait()
	s.advance("0s")
	require.Empty(s.t, s.get("/deliveries?state=pending").strings("deliveries"))
}

// BenchmarkDeliveries has the clients, the server and the receiver in one process.
func BenchmarkDeliveries(b *testing.B) {
	s, client := startBench(b)
	b.ResetTimer()
	deliver(s, client, b.N)
	b.ReportMetric(float64(b.N)/b.Elapsed().Seconds(), "deliveries/s")
}

// BenchmarkLog reads pages of 100 deliveries from a log that real deliveries have filled.
func BenchmarkLog(b *testing.B) {
	s, client := startBench(b)
	stored := 0
	for _, size := range []int{10_000, 100_000} {
		b.Run(fmt.Sprint("attempts=", size), func(b *testing.B) {
			deliver(s, client, size-stored)
			stored = size
			oldest := s.get("/deliveries/2").Get("reference").Str
			time.Sleep(2 * time.Second) // The sieves are made once a second.
			for _, page := range [][2]string{
				{"newest", ""}, {"oldest", "before=102"}, {"filtered", "provider=tebex&state=delivered"}, {"empty", "provider=tebex&state=failed"},
				{"search-common", "search=payment.completed"}, {"search-oldest", "search=" + oldest}, {"search-absent", "search=out+of+stock"},
				{"search-filtered", "search=payment&state=failed"},
			} {
				b.Run("page="+page[0], func(b *testing.B) { readPages(b, client, s.base+"/control/v1/deliveries?"+page[1]) })
			}
		})
	}
}

func readPages(b *testing.B, client *http.Client, target string) {
	for b.Loop() {
		resp, err := client.Get(target)
		require.NoError(b, err)
		_, err = io.Copy(io.Discard, resp.Body)
		require.NoError(b, cmp.Or(err, resp.Body.Close()))
		require.Equal(b, http.StatusOK, resp.StatusCode)
	}
	b.ReportMetric(b.Elapsed().Seconds()*1000/float64(b.N), "ms/page")
	// SQLite's memory is outside Go's heap, so ask the system. Only Linux answers this way.
	debug.FreeOSMemory()
	if statm, err := os.ReadFile("/proc/self/statm"); err == nil {
		var size, resident int
		_, _ = fmt.Sscan(string(statm), &size, &resident)
		b.ReportMetric(float64(resident*os.Getpagesize())/(1<<20), "resident-MiB")
	}
}

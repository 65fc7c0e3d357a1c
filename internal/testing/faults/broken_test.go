package faults

import (
	"bytes"
	"compress/gzip"
	"fmt"
	"io"
	"net"
	"net/http"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// breakage is a receiver that misbehaves below the level of webhooks.
type breakage struct {
	name  string
	trait trait
	// verdicts lists the honest ones.
	verdicts string
	// says is a phrase that the report must contain.
	says string
	// unproven lists the checks, by prefix, that must not pass.
	unproven []string
}

var everything = []string{""}

var breakages = []breakage{
	{name: "hangs", trait: all(hasty, when(always, raw(hang))), verdicts: "inconclusive", says: "timed out", unproven: everything},
	{name: "hangs mid-run", trait: all(hasty, when(after(20), raw(hang))), verdicts: "fail inconclusive", says: "timed out", unproven: []string{"malformed/"}},
	{name: "hangs now and then", trait: all(hasty, when(every(3), raw(hang))), verdicts: "fail inconclusive", says: "timed out"},
	{name: "hangs on forgeries", trait: all(hasty, func(rc *receiver) { rc.reject = raw(hang) }),
		verdicts: "fail inconclusive", says: "timed out", unproven: []string{"signature/wrong-key", "malformed/signature-status"}},
	{name: "has a probe that hangs", verdicts: "fail inconclusive error", says: "probe", unproven: []string{"effect/"},
		trait: all(hasty, probedWith(func(_ *receiver, w http.ResponseWriter, _ string) { raw(hang)(&webhook{w: w}) }))},
	{name: "trickles its headers", trait: all(hasty, when(always, raw(repeat("HTTP/1.1 200 OK\r\nX-Slow: ", "a", 50*time.Millisecond)))),
		verdicts: "inconclusive", says: "timed out", unproven: everything},
	{name: "trickles its body", trait: all(hasty, when(always, raw(repeat("HTTP/1.1 200 OK\r\n\r\n", "a", 50*time.Millisecond)))),
		verdicts: "inconclusive", says: "timed out", unproven: everything},
	{name: "floods its body", trait: when(always, raw(repeat("HTTP/1.1 200 OK\r\n\r\n", strings.Repeat("a", 32<<10), 0))),
		verdicts: "fail", unproven: []string{"signature/wrong-key", "handshake/"}},
	{name: "floods its headers", trait: when(always, raw(repeat("HTTP/1.1 200 OK\r\n", strings.Repeat("X-Flood: a\r\n", 1000), 0))),
		verdicts: "fail error", says: "headers", unproven: everything},
	{name: "says 100 Continue for ever", trait: when(always, raw(repeat("", "HTTP/1.1 100 Continue\r\n\r\n", 0))),
		verdicts: "fail error", unproven: everything},
	{name: "sends a gzip bomb", trait: when(always, raw(gzipBomb)), verdicts: "fail", unproven: []string{"signature/wrong-key", "handshake/"}},
	{name: "speaks no HTTP", trait: when(always, raw(says("-ERR unknown command 'POST'\r\n"))), verdicts: "fail error", says: "HTTP", unproven: everything},
	{name: "hangs up at once", trait: when(always, raw(says(""))), verdicts: "fail error", says: "closed", unproven: everything},
	{name: "cuts its answer short", trait: when(always, raw(says("HTTP/1.1 200 OK\r\nContent-Length: 100\r\n\r\nok"))),
		verdicts: "fail error", says: "closed", unproven: everything},
	{name: "redirects for ever", trait: when(always, redirects(307, "/webhooks")), verdicts: "fail", says: "redirect", unproven: everything},
	{name: "always answers 429", trait: all(hasty, when(always, tooMany)), verdicts: "fail inconclusive error", says: "429", unproven: everything},
	{name: "answers 429 to forgeries", trait: all(hasty, func(rc *receiver) { rc.reject = tooMany }),
		verdicts: "inconclusive", says: "429", unproven: []string{"signature/wrong-key", "signature/missing"}},
	{name: "runs out of quota mid-run", trait: all(hasty, when(after(20), tooMany)), verdicts: "inconclusive", says: "429", unproven: []string{"malformed/"}},
	{name: "allows 60 requests a second", trait: all(probed, only("signature", "effect/redelivery"), when(overLimit(), tooMany)), verdicts: "pass"},
	{name: "allows 60 requests a second, as nginx does", trait: all(only("body", "signature"), when(overLimit(), answers(503, "busy"))), verdicts: "pass"},
	{name: "allows 60 requests a second as nginx does, and verifies nothing", trait: all(trusts(always), when(overLimit(), answers(503, "busy"))),
		verdicts: "fail", unproven: []string{"signature/wrong-key", "signature/changed", "malformed/wrong-length"}},
	{name: "has a probe with a rate limit", verdicts: "pass", trait: all(only("effect/redelivery"), func(rc *receiver) {
		var looks atomic.Int32
		probedWith(func(rc *receiver, w http.ResponseWriter, reference string) {
			if looks.Add(1)%5 == 0 {
				w.WriteHeader(http.StatusTooManyRequests)
			}
			fmt.Fprint(w, len(rc.history(reference)))
		})(rc)
	})},
	{name: "allows 60 requests a second, and verifies nothing", trait: all(trusts(always), when(overLimit(), tooMany)),
		verdicts: "fail", unproven: []string{"signature/wrong-key", "signature/changed", "malformed/wrong-length"}},
}

// hasty shortens the wait for an answer that will never come. Any other receiver keeps the default, which a busy machine meets.
func hasty(rc *receiver) { rc.flags.Timeout = time.Second }

func TestABrokenReceiverGetsAnHonestVerdict(t *testing.T) {
	t.Parallel()
	for _, b := range breakages {
		t.Run(b.name, func(t *testing.T) {
			t.Parallel()
			result := start(t, tebex, b.trait).run()

			assert.Contains(t, strings.Fields(b.verdicts), string(result.Verdict))
			assert.Contains(t, summary(result), b.says)
			for _, prefix := range b.unproven {
				assert.Empty(t, having(result, "pass", prefix))
			}
		})
	}
}

func TestTheReportNamesTheRequestThatKilledTheReceiver(t *testing.T) {
	t.Parallel()
	for culprit, kills := range map[string]func(*webhook) bool{
		"malformed/empty-body": func(h *webhook) bool { return len(h.body) == 0 },
		"signature/missing":    func(h *webhook) bool { return h.Header.Values("X-Signature") == nil },
		"delivery/large-body":  func(h *webhook) bool { return len(h.body) > 100<<10 },
		"payload/null-fields":  null("subject.customer.postal_code"),
	} {
		t.Run(culprit, func(t *testing.T) {
			t.Parallel()
			result := start(t, tebex, diesOn(kills), func(rc *receiver) { rc.flags.Concurrency, rc.flags.Wait = 1, time.Minute }).run()

			require.EqualValues(t, "fail", result.Verdict)
			assert.Equal(t, []string{culprit}, having(result, "fail"))
			assert.NotEmpty(t, find(t, result, culprit).Exchanges)
			assert.Len(t, result.Findings(), 1)

			// On a busy machine several requests can be in flight, and then none may take the blame for another.
			result = start(t, tebex, diesOn(kills)).run()

			assert.NotEqualValues(t, "pass", result.Verdict)
			assert.Contains(t, result.Incomplete, "stopped answering")
			for _, id := range having(result, "fail") {
				assert.Contains(t, []string{culprit, "malformed/signature-status", "malformed/body-status"}, id, "only these send such a request too")
			}
		})
	}
}

// raw takes the connection over, and writes to it without the help of net/http.
func raw(speak func(net.Conn)) func(*webhook) {
	return func(h *webhook) {
		conn, _, err := http.NewResponseController(h.w).Hijack()
		if err != nil {
			panic(err)
		}
		defer conn.Close()
		speak(conn)
	}
}

func hang(conn net.Conn) { _, _ = io.Copy(io.Discard, conn) }

func says(text string) func(net.Conn) { return func(conn net.Conn) { fmt.Fprint(conn, text) } }

// repeat writes head, and then piece until hookproof hangs up.
func repeat(head, piece string, pause time.Duration) func(net.Conn) {
	return func(conn net.Conn) {
		for _, err := io.WriteString(conn, head); err == nil; _, err = io.WriteString(conn, piece) {
			time.Sleep(pause)
		}
	}
}

// gzipBomb sends an endless series of gzip members, each a thousandth of what it unpacks to.
func gzipBomb(conn net.Conn) {
	repeat("HTTP/1.1 200 OK\r\nContent-Encoding: gzip\r\n\r\n", gzipMember(), 0)(conn)
}

var gzipMember = sync.OnceValue(func() string {
	var member bytes.Buffer
	w := gzip.NewWriter(&member)
	_, _ = w.Write(make([]byte, 16<<20))
	w.Close()
	return member.String()
})

func tooMany(h *webhook) {
	h.w.Header().Set("Retry-After", "1")
	h.answer(http.StatusTooManyRequests, "slow down")
}

// after matches every request once some have been served.
func after(served int32) func(*webhook) bool {
	var requests atomic.Int32
	return func(*webhook) bool { return requests.Add(1) > served }
}

func every(nth int32) func(*webhook) bool {
	var requests atomic.Int32
	return func(*webhook) bool { return requests.Add(1)%nth == 0 }
}

// overLimit matches the requests that pass a limit for one second of the clock.
func overLimit() func(*webhook) bool {
	const limit = 60
	var mu sync.Mutex
	requests := map[int64]int{}
	return func(*webhook) bool {
		mu.Lock()
		defer mu.Unlock()
		second := time.Now().Unix()
		requests[second]++
		return requests[second] > limit
	}
}

package traffic

import (
	"context"
	"net/http"
	"sync"
	"sync/atomic"
	"testing"
	"testing/synctest"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/hookproof/hookproof/internal/wire"
)

// lineTo returns a line to a receiver that gives the status for a body. With 0 it hangs up.
func lineTo(width int, status func(body string) int) *Line {
	l := NewLine(func(_ context.Context, req *wire.Request, _ time.Duration) *wire.Exchange {
		x := &wire.Exchange{Request: req, Duration: 50 * time.Millisecond}
		if code := status(string(req.Body)); code == 0 {
			x.Failure = &wire.Failure{Kind: wire.Closed}
		} else {
			x.Response = &wire.Response{Status: code}
		}
		return x
	}, 10*time.Second, width)
	l.Witnesses = append(l.Witnesses, func(context.Context) (Request, error) { return request("plain", Plain), nil })
	return l
}

func request(body string, manner Manner) Request {
	return Request{Check: "check of " + body, Label: body, Manner: manner, Build: func() *wire.Request { return &wire.Request{Body: []byte(body)} }}
}

func TestOneDroppedConnectionIsNoCrash(t *testing.T) {
	l := lineTo(1, func(body string) int { return map[string]int{"plain": http.StatusOK}[body] })

	x, err := l.Send(t.Context(), request("junk", Hostile))

	require.NoError(t, err)
	assert.True(t, Unanswered(x))
	assert.Empty(t, l.Crashes())
}

func TestACrashIsBlamedOnItsRequestAndEndsTheRunUnlessTheReceiverIsRevived(t *testing.T) {
	for _, revives := range []bool{false, true} {
		synctest.Test(t, func(t *testing.T) {
			dead := false
			l := lineTo(1, func(body string) int {
				dead = dead || body == "junk"
				return map[bool]int{false: http.StatusOK}[dead]
			})
			if revives {
				l.Revive = func(context.Context) error { dead = false; return nil }
			}

			_, err := l.Send(t.Context(), request("junk", Hostile))
			require.Error(t, err)
			_, err = l.Send(t.Context(), request("plain", Plain))

			assert.Equal(t, revives, err == nil)
			require.Len(t, l.Crashes(), 1)
			assert.Equal(t, "check of junk", l.Crashes()[0].Check)
		})
	}
}

func TestARateLimitIsWaitedOut(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		over := time.Now().Add(2 * time.Second)
		l := lineTo(1, func(string) int {
			return map[bool]int{true: http.StatusTooManyRequests, false: http.StatusOK}[time.Now().Before(over)]
		})

		x, err := l.Send(t.Context(), request("plain", Plain))

		require.NoError(t, err)
		assert.Equal(t, http.StatusOK, x.Status())
	})
}

func TestNoMoreRequestsAreInFlightThanTheLineIsWide(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var answered atomic.Int32
		l, start := lineTo(4, func(string) int { time.Sleep(time.Second); answered.Add(1); return http.StatusOK }), time.Now()
		var senders sync.WaitGroup
		for range 12 {
			senders.Go(func() { _, _ = l.Send(t.Context(), request("plain", Plain)) })
		}
		senders.Wait()

		assert.EqualValues(t, 12, answered.Load())
		assert.Equal(t, 3*time.Second, time.Since(start))
	})
}

func TestAnErrorPageIsKnownInEachStack(t *testing.T) {
	page := func(sent, body string) string {
		return ErrorPage(&wire.Exchange{Request: &wire.Request{Body: []byte(sent)}, Response: &wire.Response{Status: http.StatusOK, Body: []byte(body)}})
	}
	for body, stack := range map[string]string{
		"<b>Fatal error</b>: Uncaught PDOException":               "PHP",
		"Traceback (most recent call last):\n  File":              "Python",
		"Error: boom\n    at handle (/srv/app.js:4:9)":            "JavaScript",
		"\tat com.shop.Hook.post(Hook.java:41)":                   "Java",
		"System.NullReferenceException: Object reference not set": ".NET",
		"app/controllers/hook.rb:12:in `create'":                  "Ruby",
		"goroutine 7 [running]:\nmain.handle()":                   "Go",
		"SQLSTATE[23000]: Integrity constraint violation":         "database",
	} {
		assert.Contains(t, page("{}", body), stack)
		assert.Empty(t, page(body, body), "an echo of the request")
	}
	for _, body := range []string{`{"ok": true, "error": null}`, "Warning: Undefined index in /srv/hook.php on line 4", "received at 10:04:09"} {
		assert.Empty(t, page("{}", body), body)
	}
}

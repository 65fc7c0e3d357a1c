package hookproof_test

import (
	"context"
	"fmt"
	"io"
	"net"
	"net/http"
	"runtime"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"github.com/tidwall/gjson"

	"github.com/hookproof/hookproof"
)

func TestPlaySendsTheSubscribedEventsOfAStory(t *testing.T) {
	shop := newShop(secret)
	r := hookproof.Receiver{Provider: "tebex", Secret: secret, Handler: shop, Set: map[string]string{"amount": "5"}}
	order := hookproof.Play(t, r, "dispute-won")
	assert.Equal(t, hookproof.Order{Reference: order.Reference, Amount: "5", Currency: "GBP", EventType: "payment.completed"}, order)
	assert.Equal(t, 4, shop.events[order.Reference])

	r.Events = []string{"payment.completed", "payment.dispute.won"}
	r.Setup = func(context.Context, hookproof.Order) (map[string]any, error) {
		return map[string]any{"reference": "tbx-1"}, nil
	}
	assert.Equal(t, "tbx-1", hookproof.Play(t, r, "dispute-won").Reference)
	assert.Equal(t, 2, shop.events["tbx-1"])
}

func TestPlayPaysTheShopsOwnCheckout(t *testing.T) {
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	require.NoError(t, err)
	api, bodies := listener.Addr().String(), make(chan []byte, 2)
	require.NoError(t, listener.Close())
	order := hookproof.Play(t, hookproof.Receiver{
		Provider: "taly", Secret: secret, APIListen: api, Settle: time.Millisecond,
		Handler: http.HandlerFunc(func(_ http.ResponseWriter, r *http.Request) {
			body, _ := io.ReadAll(r.Body)
			bodies <- body
		}),
		Setup: func(context.Context, hookproof.Order) (map[string]any, error) {
			answer, err := http.Post("http://"+api+"/accounts/payment/v2/initiate", "application/json", //nolint:noctx // The test ends it.
				strings.NewReader(`{"merchantOrderId":"A-7","totalAmount":3,"postBackUrl":"http://localhost/"}`))
			if err != nil {
				return nil, err
			}
			return nil, answer.Body.Close()
		},
	}, "refunded")
	assert.Equal(t, hookproof.Order{Reference: "A-7", Amount: "3.000", Currency: "KWD", EventType: "CONFIRMED"}, order)
	for _, status := range []string{"CONFIRMED", "REFUNDED"} {
		assert.Equal(t, `["A-7","`+status+`"]`, gjson.GetBytes(<-bodies, "[merchantOrderId,orderStatus]").Raw)
	}
}

// fatal is a test that keeps the message with which it is ended.
type fatal struct {
	testing.TB
	message string
}

func (f *fatal) Fatal(args ...any) {
	f.message = fmt.Sprint(args...)
	runtime.Goexit()
}

func TestPlayFailsTheTestWithTheReason(t *testing.T) {
	for want, c := range map[string]struct {
		story, secret string
		events        []string
	}{
		`did you mean "refunded"?`:        {"refund", secret, nil},
		"payment.completed got 401":       {"paid", "another-secret", nil},
		"no event that the receiver subs": {"paid", secret, []string{"payment.refunded"}},
	} {
		tb := &fatal{TB: t}
		var test sync.WaitGroup
		test.Go(func() {
			hookproof.Play(tb, hookproof.Receiver{Provider: "tebex", Secret: c.secret, Handler: newShop(secret), Events: c.events}, c.story)
		})
		test.Wait()
		assert.Contains(t, tb.message, want)
	}
}

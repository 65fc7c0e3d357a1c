package session

import (
	"context"
	"fmt"
	"net/http"
	"sync"
	"testing"
	"testing/synctest"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"github.com/tidwall/gjson"

	"github.com/hookproof/hookproof/internal/config"
	"github.com/hookproof/hookproof/internal/rig"
	"github.com/hookproof/hookproof/internal/wire"
)

// started returns a session with a Nexio shop that ships on one type, and the types that it has had for each order.
func started(t *testing.T, shipsOn string) (*Session, func(reference string) []string) {
	var mu sync.Mutex
	heard := map[string][]string{}
	history := func(reference string) []string {
		mu.Lock()
		defer mu.Unlock()
		return heard[reference]
	}
	s, err := New(config.Receiver{Provider: "nexio", URL: "http://127.0.0.1:1", Secret: "a-secret"}, rig.Hooks{})
	require.NoError(t, err)
	s.Send = func(_ context.Context, req *wire.Request, _ time.Duration) *wire.Exchange {
		time.Sleep(time.Millisecond)
		mu.Lock()
		defer mu.Unlock()
		reference := gjson.GetBytes(req.Body, "data.id").Str
		heard[reference] = append(heard[reference], gjson.GetBytes(req.Body, "eventType").Str)
		return &wire.Exchange{Request: req, Response: &wire.Response{Status: http.StatusOK}}
	}
	s.Probe = func(_ context.Context, reference string) ([]byte, error) {
		shipped := 0
		for _, typ := range history(reference) {
			shipped += map[string]int{shipsOn: 1}[typ]
		}
		return fmt.Append(nil, shipped), nil
	}
	require.NoError(t, s.Start(t.Context()))
	return s, history
}

func TestTheMainEventIsTheOneThatTakesEffect(t *testing.T) {
	for _, typ := range []string{"TRANSACTION_CAPTURED", "TRANSACTION_SETTLED", "TRANSACTION_AUTHORIZED"} {
		synctest.Test(t, func(t *testing.T) {
			s, _ := started(t, typ)

			assert.Equal(t, typ, s.Main.Name)
			assert.NoError(t, s.Ledger.Blind())
		})
	}
}

func TestAProbeThatNeverChangesIsBlind(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		s, _ := started(t, "no type")

		require.ErrorContains(t, s.First.Applied, "the probe never changes")
		assert.Error(t, s.Trial(t.Context(), "a check").NeedProbe())
	})
}

func TestARefundComesAfterItsPaymentAndShowsThatTheProbeCountsGoods(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		s, history := started(t, "TRANSACTION_CAPTURED")
		trial := s.Trial(t.Context(), "a check")

		refund, err := trial.Open(Draft{Type: s.FollowUp()})
		require.NoError(t, err)
		require.NoError(t, trial.Deliver(refund, How{}))

		assert.Equal(t, []string{"TRANSACTION_CAPTURED", "TRANSACTION_REFUNDED"}, history(refund.Event.Reference))
		value := trial.Study().Value("")
		assert.True(t, value.Telling())
		assert.True(t, value.Grows)
	})
}

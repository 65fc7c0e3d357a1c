package effect

import (
	"context"
	"fmt"
	"strconv"
	"sync"
	"sync/atomic"
	"testing"
	"testing/synctest"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/hookproof/hookproof/internal/wire"
)

// books are a ledger, and a shop whose effects come after a lag.
type books struct {
	*Ledger
	lag    time.Duration
	orders atomic.Int64
	// effects holds a *atomic.Int64 for each reference.
	effects sync.Map
	stopped atomic.Bool
}

func open(tb testing.TB, lag time.Duration) *books {
	b := &books{lag: lag}
	b.Ledger = NewLedger(5*time.Second, func(context.Context) (*Page, error) { return b.send(Once, 1), nil },
		ObserverFunc(func(_ context.Context, order Subject) (State, error) {
			return State{"": strconv.FormatInt(b.count(order.Reference).Load(), 10)}, nil
		}))
	pages := []*Page{b.send(Once, 1), b.send(Once, 1), b.send(Once, 1)}
	for _, page := range pages {
		_, err := b.Await(tb.Context(), page)
		require.NoError(tb, err)
	}
	require.NoError(tb, b.Calibrate(tb.Context(), pages...))
	return b
}

func (b *books) count(reference string) *atomic.Int64 {
	n, _ := b.effects.LoadOrStore(reference, new(atomic.Int64))
	return n.(*atomic.Int64)
}

// send writes an acknowledged request for a new order, which has so many effects.
func (b *books) send(due Due, effects int64) *Page {
	page := b.Open(Subject{Reference: fmt.Sprint("order-", b.orders.Add(1))})
	page.Before = State{}
	b.Write(page, Entry{Due: due, X: &wire.Exchange{}, Sent: time.Now().Add(time.Nanosecond), Acknowledged: true})
	work := func() {
		if !b.stopped.Load() {
			b.count(page.Subject.Reference).Add(effects)
		}
	}
	if b.lag == 0 {
		work()
	} else {
		time.AfterFunc(b.lag, work)
	}
	return page
}

func (b *books) faults() map[string]Fault {
	faults := map[string]Fault{}
	for _, lapse := range b.Lapses() {
		faults[lapse.Subject.Reference] = lapse.Fault
	}
	return faults
}

func TestTheAuditFindsEachLapseAndWaitsOutAQueueOnce(t *testing.T) {
	for _, lag := range []time.Duration{0, 2 * time.Second} {
		synctest.Test(t, func(t *testing.T) {
			b := open(t, lag)
			want := map[string]Fault{
				b.send(Once, 0).Subject.Reference: Lost, b.send(Once, 2).Subject.Reference: Doubled, b.send(Nothing, 1).Subject.Reference: Forged,
			}
			for range 50 {
				b.send(Once, 1)
				b.send(Nothing, 0)
				b.send(Some, 3)
				b.send(Anything, 2)
			}
			start := time.Now()

			require.NoError(t, b.Audit(t.Context()))

			assert.Equal(t, want, b.faults())
			assert.Less(t, time.Since(start), 15*time.Second)
		})
	}
}

func TestNothingTakesALapseBack(t *testing.T) {
	b := open(t, 0)
	page := b.send(Nothing, 1)
	_, err := b.Judge(t.Context(), page)
	require.NoError(t, err)

	b.count(page.Subject.Reference).Store(0)
	require.NoError(t, b.Audit(t.Context()))
	b.Forget()

	assert.Equal(t, map[string]Fault{page.Subject.Reference: Forged}, b.faults())
}

func TestAWorkerThatHasStoppedLosesNoEvent(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		b := open(t, time.Second)
		b.stopped.Store(true)

		lapse, err := b.Judge(t.Context(), b.send(Once, 1))

		assert.Nil(t, lapse)
		assert.ErrorIs(t, err, ErrStalled)
	})
}

// A run has some 500 orders.
func BenchmarkLedger(b *testing.B) {
	for _, orders := range []int{500, 5000} {
		b.Run(strconv.Itoa(orders), func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				books := open(b, 0)
				for range orders / 2 {
					books.send(Once, 1)
					books.send(Nothing, 0)
				}
				require.NoError(b, books.Audit(b.Context()))
			}
		})
	}
}

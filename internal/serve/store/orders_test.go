package store

import (
	"fmt"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func newOrder(provider string) Order {
	return Order{Provider: provider, Created: Time{time.Now()}, Snapshot: []byte("{}")}
}

func TestAnOrderIsFoundByEachOfItsIDs(t *testing.T) {
	s := opened(t, t.TempDir())
	require.NoError(t, s.Write(func(tx *Tx) {
		for i := 1; i <= 1500; i++ {
			tx.PutOrder(newOrder("a"), []string{fmt.Sprint("payment-", i), "customer"})
		}
		tx.PutOrder(newOrder("b"), []string{"customer"})
	}))
	find := func(id string) int64 {
		o, _ := s.FindOrder("a", id)
		return o.ID
	}
	assert.Equal(t, []int64{1500, 1, 1500, 0}, []int64{find("payment-1500"), find("payment-1"), find("customer"), find("refund")})

	first, err := s.Order(1)
	require.NoError(t, err)
	require.NoError(t, s.Write(func(tx *Tx) { tx.PutOrder(first, []string{"payment-1", "refund"}) }))
	assert.EqualValues(t, 1, find("refund"))
}

func TestPruningSparesAnOrderThatIsStillNeeded(t *testing.T) {
	s, now := opened(t, t.TempDir()), Time{time.Now()}
	playing := newOrder("a")
	playing.Until = 1
	require.NoError(t, s.Write(func(tx *Tx) {
		tx.AddDelivery(&Delivery{Order: tx.PutOrder(newOrder("a"), []string{"pending"}), Created: now, EventDate: now})
		tx.PutOrder(playing, []string{"playing"})
		tx.PutOrder(newOrder("a"), []string{"old"})
		tx.PutOrder(newOrder("a"), []string{"new"})
	}))
	old, err := s.FindOrder("a", "old")
	require.NoError(t, err)
	require.NoError(t, s.Write(func(tx *Tx) { tx.Prune(1) }))
	require.NoError(t, s.Write(func(tx *Tx) { tx.PutOrder(old, []string{"old"}) }), "a late change is no error")
	names, err := all[string](s.read, "SELECT name FROM order_ids ORDER BY order_id")
	require.NoError(t, err)
	assert.Equal(t, []string{"pending", "playing", "new"}, names)
}

package store

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/hookproof/hookproof/simulators"
)

func answered(tx *Tx, id int64, number int, body string) {
	tx.AddAttempt(id, &simulators.Delivery{State: simulators.Delivered, Attempts: number},
		Attempt{At: Time{time.Now()}, Request: &Request{}, Response: &Response{Body: body}})
}

// found pages through a search.
func found(t *testing.T, s *Store, f Filter) (ids []int64) {
	t.Helper()
	for f.Limit = 7; ; f.Before = ids[len(ids)-1] {
		page, err := s.Deliveries(t.Context(), f)
		require.NoError(t, err)
		for _, d := range page {
			ids = append(ids, d.ID)
		}
		if len(page) < f.Limit {
			return ids
		}
	}
}

func TestASearchFindsWhatReadingEverythingWould(t *testing.T) {
	s, random := opened(t, t.TempDir()), rand.New(rand.NewPCG(1, 2))
	word := func() (text string) {
		for range 8 {
			text += string([]rune(`abcDEF01_%\"é<`)[random.IntN(14)])
		}
		return text
	}
	texts := map[int64][]string{}
	var ids []int64
	require.NoError(t, s.Write(func(tx *Tx) {
		for i := range 400 {
			// Gaps, as pruning leaves them, spread the log over several queries' worth of blocks.
			tx.exec("UPDATE sqlite_sequence SET seq = seq + ? WHERE name = 'deliveries'", random.IntN(2)*random.IntN(60))
			now, body := Time{time.Now()}, word()
			d := Delivery{Created: now, EventDate: now, Provider: fmt.Sprint(i % 2), Type: word(), Event: word(), Reference: word(), Payload: word()}
			tx.AddDelivery(&d)
			answered(tx, d.ID, 1, body)
			ids, texts[d.ID] = append(ids, d.ID), []string{d.Type, d.Event, d.Reference, d.Payload, body}
		}
	}))
	require.Greater(t, ids[len(ids)-1], int64(2*blocksAtOnce*blockSize))
	for _, sifted := range []bool{false, true} {
		if sifted {
			require.NoError(t, s.Sift(t.Context()))
		}
		for range 25 {
			from := []rune(texts[ids[random.IntN(len(ids))]][random.IntN(5)])
			part := strings.ToLower(string(from[random.IntN(6):]))
			var want []int64
			for i, id := range slices.Backward(ids) {
				if i%2 == 1 && strings.Contains(strings.ToLower(strings.Join(texts[id], " ")), part) {
					want = append(want, id)
				}
			}
			assert.Equal(t, want, found(t, s, Filter{Provider: "1", Words: []string{part}}), part)
		}
	}

	late := Filter{Words: []string{"Mended-At-Last"}}
	_, mask, err := s.candidates(Filter{Words: late.Words, Before: ids[100]})
	require.NoError(t, err)
	assert.Zero(t, mask, "the sieves rule every block out")
	require.NoError(t, s.Write(func(tx *Tx) { answered(tx, ids[3], 2, "mended-at-last") }))
	assert.Equal(t, ids[3:4], found(t, s, late))
	require.NoError(t, s.Sift(t.Context()))
	assert.Equal(t, ids[3:4], found(t, s, late))

	require.NoError(t, s.Write(func(tx *Tx) { tx.Prune(1) }))
	count, err := one[int](s.read, "SELECT count(*) FROM sieves")
	require.NoError(t, err)
	assert.LessOrEqual(t, count, 2)
}

package faults

import (
	"cmp"
	"fmt"
	"net/http"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/hookproof/hookproof/internal/testing/matrix"
)

func TestAStalledWorkerGetsNoSoundReceiverBlamed(t *testing.T) {
	t.Parallel()
	for name, probe := range map[string]trait{"count": probed, "word": statusProbe} {
		for _, id := range []string{"effect/follow-up", "effect/reverse-order"} {
			for job := 1; job <= 10; job += matrix.Size(4, 1) {
				t.Run(fmt.Sprint(name, " ", id, " ", job), func(t *testing.T) {
					t.Parallel()
					result := start(t, tebex, probe, only(id), stalls(job)).run()

					assert.Equal(t, []string{id}, having(result, "pass"))
				})
			}
		}
	}
}

// stalls holds one job back, while others overtake it, until the probe has been asked a dozen times.
func stalls(job int) trait {
	return func(rc *receiver) {
		var mu sync.Mutex
		var held *webhook
		jobs, looks, probe := 0, 0, rc.probe
		rc.process = func(h *webhook) {
			mu.Lock()
			defer mu.Unlock()
			if jobs++; jobs == job {
				held, looks = h, 0
			} else {
				rc.once(h)
			}
		}
		rc.probe = func(w http.ResponseWriter, reference string) {
			mu.Lock()
			defer mu.Unlock()
			if looks++; looks == 12 && held != nil {
				rc.once(held)
			}
			probe(w, reference)
		}
	}
}

func TestAForgeryThatTakesEffectAfterItsCheckStillFailsIt(t *testing.T) {
	t.Parallel()
	result := start(t, tebex, probed, only("signature/missing", "malformed/empty-body"), func(rc *receiver) {
		// The worker that has the unsigned request stalls until the next check.
		var stalled *webhook
		rc.flags.Concurrency = 1
		rc.reject = func(h *webhook) {
			if stalled = cmp.Or(stalled, h); len(h.body) == 0 {
				rc.once(stalled)
			}
			h.answer(401, "refused")
		}
	}).run()

	assert.Equal(t, []string{"signature/missing"}, having(result, "fail"))
}

func TestADuplicateThatTakesEffectAfterItsCheckStillFailsIt(t *testing.T) {
	t.Parallel()
	result := start(t, tebex, probed, only("effect/redelivery", "effect/forgery"), func(rc *receiver) {
		// The worker that has the duplicate stalls until the next check.
		var stalled *webhook
		rc.flags.Concurrency = 1
		rc.process = func(h *webhook) {
			if rc.claim(h) {
				rc.apply(h)
			} else {
				stalled = h
			}
		}
		rc.reject = func(h *webhook) {
			if stalled != nil {
				rc.apply(stalled)
				stalled = nil
			}
			h.answer(401, "refused")
		}
	}).run()

	assert.Equal(t, []string{"effect/redelivery"}, having(result, "fail"))
	assert.Contains(t, find(t, result, "effect/redelivery").Reason, "took effect 2 times")
}

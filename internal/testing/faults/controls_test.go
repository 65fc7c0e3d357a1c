package faults

import (
	"fmt"
	"net/http"
	"runtime"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/hookproof/hookproof/internal/report"
	"github.com/hookproof/hookproof/internal/testing/matrix"
)

func eachProvider(t *testing.T, test func(t *testing.T, provider string)) {
	t.Parallel()
	for _, provider := range providers {
		t.Run(provider, func(t *testing.T) {
			t.Parallel()
			test(t, provider)
		})
	}
}

func TestAReceiverThatAcceptsEverythingFails(t *testing.T) {
	eachProvider(t, func(t *testing.T, provider string) {
		result := start(t, provider, trusts(always)).run()

		assert.EqualValues(t, "fail", result.Verdict)
		assert.Subset(t, []string{"signature/no-leak", "signature/then-genuine"}, having(result, "pass", "signature/"))
	})
}

func TestAReceiverThatRefusesEverythingPassesNothing(t *testing.T) {
	eachProvider(t, func(t *testing.T, provider string) {
		result := start(t, provider, probed, when(always, answers(401, "refused"))).run()

		assert.EqualValues(t, "fail", result.Verdict)
		assert.Empty(t, having(result, "pass"))
		assert.Equal(t, []string{genuine}, having(result, "fail"), "one cause is one finding")
	})
}

func TestAReceiverThatStartsToRefuseEverythingPassesNoForgery(t *testing.T) {
	eachProvider(t, func(t *testing.T, provider string) {
		var banned atomic.Bool
		result := start(t, provider, only("signature/"), demands(func(*webhook) bool { return !banned.Load() }), func(rc *receiver) {
			rc.flags.Concurrency = 1
			rc.reject = func(h *webhook) {
				banned.Store(true)
				h.answer(403, "banned")
			}
		}).run()

		assert.NotEqualValues(t, "pass", result.Verdict)
		assert.Subset(t, []string{"signature/no-leak"}, having(result, "pass", "signature/"))
	})
}

func TestWithoutAProbeASilentDropIsNeverAPass(t *testing.T) {
	t.Parallel()
	for body, want := range map[string]report.Status{"ok": "fail", "ignored": "inconclusive"} {
		check := find(t, start(t, tebex, only("signature/wrong-key"), rejects(200, body)).run(), "signature/wrong-key")

		assert.Equal(t, want, check.Status)
		assert.Contains(t, check.Reason+check.Diagnosis, "--probe")
		assert.Contains(t, check.Reason+check.Diagnosis, "--reject-body")
	}
}

func TestAProbeThatShowsNothingPassesNothing(t *testing.T) {
	t.Parallel()
	prints := func(status int, text func(*receiver) any) trait {
		return probedWith(func(rc *receiver, w http.ResponseWriter, _ string) {
			w.WriteHeader(status)
			fmt.Fprint(w, text(rc))
		})
	}
	zero := func(*receiver) any { return 0 }
	for name, probe := range map[string]trait{
		"fails":             prints(500, zero),
		"needs a login":     prints(401, zero),
		"is never found":    prints(404, zero),
		"never changes":     prints(200, zero),
		"always says paid":  prints(200, func(*receiver) any { return "paid" }),
		"always changes":    prints(200, func(*receiver) any { return time.Now().UnixNano() }),
		"lacks the path":    all(jsonProbe, func(rc *receiver) { rc.flags.ProbePath = "order.state" }),
		"exits with 1":      func(rc *receiver) { rc.flags.ProbeCmd = "echo 0; exit 1" },
		"echoes the order":  func(rc *receiver) { rc.flags.ProbeCmd = `echo "$HOOKPROOF_REF"` },
		"counts all orders": prints(200, func(rc *receiver) any { return rc.orderCount() }),
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			result := start(t, tebex, impatient, probe).run()

			assert.NotEqualValues(t, "pass", result.Verdict)
			assert.Empty(t, having(result, "pass", "effect/"))
			assert.Subset(t, []string{"effect/applied"}, having(result, "fail"), "the receiver is sound")
			assert.Contains(t, summary(result), "probe")
			assert.Empty(t, find(t, result, "effect/applied").Diagnosis)
		})
	}
}

func (rc *receiver) orderCount() int {
	rc.mu.Lock()
	defer rc.mu.Unlock()
	return len(rc.orders)
}

func pinned(rc *receiver) { rc.flags.Set = []string{rc.referenceAt[0] + "=order-1"} }

func TestAPinnedReferenceIsNotMisjudged(t *testing.T) {
	eachProvider(t, func(t *testing.T, provider string) {
		for _, probe := range []trait{probed, statusProbe} {
			rc := start(t, provider, probe, pinned, impatient)
			// In the second run, the order has been paid already.
			for range 2 {
				result := rc.run()
				assert.Empty(t, having(result, "fail"))
				assert.Contains(t, find(t, result, "effect/similar-orders").Reason, "--set")
			}
		}

		result := start(t, provider, statusProbe, pinned, impatient, trusts(always)).run()
		assert.EqualValues(t, "inconclusive", result.Verdict)
		assert.Contains(t, find(t, result, "signature/wrong-key").Reason, "pinned by --set")
	})
}

func TestFiftySeedsGiveTheSameVerdictsOnABusyMachine(t *testing.T) {
	var busy sync.WaitGroup
	t.Cleanup(busy.Wait)
	for range matrix.Size(0, runtime.NumCPU()) {
		busy.Go(func() {
			for t.Context().Err() == nil {
				runtime.Gosched()
			}
		})
	}
	statuses := func(t *testing.T, provider string, seed int64) map[string]report.Status {
		result := start(t, provider, probed, trusts(noSignature), func(rc *receiver) {
			rc.flags.Seed, rc.process = seed, rc.apply
		}, queued(2)).run()
		require.EqualValues(t, "fail", result.Verdict)
		byID := map[string]report.Status{}
		for _, check := range result.Checks {
			byID[check.ID] = check.Status
		}
		return byID
	}
	want := map[string]map[string]report.Status{}
	for i := range matrix.Size(5, 50) {
		provider, seed := providers[i%len(providers)], int64(i+1)
		if want[provider] == nil {
			want[provider] = statuses(t, provider, seed)
			continue
		}
		expected := want[provider]
		t.Run(fmt.Sprint(provider, " ", seed), func(t *testing.T) {
			assert.Equal(t, expected, statuses(t, provider, seed))
		})
	}
}

func TestForgeriesThatNothingCanJudgeAreListedAsNotChecked(t *testing.T) {
	t.Parallel()
	result := start(t, tebex, statusProbe, rejects(200, "ok"), only("signature/every-event")).run()

	assert.EqualValues(t, "pass", result.Verdict)
	assert.Regexp(t, `^Not checked: forgeries of payment.declined, payment.dispute.opened, `, result.Notes[0])
}

func TestAForgeryCannotHideInAnUnevenQueue(t *testing.T) {
	t.Parallel()
	result := start(t, tebex, probed, trusts(always), erratic, only("signature/changed-*", "signature/*-key")).run()

	assert.Empty(t, having(result, "pass"))
}

func TestANumberThatMayBeAFlagGetsANote(t *testing.T) {
	t.Parallel()
	flag := probedWith(func(rc *receiver, w http.ResponseWriter, reference string) {
		fmt.Fprint(w, min(1, len(rc.history(reference))))
	})

	assert.Contains(t, summary(start(t, tebex, flag, only("effect/redelivery")).run()), "If it is a flag")
	assert.NotContains(t, summary(start(t, tebex, probed, only("effect/redelivery")).run()), "If it is a flag")
}

func TestARefusedTypeIsOneFinding(t *testing.T) {
	t.Parallel()
	result := start(t, tebex, only("delivery", "payload/*-fields"), when(func(h *webhook) bool { return h.kind != "payment.completed" }, answers(400, "no"))).run()

	assert.Equal(t, []string{"delivery/every-event"}, having(result, "fail"))
}

func TestWaitingForTheReceiverSendsItNothingExtra(t *testing.T) {
	t.Parallel()
	rc := start(t, taly, only(genuine), func(rc *receiver) { rc.flags.Wait = time.Minute })

	assert.Equal(t, 1, rc.run().Requests)
	assert.Equal(t, 1, rc.orderCount())
}

func TestAReceiverThatComesUpDuringTheSearchIsNotBlamedForAMistake(t *testing.T) {
	t.Parallel()
	var requests atomic.Int32
	result := start(t, tebex, only(genuine), func(rc *receiver) {
		rc.authentic = func(h *webhook) bool { return requests.Add(1) > 3 && h.signature != "" }
	}).run()

	assert.Contains(t, find(t, result, genuine).Diagnosis, "a moment later")
}

func TestAPinnedOrderThatTakesOneEventBlamesNoCheck(t *testing.T) {
	t.Parallel()
	rc := start(t, tebex, pinned, func(rc *receiver) {
		when(func(h *webhook) bool { return len(rc.history(h.reference)) > 0 }, answers(409, "paid already"))(rc)
	})

	result := rc.run()

	assert.Empty(t, having(result, "fail"))
	assert.Len(t, result.Findings(), 1)
	assert.Contains(t, result.Findings()[0].Fix, "--setup-cmd")
}

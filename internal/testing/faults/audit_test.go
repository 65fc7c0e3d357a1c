package faults

import (
	"fmt"
	"math/rand/v2"
	"net/http"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/hookproof/hookproof/internal/report"
	"github.com/hookproof/hookproof/internal/testing/matrix"
)

// countsPayments is a probe that counts goods.
var countsPayments = probedWith(func(rc *receiver, w http.ResponseWriter, reference string) {
	fmt.Fprint(w, len(slices.DeleteFunc(rc.history(reference), func(kind string) bool { return kind != rc.paid })))
})

// slips make a sound receiver go wrong wherever now says so. Each asks it once for every chance that it has.
var slips = map[string]func(now func(*webhook) bool) trait{
	"loses a payment": func(now func(*webhook) bool) trait {
		return onFirstPayment(func(rc *receiver, h *webhook) {
			if !now(h) {
				rc.record(h)
			}
		})
	},
	"doubles a payment": func(now func(*webhook) bool) trait {
		return onFirstPayment(func(rc *receiver, h *webhook) {
			if rc.record(h); now(h) {
				rc.record(h)
			}
		})
	},
	"applies a forgery": func(now func(*webhook) bool) trait {
		return func(rc *receiver) {
			reject := rc.reject
			rc.reject = func(h *webhook) {
				if hasJunkOnly := strings.HasPrefix(h.signature, rc.sign(h, secret)) && notHex(h); h.kind == rc.paid && !hasJunkOnly && now(h) {
					rc.record(h)
				}
				reject(h)
			}
		}
	},
}

// onFirstPayment replaces what the event does that pays an order. A shop may ignore a second, one
// that comes after other news of the order, one that is pending, that of a subscription, and on a test instance a live one.
func onFirstPayment(apply func(*receiver, *webhook)) trait {
	return func(rc *receiver) {
		rc.apply = func(h *webhook) {
			isPlain := h.get("subject.status.id").Int() <= 1 && h.get("subject.recurring_payment_reference").Str == "" &&
				h.get("app_mode").Str != "LIVE" && h.get("transaction.amount").Raw != "0" && h.get("transaction.original_transaction_key").Str == ""
			if h.kind == rc.paid && isPlain && len(rc.history(h.reference)) == 0 {
				apply(rc, h)
			} else {
				rc.record(h)
			}
		}
	}
}

func TestAnyOneRequestThatGoesWrongFailsTheRun(t *testing.T) {
	eachProvider(t, func(t *testing.T, provider string) {
		var chances atomic.Int32
		var chosen atomic.Pointer[webhook]
		run := func(t *testing.T, slip func(func(*webhook) bool) trait, nth int) *report.Receiver {
			chances.Store(0)
			chosen.Store(nil)
			return start(t, provider, countsPayments, slip(func(h *webhook) bool {
				return int(chances.Add(1)) == nth && chosen.CompareAndSwap(nil, h)
			})).run()
		}
		for name, slip := range slips {
			sound := run(t, slip, 0)
			require.EqualValues(t, "pass", sound.Verdict)
			for _, i := range matrix.Some(rand.New(rand.NewPCG(1, uint64(len(name)))).Perm(int(chances.Load()))[:min(30, chances.Load())], 1) {
				t.Run(fmt.Sprint(name, " ", i+1), func(t *testing.T) {
					// Checks share their controls, so a run can have fewer chances than the first.
					result := run(t, slip, i+1)
					if h := chosen.Load(); h != nil && result.Verdict != report.VerdictFail {
						// A well-signed request that is stale forges nothing, and a story that is assumed gives only advice.
						assert.NotEmpty(t, having(result, "fail", "signature/stale", "signature/future", "money/second-attempt", "money/late-refusal"), "%s", h.body)
					}
				})
			}
		}
	})
}

func TestAPaymentThatAShopMayPassOverIsLostIfItActsOnAnother(t *testing.T) {
	t.Parallel()
	isLive := func(_ *receiver, h *webhook) bool { return h.get("app_mode").Str == "LIVE" }
	for _, c := range []struct {
		provider, check string
		isExcused       func(rc *receiver, h *webhook) bool
	}{
		{tebex, "effect/reverse-order", func(rc *receiver, h *webhook) bool { return len(rc.history(h.reference)) > 0 }},
		{taxamo, "mode/live", isLive},
		{taxamo, "mode/live-under-test", isLive},
	} {
		for lost, want := range map[int32]report.Verdict{0: report.VerdictPass, 1: report.VerdictFail, 99: report.VerdictPass} {
			var seen atomic.Int32
			result := start(t, c.provider, countsPayments, only(genuine, c.check), func(rc *receiver) {
				rc.apply = func(h *webhook) {
					if h.kind != rc.paid || !c.isExcused(rc, h) || seen.Add(1) > lost {
						rc.record(h)
					}
				}
			}).run()

			assert.Equal(t, want, result.Verdict, "%s, with %d passed over", c.check, lost)
		}
	}
}

func TestALostControlIsReportedByTheAudit(t *testing.T) {
	t.Parallel()
	var payments atomic.Int32
	result := start(t, tebex, probed, only("signature/*-key"), slips["loses a payment"](func(*webhook) bool { return payments.Add(1) == 4 })).run()

	assert.Equal(t, []string{"audit/effects"}, having(result, "fail"))
	assert.Contains(t, find(t, result, "audit/effects").Diagnosis, "some events that it does not act on")
}

// Such a forgery gets through only beside a genuine request, so a repeat of its check alone passes.
func TestAQuietRepeatDoesNotEraseAForgerysEffect(t *testing.T) {
	eachProvider(t, func(t *testing.T, provider string) {
		var verified atomic.Bool
		var forged atomic.Int32
		result := start(t, provider, probed, only("delivery/*-headers", "signature/*-key", "signature/missing", "effect/forgery"), func(rc *receiver) {
			rc.authentic = func(h *webhook) bool {
				genuine := rc.verify(h)
				verified.Store(genuine || verified.Load())
				time.Sleep(1100 * time.Millisecond)
				if verified.Swap(false) && !genuine {
					forged.Add(1)
					return true
				}
				return genuine
			}
			acknowledge := rc.acknowledge
			rc.acknowledge = func(h *webhook) { verified.Store(forged.Load() == 0); acknowledge(h) }
		}).run()

		require.Positive(t, forged.Load())
		assert.EqualValues(t, "fail", result.Verdict)
	})
}

func TestNoSelectionHidesThatEveryEventIsDropped(t *testing.T) {
	t.Parallel()
	for i, selection := range []string{"delivery", "signature/missing", "malformed"} {
		result := start(t, providers[i], probed, only(selection), func(rc *receiver) { rc.process = func(*webhook) {} }).run()

		assert.Contains(t, having(result, "fail"), "effect/applied", selection)
	}
}

func TestNoiseInTheProbeHidesNoFault(t *testing.T) {
	t.Parallel()
	for name, noise := range map[string]func(row int32) any{
		"a time":        func(int32) any { return time.Now().Format(time.RFC3339Nano) },
		"a Unix time":   func(int32) any { return float64(time.Now().UnixMicro()) / 1e6 },
		"a row id":      func(row int32) any { return row },
		"a random code": func(int32) any { return fmt.Sprintf("%x", rand.Int64()) },
	} {
		var rows sync.Map
		var count atomic.Int32
		result := start(t, tebex, only("effect/failed-payment"), probedWith(func(_ *receiver, w http.ResponseWriter, reference string) {
			if row, ok := rows.Load(reference); ok {
				fmt.Fprintf(w, `{"status":"paid","extra":"%v"}`, row)
			}
		}), func(rc *receiver) {
			rc.apply = func(h *webhook) {
				if h.kind == rc.paid || h.kind == "payment.declined" {
					rows.Store(h.reference, noise(count.Add(1)))
				}
			}
		}).run()

		assert.Equal(t, []string{"effect/failed-payment"}, having(result, "fail"), name)
	}
}

// keepsBalance books a payment as 100 and a refund as -100, unless skips says otherwise.
func keepsBalance(skips func(rc *receiver, h *webhook) bool) trait {
	return all(probedWith(func(rc *receiver, w http.ResponseWriter, reference string) {
		balance := 0
		for _, kind := range rc.history(reference) {
			balance += map[string]int{rc.paid: 100, rc.refunded: -100}[kind]
		}
		fmt.Fprint(w, balance)
	}), func(rc *receiver) {
		rc.apply = func(h *webhook) {
			if (h.kind == rc.paid || h.kind == rc.refunded) && !skips(rc, h) {
				rc.record(h)
			}
		}
	})
}

func TestABalanceShowsWhatIsDroppedInEitherOrder(t *testing.T) {
	t.Parallel()
	for _, provider := range []string{tebex, taxamo, nexio} {
		late := start(t, provider, only("effect"), keepsBalance(func(rc *receiver, h *webhook) bool {
			return h.kind == rc.paid && len(rc.history(h.reference)) > 0
		})).run()
		assert.Contains(t, having(late, "fail"), "effect/reverse-order", provider)

		second := start(t, provider, only("effect"), keepsBalance(func(rc *receiver, h *webhook) bool { return len(rc.history(h.reference)) > 0 })).run()
		assert.Contains(t, having(second, "fail"), "effect/follow-up", provider)
		assert.EqualValues(t, "fail", second.Verdict, provider)
	}
}

func TestAShortSecretIsALeakToo(t *testing.T) {
	t.Parallel()
	for i, short := range []string{"test-secret", "hunter22", "s3cr3t"} {
		result := start(t, []string{tebex, nexio, taly}[i], only("signature/no-leak"), holds(short), rejects(401, "does not match "+short),
			func(rc *receiver) { rc.flags.Secret = short }).run()

		assert.Equal(t, []string{"signature/no-leak"}, having(result, "fail"), short)
	}
}

// Each of these verifies every signature and takes no duplicate.
func TestGoodsThatAreGivenAwayOrWithheldFailTheRun(t *testing.T) {
	t.Parallel()
	session := func(h *webhook) bool { return h.get("type").Str == "checkout.session.completed" }
	for _, c := range []struct {
		provider, main, check string
		// effect returns the order that an event changes, and its new status. With none, the order ships.
		effect func(h *webhook) (order, status string)
	}{
		{nexio, "", "money/voided", func(h *webhook) (string, string) {
			return map[bool]string{true: h.get("data.id").Str}[strings.HasPrefix(h.get("eventType").Str, "TRANSACTION_")], "paid"
		}},
		{taly, "", "money/late-refusal", func(h *webhook) (string, string) {
			status := map[string]string{"CONFIRMED": "paid", "FAILED": "failed"}[h.get("orderStatus").Str]
			return map[bool]string{true: h.get("merchantOrderId").Str}[status != ""], status
		}},
		{"stripe", "checkout.session.completed", "money/pending", func(h *webhook) (string, string) {
			return map[bool]string{true: h.get("data.object.id").Str}[session(h)], ""
		}},
		{"stripe", "", "money/one-purchase", func(h *webhook) (string, string) {
			if h.get("type").Str == "payment_intent.succeeded" {
				return h.get("data.object.id").Str, ""
			}
			return map[bool]string{true: h.get("data.object.payment_intent").Str}[session(h)], ""
		}},
	} {
		var statuses sync.Map
		rc := start(t, tebex, only(c.check), probedWith(func(rc *receiver, w http.ResponseWriter, reference string) {
			if status, ok := statuses.Load(reference); ok {
				fmt.Fprint(w, status)
			} else {
				fmt.Fprint(w, len(rc.history(reference)))
			}
		}))
		rc.flags.Provider, rc.flags.MainEvent, rc.handle = c.provider, c.main, func(h *webhook) {
			switch order, status := c.effect(h); {
			case order == "":
			case status == "":
				rc.record(&webhook{reference: order})
			default:
				statuses.Store(order, status)
			}
		}

		assert.Equal(t, []string{c.check}, having(rc.run(), "fail"))
	}
}

package faults

import (
	"cmp"
	"encoding/json"
	"fmt"
	"net/http"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"

	"github.com/hookproof/hookproof/internal/testing/matrix"
)

// variant is a receiver that is sound, although unusual.
type variant struct {
	name  string
	trait trait
	on    string // by default, every provider
	// lax marks a receiver that ignores some advice, and so need only pass every must.
	lax bool
}

const anySuccess = "tebex nexio taly"

var variants = []variant{
	{name: "is plain", trait: probed},
	{name: "has no probe", trait: all()},
	{name: "answers 202 from a queue", on: anySuccess, trait: all(probed, queued(1), acknowledges(202, "queued"))},
	{name: "has a queue with four workers", trait: all(probed, queued(4))},
	{name: "has workers that finish out of order", on: "tebex nexio", trait: all(probed, unevenWork, queued(4))},
	{name: "drops forgeries silently, and has very uneven workers", on: tebex, lax: true,
		trait: all(probed, only(genuine, "signature/every-event", "effect"), rejects(200, "ok"), erratic)},
	{name: "writes two rows for an order, one after the other", on: "tebex taly", trait: all(probed, only(genuine, "effect/redelivery", "effect/simultaneous"), func(rc *receiver) {
		rc.apply = func(h *webhook) {
			rc.record(h)
			time.AfterFunc(30*time.Millisecond, func() { rc.record(h) })
		}
	}, queued(2))},
	{name: "flushes a batch ten times a second", on: "taxamo taly", trait: all(probed, batched)},
	{name: "verifies in its worker", on: "taxamo nexio", trait: all(probed, verifiesLater), lax: true},
	{name: "answers 204", on: anySuccess, trait: acknowledges(204, "")},
	{name: "drops forgeries silently", trait: all(probed, rejects(200, "ok"))},
	{name: "drops forgeries silently, and has a queue", on: "tebex taly", trait: all(statusProbe, queued(2), rejects(200, "ok"))},
	{name: "refuses in the body of a 200", trait: all(rejects(200, `{"ok":false}`), func(rc *receiver) { rc.flags.RejectBody = `"ok":false` })},
	{name: "refuses with 404", trait: rejects(404, "not found")},
	{name: "refuses with 500", on: "tebex taxamo", trait: rejects(500, "invalid signature"), lax: true},
	{name: "refuses by hanging up, like nginx's 444", on: "tebex taly", trait: func(rc *receiver) { rc.reject = hangsUp }, lax: true},
	{name: "refuses with a redirect home", on: nexio, trait: func(rc *receiver) { rc.reject = redirects(302, "/") }, lax: true},
	{name: "echoes the signature that it refuses", trait: func(rc *receiver) {
		rc.reject = func(h *webhook) { h.answer(401, "bad signature: "+h.Header.Get(rc.header)) }
	}},
	{name: "compares without regard to case", on: "taxamo taly", trait: compares(strings.EqualFold)},
	{name: "allows one minute of drift", on: nexio, trait: tolerates(func(timestamp int64) bool { return age(timestamp).Abs() < time.Minute })},
	{name: "allows any age, like the page's sample", on: nexio, trait: all(probed, tolerates(func(int64) bool { return true })), lax: true},
	{name: "is still rotating its secret", on: anySuccess, trait: holds("the-secret-that-is-being-retired", secret)},
	{name: "takes what Nexio does not sign", on: nexio, trait: all(probed, unsignedNexio), lax: true},
	{name: "only fetches events back", on: taxamo, trait: all(probed, fetchesBack(sameEvent, 503))},
	{name: "only fetches events back, with no probe", on: taxamo, trait: fetchesBack(sameEvent, 503)},
	{name: "acts only on the fetched event", on: taxamo, trait: all(probed, fetchesBack(func(h *webhook, status int, fetched []byte) bool {
		h.body = fetched
		taxamo := contractOf(taxamo)
		taxamo.parse(h)
		return status == http.StatusOK
	}, 503))},
	{name: "checks the signature while the API is served", on: taxamo, trait: all(probed, func(rc *receiver) { serveAPI(rc) })},
	{name: "has only a TEST token", on: taxamo, trait: all(probed, holds(secret), singleToken)},
	{name: "has only a LIVE token", on: taxamo, trait: all(probed, holds(liveSecret), func(rc *receiver) { rc.flags.Secret = "" })},
	{name: "signs in the example's order", on: taly, trait: all(probed, talyExampleOrder)},
	{name: "formats the amount with three decimals", on: taly, trait: signs(func(h *webhook) string {
		return fmt.Sprintf("%.3f", h.get("amount").Num) + strings.TrimPrefix(h.values(h.sortedKeys()...), h.get("amount").Raw)
	})},
	{name: "has a probe that prints a status", trait: statusProbe},
	{name: "has a probe that answers JSON", trait: all(jsonProbe, func(rc *receiver) { rc.flags.ProbePath = "order.status" })},
	{name: "has a probe that answers 404 at first", trait: probedWith(func(rc *receiver, w http.ResponseWriter, reference string) {
		if len(rc.history(reference)) == 0 {
			w.WriteHeader(http.StatusNotFound)
		}
		fmt.Fprint(w, len(rc.history(reference)))
	})},
	{name: "has a probe that prints a balance", on: "tebex taly", trait: probedWith(func(rc *receiver, w http.ResponseWriter, reference string) {
		fmt.Fprint(w, 100+250*len(rc.history(reference)))
	})},
	{name: "has a command for a probe", on: taly, trait: commandProbe},
	{name: "acts only on payments", trait: all(probed, impatient, func(rc *receiver) {
		rc.apply = func(h *webhook) {
			if h.kind == rc.paid {
				rc.record(h)
			}
		}
	}), lax: true},
	{name: "subscribes only to payments", trait: all(probed, func(rc *receiver) {
		rc.flags.Events = []string{rc.paid}
		when(func(h *webhook) bool { return h.kind != rc.paid && !h.isValidation() }, answers(400, "not subscribed"))(rc)
	}), lax: true},
	{name: "has a refund retried until its payment is there", on: "tebex taxamo nexio", trait: all(statusProbe, func(rc *receiver) {
		when(func(h *webhook) bool {
			return h.kind == rc.refunded && rc.authentic(h) && rc.status(h.reference) == "pending"
		}, answers(503, "too early"))(rc)
	})},
	{name: "has a duplicate retried while it is at work", on: "tebex taxamo nexio", trait: all(probed, locksEvents)},
	{name: "knows only its own orders", on: "nexio taly", trait: all(probed, func(rc *receiver) { rc.flags.SetupCmd = ordersMustExist(rc, 404) })},
	{name: "has an allowlist behind a proxy", on: "tebex nexio", trait: all(probed, behindProxy, soundAllowlist)},
	{name: "wants a header from its gateway", on: taly, trait: all(
		when(func(h *webhook) bool { return h.Header.Get("X-Gateway-Key") != "open" }, answers(403, "forbidden")),
		func(rc *receiver) { rc.flags.Headers = []string{"X-Gateway-Key: open"} })},
}

func TestNoSoundReceiverIsBlamed(t *testing.T) {
	t.Parallel()
	for i, v := range matrix.Some(variants, 16) {
		for _, provider := range matrix.Turn(strings.Fields(cmp.Or(v.on, strings.Join(providers, " "))), i) {
			t.Run(provider+" "+v.name, func(t *testing.T) {
				t.Parallel()
				result := start(t, provider, v.trait).run()

				assert.EqualValues(t, "pass", result.Verdict)
				for _, check := range result.Checks {
					// These receivers know no dispute and no refund of a part. Those of the package shops do.
					assert.False(t, check.Unmet() && !v.lax && !strings.HasPrefix(check.ID, "money/"), check.ID)
				}
				assert.Contains(t, having(result, "pass"), genuine)
			})
		}
	}
}

var jsonProbe = probedWith(func(rc *receiver, w http.ResponseWriter, reference string) {
	_ = json.NewEncoder(w).Encode(map[string]any{"now": time.Now(), "order": map[string]string{"status": rc.status(reference)}})
})

// commandProbe keeps a line for each effect in a file for each order.
func commandProbe(rc *receiver) {
	dir := rc.t.TempDir()
	rc.flags.ProbeCmd = fmt.Sprintf(`cat '%s'/"$HOOKPROOF_REF" 2>/dev/null | wc -l`, dir)
	rc.apply = func(h *webhook) {
		file, err := os.OpenFile(filepath.Join(dir, h.reference), os.O_APPEND|os.O_CREATE|os.O_WRONLY, 0o600)
		if assert.NoError(rc.t, err) {
			fmt.Fprintln(file, h.kind)
			file.Close()
		}
	}
}

// unevenWork makes one job in three slow, so that later ones overtake it.
func unevenWork(rc *receiver) {
	var jobs atomic.Int32
	rc.apply = func(h *webhook) {
		if jobs.Add(1)%3 == 0 {
			time.Sleep(40 * time.Millisecond)
		}
		rc.record(h)
	}
}

// erratic gives each job a worker of its own, which takes from 10 to 400 ms.
func erratic(rc *receiver) {
	var jobs atomic.Int64
	rc.process = func(h *webhook) {
		time.AfterFunc(time.Duration(10+jobs.Add(1)*157%390)*time.Millisecond, func() { rc.once(h) })
	}
}

func batched(rc *receiver) {
	const interval = 100 * time.Millisecond
	rc.process = func(h *webhook) {
		time.AfterFunc(time.Until(time.Now().Truncate(interval).Add(interval)), func() { rc.once(h) })
	}
}

// verifiesLater stores every request and acknowledges it. A worker then drops the forgeries.
func verifiesLater(rc *receiver) {
	rc.authentic = always
	rc.process = func(h *webhook) {
		if rc.verify(h) {
			rc.once(h)
		}
	}
	queued(1)(rc)
}

// locksEvents answers 409 to a copy of an event that it is still working on.
func locksEvents(rc *receiver) {
	var working sync.Map
	route := rc.handle
	rc.handle = func(h *webhook) {
		if _, busy := working.LoadOrStore(h.id, true); busy {
			h.answer(http.StatusConflict, "in progress")
			return
		}
		defer working.Delete(h.id)
		time.Sleep(2 * time.Millisecond)
		route(h)
	}
}

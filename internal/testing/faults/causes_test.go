package faults

import (
	"fmt"
	"net/http"
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/tidwall/gjson"

	"github.com/hookproof/hookproof/internal/report"
)

// advice returns all that a report tells its reader to believe and to do.
func advice(result *report.Receiver) (text string) {
	for _, f := range result.Findings() {
		text += fmt.Sprintln(f.ID, f.Reason, f.Diagnosis, f.Fix)
	}
	return text
}

// refusesType verifies first, and then answers one type with an error.
func refusesType(kind string, status int, body string) trait {
	return func(rc *receiver) {
		when(func(h *webhook) bool { return h.kind == kind && rc.authentic(h) }, answers(status, body))(rc)
	}
}

// hangsForListed has an allowlist on a header, and never answers those whom it lets in.
func hangsForListed(header string, status int) trait {
	return all(hasty, when(always, raw(hang)), when(func(h *webhook) bool { return !listed(h.Header.Get(header)) }, answers(status, "")))
}

// skipsUnsigned is sound: it answers all that it does not act on alike, and acts on no event of ours.
func skipsUnsigned(word string) trait {
	return all(acknowledges(200, word), when(noSignature, answers(200, word)))
}

func TestACauseIsTrue(t *testing.T) {
	t.Parallel()
	const noCheck, unsigned, verifyFirst = "does not check the signature", "with no signature", "before you look at the event's type"
	otherSecret := all(holds("another-secret"), trusts(noSignature))
	for i, c := range []struct {
		on          string
		trait       trait
		says, never string
	}{
		{taxamo, when(always, answers(200, "Fatal error: Uncaught RuntimeException: no database in /srv/hook.php:4")), "error", noCheck},
		{nexio, when(always, answers(200, "Traceback (most recent call last):\n  File \"app.py\", line 4, in hook\nKeyError: 'id'")), "error", noCheck},
		{taly, when(always, answers(200, "TypeError: Cannot read properties of undefined\n    at hook (/srv/app.js:4:9)")), "error", noCheck},

		{tebex, otherSecret, unsigned, "in the Signature header"},
		{taxamo, otherSecret, unsigned, "in the Signature header"},
		{taly, otherSecret, unsigned, "in the Signature header"},

		{tebex, hangsForListed("X-Forwarded-For", 401), "--origin header:X-Forwarded-For", noCheck},
		{tebex, hangsForListed("X-Real-IP", 403), "--origin header:X-Real-IP", noCheck},
		{tebex, hangsForListed("CF-Connecting-IP", 404), "--origin header:CF-Connecting-IP", noCheck},

		{tebex, refusesType("recurring-payment.ended", 400, "unsupported"), "delivery/every-event", verifyFirst},
		{taxamo, refusesType("refund.created", 422, "unsupported"), "delivery/every-event", verifyFirst},
		{nexio, refusesType("TRANSACTION_VOIDED", 500, "error"), "delivery/every-event", verifyFirst},

		{tebex, refusesType("payment.refunded", 404, "no such order"), "--setup-cmd", "acknowledge every type"},
		{nexio, refusesType("TRANSACTION_SETTLED", 404, "no such order"), "--setup-cmd", "acknowledge every type"},
		{taxamo, refusesType("refund.created", 409, "unknown order"), "--setup-cmd", "acknowledge every type"},

		{taxamo, skipsUnsigned("skipped"), "passed over", "only when there is one"},
		{nexio, skipsUnsigned("ignored"), "passed over", "only when there is one"},
		{taly, skipsUnsigned("nothing to do"), "passed over", "only when there is one"},

		{taly, func(rc *receiver) { rc.flags.ProbeCmd = "grep -c $HOOKPROOF_REF /dev/null" }, "|| true", noCheck},
		{nexio, func(rc *receiver) { rc.flags.ProbeCmd = "echo none | grep $HOOKPROOF_REF" }, "|| true", noCheck},
		{taxamo, func(rc *receiver) { rc.flags.ProbeCmd = "test -e $HOOKPROOF_REF && echo paid" }, "|| true", noCheck},
	} {
		t.Run(fmt.Sprint(i, " ", c.on, " ", c.says), func(t *testing.T) {
			t.Parallel()
			result := start(t, c.on, only(genuine, "delivery/every-event", "signature/missing", "signature/every-event"), c.trait).run()

			assert.NotEqualValues(t, "pass", result.Verdict)
			assert.Contains(t, advice(result), c.says)
			assert.NotContains(t, advice(result), c.never)
		})
	}
}

func TestWhatAnOfficialSDKDoesTooIsSaid(t *testing.T) {
	t.Parallel()
	future := verifyBehind(t, "stripe", func(w http.ResponseWriter, r *http.Request, next http.Handler) {
		var signed int64
		if _, _ = fmt.Sscanf(r.Header.Get("Stripe-Signature"), "t=%d", &signed); age(signed) > -time.Minute {
			next.ServeHTTP(w, r)
		}
	}, "signature/future")
	assert.Contains(t, advice(future), "SDK")

	for _, encode := range []func([]byte) []byte{phpJSON, goJSON} {
		assert.Contains(t, advice(start(t, tebex, only("body"), verifies(encode)).run()), "SDK")
	}
}

func TestEveryItemOfABatchIsAnOrder(t *testing.T) {
	t.Parallel()
	for name, keep := range map[string]func([]gjson.Result) []gjson.Result{
		"the first":   func(items []gjson.Result) []gjson.Result { return items[:1] },
		"the last":    func(items []gjson.Result) []gjson.Result { return items[len(items)-1:] },
		"all but one": func(items []gjson.Result) []gjson.Result { return slices.Delete(items, 1, min(2, len(items))) },
	} {
		rc := start(t, tebex, probed, only("delivery/batch"))
		rc.flags.Provider, rc.handle = "sendgrid", func(h *webhook) {
			for _, item := range keep(h.get("@this").Array()) {
				rc.record(&webhook{reference: item.Get("sg_message_id").Str})
			}
		}

		assert.Equal(t, []string{"delivery/batch"}, having(rc.run(), "fail"), name)
	}
}

//go:build unix

package outage_test

import (
	"context"
	"net"
	"net/http/httptest"
	"os"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/hookproof/hookproof/internal/config"
	"github.com/hookproof/hookproof/internal/report"
	"github.com/hookproof/hookproof/internal/runner"
)

// settings starts a shop with these traits in a folder of its own.
func settings(t *testing.T, traits string) config.Receiver {
	free := httptest.NewServer(nil)
	free.Close()
	dir := config.Quote(t.TempDir())
	return config.Receiver{
		Provider: "taxamo", URL: free.URL, Probe: free.URL + "/{ref}", CatchSMTP: "0", CatchHTTP: "0", Settle: 200 * time.Millisecond,
		Run:      "cd " + dir + " && SHOP=" + config.Quote(traits) + " exec " + config.Quote(os.Args[0]),
		BreakCmd: "cd " + dir + " && mv goods goods.off", MendCmd: "cd " + dir + " && mv goods.off goods",
	}
}

func verify(t *testing.T, r config.Receiver, only string) map[string]report.Check {
	r.Only = []string{only}
	result := runner.Verify(t.Context(), r, runner.Hooks{})
	require.Empty(t, result.Error)
	checks := map[string]report.Check{}
	for _, check := range result.Checks {
		checks[check.ID] = check
	}
	return checks
}

func TestSoundReceiversPass(t *testing.T) {
	for _, traits := range []string{"fetches mails calls", "fetches mails calls dies", "fetches mails calls queue"} {
		t.Run(traits, func(t *testing.T) {
			r := settings(t, traits)
			r.Settle = 0

			checks := verify(t, r, "outage")

			for id := range strings.FieldsSeq("storage api mail calls restart kill") {
				assert.Equal(t, report.Pass, checks["outage/"+id].Status, "%s: %s", id, checks["outage/"+id].Reason)
			}
		})
	}
}

func TestEachFaultIsCaughtByItsCheck(t *testing.T) {
	for _, c := range []struct{ traits, id, result, says string }{
		{"swallows", "storage", "must fail", "acknowledges an event whose work has failed"},
		{"marks-first", "storage", "must fail", "takes the retry for a duplicate"},
		{"queue drops", "storage", "must fail", "whose work has failed"},
		{"locks", "storage", "should fail", "leaves the event or its order locked"},
		{"fetches swallows", "api", "must fail", "acknowledges an event whose work has failed"},
		{"fetches marks-first one-mark", "api", "must fail", "takes the retry for a duplicate"},
		{"mails swallows", "mail", "should fail", `paid with "1", mail "Receipt" "1"`},
		{"mails one-mark", "mail", "should fail", "repeats what had already worked"},
		{"calls marks-first", "calls", "should fail", "takes the retry for a duplicate"},
		{"calls one-mark", "calls", "should fail", "repeats what had already worked"},
		{"memory-marks", "restart", "must fail", "keeps the ids in memory"},
		{"memory-queue", "kill", "should fail", "answers before the event is stored"},

		{"no-marks", "restart", "must inconclusive", "see effect/redelivery"},
		{"wipes", "restart", "should inconclusive", "does not outlast"},
		{"wipes", "kill", "should inconclusive", "does not outlast"},
		{"", "mail", "should skip", "did not use the mail server"},
	} {
		t.Run(c.traits+" "+c.id, func(t *testing.T) {
			check := verify(t, settings(t, c.traits), "outage/"+c.id)["outage/"+c.id]

			assert.Equal(t, c.result, string(check.Level)+" "+string(check.Status), check.Reason)
			assert.Contains(t, check.Reason+check.Diagnosis, c.says)
		})
	}
}

func TestABreakMustBreakSomethingAndAMendMustMendIt(t *testing.T) {
	r := settings(t, "")
	r.BreakCmd, r.MendCmd = "true", "true"
	check := verify(t, r, "outage/storage")["outage/storage"]
	assert.Equal(t, report.Inconclusive, check.Status)
	assert.Contains(t, check.Reason, "the break broke nothing")

	r = settings(t, "")
	r.MendCmd = "true"
	check = verify(t, r, "outage/storage")["outage/storage"]
	assert.Equal(t, report.Inconclusive, check.Status)
	assert.Contains(t, check.Reason, "refuses every payment")
}

func TestAFailureComesWithTheOutputAndTheDoubledMail(t *testing.T) {
	assert.Regexp(t, "Output.*cannot fulfil", verify(t, settings(t, "swallows"), "outage/storage")["outage/storage"].Attachments)

	for traits, id := range map[string]string{"mails memory-marks": "outage/restart", "mails no-marks": "effect/redelivery"} {
		r := settings(t, traits)
		r.Probe = "" // The mail is enough.

		shown := verify(t, r, id)[id].Attachments

		require.Len(t, shown, 1, id)
		assert.Equal(t, "The mail that was sent 2 times", shown[0].Label)
		assert.Contains(t, shown[0].Text, "Subject: Receipt\n\nThank you for <b>")
	}
}

func TestAnInterruptedRunLeavesNothingBehind(t *testing.T) {
	r, mended := settings(t, ""), false
	r.Only = []string{"outage/storage"}
	ctx, interrupt := context.WithCancel(t.Context())
	defer interrupt()
	var hooks runner.Hooks
	hooks.Rig.Break = func(context.Context) error { interrupt(); return nil }
	hooks.Rig.Mend = func(ctx context.Context) error { mended = ctx.Err() == nil; return nil }

	result := runner.Verify(ctx, r, hooks)

	assert.Contains(t, result.Incomplete, "interrupted")
	assert.True(t, mended)
	_, err := net.Dial("tcp", strings.TrimPrefix(r.URL, "http://"))
	assert.Error(t, err)
}

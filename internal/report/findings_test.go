package report_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/hookproof/hookproof/internal/report"
)

func TestFindingsNameEachCauseOnceAndTheUrgentFirst(t *testing.T) {
	findings := sample().Receivers[0].Findings()

	require.Len(t, findings, 2)
	assert.Equal(t, "signature/missing", findings[0].ID)
	assert.Equal(t, "signature/empty", report.IDs(findings[0].Also))
	assert.Equal(t, 1, findings[0].Blocked)
	assert.True(t, findings[0].Blocks)
	assert.Equal(t, "malformed/json", findings[1].ID)
	assert.False(t, findings[1].Blocks)
}

func TestAdviceThatHoldsUpARequiredCheckBlocks(t *testing.T) {
	blocked := check("a/must", "Must", report.Must, report.Inconclusive, "See a/should.")
	blocked.BlockedBy = "a/should"
	findings := receiver(check("a/should", "Should", report.Should, report.Fail, "No."), blocked).Findings()

	require.Len(t, findings, 1)
	assert.True(t, findings[0].Blocks)
}

func TestACheckWhoseBlockerIsWaivedIsAFindingOfItsOwn(t *testing.T) {
	blocked := check("a/second", "Second", report.Must, report.Inconclusive, "See a/first.")
	blocked.BlockedBy = "a/first"
	findings := receiver(check("a/first", "First", report.Must, report.Waived, "No."), blocked).Findings()

	require.Len(t, findings, 1)
	assert.Equal(t, "a/second", findings[0].ID)
}

func TestVerdicts(t *testing.T) {
	with := func(level report.Level, status report.Status) *report.Receiver {
		return receiver(check("a/b", "Title", level, status, ""))
	}
	assert.Equal(t, report.VerdictPass, with(report.Should, report.Fail).Verdict)
	assert.Equal(t, report.VerdictFail, with(report.Must, report.Fail).Verdict)
	assert.Equal(t, report.VerdictInconclusive, with(report.Must, report.Inconclusive).Verdict)
	assert.Equal(t, report.VerdictInconclusive, with(report.Must, report.Skip).Verdict, "nothing was shown")
	assert.Equal(t, report.VerdictFail, report.New(with(report.Must, report.Fail), with(report.Must, report.Pass)).Verdict)
	assert.Equal(t, 2, sample().Verdict.ExitCode())
}

func TestACutLeavesNoHalfOfASecret(t *testing.T) {
	x := exchange("label", strings.Repeat("x", 8<<10-6)+secret)
	assert.True(t, x.Response.Truncated)
	assert.NotContains(t, x.Response.Body, secret[:4])
}

func TestAnAnswerShowsTheTextOfAnErrorPage(t *testing.T) {
	for body, want := range map[string]string{
		"<!DOCTYPE html>\n<html><head><title>Error</title></head><body><pre>TypeError: &#39;a&#39;<br> &nbsp;at app.js</pre>": "TypeError: 'a' at app.js",
		"<html><style>" + strings.Repeat("a>b{}", 2000) + "</style><!-- <p>no --><h1>Oops</h1><p>Try again<script>if (a<b)":   "Oops Try again",
		"<!doctype html><title>Log in</title><div id=app></div>":                                                              "Log in",
		"<br />\n<b>Warning</b>:  Undefined key":                                                                              "Warning: Undefined key",
		`{"error":"<b>"}`:                                                                                                     `{"error":"<b>"}`,
		"<Response><Error/></Response>":                                                                                       "<Response><Error/></Response>",
		"<html>key <b>" + secret[:4] + "</b>" + secret[4:]:                                                                    "key [redacted]",
	} {
		assert.Equal(t, "200 OK: "+want, exchange("label", body).Answer())
	}
}

func TestASecretInAnyEntitiesIsMasked(t *testing.T) {
	x := exchange("label", "<html>key "+strings.ReplaceAll(secret, "/", "&#x2F;"))
	assert.Equal(t, "<html>key [redacted]", x.Response.Body)
	assert.Equal(t, "200 OK: key [redacted]", x.Answer())
}

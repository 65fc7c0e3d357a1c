package terminal

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/hookproof/hookproof/internal/report"
)

func TestOnATerminalTextWrapsButACommandDoesNot(t *testing.T) {
	var out strings.Builder
	p := &Printer{w: &out, width: 40}

	p.Details("  ", []report.Detail{
		{Label: "Fix", Text: "Mark the refusals of the receiver with --reject-body, or add a probe."},
		{Label: "Cause"},
		{Label: "Repeat", Text: "hookproof verify tebex http://localhost:8080/webhooks"},
	})

	assert.Equal(t, `  Fix     Mark the refusals of the
          receiver with --reject-body,
          or add a probe.
  Repeat  hookproof verify tebex http://localhost:8080/webhooks

`, out.String())
}

func TestNothingInAReportSteersTheTerminal(t *testing.T) {
	const hostile = "\x1b[2J\r\u202e\x9b\x00"
	check := report.Check{
		ID: hostile, Title: hostile, Level: report.Must, Status: report.Fail, Reason: hostile, Diagnosis: hostile, Repeat: hostile,
		Scenario: report.Scenario{Feature: hostile},
	}
	skipped := check
	skipped.Status = report.Skip
	receiver := &report.Receiver{Name: hostile, URL: hostile, Notes: []string{hostile}, Checks: []report.Check{check, skipped}}
	receiver.Conclude()
	var out strings.Builder

	New(&out).Report(report.New(receiver, receiver))

	assert.Contains(t, out.String(), `\x1b[2J\r\u202e\x9b\x00`)
	assert.Equal(t, report.Printable(out.String()), out.String())
}

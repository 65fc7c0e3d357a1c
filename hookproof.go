// Package hookproof plays a webhook provider against a receiver, from go test.
//
//	func TestWebhooks(t *testing.T) {
//		hookproof.Verify(t, hookproof.Receiver{Provider: "tebex", Secret: "test-secret", Handler: newHandler("test-secret")})
//	}
//
// [Verify] runs the whole suite, [NewRequest] builds one signed webhook for a unit test,
// [Play] sends those of one order's story, and [NewSteps] brings the suite's steps to a godog suite of your own.
package hookproof

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/hookproof/hookproof/internal/report"
	"github.com/hookproof/hookproof/internal/runner"
)

// Verify runs the provider's suite against a receiver, and reports each check as a subtest that is
// named by the check's id. What was not checked, what is waived and advice that is not followed
// are skipped subtests, with the reason.
func Verify(t *testing.T, r Receiver) {
	t.Helper()
	settings, stop, err := r.start()
	if err != nil {
		t.Fatal("hookproof:", err)
	}
	defer stop()
	result := runner.Verify(t.Context(), settings, r.hooks())
	result.Notes = append(result.Notes, "A flag in these messages is a field of hookproof.Receiver: --probe-cmd is Probe, and --main-event is MainEvent.")
	subtests(t, result)
}

func subtests(t *testing.T, result *report.Receiver) {
	t.Helper()
	if result.Error != "" {
		t.Fatal("hookproof:", report.Printable(result.Error))
	}
	for _, check := range result.Checks {
		// One cause is one failure.
		isBlocked := slices.ContainsFunc(result.Checks, func(c report.Check) bool { return c.ID == check.BlockedBy && result.Blocks(c) })
		t.Run(check.ID, func(t *testing.T) {
			t.Helper()
			switch {
			case check.Status == report.Pass:
			case result.Blocks(check) && !isBlocked:
				t.Error(describe(check))
			default:
				t.Skip(describe(check))
			}
		})
	}
	if result.Incomplete != "" {
		t.Error(report.Printable(result.Incomplete))
	}
	t.Log(report.Printable(strings.Join(append(result.Notes, fmt.Sprintf("%s: %s (seed %d)", result.Label(), result.Totals(), result.Seed)), "\n")))
}

func describe(check report.Check) string {
	check.Repeat = "" // A subtest is repeated with -run.
	lines := []string{fmt.Sprintf("%s (%s, %s)", check.Title, check.Level, check.Status)}
	for _, detail := range (&report.Finding{Check: check}).Details() {
		lines = append(lines, detail.Label+": "+detail.Text)
	}
	if check.Waiver != "" {
		lines = append(lines, "Waiver: "+check.Waiver)
	}
	return report.Printable(strings.Join(lines, "\n"))
}

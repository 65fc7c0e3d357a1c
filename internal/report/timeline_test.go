package report_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/hookproof/hookproof/internal/report"
)

func storied(probe string) *report.Report {
	c := check("money/voided", "A voided payment is not taken for a paid one", report.Must, report.Fail, "The order is paid.")
	c.Timelines = []report.Timeline{
		{Title: "This order", Reference: "a1", Due: "nothing", Held: probe, Moments: []report.Moment{
			{Event: "AUTHORIZED", Meaning: "the card is authorised", Answer: "200", Probe: "nothing"},
			{Event: "VOIDED", Meaning: "the payment is voided", Answer: "200", Probe: probe, Wrong: true},
		}},
		{Title: "Control", Reference: "b2", Held: `"paid"`, Moments: []report.Moment{{Event: "CAPTURED", Answer: "200", Probe: `"paid"`}}},
	}
	c.Attachments = []report.Attachment{{Label: "Output", Text: "first\n```\n" + probe}}
	return report.New(receiver(c))
}

func TestATimelineIsATable(t *testing.T) {
	assert.Equal(t, `1. AUTHORIZED  the card is authorised  200  → nothing
2. VOIDED      the payment is voided   200  → "paid" ✗
The buyer should hold nothing, and holds "paid".`, storied(`"paid"`).Receivers[0].Checks[0].Timelines[0].String())
}

func TestEveryFormatTellsTheStory(t *testing.T) {
	for _, format := range report.Formats() {
		assert.Contains(t, render(t, storied(`"paid"`), format), "the payment is voided", format)
	}
}

func TestThePageDrawsTheControlBesideTheOrder(t *testing.T) {
	page := render(t, storied("<img src=x>"), "html")
	assert.Regexp(t, `(?s)This order.*class="wrong".*VOIDED.*Control.*CAPTURED`, page)
	assert.NotContains(t, page, "<img")
}

func TestAnAttachmentCannotCloseItsBlock(t *testing.T) {
	assert.Contains(t, render(t, storied("# title"), "markdown"), "\n  ````\n  first\n  ```\n  # title\n  ````")
}

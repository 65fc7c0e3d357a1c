package terminal

import (
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"github.com/stretchr/testify/assert"

	"github.com/hookproof/hookproof/internal/report"
)

func TestALogGetsAPlainLineNowAndThen(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var log strings.Builder
		p := NewProgress(&log, "shop")
		started := p.Waiting("the receiver to start")
		time.Sleep(12 * time.Second)
		started()
		time.Sleep(5 * time.Second)
		p.Show(20, 80)
		time.Sleep(5 * time.Second)
		p.Show(24, 240)
		p.Waiting("the probe\x1b")
		time.Sleep(9 * time.Second)
		p.Clear()
		time.Sleep(time.Minute)

		assert.Equal(t, "shop: starting after 10 s, waiting for the receiver to start\n"+
			"shop: 20/80 after 20 s, about 24 s left\n"+
			"shop: 24/240 after 30 s, about 3 min left, waiting for the probe\\x1b\n", log.String())
	})
}

func TestTheBarFitsItsTerminal(t *testing.T) {
	var screen strings.Builder
	p := &Progress{w: &screen, width: 40, label: "shop", done: 2, total: 5, waits: []*wait{{what: "a very slow answer of the receiver"}}}

	p.draw()

	assert.Equal(t, clearLine+"shop ██░░░ 2/5, waiting for a very slow", screen.String())
}

func TestChangesSayWhatWasMendedAndWhatBroke(t *testing.T) {
	run := func(statuses ...report.Status) *report.Receiver {
		r := new(report.Receiver)
		for i, status := range statuses {
			r.Checks = append(r.Checks, report.Check{ID: string(rune('a'+i)) + "/x", Status: status})
		}
		return r
	}
	var out strings.Builder

	New(&out).Changes("Since", run(report.Fail, report.Pass, report.Fail, report.Fail, report.Pass), run(report.Pass, report.Fail, report.Inconclusive, report.Skip, report.Pass))

	assert.Equal(t, "Since\n  Mended         a/x\n  Broke          b/x\n  Still failing  c/x\n  Not checked    d/x\n\n", out.String())
}

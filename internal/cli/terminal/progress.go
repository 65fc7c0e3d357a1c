package terminal

import (
	"fmt"
	"io"
	"slices"
	"strings"
	"sync"
	"time"

	"github.com/hookproof/hookproof/internal/report"
)

const (
	barWidth  = 24
	clearLine = "\r\x1b[K"
	// How often a terminal is redrawn, and how often a log gets a line.
	redrawEvery, logEvery = 100 * time.Millisecond, 10 * time.Second
	// What ends sooner is not worth reading about.
	noticeable = time.Second
)

// Progress shows how far a run is, what it waits for and about how long is left: as a bar on a
// terminal, and elsewhere as a plain line now and then. It is safe for concurrent use.
type Progress struct {
	w       io.Writer
	width   int
	label   string
	started time.Time
	stop    func()

	mu          sync.Mutex
	done, total int
	// counted is when the work that done counts began.
	counted time.Time
	waits   []*wait
}

type wait struct {
	what  string
	since time.Time
}

// NewProgress starts to show progress. Clear ends that.
func NewProgress(w io.Writer, label string) *Progress {
	p := &Progress{w: w, width: widthOf(w), label: report.Excerpt(label, 30), started: time.Now(), counted: time.Now()}
	every, stopped := logEvery, make(chan struct{})
	if p.width > 0 {
		every = redrawEvery
	}
	var drawing sync.WaitGroup
	drawing.Go(func() {
		for ticks := time.Tick(every); ; {
			select {
			case <-ticks:
				p.draw()
			case <-stopped:
				return
			}
		}
	})
	p.stop = sync.OnceFunc(func() {
		close(stopped)
		drawing.Wait()
	})
	return p
}

// Show records how much is done.
func (p *Progress) Show(done, total int) {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.done, p.total = min(done, total), total
}

// Waiting records a wait until over is called.
func (p *Progress) Waiting(what string) (over func()) {
	p.mu.Lock()
	defer p.mu.Unlock()
	w := &wait{what, time.Now()}
	p.waits = append(p.waits, w)
	return func() {
		p.mu.Lock()
		defer p.mu.Unlock()
		if p.waits = slices.DeleteFunc(p.waits, func(other *wait) bool { return other == w }); p.done == 0 {
			p.counted = time.Now() // A slow start says nothing about the pace.
		}
	}
}

// Clear stops showing progress, and removes the bar.
func (p *Progress) Clear() {
	if p.stop(); p.width > 0 {
		fmt.Fprint(p.w, clearLine)
	}
}

func (p *Progress) draw() {
	p.mu.Lock()
	done, total, outlook := p.done, p.total, p.outlook(time.Now())
	p.mu.Unlock()
	count := "starting"
	if total > 0 {
		count = fmt.Sprintf("%d/%d", done, total)
	}
	if p.width == 0 {
		fmt.Fprintf(p.w, "%s: %s after %s%s\n", p.label, count, roughly(time.Since(p.started)), outlook)
		return
	}
	width := min(barWidth, p.width/8)
	filled := width * done / max(total, 1)
	line := []rune(fmt.Sprintf("%s %s%s %s%s", p.label, strings.Repeat("█", filled), strings.Repeat("░", width-filled), count, outlook))
	fmt.Fprint(p.w, clearLine, string(line[:min(len(line), p.width-1)])) // A line that wraps cannot be cleared.
}

// outlook takes the time left from the pace so far, and names the oldest wait.
func (p *Progress) outlook(now time.Time) (text string) {
	var left time.Duration
	if p.done > 0 {
		left = now.Sub(p.counted) / time.Duration(p.done) * time.Duration(p.total-p.done)
	}
	if left >= noticeable && now.Sub(p.started) >= noticeable {
		text = ", about " + roughly(left) + " left"
	}
	if len(p.waits) > 0 && now.Sub(p.waits[0].since) >= noticeable {
		text += ", waiting for " + report.Excerpt(p.waits[0].what, 80)
	}
	return text
}

func roughly(d time.Duration) string {
	if d >= 2*time.Minute {
		return fmt.Sprintf("%d min", d.Round(time.Minute)/time.Minute)
	}
	return fmt.Sprintf("%d s", d.Round(time.Second)/time.Second)
}

package process

import (
	"bytes"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"sync"
	"time"
)

const (
	// What is kept. A line costs lineCost besides its text, so that empty ones are bounded too.
	maxBytes, maxLine, lineCost = 4 << 20, 16 << 10, 64
	// What is shown. Most stack traces name their cause first, and Python's does last.
	headLines, tailLines, shownWidth = 24, 15, 300
)

// Log keeps the latest lines that a receiver printed, each with its time. The zero Log is ready to use.
type Log struct {
	// Mask hides secrets in what is shown.
	Mask func(string) string

	mu    sync.Mutex
	lines []line
	size  int
	// open is the line that has not ended yet, and began at openedAt.
	open     []byte
	openedAt time.Time
}

type line struct {
	at   time.Time
	text string
}

// Write implements io.Writer, and never fails.
func (l *Log) Write(p []byte) (int, error) {
	l.mu.Lock()
	defer l.mu.Unlock()
	now := time.Now()
	for part := range bytes.Lines(p) {
		if len(l.open) == 0 {
			l.openedAt = now
		}
		text, ended := bytes.CutSuffix(part, []byte("\n"))
		if l.open = append(l.open, text[:min(len(text), maxLine-len(l.open))]...); ended {
			l.push()
		}
	}
	return len(p), nil
}

// endLine keeps the last words of one life apart from the first of the next.
func (l *Log) endLine() {
	l.mu.Lock()
	defer l.mu.Unlock()
	if len(l.open) > 0 {
		l.push()
	}
}

func (l *Log) push() {
	l.lines = append(l.lines, line{l.openedAt, string(l.open)})
	l.size += len(l.open) + lineCost
	for l.open = l.open[:0]; l.size > maxBytes; l.lines = l.lines[1:] {
		l.size -= len(l.lines[0].text) + lineCost
	}
}

// Between returns what was printed from one moment to another. The middle of a long text is left out.
func (l *Log) Between(from, to time.Time) string {
	lines := l.shown(from, to)
	if extra := len(lines) - headLines - tailLines; extra > 1 {
		lines = slices.Replace(lines, headLines, headLines+extra, fmt.Sprintf("[%d more lines]", extra))
	}
	return strings.Join(lines, "\n")
}

// Last returns the end of what was printed since a moment.
func (l *Log) Last(since time.Time) string {
	lines := l.shown(since, time.Now())
	return strings.Join(lines[max(0, len(lines)-headLines):], "\n")
}

var colours = regexp.MustCompile(`\x1b\[[0-9;?]*[A-Za-z]|\r`)

func (l *Log) shown(from, to time.Time) (lines []string) {
	// Masking comes before any cut, which could leave half of a secret.
	text := colours.ReplaceAllString(l.raw(from, to), "")
	if l.Mask != nil {
		text = l.Mask(text)
	}
	for line := range strings.Lines(strings.ToValidUTF8(text, "\ufffd")) {
		runes := []rune(strings.TrimRight(line, " \t\n"))
		if len(runes) > shownWidth {
			runes = append(runes[:shownWidth], '…')
		}
		if len(runes) > 0 {
			lines = append(lines, string(runes))
		}
	}
	return lines
}

func (l *Log) raw(from, to time.Time) string {
	l.mu.Lock()
	defer l.mu.Unlock()
	var text strings.Builder
	for _, line := range append(slices.Clip(l.lines), line{l.openedAt, string(l.open)}) {
		if !line.at.Before(from) && !line.at.After(to) {
			text.WriteString(line.text + "\n")
		}
	}
	return text.String()
}

package process

import (
	"fmt"
	"strings"
	"testing"
	"testing/synctest"
	"time"
	"unicode/utf8"

	"github.com/stretchr/testify/assert"

	"github.com/hookproof/hookproof/internal/text/redact"
)

func TestLinesAreFoundByTheirTime(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var log Log
		start := time.Now()
		for _, text := range []string{"listening\n", "\x1b[31mError\x1b[0m: no ", "table\r\n\n  at handle\n", "later, unfinished"} {
			fmt.Fprint(&log, text)
			time.Sleep(time.Second)
		}

		assert.Equal(t, "Error: no table\n  at handle", log.Between(start.Add(time.Second), start.Add(2*time.Second)))
		assert.Equal(t, "later, unfinished", log.Last(start.Add(3*time.Second)))
	})
}

func TestASecretIsMaskedAcrossWritesAndCuts(t *testing.T) {
	const secret = "whsec_0123456789abcdef"
	log := Log{Mask: redact.New(secret).String}

	fmt.Fprint(&log, "key="+secret[:9])
	fmt.Fprint(&log, secret[9:]+"\n"+strings.Repeat("x", shownWidth-12)+secret+"\n")

	assert.NotContains(t, log.Last(time.Time{}), "whsec")
	assert.Contains(t, log.Last(time.Time{}), "key="+redact.Mask)
}

func TestAFloodIsBounded(t *testing.T) {
	var log Log
	for i := range 100_000 {
		fmt.Fprintln(&log, "line", i)
	}
	fmt.Fprint(&log, strings.Repeat("x", 1<<20))

	shown := strings.Split(log.Between(time.Time{}, time.Now()), "\n")

	assert.LessOrEqual(t, log.size+len(log.open), maxBytes+maxLine)
	assert.Len(t, shown, headLines+1+tailLines)
	assert.Regexp(t, `^\[\d+ more lines\]$`, shown[headLines])
	assert.Equal(t, []string{"line 99999", strings.Repeat("x", shownWidth) + "…"}, shown[len(shown)-2:])
}

func FuzzLog(f *testing.F) {
	f.Add("a\nb\r\n\x1b[1mc\xff", uint8(3))
	f.Fuzz(func(t *testing.T, text string, cut uint8) {
		var whole, pieces Log
		at := min(int(cut), len(text))
		fmt.Fprint(&whole, text)
		fmt.Fprint(&pieces, text[:at])
		fmt.Fprint(&pieces, text[at:])

		assert.Equal(t, whole.Last(time.Time{}), pieces.Last(time.Time{}))
		assert.True(t, utf8.ValidString(whole.Last(time.Time{})))
	})
}

package play

import (
	"strings"

	"github.com/hookproof/hookproof/internal/story"
)

// Words says what a meaning tells a shop's owner, in words that can follow "the order is".
func Words(means story.Meaning) string {
	switch means {
	case story.DisputeWon:
		return "cleared of its dispute"
	case story.DisputeLost:
		return "charged back"
	default:
		return label(means)
	}
}

func label(means story.Meaning) string { return strings.ReplaceAll(string(means), "-", " ") }

package template

import (
	"cmp"
	"encoding/binary"
	"math/rand/v2"
	"strconv"
	"time"

	"github.com/google/uuid"

	"github.com/hookproof/hookproof/internal/text/pattern"
)

func alphabet(name string) string {
	const digits, lower, upper = "0123456789", "abcdefghijklmnopqrstuvwxyz", "ABCDEFGHIJKLMNOPQRSTUVWXYZ"
	switch name {
	case "digits":
		return digits
	case "hex":
		return digits + "abcdef"
	case "lower":
		return digits + lower
	case "upper":
		return digits + upper
	case "alnum":
		return digits + lower + upper
	}
	return ""
}

// Dice is a stream of random texts.
type Dice struct {
	*rand.Rand
	// Watch, if set, sees each text with the name of its alphabet.
	Watch func(name, text string)
}

// Draw returns text from the named alphabet. Any other name gives a UUID.
func (d *Dice) Draw(name string, length int) string {
	text := draw(d.Rand, name, length)
	if d.Watch != nil {
		d.Watch(name, text)
	}
	return text
}

func draw(r *rand.Rand, name string, length int) string {
	letters := alphabet(name)
	if letters == "" {
		var id uuid.UUID
		binary.BigEndian.PutUint64(id[:8], r.Uint64()&^0xf000|0x4000)
		binary.BigEndian.PutUint64(id[8:], r.Uint64()>>2|1<<63)
		return id.String()
	}
	text := make([]byte, max(0, length))
	for i := range text {
		text[i] = letters[r.IntN(len(letters))]
	}
	// A leading zero would not survive as a JSON number.
	if name == "digits" && length > 0 {
		text[0] = letters[1+r.IntN(9)]
	}
	return string(text)
}

// NewID fills an id's pattern. Without a pattern, an id is a UUID.
func NewID(p pattern.Pattern, dice *Dice, date time.Time, id, reference string) string {
	if p == nil {
		return dice.Draw("uuid", 0)
	}
	return p.Fill(func(name, arg string) string {
		length, _ := strconv.Atoi(arg)
		switch name {
		case "id":
			return cmp.Or(id, dice.Draw("uuid", 0))
		case "ref":
			return reference
		case "unix":
			return strconv.FormatInt(date.Unix(), 10)
		default:
			return dice.Draw(name, length)
		}
	})
}

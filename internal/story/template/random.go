package template

import (
	"encoding/binary"
	"math/rand/v2"

	"github.com/google/uuid"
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

// Random draws text from the named alphabet. Any other name gives a UUID.
func Random(r *rand.Rand, name string, length int) string {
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

// Package suggest words the error for a name that is not one of the known ones.
package suggest

import (
	"fmt"
	"strings"

	"github.com/agnivade/levenshtein"
)

const (
	// Longer lists drown the message, and longer names are no typing mistakes.
	maxListed = 20
	maxName   = 200
)

// Unknown reports that name is no known what, with the nearest known name or else the list.
func Unknown(what, name string, known []string) error {
	switch near := Nearest(name, known); {
	case near != "":
		return fmt.Errorf("unknown %s %.200q: did you mean %q?", what, name, near)
	case len(known) == 0:
		return fmt.Errorf("unknown %s %.200q: there are none", what, name)
	case len(known) > maxListed:
		return fmt.Errorf("unknown %s %.200q: use one of %s, …", what, name, strings.Join(known[:maxListed], ", "))
	default:
		return fmt.Errorf("unknown %s %.200q: use one of %s", what, name, strings.Join(known, ", "))
	}
}

// Nearest returns the known name that name is probably a misspelling of, or "".
func Nearest(name string, known []string) string {
	if len(name) > maxName {
		return ""
	}
	best, limit := "", max(2, len(name)/3)+1
	for _, candidate := range known {
		distance := levenshtein.ComputeDistance(strings.ToLower(name), strings.ToLower(candidate))
		if distance < limit && distance < len(candidate) {
			best, limit = candidate, distance
		}
	}
	return best
}

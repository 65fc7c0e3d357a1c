// Package effect sees what a receiver did. Observers read an order's state, a Sight says which of
// its values mean something, and the Ledger holds every order of a run against what it was sent.
package effect

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/hookproof/hookproof/internal/report"
)

// Subject is an order, by all the names under which a receiver may know it.
type Subject struct {
	Reference string
	// IDs holds the order's other ids, and Buyer the address and names that no other order has.
	IDs, Buyer []string
}

// Observer reads what a receiver holds for an order. It is called concurrently, and its errors may quote the receiver.
type Observer interface {
	Observe(ctx context.Context, order Subject) (State, error)
}

// ObserverFunc is an Observer of one function.
type ObserverFunc func(ctx context.Context, order Subject) (State, error)

// Observe calls f.
func (f ObserverFunc) Observe(ctx context.Context, order Subject) (State, error) {
	return f(ctx, order)
}

// State holds an order's values by their names. A probe's only value has the name "". A value that
// is absent, empty or 0 means that nothing has happened yet.
type State map[string]string

// Count returns a value as a number, if it is one.
func (s State) Count(name string) (float64, bool) {
	n, err := strconv.ParseFloat(cmp.Or(s[name], "0"), 64)
	return n, err == nil && !math.IsNaN(n) && !math.IsInf(n, 0)
}

// Same reports whether two states show the same. A new row with a count of 0 is no effect yet.
func (s State) Same(other State) bool { return len(s.Changes(other)) == 0 }

// Changes returns the names of the values that differ in the other state, in order.
func (s State) Changes(other State) []string {
	return slices.DeleteFunc(names(s, other), func(name string) bool {
		a, isCount := s.Count(name)
		b, isCountToo := other.Count(name)
		return s[name] == other[name] || isCount && isCountToo && a == b && math.Abs(a) < exact
	})
}

// exact is where a float64 starts to take two whole numbers for one.
const exact = 1 << 53

func names(states ...State) []string {
	all := State{}
	for _, state := range states {
		maps.Copy(all, state)
	}
	return slices.Sorted(maps.Keys(all))
}

// String writes the state for a message: nothing, "paid", or status "paid", mails "2".
func (s State) String() string {
	var parts []string
	for _, name := range names(s) {
		if s[name] != "" {
			parts = append(parts, strings.TrimSpace(fmt.Sprintf(`%s "%s"`, name, report.Excerpt(s[name], 200))))
		}
	}
	return cmp.Or(strings.Join(parts, ", "), "nothing")
}

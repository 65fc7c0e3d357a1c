package sqlprobe

import (
	"fmt"
	"slices"
	"strings"

	"github.com/hookproof/hookproof/internal/effect"
	"github.com/hookproof/hookproof/internal/lazy"
)

// maxJoins is how far a row may be from the one that names the order: a grant, its user, their payment.
const maxJoins = 2

// anchor is a condition that picks an order's rows from a table. Of two, the cheaper is the surer.
type anchor struct {
	where string
	cost  int
}

const (
	byReference = 1
	byOtherName = 2
	byJoin      = 3
	// A payload that was stored whole holds the reference too, and shows only that an event came.
	byPart = 20
)

// finder works out how the rows of a snapshot belong to an order.
type finder struct {
	dialect
	*snapshot
	order effect.Subject
	// own holds the rows that are known to be the order's.
	own []ownRow
}

type ownRow struct {
	table *namedTable
	row   row
	anchor
}

func newFinder(d dialect, s *snapshot, order effect.Subject) *finder {
	f := &finder{dialect: d, snapshot: s, order: order}
	// Each round goes one join further.
	for range maxJoins {
		var found []ownRow
		for _, t := range s.tables {
			for _, r := range t.rows {
				if a, ok := f.anchor(t, r); ok && a.cost < byPart {
					found = append(found, ownRow{t, r, a})
				}
			}
		}
		f.own = found[:min(len(found), 100)]
	}
	return f
}

// anchor returns the surest way from the order to a row.
func (f *finder) anchor(t *namedTable, r row) (best anchor, ok bool) {
	offer := func(cost int, format string, args ...any) {
		if !ok || cost < best.cost {
			best, ok = anchor{fmt.Sprintf(format, args...), cost}, true
		}
	}
	others := names(f.order)[1:]
	for i, c := range t.columns {
		switch value := r[i]; {
		case value == "":
			continue
		case value == f.order.Reference && (isDistinct(value) || keyName().MatchString(c.name)):
			offer(byReference, "%s = %s", f.quote(c.name), refParameter)
		case isDistinct(value) && slices.Contains(others, value):
			offer(byOtherName, "%s IN (%s)", f.asText(c), idsParameter)
		case isDistinct(f.order.Reference) && strings.Contains(value, f.order.Reference):
			offer(byPart, "%s LIKE "+f.like, f.asText(c), refParameter)
		}
		for _, own := range f.own {
			for j, key := range own.table.columns {
				if own.table != t && own.row[j] == r[i] && (refersTo(c, own.table, key, r[i]) || refersTo(key, t, c, r[i])) {
					offer(own.cost+byJoin, "%s IN (SELECT %s FROM %s WHERE %s)", f.quote(c.name), f.quote(key.name), own.table.written, own.where)
				}
			}
		}
	}
	return best, ok
}

func (f *finder) asText(c column) string {
	if c.kind == "" || strings.Contains(c.kind, "CHAR") || strings.Contains(c.kind, "TEXT") {
		return f.quote(c.name)
	}
	return fmt.Sprintf("CAST(%s AS %s)", f.quote(c.name), f.text)
}

// isDistinct reports whether a value is too long to be equal to another by chance.
func isDistinct(value string) bool { return len(value) >= 6 }

var (
	keyName = lazy.Regexp(`(?i:(^|_)(id|uid|uuid|ref|reference|number|no|key))$|[a-z]I[dD]$`)
	// What many orders point to is no way to one of them.
	sharedName = lazy.Regexp(`(?i)product|price|plan|package|item|sku|variant|store|shop|tenant|currency|country|status|type|role|categor`)
)

// refersTo guesses whether a column is a foreign key to another table's key. Few shops declare theirs.
func refersTo(c column, target *namedTable, key column, value string) bool {
	if !keyName().MatchString(c.name) || !keyName().MatchString(key.name) || sharedName().MatchString(c.name) {
		return false
	}
	noun := strings.ToLower(strings.TrimRight(c.name[:len(c.name)-2], "_"))
	isNamed := noun != "" && strings.HasSuffix(strings.TrimRight(strings.ToLower(target.name), "s"), strings.TrimRight(noun, "s"))
	return isNamed && (strings.EqualFold(key.name, "id") || key.name == c.name) || noun != "" && key.name == c.name || len(value) >= 16
}

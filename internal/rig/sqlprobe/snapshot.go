package sqlprobe

import (
	"context"
	"fmt"
	"slices"
	"strings"
)

// A test database has far fewer rows than this in a table, and in all.
const maxTableRows, maxSnapshotRows = 50_000, 500_000

// snapshot is the content of a database at one moment.
type snapshot struct {
	tables []*namedTable
	// unread names the tables that are too large or may not be read.
	unread []string
}

type namedTable struct {
	*table
	// name is as the database has it, and written as a query needs it.
	name, written string
}

func (db *DB) snapshot(ctx context.Context) (*snapshot, error) {
	list, err := db.read(ctx, maxTableRows, db.tables)
	if err != nil {
		return nil, err
	}
	s, room := &snapshot{}, maxSnapshotRows
	for _, r := range list.rows {
		t := &namedTable{name: r[1], written: db.quote(r[1])}
		if r[0] != "" {
			t.written = db.quote(r[0]) + "." + t.written
		}
		limit := min(maxTableRows, room)
		t.table, err = db.read(ctx, limit, fmt.Sprintf("SELECT * FROM %s LIMIT %d", t.written, limit+1))
		if err != nil {
			s.unread = append(s.unread, t.written)
			continue
		}
		s.tables, room = append(s.tables, t), room-len(t.rows)
	}
	return s, ctx.Err()
}

// change is a row that was added, or that replaced the row old.
type change struct {
	table    *namedTable
	old, new row
}

func (s *snapshot) changesSince(before *snapshot) (changes []change) {
	for _, t := range s.tables {
		var old []row
		if i := slices.IndexFunc(before.tables, func(b *namedTable) bool { return b.written == t.written }); i >= 0 {
			old = before.tables[i].rows
		} else if slices.Contains(before.unread, t.written) {
			continue
		}
		removed := without(old, t.rows)
		for _, r := range without(t.rows, old) {
			changes = append(changes, change{t, forerunner(r, removed), r})
		}
	}
	return changes
}

// without returns the rows of a that b lacks. Equal rows count apart.
func without(a, b []row) (rest []row) {
	have := map[string]int{}
	for _, r := range b {
		have[strings.Join(r, "\x00")]++
	}
	for _, r := range a {
		key := strings.Join(r, "\x00")
		if have[key]--; have[key] < 0 {
			rest = append(rest, r)
		}
	}
	return rest
}

// forerunner returns the removed row that has the most in common with r, if any has something.
func forerunner(r row, removed []row) (best row) {
	most := 0
	for _, old := range removed {
		same := 0
		for i := range min(len(r), len(old)) {
			if r[i] == old[i] && r[i] != "" {
				same++
			}
		}
		if same > most && len(old) == len(r) {
			best, most = old, same
		}
	}
	return best
}

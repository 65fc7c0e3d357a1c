package sqlprobe

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/hookproof/hookproof/internal/effect"
	"github.com/hookproof/hookproof/internal/lazy"
)

const (
	// maxValues keeps a proposal short enough to be read before it is used.
	maxValues = 5
	// quiet is how long the database must stay as it is for the receiver to count as done.
	quiet = 250 * time.Millisecond
)

// Propose returns a query for what paying an order changes. It calls pay once, and waits up to settle for
// the changes. An error says why there is no query; that of pay is returned as it is.
func (db *DB) Propose(ctx context.Context, settle time.Duration, pay func() (effect.Subject, error)) (query string, err error) {
	before, err := db.snapshot(ctx)
	if err != nil {
		return "", fmt.Errorf("it cannot be read: %w", err)
	}
	order, err := pay()
	if err != nil {
		return "", err
	}
	for end, last := time.Now().Add(settle), ""; ; last = query {
		after, err := db.snapshot(ctx)
		if err != nil {
			return "", fmt.Errorf("it cannot be read: %w", err)
		}
		changes := after.changesSince(before)
		values := db.working(ctx, order, newFinder(db.dialect, after, order).values(changes))
		// A record of the event may be all that there is until a queue gets to it.
		isDone := len(values) > 0 && !values[0].isRecord
		switch query = db.compose(values); {
		case query != "" && (isDone && query == last || time.Now().After(end)):
			return query, nil
		case time.Now().After(end):
			return "", whyNone(changes, after.unread)
		}
		time.Sleep(quiet)
	}
}

// value is one column of a proposal.
type value struct {
	name, expression, from string
	// isRecord marks a table that seems to note events, and not what they bought.
	isRecord bool
}

func (v value) query() string { return "SELECT " + v.expression + " FROM " + v.from }

var (
	recordName = lazy.Regexp(`(?i:event|webhook|audit|idempot|processed|inbox|(^|_)(logs?|jobs?|seen|history|cache|locks?|queue)($|_))|[a-z](Log|Job)s?$`)
	stateName  = lazy.Regexp(`(?i)(status|state)$`)
	goodsName  = lazy.Regexp(`(?i)balance|credit|quantity|qty|coin|point|token|gem|seat|(^|_)count$|times|shipped|delivered`)
	noiseName  = lazy.Regexp(`(?i)updated|modified|version|lock`)
	timeName   = lazy.Regexp(`(?i:_at|_on|date|time|until|_end|expires|expiry)$|[a-z](At|End)$`)
	timeValue  = lazy.Regexp(`^(\d{4}-\d\d-\d\d.*|1\d{9}(\d{3}|\.\d+)?)$`)
	wordValue  = lazy.Regexp(`^[\pL _-]{1,24}$`)
)

// values returns what shows the changes to the order's rows. Records count only if there is nothing else.
func (f *finder) values(changes []change) (values []value) {
	var records []value
	for _, c := range changes {
		a, ok := f.anchor(c.table, c.new)
		if c.old != nil {
			// What found the row before the payment also finds it when a payment fails.
			if earlier, found := f.anchor(c.table, c.old); found && earlier.cost < byPart {
				a, ok = earlier, true
			}
		}
		if !ok {
			continue
		}
		for _, v := range f.measures(c) {
			v.from, v.isRecord = c.table.written+" WHERE "+a.where, a.cost >= byPart || recordName().MatchString(c.table.name)
			list := &values
			if v.isRecord {
				list = &records
			}
			if !slices.ContainsFunc(*list, func(other value) bool { return other.name == v.name }) {
				*list = append(*list, v)
			}
		}
	}
	if len(values) == 0 {
		return records[:min(len(records), 1)]
	}
	return values
}

// measures returns the expressions that follow one change, without the times and ids that differ in each order.
func (f *finder) measures(c change) (values []value) {
	if c.old == nil {
		values = append(values, value{name: c.table.name, expression: "count(*)"})
	}
	for i, col := range c.table.columns {
		now, format := c.new[i], ""
		switch {
		case c.old == nil && !stateName().MatchString(col.name) && !goodsName().MatchString(col.name), c.old != nil && c.old[i] == now:
		case now == "" || noiseName().MatchString(col.name):
		case strings.HasPrefix(col.kind, "BOOL") && f.numbered:
			format = "count(nullif(%s, false))"
		case keyName().MatchString(col.name) || timeName().MatchString(col.name) || timeValue().MatchString(now):
			if c.old != nil && c.old[i] == "" && !keyName().MatchString(col.name) {
				format = "count(%s)"
			}
		case number().MatchString(now):
			format = "sum(%s)"
		case wordValue().MatchString(now) && (c.old != nil && c.old[i] != "" || stateName().MatchString(col.name)):
			format = "max(%s)"
		}
		if format != "" {
			values = append(values, value{name: c.table.name + "_" + col.name, expression: fmt.Sprintf(format, f.quote(col.name))})
		}
	}
	if len(values) == 0 {
		values = f.filled(c)
	}
	return values
}

// filled is for a row in which the payment only filled a blank, such as a licence key or the payment's id.
func (f *finder) filled(c change) []value {
	for i, col := range c.table.columns {
		if c.old[i] == "" && c.new[i] != "" && !noiseName().MatchString(col.name) {
			return []value{{name: c.table.name + "_" + col.name, expression: fmt.Sprintf("count(nullif(%s, ''))", f.asText(col))}}
		}
	}
	return nil
}

// working returns the values that the database can work out, counts before words.
func (db *DB) working(ctx context.Context, order effect.Subject, values []value) []value {
	values = slices.DeleteFunc(values, func(v value) bool {
		probe, err := db.Probe(v.query())
		if err == nil {
			_, err = probe.Observe(ctx, order)
		}
		return err != nil
	})
	rank := func(v value) int {
		return slices.IndexFunc([]string{"count(*)", "sum", "max", "count"}, func(p string) bool { return strings.HasPrefix(v.expression, p) })
	}
	slices.SortStableFunc(values, func(a, b value) int { return rank(a) - rank(b) })
	return values[:min(len(values), maxValues)]
}

func (d dialect) compose(values []value) string {
	if len(values) == 0 {
		return ""
	}
	if len(values) == 1 {
		return values[0].query()
	}
	isOneTable := !slices.ContainsFunc(values, func(v value) bool { return v.from != values[0].from })
	columns := make([]string, len(values))
	for i, v := range values {
		if columns[i] = v.expression; !isOneTable {
			columns[i] = "(" + v.query() + ")"
		}
		columns[i] += " AS " + d.quote(strings.ToLower(v.name))
	}
	if isOneTable {
		return value{expression: strings.Join(columns, ", "), from: values[0].from}.query()
	}
	return "SELECT " + strings.Join(columns, ", ")
}

func whyNone(changes []change, unread []string) error {
	var tables []string
	for _, c := range changes {
		tables = append(tables, c.table.written)
	}
	why := "a paid order changed no table: if the receiver acts only on orders that it knows, add --setup-cmd"
	if len(tables) > 0 {
		why = fmt.Sprintf("a paid order changed %s, but no changed row could be traced to its ids or its buyer: write --probe-sql yourself", strings.Join(slices.Compact(tables), ", "))
	}
	if len(unread) > 0 {
		why += fmt.Sprintf(" (too large or closed, and so not compared: %s)", strings.Join(unread, ", "))
	}
	return errors.New(why)
}

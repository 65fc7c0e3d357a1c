package sqlprobe

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"github.com/hookproof/hookproof/internal/effect"
	"github.com/hookproof/hookproof/internal/lazy"
)

// maxRows is far more than one order has.
const maxRows = 1000

// The parameters of a query: the order's reference, and a list of that, its other ids and its buyer.
const refParameter, idsParameter = ":ref", ":ids"

var (
	reading = lazy.Regexp(`(?is)^(?:\s|\(|--[^\n]*\n|/\*.*?\*/)*(select|with|values)\b`)
	number  = lazy.Regexp(`^-?\d{1,30}(\.\d{1,30})?$`)
)

// Probe returns the observer that runs a query for each order. Each column is a value.
func (db *DB) Probe(query string) (effect.Observer, error) {
	query = strings.TrimRight(query, "; \t\r\n")
	if !reading().MatchString(query) {
		return nil, errors.New("--probe-sql only reads: start it with SELECT or WITH")
	}
	if _, _, err := db.bind(query, effect.Subject{}); err != nil {
		return nil, fmt.Errorf("--probe-sql %w", err)
	}
	return effect.ObserverFunc(func(ctx context.Context, order effect.Subject) (effect.State, error) {
		statement, args, _ := db.bind(query, order) // It was checked above.
		t, err := db.read(ctx, maxRows, statement, args...)
		if errors.Is(err, errTooMany) {
			err = fmt.Errorf("its query gave more than %d rows: limit it to the order with :ref", maxRows)
		}
		if err != nil {
			return nil, err
		}
		return t.state(), nil
	}), nil
}

// bind puts the database's own placeholders where the query has parameters, and returns their values.
func (d dialect) bind(query string, order effect.Subject) (statement string, args []any, err error) {
	placeholders := func(values ...string) string {
		marks := make([]string, len(values))
		for i, value := range values {
			if args, marks[i] = append(args, value), "?"; d.numbered {
				marks[i] = "$" + strconv.Itoa(len(args))
			}
		}
		return strings.Join(marks, ", ")
	}
	statement = d.lexer().ReplaceAllStringFunc(query, func(lexeme string) string {
		switch {
		case lexeme == refParameter:
			return placeholders(order.Reference)
		case lexeme == idsParameter:
			return placeholders(names(order)...)
		case lexeme == ";":
			err = errors.New("has several statements: write one SELECT, with a column for each value")
		case lexeme[0] == ':' && plainName().MatchString(strings.ToLower(lexeme[1:])):
			err = fmt.Errorf("has the unknown parameter %s: write :ref or :ids", lexeme)
		}
		return lexeme
	})
	if err == nil && len(args) == 0 {
		err = errors.New("has no :ref, which takes no quotes: write it like 'SELECT count(*) FROM shipments WHERE payment = :ref'")
	}
	return statement, args, err
}

// names returns all that an order is known by, its reference first.
func names(order effect.Subject) []string {
	others := slices.DeleteFunc(slices.Concat(order.IDs, order.Buyer), func(name string) bool { return name == "" || name == order.Reference })
	return append([]string{order.Reference}, others...)
}

// state folds the rows into one, so that a doubled row shows: numbers are added, and words are listed.
func (t *table) state() effect.State {
	state := effect.State{}
	for i, c := range t.columns {
		var cells []string
		for _, r := range t.rows {
			if r[i] != "" {
				cells = append(cells, r[i])
			}
		}
		name := cmp.Or(c.name, "column")
		if len(t.columns) == 1 {
			name = ""
		} else if _, taken := state[name]; taken {
			name += " " + strconv.Itoa(i+1)
		}
		state[name] = fold(cells)
	}
	return state
}

func fold(cells []string) string {
	sum, decimals := new(big.Rat), 0
	for _, cell := range cells {
		if !number().MatchString(cell) {
			return strings.Join(slices.Sorted(slices.Values(cells)), ", ")
		}
		n, _ := new(big.Rat).SetString(cell)
		_, fraction, _ := strings.Cut(cell, ".")
		sum, decimals = sum.Add(sum, n), max(decimals, len(fraction))
	}
	if len(cells) == 0 {
		return ""
	}
	return sum.FloatString(decimals)
}

package sqlprobe

import (
	"database/sql"
	"errors"
	"fmt"
	"strconv"
	"strings"
	"time"
)

// table is the answer to a query, as text. Null is "".
type table struct {
	columns []column
	rows    []row
}

type column struct{ name, kind string }

type row []string

var errTooMany = errors.New("too many rows")

func scan(rows *sql.Rows, limit int) (*table, error) {
	types, err := rows.ColumnTypes()
	if err != nil {
		return nil, err
	}
	t, cells := &table{}, make([]any, len(types))
	for i, typ := range types {
		t.columns, cells[i] = append(t.columns, column{typ.Name(), strings.ToUpper(typ.DatabaseTypeName())}), new(any)
	}
	for rows.Next() {
		if len(t.rows) == limit {
			return nil, errTooMany
		}
		if err := rows.Scan(cells...); err != nil {
			return nil, err
		}
		r := make(row, len(cells))
		for i, cell := range cells {
			r[i] = text(*cell.(*any))
		}
		t.rows = append(t.rows, r)
	}
	return t, rows.Err()
}

// text writes a value in the same way whichever database it comes from.
func text(value any) string {
	switch value := value.(type) {
	case nil:
		return ""
	case bool:
		return map[bool]string{false: "0", true: "1"}[value]
	case []byte:
		return string(value)
	case float64:
		return strconv.FormatFloat(value, 'f', -1, 64)
	case time.Time:
		return value.UTC().Format(time.RFC3339Nano)
	default:
		return fmt.Sprint(value)
	}
}

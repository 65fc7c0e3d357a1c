package store

import (
	"database/sql"
	"database/sql/driver"
	"errors"
	"fmt"
	"sync"
	"time"

	"github.com/jmoiron/sqlx"
)

// database prepares each statement once. Parsing would cost more than running most of them.
type database struct {
	*sqlx.DB
	statements sync.Map
}

func (db *database) prepare(query string) (*sqlx.Stmt, error) {
	if cached, ok := db.statements.Load(query); ok {
		return cached.(*sqlx.Stmt), nil
	}
	statement, err := db.Preparex(query) // It is closed with the database.
	if err == nil {
		db.statements.Store(query, statement)
	}
	return statement, err
}

// exec runs a statement, and returns the id of the last row inserted.
func (db *database) exec(query string, args ...any) (int64, error) {
	statement, err := db.prepare(query) //nolint:sqlclosecheck // It is cached.
	if err != nil {
		return 0, err
	}
	result, err := statement.Exec(args...)
	if err != nil {
		return 0, err
	}
	return result.LastInsertId()
}

func all[T any](db *database, query string, args ...any) ([]T, error) {
	statement, err := db.prepare(query) //nolint:sqlclosecheck // It is cached.
	if err != nil {
		return nil, err
	}
	rows := []T{}
	err = statement.Select(&rows, args...)
	return rows, err
}

func one[T any](db *database, query string, args ...any) (row T, err error) {
	statement, err := db.prepare(query) //nolint:sqlclosecheck // It is cached.
	if err != nil {
		return row, err
	}
	if err = statement.Get(&row, args...); errors.Is(err, sql.ErrNoRows) {
		err = ErrNotFound
	}
	return row, err
}

// Time is stored as microseconds, and the zero Time as null.
type Time struct{ time.Time }

// Value implements driver.Valuer.
func (t Time) Value() (driver.Value, error) {
	if t.IsZero() {
		return nil, nil
	}
	return t.UnixMicro(), nil
}

// Scan implements sql.Scanner.
func (t *Time) Scan(value any) error {
	switch value := value.(type) {
	case nil:
		t.Time = time.Time{}
	case int64:
		t.Time = time.UnixMicro(value).UTC()
	default:
		return fmt.Errorf("a %T is no time", value)
	}
	return nil
}

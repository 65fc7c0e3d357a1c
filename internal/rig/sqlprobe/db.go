// Package sqlprobe reads a receiver's database: as a probe, and to propose one. It links no driver.
package sqlprobe

import (
	"context"
	"database/sql"
	"errors"
	"fmt"
	"reflect"
	"strings"
	"time"

	"github.com/hookproof/hookproof/internal/lazy"
)

// patience is how long a query may take, which includes waiting for a lock.
const patience = 30 * time.Second

// DB is a read-only view of a database. It is safe for concurrent use.
type DB struct {
	pool *sql.DB
	dialect
}

// New tells the kind of database by the package of its driver. It does not connect.
func New(pool *sql.DB) (*DB, error) {
	driver := reflect.TypeOf(pool.Driver())
	if driver.Kind() == reflect.Pointer {
		driver = driver.Elem()
	}
	switch path := driver.PkgPath(); {
	case strings.Contains(path, "sqlite"):
		return &DB{pool, sqLite}, nil
	case strings.Contains(path, "/pg"), strings.HasSuffix(path, "/pq"):
		return &DB{pool, postgres}, nil
	case strings.Contains(path, "mysql"):
		return &DB{pool, mySQL}, nil
	default:
		return nil, fmt.Errorf("%s is no known driver of SQLite, PostgreSQL or MySQL: run the query in a Probe function", path)
	}
}

// read runs a query in a read-only transaction, and waits for a locked file.
func (db *DB) read(ctx context.Context, limit int, query string, args ...any) (*table, error) {
	ctx, cancel := context.WithTimeout(ctx, patience)
	defer cancel()
	for pause := time.Millisecond; ; pause = min(2*pause, 20*time.Millisecond) {
		t, err := db.readOnce(ctx, limit, query, args)
		if errors.Is(ctx.Err(), context.DeadlineExceeded) {
			return nil, fmt.Errorf("the database was locked, or did not answer, for %s", patience)
		}
		if !isLocked(err) {
			return t, err
		}
		time.Sleep(pause)
	}
}

func (db *DB) readOnce(ctx context.Context, limit int, query string, args []any) (*table, error) {
	tx, err := db.pool.BeginTx(ctx, &sql.TxOptions{ReadOnly: true})
	if err != nil {
		return nil, err
	}
	defer tx.Rollback() //nolint:errcheck // There is nothing to undo.
	rows, err := tx.QueryContext(ctx, query, args...)
	if err != nil {
		return nil, err
	}
	defer rows.Close()
	return scan(rows, limit)
}

// locked is how SQLite's drivers report a writer's lock. The numbers are the codes for a journal that
// only a writer can recover.
var locked = lazy.Regexp(`is locked|locking protocol|readonly database \((264|776)\)`)

func isLocked(err error) bool { return err != nil && locked().MatchString(err.Error()) }

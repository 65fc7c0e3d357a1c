// Package sqlprobe reads a receiver's database: as a probe, and to propose one. It links the drivers
// of SQLite, PostgreSQL and MySQL, so only commands import it.
package sqlprobe

import (
	"cmp"
	"context"
	"database/sql"
	"errors"
	"fmt"
	"net"
	"net/url"
	"os"
	"path/filepath"
	"strings"
	"time"

	"github.com/go-sql-driver/mysql"
	"github.com/jackc/pgx/v5"
	"github.com/jackc/pgx/v5/stdlib"
	"modernc.org/sqlite"
	sqlitelib "modernc.org/sqlite/lib"
)

// patience is how long a query may take, which includes waiting for a lock.
const patience = 30 * time.Second

// DB is a read-only view of a database. It is safe for concurrent use.
type DB struct {
	pool *sql.DB
	dialect
	// file is SQLite's.
	file string
}

var errURL = errors.New("--db is no database URL: write sqlite:PATH, postgres://USER:PASSWORD@HOST/NAME or mysql://USER:PASSWORD@HOST/NAME, " +
	"with %-escapes for a password's punctuation")

// Open checks the URL, and connects only when it is first read: the receiver may yet have to make
// its database. A relative path starts at dir. No error quotes the URL.
func Open(address, dir string) (*DB, error) {
	switch scheme, rest, _ := strings.Cut(address, ":"); strings.ToLower(scheme) {
	case "sqlite", "sqlite3":
		return openSQLite(strings.TrimPrefix(rest, "//"), dir)
	case "postgres", "postgresql":
		settings, err := pgx.ParseConfig(address)
		if err != nil {
			return nil, errURL
		}
		// Prisma's URLs name the schema like this, and the server knows no such setting.
		if schema := settings.RuntimeParams["schema"]; schema != "" {
			settings.RuntimeParams["search_path"] = schema
			delete(settings.RuntimeParams, "schema")
		}
		return pooled(stdlib.OpenDB(*settings), postgres), nil
	case "mysql", "mariadb":
		return openMySQL(address)
	default:
		return nil, errURL
	}
}

func openSQLite(path, dir string) (*DB, error) {
	if path == "" || path == ":memory:" {
		return nil, errors.New("--db needs the file that the receiver writes: write it like sqlite:shop.db")
	}
	if !filepath.IsAbs(path) {
		path = filepath.Join(dir, path)
	}
	pool, err := sql.Open("sqlite", "file:"+(&url.URL{Path: filepath.ToSlash(path)}).EscapedPath()+"?mode=ro&_pragma=query_only(1)")
	if err != nil {
		return nil, err
	}
	// A kept connection would go on reading a file that the receiver has replaced.
	pool.SetMaxIdleConns(0)
	return &DB{pool, sqLite, path}, nil
}

func openMySQL(address string) (*DB, error) {
	u, err := url.Parse(address)
	if err != nil || len(u.Path) < 2 {
		return nil, errURL
	}
	settings, query := mysql.NewConfig(), u.Query()
	settings.User, settings.DBName, settings.Logger = u.User.Username(), u.Path[1:], &mysql.NopLogger{}
	settings.Passwd, _ = u.User.Password()
	settings.Net, settings.Addr = "tcp", net.JoinHostPort(cmp.Or(u.Hostname(), "127.0.0.1"), cmp.Or(u.Port(), "3306"))
	if socket := query.Get("socket"); socket != "" {
		settings.Net, settings.Addr = "unix", socket
	}
	settings.TLSConfig = cmp.Or(query.Get("tls"), "preferred")
	connector, err := mysql.NewConnector(settings)
	if err != nil {
		return nil, errors.New("--db: tls takes true, false, skip-verify or preferred")
	}
	return pooled(sql.OpenDB(connector), mySQL), nil
}

// pooled leaves most of the server's connections to the receiver.
func pooled(pool *sql.DB, d dialect) *DB {
	pool.SetMaxOpenConns(4)
	pool.SetMaxIdleConns(4)
	return &DB{pool: pool, dialect: d}
}

// Close ends the connections.
func (db *DB) Close() error { return db.pool.Close() }

// read runs a query in a read-only transaction, and waits for a locked file.
func (db *DB) read(ctx context.Context, limit int, query string, args ...any) (*table, error) {
	if info, err := os.Stat(db.file); db.file != "" && (err != nil || info.IsDir()) {
		return nil, fmt.Errorf("there is no file %s: point --db at the one that the receiver writes", db.file)
	}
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

// isLocked also covers a journal that only a writer can recover.
func isLocked(err error) bool {
	failure, ok := errors.AsType[*sqlite.Error](err)
	if !ok {
		return false
	}
	switch code := failure.Code(); code & 0xff {
	case sqlitelib.SQLITE_BUSY, sqlitelib.SQLITE_LOCKED, sqlitelib.SQLITE_PROTOCOL:
		return true
	default:
		return code == sqlitelib.SQLITE_READONLY_RECOVERY || code == sqlitelib.SQLITE_READONLY_ROLLBACK
	}
}

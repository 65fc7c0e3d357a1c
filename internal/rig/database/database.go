// Package database opens the URL of --db. It links the drivers of SQLite, PostgreSQL and MySQL, so
// only commands import it.
package database

import (
	"cmp"
	"context"
	"database/sql"
	"database/sql/driver"
	"errors"
	"fmt"
	"net"
	"net/url"
	"os"
	"path/filepath"
	"strings"

	"github.com/go-sql-driver/mysql"
	"github.com/jackc/pgx/v5"
	"github.com/jackc/pgx/v5/stdlib"
	"modernc.org/sqlite"
)

var errURL = errors.New("--db is no database URL: write sqlite:PATH, postgres://USER:PASSWORD@HOST/NAME or mysql://USER:PASSWORD@HOST/NAME, " +
	"with %-escapes for a password's punctuation")

// Open checks the URL, and connects only when it is first read: the receiver may yet have to make
// its database. A relative path starts at dir. No error quotes the URL.
func Open(address, dir string) (*sql.DB, error) {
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
		return pooled(stdlib.OpenDB(*settings)), nil
	case "mysql", "mariadb":
		return openMySQL(address)
	default:
		return nil, errURL
	}
}

func openSQLite(path, dir string) (*sql.DB, error) {
	if path == "" || path == ":memory:" {
		return nil, errors.New("--db needs the file that the receiver writes: write it like sqlite:shop.db")
	}
	if !filepath.IsAbs(path) {
		path = filepath.Join(dir, path)
	}
	pool := sql.OpenDB(file(path))
	// A kept connection would go on reading a file that the receiver has replaced.
	pool.SetMaxIdleConns(0)
	return pool, nil
}

// file connects to an SQLite file that exists, for reading.
type file string

func (file) Driver() driver.Driver { return &sqlite.Driver{} }

func (f file) Connect(context.Context) (driver.Conn, error) {
	if info, err := os.Stat(string(f)); err != nil || info.IsDir() {
		return nil, fmt.Errorf("there is no file %s: point --db at the one that the receiver writes", f)
	}
	return f.Driver().Open("file:" + (&url.URL{Path: filepath.ToSlash(string(f))}).EscapedPath() + "?mode=ro&_pragma=query_only(1)")
}

func openMySQL(address string) (*sql.DB, error) {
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
	return pooled(sql.OpenDB(connector)), nil
}

// pooled leaves most of the server's connections to the receiver.
func pooled(pool *sql.DB) *sql.DB {
	pool.SetMaxOpenConns(4)
	pool.SetMaxIdleConns(4)
	return pool
}

// Package store keeps the state of `hookproof serve` in one SQLite file: endpoints, deliveries with
// their attempts, orders, API calls, runs and the clock. What Write has returned from is on disk.
package store

import (
	"cmp"
	"embed"
	"errors"
	"fmt"
	"io/fs"
	"net/url"
	"os"
	"path/filepath"
	"strings"

	"github.com/gofrs/flock"
	"github.com/jmoiron/sqlx"
	_ "modernc.org/sqlite" // The driver.
)

const (
	fileName = "hookproof.db"
	readers  = 4
)

// A store's version is the number of migrations that it has had. Add a file; never change one.
//
//go:embed migrations/*.sql
var migrations embed.FS

// ErrNotFound means that the store has no such row.
var ErrNotFound = errors.New("not found")

// Store is safe for concurrent use. Reads never wait for writes.
type Store struct {
	lock   *flock.Flock
	read   *database
	writer *writer
}

// Open opens the store in dir, and creates or migrates it if need be.
func Open(dir string) (*Store, error) {
	steps, _ := fs.Sub(migrations, "migrations")
	return open(dir, steps)
}

func open(dir string, steps fs.FS) (*Store, error) {
	path, err := create(dir)
	if err != nil {
		return nil, fmt.Errorf("cannot keep the store in %s: %w: name a folder that you can write to with --data", dir, err)
	}
	lock := flock.New(path + "-lock")
	if locked, err := lock.TryLock(); err != nil {
		return nil, fmt.Errorf("cannot lock the store in %s: %w", dir, err)
	} else if !locked {
		return nil, fmt.Errorf("%s is in use by another hookproof serve: stop that one, or name another folder with --data", dir)
	}
	write := connect(path, 1, "synchronous(full)", "foreign_keys(on)", "wal_autocheckpoint(4000)")
	if err := migrate(write.DB, steps); err != nil {
		err = fmt.Errorf("cannot open the store %s: %w; to start afresh, name another folder with --data", path, err)
		return nil, errors.Join(err, write.Close(), lock.Close())
	}
	return &Store{lock, connect(path, readers, "query_only(on)"), startWriter(write)}, nil
}

// create makes the store's file before SQLite can, because it holds secrets. SQLite gives its
// journal the same permissions.
func create(dir string) (path string, err error) {
	if _, err := os.Stat(dir); errors.Is(err, fs.ErrNotExist) {
		if err := cmp.Or(os.MkdirAll(dir, 0o700), os.WriteFile(filepath.Join(dir, ".gitignore"), []byte("*\n"), 0o600)); err != nil {
			return "", err
		}
	}
	if path, err = filepath.Abs(filepath.Join(dir, fileName)); err != nil {
		return "", err
	}
	// Closing a file drops this process's locks on it, so one that exists is not opened.
	file, err := os.OpenFile(path, os.O_CREATE|os.O_EXCL, 0o600)
	if errors.Is(err, fs.ErrExist) {
		return path, nil
	} else if err != nil {
		return "", err
	}
	return path, file.Close()
}

func connect(path string, connections int, pragmas ...string) *database {
	source := url.URL{
		Scheme:   "file",
		Path:     "/" + strings.TrimPrefix(filepath.ToSlash(path), "/"),
		RawQuery: url.Values{"_pragma": append(pragmas, "busy_timeout(5000)", "temp_store(memory)")}.Encode(),
	}
	db := sqlx.MustOpen("sqlite", source.String()) // It fails only for an unknown driver.
	db.SetMaxOpenConns(connections)
	db.SetMaxIdleConns(connections)
	return &database{DB: db}
}

func migrate(db *sqlx.DB, steps fs.FS) error {
	files, _ := fs.Glob(steps, "*.sql")
	var version int
	if err := db.Get(&version, "PRAGMA user_version"); err != nil {
		return err
	}
	if version > len(files) {
		return fmt.Errorf("a newer hookproof wrote it (schema version %d, and this one knows %d), so upgrade hookproof", version, len(files))
	}
	if _, err := db.Exec("PRAGMA journal_mode = wal"); err != nil {
		return err
	}
	for ; version < len(files); version++ {
		step, err := fs.ReadFile(steps, files[max(0, version)])
		if err != nil {
			return err
		}
		if _, err := db.Exec(fmt.Sprintf("BEGIN; %s; PRAGMA user_version = %d; COMMIT", step, version+1)); err != nil {
			return fmt.Errorf("migration to schema version %d: %w", version+1, err)
		}
	}
	return nil
}

// Close finishes the write under way, and releases the folder.
func (s *Store) Close() error {
	return errors.Join(s.read.Close(), s.writer.close(), s.lock.Close())
}

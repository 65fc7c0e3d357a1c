package main

import (
	"context"
	"database/sql"
	"fmt"

	_ "modernc.org/sqlite"
)

const schema = `
CREATE TABLE IF NOT EXISTS events (id TEXT PRIMARY KEY);
CREATE TABLE IF NOT EXISTS ledger (reference TEXT NOT NULL, entry TEXT NOT NULL);
CREATE INDEX IF NOT EXISTS ledger_reference ON ledger (reference);`

// ledger only adds entries, so a payment that arrives after its own refund cannot undo the refund.
type ledger struct{ db *sql.DB }

func openLedger(path string) (ledger, error) {
	db, err := sql.Open("sqlite", path+"?_pragma=busy_timeout(5000)")
	if err == nil {
		// SQLite has one writer at a time, and waiting for the connection is cheaper than for its lock.
		db.SetMaxOpenConns(1)
		_, err = db.Exec(schema)
	}
	if err != nil {
		return ledger{}, fmt.Errorf("cannot open %s: %w", path, err)
	}
	return ledger{db}, nil
}

// recordOnce adds an entry, unless this event has added it already.
func (l ledger) recordOnce(ctx context.Context, eventID, reference, entry string) error {
	tx, err := l.db.BeginTx(ctx, nil)
	if err != nil {
		return err
	}
	defer func() { _ = tx.Rollback() }()

	claim, err := tx.ExecContext(ctx, `INSERT INTO events (id) VALUES (?) ON CONFLICT DO NOTHING`, eventID)
	if err != nil {
		return err
	}
	if n, err := claim.RowsAffected(); err != nil || n == 0 {
		return err
	}
	// Your own work goes here. If it fails, the id is rolled back and the retry does it again.
	if _, err := tx.ExecContext(ctx, `INSERT INTO ledger (reference, entry) VALUES (?, ?)`, reference, entry); err != nil {
		return err
	}
	return tx.Commit()
}

func (l ledger) count(ctx context.Context, reference string) (n int, err error) {
	err = l.db.QueryRowContext(ctx, `SELECT count(*) FROM ledger WHERE reference = ?`, reference).Scan(&n)
	return n, err
}

package main

import (
	"context"
	"database/sql"
	_ "embed"
	"fmt"

	_ "modernc.org/sqlite"
)

//go:embed schema.sql
var schema string

type ledger struct{ db *sql.DB }

func openLedger(path string) (ledger, error) {
	db, err := sql.Open("sqlite", path+"?_pragma=busy_timeout(5000)&_pragma=journal_mode(wal)")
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

// record adds an entry, and then hands over or takes back the difference between what the buyer is
// owed and what they hold. If either fails, neither has happened, and the retry does both.
func (l ledger) record(ctx context.Context, reference, entry, payment string) error {
	tx, err := l.db.BeginTx(ctx, nil)
	if err != nil {
		return err
	}
	defer func() { _ = tx.Rollback() }()

	if _, err := tx.ExecContext(ctx, `INSERT INTO ledger VALUES (?, ?, ?) ON CONFLICT DO NOTHING`, reference, entry, payment); err != nil {
		return err
	}
	var owed int
	if err := tx.QueryRowContext(ctx, `SELECT (status = 'paid') - held FROM orders WHERE reference = ?`, reference).Scan(&owed); err != nil {
		return err
	}
	if owed != 0 {
		// Your own work goes here.
		if _, err := tx.ExecContext(ctx, `INSERT INTO goods VALUES (?, ?)`, reference, owed); err != nil {
			return err
		}
	}
	return tx.Commit()
}

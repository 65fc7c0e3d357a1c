package rig

import (
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/hookproof/hookproof/internal/config"
	"github.com/hookproof/hookproof/internal/effect"
	"github.com/hookproof/hookproof/internal/rig/sqlprobe"
)

func (r *Rig) openDB() (err error) {
	pool, query := r.hooks.DB, r.settings.ProbeSQL
	switch {
	case pool != nil:
	case r.settings.DB == "" && query != "":
		return errors.New("--probe-sql needs the database to ask: add --db")
	case r.settings.DB == "":
		return nil
	case r.hooks.OpenDB == nil:
		return errors.New("--db works only from the command line: use --probe here")
	default:
		if pool, err = r.hooks.OpenDB(r.settings.DB, r.settings.DirOf("db")); err != nil {
			return err
		}
		r.onClose(func() { _ = pool.Close() })
	}
	if r.db, err = sqlprobe.New(pool); err != nil || query == "" {
		return err
	}
	probe, err := r.db.Probe(query)
	r.observers = append(r.observers, probe)
	return err
}

// Proposes reports whether there is a database, and no query for it yet.
func (r *Rig) Proposes() bool { return r.db != nil && r.settings.ProbeSQL == "" }

// Propose has pay pay one order, and returns a note with the --probe-sql that would show what
// that changed, or with the reason why there is none. Nothing else may use the receiver meanwhile.
func (r *Rig) Propose(ctx context.Context, settle time.Duration, pay func() (effect.Subject, error)) (note string, found bool) {
	query, err := r.db.Propose(ctx, settle, pay)
	if err != nil {
		return r.secrets.String(fmt.Sprintf("--db proposes no probe, because %v.", err)), false
	}
	return "A paid order changed the database as this query shows. Nothing was judged by it. If it shows what the buyer gets, add:\n--probe-sql " + config.Quote(query), true
}

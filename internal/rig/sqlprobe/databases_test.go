//go:build unix

package sqlprobe

import (
	"context"
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/hookproof/hookproof/internal/effect"
)

func TestEachDatabase(t *testing.T) {
	for name, start := range map[string]func(*testing.T) store{"sqlite": startSQLite, "postgres": startPostgres, "mariadb": startMariaDB} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			d := start(t)
			t.Run("probe", func(t *testing.T) { testProbe(t, d) })
			for _, shop := range shops {
				t.Run(shop.name, func(t *testing.T) {
					t.Parallel()
					testProposal(t, d, shop)
				})
			}
		})
	}
}

func observe(ctx context.Context, db *DB, query string, order effect.Subject) (effect.State, error) {
	probe, err := db.Probe(query)
	if err != nil {
		return nil, err
	}
	return probe.Observe(ctx, order)
}

func testProbe(t *testing.T, d store) {
	d.exec(t, `CREATE TABLE sales (ref VARCHAR(40), n INTEGER, price DECIMAL(6,2), status VARCHAR(9), sent BOOLEAN)`,
		`INSERT INTO sales VALUES ('O''Brien', 7, 1.25, 'paid', true), ('twice', 8, 1.25, 'paid', NULL), ('twice', 8, 2.5, 'new', false)`)
	db := d.open(t)
	const all = "SELECT price, status, sent FROM sales WHERE ref = :ref;"
	for _, c := range []struct {
		query, reference string
		want             effect.State
	}{
		{all, "O'Brien", effect.State{"price": "1.25", "status": "paid", "sent": "1"}},
		{all, "twice", effect.State{"price": "3.75", "status": "new, paid", "sent": "0"}},
		{all, "' OR '1'='1", effect.State{"price": "", "status": "", "sent": ""}},
		{"SELECT count(*) FROM sales WHERE n = :ref AND status <> ':ref' -- :what?", "8", effect.State{"": "2"}},
		{"SELECT count(*) FROM sales WHERE ref IN (:ids) OR ref = :ref", "twice", effect.State{"": "3"}},
	} {
		state, err := observe(t.Context(), db, c.query, effect.Subject{Reference: c.reference, Buyer: []string{"O'Brien"}})
		require.NoError(t, err, c.query)
		assert.Equal(t, c.want, state, c.query)
	}

	_, err := observe(t.Context(), db, "SELECT 1 FROM missing WHERE ref = :ref", effect.Subject{})
	require.ErrorContains(t, err, "missing")
	_, err = db.read(t.Context(), 1, "DELETE FROM sales")
	assert.Regexp(t, "(?i)read.?only", err)
}

// shop is a schema, what makes an order in it, what pays that order, and the probe that shows so.
// Its tables start with @, which gives each shop its own.
type shop struct{ name, schema, pay, want string }

var shops = []shop{
	{"a ledger beside a table of events",
		`CREATE TABLE @events (id VARCHAR(40), ref VARCHAR(40)); CREATE TABLE @ledger (reference VARCHAR(40), entry VARCHAR(9))`,
		`INSERT INTO @events VALUES ('evt_1', '{ref}'); INSERT INTO @ledger VALUES ('{ref}', 'paid')`,
		`SELECT count(*) FROM @ledger WHERE reference = :ref`},
	{"an order that is updated, and its shipments",
		`CREATE TABLE @orders (id SERIAL PRIMARY KEY, session VARCHAR(40), status VARCHAR(9), updated_at VARCHAR(20));
		 CREATE TABLE @shipments (id SERIAL PRIMARY KEY, order_id INTEGER); INSERT INTO @orders (session, status) VALUES ('{ref}', 'new')`,
		`UPDATE @orders SET status = 'paid', updated_at = '2026-01-05'; INSERT INTO @shipments (order_id) VALUES (1)`,
		`SELECT (SELECT count(*) FROM @shipments WHERE order_id IN (SELECT id FROM @orders WHERE session = :ref)) AS @shipments, ` +
			`(SELECT max(status) FROM @orders WHERE session = :ref) AS @orders_status`},
	{"a balance that only the buyer's address leads to",
		`CREATE TABLE @users (email VARCHAR(40), credits INTEGER, seen_at INTEGER); INSERT INTO @users VALUES ('{buyer}', 5, 1767607200), ('x', 5, 1)`,
		`UPDATE @users SET credits = 105, seen_at = 1767607201 WHERE email = '{buyer}'`,
		`SELECT sum(credits) FROM @users WHERE email IN (:ids)`},
	{"the user of a payment",
		`CREATE TABLE @users (id INTEGER, coins INTEGER); CREATE TABLE @payments (ref VARCHAR(40), user_id INTEGER);
		 INSERT INTO @users VALUES (3, 0); INSERT INTO @payments VALUES ('{ref}', 3)`,
		`UPDATE @users SET coins = 50`,
		`SELECT sum(coins) FROM @users WHERE id IN (SELECT user_id FROM @payments WHERE ref = :ref)`},
	{"a licence that is filled in",
		`CREATE TABLE @seats (ref VARCHAR(40), licence VARCHAR(40)); INSERT INTO @seats VALUES ('{ref}', NULL)`,
		`UPDATE @seats SET licence = 'A7F-99'`,
		`SELECT count(nullif(licence, '')) FROM @seats WHERE ref = :ref`},
}

func testProposal(t *testing.T, d store, s shop) {
	prefix := strings.Join(strings.Fields(s.name)[:2], "_") + "_"
	order := effect.Subject{Reference: "ref-" + prefix, Buyer: []string{prefix + "@shop.test"}}
	fill := strings.NewReplacer("@", prefix, "{ref}", order.Reference, "{buyer}", order.Buyer[0], "SERIAL", d.serial).Replace
	d.exec(t, strings.Split(fill(s.schema), ";")...)

	query, err := d.open(t).Propose(t.Context(), time.Minute, func() (effect.Subject, error) {
		d.exec(t, strings.Split(fill(s.pay), ";")...)
		return order, nil
	})

	require.NoError(t, err)
	assert.Equal(t, fill(s.want), query)
}

func TestProposalsThatAreSecondBest(t *testing.T) {
	for pay, says := range map[string]string{
		`SELECT 1`:                         "changed no table",
		`INSERT INTO "Or""der" VALUES (7)`: `changed "Or""der", but no changed row`,
		`INSERT INTO "Or""der" VALUES ('{"id":"tbx-1001"}')`: `SELECT count(*) FROM "Or""der" WHERE "group" LIKE '%' || :ref || '%'`,
	} {
		d := startSQLite(t)
		d.exec(t, `CREATE TABLE "Or""der" ("group" TEXT)`)

		query, err := d.open(t).Propose(t.Context(), 0, func() (effect.Subject, error) {
			d.exec(t, pay)
			return effect.Subject{Reference: "tbx-1001"}, nil
		})

		assert.Contains(t, fmt.Sprint(query, err), says)
	}
}

func TestSQLiteIsReadWhileTheReceiverWrites(t *testing.T) {
	for _, journal := range []string{"wal", "delete"} {
		d := startSQLite(t)
		d.writer.SetMaxOpenConns(1)
		d.exec(t, "PRAGMA journal_mode = "+journal, "CREATE TABLE ledger (ref TEXT)")
		db, written := d.open(t), make(chan error, 1)
		go func() {
			var err error
			for i := 0; i < 100 && err == nil; i++ {
				_, err = d.writer.ExecContext(t.Context(), "BEGIN EXCLUSIVE; INSERT INTO ledger VALUES ('a'); INSERT INTO ledger VALUES ('a'); COMMIT")
			}
			written <- err
		}()

		for state := (effect.State{}); state["n"] != "200"; {
			var err error
			state, err = observe(t.Context(), db, "SELECT count(*) AS n, count(*) % 2 AS odd FROM ledger WHERE ref = :ref", effect.Subject{Reference: "a"})
			require.NoError(t, err, journal)
			require.Equal(t, "0", state["odd"], "half of a transaction was read")
		}
		require.NoError(t, <-written)
	}
}

func TestALockedSQLiteFileIsWaitedFor(t *testing.T) {
	d := startSQLite(t)
	d.writer.SetMaxOpenConns(1)
	d.exec(t, "PRAGMA journal_mode = delete", "CREATE TABLE ledger (ref TEXT)", "BEGIN EXCLUSIVE; INSERT INTO ledger VALUES ('a')")
	db := d.open(t)
	_, err := db.readOnce(t.Context(), 1, "SELECT * FROM ledger", nil)
	require.True(t, isLocked(err), err)
	time.AfterFunc(20*time.Millisecond, func() { _, _ = d.writer.ExecContext(t.Context(), "COMMIT") })

	state, err := observe(t.Context(), db, "SELECT count(*) FROM ledger WHERE ref = :ref", effect.Subject{Reference: "a"})

	require.NoError(t, err)
	assert.Equal(t, effect.State{"": "1"}, state)
}

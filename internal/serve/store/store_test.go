package store

import (
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"sync"
	"testing"
	"testing/fstest"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/hookproof/hookproof/simulators"
)

func opened(t *testing.T, dir string) *Store {
	t.Helper()
	s, err := Open(dir)
	require.NoError(t, err)
	t.Cleanup(func() { assert.NoError(t, s.Close()) })
	return s
}

// version1 returns a folder with the store that testdata/version1.sql is a dump of.
func version1(t *testing.T) string {
	t.Helper()
	dump, err := os.ReadFile("testdata/version1.sql")
	require.NoError(t, err)
	dir := t.TempDir()
	db := connect(filepath.Join(dir, fileName), 1)
	db.MustExec(string(dump))
	require.NoError(t, db.Close())
	return dir
}

func TestAVersion1StoreOpens(t *testing.T) {
	s := opened(t, version1(t))
	endpoints, err := s.Endpoints()
	require.NoError(t, err)
	require.Len(t, endpoints, 2)
	assert.Equal(t, Active, endpoints[0].State)
	assert.Contains(t, endpoints[0].Settings, `"secret":"fixture-secret"`)

	d, err := s.Delivery(1)
	require.NoError(t, err)
	assert.Equal(t, simulators.Pending, d.State)
	require.Len(t, d.Attempts, 2)
	assert.Equal(t, time.Hour, d.Due.Sub(d.Attempts[1].At.Time))
	assert.Contains(t, d.Attempts[1].Request.Body, d.Event)
	assert.Equal(t, 501, d.Attempts[1].Response.Status)

	queue, err := s.Queue(d.Endpoint, 10)
	require.NoError(t, err)
	assert.Equal(t, []Upcoming{{d.ID, 0, d.Reference, d.Type, d.Due}}, queue)
	orders, err := s.OldOrders(0)
	require.NoError(t, err)
	assert.Equal(t, "1042", orders[0].Reference)
	var clock struct{ Virtual int64 }
	require.NoError(t, s.Setting("clock", &clock))
	assert.Equal(t, 90*time.Minute, time.UnixMicro(clock.Virtual).Sub(d.Created.Time))
}

func TestAMigrationHappensWhollyOrNotAtAll(t *testing.T) {
	dir := version1(t)
	steps := fstest.MapFS{"001.sql": {}, "002.sql": {Data: []byte("CREATE TABLE notes (text TEXT); DELETE FROM endpoints; SELECT nothing")}}
	_, err := open(dir, steps)
	require.ErrorContains(t, err, "migration to schema version 2")

	steps["002.sql"].Data = []byte("CREATE TABLE notes (text TEXT)")
	s, err := open(dir, steps)
	require.NoError(t, err)
	endpoints, err := s.Endpoints()
	require.NoError(t, err)
	assert.Len(t, endpoints, 2)
	require.NoError(t, s.Close())

	_, err = open(dir, fstest.MapFS{"001.sql": {}})
	assert.ErrorContains(t, err, "a newer hookproof wrote it (schema version 2, and this one knows 1)")
}

func TestAFileThatIsNoStoreIsLeftAlone(t *testing.T) {
	path, text := filepath.Join(t.TempDir(), fileName), strings.Repeat("not a database\n", 100)
	require.NoError(t, os.WriteFile(path, []byte(text), 0o600))
	_, err := Open(filepath.Dir(path))
	require.ErrorContains(t, err, "name another folder with --data")
	kept, _ := os.ReadFile(path)
	assert.Equal(t, text, string(kept))

	_, err = Open(path)
	assert.ErrorContains(t, err, "name a folder that you can write to")
}

func TestTheStoreIsPrivate(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("Windows has no permission bits")
	}
	dir := filepath.Join(t.TempDir(), "odd ?#% name")
	require.NoError(t, opened(t, dir).Write(func(tx *Tx) { tx.SetSetting("a", 1) }))
	for _, name := range []string{".", fileName, fileName + "-wal", ".gitignore"} {
		info, err := os.Stat(filepath.Join(dir, name))
		require.NoError(t, err)
		assert.Zero(t, info.Mode().Perm()&0o077, name)
	}
}

func TestAFailedChangeSparesTheOthersInItsTransaction(t *testing.T) {
	s := opened(t, t.TempDir())
	var batch []job
	for i, value := range []any{1, func() {}, 3} {
		batch = append(batch, job{func(tx *Tx) {
			tx.SetSetting(fmt.Sprint("first", i), 0)
			tx.SetSetting(fmt.Sprint("second", i), value)
		}, make(chan error, 1)})
	}
	s.writer.commit(batch)
	for i, ok := range []bool{true, false, true} {
		assert.Equal(t, ok, <-batch[i].done == nil)
		assert.Equal(t, ok, s.Setting(fmt.Sprint("first", i), new(int)) == nil)
	}
}

func TestPruningTakesAttemptsAndPayloadsAlong(t *testing.T) {
	s := opened(t, t.TempDir())
	var writers sync.WaitGroup
	for range 50 {
		writers.Go(func() {
			assert.NoError(t, s.Write(func(tx *Tx) {
				now := Time{time.Now()}
				d := Delivery{Created: now, EventDate: now, Payload: "{}"}
				tx.AddDelivery(&d)
				tx.AddAttempt(d.ID, &simulators.Delivery{State: simulators.Delivered, Attempts: 1}, Attempt{At: now, Request: &Request{}})
			}))
		})
	}
	writers.Wait()
	require.NoError(t, s.Write(func(tx *Tx) { tx.Prune(7) }))
	for _, table := range []string{"deliveries", "attempts", "payloads"} {
		count, err := one[int](s.read, "SELECT count(*) FROM "+table)
		require.NoError(t, err)
		assert.Equal(t, 7, count, table)
	}
}

func TestNoPageOfTheLogNeedsAScanOrASort(t *testing.T) {
	s := opened(t, t.TempDir())
	for index, filter := range map[string]Filter{
		"PRIMARY KEY":          {},
		"deliveries_provider":  {Provider: "a"},
		"deliveries_endpoint":  {Provider: "a", Endpoint: 1},
		"deliveries_type":      {Type: "a", Endpoint: 1},
		"deliveries_state":     {Provider: "a", State: "failed"},
		"deliveries_order":     {Order: 1, State: "failed"},
		"deliveries_event":     {Event: "a", State: "failed"},
		"deliveries_reference": {Reference: "a", Type: "a"},
	} {
		condition, args := filter.where()
		plan, err := all[struct {
			ID, Parent, NotUsed int
			Detail              string
		}](s.read, "EXPLAIN QUERY PLAN SELECT * FROM deliveries WHERE "+condition+" ORDER BY id DESC", args...)
		require.NoError(t, err)
		require.Len(t, plan, 1)
		assert.Contains(t, plan[0].Detail, index)
	}
}

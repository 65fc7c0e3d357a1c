package server

import (
	"database/sql"
	"net/http"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"github.com/tidwall/gjson"
	"github.com/tidwall/sjson"
)

// released returns a file of testdata/released, with its receivers moved to base.
func released(t *testing.T, name, base string) string {
	t.Helper()
	text, err := os.ReadFile(filepath.Join("testdata", "released", name))
	require.NoError(t, err)
	return strings.ReplaceAll(string(text), "http://127.0.0.1:45867", base)
}

// The first release wrote store.sql, and gave deliveries.json as its log. Four retries are pending,
// and the Taly order 1042 waits for its first event.
func TestAStoreOfTheFirstReleaseOpensWholeAndFinishesItsWork(t *testing.T) {
	receivers, mux := map[string]*receiver{"own": newReceiver(t, "taly")}, http.NewServeMux()
	for _, provider := range []string{"tebex", "taxamo", "nexio", "taly", "stripe"} {
		receivers[provider] = newReceiver(t, provider)
	}
	for name, rc := range receivers {
		mux.Handle("/"+name+"/", http.StripPrefix("/"+name, rc.Config.Handler))
	}
	base, data := serveWith(t, mux.ServeHTTP).URL, t.TempDir()
	db, err := sql.Open("sqlite", filepath.Join(data, "hookproof.db"))
	require.NoError(t, err)
	_, err = db.Exec(released(t, "store.sql", base))
	require.NoError(t, err)
	require.NoError(t, db.Close())

	s := start(t, Options{Data: data})
	assert.Equal(t, []string{"active", "active", "active", "active", "active"}, s.get("/endpoints").strings("endpoints.#.state"))
	log := gjson.Parse(released(t, "deliveries.json", base)).Array()
	require.Len(t, log, 8)
	for _, old := range log {
		present, _ := sjson.Delete(s.delivery(answer{Result: old}).text, "payload")
		present, _ = sjson.Delete(present, "order")
		assert.JSONEq(t, old.Raw, present)
	}
	assert.Len(t, s.get("/deliveries?search=database+locked").strings("deliveries"), 3)
	taxamo := log[2]
	assert.Equal(t, taxamo.Get("attempts.0.request.body").Str, s.raw("GET /api/v2/webhook_events/"+taxamo.Get("event").Str, "", "Private-Token", secret).text)

	s.advance("1d")
	for _, old := range log[:4] {
		attempts := s.delivery(answer{Result: old}).Get("attempts").Array()
		require.Len(t, attempts, len(old.Get("attempts").Array())+1)
		last := attempts[len(attempts)-1]
		assert.True(t, last.Get("acknowledged").Bool(), last.Raw)
		assert.Equal(t, old.Get("due").Str, last.Get("at").Str)
		assert.Equal(t, old.Get("attempts.0.request.body").Str, last.Get("request.body").Str)
	}

	const paid, waiting = "c304754e-bc29-4ab4-a545-32423c2464e6", "690eb1f3-4495-48e8-899f-1eab8646efa6"
	order := func(token string) []string {
		return s.raw("GET /accounts/payment/info/"+token, "").strings("[merchantOrderId,orderStatus,totalAmount,currency]")
	}
	assert.Equal(t, []string{"1041", "CONFIRMED", "7.25", "KWD"}, order(paid))
	assert.Equal(t, []string{"1042", "INITIATED", "12.5", "KWD"}, order(waiting))
	assert.Equal(t, []string{"9", "delivered"}, s.send("taly", "").strings("[id,state]"))
	s.send("taly", `,"type":"REFUNDED","set":{"reference":"1041"}`)
	assert.Equal(t, []string{waiting, paid}, receivers["own"].seen("orderToken"))
	assert.Equal(t, []string{"12.5", "7.25"}, receivers["own"].seen("amount"))
	s = s.restart(unchanged)
	assert.Equal(t, []string{"CONFIRMED", "REFUNDED"}, []string{order(waiting)[1], order(paid)[1]})
}

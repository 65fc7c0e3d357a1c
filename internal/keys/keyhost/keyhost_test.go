package keyhost_test

import (
	"io"
	"net/http"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"github.com/tidwall/gjson"

	"github.com/hookproof/hookproof/internal/keys/keyhost"
	"github.com/hookproof/hookproof/simulators"
	"github.com/hookproof/hookproof/simulators/signing"
	"github.com/hookproof/hookproof/specs"
)

func start(t *testing.T, provider, address string) *simulators.Simulator {
	p, err := specs.Load(provider, nil)
	require.NoError(t, err)
	sim := &simulators.Simulator{Provider: p, URL: "http://127.0.0.1:1/hook"}
	stop, err := keyhost.Start(t.Context(), sim, address, http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) { w.WriteHeader(http.StatusTeapot) }))
	require.NoError(t, err)
	t.Cleanup(stop)
	return sim
}

func call(t *testing.T, method, url, body string) (status int, answer string) {
	require.Regexp(t, `^http://(127\.0\.0\.\d|localhost):`, url)
	req, err := http.NewRequestWithContext(t.Context(), method, url, strings.NewReader(body))
	require.NoError(t, err)
	resp, err := http.DefaultClient.Do(req)
	require.NoError(t, err)
	defer resp.Body.Close()
	data, err := io.ReadAll(resp.Body)
	require.NoError(t, err)
	return resp.StatusCode, string(data)
}

func TestEveryURLOfAWebhookIsServedWithNoFlag(t *testing.T) {
	sim := start(t, "../../../examples/specs/aws-sns.yaml", "")
	typ := sim.Provider.HandshakeEvent()
	e, err := sim.NewEvent(typ, simulators.NewOrder(typ, time.Now()), time.Now())
	require.NoError(t, err)
	req := sim.Request(e, simulators.Retry{})

	status, _ := call(t, http.MethodGet, gjson.GetBytes(req.Body, "SubscribeURL").Str, "")
	assert.Equal(t, http.StatusOK, status)
	_, certificate := call(t, http.MethodGet, gjson.GetBytes(req.Body, "SigningCertURL").Str, "")
	checked, err := signing.Verifier{Recipe: sim.Provider.Signature, PublicKey: certificate}.Verify(req)
	require.NoError(t, err)
	assert.True(t, checked.Valid)

	elsewhere, stop, err := keyhost.StartForger(t.Context(), sim)
	require.NoError(t, err)
	defer stop()
	assert.NotEqual(t, sim.APIURL, elsewhere)
	_, certificate = call(t, http.MethodGet, elsewhere+"/any.pem", "")
	checked, err = signing.Verifier{Recipe: sim.Provider.Signature, PublicKey: certificate}.Verify(req)
	require.NoError(t, err)
	assert.False(t, checked.Valid)
}

func TestAKeyIsServedByItsIDAlone(t *testing.T) {
	sim := start(t, "../../../examples/specs/plaid.yaml", "localhost:0")
	assert.Contains(t, sim.APIURL, "localhost")
	id, route := signing.CardOf(sim.Provider.Signature, "", "").ID, sim.APIURL+"/webhook_verification_key/get"

	_, answer := call(t, http.MethodPost, route, `{"key_id":"`+id+`"}`)
	assert.Equal(t, id, gjson.Get(answer, "key.kid").Str)
	status, _ := call(t, http.MethodPost, route, `{"key_id":"another"}`)
	assert.Equal(t, http.StatusNotFound, status)
	status, _ = call(t, http.MethodGet, route, "")
	assert.Equal(t, http.StatusTeapot, status, "all else is the API's")
}

func TestNothingListensForAProviderWithNoURLs(t *testing.T) {
	assert.Empty(t, start(t, "github", "").APIURL)
}

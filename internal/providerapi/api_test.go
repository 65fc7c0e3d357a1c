package providerapi

import (
	"context"
	"errors"
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"
	"time"

	"github.com/getkin/kin-openapi/openapi3"
	"github.com/getkin/kin-openapi/openapi3filter"
	"github.com/getkin/kin-openapi/routers"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"github.com/tidwall/gjson"

	"github.com/hookproof/hookproof/simulators"
	"github.com/hookproof/hookproof/specs"
)

// memory is a Backend with at most one event and one order.
type memory struct {
	secrets []string
	event   simulators.Event
	order   Order
	outage  error
}

func (m *memory) Secrets(context.Context) (test, live []string, err error) {
	return m.secrets, []string{"", "live-token"}, nil
}

func (m *memory) Event(_ context.Context, id string) (*simulators.Event, error) {
	if id != m.event.ID {
		return nil, ErrNotFound
	}
	return &m.event, m.outage
}

func (m *memory) CreateOrder(_ context.Context, order Order) error {
	m.order = order
	return nil
}

func (m *memory) Order(_ context.Context, token string) (Order, error) {
	if token != m.order.Token {
		return Order{}, ErrNotFound
	}
	return m.order, nil
}

// serve returns a function that calls a provider's API, and checks the answer against its spec.
func serve(t *testing.T, provider string, backend Backend) func(*http.Request) (status int, body string) {
	p, err := specs.BuiltIn(provider, nil)
	require.NoError(t, err)
	spec, err := openapi3.NewLoader().LoadFromFile("../../specs/" + provider + ".yaml")
	require.NoError(t, err)
	mux := http.NewServeMux()
	for pattern, handler := range Routes(p, backend) {
		mux.Handle(pattern, handler)
	}
	return func(r *http.Request) (int, string) {
		w := httptest.NewRecorder()
		mux.ServeHTTP(w, r)
		method, path, _ := strings.Cut(r.Pattern, " ")
		route := &routers.Route{Spec: spec, Operation: spec.Paths.Value(path).GetOperation(method)}
		answer := &openapi3filter.ResponseValidationInput{
			RequestValidationInput: &openapi3filter.RequestValidationInput{Request: r, Route: route},
			Status:                 w.Code, Header: w.Header(),
		}
		require.NoError(t, openapi3filter.ValidateResponse(t.Context(), answer.SetBodyBytes(w.Body.Bytes())))
		return w.Code, w.Body.String()
	}
}

func get(target string) *http.Request { return httptest.NewRequest(http.MethodGet, target, nil) }

func TestEveryOperationOfASpecIsServed(t *testing.T) {
	for _, name := range specs.Names() {
		p, err := specs.BuiltIn(name, nil)
		require.NoError(t, err)
		assert.Len(t, Routes(p, nil), len(p.Operations), name)
	}
}

func TestTaxamoServesAnEventForTheTokenOfItsMode(t *testing.T) {
	p, err := specs.BuiltIn("taxamo", nil)
	require.NoError(t, err)
	event, err := (&simulators.Simulator{Provider: p}).NewEvent(p.Main(), simulators.NewOrder(p.Main(), time.Now()), time.Now())
	require.NoError(t, err)
	backend := &memory{secrets: []string{"test-token"}, event: *event}
	call, path := serve(t, "taxamo", backend), "/api/v2/webhook_events/"+event.ID

	r := get(path)
	r.Header.Set("Private-Token", "test-token")
	_, body := call(r)
	assert.JSONEq(t, string(event.Payload), body)
	for suffix, want := range map[string]int{
		"?private_token=test-token": 200, "x?private_token=test-token": 404, "?private_token=live-token": 404,
		"?private_token=guess": 401, "?private_token=": 401, "": 401,
	} {
		status, _ := call(get(path + suffix))
		assert.Equal(t, want, status, suffix)
	}
	backend.outage = errors.New("down")
	status, _ := call(r)
	assert.Equal(t, http.StatusServiceUnavailable, status)
}

func TestNexioServesTheNewestSecret(t *testing.T) {
	backend := &memory{}
	call, r := serve(t, "nexio", backend), get("/webhook/v3/secret/100039")
	status, _ := call(r)
	assert.Equal(t, http.StatusUnauthorized, status)
	r.SetBasicAuth("merchant", "password")
	status, _ = call(r)
	assert.Equal(t, http.StatusNotFound, status)
	backend.secrets = []string{"old", "new"}
	_, body := call(r)
	assert.JSONEq(t, `{"secret":"new"}`, body)
}

func TestTalyKeepsAnInitiatedOrder(t *testing.T) {
	call := serve(t, "taly", &memory{})
	initiate := func(body string) (int, string) {
		return call(httptest.NewRequest(http.MethodPost, "/accounts/payment/v2/initiate", strings.NewReader(body)))
	}
	const valid = `{"merchantOrderId":1042,"postBackUrl":"http://localhost/hook","totalAmount":"12.500","currency":"KWD"}`
	_, order := initiate(valid)
	assert.Equal(t, `["1042","INITIATED",12.500]`, gjson.Get(order, "[merchantOrderId,orderStatus,totalAmount]").Raw)
	_, found := call(get("/accounts/payment/info/" + gjson.Get(order, "orderToken").Str))
	assert.Equal(t, order, found)
	status, _ := call(get("/accounts/payment/info/unknown"))
	assert.Equal(t, http.StatusNotFound, status)

	for _, body := range []string{
		"", "[]", "{", `{"merchantOrderId":"1"}`, `{"merchantOrderId":null,"postBackUrl":"http://localhost/"}`,
		`{"merchantOrderId":{},"postBackUrl":"http://localhost/"}`, valid + strings.Repeat(" ", maxOrderBytes),
	} {
		status, _ := initiate(body)
		assert.Equal(t, http.StatusBadRequest, status, "%.80s", body)
	}
}

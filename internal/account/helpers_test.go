package account_test

import (
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
	"github.com/tidwall/gjson"

	"github.com/hookproof/hookproof/internal/account"
	"github.com/hookproof/hookproof/simulators"
	"github.com/hookproof/hookproof/specs"
)

const secret = "test-token"

// merchant is an account, and the calls that a shop makes to it.
type merchant struct {
	*account.Account
	t   testing.TB
	sim *simulators.Simulator
}

func open(t testing.TB, provider string) merchant {
	p, err := specs.Load(provider, nil)
	require.NoError(t, err)
	return merchantOf(t, p)
}

func merchantOf(t testing.TB, p *specs.Provider) merchant {
	sim := &simulators.Simulator{Provider: p, URL: "http://localhost/", Secret: secret}
	return merchant{account.New(sim), t, sim}
}

// start opens an order. Each of set is PATH=VALUE.
func (m merchant) start(name string, set ...string) *account.Order {
	start := account.Start{Set: assignments(m.t, set...)}
	if name != "" {
		var err error
		start.Story, err = m.sim.Provider.Story(name)
		require.NoError(m.t, err)
	}
	o, err := m.Open(start)
	require.NoError(m.t, err)
	return o
}

func assignments(t testing.TB, texts ...string) (set []simulators.Assignment) {
	for _, text := range texts {
		a, err := simulators.ParseAssignment(text)
		require.NoError(t, err)
		set = append(set, a)
	}
	return set
}

// finish plays the rest of an order's story.
func (m merchant) finish(o *account.Order) (all []*simulators.Event) {
	for o.Done() < len(o.Story().Steps) {
		events, err := o.Next()
		require.NoError(m.t, err)
		all = append(all, events...)
	}
	return all
}

func (m merchant) typ(name string) *specs.Event {
	typ, err := m.sim.Provider.Event(name)
	require.NoError(m.t, err)
	return typ
}

// request has the credential in the first place that the provider names.
func (m merchant) request(route, body string) *http.Request {
	method, target, _ := strings.Cut(route, " ")
	r := httptest.NewRequest(method, target, strings.NewReader(body))
	switch kind, name, _ := strings.Cut(append(m.sim.Provider.API.Auth.In, "")[0], ":"); kind {
	case "bearer":
		r.Header.Set("Authorization", "Bearer "+secret)
	case "basic":
		r.SetBasicAuth(secret, "")
	case "header":
		r.Header.Set(name, secret)
	}
	return r
}

func (m merchant) do(r *http.Request) (int, gjson.Result) {
	w := httptest.NewRecorder()
	m.ServeHTTP(w, r)
	require.True(m.t, w.Body.Len() == 0 || gjson.Valid(w.Body.String()), w.Body.String())
	return w.Code, gjson.Parse(w.Body.String())
}

func (m merchant) status(route, body string) int {
	status, _ := m.do(m.request(route, body))
	return status
}

// call demands success.
func (m merchant) call(route, body string) gjson.Result {
	status, answer := m.do(m.request(route, body))
	require.Less(m.t, status, 300, "%s: %s", route, answer)
	return answer
}

// at picks values from a payload, as a JSON list.
func at(e *simulators.Event, paths string) string {
	return gjson.GetBytes(e.Payload, "["+paths+"]").Raw
}

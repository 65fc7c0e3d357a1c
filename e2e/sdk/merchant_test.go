package sdk

import (
	"bytes"
	"net/http"
	"net/http/httptest"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/hookproof/hookproof/internal/account"
	"github.com/hookproof/hookproof/internal/config"
	"github.com/hookproof/hookproof/internal/story"
	"github.com/hookproof/hookproof/simulators"
)

// merchant is an account whose API is served on loopback, at sim.APIURL.
type merchant struct {
	*account.Account
	sim *simulators.Simulator
}

func newMerchant(t *testing.T, provider string) merchant {
	t.Helper()
	sim := must(config.Receiver{Provider: provider, URL: "http://127.0.0.1:1/", Secret: secret}.Simulator())
	server := httptest.NewUnstartedServer(nil)
	sim.APIURL = "http://" + server.Listener.Addr().String()
	m := merchant{account.New(sim), sim}
	server.Config.Handler = m
	server.Start()
	t.Cleanup(server.Close)
	return m
}

// play tells a story, and passes on each webhook as it happens. The order is the one that checkout makes, if it is not nil.
func (m merchant) play(t *testing.T, s *story.Story, checkout func(), receive func(*http.Request)) {
	t.Helper()
	order, mark := must(m.Open(account.Start{Story: s, Main: m.sim.Provider.Main()})), m.Mark()
	if checkout != nil {
		checkout()
		require.True(t, must(order.Adopt(mark)))
	}
	for range s.Steps {
		for _, event := range must(order.Next()) {
			sent := m.sim.Request(event, simulators.Retry{})
			r := httptest.NewRequest(sent.Method, sent.URL, bytes.NewReader(sent.Body))
			for _, field := range sent.Header {
				r.Header.Add(field.Name, field.Value)
			}
			receive(r)
		}
	}
}

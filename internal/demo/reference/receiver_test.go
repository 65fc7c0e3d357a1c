package reference_test

import (
	"bytes"
	"net/http"
	"net/http/httptest"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"github.com/tidwall/gjson"

	"github.com/hookproof/hookproof/internal/demo/reference"
	"github.com/hookproof/hookproof/internal/wire"
	"github.com/hookproof/hookproof/simulators"
	"github.com/hookproof/hookproof/specs"
)

func TestNewNamesWhatIsWrong(t *testing.T) {
	_, err := reference.New(reference.Config{Provider: "nobody", Secret: "s"})
	require.ErrorContains(t, err, "tebex")
	_, err = reference.New(reference.Config{Provider: "tebex"})
	require.ErrorContains(t, err, "needs a secret")
}

func TestOnlyAFlawedReceiverAppliesDuplicatesAndUnsignedEvents(t *testing.T) {
	for _, name := range []string{"tebex", "taxamo", "nexio", "taly"} {
		for flawed, want := range map[bool]int64{false: 1, true: 3} {
			p, err := specs.Load(name, nil)
			require.NoError(t, err)
			handler, err := reference.New(reference.Config{Provider: name, Secret: "s3cret", Flawed: flawed})
			require.NoError(t, err)
			sim := &simulators.Simulator{Provider: p, URL: "http://localhost/webhooks", Secret: "s3cret"}
			e, err := sim.NewEvent(p.Main(), simulators.NewOrder(p.Main(), time.Now()), time.Now())
			require.NoError(t, err)

			var first simulators.Retry
			for _, req := range []*wire.Request{sim.Request(e, first), sim.Request(e, first), sim.Unsigned(e, first)} {
				r := httptest.NewRequest(req.Method, "/webhooks", bytes.NewReader(req.Body))
				for _, field := range req.Header {
					r.Header.Add(field.Name, field.Value)
				}
				handler.ServeHTTP(httptest.NewRecorder(), r)
			}

			probe := httptest.NewRecorder()
			handler.ServeHTTP(probe, httptest.NewRequest(http.MethodGet, "/orders/"+e.Reference, nil))
			assert.Equal(t, want, gjson.Get(probe.Body.String(), "shipped").Int(), "%s, flawed: %t", name, flawed)
		}
	}
}

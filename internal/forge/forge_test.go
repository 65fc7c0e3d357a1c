package forge_test

import (
	"fmt"
	"math/rand/v2"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/hookproof/hookproof/internal/forge"
	"github.com/hookproof/hookproof/internal/text/redact"
	"github.com/hookproof/hookproof/internal/wire"
	"github.com/hookproof/hookproof/simulators"
	"github.com/hookproof/hookproof/simulators/signing"
	"github.com/hookproof/hookproof/specs"
)

const password = "Zq7mK2wR9xT4vB6n"

type made struct {
	forge.Forgery
	req *wire.Request
}

// forgeAll builds every forgery that applies to a provider.
func forgeAll(t *testing.T, sim *simulators.Simulator) (all []made) {
	event := func() *simulators.Event {
		e, err := sim.NewEvent(sim.Provider.Main(), simulators.NewOrder(sim.Provider.Main(), time.Now()), time.Now())
		require.NoError(t, err)
		return e
	}
	kit := forge.Kit{
		Sim: sim, Rand: rand.New(rand.NewPCG(1, 1)),
		Overhear:  func() (*wire.Request, error) { return sim.Request(event(), simulators.Retry{}), nil },
		Elsewhere: func() (string, error) { return "http://forger.invalid", nil },
	}
	for _, kind := range forge.Kinds() {
		forgeries, err := kind.Make(kit)
		if err != nil {
			continue
		}
		for _, f := range forgeries {
			e := event()
			if f.Prepare != nil {
				if _, err := f.Prepare(e); err != nil {
					continue
				}
			}
			all = append(all, made{f, f.Build(e)})
		}
	}
	return all
}

func simulator(t *testing.T, provider, secret string, options map[string]string) *simulators.Simulator {
	p, err := specs.Load(provider, options)
	require.NoError(t, err)
	return &simulators.Simulator{Provider: p, URL: "http://shop.invalid/hook", Secret: secret, APIURL: "http://api.invalid"}
}

func TestNoForgeryVerifiesAndNonePointsOutside(t *testing.T) {
	examples, err := filepath.Glob("../../examples/specs/*.yaml")
	require.NoError(t, err)
	for _, provider := range append(examples, "gitlab", "mailgun", "stripe", "twilio") {
		t.Run(filepath.Base(provider), func(t *testing.T) {
			sim := simulator(t, provider, "shop:"+password, nil)
			all := forgeAll(t, sim)
			require.Greater(t, len(all), 15)
			for _, f := range all {
				checked, err := signing.Verifier{Recipe: sim.Provider.Signature, Secret: sim.Secret}.Verify(f.req)
				require.NoError(t, err)
				if f.Class == forge.Forged {
					assert.False(t, checked.Valid, f.How)
				}
				if checked.KeyURL != "" {
					assert.Regexp(t, `^http://(api\.invalid@)?(api|forger)\.invalid/`, checked.KeyURL, f.How)
				}
			}
		})
	}
}

func TestNoForgeryGivesATokenAway(t *testing.T) {
	for name, sim := range map[string]*simulators.Simulator{
		"a header":            simulator(t, "gitlab", password, nil),
		"a field":             simulator(t, "../../examples/specs/microsoft-graph.yaml", "a/"+password, nil),
		"Basic":               simulator(t, "../../examples/specs/chargebee.yaml", "shop:"+password, nil),
		"a second credential": simulator(t, "./testdata/second.yaml", "s3cret", map[string]string{"basic_auth": "shop:" + password}),
	} {
		mask := redact.New(append(signing.Secrets(sim.Provider, sim.Secret), sim.Secret)...)
		basic := &specs.Signature{Encoding: "base64"}
		for _, f := range forgeAll(t, sim) {
			shown := mask.String(fmt.Sprint(f.How, f.req.URL, f.req.Header, string(f.req.Body)))
			credentials := strings.TrimPrefix(mask.String(f.req.Header.Get("Authorization")), "Basic ")
			shown += string(signing.Decode(basic, credentials))
			for i := range len(password) - 3 {
				assert.NotContains(t, shown, password[i:i+4], "%s: %s", name, f.How)
			}
		}
	}
}

func TestASecondCredentialStaysWhileTheSignatureIsForged(t *testing.T) {
	sim := simulator(t, "./testdata/second.yaml", "s3cret", map[string]string{"basic_auth": "shop:" + password})
	var without []string
	for _, f := range forgeAll(t, sim) {
		if checked, _ := (signing.Verifier{Recipe: &sim.Provider.Signature.Also[0]}).Verify(f.req); !checked.Valid {
			without = append(without, f.How)
		}
	}
	assert.Equal(t, []string{"without the Authorization header", "with a wrong credential in the Authorization header"}, without)
}

package signing_test

import (
	"encoding/json"
	"os"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/hookproof/hookproof/internal/wire"
	"github.com/hookproof/hookproof/simulators/signing"
	"github.com/hookproof/hookproof/specs"
)

func load(t testing.TB, name string) *specs.Provider {
	if !slices.Contains(specs.Names(), name) {
		name = "../../examples/specs/" + name + ".yaml"
	}
	p, err := specs.Load(name, nil)
	require.NoError(t, err)
	return p
}

type answered struct {
	vector
	How      string
	Accepted bool
}

func official(t testing.TB) (all []answered) {
	data, err := os.ReadFile("../../testdata/vectors/official.json")
	require.NoError(t, err)
	require.NoError(t, json.Unmarshal(data, &all))
	require.NotEmpty(t, all)
	return all
}

func (v vector) request() *wire.Request {
	req := &wire.Request{Method: "POST", URL: v.URL, Body: []byte(v.Body)}
	for name, value := range v.Headers {
		req.Header.Set(name, value)
	}
	return req
}

func TestTheProvidersOwnVerifiersAgree(t *testing.T) {
	for _, v := range official(t) {
		t.Run(v.Provider+"/"+v.How, func(t *testing.T) {
			recipe, want := load(t, v.Provider).Signature, v.request()
			checked := v.verify(t, recipe, want)
			require.Equal(t, v.Accepted, checked.Valid)
			if !v.Accepted {
				return
			}
			// Signing has no randomness, so this also pins the keys and certificates that receivers have stored.
			got := want.Clone()
			if got.Body = signing.Unwrap(recipe, got.Body); !recipe.WrapsPayload() {
				signing.SetValue(recipe, got, "")
			}
			at, _ := signing.ParseTime(recipe, checked.Timestamp)
			signing.Signer{Recipe: recipe, Secret: v.Secret, Time: at, Card: signing.CardOf(recipe, v.Secret, "https://keys.example")}.Sign(got)
			assert.Equal(t, want, got)
		})
	}
}

func TestASignatureInAFormLeavesTheOtherFieldsAlone(t *testing.T) {
	req := &wire.Request{Body: []byte("b=%7e+x&signature=old&a=1&a=2")}
	signing.Signer{Recipe: load(t, "payfast").Signature, Secret: "s"}.Sign(req)
	assert.Regexp(t, `^b=%7e\+x&signature=[0-9a-f]{32}&a=1&a=2$`, string(req.Body))
}

func FuzzVerify(f *testing.F) {
	var recipes []*specs.Signature
	for _, name := range []string{"apple", "plaid", "braintree", "mercado-pago", "chargebee", "mailgun"} {
		recipes = append(recipes, load(f, name).Signature)
	}
	f.Add("e30.e30.AAAA", `{"signedPayload":"eyJ4NWMiOlsiQUFBQSJdfQ.e30.AAAA"}`)
	f.Add("ts=1,v1=", "bt_signature=a|b&bt_payload=PGE%2B")
	f.Fuzz(func(t *testing.T, value, body string) {
		for _, recipe := range recipes {
			req := &wire.Request{URL: "http://a/?" + value, Header: wire.Header{{Name: recipe.Header, Value: value}}, Body: []byte(body)}
			checked, err := signing.Verifier{Recipe: recipe, Secret: "user:a secret that no fuzzer finds"}.Verify(req)
			require.NoError(t, err)
			assert.False(t, checked.Valid)
		}
	})
}

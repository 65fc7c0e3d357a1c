package signing_test

import (
	"encoding/json"
	"fmt"
	"os"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/hookproof/hookproof/internal/wire"
	"github.com/hookproof/hookproof/simulators/signing"
	"github.com/hookproof/hookproof/specs"
)

type vector struct {
	Provider, Secret, URL, Body string
	PublicKey                   string `json:"public_key"`
	SignedText                  string `json:"signed_text"`
	Options, Headers            map[string]string
}

func vectors(t *testing.T) []vector {
	var all []vector
	for _, name := range []string{"computed", "published"} {
		data, err := os.ReadFile("../../testdata/vectors/" + name + ".json")
		require.NoError(t, err)
		var some []vector
		require.NoError(t, json.Unmarshal(data, &some))
		all = append(all, some...)
	}
	require.Len(t, all, 62)
	return all
}

func TestVectorsAreVerifiedAndReproduced(t *testing.T) {
	for i, v := range vectors(t) {
		if !slices.Contains(specs.Names(), v.Provider) {
			continue
		}
		t.Run(fmt.Sprint(v.Provider, "/", i), func(t *testing.T) {
			p, err := specs.Load(v.Provider, v.Options)
			require.NoError(t, err)
			want := &wire.Request{URL: v.URL, Body: []byte(v.Body)}
			for name, value := range v.Headers {
				want.Header.Set(name, value)
			}

			checked, err := signing.Verifier{Recipe: p.Signature, Secret: v.Secret, PublicKey: v.PublicKey}.Verify(want)
			require.NoError(t, err)
			assert.True(t, checked.Valid)
			if v.SignedText != "" {
				assert.Equal(t, v.SignedText, checked.Text)
			}
			if v.Secret == "" {
				return
			}

			got := want.Clone()
			signing.Remove(p.Signature, got)
			at, _ := signing.ParseTime(p.Signature, checked.Timestamp)
			signing.Signer{Recipe: p.Signature, Secret: v.Secret, Time: at}.Sign(got)
			assert.Equal(t, v.Body, string(got.Body))
			assert.Equal(t, v.URL, got.URL)
			for name, value := range v.Headers {
				assert.Equal(t, value, got.Header.Get(name), name)
			}
		})
	}
}

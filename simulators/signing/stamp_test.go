package signing_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/hookproof/hookproof/internal/wire"
	"github.com/hookproof/hookproof/simulators/signing"
	"github.com/hookproof/hookproof/specs"
)

func recipeOf(t testing.TB, provider string) *specs.Signature {
	p, err := specs.BuiltIn(provider, nil)
	require.NoError(t, err)
	return p.Signature
}

func read(recipe *specs.Signature, value string) (signing.Stamp, bool) {
	return signing.Read(recipe, &wire.Request{Header: wire.Header{{Name: recipe.Header, Value: value}}})
}

func TestReadFindsEverySignatureOfItsScheme(t *testing.T) {
	for _, c := range []struct {
		provider, value, timestamp string
		signatures                 []string
	}{
		{"stripe", "t=1,v1=a,v0=x", "1", []string{"a"}},
		{"stripe", "t=1,v0=x,v1=a,v1=b", "1", []string{"a", "b"}},
		{"stripe", "t=1,v0=x", "", nil},
		{"svix", "v1a,x v1,a= v2,y v1,b=", "", []string{"a=", "b="}},
		{"paddle", "ts=1;h1=a", "1", []string{"a"}},
		{"github", "sha1=a", "", nil},
	} {
		stamp, ok := read(recipeOf(t, c.provider), c.value)
		assert.Equal(t, c.signatures != nil, ok, c.value)
		assert.Equal(t, signing.Stamp{Timestamp: c.timestamp, Signatures: c.signatures}, stamp, c.value)
	}
}

// What is read from a header is read again after it is written back.
func FuzzRead(f *testing.F) {
	var recipes []*specs.Signature
	for i, seed := range [][2]string{{"stripe", "t=1,v1=a,v0=x,v1=b"}, {"svix", "v1,a v2,b"}, {"paddle", "ts=1;h1=a;h1=b"}, {"github", "sha256=é\xff"}} {
		recipes = append(recipes, recipeOf(f, seed[0]))
		f.Add(uint8(i), seed[1])
	}
	f.Fuzz(func(t *testing.T, which uint8, value string) {
		recipe := recipes[int(which)%len(recipes)]
		stamp, ok := read(recipe, value)
		if !ok {
			return
		}
		require.NotEmpty(t, stamp.Signatures)
		req := &wire.Request{}
		stamp.Write(recipe, req)
		again, _ := signing.Read(recipe, req)
		assert.Equal(t, stamp, again)
	})
}

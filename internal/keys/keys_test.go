package keys_test

import (
	"crypto/rsa"
	"encoding/base64"
	"encoding/hex"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/hookproof/hookproof/internal/keys"
	"github.com/hookproof/hookproof/specs"
)

func TestAKeyIsReadInEachFormThatProvidersShow(t *testing.T) {
	for _, algorithm := range []string{specs.Ed25519, specs.ECDSA, "rsa-sha256"} {
		key := keys.Private(algorithm, nil).Public()
		jwk := keys.JWK(key, "id", "")
		for _, text := range []string{
			keys.PEM(key), hex.EncodeToString(keys.Raw(key)), "whpk_" + base64.StdEncoding.EncodeToString(keys.Raw(key)),
			jwk, `{"key":` + jwk + `}`, `{"keys":[` + jwk + `]}`, keys.Certify(&specs.Signature{Algorithm: algorithm}, nil).PEM(),
		} {
			parsed, _, err := keys.Parse(text)
			require.NoError(t, err, text)
			assert.Equal(t, keys.Raw(key), keys.Raw(parsed), text)
		}
	}
}

func TestADerivedRSAKeyIsValid(t *testing.T) {
	key := keys.Private("rsa-sha256", nil).(*rsa.PrivateKey)
	require.NoError(t, key.Validate())
	assert.Equal(t, 2048, key.N.BitLen())
}

func FuzzParse(f *testing.F) {
	key := keys.Private(specs.ECDSA, nil).Public()
	f.Add(keys.PEM(key))
	f.Add(keys.JWK(key, "id", "ES256"))
	f.Add(`{"kty":"oct","k":"c2VjcmV0"}`)
	f.Fuzz(func(t *testing.T, text string) {
		key, _, err := keys.Parse(text)
		assert.Equal(t, err == nil, key != nil)
	})
}

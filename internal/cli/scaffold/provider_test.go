package scaffold_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/hookproof/hookproof/internal/cli/scaffold"
	"github.com/hookproof/hookproof/specs"
)

func TestProviderWritesAValidSpec(t *testing.T) {
	for name, header := range map[string]string{"acme": "Acme-Signature", "pay-2-go": "Pay-2-go-Signature", "null": "Null-Signature"} {
		spec, err := scaffold.Provider(name)
		require.NoError(t, err)
		p, err := specs.Parse(name+".yaml", spec, nil)
		require.NoError(t, err)
		assert.Equal(t, name, p.Name)
		assert.Equal(t, header, p.Signature.Header)
	}
}

func TestProviderRefusesANameThatFitsNoFileOrHeader(t *testing.T) {
	for _, name := range []string{"", "Acme Pay", "../acme", "acme.yaml", "a\nb"} {
		_, err := scaffold.Provider(name)
		assert.ErrorContains(t, err, "cannot name a provider", name)
	}
}

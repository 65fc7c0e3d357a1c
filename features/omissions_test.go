package features_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/hookproof/hookproof/features"
	"github.com/hookproof/hookproof/internal/cli/scaffold"
	"github.com/hookproof/hookproof/specs"
)

func TestWhatASpecLeavesOutIsNamedByItsKey(t *testing.T) {
	spec, err := scaffold.Provider("acme")
	require.NoError(t, err)
	missing := func(spec string) map[string]string {
		p, err := specs.Parse("acme.yaml", []byte(spec), nil)
		require.NoError(t, err)
		omissions, err := features.Omissions(p)
		require.NoError(t, err)
		keys := map[string]string{}
		for _, omission := range omissions {
			assert.NotContains(t, omission.Needs, "timestamp", "the spec says that none is signed")
			keys[omission.ID] = omission.Missing
		}
		return keys
	}
	assert.NotContains(t, missing(string(spec)), "payload/quotes")
	assert.Equal(t, "`fields.text`", missing(strings.Replace(string(spec), "    text: order", "    # text: order", 1))["payload/quotes"])

	p, err := specs.BuiltIn("taly", nil)
	require.NoError(t, err)
	omissions, err := features.Omissions(p)
	require.NoError(t, err)
	assert.Empty(t, omissions)
}

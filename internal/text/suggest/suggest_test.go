package suggest_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/hookproof/hookproof/internal/text/suggest"
)

func TestNearest(t *testing.T) {
	known := []string{"id", "url", "secret", "live-secret"}
	for name, want := range map[string]string{
		"secert": "secret", "SECRET": "secret", "liveSecret": "live-secret", "uri": "url", "xy": "", "password": "", strings.Repeat("s", 1<<20): "",
	} {
		assert.Equal(t, want, suggest.Nearest(name, known), "%.20s", name)
	}
}

func TestUnknownListsTheNamesWhenNoneIsNear(t *testing.T) {
	require.EqualError(t, suggest.Unknown("key", "password", []string{"url", "secret"}), `unknown key "password": use one of url, secret`)
	require.EqualError(t, suggest.Unknown("key", "password", nil), `unknown key "password": there are none`)
	assert.Less(t, len(suggest.Unknown("key", strings.Repeat("s", 1000), slices.Repeat([]string{"url"}, 1000)).Error()), 400)
}

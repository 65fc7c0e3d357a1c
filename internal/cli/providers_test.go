package cli_test

import (
	"bytes"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"github.com/tidwall/gjson"

	"github.com/hookproof/hookproof/internal/cli"
	"github.com/hookproof/hookproof/specs"
)

func runProviders(t *testing.T, args ...string) string {
	var out bytes.Buffer
	require.Zero(t, cli.Main(t.Context(), append([]string{"providers"}, args...), nil, &out, &out), &out)
	return out.String()
}

func TestProvidersListsEveryBuiltInOne(t *testing.T) {
	table, list := runProviders(t), gjson.Parse(runProviders(t, "--format", "json")).Array()
	require.Len(t, list, len(specs.Names()))
	for i, name := range specs.Names() {
		assert.Contains(t, table, "\n"+name)
		assert.Equal(t, name, list[i].Get("name").Str)
	}
}

func TestProvidersShowsWhatIsDocumentedAndWhatIsAssumed(t *testing.T) {
	assert.Regexp(t, `retries +72, 1h apart\s+documented: Vertex's webhooks page`, runProviders(t, "vertex"))

	taly := gjson.Parse(runProviders(t, "taly", "--option", "deadline=3s", "--format", "json"))
	assert.Equal(t, "assumed", taly.Get(`facts.#(name=="success").mark`).Str)
	assert.Equal(t, "3s", taly.Get(`facts.#(name=="deadline").text`).Str)
	assert.Equal(t, "assumed", taly.Get(`events.#(name=="FAILED").payload.mark`).Str)
	assert.JSONEq(t, `["sorted", "example"]`, taly.Get("options.0.values").Raw)
}

func TestProvidersGivesAStablePublicKey(t *testing.T) {
	key := func(args ...string) string {
		return gjson.Get(runProviders(t, append(args, "--format", "json")...), "public_key").Str
	}
	assert.Len(t, key("discord"), 64)
	assert.Contains(t, runProviders(t, "discord"), key("discord"))
	assert.NotEqual(t, key("discord"), key("discord", "--secret", "s3cret"))
	assert.Empty(t, key("tebex", "--secret", "s3cret"))
}

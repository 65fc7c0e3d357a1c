package service

import (
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/spf13/pflag"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/hookproof/hookproof/internal/config"
)

// refusedInRuns start a command, or open a file, a database or a port.
var refusedInRuns = strings.Fields(`
	run restart-cmd break-cmd mend-cmd setup-cmd probe-cmd watch
	payload features format env-file db probe-sql catch-smtp catch-http api-listen`)

// everySetting returns a receiver that has a value for each flag.
func everySetting(t *testing.T) (r config.Receiver) {
	r.Flags().VisitAll(func(flag *pflag.Flag) {
		require.True(t, flag.Value.Set("1") == nil || flag.Value.Set("1s") == nil, flag.Name)
	})
	return r
}

func TestARunKeepsOnlyTheAllowedSettings(t *testing.T) {
	all := everySetting(t)
	kept, notes := RunRequest{}.apply(all)
	kept.Flags().VisitAll(func(flag *pflag.Flag) {
		allowed := slices.Contains(allowedInRuns, flag.Name)
		assert.False(t, allowed && slices.Contains(refusedInRuns, flag.Name), flag.Name)
		assert.Equal(t, allowed, flag.Value.String() != flag.DefValue, flag.Name)
	})
	assert.Contains(t, notes[0], "restart-cmd, break-cmd, mend-cmd")
	assert.Equal(t, everySetting(t), all, "the endpoint keeps its own")
}

func TestNoRequestHasAFieldForARefusedSetting(t *testing.T) {
	// These are allowed in hookproof.yaml alone.
	refused := append([]string{"ca-cert", "allow-remote"}, refusedInRuns...)
	for _, request := range []reflect.Type{reflect.TypeFor[Settings](), reflect.TypeFor[RunRequest]()} {
		for field := range request.Fields() {
			name, _, _ := strings.Cut(field.Tag.Get("json"), ",")
			assert.NotContains(t, refused, strings.ReplaceAll(name, "_", "-"))
		}
	}
}

package shops_test

import (
	"context"
	"fmt"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/hookproof/hookproof/internal/config"
	"github.com/hookproof/hookproof/internal/demo"
	"github.com/hookproof/hookproof/internal/report"
	"github.com/hookproof/hookproof/internal/runner"
	"github.com/hookproof/hookproof/internal/session"
	"github.com/hookproof/hookproof/internal/testing/shops"
	"github.com/hookproof/hookproof/specs"
)

func coreFour() []string { return []string{"tebex", "taxamo", "nexio", "taly"} }

// open serves a shop behind a provider's reference receiver, and returns how its owner would run hookproof.
func open(t *testing.T, provider string, shop *shops.Shop) (config.Receiver, runner.Hooks) {
	p, err := specs.BuiltIn(provider, nil)
	require.NoError(t, err)
	settings, stop, err := demo.StartWith(p, false, shop)
	require.NoError(t, err)
	t.Cleanup(stop)
	settings.Policies, settings.Settle = shop.Policies, 300*time.Millisecond
	var hooks runner.Hooks
	if shop.NeedsSetup {
		hooks.Setup = func(_ context.Context, order session.Wanted) ([]byte, error) {
			price, _ := strconv.ParseFloat(order.Amount, 64)
			shop.Make(order.Reference, price)
			return nil, nil
		}
	}
	if shop.CanBreak {
		hooks.Rig.Break = func(context.Context) error { shop.SetBroken(true); return nil }
		hooks.Rig.Mend = func(context.Context) error { shop.SetBroken(false); return nil }
	}
	return settings, hooks
}

func verify(t *testing.T, provider string, shop *shops.Shop, only ...string) *report.Receiver {
	settings, hooks := open(t, provider, shop)
	settings.Only = only
	result := runner.Verify(t.Context(), settings, hooks)
	require.Empty(t, result.Error)
	return result
}

// unmet describes the checks that failed or were inconclusive, at these levels.
func unmet(result *report.Receiver, levels ...report.Level) string {
	var text strings.Builder
	for _, check := range result.Checks {
		for _, level := range levels {
			if check.Unmet() && check.Level == level {
				fmt.Fprintf(&text, "%s %s: %s %s\n", check.Status, check.ID, check.Reason, check.Diagnosis)
				for _, line := range check.Timelines {
					fmt.Fprintln(&text, line)
				}
			}
		}
	}
	return text.String()
}

package shops_test

import (
	"context"
	"fmt"
	"net/http"
	"net/http/httptest"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/hookproof/hookproof/internal/config"
	"github.com/hookproof/hookproof/internal/demo"
	"github.com/hookproof/hookproof/internal/explore"
	"github.com/hookproof/hookproof/internal/report"
	"github.com/hookproof/hookproof/internal/runner"
	"github.com/hookproof/hookproof/internal/session"
	"github.com/hookproof/hookproof/internal/testing/memnet"
	"github.com/hookproof/hookproof/internal/testing/shops"
	"github.com/hookproof/hookproof/specs"
)

// sellers lists the providers that take payments, the core four first.
func sellers() []string {
	return strings.Fields("tebex taxamo nexio taly stripe paddle adyen square shopify paypal mollie razorpay paystack lemon-squeezy xsolla")
}

type command func(context.Context, config.Receiver, runner.Hooks) *report.Receiver

// drive runs a command against a shop behind a provider's reference receiver, as the shop's owner would.
// The clock is virtual, unless the receiver calls the provider back.
func drive(t *testing.T, provider string, shop *shops.Shop, run command) (result *report.Receiver) {
	p, err := specs.BuiltIn(provider, nil)
	require.NoError(t, err)
	settings, handler, err := demo.New(p, memnet.URL, shop, false)
	require.NoError(t, err)
	settings.Policies = shop.Policies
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
	if settings.APIListen == "" {
		memnet.Run(t, func(ctx context.Context, listener *memnet.Listener) {
			memnet.Serve(ctx, &http.Server{Handler: handler}, listener)
			result = run(ctx, settings, hooks)
		})
	} else {
		server := httptest.NewServer(handler)
		defer server.Close()
		settings.URL, settings.Probe, settings.Settle = server.URL+"/webhooks", server.URL+"/orders/{ref}", 300*time.Millisecond
		result = run(t.Context(), settings, hooks)
	}
	require.Empty(t, result.Error)
	return result
}

func verify(only ...string) command {
	return func(ctx context.Context, settings config.Receiver, hooks runner.Hooks) *report.Receiver {
		settings.Only = only
		return runner.Verify(ctx, settings, hooks)
	}
}

// search explores for a budget in which the virtual clock lets some hundreds of schedules be played.
func search(budget time.Duration) command {
	return func(ctx context.Context, settings config.Receiver, hooks runner.Hooks) *report.Receiver {
		settings.Seed = 7
		return explore.Run(ctx, settings, hooks, budget)
	}
}

func find(result *report.Receiver, id string) report.Check {
	return result.Checks[slices.IndexFunc(result.Checks, func(c report.Check) bool { return c.ID == id })]
}

// unmet describes the checks that failed or were inconclusive, at these levels.
func unmet(result *report.Receiver, levels ...report.Level) string {
	var text strings.Builder
	for _, check := range result.Checks {
		if check.Unmet() && slices.Contains(levels, check.Level) {
			fmt.Fprintf(&text, "%s %s: %s %s\n", check.Status, check.ID, check.Reason, check.Diagnosis)
		}
	}
	return text.String()
}

package shops_test

import (
	"context"
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/hookproof/hookproof/features"
	"github.com/hookproof/hookproof/internal/config"
	"github.com/hookproof/hookproof/internal/explore"
	"github.com/hookproof/hookproof/internal/report"
	"github.com/hookproof/hookproof/internal/runner"
	"github.com/hookproof/hookproof/internal/testing/matrix"
	"github.com/hookproof/hookproof/internal/testing/shops"
	"github.com/hookproof/hookproof/specs"
)

// harmless lists the checks whose fault cannot show with a provider's events.
var harmless = map[string]string{
	// One event tells of a purchase.
	"money/one-purchase": "tebex taly mollie paystack lemon-squeezy xsolla",
	// What stays pending is an authorisation, on which a shop may ship.
	"money/pending": "paypal razorpay",
	// No event names the payment and leaves the count alone, so it cannot be told from a count of events.
	"money/refund": "paystack lemon-squeezy xsolla",
	// Each renewal is an order of its own, and no event is about the subscription alone.
	"money/renewals": "mollie shopify",
	// The shop always fetches the present state, and no webhook tells of an end.
	"money/subscription-order": "mollie", "money/same-second": "mollie", "money/second-subscription": "mollie",
}

func TestEachFaultIsCaughtForEveryProviderThatCanSendItsStory(t *testing.T) {
	t.Parallel()
	for _, provider := range matrix.Some(sellers(), 4) {
		p, err := specs.BuiltIn(provider, nil)
		require.NoError(t, err)
		checks, err := features.For(p)
		require.NoError(t, err)
		for _, fault := range shops.Faults() {
			if !slices.ContainsFunc(checks, func(c *features.Check) bool { return c.ID == fault.Check }) || strings.Contains(harmless[fault.Check], provider) {
				continue
			}
			t.Run(provider+" "+fault.Check, func(t *testing.T) {
				t.Parallel()
				result := drive(t, provider, shops.New(fault.Trait), verify(fault.Check))
				if fault.Else != nil && !find(result, fault.Check).Unmet() {
					result = drive(t, provider, shops.New(fault.Else), verify(fault.Check))
				}

				check := find(result, fault.Check)
				require.Equal(t, report.Fail, check.Status, "%s %s", check.Reason, unmet(result, report.Must))
				assert.NotEmpty(t, check.Timelines)
			})
		}
	}
}

func TestNoSoundShopFailsAMust(t *testing.T) {
	t.Parallel()
	for i, name := range slices.Sorted(maps.Keys(shops.Sound())) {
		for _, provider := range matrix.Turn(matrix.Some(sellers(), 5), i) {
			t.Run(provider+" "+name, func(t *testing.T) {
				t.Parallel()
				result := drive(t, provider, shops.New(shops.Sound()[name]), verify("money", "effect", "delivery/every-event"))

				assert.Empty(t, unmet(result, report.Must))
			})
		}
	}
}

func TestFiftySeedsBlameNoSoundShop(t *testing.T) {
	t.Parallel()
	names := slices.Sorted(maps.Keys(shops.Sound()))
	for seed := range matrix.Size(1, 50) {
		name, provider := names[seed%len(names)], sellers()[(seed+seed/len(names))%4]
		t.Run(fmt.Sprint(seed, " ", provider, " ", name), func(t *testing.T) {
			t.Parallel()
			result := drive(t, provider, shops.New(shops.Sound()[name]), func(ctx context.Context, settings config.Receiver, hooks runner.Hooks) *report.Receiver {
				settings.Seed = int64(seed + 1)
				return runner.Verify(ctx, settings, hooks)
			})

			assert.Equal(t, report.VerdictPass, result.Verdict, unmet(result, report.Must))
		})
	}
}

func TestAShopThatShipsOnlyOnSettlementPasses(t *testing.T) {
	t.Parallel()
	result := drive(t, "nexio", shops.New(shops.ShipsOnSettlement, shops.ShowsShipments), verify())

	assert.Equal(t, report.VerdictPass, result.Verdict, unmet(result, report.Must))
}

func TestEachReportedBugIsToldFromItsFix(t *testing.T) {
	t.Parallel()
	require.GreaterOrEqual(t, len(shops.Reported()), 20)
	for _, bug := range matrix.Some(shops.Reported(), 1) {
		t.Run(bug.Name, func(t *testing.T) {
			t.Parallel()
			findings := func(shop *shops.Shop, run command) string {
				return unmet(drive(t, bug.Provider, shop, run), report.Must, report.Should)
			}
			buggy, fixed := bug.Shops()

			found := findings(buggy, verify("effect", "money", "outage"))
			assert.Empty(t, findings(fixed, verify("effect", "money", "outage")))
			if found == "" {
				found = findings(buggy, search(explore.DefaultBudget/10))
				assert.Empty(t, findings(fixed, search(explore.DefaultBudget/100)))
			}
			assert.Contains(t, found, "fail ")
			t.Log(found)
		})
	}
}

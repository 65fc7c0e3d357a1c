package config

import (
	"errors"
	"fmt"
	"slices"

	"github.com/hookproof/hookproof/internal/text/suggest"
	"github.com/hookproof/hookproof/specs"
)

// The rules that a shop can claim with --policy.
const (
	KnownOrders = "known-orders"
	LiveOnly    = "live-only"
	FullAmount  = "full-amount"
)

// Policies lists the rules.
func Policies() []string { return []string{KnownOrders, LiveOnly, FullAmount} }

// Claims reports whether the shop claims this rule.
func (r Receiver) Claims(policy string) bool { return slices.Contains(r.Policies, policy) }

// CheckPolicies refuses a rule that is unknown, or that this run could not hold the shop to.
func (r Receiver) CheckPolicies(p *specs.Provider, hasSetup bool) error {
	for _, policy := range r.Policies {
		if !slices.Contains(Policies(), policy) {
			return fmt.Errorf("--policy: %w", suggest.Unknown("policy", policy, Policies()))
		}
	}
	switch {
	case r.Claims(KnownOrders) && !hasSetup:
		return errors.New("--policy known-orders says that the shop acts only on its own orders, and nothing makes any: add --setup-cmd")
	case r.Claims(LiveOnly) && p.Modes != nil && r.LiveSecret == "":
		return fmt.Errorf("--policy live-only sends live events, which %s signs with a secret of their own: add --live-secret", p.Title)
	}
	return nil
}

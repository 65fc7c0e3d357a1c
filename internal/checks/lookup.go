package checks

import (
	"slices"

	"github.com/hookproof/hookproof/internal/account"
	"github.com/hookproof/hookproof/internal/finding"
)

// AsksTheAPI passes if the receiver has read something from the provider's API, which is all that can
// vouch for a webhook that holds only an id.
func AsksTheAPI(s *Scenario) error {
	title := s.Sim.Provider.Title
	if !s.ServesAPI {
		return finding.Inconclusive(nil, "Only the API of %s can vouch for these webhooks, and it was not served.", title).
			Because("", "Add --api-listen, and point the receiver's SDK at that address.")
	}
	asked := func() bool {
		return slices.ContainsFunc(s.Account.Calls(), func(c account.Call) bool { return c.Status/100 == 2 })
	}
	// A queue fetches after it has answered.
	if err := s.Ledger.Poll(s.Ctx, s.Settings.Settle, func() (bool, error) { return asked(), nil }); err != nil {
		return err
	}
	return s.each(func(d *delivery) error {
		if asked() {
			return nil
		}
		return finding.Fail(d.X, "%s got %s, and the receiver read nothing from the API within %s.", d.What, d.X.Outcome(), s.Settings.Settle).Because(
			"Your receiver believes the webhook as it is. Or it calls the real "+title+", or passes over an id that it does not know.",
			"Fetch the object by its id, and act only on what the API says of it. In tests, point the SDK at the address of --api-listen, "+
				"and create orders with --setup-cmd if the receiver looks for its own first.")
	})
}

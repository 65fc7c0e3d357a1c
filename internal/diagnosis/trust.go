package diagnosis

import (
	"strings"

	"github.com/hookproof/hookproof/simulators"
	"github.com/hookproof/hookproof/simulators/signing"
)

// Trust says what a receiver under test needs in order to verify with hookproof's key pair, which
// stands in for the provider's. It is "" for a provider that has none.
func Trust(sim *simulators.Simulator) string {
	recipe := sim.Provider.Signature
	key := strings.TrimSpace(signing.PublicKey(recipe, sim.Secret))
	prints := "`hookproof providers " + sim.Provider.Argument() + "` prints for the same --secret."
	switch {
	case key == "":
		return ""
	case recipe.NamesKeyURL():
		fix := "In tests only, let the receiver fetch keys from " + sim.APIURL + " (choose that with --api-listen) in place of the provider's host, by plain HTTP."
		if recipe.IsCertified() {
			fix += " If it checks the chain, give it the root certificate that " + prints
		}
		return fix
	case recipe.PublicKey.Route != "" && sim.APIURL == "":
		return "The receiver asks the provider for its key, at " + recipe.PublicKey.Route + ": pass --api-listen, and let the receiver call that address."
	case recipe.PublicKey.Route != "":
		return "In tests only, let the receiver ask " + sim.APIURL + " for the key, at " + recipe.PublicKey.Route + "."
	case recipe.IsCertified():
		return "In tests only, turn off the receiver's checks of revocation, and give it the root certificate that " + prints
	default:
		return "Give the receiver this public key, in tests only: " + key
	}
}

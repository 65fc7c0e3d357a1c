package cause

import (
	"fmt"

	"github.com/hookproof/hookproof/internal/account"
	"github.com/hookproof/hookproof/internal/session"
)

// apiAdvice says what the provider's API may have to do with a genuine event that failed. It starts with a space, or is "".
func apiAdvice(t *session.Trial) string {
	p := t.Sim.Provider
	switch unknown := t.UnknownRoutes(); {
	case len(account.Routes(p)) == 0:
		return ""
	case !t.ServesAPI:
		return fmt.Sprintf(" If the receiver fetches events or payments back, it is asking the real %s, which does not know these: add --api-listen, and point its SDK at that address.", p.Title)
	case unknown != "":
		return " The receiver called " + unknown + ", which hookproof's API lacks and answered with 404. If that is why it failed, add the route to a spec of your own."
	case len(t.Account.Calls()) == 0:
		return fmt.Sprintf(" No call has reached hookproof's API, so the receiver may be calling the real %s: set its SDK's base URL to the address of --api-listen.", p.Title)
	default:
		return ""
	}
}

package cause

import (
	"github.com/hookproof/hookproof/internal/providerapi"
	"github.com/hookproof/hookproof/internal/session"
)

func apiAdvice(t *session.Trial) string {
	if providerapi.ServesEvents(t.Sim.Provider) && !t.API.IsServed() {
		return " If the receiver fetches events back, add --api-listen."
	}
	return ""
}

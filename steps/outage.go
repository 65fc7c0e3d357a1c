package steps

import (
	"github.com/hookproof/hookproof/internal/outage"
	"github.com/hookproof/hookproof/internal/rig"
	"github.com/hookproof/hookproof/internal/session"
)

func outageSteps() []Step {
	steps := []Step{{"Given", "the receiver can be restarted", on(outage.CanRestart)}}
	for _, o := range rig.All() {
		during := func(t *session.Trial) error { return outage.DeliverDuring(t, o) }
		steps = append(steps, Step{"When", "a payment is delivered while " + string(o) + " fails", on(during)})
	}
	return append(steps, []Step{
		{"When", "the provider retries the payment unless it was acknowledged", on(outage.Retry)},
		{"When", "a payment is delivered and takes effect", on(outage.Pay)},
		{"When", "the receiver is restarted after the payment", on(outage.Restart)},
		{"When", "the provider delivers the payment again", on(outage.DeliverAgain)},
		{"When", "the receiver is killed as soon as it has acknowledged a payment", on(outage.KillAfterAnswer)},
		{"Then", "the payment's order ends paid once", on(outage.PaidOnce)},
	}...)
}

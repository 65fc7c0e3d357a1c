// Package cause explains a failure by experiment. It names a cause only when a control has ruled
// out the simpler ones, and says no more than the controls have shown.
package cause

import (
	"fmt"
	"net/netip"
	"regexp"
	"strings"

	"github.com/hookproof/hookproof/internal/finding"
	"github.com/hookproof/hookproof/internal/forge"
	"github.com/hookproof/hookproof/internal/keys/keyhost"
	"github.com/hookproof/hookproof/internal/lazy"
	"github.com/hookproof/hookproof/internal/session"
	"github.com/hookproof/hookproof/internal/wire"
)

// controls holds the experiments that serve a whole run, each of which is made at most once.
type controls struct {
	wrongKey, unsigned, unlisted forged
	first                        once[error]
	unknownType                  once[*session.Delivery]
	repeats                      once[bool]
}

func controlsOf(t *session.Trial) *controls { return session.Shared[controls](t.Session) }

type once[T any] struct{ lazy.Once[T] }

// get gives the experiment a trial of its own, so that whichever check comes first keeps the choices that the seed made.
func (o *once[T]) get(t *session.Trial, experiment func(own *session.Trial) T) T {
	return o.Do(func() T { return experiment(t.Trial(t.Ctx, finding.Control)) })
}

// forged is the crudest forgery of a family. If even that gets through, the finer ones all fail for the same cause.
type forged struct{ once[outcome] }

// outcome is what became of a forgery. Its Delivery is nil if none could be sent.
type outcome struct {
	*session.Delivery
	// answered means that it looked accepted, and applied that the probe saw it take effect.
	answered, applied bool
}

func (f *forged) by(t *session.Trial, forger forge.Forger) outcome {
	return f.get(t, func(own *session.Trial) (o outcome) {
		forgeries, err := forger(Kit(own))
		if err != nil {
			return o
		}
		d, err := own.Forge(session.Draft{Type: own.Main}, forgeries[0])
		if err != nil || own.Deliver(d, session.How{}) != nil {
			return o
		}
		if o = (outcome{Delivery: d, answered: looksAccepted(own, d)}); d.Watched {
			state, err := own.Ledger.Settled(own.Ctx, d.Order.Page)
			o.applied = err == nil && own.Ledger.Sight().Acted(d.Order.Page.Before, state)
		}
		return o
	})
}

func wrongKey(t *session.Trial) outcome { return controlsOf(t).wrongKey.by(t, forge.WrongKey) }

// AnswersAnything reports whether even a plain forgery looks accepted.
func AnswersAnything(t *session.Trial) bool { return wrongKey(t).answered }

func looksAccepted(t *session.Trial, d *session.Delivery) bool {
	return t.Judge.LooksAccepted(d.Event, d.X)
}

// Kit returns what a forger has to work with in this trial.
func Kit(t *session.Trial) forge.Kit {
	return forge.Kit{
		Sim: t.Sim, Rand: t.Rand,
		Source: func() netip.Addr { return wire.DefaultSource(t.Ctx, t.Sim.URL) },
		Elsewhere: func() (string, error) {
			url, stop, err := keyhost.StartForger(t.Ctx, t.Sim)
			if err == nil {
				t.Defer(stop)
			}
			return url, err
		},
		Overhear: func() (*wire.Request, error) {
			d, err := t.Twin()
			if err != nil {
				return nil, err
			}
			return d.Request, nil
		},
	}
}

var varying = regexp.MustCompile(`[\w.:+-]*\d[\w.:+-]*`)

// Alike compares two answers apart from their ids, times and counters.
func Alike(a, b *session.Delivery) bool {
	shape := func(d *session.Delivery) string {
		if d.X.Response == nil {
			return string(d.X.Failure.Kind)
		}
		body := strings.NewReplacer(d.Event.ID, "0000", d.Event.Reference, "0000").Replace(string(d.X.Response.Body))
		return fmt.Sprint(d.X.Status(), varying.ReplaceAllStringFunc(body, func(word string) string {
			if len(word) < 4 {
				return word // A short number may be a result code.
			}
			return "#"
		}))
	}
	return shape(a) == shape(b)
}

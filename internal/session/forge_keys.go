package session

import (
	"fmt"
	"slices"
	"time"

	"github.com/hookproof/hookproof/internal/diagnosis"
	"github.com/hookproof/hookproof/internal/jsontext"
	"github.com/hookproof/hookproof/internal/pattern"
	"github.com/hookproof/hookproof/internal/wire"
	"github.com/hookproof/hookproof/simulators"
	"github.com/hookproof/hookproof/simulators/signing"
)

// The forgeries in this file are well formed, and signed with the wrong key or at the wrong time.

var errUnsigned = skip("These webhooks are unsigned, so a forgery looks like any other.")

func (t *Trial) resigned(how string, change func(*signing.Signer)) ([]forgery, error) {
	if t.sim.Provider.Signature == nil {
		return nil, errUnsigned
	}
	return []forgery{{how: how, build: func(e *simulators.Event) *wire.Request { return t.signed(e, change) }}}, nil
}

// keyed leaves out a key that is the real secret, under which nothing is a forgery.
func (t *Trial) keyed(format string, keys ...string) (forgeries []forgery, err error) {
	for _, key := range keys {
		if key == "" || key != t.sim.Secret && key != t.sim.LiveSecret {
			some, err := t.resigned(fmt.Sprintf(format, key), func(s *signing.Signer) { s.Secret = key })
			if forgeries = append(forgeries, some...); err != nil {
				return nil, err
			}
		}
	}
	if len(forgeries) == 0 {
		return nil, skip("Your secret is this very key, which anybody can look up: run with another --secret, and never go live with it.")
	}
	if t.sim.Provider.Modes != nil {
		// Each mode has a setting of its own to forget.
		for _, f := range forgeries {
			f.how, f.prepare = "in the other mode, "+f.how, t.switchMode
			forgeries = append(forgeries, f)
		}
	}
	return forgeries, nil
}

func (t *Trial) switchMode(s *sample) error {
	t.sim.SetMode(s.event, !s.event.Live)
	return nil
}

func wrongKey(t *Trial) ([]forgery, error) {
	key := t.randomKey()
	return t.resigned("signed with a wrong key", func(s *signing.Signer) { s.Secret = key })
}

func emptyKey(t *Trial) ([]forgery, error) {
	forgeries, err := t.resigned("signed with the empty key", func(s *signing.Signer) { s.Secret = "" })
	if err != nil {
		return nil, err
	}
	if derived, _ := signing.Key(t.sim.Provider.Signature, ""); len(derived) > 0 {
		bare, _ := t.resigned("signed with the empty key, not derived", func(s *signing.Signer) {
			recipe := *s.Recipe
			recipe.Key = pattern.Of("secret")
			s.Recipe, s.Secret = &recipe, ""
		})
		forgeries = append(forgeries, bare...)
	}
	return forgeries, nil
}

func unsetKeys(t *Trial) ([]forgery, error) {
	return t.keyed("signed with the key %q", diagnosis.UnsetKeys()...)
}

func sampleKeys(t *Trial) ([]forgery, error) {
	if recipe := t.sim.Provider.Signature; recipe != nil && len(recipe.SampleSecrets) > 0 {
		return t.keyed("signed with the sample secret %.8s…", recipe.SampleSecrets...)
	}
	return nil, skip("The docs of %s print no secret.", t.sim.Provider.Title)
}

func plainText(t *Trial) ([]forgery, error) {
	forgeries, err := wrongKey(t)
	if err != nil {
		return nil, err
	}
	return []forgery{{how: "as text/plain, signed with a wrong key", build: func(e *simulators.Event) *wire.Request {
		req := forgeries[0].build(e)
		req.Header.Set("Content-Type", "text/plain")
		return req
	}}}, nil
}

var errNoTimestamp = skip("The provider signs no timestamp.")

// stale is well past a stated tolerance. Where none is stated, it is past any that makes sense.
func stale(t *Trial) ([]forgery, error) {
	recipe, age := t.sim.Provider.Signature, 25*time.Hour
	if !recipe.SignsTimestamp() {
		return nil, errNoTimestamp
	}
	if recipe.Tolerance != nil && recipe.Tolerance.IsDocumented() {
		age = 2*recipe.Tolerance.Value + time.Minute
	}
	return t.resigned(fmt.Sprintf("signed %s ago", age), func(s *signing.Signer) { s.Time = s.Time.Add(-age) })
}

func future(t *Trial) ([]forgery, error) {
	if !t.sim.Provider.Signature.SignsTimestamp() {
		return nil, errNoTimestamp
	}
	return t.resigned("signed 25 hours from now", func(s *signing.Signer) { s.Time = s.Time.Add(25 * time.Hour) })
}

var errNoModes = skip("The provider has no modes.")

func otherModesSecret(t *Trial) ([]forgery, error) {
	if t.sim.Provider.Modes == nil {
		return nil, errNoModes
	}
	both := []string{t.sim.Secret, t.sim.LiveSecret}
	return t.resigned("signed with the other mode's secret", func(s *signing.Signer) { s.Secret = both[1-slices.Index(both, s.Secret)] })
}

func inMode(mode string) forger {
	return func(t *Trial) ([]forgery, error) {
		modes := t.sim.Provider.Modes
		if modes == nil {
			return nil, errNoModes
		}
		forgeries, err := emptyKey(t)
		for i := range forgeries {
			forgeries[i].how = "with " + mode + ", " + forgeries[i].how
			forgeries[i].prepare = func(s *sample) error {
				switch e := s.event; mode {
				case "no mode":
					e.Payload = jsontext.Delete(e.Payload, modes.At)
				case "an unknown mode":
					e.Payload = jsontext.Replace(e.Payload, modes.At, "STAGING")
				default:
					return t.switchMode(s)
				}
				return nil
			}
		}
		return forgeries, err
	}
}

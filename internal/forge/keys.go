package forge

import (
	"fmt"
	"slices"
	"time"

	"github.com/hookproof/hookproof/internal/diagnosis"
	"github.com/hookproof/hookproof/internal/finding"
	"github.com/hookproof/hookproof/internal/text/jsontext"
	"github.com/hookproof/hookproof/internal/wire"
	"github.com/hookproof/hookproof/simulators"
	"github.com/hookproof/hookproof/simulators/signing"
)

// The forgeries in this file are well formed, and signed with the wrong key or at the wrong time.

func (k Kit) resigned(how string, change func(*signing.Signer)) ([]Forgery, error) {
	if k.Sim.Provider.Signature == nil {
		return nil, ErrUnsigned
	}
	return []Forgery{{How: how, Build: func(e *simulators.Event) *wire.Request { return Signed(k.Sim, e, change) }}}, nil
}

// keyed leaves out a key that is the real secret, under which nothing is a forgery.
func (k Kit) keyed(format string, keys ...string) (forgeries []Forgery, err error) {
	for _, key := range keys {
		if key == "" || key != k.Sim.Secret && key != k.Sim.LiveSecret {
			some, err := k.resigned(fmt.Sprintf(format, key), func(s *signing.Signer) { useSecret(s, key) })
			if forgeries = append(forgeries, some...); err != nil {
				return nil, err
			}
		}
	}
	if len(forgeries) == 0 {
		return nil, finding.Skip("Your secret is this very key, which anybody can look up: run with another --secret, and never go live with it.")
	}
	if k.Sim.Provider.Modes != nil {
		// Each mode has a setting of its own to forget.
		for _, f := range forgeries {
			f.How, f.Prepare = "in the other mode, "+f.How, k.switchMode
			forgeries = append(forgeries, f)
		}
	}
	return forgeries, nil
}

func (k Kit) switchMode(e *simulators.Event) (string, error) {
	k.Sim.SetMode(e, !e.Live)
	return "", nil
}

// WrongKey is the plainest forgery, and the control for all the others.
func WrongKey(k Kit) ([]Forgery, error) {
	key := RandomKey(k.Rand)
	return k.resigned("signed with a wrong key", func(s *signing.Signer) { useSecret(s, key) })
}

func emptyKey(k Kit) ([]Forgery, error) {
	forgeries, err := k.resigned("signed with the empty key", func(s *signing.Signer) { useSecret(s, "") })
	if err != nil {
		return nil, err
	}
	var bare []Forgery
	switch derived, _ := signing.Key(k.Sim.Provider.Signature, ""); {
	case k.Sim.Provider.Signature.IsBasic():
		bare, err = k.resigned("with an empty user and password", func(s *signing.Signer) { useKey(s, ":") })
	case len(derived) > 0:
		bare, err = k.resigned("signed with the empty key, not derived", func(s *signing.Signer) {
			useKey(s, "")
			s.Secret = ""
		})
	}
	return append(forgeries, bare...), err
}

func unsetKeys(k Kit) ([]Forgery, error) {
	unset := diagnosis.UnsetKeys()
	if recipe := k.Sim.Provider.Signature; recipe.IsBasic() && recipe.Key.Is("secret") {
		for _, key := range unset {
			unset = append(unset, key+":"+key)
		}
	}
	return k.keyed("signed with the key %q", unset...)
}

func sampleKeys(k Kit) ([]Forgery, error) {
	if recipe := k.Sim.Provider.Signature; recipe != nil && len(recipe.SampleSecrets) > 0 {
		return k.keyed("signed with the sample secret %.8s…", recipe.SampleSecrets...)
	}
	return nil, finding.Skip("The docs of %s print no secret.", k.Sim.Provider.Title)
}

func plainText(k Kit) ([]Forgery, error) {
	forgeries, err := WrongKey(k)
	if err != nil {
		return nil, err
	}
	return []Forgery{{How: "as text/plain, signed with a wrong key", Build: func(e *simulators.Event) *wire.Request {
		req := forgeries[0].Build(e)
		req.Header.Set("Content-Type", "text/plain")
		return req
	}}}, nil
}

var errNoTimestamp = finding.Skip("The provider signs no timestamp.")

// stale is well past a stated tolerance. Where none is stated, it is past any that makes sense.
func stale(k Kit) ([]Forgery, error) {
	recipe, age := k.Sim.Provider.Signature, 25*time.Hour
	if !recipe.SignsTimestamp() {
		return nil, errNoTimestamp
	}
	if recipe.Tolerance != nil && recipe.Tolerance.IsDocumented() {
		age = 2*recipe.Tolerance.Value + time.Minute
	}
	return k.resigned(fmt.Sprintf("signed %s ago", age), func(s *signing.Signer) { s.Time = s.Time.Add(-age) })
}

func future(k Kit) ([]Forgery, error) {
	if !k.Sim.Provider.Signature.SignsTimestamp() {
		return nil, errNoTimestamp
	}
	return k.resigned("signed 25 hours from now", func(s *signing.Signer) { s.Time = s.Time.Add(25 * time.Hour) })
}

var errNoModes = finding.Skip("The provider has no modes.")

func otherModesSecret(k Kit) ([]Forgery, error) {
	if k.Sim.Provider.Modes == nil {
		return nil, errNoModes
	}
	both := []string{k.Sim.Secret, k.Sim.LiveSecret}
	return k.resigned("signed with the other mode's secret", func(s *signing.Signer) { s.Secret = both[1-slices.Index(both, s.Secret)] })
}

func inMode(mode string) Forger {
	return func(k Kit) ([]Forgery, error) {
		modes := k.Sim.Provider.Modes
		if modes == nil {
			return nil, errNoModes
		}
		forgeries, err := emptyKey(k)
		for i := range forgeries {
			forgeries[i].How = "with " + mode + ", " + forgeries[i].How
			forgeries[i].Prepare = func(e *simulators.Event) (string, error) {
				switch mode {
				case "no mode":
					e.Payload = jsontext.Delete(e.Payload, modes.At)
				case "an unknown mode":
					e.Payload = jsontext.Replace(e.Payload, modes.At, "STAGING")
				default:
					return k.switchMode(e)
				}
				return "", nil
			}
		}
		return forgeries, err
	}
}

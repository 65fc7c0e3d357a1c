package service

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"slices"

	"github.com/hookproof/hookproof/internal/config"
	"github.com/hookproof/hookproof/internal/text/redact"
	"github.com/hookproof/hookproof/internal/traffic"
	"github.com/hookproof/hookproof/simulators"
	"github.com/hookproof/hookproof/specs"
)

// Settings describe an endpoint, in the control API and in the store. They have no way to name a
// file or a command.
type Settings struct {
	Name       string            `json:"name,omitzero"`
	Provider   string            `json:"provider"`
	URL        string            `json:"url"`
	Secret     string            `json:"secret,omitzero"`
	LiveSecret string            `json:"live_secret,omitzero"`
	Mode       Mode              `json:"mode,omitzero"`
	Events     []string          `json:"events,omitzero"`
	Options    map[string]string `json:"options,omitzero"`
	Headers    map[string]string `json:"headers,omitzero"`
	Origin     string            `json:"origin,omitzero"`
	SignedURL  string            `json:"signed_url,omitzero"`
	RejectBody string            `json:"reject_body,omitzero"`
}

// Mode is Test or Live, for a provider that has both.
type Mode string

// The modes.
const (
	Test Mode = "test"
	Live Mode = "live"
)

// receiver translates settings into the form that `verify` uses too.
func (settings Settings) receiver() (config.Receiver, error) {
	provider, err := specs.BuiltIn(settings.Provider, nil)
	if err != nil {
		return config.Receiver{}, err
	}
	r := config.Receiver{
		Name: settings.Name, Provider: provider.Name, URL: settings.URL, SignedURL: settings.SignedURL,
		Secret: settings.Secret, LiveSecret: settings.LiveSecret, Events: settings.Events, Origin: settings.Origin,
		RejectBody: settings.RejectBody, Options: pairs(settings.Options, "="), Headers: pairs(settings.Headers, ": "),
	}
	if settings.Mode == Live && provider.Modes != nil && r.LiveSecret == "" {
		r.Secret, r.LiveSecret = "", r.Secret
	}
	return r, nil
}

func pairs(values map[string]string, separator string) (list []string) {
	for _, key := range slices.Sorted(maps.Keys(values)) {
		list = append(list, key+separator+values[key])
	}
	return list
}

// plan is an endpoint's settings, checked and ready to use. That of a suspended endpoint has
// nothing but settings and secrets.
type plan struct {
	// settings holds those that may be shown, with their defaults filled in.
	settings Settings
	secrets  redact.Redactor
	// configKey identifies a receiver of hookproof.yaml from one start to the next.
	configKey string
	receiver  config.Receiver
	simulator *simulators.Simulator
	judge     *traffic.Judge
	set       []simulators.Assignment
}

func (o Options) fromSettings(settings Settings) (*plan, error) {
	r, err := settings.receiver()
	if err != nil {
		return nil, err
	}
	p, err := o.fromReceiver(r)
	if errors.Is(err, simulators.ErrNoSecret) {
		return nil, fmt.Errorf(`%w: fill in "secret" with the one that your receiver has`, simulators.ErrNoSecret)
	} else if err != nil {
		return nil, err
	}
	p.settings.Mode = cmp.Or(settings.Mode, p.settings.Mode)
	return p, p.checkMode(p.settings.Mode)
}

func (o Options) fromReceiver(r config.Receiver) (*plan, error) {
	r.AllowRemote = r.AllowRemote || o.AllowRemote
	sim, err := r.Simulator()
	if err != nil {
		return nil, err
	}
	if withOrigin := r; r.Origin == "" && o.Origin != "" {
		withOrigin.Origin = o.Origin
		if other, err := withOrigin.Simulator(); err == nil {
			r, sim = withOrigin, other
		}
	}
	p := &plan{secrets: r.Redactor(sim.Provider), receiver: r, simulator: sim}
	p.settings = Settings{Name: r.Name, Provider: sim.Provider.Name, URL: r.URL, Origin: r.Origin}
	switch {
	case sim.Provider.Modes == nil:
	case r.Secret == "":
		p.settings.Mode = Live
	default:
		p.settings.Mode = Test
	}
	if p.settings.Events, err = subscriptions(sim.Provider, r.Events); err != nil {
		return nil, err
	}
	if p.judge, err = traffic.NewJudge(sim, r.RejectBody); err != nil {
		return nil, err
	}
	if p.set, err = r.Assignments(sim.Provider, sim.Provider.Events...); err != nil {
		return nil, err
	}
	return p, nil
}

// subscriptions returns the provider's own spelling of these event types, or of all if there are none.
func subscriptions(p *specs.Provider, names []string) (types []string, err error) {
	for _, name := range names {
		typ, err := p.Event(name)
		if err != nil {
			return nil, err
		}
		if !slices.Contains(types, typ.Name) {
			types = append(types, typ.Name)
		}
	}
	if len(names) == 0 {
		for _, typ := range p.Subscribable() {
			types = append(types, typ.Name)
		}
	}
	return types, nil
}

func (p *plan) checkMode(mode Mode) error {
	sim := p.simulator
	switch {
	case sim.Provider.Modes == nil && mode == Live:
		return fmt.Errorf(`%s has no live mode here: leave "mode" out`, sim.Provider.Title)
	case mode == Live && sim.LiveSecret == "", mode == Test && sim.Secret == "" && sim.LiveSecret != "":
		return fmt.Errorf(`the endpoint has no secret for %s mode: give it both "secret" and "live_secret"`, mode)
	}
	return nil
}

func (settings Settings) encode() string {
	text, _ := json.Marshal(settings) // It holds only strings.
	return string(text)
}

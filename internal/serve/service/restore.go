package service

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"slices"

	"github.com/hookproof/hookproof/internal/config"
	"github.com/hookproof/hookproof/internal/serve/store"
	"github.com/hookproof/hookproof/simulators"
)

// plans checks the receivers of hookproof.yaml.
func (o Options) plans() (plans []*plan, err error) {
	for _, r := range o.Receivers {
		p, err := o.fromReceiver(r)
		if err != nil {
			return nil, fmt.Errorf("the receiver %s: %w", cmp.Or(r.Name, "for "+r.Provider), err)
		}
		// A receiver with a name keeps its pending deliveries when it moves to another URL.
		p.configKey = p.settings.Provider + " " + cmp.Or(r.Name, r.URL)
		for withKey(plans, p.configKey) != nil {
			p.configKey += " again"
		}
		plans = append(plans, p)
	}
	return plans, nil
}

func withKey(plans []*plan, key string) *plan {
	if i := slices.IndexFunc(plans, func(p *plan) bool { return p.configKey == key }); i >= 0 {
		return plans[i]
	}
	return nil
}

// restore starts the endpoints of the store, and those of hookproof.yaml that it lacks.
func (s *Endpoints) restore() error {
	s.set(nil)
	rows, err := s.store.Endpoints()
	if err != nil {
		return err
	}
	for _, p := range s.configured {
		if !slices.ContainsFunc(rows, func(row store.Endpoint) bool { return row.ConfigKey == p.configKey }) {
			rows = append(rows, store.Endpoint{ConfigKey: p.configKey, Settings: "{}"})
		}
	}
	for _, row := range rows {
		err = errors.Join(err, s.revive(row))
	}
	// Nothing is sent until every secret is known, and so can be masked.
	for _, e := range s.all {
		s.start(e)
	}
	return err
}

// revive brings a row up to date with the flags and the file of this start, and adds its endpoint.
func (s *Endpoints) revive(row store.Endpoint) error {
	var stored Settings
	problem := json.Unmarshal([]byte(row.Settings), &stored)
	e := &endpoint{plan: withKey(s.configured, row.ConfigKey)}
	switch {
	case e.plan != nil:
		row.Settings, problem = e.settings.encode(), nil
	case row.ConfigKey != "":
		pending, err := s.store.Deliveries(s.ctx, store.Filter{Endpoint: row.ID, State: string(simulators.Pending), Limit: 1})
		if err == nil && len(pending) == 0 {
			return s.store.Write(func(tx *store.Tx) { tx.DeleteEndpoint(row.ID) })
		}
		problem = errors.New("it has pending deliveries, and hookproof.yaml no longer lists it")
	case problem == nil:
		e.plan, problem = s.options.fromSettings(stored)
	}

	if problem != nil {
		e.plan = &plan{
			settings: Settings{Name: stored.Name, Provider: stored.Provider, URL: stored.URL},
			secrets:  config.Receiver{URL: stored.URL, Secret: stored.Secret, LiveSecret: stored.LiveSecret}.Redactor(nil),
		}
		row.State, row.Problem = store.Suspended, problem.Error()
	} else {
		hasHandshake := e.hasHandshake()
		fresh := row.State == store.Suspended || stored.URL != e.settings.URL
		if fresh || !hasHandshake {
			row.State, row.Problem = e.firstState(), ""
		}
		e.awaited = hasHandshake && (fresh || (e.configKey != "" && row.State == store.Unvalidated))
	}
	now := s.clock.now()
	err := s.store.Write(func(tx *store.Tx) {
		tx.Postpone(row.ID, now)
		e.id = tx.PutEndpoint(row)
	})
	if err == nil {
		s.set(append(s.all, e))
	}
	return err
}

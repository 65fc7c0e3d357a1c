package config

import (
	"cmp"
	"errors"
	"strings"
	"time"

	"github.com/tidwall/gjson"

	"github.com/hookproof/hookproof/simulators"
	"github.com/hookproof/hookproof/specs"
)

// Event returns one event of a new order with the values of --set, or else the file of --payload
// as it is. An empty type is the file's own, or else the provider's main event.
func (r Receiver) Event(sim *simulators.Simulator, eventType string) (*simulators.Event, error) {
	typ, unknown := sim.Provider.Main(), error(nil)
	if eventType != "" {
		typ, unknown = sim.Provider.Event(eventType)
	}
	if r.Payload == "" {
		if unknown != nil {
			return nil, unknown
		}
		set, err := r.Assignments(sim.Provider, typ)
		if err != nil {
			return nil, err
		}
		return sim.NewEvent(typ, simulators.NewOrder(typ, time.Now(), set...), time.Now())
	}
	if len(r.Set) > 0 {
		return nil, errors.New("the file of --payload is sent as it is: put the values of --set in the file")
	}
	own, err := r.OwnPayload(sim)
	if err != nil {
		return nil, err
	}
	// The file knows its type best. One that does not say is of the type that was named, listed or not.
	switch {
	case own.Type == nil && unknown != nil:
		typ = own.unlisted(sim.Provider, eventType)
	case own.Type != nil && (unknown == nil || strings.EqualFold(own.Type.Name, eventType)):
		typ = own.Type
	}
	if typ == nil {
		return nil, unknown
	}
	return own.event(sim, typ)
}

// event keeps the payload's own ids, and makes up those that it lacks.
func (own *Payload) event(sim *simulators.Simulator, typ *specs.Event) (*simulators.Event, error) {
	event, err := sim.NewEvent(typ, simulators.NewOrder(typ, time.Now()), time.Now())
	if err != nil {
		return nil, err
	}
	at := func(paths []string) string {
		for _, path := range paths {
			if value := gjson.GetBytes(own.JSON, path); value.Exists() {
				return value.String()
			}
		}
		return ""
	}
	event.ID = cmp.Or(at(typ.Fields.ID.At), own.inHeader(typ, "{id}"), event.ID)
	event.Reference = cmp.Or(at(typ.Fields.Reference.At), event.Reference)
	event.Payload, event.Body, event.Live = own.JSON, own.Body, sim.IsLive(own.JSON)
	return event, nil
}

package config

import (
	"errors"
	"time"

	"github.com/tidwall/gjson"

	"github.com/hookproof/hookproof/simulators"
)

// Event returns one event of a new order with the values of --set, or else the file of --payload
// as it is. An empty type is the provider's main event.
func (r Receiver) Event(sim *simulators.Simulator, eventType string) (*simulators.Event, error) {
	typ := sim.Provider.Main()
	if eventType != "" {
		var err error
		if typ, err = sim.Provider.Event(eventType); err != nil {
			return nil, err
		}
	}
	if r.Payload != "" && len(r.Set) > 0 {
		return nil, errors.New("the file of --payload is sent as it is: put the values of --set in the file")
	}
	set, err := r.Assignments(sim.Provider, typ)
	if err != nil {
		return nil, err
	}
	event, err := sim.NewEvent(typ, simulators.NewOrder(typ, time.Now(), set...), time.Now())
	if err != nil || r.Payload == "" {
		return event, err
	}
	if event.Payload, err = r.ReadPayload(); err != nil {
		return nil, err
	}
	own := func(paths []string, otherwise string) string {
		for _, path := range paths {
			if value := gjson.GetBytes(event.Payload, path); value.Exists() {
				return value.String()
			}
		}
		return otherwise
	}
	event.ID, event.Reference = own(typ.Fields.ID.At, event.ID), own(typ.Fields.Reference.At, event.Reference)
	event.Live = sim.IsLive(event.Payload)
	return event, nil
}

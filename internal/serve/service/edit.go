package service

import (
	"cmp"
	"encoding/json"
	"time"

	"github.com/tidwall/gjson"

	"github.com/hookproof/hookproof/internal/text/document"
	"github.com/hookproof/hookproof/internal/text/jsontext"
	"github.com/hookproof/hookproof/simulators"
	"github.com/hookproof/hookproof/specs"
)

// Resending asks for a delivery's event again, as it was or edited.
type Resending struct {
	// Payload replaces the event's. It is JSON, or a string that holds JSON.
	Payload json.RawMessage `json:"payload"`
	// NewID keeps a receiver from taking the event for a duplicate.
	NewID bool `json:"new_id"`
	Wait  bool `json:"wait"`
}

// edit changes an event as asked. Its type, id, reference and mode follow the payload.
func (r Resending) edit(e *endpoint, event *simulators.Event) error {
	sim := e.simulator
	if r.Payload != nil {
		payload, err := document.JSON("the payload", []byte(jsontext.Text(gjson.ParseBytes(r.Payload))))
		if err != nil {
			return err
		}
		oldType := gjson.GetBytes(event.Payload, sim.Type(event).Fields.Type).String()
		event.Payload = payload
		if name := gjson.GetBytes(payload, sim.Type(event).Fields.Type).String(); name != oldType && name != "" {
			if event.Type = name; sim.Identify(payload, nil) != nil {
				event.Type = sim.Identify(payload, nil).Name
			}
		}
		fields := sim.Type(event).Fields
		event.ID = cmp.Or(firstAt(payload, fields.ID.At), event.ID)
		event.Reference = cmp.Or(firstAt(payload, fields.Reference.At), event.Reference)
		if event.Live = sim.IsLive(payload); sim.Provider.Modes != nil {
			if err := e.checkMode(modeOf(event.Live)); err != nil {
				return err
			}
		}
	}
	if r.NewID {
		typ := sim.Type(event)
		order := simulators.NewOrder(typ, time.Now())
		order.Reference = event.Reference
		fresh, err := sim.NewEvent(typ, order, time.Now())
		if err != nil {
			return err
		}
		setID(event, typ, fresh.ID)
	}
	return nil
}

func setID(event *simulators.Event, typ *specs.Event, id string) {
	event.ID = id
	for _, path := range typ.Fields.ID.At {
		event.Payload = jsontext.Replace(event.Payload, path, id)
	}
}

func firstAt(payload []byte, paths []string) (text string) {
	for _, path := range paths {
		text = cmp.Or(text, gjson.GetBytes(payload, path).String())
	}
	return text
}

func modeOf(live bool) Mode {
	if live {
		return Live
	}
	return Test
}

package simulators

import (
	"slices"

	"github.com/tidwall/gjson"

	"github.com/hookproof/hookproof/internal/wire"
	"github.com/hookproof/hookproof/specs"
)

// Identify returns the type of an event that was not built here, or nil. It goes by the payload's
// type field and by those headers that differ between types. The header may be empty.
// A body that holds only an id looks the same for every type, and is taken for the main one.
func (s *Simulator) Identify(payload []byte, header wire.Header) *specs.Event {
	if s.Provider.Body.IDOnly {
		return s.Provider.Main()
	}
	var candidates []*specs.Event
	for _, typ := range s.Provider.Events {
		path := typ.Fields.Type
		fits, known := gjson.GetBytes(payload, path).String() == gjson.GetBytes(typ.Example, path).String(), path != ""
		for name, value := range typ.Headers.Value {
			if header.Has(name) && (value.Uses("type") || value.String() != s.Provider.Headers.Value[name].String()) {
				fits, known = fits && header.Get(name) == s.fill(value, &Event{Type: typ.Name, Payload: payload}, Retry{}), true
			}
		}
		if fits && known {
			candidates = append(candidates, typ)
		}
	}
	if len(candidates) <= 1 {
		return append(candidates, nil)[0]
	}
	return slices.MinFunc(candidates, func(a, b *specs.Event) int {
		return len(s.Provider.Schema(a).Problems(payload)) - len(s.Provider.Schema(b).Problems(payload))
	})
}

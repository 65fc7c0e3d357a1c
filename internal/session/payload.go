package session

import (
	"fmt"
	"slices"

	"github.com/tidwall/gjson"

	"github.com/hookproof/hookproof/internal/jsontext"
	"github.com/hookproof/hookproof/specs"
)

// replaceExample makes the user's own payload the example of its type. It still gets a fresh id,
// reference and dates, so it must have the places for them.
func (s *Session) replaceExample(typ *specs.Event, payload []byte) error {
	payload = jsontext.Style{}.Encode(payload)
	for _, paths := range [][]string{typ.Fields.ID.At, typ.Fields.Reference.At} {
		in := func(doc []byte) func(string) bool {
			return func(path string) bool { return gjson.GetBytes(doc, path).Exists() }
		}
		if slices.ContainsFunc(paths, in(typ.Example)) && !slices.ContainsFunc(paths, in(payload)) {
			return fmt.Errorf("%s has no %s, where hookproof puts a fresh value for each %s: give the whole payload of one webhook",
				s.settings.Payload, paths[0], typ.Name)
		}
	}
	// The provider was loaded for this session alone.
	typ.Example = payload
	return nil
}

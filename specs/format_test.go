package specs_test

import (
	"os"
	"reflect"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/hookproof/hookproof/specs"
)

func TestTheReferenceNamesEveryKey(t *testing.T) {
	page, err := os.ReadFile("../docs/spec-format.md")
	require.NoError(t, err)
	signatures, err := os.ReadFile("../docs/signatures.md")
	require.NoError(t, err)
	page = append(page, signatures...)
	seen := map[reflect.Type]bool{}
	var visit func(reflect.Type)
	visit = func(typ reflect.Type) {
		switch kind := typ.Kind(); {
		case kind == reflect.Pointer || kind == reflect.Slice || kind == reflect.Map:
			visit(typ.Elem())
		case kind == reflect.Struct && !seen[typ]:
			seen[typ] = true
			for _, field := range reflect.VisibleFields(typ) {
				if key := field.Tag.Get("yaml"); key != "" && key != ",key" {
					assert.Regexp(t, "`"+key+"[`:]", string(page))
					visit(field.Type)
				}
			}
		}
	}
	visit(reflect.TypeFor[specs.Provider]())
	visit(reflect.TypeFor[specs.Event]())
}

package specs_test

import (
	"os"
	"reflect"
	"regexp"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/hookproof/hookproof/specs"
)

func TestTheReferenceNamesEveryKey(t *testing.T) {
	var page []byte
	for _, name := range []string{"spec-format", "spec-objects", "signatures"} {
		text, err := os.ReadFile("../docs/" + name + ".md")
		require.NoError(t, err)
		page = append(page, text...)
	}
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
					assert.True(t, regexp.MustCompile("`"+key+"[`:]").Match(page), key)
					visit(field.Type)
				}
			}
		}
	}
	visit(reflect.TypeFor[specs.Provider]())
	visit(reflect.TypeFor[specs.Event]())
}

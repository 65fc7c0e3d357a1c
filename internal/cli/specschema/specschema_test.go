package specschema

import (
	"bytes"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/santhosh-tekuri/jsonschema/v6"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/hookproof/hookproof/internal/text/document"
)

func validator(t *testing.T) func(spec string) error {
	data, err := Schema()
	require.NoError(t, err)
	doc, err := jsonschema.UnmarshalJSON(bytes.NewReader(data))
	require.NoError(t, err)
	compiler := jsonschema.NewCompiler()
	require.NoError(t, compiler.AddResource("spec.schema.json", doc))
	schema, err := compiler.Compile("spec.schema.json")
	require.NoError(t, err)
	return func(spec string) error {
		root, err := document.YAML("spec.yaml", []byte(spec))
		require.NoError(t, err)
		value, err := jsonschema.UnmarshalJSON(bytes.NewReader(root.JSON()))
		require.NoError(t, err)
		return schema.Validate(value)
	}
}

func read(t *testing.T, path string) string {
	data, err := os.ReadFile(path)
	require.NoError(t, err)
	return string(data)
}

func TestEverySpecOfOursFits(t *testing.T) {
	validate := validator(t)
	for _, folder := range []string{"specs", "examples/specs"} {
		paths, err := filepath.Glob("../../../" + folder + "/*.yaml")
		require.NoError(t, err)
		require.NotEmpty(t, paths)
		for _, path := range paths {
			assert.NoError(t, validate(read(t, path)), path)
		}
	}
}

func TestASlipDoesNotFit(t *testing.T) {
	validate, spec := validator(t), read(t, "../../../specs/taly.yaml")
	for right, wrong := range map[string]string{
		"algorithm:": "algorythm:", "kind: paid": "kind: pais", "means: voided": "means: void", "fixed: true": "fixed: 3",
		"read: payment": "get: payment", "follows: CONFIRMED": "after: CONFIRMED", "not_applicable:": "inapplicable:",
	} {
		require.Contains(t, spec, right)
		assert.Error(t, validate(strings.Replace(spec, right, wrong, 1)), wrong)
	}
}

func TestThePublishedSchemaIsCurrent(t *testing.T) {
	data, err := Schema()
	require.NoError(t, err)
	if string(data) != read(t, "../../../hookproof-spec.schema.json") {
		t.Error("the schema is out of date: run `go run ./cmd/hookproof providers --schema > hookproof-spec.schema.json`")
	}
}

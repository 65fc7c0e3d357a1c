package released

import (
	"bytes"
	"fmt"
	"io"
	"os"
	"reflect"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"github.com/tidwall/gjson"

	"github.com/hookproof/hookproof/internal/cli"
	"github.com/hookproof/hookproof/internal/report"
	"github.com/hookproof/hookproof/internal/text/document"
	"github.com/hookproof/hookproof/specs"
	"github.com/hookproof/hookproof/steps"
)

// Each line of names.txt is a subject, a colon, and the names that it had.
func TestEveryReleasedNameIsStillOffered(t *testing.T) {
	today := offered(t)
	for _, line := range lines(t, "testdata/names.txt") {
		subject, names, _ := strings.Cut(line, ": ")
		lost := slices.DeleteFunc(strings.Fields(names), func(name string) bool { return slices.Contains(today[subject], name) })
		assert.Empty(t, lost, "%s has lost names", subject)
	}
}

func TestEveryReleasedStepStillMatchesOnce(t *testing.T) {
	var patterns []*regexp.Regexp
	for _, step := range steps.All() {
		patterns = append(patterns, step.Pattern())
	}
	for _, text := range lines(t, "testdata/steps.txt") {
		matching := slices.DeleteFunc(slices.Clone(patterns), func(p *regexp.Regexp) bool { return !p.MatchString(text) })
		assert.Len(t, matching, 1, text)
	}
}

func lines(t *testing.T, file string) []string {
	data, err := os.ReadFile(file)
	require.NoError(t, err)
	return strings.Split(strings.TrimSpace(string(data)), "\n")
}

type names map[string][]string

func (n names) add(subject string, list ...string) { n[subject] = append(n[subject], list...) }

func offered(t *testing.T) names {
	n := names{}
	for command := range strings.FieldsSeq("demo verify send inspect serve load providers explain init") {
		for _, match := range regexp.MustCompile(`(?m)^ +(?:-\w, )?(--[\w-]+)`).FindAllStringSubmatch(run(t, command, "--help"), -1) {
			n.add("command "+command, match[1])
		}
	}
	schema := gjson.Parse(run(t, "init", "--schema"))
	for subject, path := range map[string]string{"top": "", "receiver": "properties.receivers.items.", "serve": "properties.serve.", "load": "properties.load."} {
		n.add("config "+subject, texts(schema.Get(path+"properties.@keys"))...)
	}
	n.add("checks", texts(gjson.Get(run(t, "explain", "--format", "json"), "#.id"))...)
	for _, name := range specs.Names() {
		n.addProvider(t, name)
	}
	n.addKeys("report", "json", reflect.TypeFor[report.Report]())
	n.addKeys("spec", "yaml", reflect.TypeFor[specs.Provider]())
	n.addRoutes(t)
	return n
}

func (n names) addProvider(t *testing.T, name string) {
	p, err := specs.BuiltIn(name, nil)
	require.NoError(t, err)
	n.add("providers", append(p.Aliases, name)...)
	for _, event := range p.Events {
		n.add(name+" events", event.Name)
	}
	for key, option := range p.Options {
		n.add(name+" options", key)
		for value := range option.Values {
			n.add(name+" options", key+"="+value)
		}
	}
	for _, operation := range p.Operations {
		n.add(name+" routes", route(operation.Method, operation.Path))
	}
	n.add(name+" checks", texts(gjson.Get(run(t, "explain", "--provider", name, "--format", "json"), "#.id"))...)
}

// addKeys adds the tagged fields of a type and of all that it holds.
func (n names) addKeys(format, tag string, typ reflect.Type) {
	switch subject := format + " " + strings.Split(typ.Name(), "[")[0]; typ.Kind() {
	case reflect.Pointer, reflect.Slice, reflect.Map:
		n.addKeys(format, tag, typ.Elem())
	case reflect.Struct:
		if n[subject] != nil {
			return
		}
		n[subject] = []string{}
		for _, field := range reflect.VisibleFields(typ) {
			key, _, _ := strings.Cut(field.Tag.Get(tag), ",")
			if key != "" && key != "-" {
				n.add(subject, key)
			}
			if field.IsExported() && key != "-" && !field.Anonymous {
				n.addKeys(format, tag, field.Type)
			}
		}
	default:
	}
}

func (n names) addRoutes(t *testing.T) {
	data, err := os.ReadFile("../../serve/server/openapi.yaml")
	require.NoError(t, err)
	root, err := document.YAML("openapi.yaml", data)
	require.NoError(t, err)
	for _, path := range root.Get("paths").Entries() {
		for _, operation := range path.Entries() {
			if operation.Get("operationId") != nil {
				n.add("serve routes", route(operation.Key, path.Key))
			}
		}
	}
	for _, schema := range root.Get("components", "schemas").Entries() {
		for _, property := range schema.Get("properties").Entries() {
			n.add("serve "+schema.Key, property.Key)
		}
	}
}

// route leaves out the names of parameters, which no caller sees.
func route(method, path string) string {
	return fmt.Sprint(strings.ToUpper(method), regexp.MustCompile(`\{.*?\}`).ReplaceAllString(path, "{}"))
}

func texts(list gjson.Result) (texts []string) {
	for _, item := range list.Array() {
		texts = append(texts, item.Str)
	}
	return texts
}

func run(t *testing.T, args ...string) string {
	var out bytes.Buffer
	require.Zero(t, cli.Main(t.Context(), args, nil, &out, io.Discard), args)
	return out.String()
}

package cli

import (
	"bytes"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/santhosh-tekuri/jsonschema/v6"
	"github.com/spf13/pflag"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"github.com/tidwall/gjson"

	"github.com/hookproof/hookproof/internal/cli/scaffold"
	"github.com/hookproof/hookproof/internal/config"
	"github.com/hookproof/hookproof/internal/demo"
	"github.com/hookproof/hookproof/internal/runner"
	"github.com/hookproof/hookproof/internal/text/document"
	"github.com/hookproof/hookproof/specs"
)

func runInit(t *testing.T, args ...string) (code int, output string) {
	var printed strings.Builder
	return Main(t.Context(), append([]string{"init"}, args...), nil, &printed, &printed), printed.String()
}

func contentOf(t *testing.T, path string) string {
	t.Helper()
	data, err := os.ReadFile(path)
	require.NoError(t, err)
	return string(data)
}

// configValidator returns a function that holds a file to the schema.
func configValidator(t *testing.T) func(text string) error {
	t.Helper()
	_, text := runInit(t, "--schema")
	doc, err := jsonschema.UnmarshalJSON(strings.NewReader(text))
	require.NoError(t, err)
	compiler := jsonschema.NewCompiler()
	require.NoError(t, compiler.AddResource("hookproof.schema.json", doc))
	schema, err := compiler.Compile("hookproof.schema.json")
	require.NoError(t, err)
	return func(text string) error {
		root, err := document.YAML(config.DefaultFile, []byte(text))
		require.NoError(t, err)
		value, err := jsonschema.UnmarshalJSON(bytes.NewReader(root.JSON()))
		require.NoError(t, err)
		return schema.Validate(value)
	}
}

func TestInitWritesAFileThatVerifiesAReceiver(t *testing.T) {
	t.Chdir(t.TempDir())
	provider, err := specs.BuiltIn("tebex", nil)
	require.NoError(t, err)
	receiver, stop, err := demo.Start(provider, false)
	require.NoError(t, err)
	defer stop()

	code, output := runInit(t)
	require.Zero(t, code, output)
	assert.Contains(t, output, "export TEBEX_SECRET=")
	t.Setenv("TEBEX_SECRET", receiver.Secret)
	edited := strings.Replace(contentOf(t, config.DefaultFile), "http://localhost:8080/webhooks", receiver.URL, 1)
	require.NoError(t, os.WriteFile(config.DefaultFile, []byte(edited), 0o600))

	var printed strings.Builder
	assert.Zero(t, Main(t.Context(), []string{"verify", "--only", "signature"}, nil, &printed, &printed), &printed)
}

func TestInitWritesValidSettingsForEveryProvider(t *testing.T) {
	validate := configValidator(t)
	setting := regexp.MustCompile(`(?m)^( *)# ([ -]*[a-z-]+:(?: |$))`)
	for _, name := range append(specs.Names(), "Vertex") {
		t.Run(name, func(t *testing.T) {
			t.Chdir(t.TempDir())
			code, output := runInit(t, "--provider", name)
			require.Zero(t, code, output)
			provider, err := specs.BuiltIn(name, nil)
			require.NoError(t, err)
			if variable := scaffold.SecretVariable(provider); variable != "" {
				t.Setenv(variable, "5ec2e7f0")
				t.Setenv("LIVE_"+variable, "11fe5ec2")
			}

			uncommented := setting.ReplaceAllString(contentOf(t, config.DefaultFile), "$1$2")
			require.NoError(t, validate(uncommented))
			require.NoError(t, os.WriteFile(config.DefaultFile, []byte(uncommented), 0o600))
			receivers, err := config.Select(config.DefaultFile, "", nil)
			require.NoError(t, err)
			assert.Equal(t, []string{provider.Main().Name}, receivers[0].Events)
			assert.Len(t, receivers[0].Waivers, 1)
			_, err = receivers[0].Simulator()
			require.NoError(t, err)
		})
	}
}

func TestInitWritesASpecAndThenItsConfiguration(t *testing.T) {
	t.Chdir(t.TempDir())
	code, output := runInit(t, "--provider", "acme")
	require.Zero(t, code, output)
	assert.Contains(t, output, "hookproof verify ./acme.yaml")
	assert.NoFileExists(t, config.DefaultFile)

	code, output = runInit(t, "--provider", "./acme.yaml")
	require.Zero(t, code, output)
	t.Setenv("ACME_SECRET", "dev-secret")
	receivers, err := config.Select(config.DefaultFile, "", nil)
	require.NoError(t, err)
	_, err = receivers[0].Simulator()
	require.NoError(t, err)

	_, output = runInit(t, "--provider", "tebx")
	assert.Contains(t, output, "hookproof init --provider tebex")
}

func TestInitNeverOverwrites(t *testing.T) {
	t.Chdir(t.TempDir())
	for provider, file := range map[string]string{"nexio": config.DefaultFile, "acme": "acme.yaml"} {
		require.NoError(t, os.WriteFile(file, []byte("mine"), 0o600))
		code, output := runInit(t, "--provider", provider)
		assert.Equal(t, 2, code)
		assert.Contains(t, output, file+" already exists")
		assert.Equal(t, "mine", contentOf(t, file))
	}
}

func TestInitWritesNothingAfterAMistake(t *testing.T) {
	t.Chdir(t.TempDir())
	for _, args := range []string{"nexio", "--provider=hookproof", "--provider=../acme", "--provider=9lives", "--provider=", "--provider=acme --schema"} {
		code, output := runInit(t, strings.Fields(args)...)
		assert.Equal(t, 2, code, "%s: %s", args, output)
	}
	files, err := os.ReadDir(".")
	require.NoError(t, err)
	assert.Empty(t, files)
}

// settingsOf lists the flags of a command that can be keys.
func settingsOf(t *testing.T, command string) (names []string) {
	t.Helper()
	cmd, _, err := rootCommand().Find([]string{command})
	require.NoError(t, err)
	cmd.Flags().VisitAll(func(flag *pflag.Flag) { names = append(names, flag.Name) })
	require.NotEmpty(t, names)
	return slices.DeleteFunc(names, func(name string) bool { return name == "config" || strings.HasPrefix(name, "watch") })
}

func TestTheSchemaHasEveryFlag(t *testing.T) {
	shipped := contentOf(t, "../../hookproof.schema.json")
	if _, current := runInit(t, "--schema"); current != shipped {
		t.Error("the schema is out of date: run `go run ./cmd/hookproof init --schema > hookproof.schema.json`")
	}
	for command, path := range map[string]string{"verify": "receivers.items", "serve": "serve", "load": "load"} {
		for _, name := range settingsOf(t, command) {
			if name == "env-file" {
				assert.True(t, gjson.Get(shipped, "properties.env-file").Exists(), "it is a key at the top")
				continue
			}
			assert.NotEmpty(t, gjson.Get(shipped, "properties."+path+".properties."+name+".description").Str, "%s --%s", command, name)
		}
	}
}

func TestTheSchemaRefusesMistakes(t *testing.T) {
	validate := configValidator(t)
	require.NoError(t, validate("{version: 1, x-base: {}, receivers: [{live_secret: 0012, wait: '${WAIT}', strict: yes}]}"))
	for _, text := range []string{
		"receivers: []", "version: 2", "{version: 1, receivers: [{secert: x}]}", "{version: 1, timeout: 30}", "{version: 1, secret: [a]}",
		"{version: 1, waivers: [{check: a/b}]}", "{version: 1, serve: {probe: x}}", "{version: 1, load: {rate: fast}}",
	} {
		require.Error(t, validate(text), text)
	}
}

func TestTheConfigurationPageListsEveryFlagOfVerify(t *testing.T) {
	var listed []string
	for _, row := range regexp.MustCompile("(?m)^\\| `([a-z-]+)` \\| `(HOOKPROOF_\\w+)`").FindAllStringSubmatch(contentOf(t, "../../docs/configuration.md"), -1) {
		listed = append(listed, row[1])
		assert.Equal(t, config.Variable(row[1]), row[2])
	}
	assert.ElementsMatch(t, settingsOf(t, "verify"), listed)
}

func TestTheDocumentedConfigurationsWork(t *testing.T) {
	validate := configValidator(t)
	examples := regexp.MustCompile("(?s)```yaml\n(.*?)```").FindAllStringSubmatch(contentOf(t, "../../docs/configuration.md"), -1)
	require.NotEmpty(t, examples)
	t.Chdir(t.TempDir())
	for _, example := range examples {
		for _, variable := range regexp.MustCompile(`\$\{(\w+)\}`).FindAllStringSubmatch(example[1], -1) {
			t.Setenv(variable[1], "value-of-"+variable[1])
		}
		require.NoError(t, validate(example[1]))
		require.NoError(t, os.WriteFile(config.DefaultFile, []byte(example[1]), 0o600))
		receivers, err := config.Select(config.DefaultFile, "", nil)
		require.NoError(t, err)
		for _, receiver := range receivers {
			_, err := runner.NewSession(receiver, runner.Hooks{})
			require.NoError(t, err)
		}
	}
}

package config_test

import (
	"os"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/hookproof/hookproof/internal/config"
)

// inFolderWith writes the files, and has the test take back the variables that they may set.
func inFolderWith(t testing.TB, files map[string]string) {
	t.Chdir(t.TempDir())
	for _, name := range []string{"SHOP_SECRET", "OTHER", "HOOKPROOF_SECRET", "HOOKPROOF_STRICT"} {
		t.Setenv(name, "")
	}
	for name, content := range files {
		require.NoError(t, os.WriteFile(name, []byte(content), 0o600))
	}
}

func fromFlags(line string) (config.Receiver, error) {
	var r config.Receiver
	flags := r.Flags()
	if err := flags.Parse(strings.Fields("--provider tebex --url :8080/hooks " + line)); err != nil {
		return r, err
	}
	err := config.FromEnvironment(flags)
	return r, err
}

func TestASecretComesFromAnEnvFileHoweverItIsWritten(t *testing.T) {
	for _, content := range []string{
		"SHOP_SECRET=s3#cret", "\ufeff# the shop\r\nOTHER= # none\r\nexport SHOP_SECRET=\"s3#cret\" # live\r\n", "SHOP_SECRET = 's3#cret'\nOTHER=\"a\nb\"\n",
		"OTHER=s3\nSHOP_SECRET=\"${OTHER}#cret\"", "HOOKPROOF_SECRET=wrong\nSHOP_SECRET=s3#cret",
	} {
		inFolderWith(t, map[string]string{".env": content})

		r, err := fromFlags("--env-file .env --secret-env SHOP_SECRET")

		require.NoError(t, err, content)
		assert.Equal(t, "s3#cret", r.Secret, content)
		assert.Equal(t, "hookproof verify tebex http://localhost:8080/hooks --secret-env SHOP_SECRET --env-file .env --only a/b --seed 0", r.Command("a/b"))
	}
}

func TestTheEnvironmentComesBeforeAnEnvFile(t *testing.T) {
	inFolderWith(t, map[string]string{".env": "HOOKPROOF_SECRET=file\nHOOKPROOF_STRICT=yes"})
	t.Setenv("HOOKPROOF_SECRET", "exported")

	r, err := fromFlags("--env-file .env")

	require.NoError(t, err)
	assert.Equal(t, "exported", r.Secret)
	assert.True(t, r.Strict)
}

func TestTheConfigurationNamesAnEnvFile(t *testing.T) {
	inFolderWith(t, map[string]string{
		".env":     "SHOP_SECRET=one\nOTHER=two",
		"own.yaml": "version: 1\nenv-file: .env\nsecret-env: OTHER\nprovider: tebex\nurl: shop:80\nreceivers: [{secret: '${SHOP_SECRET}'}, {name: b}, {secret-env: SHOP_SECRET}]",
		"bad.yaml": "version: 1\nreceivers:\n- {env-file: .env}",
	})

	all, err := config.Select("own.yaml", "", nil)

	require.NoError(t, err)
	assert.Equal(t, []string{"one", "two", "one", "http://shop:80"}, []string{all[0].Secret, all[1].Secret, all[2].Secret, all[0].URL})
	_, err = config.Select("bad.yaml", "", nil)
	assert.ErrorContains(t, err, "bad.yaml:3: a run has one environment")
}

func TestMistakesWithAnEnvFileShowNoValue(t *testing.T) {
	inFolderWith(t, map[string]string{".env": "SHOP_SECRET=s3cret", "open": "OTHER=\"a\nb\"\n\nSHOP_SECRET='s3cret\nB=1", "latin": "# é\nOTHER=s3cret\xe9"})
	for line, want := range map[string]string{
		"--env-file nowhere":                  "cannot read nowhere",
		"--env-file open":                     "open:4: this is no variable",
		"--env-file latin":                    "latin:2: this line is not UTF-8",
		"--env-file .env":                     "with --secret-env (.env has SHOP_SECRET)",
		"--env-file .env --secret-env s3cret": "write its name with no $",
		"--env-file .env --secret-env SHOP_SECRET --secret x": "leave one out",
	} {
		r, err := fromFlags(line)
		if err == nil {
			_, err = r.Simulator()
		}
		require.ErrorContains(t, err, want, line)
		assert.NotContains(t, err.Error(), "s3cret")
	}
}

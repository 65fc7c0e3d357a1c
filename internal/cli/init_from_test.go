package cli

import (
	"net/http"
	"net/http/httptest"
	"net/http/httputil"
	"os"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/hookproof/hookproof/internal/demo/reference"
	"github.com/hookproof/hookproof/specs"
)

// The receivers share no code with the simulators or with the search, and refuse an event without its id.
func TestOneCaptureOfEachProviderGivesASpecThatItsReceiverAccepts(t *testing.T) {
	const secret = "5ec2e75ec2e75ec2e75ec2e75ec2e7ab" // It is valid as text, as hex and as Base64.
	for _, name := range specs.Names() {
		p, err := specs.BuiltIn(name, nil)
		require.NoError(t, err)
		if p.Signature == nil || p.Signature.IsAsymmetric() || !slices.Contains(reference.Providers(), name) {
			continue
		}
		t.Run(name, func(t *testing.T) {
			t.Chdir(t.TempDir())
			server := httptest.NewUnstartedServer(nil)
			url := "http://" + server.Listener.Addr().String() + "/webhooks"
			receiver, err := reference.New(reference.Config{Provider: name, Secret: secret, URL: url})
			require.NoError(t, err)
			server.Config.Handler = http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
				dump, _ := httputil.DumpRequest(r, true)
				assert.NoError(t, os.WriteFile("captured.http", dump, 0o600))
				receiver.ServeHTTP(w, r)
			})
			server.Start()
			defer server.Close()
			require.Zero(t, hookproof(t, "send", name, p.Main().Name, url, "--secret", secret).code)

			got := hookproof(t, "init", "--provider", "mine", "--from", "captured.http", "--secret", secret)

			require.Zero(t, got.code, got)
			assert.NotContains(t, got.stdout+contentOf(t, "mine.yaml"), secret)
			assert.NotContains(t, contentOf(t, "mine.yaml"), "  documented:")
			assert.Zero(t, hookproof(t, "inspect", "./mine.yaml", "captured.http", "--secret", secret).code)
			mine, err := specs.Load("./mine.yaml", nil)
			require.NoError(t, err)
			got = hookproof(t, "send", "./mine.yaml", mine.Main().Name, url, "--secret", secret)
			assert.Zero(t, got.code, got)
			assert.Equal(t, 1, hookproof(t, "send", "./mine.yaml", mine.Main().Name, url, "--secret", "ab"+secret[2:]).code)
		})
	}
}

func TestInitWritesTheRestWhenNoRecipeFits(t *testing.T) {
	t.Chdir(t.TempDir())
	for name, content := range pushCaptures("push") {
		require.NoError(t, os.WriteFile(name, []byte(content), 0o600))
	}
	assert.Contains(t, hookproof(t, "init", "--from", "curl.sh").stderr, "needs a name")

	got := hookproof(t, "init", "--provider", "acme", "--from", "curl.sh", "lambda.json")

	assert.Equal(t, 1, got.code)
	assert.Regexp(t, `(?s)Type +the X-GitHub-Event header.*there is no --secret.*hookproof inspect ./acme.yaml curl.sh`, got.stdout)
	assert.Contains(t, contentOf(t, "acme.yaml"), "NO RECIPE FITS")
	assert.Contains(t, hookproof(t, "init", "--provider", "acme", "--from", "curl.sh", "--secret", testSecret).stderr, "already exists")
}

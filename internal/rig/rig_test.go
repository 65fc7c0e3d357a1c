//go:build unix

package rig

import (
	"context"
	"errors"
	"fmt"
	"net"
	"net/http"
	"net/http/httptest"
	"net/smtp"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/hookproof/hookproof/internal/config"
	"github.com/hookproof/hookproof/internal/effect"
	"github.com/hookproof/hookproof/internal/rig/database"
	"github.com/hookproof/hookproof/simulators"
	"github.com/hookproof/hookproof/specs"
)

// The test binary plays the receiver, and the hookproof that is killed during an outage.
func TestMain(m *testing.M) {
	switch os.Getenv("ROLE") {
	case "receiver":
		fmt.Println("my secret is", os.Getenv("HOOKPROOF_SECRET"))
		panic(http.ListenAndServe("127.0.0.1:"+os.Getenv("HOOKPROOF_PORT"), nil))
	case "owner":
		r, _ := newRig(config.Receiver{BreakCmd: "true", MendCmd: `touch "$MENDED"`}, Hooks{})
		_ = r.During(context.Background(), Storage, func() error {
			self, _ := os.FindProcess(os.Getpid())
			_ = self.Kill()
			select {}
		})
	default:
		m.Run()
	}
}

func newRig(settings config.Receiver, hooks Hooks) (*Rig, error) {
	p, err := specs.BuiltIn("taxamo", nil)
	if err != nil {
		return nil, err
	}
	return New(settings, p, hooks)
}

func start(t *testing.T, settings config.Receiver) *Rig {
	r, err := newRig(settings, Hooks{})
	require.NoError(t, err)
	t.Cleanup(r.Close)
	require.NoError(t, r.Start(t.Context(), func(string) http.Handler { return http.NotFoundHandler() }))
	return r
}

func variable(r *Rig, name string) string {
	for _, pair := range r.Env() {
		if value, ok := strings.CutPrefix(pair, "HOOKPROOF_"+name+"="); ok {
			return value
		}
	}
	return ""
}

func TestARigStartsAndStopsEverything(t *testing.T) {
	free := httptest.NewServer(nil)
	free.Close()
	began := time.Now()
	r := start(t, WithSecret(config.Receiver{Provider: "taxamo", URL: free.URL, Run: "ROLE=receiver " + config.Quote(os.Args[0]), CatchSMTP: "0", CatchHTTP: ":0"}))
	addresses := []string{r.address, strings.TrimPrefix(r.api.url, "http://"), r.mail.Address().String(), r.calls.Address().String()}

	for _, address := range addresses {
		conn, err := net.Dial("tcp", address)
		require.NoError(t, err)
		conn.Close()
		assert.True(t, strings.HasPrefix(address, "127.0.0.1:"), address)
	}
	r.Close()

	assert.Equal(t, "my secret is [redacted]", r.Output(began, time.Now())[0].Text)
	for _, address := range addresses {
		_, err := net.Dial("tcp", address)
		assert.Error(t, err, address)
	}
}

func TestAMadeUpSecretFitsEachProvider(t *testing.T) {
	for _, name := range specs.Names() {
		settings := WithSecret(config.Receiver{Provider: name, Run: "true"})
		p, err := settings.Spec()
		require.NoError(t, err)
		require.NoError(t, (&simulators.Simulator{Provider: p, Secret: settings.Secret}).CheckSecrets(), name)
		r, err := New(settings, p, Hooks{})
		require.NoError(t, err)

		if p.Signature != nil {
			assert.NotEmpty(t, variable(r, "SECRET")+variable(r, "PUBLIC_KEY"), name)
		}
	}
	assert.Empty(t, WithSecret(config.Receiver{Provider: "tebex"}).Secret, "only a receiver that hookproof starts can be told it")
}

func TestSettingsThatCannotWorkSayWhy(t *testing.T) {
	taken := httptest.NewServer(nil)
	defer taken.Close()
	for says, settings := range map[string]config.Receiver{
		"go together":               {BreakCmd: "true"},
		"keep --run":                {Run: "true", RestartCmd: "true"},
		"add --db":                  {ProbeSQL: "SELECT :ref"},
		"only reads":                {DB: "sqlite:shop.db", ProbeSQL: "DELETE FROM orders"},
		"--catch-smtp cannot use":   {CatchSMTP: taken.Listener.Addr().String()},
		"--catch-http cannot use":   {CatchHTTP: "127.0.0.1:99999"},
		"leave out --api-listen":    {APIListen: "127.0.0.1:0"},
		"something already listens": {Run: "true", URL: taken.URL},
	} {
		r, err := newRig(settings, Hooks{OpenDB: database.Open})
		if err == nil {
			err = r.Start(t.Context(), nil)
			r.Close()
		}
		assert.ErrorContains(t, err, says)
	}
}

func TestAStandInFailsOnlyDuringItsOutage(t *testing.T) {
	r := start(t, config.Receiver{APIListen: "127.0.0.1:0", CatchSMTP: "0", CatchHTTP: "0", Secret: "s3cret"})
	post := func(url string) error {
		response, err := http.Post(url, "text/plain", strings.NewReader("tbx-1001 s3cret"))
		if err == nil && response.Body.Close() == nil && response.StatusCode >= 500 {
			return errors.New(response.Status)
		}
		return err
	}
	assert.Empty(t, r.Outages(), "the receiver has used none")

	for o, use := range map[Outage]func() error{
		API:   func() error { return post(variable(r, "API_URL")) },
		Calls: func() error { return post(variable(r, "CALL_URL")) },
		Mail: func() error {
			address := net.JoinHostPort(variable(r, "SMTP_HOST"), variable(r, "SMTP_PORT"))
			return smtp.SendMail(address, nil, "a@shop.test", []string{"b@shop.test"}, []byte("Subject: tbx-1001\r\n\r\n"))
		},
	} {
		require.NoError(t, use())
		assert.Regexp(t, "451|503", r.During(t.Context(), o, use))
		require.NoError(t, use())
		assert.Equal(t, 1, r.Refused(o))
	}

	assert.Equal(t, []Outage{API, Mail, Calls}, r.Outages())
	shown := r.Attachments(effect.Subject{Reference: "tbx-1001"})
	assert.Equal(t, "The mail that was sent 2 times", shown[0].Label)
	assert.Equal(t, "POST /\ntbx-1001 [redacted]\n", shown[1].Text)
}

func TestTheStorageIsMendedWhateverHappens(t *testing.T) {
	mended := filepath.Join(t.TempDir(), "mended")
	t.Setenv("MENDED", mended)
	during := func(ctx context.Context, breakCmd string, f func() error) error {
		r, err := newRig(config.Receiver{BreakCmd: breakCmd, MendCmd: `touch "$MENDED"`}, Hooks{})
		require.NoError(t, err)
		return r.During(ctx, Storage, f)
	}
	for name, happen := range map[string]func(){
		"a failed break": func() {
			assert.EqualError(t, during(t.Context(), "echo no >&2; exit 3", nil), "--break-cmd failed (exit status 3: no)")
		},
		"a panic": func() { assert.Panics(t, func() { _ = during(t.Context(), "true", func() error { panic("bug") }) }) },
		"Ctrl-C": func() {
			ctx, cancel := context.WithCancel(t.Context())
			defer cancel()
			assert.NoError(t, during(ctx, "true", func() error { cancel(); return nil }))
		},
		"kill -9": func() {
			owner := exec.CommandContext(t.Context(), os.Args[0])
			owner.Env = append(os.Environ(), "ROLE=owner")
			assert.ErrorContains(t, owner.Run(), "killed")
		},
	} {
		happen()
		require.Eventually(t, func() bool { return os.Remove(mended) == nil }, time.Minute, time.Millisecond, name)
	}
}

func TestAFailedMendIsReported(t *testing.T) {
	r, err := newRig(config.Receiver{BreakCmd: "true", MendCmd: "echo s3cret >&2; false", Secret: "s3cret"}, Hooks{})
	require.NoError(t, err)

	require.EqualError(t, r.During(t.Context(), Storage, func() error { return nil }), "--mend-cmd failed (exit status 1: [redacted])")
	assert.Contains(t, r.Notes()[0], "may still be broken")
}

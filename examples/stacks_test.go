//go:build unix && matrix

package examples_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/hookproof/hookproof/internal/testing/prerequisite"
)

func TestExpress(t *testing.T) {
	t.Setenv("NODE_PATH", "/usr/share/nodejs")
	prerequisite.Command(t, "install nodejs and node-express", "node", "-e", "require('express')")
	e := copyOf(t, "express")
	e.refusesToStart(t, "nexio")
	e.verify(t, "nexio", "effect/", "money/voided", "money/part-payment", "money/early-event", "money/second-refund", "outage/restart")
}

func TestFlask(t *testing.T) {
	prerequisite.Command(t, "install python3-flask", "/usr/bin/python3", "-c", "import flask")
	e := copyOf(t, "flask", "python3 app.py", "/usr/bin/python3 app.py")
	e.refusesToStart(t, "taly")
	e.verify(t, "taly", "effect/", "money/part-payment", "outage/storage", "outage/mail")
	e.flags = []string{"--option", "key_order=example", "--only", "delivery"}
	e.verify(t, "taly", "delivery/")
}

func TestPHP(t *testing.T) {
	prerequisite.Command(t, "install php-cli and php-sqlite3", "php", "--ri", "pdo_sqlite")
	e := copyOf(t, "php")
	e.refusesToStart(t, "nexio")
	for name, own := range map[string]string{"taxamo": "mode/", "nexio": "money/voided", "taly": "money/part-payment"} {
		t.Run(name, func(t *testing.T) { e.verify(t, name, own, "effect/", "money/", "outage/storage") })
	}
	t.Run("tebex behind nginx", func(t *testing.T) {
		t.Setenv("PATH", os.Getenv("PATH")+":/usr/sbin")
		prerequisite.Command(t, "install nginx-light", "nginx", "-v")
		text, err := os.ReadFile("nginx/nginx.conf")
		require.NoError(t, err)
		e, proxy := copyOf(t, "php"), freeAddress(t)
		dir := filepath.Dir(e.config)
		adapted := strings.NewReplacer("127.0.0.1:8081", proxy, "127.0.0.1:8080", e.address).Replace(string(text))
		require.NoError(t, os.WriteFile(filepath.Join(dir, "nginx.conf"), []byte(adapted), 0o600))
		e.flags = []string{
			"--url", "http://" + proxy + "/webhooks", "--origin", "header:X-Forwarded-For",
			"--run", "WEBHOOK_SECRET=$HOOKPROOF_SECRET LISTEN=" + e.address + ` ./serve.sh tebex & nginx -p "$PWD" -c nginx.conf`,
		}
		e.verify(t, "tebex", "origin/unlisted", "effect/", "money/renewals", "outage/storage")
	})
}

func TestStripeShop(t *testing.T) {
	prerequisite.Command(t, "install python3-flask and python3-stripe", "/usr/bin/python3", "-c", "import flask, stripe")
	e := copyOf(t, "stripe-shop", "python3 app.py", "/usr/bin/python3 app.py")
	e.refusesToStart(t, "stripe")
	e.verify(t, "stripe", "effect/", "money/paid-later", "money/dispute-won", "outage/api")
}

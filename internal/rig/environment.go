package rig

import (
	"context"
	"crypto/rand"
	"encoding/hex"
	"errors"
	"net"
	"strings"

	"github.com/hookproof/hookproof/internal/config"
	"github.com/hookproof/hookproof/internal/rig/shell"
	"github.com/hookproof/hookproof/simulators"
	"github.com/hookproof/hookproof/simulators/signing"
)

// WithSecret makes up the secret that a receiver under --run needs, if none was given.
func WithSecret(r config.Receiver) config.Receiver {
	if r.Run == "" || r.Secret != "" || r.LiveSecret != "" {
		return r
	}
	p, err := r.Spec()
	if err != nil || !errors.Is((&simulators.Simulator{Provider: p}).CheckSecrets(), simulators.ErrNoSecret) {
		return r
	}
	// 64 hex digits are also Base64, so any recipe can decode them.
	key := make([]byte, 32)
	_, _ = rand.Read(key) // It never fails.
	if r.Secret = hex.EncodeToString(key); strings.HasPrefix(strings.Join(p.Signature.SampleSecrets, ""), "whsec_") {
		r.Secret = "whsec_" + r.Secret
	}
	return r
}

// Env returns the variables that tell the user's commands about the run. It is whole after Start.
func (r *Rig) Env() (env []string) {
	set := func(name, value string) {
		if value != "" {
			env = append(env, "HOOKPROOF_"+name+"="+value)
		}
	}
	_, port, _ := net.SplitHostPort(r.address)
	set("PROVIDER", r.provider.Name)
	set("PORT", port)
	set("SECRET", r.settings.Secret)
	set("LIVE_SECRET", r.settings.LiveSecret)
	if r.provider.Signature != nil {
		set("PUBLIC_KEY", signing.PublicKey(r.provider.Signature, r.settings.Secret))
	}
	set("API_URL", r.api.url)
	if r.mail != nil && r.mail.Address() != nil {
		host, port, _ := net.SplitHostPort(reachable(r.mail.Address()))
		set("SMTP_HOST", host)
		set("SMTP_PORT", port)
	}
	if r.calls != nil && r.calls.Address() != nil {
		set("CALL_URL", "http://"+reachable(r.calls.Address()))
	}
	return env
}

// reachable returns an address by which a process on this machine reaches a listener.
func reachable(listener net.Addr) string {
	host, port, _ := net.SplitHostPort(listener.String())
	if net.ParseIP(host).IsUnspecified() {
		host = "127.0.0.1"
	}
	return net.JoinHostPort(host, port)
}

// command returns the hook, or else a function that runs the line, or nil if there is neither.
// What the line starts is left running: that may be the receiver, or the holder of a lock.
func (r *Rig) command(hook func(context.Context) error, line string) func(context.Context) error {
	if hook != nil || line == "" {
		return hook
	}
	command := shell.Command{Line: line, Dir: r.settings.Dir(), Timeout: max(r.wait(), shell.Patience), Starter: true}
	return func(ctx context.Context) error {
		if _, err := command.Run(ctx, r.Env()...); err != nil {
			return errors.New(r.secrets.String(err.Error()))
		}
		return nil
	}
}

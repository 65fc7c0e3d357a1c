// Package demo starts a reference receiver on loopback, with the settings that verify it.
package demo

import (
	"fmt"
	"net"
	"net/http"
	"time"

	"github.com/hookproof/hookproof/internal/config"
	"github.com/hookproof/hookproof/internal/demo/reference"
	"github.com/hookproof/hookproof/internal/demo/shop"
	"github.com/hookproof/hookproof/simulators/signing"
	"github.com/hookproof/hookproof/specs"
)

// These read as text, as hex and as base64, so every provider can derive a key from them.
const (
	secret     = "5ec2e7f02de305ec2e7f02de305ec2e7"
	liveSecret = "11fe5ec2e7f02de3011fe5ec2e7f02de"
)

const verifyToken = "70ce70f7e3de30"

// Start serves a sound or a flawed receiver for a built-in provider, until stop is called.
func Start(p *specs.Provider, flawed bool) (settings config.Receiver, stop func(), err error) {
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		return settings, nil, fmt.Errorf("the demo needs a port on 127.0.0.1: %w", err)
	}
	settings, handler, err := New(p, "http://"+listener.Addr().String(), &shop.Books{Flawed: flawed}, flawed)
	if err != nil {
		listener.Close()
		return settings, nil, err
	}
	server := &http.Server{Handler: handler, ReadHeaderTimeout: 10 * time.Second}
	go server.Serve(listener) //nolint:errcheck // It ends with stop.
	return settings, func() { server.Close() }, nil
}

// New returns a receiver that books with this shop, for the caller to serve at base.
func New(p *specs.Provider, base string, books reference.Shop, flawed bool) (settings config.Receiver, handler http.Handler, err error) {
	settings = config.Receiver{Provider: p.Name, URL: base + "/webhooks", Secret: secret, Probe: base + "/orders/{ref}"}
	if p.Modes != nil {
		settings.LiveSecret = liveSecret
	}
	receiver := reference.Config{Provider: p.Name, Secret: secret, LiveSecret: settings.LiveSecret, URL: settings.URL, Flawed: flawed, Shop: books}
	if p.Signature.IsAsymmetric() && !p.Signature.NeedsSecret() {
		receiver.Secret, receiver.PublicKey = "", signing.PublicKey(p.Signature, secret)
	}
	if p.Handshake != nil && p.Handshake.Signature.UnsetOption() != "" {
		settings.Options, receiver.VerifyToken = []string{p.Handshake.Signature.UnsetOption() + "=" + verifyToken}, verifyToken
	}
	if p.Body.IDOnly || p.Signature.NamesKeyURL() {
		if settings.APIListen, err = freeAddress(); err != nil {
			return settings, nil, err
		}
		receiver.APIURL = "http://" + settings.APIListen
	}
	handler, err = reference.New(receiver)
	return settings, handler, err
}

// freeAddress chooses where the provider's API will listen, which the receiver has to know beforehand.
func freeAddress() (string, error) {
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		return "", fmt.Errorf("the demo needs a second port on 127.0.0.1: %w", err)
	}
	return listener.Addr().String(), listener.Close()
}

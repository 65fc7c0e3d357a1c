// Package inspect tells whether a captured webhook is genuine, and if it is not, why.
package inspect

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/hookproof/hookproof/internal/capture"
	"github.com/hookproof/hookproof/internal/config"
	"github.com/hookproof/hookproof/internal/report"
	"github.com/hookproof/hookproof/internal/text/document"
	"github.com/hookproof/hookproof/internal/wire"
	"github.com/hookproof/hookproof/simulators"
	"github.com/hookproof/hookproof/simulators/signing"
	"github.com/hookproof/hookproof/specs"
)

// Result is what an inspection found. Its texts hold no secret and no control character.
type Result struct {
	// Title is the provider's name in prose.
	Title   string
	Genuine bool
	// Source says what the request was read from. It is empty for a body alone.
	Source string
	// Unknown marks a capture that has lost bytes, and so cannot show whether the request was genuine.
	Unknown bool
	// Steps show how the signature is made. Facts, on the payload and its age, never decide.
	Steps, Facts []report.Detail
	// Notes say what the verdict rests on.
	Notes []string
	// Cause says why the request is not genuine.
	Cause string
}

// Inspector checks captures with one receiver's settings. It sends nothing.
type Inspector struct {
	settings  config.Receiver
	publicKey string
	provider  *specs.Provider
	variants  []*specs.Provider
	header    wire.Header
}

// New checks the settings, of which it uses the provider, its options, the secrets, the signed URL
// and the headers. The public key is for a provider that signs with a private one.
func New(settings config.Receiver, publicKey string) (*Inspector, error) {
	p, err := settings.Spec()
	if err != nil {
		return nil, err
	}
	header, err := config.ParseHeaders(settings.Headers)
	if err != nil {
		return nil, err
	}
	switch asymmetric := p.Signature.IsAsymmetric(); {
	case p.Body.IDOnly:
		return nil, fmt.Errorf("%s signs nothing and sends only an id: a request is worth what its API says of that id", p.Title)
	case p.Signature == nil:
		return nil, fmt.Errorf("with these settings %s signs nothing, so no request can be shown to be genuine", p.Title)
	case asymmetric && publicKey == "" && settings.Secret == "":
		return nil, fmt.Errorf("%s signs with a private key: pass %s with --public-key", p.Title, publicKeySource(p.Signature))
	case !asymmetric && publicKey != "":
		return nil, fmt.Errorf("%s signs with a shared secret: pass --secret, not --public-key", p.Title)
	}
	if settings.SignedURL != "" {
		if _, err := wire.ParseTarget(settings.SignedURL, true); err != nil {
			return nil, fmt.Errorf("--signed-url: %w", err)
		}
	}
	in := &Inspector{settings, publicKey, p, variants(p), header}
	if err := in.simulator(p).CheckSecrets(); err != nil {
		return nil, settings.ExplainNoSecret(err)
	}
	return in, nil
}

// publicKeySource says where a user finds what --public-key takes, since inspect fetches nothing.
func publicKeySource(recipe *specs.Signature) string {
	switch {
	case recipe.CarriesChain():
		return "its root certificate"
	case recipe.PublicKey.URL.IsSet():
		return "the key that you download from the URL in " + recipe.PublicKey.URL.String() + ", if that is the provider's own,"
	case recipe.PublicKey.Route != "":
		return "the answer of " + recipe.PublicKey.Route
	default:
		return "the public one from its settings"
	}
}

func (in *Inspector) simulator(p *specs.Provider) *simulators.Simulator {
	return &simulators.Simulator{Provider: p, Secret: in.settings.Secret, LiveSecret: in.settings.LiveSecret, SignedURL: in.settings.SignedURL}
}

// Inspect checks the one webhook in a file's bytes. The name appears in errors.
func (in *Inspector) Inspect(name string, data []byte, now time.Time) (*Result, error) {
	requests, err := capture.Read(name, data)
	if err != nil {
		return nil, err
	}
	return in.Among(requests, now)
}

// Among checks the one of a file's requests that is the provider's webhook.
func (in *Inspector) Among(requests []*capture.Request, now time.Time) (*Result, error) {
	c, err := capture.One(capture.Webhooks(requests, func(c *capture.Request) bool { return config.IsSignedAs(in.provider, c) }))
	if err != nil {
		return nil, err
	}
	c = new(*c)
	c.Header = slices.Clone(c.Header)
	for _, field := range in.header {
		c.Header.Set(field.Name, field.Value)
	}
	recipe := in.provider.Signature
	if !recipe.SignsBody() && len(c.Body()) > document.MaxBytes {
		return nil, fmt.Errorf("%s signs a body's values, which are read up to the limit of %d MiB: check that %s is the right file",
			in.provider.Title, document.MaxBytes>>20, c.Name)
	}
	if c.IsBodyAlone() && len(c.Header) == 0 && recipe.At().Header != "" {
		return nil, fmt.Errorf("%s does not start like an HTTP request, and is no curl command or export that hookproof knows: "+
			"if it is the body alone, add --header '%s: …'", c.Name, recipe.Header)
	}
	attempts, err := in.attempts(c)
	if err != nil {
		return nil, err
	}
	for _, a := range attempts {
		if err := a.verify(); err != nil {
			return nil, err
		}
		if a.checked.Valid {
			return in.result(c, a, "", now), nil
		}
	}
	a, cause, found := explain(attempts)
	_, isSigned := signing.Value(a.verifier.Recipe, a.req)
	if c.Lost == "" || found || !isSigned {
		return in.result(c, a, cause, now), nil
	}
	result := in.result(c, a, c.Lost+" So the mismatch says nothing about the secret, or about the sender.", now)
	result.Unknown = true
	return result, nil
}

// attempts lists every way in which the capture could be genuine, the likeliest first.
func (in *Inspector) attempts(c *capture.Request) ([]*attempt, error) {
	urls := []string{cmp.Or(append(c.URLs(), c.Target)...)}
	if in.provider.Signature.SignsURL() && in.settings.SignedURL == "" {
		if urls = c.URLs(); len(urls) == 0 {
			return nil, fmt.Errorf("%s signs the URL, and the capture does not hold it: pass the registered one with --signed-url", in.provider.Title)
		}
	}
	var attempts []*attempt
	for _, body := range c.Readings() {
		for _, url := range urls {
			req := &wire.Request{Method: cmp.Or(c.Method, in.provider.Method.Value), URL: url, Header: slices.Clone(c.Header), Body: body.Body}
			for _, p := range in.plausible(req) {
				a, err := in.attempt(p, req, body.Note)
				if err != nil {
					return nil, err
				}
				attempts = append(attempts, a)
			}
		}
	}
	return attempts, nil
}

func (in *Inspector) attempt(p *specs.Provider, req *wire.Request, note string) (*attempt, error) {
	a := &attempt{sim: in.simulator(p), req: req.Clone(), keyFlag: "--secret", notes: []string{note}}
	if !req.Header.Has("Content-Type") && p.Body.Format == "form" {
		a.req.Header.Set("Content-Type", "application/x-www-form-urlencoded")
	}
	a.verifier = signing.Verifier{Recipe: p.Signature, Secret: a.sim.Secret, PublicKey: in.publicKey, URL: a.sim.SignedURL}
	for _, recipe := range p.Signature.All() {
		if _, present := signing.Value(&recipe, req); present && !recipe.IsSecondCredential() {
			a.verifier.Recipe = &recipe
			break
		}
	}
	if h := p.Handshake; h != nil && h.Signature != nil && a.sim.Identify(a.sim.Payload(req), req.Header) == p.HandshakeEvent() {
		if a.verifier.Recipe = h.Signature; h.Signature.UnsetOption() != "" {
			return nil, fmt.Errorf("this is the handshake of %s, which has a key of its own: pass --option %s=…", p.Title, h.Signature.UnsetOption())
		}
	}
	switch live := p.Modes != nil && a.sim.IsLive(a.sim.Decode(req.Body)); {
	case a.verifier.Recipe.IsSecondCredential():
		a.keyFlag = "--option"
	case in.publicKey != "":
		a.keyFlag = "--public-key"
	case p.Signature.IsAsymmetric():
		a.notes = append(a.notes, fmt.Sprintf("The key is hookproof's own, made from --secret. For a request from %s, pass --public-key.", p.Title))
	case live && a.sim.LiveSecret != "":
		a.verifier.Secret, a.keyFlag = a.sim.LiveSecret, "--live-secret"
	case live:
		a.notes = append(a.notes, "This is a live event and there is no --live-secret, so --secret was taken for the live one.")
	case a.sim.Secret == "":
		return nil, errors.New("this is no live event: pass the test secret with --secret")
	}
	return a, nil
}

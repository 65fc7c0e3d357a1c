package config

import (
	"cmp"
	"crypto/x509"
	"errors"
	"fmt"
	"strings"
	"time"

	"github.com/hookproof/hookproof/internal/text/document"
	"github.com/hookproof/hookproof/internal/text/redact"
	"github.com/hookproof/hookproof/internal/wire"
	"github.com/hookproof/hookproof/simulators"
	"github.com/hookproof/hookproof/simulators/signing"
	"github.com/hookproof/hookproof/specs"
)

// Waiting past the deadline tells a slow receiver from one that hangs.
const grace = 5 * time.Second

// Spec loads the receiver's provider, with its options applied.
func (r Receiver) Spec() (*specs.Provider, error) {
	options := map[string]string{}
	for _, option := range r.Options {
		key, value, found := strings.Cut(option, "=")
		if !found {
			return nil, errors.New("an option has no value: write --option KEY=VALUE")
		}
		options[strings.TrimSpace(key)] = strings.TrimSpace(value)
	}
	return specs.LoadFor(r.Provider, options, r.OnlyEvent)
}

// Simulator returns a simulator aimed at the receiver, or says what keeps it from sending.
// It dials nothing.
func (r Receiver) Simulator() (*simulators.Simulator, error) {
	if r.Timeout < 0 || r.Wait < 0 || r.Settle < 0 || r.Concurrency < 0 {
		return nil, errors.New("--timeout, --wait, --settle and --concurrency cannot be negative")
	}
	p, err := r.Spec()
	if err != nil {
		return nil, err
	}
	sim := &simulators.Simulator{
		Provider: p, URL: r.URL, SignedURL: r.SignedURL, Secret: r.Secret, LiveSecret: r.LiveSecret, AllowRemote: r.AllowRemote,
		Client: wire.Client{Timeout: cmp.Or(r.Timeout, p.Deadline.Value+grace)},
	}
	if sim.Header, err = ParseHeaders(r.Headers); err != nil {
		return nil, err
	}
	if sim.Origin, err = simulators.ParseOrigin(r.Origin); err != nil {
		return nil, err
	}
	if sim.Client.Roots, err = roots(r.CACert); err != nil {
		return nil, err
	}
	if err := sim.Check(); err != nil {
		return nil, r.ExplainNoSecret(err)
	}
	return sim, nil
}

// ParseHeaders reads header lines that a user typed.
func ParseHeaders(lines []string) (wire.Header, error) {
	var header wire.Header
	for _, line := range lines {
		field, err := wire.ParseField(line)
		if err != nil {
			return nil, err
		}
		header.Set(field.Name, field.Value)
	}
	return header, nil
}

func roots(path string) (*x509.CertPool, error) {
	if path == "" {
		return nil, nil
	}
	data, err := document.ReadFile(path, document.MaxBytes)
	if err != nil {
		return nil, err
	}
	pool, err := x509.SystemCertPool()
	if err != nil {
		pool = x509.NewCertPool()
	}
	if !pool.AppendCertsFromPEM(document.Text(data)) {
		return nil, fmt.Errorf("%s holds no certificate: give the CA in PEM form, which starts with -----BEGIN CERTIFICATE-----", path)
	}
	return pool, nil
}

// Assignments returns the values of --set, each checked against the event types that will be sent.
func (r Receiver) Assignments(p *specs.Provider, types ...*specs.Event) ([]simulators.Assignment, error) {
	var set []simulators.Assignment
	for _, text := range r.Set {
		a, err := simulators.ParseAssignment(text)
		if err == nil {
			err = a.Check(p, types...)
		}
		if err != nil {
			return nil, fmt.Errorf("--set: %w", err)
		}
		set = append(set, a)
	}
	return set, nil
}

// Redactor masks every secret among the settings, and the keys that p derives from them.
// The provider may be nil.
func (r Receiver) Redactor(p *specs.Provider) redact.Redactor {
	secrets := []string{r.Secret, r.LiveSecret}
	for _, secret := range secrets {
		if p != nil {
			secrets = append(secrets, signing.Secrets(p, secret)...)
		}
	}
	for _, url := range []string{r.URL, r.SignedURL, r.Probe, r.DB} {
		secrets = append(secrets, redact.InURL(url)...)
	}
	for _, lines := range [][]string{r.Headers, r.ProbeHeaders} {
		for _, line := range lines {
			name, value, _ := strings.Cut(line, ":")
			secrets = append(secrets, redact.InHeader(name, strings.TrimSpace(value))...)
		}
	}
	return redact.Join(redact.New(secrets...), r.OtherSecrets)
}

// Package diagnosis knows the usual ways to get a webhook wrong. It derives them from the signature
// recipe, so they hold for any provider. A run tries each on a receiver that refused a genuine
// webhook, and inspect tries each on a captured request that does not verify.
package diagnosis

import (
	"fmt"
	"maps"
	"net/url"
	"slices"
	"strings"

	"github.com/hookproof/hookproof/internal/text/pattern"
	"github.com/hookproof/hookproof/internal/wire"
	"github.com/hookproof/hookproof/simulators"
	"github.com/hookproof/hookproof/simulators/signing"
	"github.com/hookproof/hookproof/specs"
)

// Mistake is one wrong way to sign or send a webhook.
type Mistake struct {
	// Kind names the family, for the list of what was tried.
	Kind string
	// What completes "Your receiver accepts …", and Instead is a sentence on what is right.
	What, Instead string
	Fix           string
	// Change turns a signer with its own copy of the recipe, and the request as it is signed, into
	// the mistaken ones. A changed body is only signed: the genuine body is what is sent.
	Change func(*signing.Signer, *wire.Request)
}

// Cause says that a receiver makes the mistake.
func (m Mistake) Cause() string {
	if m.Kind == reserialising {
		return "Your receiver re-serialises (or trims, or re-encodes) the body before it verifies the signature. " + m.Instead
	}
	return strings.TrimSpace("Your receiver accepts " + m.What + ". " + m.Instead)
}

// Apply returns a signer and a request with the mistake in them. The originals stay as they are.
func (m Mistake) Apply(signer signing.Signer, req *wire.Request) (signing.Signer, *wire.Request) {
	if signer.Recipe != nil {
		recipe := *signer.Recipe
		signer.Recipe = &recipe
	}
	req = req.Clone()
	m.Change(&signer, req)
	return signer, req
}

// Request returns the request for e that a receiver with this mistake takes for genuine.
func (m Mistake) Request(sim *simulators.Simulator, e *simulators.Event) *wire.Request {
	genuine := sim.Unsigned(e, simulators.Retry{})
	signer, req := m.Apply(sim.Signer(e), genuine)
	signer.Sign(req)
	signing.SwapBody(signer.Recipe, req, genuine.Body)
	return req
}

// InSigning lists the mistakes in computing the provider's signature.
func InSigning(sim *simulators.Simulator) []Mistake {
	p := sim.Provider
	if p.Signature == nil {
		return nil
	}
	mistakes := otherOptions(p)
	switch s := p.Signature; {
	case s.IsToken():
		return slices.Concat(mistakes, inToken(p), inHeader(p), inSecret(sim))
	case s.JWT != nil:
		mistakes = slices.Concat(mistakes, inClaims(p), inHeader(p))
	default:
		mistakes = slices.Concat(mistakes, inText(p), inChecksum(p), inFormat(p), inHeader(p), inURL(sim), inAlgorithm(p))
	}
	if p.Signature.NeedsSecret() && !p.Signature.IsAsymmetric() {
		mistakes = slices.Concat(mistakes, inKey(p), inSecret(sim))
	}
	return mistakes
}

func recipeChange(change func(*specs.Signature)) func(*signing.Signer, *wire.Request) {
	return func(s *signing.Signer, _ *wire.Request) { change(s.Recipe) }
}

func otherOptions(p *specs.Provider) []Mistake {
	var mistakes []Mistake
	for _, name := range slices.Sorted(maps.Keys(p.Options)) {
		for _, value := range p.Options[name].Choices() {
			other, err := p.With(name, value)
			if err != nil || other.Signature == nil || other.Signature.Describe() == p.Signature.Describe() || other.Body.Format != p.Body.Format {
				continue
			}
			mistakes = append(mistakes, Mistake{
				"other options", fmt.Sprintf("a signature made with %s=%s", name, value), fmt.Sprintf("This run uses %s=%s.", name, p.Settings[name]),
				fmt.Sprintf("If that is what %s sends you, pass --option %s=%s.", p.Title, name, value),
				recipeChange(func(r *specs.Signature) { *r = *other.Signature }),
			})
		}
	}
	return mistakes
}

func inText(p *specs.Provider) []Mistake {
	var mistakes []Mistake
	text, signature := p.Signature.Text, "an HMAC"
	if !isHMAC(p.Signature) {
		signature = "a signature"
	}
	instead := fmt.Sprintf("%s signs %s.", p.Title, text.Words())
	add := func(what string, wrong pattern.Pattern) {
		// A signature in the body cannot be of the body, and a plain hash is nothing without its secret.
		possible := (p.Signature.Field == "" || !wrong.Uses("body")) && wrong.Uses("secret") == text.Uses("secret")
		if possible && wrong.String() != text.String() {
			fix := fmt.Sprintf("Compute the signature over %s.", text.Words())
			mistakes = append(mistakes, Mistake{"other signed text", what, instead, fix, recipeChange(func(r *specs.Signature) { r.Text = wrong })})
		}
	}
	if filters := text[0].Filters; len(text) == 1 && text[0].Name == "body" && len(filters) == 2 {
		add(signature+" of the body's digest as raw bytes", pattern.Of("body", filters[0]))
		add(signature+" of the body's digest in upper case", pattern.Of("body", filters[0], filters[1], "upper"))
	}
	if text.Uses("timestamp") {
		add(signature+" of the body alone, with the timestamp left out", pattern.Of("body"))
	} else {
		add(signature+" of the body itself", pattern.Of("body"))
	}
	bare := slices.DeleteFunc(slices.Clone(text), func(part pattern.Part) bool { return part.Name == "" })
	add(signature+" of the parts with nothing between them", bare)
	if last := len(text) - 1; text[last].Name == "secret" {
		add(signature+" with the secret first", slices.Concat(text[last:], text[:last]))
	} else if text[0].Name == "secret" {
		add(signature+" with the secret last", slices.Concat(text[1:], text[:1]))
	}
	if separators := text.Args("values"); len(separators) > 0 {
		add(fmt.Sprintf("%s of the values with a leading %q", signature, separators[0]), append(pattern.Pattern{{Text: separators[0]}}, text...))
	}
	if text.Uses("timestamp") && (p.Signature.Timestamp.Format == "" || p.Signature.Timestamp.Format == "unix") {
		mistakes = append(mistakes, Mistake{
			"timestamps in milliseconds", "a timestamp in milliseconds", p.Title + " sends seconds, so every genuine webhook looks stale.",
			"Compare the timestamp with your clock in seconds: Date.now() / 1000 in JavaScript.",
			recipeChange(func(r *specs.Signature) { r.Timestamp.Format = "unix-ms" }),
		})
	}
	if text.Uses("timestamp") && p.Signature.Timestamp.Format == "unix-ms" {
		mistakes = append(mistakes, Mistake{
			"timestamps in seconds", "a timestamp in seconds", p.Title + " sends milliseconds, so every genuine webhook seems to come from the future.",
			"Compare the timestamp with your clock in milliseconds.", recipeChange(func(r *specs.Signature) { r.Timestamp.Format = "unix" }),
		})
	}
	return mistakes
}

func inFormat(p *specs.Provider) []Mistake {
	var mistakes []Mistake
	s := p.Signature
	names := map[string]string{"hex": "lower-case hex", "upper-hex": "upper-case hex", "base64": "Base64", "base64url": "URL-safe Base64"}
	for _, encoding := range slices.Sorted(maps.Keys(names)) {
		if encoding != s.Encoding {
			mistakes = append(mistakes, Mistake{
				"other encodings", "the signature in " + names[encoding], fmt.Sprintf("%s writes it in %s.", p.Title, names[s.Encoding]),
				fmt.Sprintf("Encode the signature that you compute as %s.", names[s.Encoding]),
				recipeChange(func(r *specs.Signature) { r.Encoding = encoding }),
			})
		}
	}
	formats := []string{"{signature}", "sha256={signature}", strings.Replace(s.Format.String(), "v1={signature}", "s={signature}", 1)}
	for _, format := range formats {
		wrong, _ := pattern.Parse(format)
		if format != s.Format.String() && wrong.Uses("timestamp") == s.Format.Uses("timestamp") {
			mistakes = append(mistakes, Mistake{
				"other header formats", "a signature written as " + format, fmt.Sprintf("%s writes %s.", p.Title, s.Format),
				fmt.Sprintf("Read %s as %s.", s.Place(), s.Format), recipeChange(func(r *specs.Signature) { r.Format = wrong }),
			})
		}
	}
	return mistakes
}

func inHeader(p *specs.Provider) []Mistake {
	var mistakes []Mistake
	right := p.Signature.Header
	bare := strings.TrimPrefix(right, "X-")
	for _, header := range []string{bare, "X-" + bare, "Signature", "X-Signature", "X-Webhook-Signature"} {
		if right != "" && !strings.EqualFold(header, right) {
			mistakes = append(mistakes, Mistake{
				"other header names", "the signature in the " + header + " header", fmt.Sprintf("%s sends it in %s.", p.Title, right),
				"Read the signature from " + right + ".", recipeChange(func(r *specs.Signature) { r.Header = header }),
			})
		}
	}
	return mistakes
}

func inURL(sim *simulators.Simulator) []Mistake {
	if !sim.Provider.Signature.SignsURL() {
		return nil
	}
	var mistakes []Mistake
	add := func(what string, change func(*url.URL)) {
		mistakes = append(mistakes, Mistake{
			"other signed URLs", "a signature over the URL " + what, sim.Provider.Title + " signs the URL exactly as it is registered.",
			"Verify against the registered URL. If that is not the one dialled here, pass it with --signed-url.",
			func(s *signing.Signer, req *wire.Request) {
				if s.URL == "" {
					s.URL = req.URL
				}
				if target, err := url.Parse(s.URL); err == nil {
					change(target)
					s.URL = target.String()
				}
			},
		})
	}
	add("with the other of http and https", func(u *url.URL) { u.Scheme = map[string]string{"http": "https", "https": "http"}[u.Scheme] })
	add("with its trailing slash changed", toggleSlash)
	add("without its query", func(u *url.URL) { u.RawQuery = "" })
	add("without its port", func(u *url.URL) { u.Host = strings.TrimSuffix(u.Host, ":"+u.Port()) })
	return mistakes
}

func toggleSlash(u *url.URL) {
	var had bool
	if u.Path, had = strings.CutSuffix(u.Path, "/"); !had {
		u.Path += "/"
	}
}

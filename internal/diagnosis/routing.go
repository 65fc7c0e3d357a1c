package diagnosis

import (
	"fmt"
	"net/http"
	"net/url"
	"regexp"
	"slices"
	"strings"

	"github.com/hookproof/hookproof/internal/wire"
	"github.com/hookproof/hookproof/simulators"
	"github.com/hookproof/hookproof/simulators/signing"
	"github.com/hookproof/hookproof/specs"
)

// ForwardingHeaders lists the headers in which receivers look for the sender's address.
func ForwardingHeaders() []string {
	return []string{"X-Forwarded-For", "X-Real-IP", "CF-Connecting-IP", "True-Client-IP", "X-Client-IP", "Client-IP", "Forwarded"}
}

// InRouting lists the mistakes in where and how a receiver expects the webhook.
func InRouting(sim *simulators.Simulator) []Mistake {
	p := sim.Provider
	var mistakes []Mistake
	for _, method := range []string{http.MethodPost, http.MethodPut} {
		if method != p.Method.Value {
			mistakes = append(mistakes, Mistake{
				"other methods", "the webhook as a " + method, fmt.Sprintf("%s sends a %s.", p.Title, p.Method.Value),
				fmt.Sprintf("Route %s to the handler.", p.Method.Value),
				func(_ *signing.Signer, req *wire.Request) { req.Method = method },
			})
		}
	}
	mistakes = append(mistakes, Mistake{
		"a trailing slash", "the webhook at the same URL with its trailing slash added or removed", "",
		"Use the URL exactly as the route has it, here and in the settings at " + p.Title + ".",
		func(_ *signing.Signer, req *wire.Request) {
			if target, err := url.Parse(req.URL); err == nil {
				toggleSlash(target)
				req.URL = target.String()
			}
		},
	})
	if len(p.Addresses.Value) == 0 {
		return mistakes
	}
	for _, header := range ForwardingHeaders() {
		mistakes = append(mistakes, Mistake{
			"the provider's address in forwarding headers", fmt.Sprintf("the webhook with an address of %s in %s", p.Title, header),
			"It has an allowlist and reads the sender's address from that header, which needs --origin.",
			fmt.Sprintf("If your proxy sets that header, pass --origin header:%s. If no proxy does, anybody can send it: use the socket's address.", header),
			func(_ *signing.Signer, req *wire.Request) {
				simulators.Origin{Header: header}.Apply(req, p.Addresses.Value[0].Sample())
			},
		})
	}
	return mistakes
}

var (
	csrfPage  = regexp.MustCompile(`(?i)csrf|xsrf|authenticity.?token|page expired|antiforgery`)
	loginPage = regexp.MustCompile(`(?i)log-?_?in|sign-?_?in|auth|sso`)
)

// Recognise names what an answer says by itself, whatever the signature was. The cause is ""
// for an answer that says nothing. It may quote the receiver.
func Recognise(p *specs.Provider, x *wire.Exchange) (cause, fix string) {
	status := x.Status()
	if x.Response == nil {
		return "", ""
	}
	location := x.Response.Header.Get("Location")
	switch {
	case status/100 == 3 && loginPage.MatchString(location):
		return fmt.Sprintf("Your receiver redirects to a login page (Location: %.200s), and %s cannot log in.", location, p.Title),
			"Take the webhook's route out of the login middleware. The signature is its authentication."
	case status/100 == 3 && differsBySlash(x.Request.URL, location):
		return fmt.Sprintf("Your receiver redirects to add or remove a trailing slash (Location: %.200s), and %s does not follow this redirect.", location, p.Title),
			"Use the URL exactly as the route has it, here and in the settings at " + p.Title + "."
	case status/100 == 3:
		return fmt.Sprintf("Your receiver redirects (Location: %.200s), and %s does not follow this redirect.", location, p.Title),
			"Use the final URL, with its scheme and trailing slash, here and in the settings at " + p.Title + "."
	case status == 419 || status/100 == 4 && csrfPage.Match(x.Response.Body):
		return "Your framework's CSRF protection refuses the webhook, which has no CSRF token.",
			"Exempt the webhook's route from CSRF protection. The signature takes its place."
	case status == http.StatusMethodNotAllowed:
		return fmt.Sprintf("The route answers 405 to %s, the method that %s uses.", x.Request.Method, p.Title),
			fmt.Sprintf("Route %s to the handler.", x.Request.Method)
	case status == http.StatusRequestEntityTooLarge:
		return fmt.Sprintf("A size limit refuses this body of %d bytes as too large.", len(x.Request.Body)),
			"Raise the body limit on this route to 1 MiB or more, in the framework and in any proxy."
	case status == http.StatusUnsupportedMediaType:
		return fmt.Sprintf("The route refuses the Content-Type %q, which %s sends.", x.Request.Header.Get("Content-Type"), p.Title),
			"Accept that media type, with or without a charset."
	case status == http.StatusUnauthorized && x.Response.Header.Has("WWW-Authenticate") && !sendsAuthorization(p):
		if option := basicOption(p); option != "" {
			return "The route asks for HTTP authentication, which " + p.Title + " sends if you have set it up.", "Pass --option " + option + "=USER:PASSWORD."
		}
		return "The route asks for HTTP authentication, which hookproof sends only with --header.",
			"Open the route to webhooks, or give hookproof the credentials with --header."
	default:
		return "", ""
	}
}

func sendsAuthorization(p *specs.Provider) bool {
	return slices.ContainsFunc(p.Signature.All(), func(s specs.Signature) bool { return strings.EqualFold(s.Header, "Authorization") })
}

// basicOption names the option that makes the provider send Basic authentication, if it has one.
func basicOption(p *specs.Provider) string {
	if p.Signature != nil {
		for _, also := range p.Signature.Also {
			if also.IsBasic() {
				return also.UnsetOption()
			}
		}
	}
	return ""
}

func differsBySlash(sent, location string) bool {
	from, _ := url.Parse(sent)
	to, err := from.Parse(location)
	toggleSlash(from)
	return err == nil && to.Path == from.Path
}

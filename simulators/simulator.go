// Package simulators plays a provider from its spec: it builds an event, signs it, delivers it,
// judges the answer and schedules the retry. Nothing in it knows a provider by name.
package simulators

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"maps"
	"net/http"
	"net/url"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/google/uuid"
	"github.com/tidwall/gjson"

	"github.com/hookproof/hookproof/internal/text/envelope"
	"github.com/hookproof/hookproof/internal/text/jsontext"
	"github.com/hookproof/hookproof/internal/text/pattern"
	"github.com/hookproof/hookproof/internal/wire"
	"github.com/hookproof/hookproof/simulators/signing"
	"github.com/hookproof/hookproof/specs"
)

// Simulator plays one provider against one URL. It is safe for concurrent use.
type Simulator struct {
	Provider *specs.Provider
	URL      string
	// SignedURL is the URL that the provider signs, where it is not the one dialled.
	SignedURL string
	// Secret signs events, and LiveSecret the live ones of a provider with modes. For an asymmetric
	// scheme, Secret is the seed of the key pair and may be empty.
	Secret, LiveSecret string
	// Header holds extra lines for every request.
	Header wire.Header
	Origin Origin
	Client wire.Client
	// AllowRemote lifts the guard against targets and redirects outside the local network.
	AllowRemote bool
	// APIURL is where the receiver reaches hookproof. Every URL in a request, such as a certificate's, is below it.
	APIURL string
}

// Check reports what would keep the simulator from sending. It dials nothing.
func (s *Simulator) Check() error {
	if _, err := wire.ParseTarget(s.URL, s.AllowRemote); err != nil {
		return err
	}
	if _, err := wire.ParseTarget(cmp.Or(s.SignedURL, s.URL), true); err != nil {
		return fmt.Errorf("--signed-url: %w", err)
	}
	return cmp.Or(s.CheckSecrets(), s.Origin.check(s.Provider))
}

// ErrNoSecret means that the provider signs with a secret, and none was given.
var ErrNoSecret = errors.New("there is no secret")

// CheckSecrets reports a secret that is missing, malformed or of no use to the provider.
func (s *Simulator) CheckSecrets() error {
	p := s.Provider
	switch {
	case s.LiveSecret != "" && p.Modes == nil:
		return fmt.Errorf("%s has one secret for an endpoint: pass --secret, not --live-secret", p.Title)
	case s.LiveSecret != "" && s.LiveSecret == s.Secret:
		return errors.New("--secret and --live-secret are the same: give each mode its own, or leave one out")
	case !p.Signature.NeedsSecret():
		return nil
	case s.Secret == "" && s.LiveSecret == "":
		return fmt.Errorf("%w: pass the one that your receiver has for %s with --secret, or set HOOKPROOF_SECRET", ErrNoSecret, p.Title)
	}
	for _, recipe := range p.Signature.All() {
		key, err := signing.Key(&recipe, cmp.Or(s.Secret, s.LiveSecret))
		switch {
		case err != nil:
			return fmt.Errorf("%w: the key of %s is %s, so copy the secret whole", err, p.Title, recipe.Key.Words())
		case recipe.IsBasic() && !bytes.Contains(key, []byte(":")):
			return fmt.Errorf("%s uses Basic authentication: give %s as USER:PASSWORD", p.Title, recipe.Key.Words())
		case recipe.IsToken() && recipe.Header != "" && !(wire.Field{Name: recipe.Header, Value: signing.Encode(&recipe, key)}).Valid():
			return fmt.Errorf("%s sends %s in a header, which cannot hold a line break: remove it", p.Title, recipe.Key.Words())
		}
	}
	return nil
}

// Type returns the spec of an event's type. One that the spec lacks is treated like the main event.
func (s *Simulator) Type(e *Event) *specs.Event {
	if typ, err := s.Provider.Event(e.Type); err == nil {
		return typ
	}
	return s.Provider.Main()
}

// Encode writes a JSON payload as the provider puts it on the wire.
func (s *Simulator) Encode(payload []byte) []byte {
	return envelope.Seal(s.Provider.Body, envelope.Relink(s.Provider.Body, payload, s.APIURL))
}

// Decode is the inverse of Encode. It also opens the tokens that a signed payload travels in.
func (s *Simulator) Decode(body []byte) []byte {
	return envelope.Open(s.Provider.Body, signing.Unwrap(s.Provider.Signature, body))
}

// Payload returns the payload of a request as JSON, from its body or, where the provider sends none, its query.
func (s *Simulator) Payload(req *wire.Request) []byte {
	format := s.Provider.Body
	if h := s.Provider.Handshake; h != nil && len(req.Body) == 0 {
		format = s.Provider.BodyOf(h.Event)
	}
	if _, query, _ := strings.Cut(req.URL, "?"); format.Format == "query" {
		return jsontext.FromForm([]byte(query))
	}
	return s.Decode(req.Body)
}

// Retry tells a redelivery from a first attempt, which is the zero Retry.
type Retry struct {
	Number int
	Reason Reason
}

// Unsigned returns the request for one attempt, short of its signature.
func (s *Simulator) Unsigned(e *Event, retry Retry) *wire.Request {
	req, format := &wire.Request{Method: s.Provider.MethodOf(e.Type), URL: s.URL, Body: e.Body}, s.Provider.BodyOf(e.Type)
	if req.Body == nil {
		req.Body = envelope.Seal(format, envelope.Relink(format, e.Payload, s.APIURL))
	}
	addHeaders := func(headers map[string]pattern.Pattern) {
		for _, name := range slices.Sorted(maps.Keys(headers)) {
			if headers[name] != nil {
				req.Header.Set(name, s.fill(headers[name], e, retry))
			}
		}
	}
	addHeaders(s.Type(e).Headers.Value)
	if retry.Number > 0 {
		addHeaders(s.Provider.Retries.Headers)
	}
	if format.Format == "query" {
		req.URL, req.Body = envelope.WithQuery(req.URL, req.Body), nil
		if req.Method == http.MethodGet || req.Method == http.MethodHead {
			req.Header.Delete("Content-Type")
		}
	}
	if addresses := s.Provider.Addresses.Value; len(addresses) > 0 {
		s.Origin.Apply(req, addresses[0].Sample())
	}
	for _, field := range s.Header {
		req.Header.Set(field.Name, field.Value)
	}
	return req
}

func (s *Simulator) fill(p pattern.Pattern, e *Event, retry Retry) string {
	return p.Fill(func(name, arg string) string {
		switch name {
		case "id":
			return e.ID
		case "ref":
			return e.Reference
		case "type":
			return e.Type
		case "date":
			return e.Date.UTC().Format(time.RFC3339Nano)
		case "retry":
			return strconv.Itoa(retry.Number)
		case "reason":
			return cmp.Or(s.Provider.Retries.Reasons[string(retry.Reason)], string(retry.Reason))
		case "field":
			return jsontext.Text(gjson.GetBytes(e.Payload, arg))
		case "option":
			return s.Provider.Settings[arg]
		case "secret":
			return s.secret(e)
		case "key":
			if s.Provider.Signature == nil {
				return s.secret(e)
			}
			key, _ := signing.Key(s.Provider.Signature, s.secret(e))
			return string(key)
		default:
			// Derived from the event, so that every attempt carries the same one.
			return uuid.NewSHA1(uuid.Nil, []byte(e.ID+arg)).String()
		}
	})
}

// Signer returns the signer for e. Its time is always the wall clock, because the receiver's is.
func (s *Simulator) Signer(e *Event) signing.Signer {
	signer := signing.Signer{Recipe: s.Provider.SignatureOf(e.Type), Secret: s.secret(e), Time: time.Now(), URL: s.SignedURL}
	if signer.Recipe.IsAsymmetric() {
		signer.Card = signing.CardOf(signer.Recipe, signer.Secret, s.APIURL)
	}
	return signer
}

func (s *Simulator) secret(e *Event) string {
	if e.Live && s.LiveSecret != "" {
		return s.LiveSecret
	}
	return s.Secret
}

// Request returns the signed request for one attempt.
func (s *Simulator) Request(e *Event, retry Retry) *wire.Request {
	req := s.Unsigned(e, retry)
	s.Signer(e).Sign(req)
	return req
}

// Send sends req, and follows the redirects that the provider follows and the guard allows.
func (s *Simulator) Send(ctx context.Context, req *wire.Request) *wire.Exchange {
	x := s.Client.Do(ctx, req)
	for range s.Provider.Redirects.Max {
		next := s.redirect(x)
		if next == nil {
			break
		}
		previous := x
		x = s.Client.Do(ctx, next)
		x.Previous, x.Duration = previous, x.Duration+previous.Duration
	}
	return x
}

func (s *Simulator) redirect(x *wire.Exchange) *wire.Request {
	if !slices.Contains(s.Provider.Redirects.Follow, x.Status()) || !x.Response.Header.Has("Location") {
		return nil
	}
	from, _ := url.Parse(x.Request.URL)
	to, err := from.Parse(x.Response.Header.Get("Location"))
	if err != nil {
		return nil
	}
	// --allow-remote speaks for the host that the user named, not for any that it points to.
	sameHost := strings.EqualFold(to.Hostname(), from.Hostname())
	if _, err := wire.ParseTarget(to.String(), s.AllowRemote && sameHost); err != nil {
		return nil
	}
	next := x.Request.Clone()
	next.URL, next.Pause = to.String(), nil
	if x.Status() == http.StatusSeeOther {
		next.Method, next.Body = http.MethodGet, nil
	}
	if !sameHost {
		for _, field := range s.Header {
			next.Header.Delete(field.Name)
		}
	}
	return next
}
